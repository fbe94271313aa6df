"""AND uncomputation by measurement (Gidney, arXiv:1709.06648), as a dynamic circuit."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from qiskit import ClassicalRegister, QuantumCircuit
from qiskit.circuit import (
    AnnotatedOperation,
    CircuitInstruction,
    Clbit,
    InverseModifier,
    Qubit,
)
from qiskit.circuit.library import GlobalPhaseGate

from qiskit_dqi.blocks.flatten import flatten
from qiskit_dqi.blocks.gate import AND_NAMES, append_if, as_block_gate, instruction
from qiskit_dqi.export.size import check_circuit, expanded_size
from qiskit_dqi.support.errors import DQIError, TooLargeError

# Measurements cannot stand inside a gate, so the whole circuit is flattened.
MAX_DYNAMIC_GATES = 2_000_000
_REGISTER = "uncompute"


def _without_inverse_marks(operation: Any) -> Any:
    if isinstance(operation, AnnotatedOperation) and all(
        isinstance(modifier, InverseModifier) for modifier in operation.modifiers
    ):
        base = _without_inverse_marks(operation.base_op)
        return base.inverse() if len(operation.modifiers) % 2 else base
    return operation


def expand(
    operation: Any, qubits: Sequence[Qubit], bits: Sequence[Clbit]
) -> Iterator[CircuitInstruction]:
    """An operation as standard gates, the halves of ANDs, and whatever has no definition."""
    operation = _without_inverse_marks(operation)
    if gate := as_block_gate(operation):
        flat = flatten(gate.block)
        for name, wires, angle, _ in (flat.inverse() if gate.inverted else flat).each():
            if name == "global_phase":
                yield CircuitInstruction(GlobalPhaseGate(angle))
            else:
                yield CircuitInstruction(instruction(name, angle), [qubits[i] for i in wires])
        return
    item = CircuitInstruction(operation, qubits, bits)
    is_kept = item.is_standard_gate() or operation.name in AND_NAMES.values()
    inner = None if is_kept else getattr(operation, "definition", None)
    if inner is None:
        yield item
        return
    if inner.global_phase:
        yield CircuitInstruction(GlobalPhaseGate(inner.global_phase))
    place = dict(zip(inner.qubits + inner.clbits, [*qubits, *bits], strict=True))
    for part in inner.data:
        operands = ([place[bit] for bit in kind] for kind in (part.qubits, part.clbits))
        yield from expand(part.operation, *operands)


def measure_uncomputations(circuit: QuantumCircuit) -> QuantumCircuit:
    """The same circuit, flattened, with a measurement in place of each AND uncomputation.

    Each such Toffoli gate becomes a Hadamard gate and a measurement of its target. If the outcome
    is 1, a CZ on the two controls repairs the phase and an X resets the target. The state is then
    exactly that of the unitary circuit whatever the outcomes, on every input for which its map is
    defined. The outcomes go to a new, last classical register, ``uncompute``, and mean nothing.

    Call it before transpiling, which expands the gates that mark an AND. An AND that is controlled
    or stands under a classical condition stays a Toffoli gate.

    Args:
        circuit: A circuit from ``dqi_circuit`` or the builders, or one made of them, also after
            a round trip through a file.

    Raises:
        TooLargeError: At once, if the circuit has more than 2,000,000 gates.
    """
    check_circuit(circuit)
    if (gates := expanded_size(circuit)) > MAX_DYNAMIC_GATES:
        raise TooLargeError(
            f"{gates:,} gates are past the limit of {MAX_DYNAMIC_GATES:,} for the flattened form "
            "with measured uncomputations; estimate_resources counts them as and_uncompute"
        )
    items = [x for item in circuit.data for x in expand(item.operation, item.qubits, item.clbits)]
    # One bit for each target, so that unrelated uncomputations do not wait for each other.
    targets = dict.fromkeys(item.qubits[2] for item in items if item.name == AND_NAMES["and_dg"])
    result = circuit.copy_empty_like()
    register = ClassicalRegister(len(targets), _REGISTER)
    if targets:
        if any(other.name == _REGISTER for other in circuit.qregs + circuit.cregs):
            raise DQIError(f"the circuit already has a register named '{_REGISTER}'")
        result.add_register(register)
    outcomes = dict(zip(targets, register, strict=True))
    for item in items:
        if item.name == "global_phase":
            result.global_phase += item.params[0]
        elif item.name == AND_NAMES["and_dg"]:
            _measure_and(result, item.qubits, outcomes[item.qubits[2]])
        else:
            result._append(item)
    return result


def _measure_and(circuit: QuantumCircuit, qubits: Sequence[Qubit], outcome: Clbit) -> None:
    *controls, target = qubits
    circuit._append(CircuitInstruction(instruction("h"), [target]))
    circuit._append(CircuitInstruction(instruction("measure"), [target], [outcome]))
    append_if(circuit, outcome, [(instruction("cz"), controls), (instruction("x"), [target])])
