"""Circuits on backends: find one, transpile for it, judge the result and run under its noise."""

from qiskit_dqi.hardware.backends import get_backend, is_real_device
from qiskit_dqi.hardware.noise import sample_with_noise
from qiskit_dqi.hardware.report import TranspileReport, transpile_report
from qiskit_dqi.hardware.transpiling import transpile_circuit

__all__ = [
    "TranspileReport",
    "get_backend",
    "is_real_device",
    "sample_with_noise",
    "transpile_circuit",
    "transpile_report",
]
