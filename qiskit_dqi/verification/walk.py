"""The hierarchy of a large block, as few and long runs of gates."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby

from qiskit_dqi.blocks import Block, Wires
from qiskit_dqi.blocks.builder import record
from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.blocks.flatten import SMALL_BLOCK, FlatGates, flatten_operations, placements
from qiskit_dqi.blocks.fresh import Fresh
from qiskit_dqi.blocks.measured import measured_gates, measured_operations
from qiskit_dqi.blocks.operations import Call, Operation, inverted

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
    if isinstance(block, Fresh):
        return [measured_gates(block, inverse)]
    operations = record(block).operations
    steps: list[_Step] = []
    for is_long, run in groupby(inverted(operations) if inverse else operations, key=_is_long):
        if is_long:
            steps += (call for call in run if isinstance(call, Call))
        else:
            steps.append(measured_operations(run))
    return steps


def runs(operation: Operation, qubits: Wires) -> Iterator[tuple[FlatGates, Wires]]:
    """Gates in the dynamic form, and the qubits of each of their uses."""
    if not isinstance(operation, Call):
        yield flatten_operations([operation]), qubits[None]
    elif cost(operation.block).gates <= SMALL_BLOCK:
        yield measured_gates(operation.block, operation.inverse), placements(operation, qubits)
    else:
        steps = _steps(operation.block, operation.inverse)
        for row in placements(operation, qubits):
            for step in steps:
                yield from runs(step, row) if isinstance(step, Call) else [(step, row[None])]
