"""The names and values of a circuit's options."""

from __future__ import annotations

from typing import Any

from qiskit_dqi.decoders.kinds import DECODERS
from qiskit_dqi.pipeline import fourier
from qiskit_dqi.pipeline.holding import HOLDERS
from qiskit_dqi.pipeline.weighting import WEIGHTS
from qiskit_dqi.preparation import errors
from qiskit_dqi.qram import access
from qiskit_dqi.support.errors import one_of
from qiskit_dqi.transforms import ntt

# The first value of each is the default.
CHOICES = {
    "weights": WEIGHTS,
    "state_prep": errors.METHODS,
    "qram": access.FORMS,
    "qft": fourier.METHODS,
    "ntt": ntt.METHODS,
    "decoder": ("auto", *DECODERS),
    "errors": tuple(HOLDERS),
    "optimize": ("none", "toffoli", "qubits", "two-qubit", "t"),
}
OPTION_NAMES: tuple[str, ...] = ("ell", "mask_rate", "qft_error", *CHOICES)
OPTION_NAMES += ("max_failure", "rounds", "precision", "error_budget")


def given_options(options: dict[str, Any]) -> dict[str, Any]:
    """The options that are set, with their names and choices checked."""
    for name in options:
        one_of("option", name, OPTION_NAMES)
    given = {name: value for name, value in options.items() if value is not None}
    for name, value in given.items():
        is_own = (name == "decoder" and callable(value)) or (
            name == "weights" and not isinstance(value, str)
        )
        if name in CHOICES and not is_own:
            one_of(name, value, CHOICES[name])
    return given
