"""Blocks and programs as Qiskit gates and circuits."""

from __future__ import annotations

import dataclasses
import hashlib
import math
import re
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import Any

from qiskit import AncillaRegister, ClassicalRegister, QuantumCircuit, QuantumRegister
from qiskit.circuit import CircuitInstruction, Clbit, Gate, IfElseOp, Instruction, Qubit
from qiskit.circuit.library import get_standard_gate_name_mapping

from qiskit_dqi.blocks.block import Block, is_symbolic
from qiskit_dqi.blocks.builder import definition
from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.blocks.flatten import NO_BIT, primitive_gates
from qiskit_dqi.blocks.operations import ROTATIONS, Call, Operation, inverted
from qiskit_dqi.blocks.program import Program
from qiskit_dqi.support.errors import TooLargeError

# Qiskit keeps an object for each qubit of each instruction.
MAX_CIRCUIT_QUBITS = 2_000_000
# The names mark the halves of an AND through QPY and OpenQASM, and swap under Qiskit's inverse.
AND_NAMES = {"and": "dqi_and", "and_dg": "dqi_and_dg"}

_STANDARD = get_standard_gate_name_mapping()


class AndHalf(Gate):
    """A Toffoli gate that computes an AND onto zero, or uncomputes one to zero."""

    def __init__(self, uncompute: bool = False) -> None:
        super().__init__(AND_NAMES["and_dg" if uncompute else "and"], 3, [])

    def _define(self) -> None:
        circuit = QuantumCircuit(3)
        circuit.ccx(0, 1, 2)
        self.definition = circuit

    def inverse(self, annotated: bool = False) -> AndHalf:
        return AndHalf(self.name == AND_NAMES["and"])

    def __eq__(self, other: object) -> bool:
        # The exporters compare at each use, and Qiskit's comparison would build two definitions.
        return isinstance(other, AndHalf) and self.name == other.name


class BlockGate(Gate):
    """A block as a Qiskit gate, on its registers and then its work qubits.

    The definition is built on demand and shared by equal blocks, and the inverse is as lazy.
    """

    def __init__(self, block: Block, inverted: bool = False, label: str | None = None) -> None:
        self.block = block
        self.inverted = inverted
        suffix = "_dg" if inverted else ""
        label = label or block.name + "†" * inverted
        super().__init__(_unique_name(block) + suffix, block.width + cost(block).qubits, [], label)

    @property
    def definition(self) -> QuantumCircuit:
        if self._definition is not None:
            return self._definition
        return _definition_circuit(self.block, self.inverted).copy()

    @definition.setter
    def definition(self, circuit: QuantumCircuit | None) -> None:
        self._definition = circuit

    @property
    def is_redefined(self) -> bool:
        """Whether a caller has replaced the definition, so that the block no longer holds."""
        return self._definition is not None

    def inverse(self, annotated: bool = False) -> Any:
        if self.is_redefined:
            return super().inverse(annotated)
        label = self.label and (self.label[:-1] if self.label.endswith("†") else self.label + "†")
        return BlockGate(self.block, not self.inverted, label)

    def power(self, exponent: float, annotated: bool = False) -> Any:
        # Qiskit would form the matrix, even for a whole exponent.
        if annotated or exponent != int(exponent):
            return super().power(exponent, annotated)
        repeated = QuantumCircuit(self.num_qubits, name=f"{self.name}^{int(exponent)}")
        for _ in range(abs(int(exponent))):
            repeated.append(self if exponent > 0 else self.inverse(), repeated.qubits)
        return repeated.to_gate()

    def __eq__(self, other: object) -> bool:
        this, that = as_block_gate(self), as_block_gate(other)
        if this and that and (this.block, this.inverted) == (that.block, that.inverted):
            return True
        return bool(super().__eq__(other))


def as_block_gate(operation: object) -> BlockGate | None:
    """The operation, if it is a gate that its block still describes."""
    return operation if isinstance(operation, BlockGate) and not operation.is_redefined else None


def _holds_parameter(value: Any) -> bool:
    if isinstance(value, Block) and dataclasses.is_dataclass(value):
        value = [getattr(value, field.name) for field in dataclasses.fields(value)]
    if isinstance(value, tuple | list):
        return any(map(_holds_parameter, value))
    return is_symbolic(value)


def gate_of(block: Block, inverted: bool = False, label: str | None = None) -> Gate:
    """A block's gate. One that holds a ``Parameter`` is a plain gate, which Qiskit can bind."""
    lazy = BlockGate(block, inverted, label)
    if not _holds_parameter(block):
        return lazy
    circuit = _defined(block, inverted, gate_of)
    gate = Gate(lazy.name, lazy.num_qubits, list(circuit.parameters), lazy.label)
    gate.definition = circuit
    return gate


@lru_cache(maxsize=4096)
def _unique_name(block: Block) -> str:
    # Exporters key on the name, and Qiskit and Aer claim plain ones such as `qft`.
    digest = hashlib.blake2s(repr(block).encode(), digest_size=4).hexdigest()
    reads, swaps = block.oracle_calls()
    return f"{block.name}_{digest}" + (f"_rc{reads}_rq{swaps}" if reads or swaps else "")


