"""QPY in the oldest version that holds a circuit, which the most releases of Qiskit can read."""

from __future__ import annotations

import contextlib
import io
import itertools
import struct

from qiskit import AncillaRegister, QuantumCircuit, qpy
from qiskit.circuit.library import PauliEvolutionGate
from qiskit.quantum_info import SparseObservable

from qiskit_dqi.blocks.gate import as_block_gate

_FIRST_WITH_SPARSE_OBSERVABLES, _FIRST_WITH_ANCILLAS = 17, 18


def _has_sparse_observable(circuit: QuantumCircuit) -> bool:
    """Qiskit writes these in older versions without complaint, and then cannot read the file."""
    for item in circuit.data:
        if item.is_standard_gate() or as_block_gate(item.operation):
            continue
        operation = getattr(item.operation, "base_op", item.operation)
        if isinstance(operation, PauliEvolutionGate):
            terms = (
                operation.operator if isinstance(operation.operator, list) else [operation.operator]
            )
            if any(isinstance(term, SparseObservable) for term in terms):
                return True
            continue
        parts = getattr(operation, "blocks", None) or [getattr(operation, "definition", None)]
        if any(part is not None and _has_sparse_observable(part) for part in parts):
            return True
    return False


def _with_plain_registers(content: bytes, circuit: QuantumCircuit) -> bytes:
    """Give each ancilla register the type ``q``, as the older versions prescribe.

    Qiskit writes ``a`` in them too, and release 2.4 refuses that. A register's header recurs in
    the layout and in each conditional, so this is far simpler than a copy of the circuit.
    """
    laid_out = circuit.layout.initial_layout.get_registers() if circuit.layout else ()
    for register in {*circuit.qregs, *laid_out}:
        if isinstance(register, AncillaRegister):
            name = register.name.encode()
            for standalone, in_circuit in itertools.product([False, True], repeat=2):
                header = struct.pack("!?IH?", standalone, register.size, len(name), in_circuit)
                content = content.replace(b"a" + header + name, b"q" + header + name)
    return content


def _dump(circuit: QuantumCircuit, version: int) -> bytes:
    stream = io.BytesIO()
    qpy.dump(circuit, stream, version=version)
    content = stream.getvalue()
    return content if version >= _FIRST_WITH_ANCILLAS else _with_plain_registers(content, circuit)


def qpy_bytes(circuit: QuantumCircuit) -> bytes:
    """The file's content. An ``AncillaRegister`` comes back as a plain register of its name."""
    oldest = qpy.QPY_COMPATIBILITY_VERSION
    if _has_sparse_observable(circuit):
        oldest = max(oldest, _FIRST_WITH_SPARSE_OBSERVABLES)
    for version in range(oldest, qpy.QPY_VERSION):
        with contextlib.suppress(qpy.QpyError):
            return _dump(circuit, version)
    return _dump(circuit, qpy.QPY_VERSION)
