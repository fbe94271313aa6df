"""Reading problems from files, one module for each format. Nothing here needs Qiskit."""

from qiskit_dqi.formats.loading import load_problem

__all__ = ["load_problem"]
