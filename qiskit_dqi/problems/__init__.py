"""Optimisation problems and their files. Nothing here needs Qiskit."""

from qiskit_dqi.problems.base import DualDistance, Problem
from qiskit_dqi.problems.loading import load_problem
from qiskit_dqi.problems.max_linsat import MaxLinSat
from qiskit_dqi.problems.opi import OPI

__all__ = ["OPI", "DualDistance", "MaxLinSat", "Problem", "load_problem"]
