"""The depth of a small program, in the same gates that are counted."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from qiskit_dqi.blocks import Block
from qiskit_dqi.blocks.counting import StandardGate, count
from qiskit_dqi.blocks.flatten import NO_BIT, body, primitive_gates
from qiskit_dqi.blocks.operations import Call, Operation
from qiskit_dqi.blocks.program import Program

MAX_DEPTH_GATES = 1_000_000
# The wires of one gate and None, or the wires of a call and the steps that it runs.
_Step = tuple[list[int], list[Any] | None]


class _Schedule:
    def __init__(self, qram_model: bool, first_bit: int) -> None:
        self._qram_model, self._first_bit = qram_model, first_bit
        self._known: dict[tuple[Block, bool], list[_Step]] = {}

    def steps(self, operations: Iterable[Operation]) -> list[_Step]:
        steps: list[_Step] = []
        for operation in operations:
            if isinstance(operation, Call):
                steps += self._uses(operation)
            elif operation.name != "global_phase":
                for _, wires, _, bit in primitive_gates(operation):
                    steps.append((wires + [self._first_bit + bit] * (bit != NO_BIT), None))
        return steps

    def _uses(self, call: Call) -> list[_Step]:
        block, counts = call.block, count(call.block, self._qram_model)
        rows = call.rows(counts.qubits).tolist()[:: -1 if call.inverse else 1]
        if isinstance(block, StandardGate) or (self._qram_model and any(block.oracle_calls())):
            return [(row, None) for row in rows for _ in range(counts.gates)]
        if (block, call.inverse) not in self._known:
            self._known[block, call.inverse] = self.steps(body(call))
        return [(row, self._known[block, call.inverse]) for row in rows]


def _advance(steps: list[_Step], levels: list[int]) -> None:
    for wires, inner in steps:
        local = [levels[wire] for wire in wires]
        if inner is None:
            level = max(local) + 1
            for wire in wires:
                levels[wire] = level
        else:
            _advance(inner, local)
            for wire, level in zip(wires, local, strict=True):
                levels[wire] = level


def depth(program: Program, qram_model: bool) -> int:
    """The longest chain of gates and measurements that share a qubit or a classical bit."""
    qubits = program.counts(qram_model).qubits
    steps = _Schedule(qram_model, qubits).steps(program.operations)
    levels = [0] * (1 + max((max(wires, default=0) for wires, _ in steps), default=0))
    _advance(steps, levels)
    return max(levels)
