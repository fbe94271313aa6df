"""Checks a job, chooses an engine and runs it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from qiskit_dqi.blocks.counting import Counts
from qiskit_dqi.blocks.program import Program
from qiskit_dqi.pipeline.assembly import assemble
from qiskit_dqi.pipeline.plan import Plan, make_plan
from qiskit_dqi.problems import Problem
from qiskit_dqi.problems.checks import seeded
from qiskit_dqi.simulation.limits import Size, check_engine, check_output
from qiskit_dqi.simulation.outcome import Simulation
from qiskit_dqi.simulation.running import Engine, Meter, Progress, run
from qiskit_dqi.simulation.scheduling import wires_of
from qiskit_dqi.simulation.sparse_engine import SparseEngine
from qiskit_dqi.support.errors import DQIError, one_of
from qiskit_dqi.support.field import bit_width

if TYPE_CHECKING:
    from qiskit import QuantumCircuit

ENGINES = ("auto", "aer", "sparse", "qblaze")
# Up to here even a full state is small.
_NARROW = 14


def _engine_class(name: str) -> type[Engine]:
    if name == "aer":
        from qiskit_dqi.simulation.aer_engine import AerEngine

        return AerEngine
    if name == "qblaze":
        from qiskit_dqi.simulation.qblaze_engine import QblazeEngine

        return QblazeEngine
    return SparseEngine


def _is_sparse(program: Program, counts: Counts) -> bool:
    """In a device's basis there is no Toffoli gate, and even idle qubits are in superposition."""
    return counts.toffoli > 0 or len(set().union(*map(wires_of, program.operations))) <= _NARROW


def _run(
    program: Program, size: Size, engine: str, rng: np.random.Generator, progress: Progress | None
) -> Simulation:
    counts = program.counts()
    check_engine(engine, size, counts)
    meter = Meter(counts.gates, progress or (lambda message: None))
    return run(program, _engine_class(engine)(counts.qubits, meter), rng)


def plan_for_engine(problem: Problem, engine: str, options: dict[str, Any]) -> Plan:
    """The plan of a circuit to simulate. Planning can be slow, so a hopeless size comes first."""
    one_of("engine", engine, ENGINES)
    check_output(problem.p, problem.n)
    return make_plan(problem, **options)


def simulate_plan(
    plan: Plan, engine: str, rng: np.random.Generator, progress: Progress | None
) -> Simulation:
    if progress:
        progress("building the circuit")
    program = assemble(plan)
    p, n, m = plan.problem.p, plan.problem.n, len(plan.problem.active)
    size = Size(p, n, m, plan.ell, bool(program.bits("accept")), plan.options())
    return _run(program, size, "sparse" if engine == "auto" else engine, rng, progress)


def _circuit_size(circuit: QuantumCircuit) -> Size:
    metadata, registers = circuit.metadata, {bits.name: bits.size for bits in circuit.cregs}
    if not all(isinstance(metadata.get(key), int) for key in ("p", "n", "m", "ell")):
        raise DQIError(
            "the circuit's metadata lacks p, n, m or ell: it must come from dqi_circuit, and after "
            "OpenQASM it needs the original's metadata again"
        )
    p, n, m, ell = (metadata[key] for key in ("p", "n", "m", "ell"))
    check_output(p, n)
    if registers.get("solution") != (bits := n * bit_width(p)):
        raise DQIError(f"the circuit has no classical register 'solution' of {bits} bits")
    return Size(p, n, m, ell, "accept" in registers, metadata.get("options", {}))


def simulate(
    circuit_or_problem: QuantumCircuit | Problem,
    *,
    engine: str = "auto",
    seed: int | None = None,
    progress: Progress | None = None,
    **options: Any,
) -> Simulation:
    """Run a DQI circuit's gates without noise, for the exact distribution of its accepted shots.

    Args:
        circuit_or_problem: An instance, or a circuit from :func:`~qiskit_dqi.dqi_circuit`, which
            may have been through QPY or a transpiler.
        engine: ``sparse`` (all basis terms in batches), ``aer`` (a matrix product state) or
            ``qblaze`` (sparse, gate by gate). ``auto`` is ``sparse``, but ``aer`` for a wide
            circuit whose Toffoli gates a transpiler has broken up.
        seed: Draws the outcomes of a dynamic circuit's early measurements. The circuits of this
            package give the same distribution for all of them.
        progress: Called now and then with a line of text.
        **options: For an instance, those of :func:`~qiskit_dqi.dqi_circuit`.

    Raises:
        TooLargeError: If the job is too large for its engine.
    """
    rng = seeded(seed)
    if isinstance(circuit_or_problem, Problem):
        plan = plan_for_engine(circuit_or_problem, engine, options)
        return simulate_plan(plan, engine, rng, progress)

    from qiskit import QuantumCircuit

    from qiskit_dqi.blocks.importing import circuit_program

    one_of("engine", engine, ENGINES)
    if not isinstance(circuit_or_problem, QuantumCircuit):
        kind = type(circuit_or_problem).__name__
        raise DQIError(f"expected a problem or a QuantumCircuit to simulate, not {kind}")
    for name in (name for name, value in options.items() if value is not None):
        raise DQIError(f"a circuit is already built, so only a problem takes the option {name}")
    size = _circuit_size(circuit_or_problem)
    program = circuit_program(circuit_or_problem)
    if engine == "auto":
        engine = "sparse" if _is_sparse(program, program.counts()) else "aer"
    return _run(program, size, engine, rng, progress)
