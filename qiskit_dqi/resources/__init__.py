"""Qubit and gate counts, from the circuits' own definitions."""

from qiskit_dqi.resources.estimate import estimate_resources
from qiskit_dqi.resources.report import ResourceReport, ResourceSweep
from qiskit_dqi.resources.sweep import sweep_resources

__all__ = ["ResourceReport", "ResourceSweep", "estimate_resources", "sweep_resources"]
