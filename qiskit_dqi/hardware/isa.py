"""Reading a circuit that lies on a backend's physical qubits."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from qiskit import QuantumCircuit
from qiskit.circuit import ControlFlowOp, Instruction
from qiskit.providers import BackendV2
from qiskit.transpiler import InstructionProperties, Target

from qiskit_dqi.support.errors import DQIError


def placed_operations(
    circuit: QuantumCircuit, qubits: tuple[int, ...] | None = None
) -> Iterator[tuple[Instruction, tuple[int, ...]]]:
    """Each operation but barriers, with its physical qubits; a branch is followed by its body."""
    place = dict(zip(circuit.qubits, qubits or range(circuit.num_qubits), strict=True))
    for item in circuit.data:
        if item.name != "barrier":
            operation, wires = item.operation, tuple(place[qubit] for qubit in item.qubits)
            yield operation, wires
            for body in operation.blocks if item.is_control_flow() else ():
                yield from placed_operations(body, wires)


def qubits_in_use(circuit: QuantumCircuit) -> list[int]:
    """The physical qubits that do more than wait."""
    operations = placed_operations(circuit)
    return sorted(
        {q for operation, wires in operations if operation.name != "delay" for q in wires}
    )


def check_isa(circuit: QuantumCircuit, backend: BackendV2) -> None:
    """Refuse a circuit that the backend cannot run as it stands."""
    if not isinstance(circuit, QuantumCircuit):
        raise DQIError(f"expected a transpiled QuantumCircuit, not {type(circuit).__name__}")
    needs = {(operation.name, wires): operation for operation, wires in placed_operations(circuit)}
    for (name, wires), operation in needs.items():
        qubits = None if isinstance(operation, ControlFlowOp) else wires
        if not backend.target.instruction_supported(name, qubits):
            shown = ", ".join(map(str, wires[:3])) + " …" * (len(wires) > 3)
            raise DQIError(
                f"{backend.name} has no '{name}' on qubits ({shown}); call transpile_circuit first"
            )


def calibration(target: Target, name: str, wires: tuple[int, ...]) -> InstructionProperties:
    """The error and duration of an operation on these qubits. Each is None if it is not known."""
    table = target[name]
    return table.get(wires) or table.get(None) or InstructionProperties()


def measures_last(circuit: QuantumCircuit) -> bool:
    """Whether the circuit is unitary but for at most one final measurement of each qubit."""
    measured: set[Any] = set()
    for item in circuit.data:
        bits = (*item.qubits, *item.clbits)
        if item.name in ("barrier", "delay"):
            continue
        if item.name == "reset" or item.is_control_flow() or not measured.isdisjoint(bits):
            return False
        measured.update(bits if item.clbits else ())
    return True
