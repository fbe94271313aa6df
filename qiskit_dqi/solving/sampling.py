"""Runs a problem's circuit on a Sampler or a backend, and guards the way to paid devices."""

from __future__ import annotations

import sys
from typing import Any

import numpy as np
from qiskit import QuantumCircuit, transpile
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.exceptions import QiskitError
from qiskit.primitives import BaseSamplerV2, StatevectorSampler
from qiskit.providers import BackendV2
from qiskit_aer.backends.aerbackend import AerBackend
from qiskit_aer.primitives import SamplerV2 as AerSampler

from qiskit_dqi import hardware
from qiskit_dqi.blocks.flatten import flatten_operations
from qiskit_dqi.blocks.gate import AND_NAMES, append_primitive, empty_circuit
from qiskit_dqi.hardware.backends import one_line
from qiskit_dqi.pipeline.assembly import assemble
from qiskit_dqi.pipeline.plan import Plan, make_plan
from qiskit_dqi.problems import Problem
from qiskit_dqi.simulation.limits import MAX_BOND
from qiskit_dqi.simulation.running import Progress
from qiskit_dqi.solving.decoding import sampled_shots
from qiskit_dqi.solving.scoring import Shots, Source
from qiskit_dqi.support.errors import DQIError, TooLargeError, import_extra
from qiskit_dqi.theory.ell import light_error_count

_MAX_GATES = 1_000_000
_MAX_STATEVECTOR_QUBITS = 26
_QUICK_STATEVECTOR_QUBITS = 20


def _backend_of(sampler: Any) -> BackendV2 | None:
    if isinstance(sampler, AerSampler):
        # It has no public way to its simulator.
        return sampler._backend
    backend = getattr(sampler, "backend", None)
    backend = backend() if callable(backend) else backend
    return backend if isinstance(backend, BackendV2) else None


def _is_local(sampler: Any, backend: BackendV2 | None) -> bool:
    if backend is None:
        return isinstance(sampler, StatevectorSampler)
    return not hardware.is_real_device(backend)


def _plan_for_aer(problem: Problem, options: dict[str, Any]) -> tuple[Plan, tuple[str, ...]]:
    """A sampler also runs the rejected masks, whose errors of any weight may be too many."""
    plan = make_plan(problem, **options)
    p, m = problem.p, len(problem.active)
    terms = light_error_count(p, m, m if plan.is_post_selected else plan.ell, stop_above=MAX_BOND)
    # Over F_2 the bonds stay far below the number of errors.
    if p == 2 or terms <= MAX_BOND or assemble(plan).counts().qubits <= _MAX_STATEVECTOR_QUBITS:
        return plan, ()
    if plan.is_post_selected and options.get("weights") is options.get("mask_rate") is None:
        note = "the weights are optimal, as the product mask's rejected shots are too slow on Aer"
        return _plan_for_aer(problem, options | {"weights": "optimal"})[0], (note,)
    advice = "use weights='optimal', or " * plan.is_post_selected
    raise TooLargeError(
        f"a state of at least {terms:,} errors is past the limit of {MAX_BOND} for a sampler on "
        f"Aer; {advice}leave the sampler out to use the sparse engine"
    )


def _flat_circuit(plan: Plan, sampler: Any) -> QuantumCircuit:
    """Standard gates only. Measurements go last where they can, so that one run gives all shots."""
    program = assemble(plan)
    counts = program.counts()
    advice = "try optimize='two-qubit', or leave the sampler out to use the sparse engine"
    if counts.gates > _MAX_GATES:
        raise TooLargeError(
            f"{counts.gates:,} gates is past the limit of {_MAX_GATES:,} for a sampler; {advice}"
        )
    if isinstance(sampler, StatevectorSampler) and counts.qubits > _MAX_STATEVECTOR_QUBITS:
        raise TooLargeError(
            f"{counts.qubits:,} qubits is past the limit of {_MAX_STATEVECTOR_QUBITS} for "
            f"StatevectorSampler; {advice}"
        )
    circuit, gates = empty_circuit(program), list(flatten_operations(program.operations).each())
    if not program.bits("erasure"):
        gates.sort(key=lambda gate: gate[0] == "measure")
    for name, wires, angle, bit in gates:
        append_primitive(circuit, "ccx" if name in AND_NAMES else name, wires, angle, bit)
    return circuit


