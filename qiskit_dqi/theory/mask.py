"""The product-state mask: a binomial distribution of error weights, cut off at ℓ."""

from __future__ import annotations

import math

import numpy as np

from qiskit_dqi.problems.checks import MAX_CONSTRAINTS
from qiskit_dqi.support.errors import DQIError, whole_number
from qiskit_dqi.theory.checks import Reals, fraction


def log_binomial_steps(m: int, ell: int) -> Reals:
    """log(C(m, k + 1) / C(m, k)) for k = 0 … ℓ − 1."""
    k = np.arange(ell)
    return np.log((m - k) / (k + 1))


def distribution_from_steps(steps: Reals) -> Reals:
    """The distribution whose successive log ratios are these falling steps."""
    # Summing outwards from the mode keeps rounding small where the probability is.
    mode = np.count_nonzero(steps > 0)
    below = -np.cumsum(steps[:mode][::-1])[::-1]
    with np.errstate(under="ignore"):
        terms = np.exp(np.concatenate([below, [0.0], np.cumsum(steps[mode:])]))
        return terms / terms.sum()


def _trimmed_binomial(m: int, ell: int, rate: float) -> Reals:
    rate = fraction("mask rate", rate, below_one=True)
    log_odds = math.log(rate) - math.log1p(-rate) if rate else -math.inf
    return distribution_from_steps(log_binomial_steps(m, ell) + log_odds)


def _sizes(m: int, ell: int) -> tuple[int, int]:
    m = whole_number("m", m, 0, MAX_CONSTRAINTS)
    return m, whole_number("ell", ell, 0, m)


def binomial_weights(m: int, ell: int, rate: float) -> Reals:
    """Theory's amplitudes w_0 … w_ℓ of the product mask after trimming, as a unit vector.

    Args:
        m: The number of mask bits, one for each active constraint.
        ell: The largest weight kept.
        rate: The probability λ that a mask bit is 1, with 0 ≤ λ < 1.
    """
    return np.sqrt(_trimmed_binomial(*_sizes(m, ell), rate))


def accept_probability(m: int, ell: int, rate: float) -> float:
    """Theory's probability that at most ℓ of m mask bits are 1, each with this rate."""
    m, ell = _sizes(m, ell)
    probabilities = _trimmed_binomial(m, m, rate)
    kept, dropped = probabilities[: ell + 1].sum(), probabilities[ell + 1 :].sum()
    return float(kept / (kept + dropped))


def paper_mask_rate(m: int, ell: int, *, c: float = 0.01) -> float:
    """The rate ℓ/m − m^(c − 1/2) of the paper's asymptotic theory, where it is positive.

    With n = ⌊p/10⌋ + 1 and the default c, that first happens at p = 461.
    """
    m, ell = _sizes(m, ell)
    if not fraction("c", c):
        raise DQIError("c = 0 must be above 0")
    rate = ell / m - m ** (c - 0.5) if m else 0.0
    if rate <= 0:
        raise DQIError(
            f"the paper's mask rate is {rate:.4g} for m = {m}, ℓ = {ell} and c = {c:g}, and must "
            "be positive; leave the mask rate unset to get the best one"
        )
    return float(rate)
