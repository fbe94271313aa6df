"""Moved to formats."""

from qiskit_dqi.formats.text import read_text

__all__ = ["read_text"]
