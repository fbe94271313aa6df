"""The hierarchy of a large block, as few and long runs of gates."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby

from qiskit_dqi.blocks import Block, Wires
from qiskit_dqi.blocks.builder import record
from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.blocks.flatten import SMALL_BLOCK, FlatGates, flatten_operations, leaves, placements
from qiskit_dqi.blocks.operations import Call, Operation

# Handing over a run costs as much as running thousands of gates.
_SHORT_CALL = 500
_Step = FlatGates | Call


def _is_long(operation: Operation) -> bool:
    return (
        isinstance(operation, Call)
        and operation.repeats * cost(operation.block).gates > _SHORT_CALL
    )


@lru_cache(maxsize=128)
def _steps(block: Block, inverse: bool) -> list[_Step]:
    """A definition whose loose gates and short calls are joined."""
    if inverse:
        return [
            step._replace(inverse=not step.inverse) if isinstance(step, Call) else step.inverse()
            for step in reversed(_steps(block, False))
        ]
    steps: list[_Step] = []
    for is_long, run in groupby(record(block).operations, key=_is_long):
        if is_long:
            steps += (call for call in run if isinstance(call, Call))
        else:
            steps.append(flatten_operations(run))
    return steps


def runs(operation: Operation, qubits: Wires) -> Iterator[tuple[FlatGates, Wires]]:
    """Like ``leaves``: gates, and the qubits of each of their uses."""
    if not isinstance(operation, Call) or cost(operation.block).gates <= SMALL_BLOCK:
        yield from leaves([operation], qubits)
        return
    steps = _steps(operation.block, operation.inverse)
    for row in placements(operation, qubits):
        for step in steps:
            yield from runs(step, row) if isinstance(step, Call) else [(step, row[None])]
