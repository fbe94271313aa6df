"""Checks on the arguments that several builders take."""

from __future__ import annotations

import math
import numbers
from typing import Any

import numpy as np

from qiskit_dqi.blocks import is_symbolic
from qiskit_dqi.problems.checks import brief
from qiskit_dqi.support.errors import DQIError


def real_number(name: str, value: object) -> float:
    """Return ``value`` as a float, or say why it is not a finite real number."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real) or not math.isfinite(value):
        raise DQIError(f"{name} must be a finite real number, not {brief(value)}")
    return float(value)


def angle(name: str, value: object) -> Any:
    """A real number, or a Qiskit ``Parameter`` or an expression in some."""
    return value if is_symbolic(value) else real_number(name, value)


def switch(name: str, value: object) -> bool:
    """Return ``value`` as a bool. The string ``"false"`` would otherwise count as true."""
    if not isinstance(value, bool | np.bool_):
        raise DQIError(f"{name} must be True or False, not {brief(value)}")
    return bool(value)
