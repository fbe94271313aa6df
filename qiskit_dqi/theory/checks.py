"""Checks on the real-valued arguments of the theory."""

from __future__ import annotations

import numbers
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from qiskit_dqi.problems import Problem
from qiskit_dqi.problems.checks import brief
from qiskit_dqi.support.errors import DQIError

Reals = NDArray[np.float64]


def real_number(name: str, value: object, low: float, high: float, *, below: bool = False) -> float:
    """Return ``value`` as a float in ``low … high``, or say why it is not one."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise DQIError(f"{name} must be a number, not {brief(value)}")
    number = float(value)
    if not low <= number <= high or (below and number == high):
        limit = "below" if below else "at most"
        raise DQIError(f"{name} = {number:g} must be at least {low} and {limit} {high}")
    return number


def fraction(name: str, value: object, *, below_one: bool = False) -> float:
    """Return ``value`` as a float in 0 … 1, or say why it is not one."""
    return real_number(name, value, 0, 1, below=below_one)


def unit_weights(problem: Problem, weights: ArrayLike) -> NDArray[Any]:
    """Return w_0 … w_ℓ as a real or complex unit vector that fits the problem."""
    try:
        vector = np.asarray(weights)
    except ValueError:
        vector = np.empty(0)
    if vector.ndim != 1 or not len(vector) or vector.dtype.kind not in "iufc":
        raise DQIError(f"weights must be a list of numbers w_0 … w_ℓ, not {brief(weights)}")
    if len(vector) - 1 > len(problem.active):
        raise DQIError(
            f"{len(vector)} weights mean ℓ = {len(vector) - 1}, but only "
            f"{len(problem.active)} constraints can carry an error"
        )
    vector = vector.astype(np.complex128 if vector.dtype.kind == "c" else np.float64)
    norm = float(np.linalg.norm(vector))
    if not abs(norm - 1) <= 1e-6:
        raise DQIError(f"weights must have norm 1, not {norm:.7g}")
    return vector / norm
