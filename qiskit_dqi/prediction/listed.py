"""The model's sums over a table of the errors that decode, in any field."""

from __future__ import annotations

import math

import numpy as np

from qiskit_dqi.decoders.table import ErrorTable
from qiskit_dqi.prediction.results import (
    FIT_SEED,
    LEAST_SHARE,
    REPORT_SEED,
    Prediction,
    Survey,
    base_score,
    log_binomials,
)
from qiskit_dqi.problems import Problem
from qiskit_dqi.theory.checks import Reals

# Words of the fingerprints that are looked up. Past this, the pairs (i, u) are sampled.
_MOST_WORDS, _CHUNK = 2**23, 2**19
_FEWEST_UNITS = 64


def _unit_amplitudes(problem: Problem) -> tuple[np.ndarray, Reals]:
    """For each error u at one constraint i: ĝ_i(u), and √(ρ_i(1 − ρ_i))."""
    indicators = np.array([problem.indicator(index) for index in problem.active.tolist()])
    densities = indicators.mean(axis=1)
    spreads = np.repeat(np.sqrt(densities * (1 - densities)), problem.q - 1)
    transforms = problem.field.fourier(indicators)[:, 1:].ravel()
    return transforms / (spreads * math.sqrt(problem.q)), spreads


def _sums(table: ErrorTable, seed: int) -> tuple[Reals, Reals]:
    """Independent estimates of the matrix M, or M itself alone, and the shares that decode."""
    problem, weights, size = table.problem, table.weights, int(table.weights.max()) + 1
    units, spreads = _unit_amplitudes(problem)
    # The padding −1 picks the factor 1.
    amplitudes = np.append(units, 1)[table.units].prod(axis=1)
    amplitudes *= np.exp(-log_binomials(problem)[weights] / 2)
    chosen, factors = np.arange(len(units)), spreads * units
    affordable = max(_FEWEST_UNITS, _MOST_WORDS // table.fingerprints.size)
    if is_sampled := affordable < len(units):
        chances = spreads * np.abs(units) ** 2 / np.dot(spreads, np.abs(units) ** 2)
        chosen = np.random.default_rng(seed).choice(len(units), affordable, p=chances)
        factors = factors[chosen] / chances[chosen]
    terms = np.empty((len(chosen), size, size))
    step = max(1, _CHUNK // table.fingerprints.size)
    for start in range(0, len(chosen), step):
        added = table.prints.units[chosen[start : start + step], None]
        partners = table.find(table.prints.add(added, table.fingerprints))
        unit, entry = np.nonzero(partners >= 0)
        partner = partners[unit, entry]
        values = factors[start + unit] * amplitudes[entry] * amplitudes[partner].conj()
        places = (unit * size + weights[entry]) * size + weights[partner]
        totals = np.bincount(places, values.real, len(added) * size * size)
        terms[start : start + step] = totals.reshape(-1, size, size)
    terms = terms if is_sampled else terms.sum(axis=0, keepdims=True)
    shares = np.bincount(weights, np.abs(amplitudes) ** 2).astype(np.float64)
    return (terms + terms.swapaxes(1, 2)) / 2, shares


def predict(table: ErrorTable, weights: Reals) -> Prediction:
    """The score if exactly the errors of the table decode."""
    terms, decoded = _sums(table, REPORT_SEED)
    w, method = weights[: len(decoded)], "sampled" if len(terms) > 1 else "exact"
    share = min(float(np.dot(decoded, w * w)), 1.0)
    if share <= LEAST_SHARE:
        return Prediction(None, 0.0, LEAST_SHARE, method)
    gains = terms @ w @ w / share
    error = float(gains.std(ddof=1)) / math.sqrt(len(gains)) if len(gains) > 1 else 0.0
    return Prediction(base_score(table.problem) + float(gains.mean()), error, share, method)


def survey(table: ErrorTable) -> Survey:
    """For every ℓ up to the table's."""
    terms, decoded = _sums(table, FIT_SEED)
    matrix, size = terms.mean(axis=0), len(decoded)
    gains = np.array([np.pad(matrix.diagonal(j), (0, j)) for j in range(size)])
    return Survey(base_score(table.problem), gains, decoded, np.arange(size))
