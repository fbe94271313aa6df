"""What the classical model gives: one score, or a survey from which weights can be fitted."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from qiskit_dqi.problems import Problem
from qiskit_dqi.support.field import Integers
from qiskit_dqi.theory.checks import Reals
from qiskit_dqi.theory.mask import log_binomial_steps

# Fitting and reporting draw separate samples, so that the fit's luck does not flatter the report.
FIT_SEED, REPORT_SEED = 1, 2
# A share that decodes is never given as less, so that costs for an accepted shot stay finite.
LEAST_SHARE = 1e-30


class Prediction(NamedTuple):
    """The mean score of an accepted shot."""

    # None if too little decodes for the samples to tell.
    satisfied: float | None
    standard_error: float
    # The share R of the state that decodes.
    decoded: float
    # "theorem", "exact", "sampled", or "formula": the theorem's, one step past its range.
    method: str


class Survey(NamedTuple):
    """The score of any real weights w: base + wᵀMw / Σ w_k²·decoded[k].

    ``gains[j, k]`` is M[k, k + j], and M is symmetric. Heavier errors are taken never to decode.
    """

    base: float
    gains: Reals
    decoded: Reals
    # The values of ℓ that are worth trying.
    ells: Integers
    # The errors behind each entry of ``decoded``.
    samples: float = math.inf

    def score(self, weights: Reals) -> tuple[float, float]:
        """The mean score, and a share that decodes at the least."""
        w = weights[: len(self.decoded)]
        gain = sum(
            (2 if j else 1) * np.dot(row[: len(w) - j], w[: len(w) - j] * w[j:])
            for j, row in enumerate(self.gains[: len(w)])
        )
        share = min(float(np.dot(self.decoded[: len(w)], w * w)), 1.0)
        if share <= LEAST_SHARE:
            return self.base, 0.0
        return self.base + float(gain) / share, share - 3 * math.sqrt(
            share * (1 - share) / self.samples
        )


def base_score(problem: Problem) -> float:
    """Σ ρ_i."""
    return int(problem.set_sizes.sum()) / problem.q


def log_binomials(problem: Problem) -> Reals:
    """log C(m, k) for each weight k, where m counts the active constraints."""
    size = len(problem.active)
    return np.concatenate([[0.0], np.cumsum(log_binomial_steps(size, size))])


def spread(low: int, high: int, count: int) -> Integers:
    """All of ``low`` … ``high``, or ``count`` of them if there are more."""
    return np.unique(np.linspace(low, high, count).round().astype(np.int64))
