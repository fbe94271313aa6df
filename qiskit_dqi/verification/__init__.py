"""Checks of a circuit's own gates, at sizes that no state simulator reaches."""

from qiskit_dqi.verification.result import Verification
from qiskit_dqi.verification.runner import verify

__all__ = ["Verification", "verify"]
