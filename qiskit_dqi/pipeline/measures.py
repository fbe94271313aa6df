"""The count that each value of ``optimize`` makes least."""

from __future__ import annotations

import numpy as np

from qiskit_dqi.blocks.counting import Counts, count_operations
from qiskit_dqi.blocks.flatten import flatten_operations
from qiskit_dqi.blocks.operations import ARITY, NAMES, Primitive
from qiskit_dqi.blocks.program import Program
from qiskit_dqi.pipeline.assembly import assemble
from qiskit_dqi.pipeline.plan import Plan

# The measure itself, and then what breaks ties.
Score = tuple[float, ...]

_T_OF_TOFFOLI, _T_OF_ROTATION = 4, 100
# CNOTs of each gate. An AND needs only half of a Toffoli gate's, and a swap is a renaming.
_CNOTS = {"ccx": 6, "and": 3, "and_dg": 3, "cswap": 8, "swap": 0}
_CNOTS_BY_CODE = np.array([_CNOTS.get(name, ARITY[name] - 1) for name in NAMES])
_MOST_FLATTENED = 100_000


def _repeated(program: Program, chances: list[float]) -> list[tuple[float, Counts]]:
    """Each stretch between flags, with how often it runs for one accepted shot."""
    parts, stretch, left = [], [], list(chances)
    for name, operations in program.stages:
        for operation in operations:
            stretch.append(operation)
            is_measured = isinstance(operation, Primitive) and operation.name == "measure"
            if left and is_measured and name != "erase":
                parts.append((1 / max(np.prod(left), 1e-300), count_operations(stretch)))
                stretch, left = [], left[1:]
    return [*parts, (1.0, count_operations(stretch))]


def _two_qubit_gates(plan: Plan, counts: Counts) -> int:
    """Before routing. For a circuit that no device could run, a bound from above."""
    if counts.gates > _MOST_FLATTENED:
        return counts.gates + 7 * (counts.toffoli + counts.and_uncompute)
    flat = flatten_operations(assemble(plan, describe=False).operations)
    return int(_CNOTS_BY_CODE[flat.codes].sum())


def score(plan: Plan) -> Score:
    """Lower is better. Toffoli and T gates are those of one accepted shot, retries included.

    The second entry only guides the search: see :func:`final_score`.
    """
    program = assemble(plan, counting=True, describe=False)
    counts, parts = program.counts(), _repeated(program, plan.accept_chances)
    toffoli = sum(runs * part.toffoli for runs, part in parts)
    t = _T_OF_TOFFOLI * toffoli + sum(
        runs * (_T_OF_ROTATION * part.rotations + part.t_gates) for runs, part in parts
    )
    # At an equal cost, the optimal weights score higher.
    last = counts.gates, plan.weights != "optimal"
    if plan.optimize == "qubits":
        # Narrowing one of two widest stages changes no maximum, but is a step towards that.
        widths = {name: 0 for name, _ in program.stages}
        for name, steps in program.stages:
            widths[name] = max(widths[name], count_operations(steps).qubits)
        ties = sum(width == counts.qubits for width in widths.values())
        return counts.qubits, ties, plan.holder.is_dynamic, t, *last
    if plan.optimize == "two-qubit":
        return _two_qubit_gates(plan, counts), 0, counts.qubits, *last
    return (t, 0, toffoli, counts.qubits, *last) if plan.optimize == "t" else (toffoli, 0, t, *last)


def final_score(rated: Score) -> Score:
    """A score without the entry that guides the search."""
    return rated[0], *rated[2:]