def plain_name(name: str) -> str:
    """The name of a block's gate, without what tells it from others of its kind."""
    return re.sub(r"_[0-9a-f]{8}(_rc\d+_rq\d+)?(_dg)?$", "", name)


def oracle_calls_in_name(name: str) -> tuple[int, int]:
    """The calls of R_C and R_Q that a block's gate stands for. Only its name survives a file."""
    found = re.search(r"_[0-9a-f]{8}_rc(\d+)_rq(\d+)(_dg)?$", name)
    return (int(found[1]), int(found[2])) if found else (0, 0)


def instruction(name: str, angle: float = 0.0) -> Instruction:
    """A primitive as a Qiskit instruction."""
    if name in AND_NAMES:
        return AndHalf(name == "and_dg")
    return _STANDARD[name].base_class(angle) if name in ROTATIONS else _STANDARD[name]


def append_if(
    circuit: QuantumCircuit, bit: Clbit, gates: list[tuple[Instruction, Sequence[Qubit]]]
) -> None:
    """Append gates that run if ``bit`` is 1. This is several times quicker than ``if_test``."""
    body = QuantumCircuit(list(dict.fromkeys(q for _, qubits in gates for q in qubits)), [bit])
    for gate, qubits in gates:
        body._append(CircuitInstruction(gate, qubits))
    circuit._append(CircuitInstruction(IfElseOp((bit, True), body), body.qubits, [bit]))


def append_primitive(
    circuit: QuantumCircuit, name: str, wires: list[int], angle: float = 0.0, bit: int = NO_BIT
) -> None:
    """Append one entry of a flattened circuit."""
    qubits = [circuit.qubits[wire] for wire in wires]
    if name == "global_phase":
        circuit.global_phase += angle
    elif name == "measure":
        circuit.measure(qubits[0], circuit.clbits[bit])
    elif bit != NO_BIT:
        append_if(circuit, circuit.clbits[bit], [(instruction(name, angle), qubits)])
    else:
        circuit._append(CircuitInstruction(instruction(name, angle), qubits))


_GateMaker = Callable[[Block, bool, str | None], Gate]


def _append(
    circuit: QuantumCircuit,
    operations: Iterable[Operation],
    make_gate: _GateMaker,
    label: str | None = None,
) -> None:
    qubits = circuit.qubits
    for step in operations:
        if isinstance(step, Call):
            gate = make_gate(step.block, step.inverse, label)
            rows = step.rows(cost(step.block).qubits).tolist()
            for row in reversed(rows) if step.inverse else rows:
                circuit._append(CircuitInstruction(gate, [qubits[wire] for wire in row]))
        elif is_symbolic(step.angle):
            for name, wires, sign, bit in primitive_gates(step._replace(angle=1.0)):
                append_primitive(circuit, name, wires, step.angle if sign > 0 else -step.angle, bit)
        else:
            for entry in primitive_gates(step):
                append_primitive(circuit, *entry)


def _defined(block: Block, inverse: bool, make_gate: _GateMaker) -> QuantumCircuit:
    circuit = QuantumCircuit(block.width + cost(block).qubits, name=block.name)
    _append(circuit, inverted(definition(block)) if inverse else definition(block), make_gate)
    return circuit


@lru_cache(maxsize=4096)
def _definition_circuit(block: Block, inverse: bool) -> QuantumCircuit:
    return _defined(block, inverse, BlockGate)


def check_width(qubits: int) -> None:
    """Refuse a circuit that is too wide for Qiskit. Call it before any long count."""
    if qubits > MAX_CIRCUIT_QUBITS:
        raise TooLargeError(
            f"{qubits:,} qubits is past the limit of {MAX_CIRCUIT_QUBITS:,} for a QuantumCircuit; "
            "qiskit-dqi resources (in Python, estimate_resources) counts it without making one"
        )


def _with_registers(registers: dict[str, int], qubits: int, name: str) -> QuantumCircuit:
    check_width(qubits)
    named = [QuantumRegister(size, label) for label, size in registers.items() if size]
    work = qubits - sum(registers.values())
    return QuantumCircuit(*named, *([AncillaRegister(work, "work")] if work else []), name=name)


def block_circuit(
    block: Block, name: str | None = None, *, inverse: bool = False
) -> QuantumCircuit:
    """A circuit of one block's gate, with its named registers. ``name`` also labels the gate."""
    check_width(block.width)
    name = name or block.name
    sizes = {label: math.prod(shape) for label, shape in block.registers().items()}
    circuit = _with_registers(sizes, block.width + cost(block).qubits, name)
    gate = gate_of(block, inverse, name + "†" * inverse)
    circuit._append(CircuitInstruction(gate, circuit.qubits))
    return circuit


def empty_circuit(program: Program) -> QuantumCircuit:
    """A circuit with a program's registers and metadata, and no gates."""
    circuit = _with_registers(program.registers, program.counts().qubits, "dqi")
    for name, size in program.bit_registers.items():
        circuit.add_register(ClassicalRegister(size, name))
    circuit.metadata = dict(program.metadata)
    return circuit


def program_circuit(program: Program) -> QuantumCircuit:
    """A program as a circuit whose gates are labelled with their stages."""
    check_width(program.own_qubits)
    circuit = empty_circuit(program)
    for stage, operations in program.bundled_stages():
        _append(circuit, operations, gate_of, stage)
    return circuit
