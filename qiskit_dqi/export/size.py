"""How large a circuit will be once written out, found without writing it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from qiskit import QuantumCircuit
from qiskit.circuit import AnnotatedOperation, CircuitInstruction, ControlFlowOp

from qiskit_dqi.blocks import Block
from qiskit_dqi.blocks.builder import definition
from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.blocks.gate import as_block_gate
from qiskit_dqi.blocks.operations import ARITY, Call
from qiskit_dqi.support.errors import DQIError

# A program is streamed to OpenQASM in at most about 30 bytes a gate.
MAX_STREAMED_GATES = 400_000_000


def check_circuit(circuit: object) -> None:
    if not isinstance(circuit, QuantumCircuit):
        raise DQIError(f"expected a QuantumCircuit, not {type(circuit).__name__}")


def _inner_circuits(operation: Any) -> list[QuantumCircuit]:
    if isinstance(operation, ControlFlowOp):
        return list(operation.blocks)
    inner = getattr(operation, "definition", None)
    return [] if inner is None else [inner]


def _leaves(circuit: QuantumCircuit) -> Iterator[tuple[CircuitInstruction, Any]]:
    """Each standard gate or block at any depth: its instruction, and its gate if it is a block."""
    for item in circuit.data:
        operation = None if item.is_standard_gate() else item.operation
        while isinstance(operation, AnnotatedOperation):
            operation = operation.base_op
        if (gate := as_block_gate(operation)) or not (inner := _inner_circuits(operation)):
            yield item, gate
        else:
            for part in inner:
                yield from _leaves(part)


def expanded_size(circuit: QuantumCircuit) -> int:
    """Instructions in the circuit once every definition is expanded."""
    return sum(cost(gate.block).gates if gate else 1 for _, gate in _leaves(circuit))


def shared_size(circuit: QuantumCircuit, *, stop_above: int) -> int:
    """Qubit operands if each distinct block is written once; any larger number past the stop."""
    total = 0
    pending: list[tuple[Block, bool]] = []
    for item, gate in _leaves(circuit):
        total += len(item.qubits)
        if gate:
            pending.append((gate.block, gate.inverted))
    seen = set()
    while pending and total <= stop_above:
        block, inverted = key = pending.pop()
        if key in seen:
            continue
        seen.add(key)
        total += block.width + cost(block).qubits
        for step in definition(block):
            if isinstance(step, Call):
                total += step.repeats * (step.block.width + cost(step.block).qubits)
                pending.append((step.block, step.inverse != inverted))
            else:
                total += step.repeats * ARITY[step.name]
    return total