def _for_aer(circuit: QuantumCircuit, simulator: AerBackend) -> QuantumCircuit:
    """Lower to the simulator's gates. Given the simulator, Qiskit would refuse over 63 qubits."""
    basis = set(simulator.configuration().basis_gates) & set(get_standard_gate_name_mapping())
    if basis >= circuit.count_ops().keys() - {"measure", "if_else"}:
        return circuit
    return transpile(circuit, basis_gates=[*sorted(basis), "if_else"], optimization_level=0)


def _with_method(sampler: Any, qubits: int) -> Any:
    """Left to choose, Aer takes a state vector however wide the circuit is. This is a copy."""
    if type(sampler) is not AerSampler or qubits <= _QUICK_STATEVECTOR_QUBITS:
        return sampler
    simulator, settings = sampler._backend, sampler.options.run_options
    if settings.get("method", simulator.options.method) != "automatic":
        return sampler
    options = {"run_options": settings | {"method": "matrix_product_state"}}
    return AerSampler.from_backend(simulator, seed=sampler.seed, options=options)


def _transpiled(
    problem: Problem, backend: BackendV2, rng: np.random.Generator, options: dict[str, Any]
) -> tuple[QuantumCircuit, Source]:
    seed = int(rng.integers(2**31))
    circuit = hardware.transpile_circuit(problem, backend, seed=seed, **options)
    notes = tuple(hardware.transpile_report(circuit, backend).notes)
    return circuit, Source("sampler", circuit.metadata, notes, backend=backend.name)


def _wait(job: Any, job_id: str | None) -> Any:
    try:
        return job.result()
    except QiskitError as error:
        name = "the sampler" if job_id is None else f"job {job_id}"
        raise DQIError(f"{name} failed: {one_line(error)}") from error


def run_sampler(
    problem: Problem,
    sampler: Any,
    *,
    shots: int,
    submit: bool,
    rng: np.random.Generator,
    progress: Progress,
    options: dict[str, Any],
) -> tuple[Shots, Source]:
    if not isinstance(sampler, BaseSamplerV2):
        raise DQIError(f"sampler must be a SamplerV2, not {type(sampler).__name__}")
    backend = _backend_of(sampler)
    if not (submit or _is_local(sampler, backend)):
        name = type(sampler).__name__ if backend is None else backend.name
        raise DQIError(
            f"{name} is not known to run on this machine and may cost money, so nothing was sent; "
            "pass submit=True to send the job"
        )
    progress("compiling the circuit")
    is_aer = isinstance(backend, AerBackend) and backend.configuration().coupling_map is None
    if backend is None or is_aer:
        plan, notes = (
            _plan_for_aer(problem, options) if is_aer else (make_plan(problem, **options), ())
        )
        circuit = _flat_circuit(plan, sampler)
        circuit = _for_aer(circuit, backend) if is_aer else circuit
        sampler = _with_method(sampler, circuit.num_qubits)
        source = Source("sampler", circuit.metadata, notes)
    else:
        circuit, source = _transpiled(problem, backend, rng, options)
    progress(f"running {shots:,} shots")
    try:
        job = sampler.run([circuit], shots=shots)
    except QiskitError as error:
        raise DQIError(f"the sampler refused the job: {one_line(error)}") from error
    if submit:
        source = source._replace(job_id=str(job.job_id()))
        print(
            f"qiskit-dqi: submitted job {source.job_id}; if this wait is cut short, decode the "
            "job's result with decode_result or solve --counts",
            *(f"qiskit-dqi: note: {note}" for note in source.notes),
            sep="\n",
            file=sys.stderr,
            flush=True,
        )
    return sampled_shots(_wait(job, source.job_id), problem), source


def device_sampler(backend: str | BackendV2) -> Any:
    """The sampler that sends jobs to the backend itself."""
    return import_extra("qiskit_ibm_runtime", "ibm").SamplerV2(mode=hardware.get_backend(backend))


def run_noisy(
    problem: Problem,
    backend: str | BackendV2,
    *,
    shots: int,
    rng: np.random.Generator,
    progress: Progress,
    options: dict[str, Any],
) -> tuple[Shots, Source]:
    """On Aer, whatever the backend: of a real device only the calibration is read."""
    device = hardware.get_backend(backend)
    progress(f"transpiling for {device.name}")
    circuit, source = _transpiled(problem, device, rng, options)
    progress(f"running {shots:,} shots on Aer under the noise of {device.name}")
    result = hardware.sample_with_noise(circuit, device, shots=shots, seed=int(rng.integers(2**31)))
    notes = (*source.notes, f"simulated on Aer under the noise of {device.name}; no job was sent")
    return sampled_shots(result, problem), source._replace(engine="aer", notes=notes)
