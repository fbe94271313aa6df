"""Blocks as standard gates, with the savings that Qiskit's transpiler cannot know to be exact."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any

from qiskit import QuantumCircuit
from qiskit.circuit import CircuitInstruction, Gate, Instruction, Qubit
from qiskit.circuit.library import GlobalPhaseGate

from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.blocks.flatten import flatten
from qiskit_dqi.blocks.gate import AND_NAMES, BlockGate, instruction

_CX = instruction("cx")
_FORWARD, _BACK = instruction("ry", math.pi / 4), instruction("ry", -math.pi / 4)
_AND_NAMES = frozenset(AND_NAMES.values())


def _is_block(operation: Any) -> bool:
    return isinstance(operation, BlockGate) and not operation.is_redefined


def _is_wrapper(operation: Any) -> bool:
    """Whether this is only a name for its definition, as a block is after QPY or OpenQASM."""
    return (
        type(operation) in (Gate, Instruction, BlockGate)
        and operation.name not in _AND_NAMES
        and not operation.num_clbits
        and operation.definition is not None
    )


def gate_count(circuit: QuantumCircuit, *, stop_above: int) -> int:
    """The gates after expansion, without expanding; any larger number once past ``stop_above``."""
    total = 0
    for item in circuit.data:
        if _is_block(item.operation):
            total += cost(item.operation.block).gates
        elif _is_wrapper(item.operation):
            total += gate_count(item.operation.definition, stop_above=stop_above - total)
        else:
            total += 1
        if total > stop_above:
            break
    return total


def _expand(circuit: QuantumCircuit, qubits: Sequence[Qubit]) -> Iterator[CircuitInstruction]:
    place = dict(zip(circuit.qubits, qubits, strict=True))
    for item in circuit.data:
        operation, wires = item.operation, [place[qubit] for qubit in item.qubits]
        if _is_block(operation):
            flat = flatten(operation.block)
            for name, local, angle, _ in (flat.inverse() if operation.inverted else flat).each():
                if name == "global_phase":
                    yield CircuitInstruction(GlobalPhaseGate(angle))
                else:
                    yield CircuitInstruction(instruction(name, angle), [wires[i] for i in local])
        elif _is_wrapper(operation):
            yield CircuitInstruction(GlobalPhaseGate(operation.definition.global_phase))
            yield from _expand(operation.definition, wires)
        else:
            yield item.replace(qubits=wires)


def _margolus(first: Qubit, second: Qubit, target: Qubit) -> Iterator[CircuitInstruction]:
    """A Toffoli gate in 3 CNOTs, but for a sign where first = 1, second = 0 and target = 1.

    Neither half of an AND meets that state: the target is 1 only when both controls are.
    """
    yield CircuitInstruction(_FORWARD, [target])
    for control, turn in ((second, _FORWARD), (first, _BACK), (second, _BACK)):
        yield CircuitInstruction(_CX, [control, target])
        yield CircuitInstruction(turn, [target])


def lower(circuit: QuantumCircuit) -> QuantumCircuit:
    """The same state from all zeros, with no block or AND left. Other gates stay as they are."""
    lowered = circuit.copy_empty_like()
    for item in _expand(circuit, circuit.qubits):
        if isinstance(item.operation, GlobalPhaseGate):
            lowered.global_phase += item.operation.params[0]
        elif item.name in _AND_NAMES:
            for part in _margolus(*item.qubits):
                lowered._append(part)
        else:
            lowered._append(item)
    return lowered
