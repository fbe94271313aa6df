"""Any Qiskit circuit as a program or a block, so that it can be counted and simulated."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from qiskit import QuantumCircuit
from qiskit.circuit import AnnotatedOperation, ControlFlowOp, ControlledGate, IfElseOp, Instruction
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.transpiler.passes import HighLevelSynthesis

from qiskit_dqi.blocks.block import Block, Shapes
from qiskit_dqi.blocks.builder import Builder
from qiskit_dqi.blocks.counting import StandardGate, cost
from qiskit_dqi.blocks.gate import AND_NAMES, BlockGate, as_block_gate, oracle_calls_in_name
from qiskit_dqi.blocks.operations import ARITY, Operation
from qiskit_dqi.blocks.program import Program, ProgramBuilder
from qiskit_dqi.blocks.wires import Wires, carve
from qiskit_dqi.support.errors import DQIError

_STANDARD = get_standard_gate_name_mapping()
_AND_PRIMITIVES = {qiskit_name: name for name, qiskit_name in AND_NAMES.items()}
_IGNORED = frozenset(["barrier", "delay", "id"])


@dataclass(frozen=True, eq=False)
class CircuitBlock(Block):
    """A unitary circuit, on one register of all its qubits."""

    # Its repr holds an address, which would make the names of gates differ from run to run.
    circuit: QuantumCircuit = field(repr=False)
    calls: tuple[int, int] = (0, 0)

    def oracle_calls(self) -> tuple[int, int]:
        return self.calls

    def registers(self) -> Shapes:
        return {"qubits": (self.circuit.num_qubits,)}

    def build(self, c: Builder, qubits: Wires) -> None:
        if self.circuit.global_phase and len(qubits):
            c.gate("global_phase", qubits[0], angle=_number(self.circuit.global_phase))
        _emit_each(c, self.circuit, qubits)


class _ExpandedStandardGate(CircuitBlock, StandardGate):
    pass


@dataclass(frozen=True)
class _WithOwnWork(Block):
    """A block whose work qubits are wherever the circuit has put them, not on the stack."""

    block: Block

    def registers(self) -> Shapes:
        return {**self.block.registers(), "work": (cost(self.block).qubits,)}

    def build(self, c: Builder, *registers: Wires) -> None:
        c.top = self.block.width
        c.call(self.block, *registers[:-1])


def _number(value: Any) -> float:
    try:
        return float(value)
    except TypeError:
        raise DQIError(f"the circuit has the unbound parameter {value}") from None


def _emit_block(c: Builder, gate: BlockGate, wires: Wires) -> None:
    block, top = gate.block, c.top
    work = wires[block.width :]
    if len(work) and np.array_equal(work, np.arange(work[0], work[0] + len(work))):
        c.top = int(work[0])
    elif len(work):
        block = _WithOwnWork(block)
    c.call(block, *carve(wires, block.registers().values()), inverse=gate.inverted)
    c.top = top


def _is_standard(operation: Instruction) -> bool:
    standard = _STANDARD.get(operation.name)
    return standard is not None and standard.base_class is operation.base_class


def _expansion(operation: Any) -> QuantumCircuit:
    if isinstance(operation, AnnotatedOperation) or not isinstance(operation, Instruction):
        circuit = QuantumCircuit(operation.num_qubits)
        circuit.append(operation, circuit.qubits)
        return HighLevelSynthesis(qubits_initially_zero=False)(circuit)
    if operation.name == "u":
        theta, phi, lam = operation.params
        circuit = QuantumCircuit(1)
        circuit.p(lam, 0)
        circuit.ry(theta, 0)
        circuit.p(phi, 0)
        return circuit
    if isinstance(operation, ControlFlowOp) or operation.num_clbits or not operation.definition:
        if isinstance(operation.definition, QuantumCircuit) and not operation.num_clbits:
            return operation.definition
        raise DQIError(f"the operation '{operation.name}' has no definition in unitary gates")
    return operation.definition


def _emit(c: Builder, operation: Any, wires: Wires, bits: Wires | None = None) -> None:
    name = operation.name
    standard = isinstance(operation, Instruction) and _is_standard(operation)
    if name in _IGNORED:
        return
    if name in _AND_PRIMITIVES:
        c.gate(_AND_PRIMITIVES[name], *wires, bits=bits)
    elif standard and name in ARITY and name not in ("measure", "global_phase"):
        angle = _number(operation.params[0]) if operation.params else 0.0
        c.gate(name, *wires, angle=angle, bits=bits)
    elif bits is not None:
        # A phase under a classical condition is still global.
        _emit_each(c, _expansion(operation), wires, bits)
    elif gate := as_block_gate(operation):
        _emit_block(c, gate, wires)
    else:
        kind = _ExpandedStandardGate if standard else CircuitBlock
        is_altered = isinstance(operation, BlockGate | ControlledGate)
        calls = (0, 0) if is_altered else oracle_calls_in_name(name)
        c.call(kind(_expansion(operation), calls), wires)


def _emit_each(
    c: Builder, circuit: QuantumCircuit, wires: Wires, bits: Wires | None = None
) -> None:
    for item in circuit.data:
        _emit(c, item.operation, wires[[circuit.find_bit(q).index for q in item.qubits]], bits)


def _emit_conditional(c: Builder, circuit: QuantumCircuit, branch: IfElseOp, wires: Wires) -> None:
    condition, body = branch.condition, branch.blocks[0]
    if not (isinstance(condition, tuple) and condition[0] in circuit.clbits and condition[1]):
        raise DQIError("a classical condition must test that a single bit is 1")
    if len(branch.blocks) > 1:
        raise DQIError("a classical condition cannot have an else branch here")
    _emit_each(c, body, wires, np.array(circuit.find_bit(condition[0]).index))


def _stage_name(operation: Any) -> str | None:
    if isinstance(operation, Instruction) and (
        _is_standard(operation) or operation.name in ("if_else", *_AND_PRIMITIVES)
    ):
        return None
    return getattr(operation, "label", None) or operation.name


def circuit_program(circuit: QuantumCircuit) -> Program:
    """A circuit as a program, with a stage for each label; loose gates join the stage before."""
    c = ProgramBuilder()
    qubits = c.register("q", circuit.num_qubits)
    stages: list[tuple[str, list[Operation]]] = []
    if circuit.global_phase and circuit.num_qubits:
        c.gate("global_phase", qubits[0], angle=_number(circuit.global_phase))
    for item in circuit.data:
        operation = item.operation
        wires = qubits[[circuit.find_bit(qubit).index for qubit in item.qubits]]
        if operation.name == "measure":
            c.measure(wires, np.array([circuit.find_bit(item.clbits[0]).index]))
        elif isinstance(operation, IfElseOp):
            _emit_conditional(c, circuit, operation, wires)
        else:
            _emit(c, operation, wires)
        name = _stage_name(operation) or (stages[-1][0] if stages else "gates")
        if not stages or stages[-1][0] != name:
            stages.append((name, []))
        stages[-1][1].extend(c.operations)
        c.operations.clear()
    program = c.finish(dict(circuit.metadata))
    program.stages = stages
    program.bit_registers = {register.name: register.size for register in circuit.cregs}
    return program
