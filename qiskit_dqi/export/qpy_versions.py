"""QPY in the oldest version that holds a circuit."""

from __future__ import annotations

import contextlib
import io

from qiskit import QuantumCircuit, qpy


def qpy_bytes(circuit: QuantumCircuit) -> bytes:
    # The oldest version that holds the circuit is the one that most releases of Qiskit can read.
    for version in range(qpy.QPY_COMPATIBILITY_VERSION, qpy.QPY_VERSION):
        with contextlib.suppress(qpy.QpyError):
            return _qpy_of_version(circuit, version)
    return _qpy_of_version(circuit, qpy.QPY_VERSION)


def _qpy_of_version(circuit: QuantumCircuit, version: int) -> bytes:
    stream = io.BytesIO()
    qpy.dump(circuit, stream, version=version)
    return stream.getvalue()
