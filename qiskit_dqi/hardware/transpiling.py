"""A problem or a circuit in a backend's own gates, on its own qubits."""

from __future__ import annotations

import copy
from typing import Any

import numpy as np
from qiskit import QuantumCircuit
from qiskit.exceptions import QiskitError
from qiskit.providers import BackendV2
from qiskit.transpiler import Target, generate_preset_pass_manager

from qiskit_dqi.hardware.backends import get_backend, one_line
from qiskit_dqi.hardware.lowering import gate_count, lower
from qiskit_dqi.hardware.report import gate_cost
from qiskit_dqi.pipeline.assembly import assemble
from qiskit_dqi.pipeline.plan import make_plan
from qiskit_dqi.problems import Problem
from qiskit_dqi.support.errors import DQIError, TooLargeError, whole_number
from qiskit_dqi.support.field import bit_width

MAX_GATES = 200_000


def _check_width(qubits: int, backend: BackendV2, *, at_least: bool = False) -> None:
    if backend.num_qubits and qubits > backend.num_qubits:
        raise TooLargeError(
            f"the circuit is too wide: it needs {'at least ' * at_least}{qubits:,} qubits and "
            f"{backend.name} has {backend.num_qubits:,}; take a smaller instance, or count it "
            "with `resources`"
        )


def _problem_circuit(
    problem: Problem, backend: BackendV2, options: dict[str, Any]
) -> QuantumCircuit:
    _check_width(problem.n * bit_width(problem.p), backend, at_least=True)
    plan = make_plan(problem, **options | {"optimize": options.get("optimize") or "two-qubit"})
    if plan.ell:
        _check_width(len(problem.active), backend, at_least=True)
    program = assemble(plan)
    _check_width(program.counts().qubits, backend)
    return program.to_circuit()


def _best_of(circuit: QuantumCircuit, target: Target, seed: int) -> QuantumCircuit:
    seeds = np.random.default_rng(seed).integers(2**31, size=4 if len(circuit) < 5000 else 1)
    candidates = [
        generate_preset_pass_manager(3, target=target, seed_transpiler=each).run(circuit)
        for each in seeds.tolist()
    ]
    return min(candidates, key=lambda candidate: gate_cost(candidate, target).two_qubit_gates)


def transpile_circuit(
    problem_or_circuit: Problem | QuantumCircuit,
    backend: str | BackendV2,
    *,
    seed: int | None = None,
    **options: Any,
) -> QuantumCircuit:
    """Compile for a backend, with as few two-qubit gates as a few seconds of search find.

    The result keeps the classical registers and the metadata. Run from all zeros, as a backend
    runs it, it measures the same distribution. It need not be the same unitary, because gates
    are made cheaper where a qubit is known to be zero.

    Args:
        problem_or_circuit: An instance, or any circuit of at most 200,000 gates once expanded.
        backend: A ``BackendV2``, or a name as :func:`get_backend` takes.
        seed: Picks the layouts that are tried. None is the same as 0, so counts are repeatable.
        **options: For an instance, those of :func:`~qiskit_dqi.dqi_circuit`. Here ``optimize``
            is ``two-qubit`` unless you set it.

    Raises:
        TooLargeError: If the circuit is wider than the backend, or has too many gates.
    """
    seed = 0 if seed is None else whole_number("seed", seed, 0)
    backend = get_backend(backend)
    if isinstance(problem_or_circuit, Problem):
        circuit = _problem_circuit(problem_or_circuit, backend, options)
    elif not isinstance(problem_or_circuit, QuantumCircuit):
        kind = type(problem_or_circuit).__name__
        raise DQIError(f"expected a problem or a QuantumCircuit, not {kind}")
    elif given := [name for name, value in options.items() if value is not None]:
        raise DQIError(f"the option {given[0]} is for a problem, and this circuit is already built")
    else:
        circuit = problem_or_circuit
        _check_width(circuit.num_qubits, backend)
    if (gates := gate_count(circuit, stop_above=MAX_GATES)) > MAX_GATES:
        raise TooLargeError(
            f"the circuit has at least {gates:,} gates, past the limit of {MAX_GATES:,} for "
            "transpiling, and noise would drown its signal; count it with `resources` instead"
        )
    try:
        transpiled = _best_of(lower(circuit), backend.target, seed)
    except QiskitError as error:
        raise DQIError(f"cannot transpile for {backend.name}: {one_line(error)}") from error
    transpiled.metadata = copy.deepcopy(circuit.metadata)
    return transpiled
