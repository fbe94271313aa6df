"""Circuits from QPY and OpenQASM files."""

from __future__ import annotations

import contextlib
import io
import json
import os
import re
from pathlib import Path

from qiskit import QuantumCircuit, qasm2, qasm3, qpy

from qiskit_dqi.support.errors import DQIError, MissingExtraError, import_extra


def _from_qasm(text: str, folder: Path) -> QuantumCircuit:
    if re.search(r"^\s*OPENQASM\s+2", text, re.MULTILINE):
        standard = qasm2.LEGACY_CUSTOM_INSTRUCTIONS
        circuit = qasm2.loads(text, include_path=[folder], custom_instructions=standard)
    else:
        import_extra("qiskit_qasm3_import", "qasm")
        # The parser prints its complaints as well as raising them.
        with contextlib.redirect_stderr(io.StringIO()):
            circuit = qasm3.loads(text)
    if comment := re.search(r"^// metadata: (\{.*\})\s*\Z", text, re.MULTILINE):
        circuit.metadata = json.loads(comment[1])
    return circuit


def load_circuit(path: str | os.PathLike[str]) -> QuantumCircuit:
    """Read the one circuit of a QPY, OpenQASM 2 or OpenQASM 3 file. Its content tells which."""
    try:
        content = Path(path).read_bytes()
    except OSError as error:
        raise DQIError(f"cannot read {path}: {error.strerror}") from error
    is_qpy = content.startswith(b"QISKIT") or Path(path).suffix.lower() == ".qpy"
    try:
        if is_qpy:
            circuits = qpy.load(io.BytesIO(content))
        else:
            circuits = [_from_qasm(content.decode("utf-8-sig"), Path(path).parent)]
            circuits[0].name = Path(path).stem
    except MissingExtraError:
        raise
    except Exception as error:
        # On a damaged file, Qiskit's readers raise errors of many kinds.
        cause = " ".join(str(error).split()).strip("'\"")[:200] or "it does not parse"
        raise DQIError(
            f"cannot read {path} as {'QPY' if is_qpy else 'OpenQASM'}: {cause}"
        ) from error
    if len(circuits) != 1:
        raise DQIError(f"{path} holds {len(circuits)} circuits; save the one to count by itself")
    return circuits[0]
