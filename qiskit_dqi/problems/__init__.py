"""Optimisation problems. Nothing here needs Qiskit."""

from importlib import import_module
from typing import Any

from qiskit_dqi.problems.base import DualDistance, Problem
from qiskit_dqi.problems.max_linsat import MaxLinSat
from qiskit_dqi.problems.opi import OPI

__all__ = ["OPI", "DualDistance", "MaxLinSat", "Problem"]


def __getattr__(name: str) -> Any:
    # Released here, and now in the layer above.
    if name == "load_problem":
        return import_module("qiskit_dqi.formats").load_problem
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
