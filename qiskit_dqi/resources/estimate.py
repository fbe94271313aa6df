"""Counts a circuit, or the circuit of a problem without making it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

from qiskit_dqi.blocks.counting import Counts, count, count_operations
from qiskit_dqi.blocks.operations import Call, Operation
from qiskit_dqi.blocks.program import Program
from qiskit_dqi.blocks.t_count import check_rotation_error, t_count
from qiskit_dqi.pipeline.assembly import assemble
from qiskit_dqi.pipeline.plan import Plan
from qiskit_dqi.pipeline.planning import make_plan
from qiskit_dqi.problems import OPI, Problem
from qiskit_dqi.resources.depth import MAX_DEPTH_GATES, depth
from qiskit_dqi.resources.metadata import (
    error_bounds,
    failure_rates,
    is_dqi,
    retries,
    stated_rotation_error,
)
from qiskit_dqi.resources.report import COUNTS, ResourceReport, Resources
from qiskit_dqi.support.errors import DQIError, one_of
from qiskit_dqi.support.field import BinaryField

if TYPE_CHECKING:
    from qiskit import QuantumCircuit

MODELS = ("standard", "qram")


def estimate_resources(
    circuit_or_problem: QuantumCircuit | Problem | None = None,
    *,
    p: int | None = None,
    n: int | None = None,
    modulus: int | None = None,
    sets: str | None = None,
    model: str = "standard",
    rotation_error: float | None = None,
    **options: Any,
) -> ResourceReport:
    """Count qubits and gates, in total and by stage, from the gates' definitions.

    Args:
        circuit_or_problem: Any circuit, or an instance whose DQI circuit is counted without being
            made. Leave it out to count OPI from ``p`` and ``n`` alone.
        p: The order of the field, a prime or 2^b, of an OPI instance whose sets are assumed.
        n: With ``p``, the number of coefficients; ⌊p/10⌋ + 1 by default.
        modulus: With p = 2^b, the field's polynomial.
        sets: With ``p``, the kind of sets: ``random``, of ⌊p/2⌋ elements, or ``twisted-bent``.
        model: ``standard`` expands every QRAM call into gates. In ``qram``, each is one gate.
        rotation_error: The operator-norm error allowed to each rotation in the count ``t``. By
            default it is the share of ``error_budget``, if the circuit has one, and else 1e-10.
        **options: Those of :func:`dqi_circuit`, unless a circuit is given.
    """
    subject = circuit_or_problem
    one_of("model", model, MODELS)
    rotation_error = check_rotation_error(rotation_error)
    if subject is None:
        if p is None:
            raise DQIError("give a circuit, a problem, or p, which is a prime or 2^b")
        family = sets or "random"
        template = OPI.template(p, n, modulus=modulus, sets=family)
        return _of_problem(template, model, rotation_error, options, assumed=family)
    if (p, n, modulus, sets) != (None,) * 4:
        raise DQIError(
            "p, n, modulus and sets stand in for a circuit or a problem; give one or the other"
        )
    if isinstance(subject, Problem):
        return _of_problem(subject, model, rotation_error, options, assumed=None)
    return _of_circuit(subject, model, rotation_error, options)


def _figures(counts: Counts, qubits: int, rotation_error: float) -> dict[str, int]:
    own = {"qubits": qubits, "t": t_count(counts, rotation_error)}
    return {name: own[name] if name in own else getattr(counts, name) for name in COUNTS}


def _tally(
    program: Program,
    model: str,
    rotation_error: float | None,
    width: Callable[[list[Operation], Counts], int],
) -> dict[str, Any]:
    """The totals and the stages. ``width`` gives the qubits of a stage."""
    rotation_error = rotation_error or stated_rotation_error(program.metadata)
    stretches: dict[str, list[Operation]] = defaultdict(list)
    for name, operations in program.stages:
        stretches[name] += operations
    stages = {}
    for name, operations in stretches.items():
        counts = count_operations(operations, model == "qram")
        stages[name] = Resources(**_figures(counts, width(operations, counts), rotation_error))
    totals = {name: sum(getattr(stage, name) for stage in stages.values()) for name in COUNTS}
    totals["qubits"] = max((stage.qubits for stage in stages.values()), default=0)
    chance, toffoli = retries(program, model == "qram")
    return totals | {
        "stages": stages,
        "model": model,
        "rotation_error": rotation_error,
        "accept_probability": chance,
        "toffoli_per_accepted_shot": toffoli,
        "error_bounds": error_bounds(program.metadata),
        "failure_rates": failure_rates(program.metadata),
    }


def _assumption(family: str, plan: Plan) -> str:
    """Membership is compiled into CNOT gates, and direct amplitudes into angles."""
    if family != "random":
        return "assumed the twisted bent sets of seed 0; with others only gates and depth vary"
    if plan.state_prep == "direct" and isinstance(plan.problem.field, BinaryField):
        # An amplitude can be zero there, and is then left out.
        varying = "gates, toffoli, and_uncompute, rotations, t and depth vary"
    elif plan.state_prep == "direct":
        varying = "gates, rotations, t and depth vary"
    else:
        varying = "gates (CNOTs) and depth vary" if plan.qram == "two-level" else "depth varies"
    return f"assumed that every set has ⌊p/2⌋ elements; with their values only {varying}"


def _of_problem(
    problem: Problem,
    model: str,
    rotation_error: float | None,
    options: dict[str, Any],
    *,
    assumed: str | None,
) -> ResourceReport:
    """``assumed`` is the kind of sets, if the problem is a stand-in."""
    plan, qram_model = make_plan(problem, **options), model == "qram"
    program = assemble(plan, counting=True)
    named = sum(program.registers.values())
    tally = _tally(program, model, rotation_error, lambda _, counts: max(named, counts.qubits))
    tally["qubits"] = max(tally["qubits"], program.own_qubits)
    notes = [_assumption(assumed, plan)] if assumed else []
    is_small = tally["gates"] <= MAX_DEPTH_GATES
    return ResourceReport(
        **tally,
        depth=depth(assemble(plan, describe=False), qram_model) if is_small else None,
        subject=problem.describe(),
        p=problem.p,
        n=problem.n,
        options=plan.options(),
        assumed_sets=bool(assumed),
        notes=(*notes, *program.metadata["notes"]),
    )


def _reach(operation: Operation, qram_model: bool) -> int:
    """One more than the highest qubit that an imported operation touches."""
    highest = max((int(np.max(wires, initial=-1)) for wires in operation.wires), default=-1)
    if isinstance(operation, Call) and (work := count(operation.block, qram_model).qubits):
        return max(highest + 1, operation.work_start + work)
    return highest + 1


def _of_circuit(
    circuit: QuantumCircuit, model: str, rotation_error: float | None, options: dict[str, Any]
) -> ResourceReport:
    from qiskit import QuantumCircuit

    from qiskit_dqi.blocks.gate import as_block_gate
    from qiskit_dqi.blocks.importing import circuit_program

    if not isinstance(circuit, QuantumCircuit):
        raise DQIError(
            f"expected a QuantumCircuit or a problem, not {type(circuit).__name__}; "
            "read an instance with load_problem and a circuit with Qiskit, and give a prime as p=…"
        )
    if given := [name for name, value in options.items() if value is not None]:
        raise DQIError(f"{given[0]} is an option for building, and this circuit is already built")
    program, qram_model = circuit_program(circuit), model == "qram"
    # A file keeps the name of the work register, and may lose its type.
    work = circuit.num_ancillas or sum(r.size for r in circuit.qregs[-1:] if r.name == "work")
    added = max(0, program.counts(qram_model).qubits - circuit.num_qubits)

    def width(operations: list[Operation], counts: Counts) -> int:
        reaches = (_reach(step, qram_model) for step in operations if work or added)
        return max([circuit.num_qubits - work, *reaches])

    tally = _tally(program, model, rotation_error, width)
    if not qram_model or not program.stages:
        tally["qubits"] = circuit.num_qubits + added
    about = circuit.metadata if is_dqi(circuit.metadata) else {}
    notes = list(about.get("notes", []))
    if added:
        notes.append(
            f"gates with many controls are counted as ANDs, which take {added:,} more "
            f"qubit{'s' * (added > 1)} than the circuit's {circuit.num_qubits:,}"
        )
    has_blocks = any(as_block_gate(item.operation) for item in circuit.data)
    if about and not (has_blocks or tally["qram_c"] or tally["qram_q"]):
        lost = "a circuit that was transpiled or flattened no longer marks its QRAM calls"
        if qram_model:
            raise DQIError(f"{lost}; count the problem in the model 'qram' instead")
        notes.append(f"{lost}, so only their gates are counted")
    if circuit.layout is not None:
        used = {qubit for item in circuit.data if item.name != "barrier" for qubit in item.qubits}
        notes.append(f"the gates touch {len(used):,} of the {circuit.num_qubits:,} qubits")
    size = f", p = {about['p']}, n = {about['n']}" if about else ""
    return ResourceReport(
        **tally,
        depth=depth(program, qram_model) if tally["gates"] <= MAX_DEPTH_GATES else None,
        subject=f"circuit {circuit.name}{size}",
        p=about.get("p"),
        n=about.get("n"),
        options=dict(about.get("options", {})),
        assumed_sets=False,
        notes=tuple(notes),
    )
