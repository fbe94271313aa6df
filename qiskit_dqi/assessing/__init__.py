"""Is DQI any good on this problem, and at what cost? No circuit is simulated to find out."""

from qiskit_dqi.assessing.assessor import assess
from qiskit_dqi.assessing.result import Assessment

__all__ = ["Assessment", "assess"]
