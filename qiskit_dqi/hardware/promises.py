"""Which qubits a circuit promises to start at zero. Only those may be taken for zero."""

from __future__ import annotations

import re

from qiskit import AncillaRegister, QuantumCircuit
from qiskit.circuit import Qubit

# How the gates of this package are named. Only the name survives a file.
_OUR_GATE = re.compile(r"_[0-9a-f]{8}(_|$)|^dqi_and")


def is_whole(circuit: QuantumCircuit) -> bool:
    """Whether ``dqi_circuit`` made it. Its inverse has the same metadata, but another start."""
    return circuit.metadata.keys() >= {"weights", "options"} and not circuit.name.endswith("_dg")


def promised_zeros(circuit: QuantumCircuit) -> list[Qubit]:
    """All qubits of a whole DQI circuit, the ``work`` of builders, and none of any other."""
    if is_whole(circuit):
        return list(circuit.qubits)
    if not any(map(_OUR_GATE.search, circuit.count_ops())):
        return []
    registers = [r for r in circuit.qregs if r.name == "work" and isinstance(r, AncillaRegister)]
    return [qubit for register in registers for qubit in register]
