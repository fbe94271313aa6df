"""Uncomputation by measurement, as a dynamic circuit. ``blocks.measured`` explains it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from qiskit import ClassicalRegister, QuantumCircuit
from qiskit.circuit import (
    AnnotatedOperation,
    CircuitInstruction,
    Clbit,
    Instruction,
    InverseModifier,
    Qubit,
)
from qiskit.circuit.library import GlobalPhaseGate

from qiskit_dqi.blocks.flatten import FlatGates, flatten
from qiskit_dqi.blocks.fresh import is_fresh_name
from qiskit_dqi.blocks.gate import append_if, as_block_gate, instruction
from qiskit_dqi.blocks.importing import circuit_program
from qiskit_dqi.blocks.measured import OUTCOMES, STEPS, measured_gates, measured_operations
from qiskit_dqi.blocks.operations import ARITY, CODES, NAMES
from qiskit_dqi.blocks.recognising import and_half
from qiskit_dqi.export.size import MAX_STREAMED_GATES, check_circuit, expanded_size
from qiskit_dqi.support.errors import DQIError, TooLargeError

# Measurements cannot stand inside a gate, so the whole circuit is flattened.
MAX_DYNAMIC_GATES = 2_000_000


def _without_inverse_marks(operation: Any) -> Any:
    if isinstance(operation, AnnotatedOperation) and all(
        isinstance(modifier, InverseModifier) for modifier in operation.modifiers
    ):
        base = _without_inverse_marks(operation.base_op)
        return base.inverse() if len(operation.modifiers) % 2 else base
    return operation


class _Step(Instruction):
    """One of ``STEPS``, on its three columns of qubits, which may repeat."""

    def __init__(self, code: int) -> None:
        super().__init__("step", 3, 0, [])
        self.code = code


def _instructions(flat: FlatGates, qubits: Sequence[Qubit]) -> Iterator[CircuitInstruction]:
    for code, wires, angle, _ in zip(*(column.tolist() for column in flat), strict=True):
        operands = [qubits[wire] for wire in wires]
        if code >= len(NAMES):
            if code in STEPS:
                yield CircuitInstruction(_Step(code), operands)
        elif (name := NAMES[code]) == "global_phase":
            yield CircuitInstruction(GlobalPhaseGate(angle))
        else:
            yield CircuitInstruction(instruction(name, angle), operands[: ARITY[name]])


def expand(
    operation: Any, qubits: Sequence[Qubit], bits: Sequence[Clbit], measured: bool = False
) -> Iterator[CircuitInstruction]:
    """An operation as standard gates, the halves of ANDs, and whatever has no definition.

    If ``measured``, the erasure of a fresh register becomes its steps.
    """
    operation = _without_inverse_marks(operation)
    if gate := as_block_gate(operation):
        if measured:
            flat = measured_gates(gate.block, gate.inverted)
        else:
            flat = flatten(gate.block).inverse() if gate.inverted else flatten(gate.block)
        yield from _instructions(flat, qubits)
        return
    if measured and is_fresh_name(operation.name):
        alone = QuantumCircuit(len(qubits))
        alone.append(operation, alone.qubits)
        yield from _instructions(measured_operations(circuit_program(alone).operations), qubits)
        return
    item = CircuitInstruction(operation, qubits, bits)
    is_kept = item.is_standard_gate() or and_half(operation)
    inner = None if is_kept else getattr(operation, "definition", None)
    if inner is None:
        yield item
        return
    if inner.global_phase:
        yield CircuitInstruction(GlobalPhaseGate(inner.global_phase))
    place = dict(zip(inner.qubits + inner.clbits, [*qubits, *bits], strict=True))
    for part in inner.data:
        own, own_bits = ([place[bit] for bit in kind] for kind in (part.qubits, part.clbits))
        yield from expand(part.operation, own, own_bits, measured)


def measure_uncomputations(circuit: QuantumCircuit) -> QuantumCircuit:
    """The same circuit, flattened, with a measurement for each gate of ``and_uncompute``.

    The uncomputation of an AND becomes a Hadamard gate and a measurement of its target. If the
    outcome is 1, a CZ on the two controls repairs the phase and an X resets the target. A product
    in GF(2^b) is erased in the same way as a whole, with a CZ in place of each Toffoli gate.

    The state is then exactly that of the unitary circuit whatever the outcomes, on every input for
    which its map is defined. The outcomes go to a new, last classical register, ``uncompute``, and
    mean nothing.

    Call it before transpiling, which expands the gates that mark an uncomputation. One that is
    controlled or stands under a classical condition keeps its Toffoli gates.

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
            "with measured uncomputations; qiskit-dqi build --measure-uncomputations -o FILE.qasm "
            f"writes up to {MAX_STREAMED_GATES:,}"
        )
    items = [
        (_step_code(part), part)
        for item in circuit.data
        for part in expand(item.operation, item.qubits, item.clbits, measured=True)
    ]
    # One bit for each target, so that unrelated uncomputations do not wait for each other.
    targets = dict.fromkeys(item.qubits[2] for code, item in items if code is not None)
    result = circuit.copy_empty_like()
    register = ClassicalRegister(len(targets), OUTCOMES)
    if targets:
        if any(other.name == OUTCOMES for other in circuit.qregs + circuit.cregs):
            raise DQIError(f"the circuit already has a register named '{OUTCOMES}'")
        result.add_register(register)
    outcomes = dict(zip(targets, register, strict=True))
    for code, item in items:
        if code is not None:
            _append_step(result, code, item.qubits, outcomes[item.qubits[2]])
        elif item.is_standard_gate() and item.name == "global_phase":
            result.global_phase += item.params[0]
        else:
            result._append(item)
    return result


def _step_code(item: CircuitInstruction) -> int | None:
    if item.is_standard_gate():
        return None
    if isinstance(item.operation, _Step):
        return item.operation.code
    return CODES["and_dg"] if and_half(item.operation) == "and_dg" else None


def _append_step(circuit: QuantumCircuit, code: int, qubits: Sequence[Qubit], bit: Clbit) -> None:
    before, after = (
        [(instruction(name), [qubits[column] for column in columns]) for name, columns in gates]
        for gates in STEPS[code]
    )
    for gate, operands in before:
        circuit._append(CircuitInstruction(gate, operands))
    circuit._append(CircuitInstruction(instruction("measure"), [qubits[2]], [bit]))
    if after:
        append_if(circuit, bit, [*after])
