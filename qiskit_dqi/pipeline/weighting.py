"""The largest error weight ℓ, and the amplitude w_k of each weight k up to it."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from qiskit_dqi import theory
from qiskit_dqi.problems import Problem
from qiskit_dqi.problems.checks import brief
from qiskit_dqi.support.errors import DQIError
from qiskit_dqi.theory.checks import fraction

WEIGHTS = ("binomial", "optimal")


class Weighting(NamedTuple):
    """The resolved options ``ell``, ``weights`` and ``mask_rate``, and what follows from them."""

    ell: int
    weights: str | list[float]
    # None unless the weights are those of a product mask.
    mask_rate: float | None
    amplitudes: tuple[float, ...]


def choose_weighting(problem: Problem, options: dict[str, Any]) -> Weighting:
    """``options`` are those of a circuit, with ``weights`` and ``decoder`` resolved."""
    weights, given_rate = options["weights"], options.get("mask_rate")
    is_list = not isinstance(weights, str)
    if given_rate is not None and (is_list or weights != "binomial"):
        named = "a list" if is_list else f"'{weights}'"
        raise DQIError(f"mask_rate belongs to weights='binomial', and weights is {named}")
    if is_list:
        return _listed(problem, weights, options.get("ell"))
    ell = theory.choose_ell(problem, options.get("ell"))
    if weights == "optimal":
        return Weighting(ell, weights, None, tuple(theory.optimal_weights(problem, ell).tolist()))
    rate = _mask_rate(problem, ell, given_rate)
    amplitudes = theory.binomial_weights(len(problem.active), ell, rate)
    return Weighting(ell, weights, rate, tuple(amplitudes.tolist()))


def _listed(problem: Problem, weights: Any, given_ell: object) -> Weighting:
    try:
        vector = np.asarray(weights)
    except ValueError:
        vector = np.empty(0)
    is_real = vector.ndim == 1 and vector.dtype.kind in "iuf" and np.isfinite(vector).all()
    if not (is_real and vector.any()):
        raise DQIError(
            f"weights must be one of {', '.join(WEIGHTS)}, or real numbers w_0 … w_ℓ that are not "
            f"all zero, not {brief(weights)}"
        )
    ell = len(vector) - 1
    if given_ell not in (None, ell):
        raise DQIError(f"{len(vector)} weights mean ℓ = {ell}, and ell is {given_ell}")
    scaled = vector / np.abs(vector).max()
    unit = (scaled / np.linalg.norm(scaled)).tolist()
    return Weighting(theory.choose_ell(problem, ell), unit, None, tuple(unit))


def _mask_rate(problem: Problem, ell: int, given: object) -> float:
    if given is None:
        return theory.best_mask_rate(problem, ell)
    if given == "paper":
        return theory.paper_mask_rate(len(problem.active), ell)
    if isinstance(given, str):
        raise DQIError(f"mask_rate must be a number or 'paper', not {given!r}")
    return fraction("mask_rate", given, below_one=True)


def weighting_notes(problem: Problem, weighting: Weighting, options: dict[str, Any]) -> list[str]:
    """What a reader of the results should be told about ℓ and the weights."""
    ell, distance = weighting.ell, problem.dual_distance
    if ell == 0:
        return [f"ℓ = 0{_why_no_errors(problem)}, so the output is uniform"]
    if theory.theorem_applies(problem, ell):
        return []
    return [
        f"ℓ = {ell} decodes, but the expectation theorem is not quoted: it needs "
        f"2ℓ + 1 < d, and d {'=' if distance.exact else '≥'} {distance.value}"
    ]


def _why_no_errors(problem: Problem) -> str:
    if theory.choose_ell(problem):
        return ""
    if not len(problem.active):
        return " (every set is empty or full)"
    if problem.dual_distance.value >= 4:
        return " (a random guess leaves less than one constraint unsatisfied on average)"
    return f" ({problem.dual_distance.reason}, and by default 2ℓ + 2 ≤ d)"
