"""Circuits on their way out: as files, and in the form with measured uncomputations."""

from qiskit_dqi.export.dynamic import measure_uncomputations
from qiskit_dqi.export.files import save_circuit

__all__ = ["measure_uncomputations", "save_circuit"]
