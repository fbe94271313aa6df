"""The model's sums by sampling, over F_2 and at any size.

A *chain* is a random order of the active constraints. Its first k are a random error y of weight k.
Its first k + 1 and first k − 1 are then y with a random position set or cleared, so decoding those
gives samples of y′. The sum is symmetric in y and y′: pairs with a heavier y′ count twice and those
with a lighter one not at all, which keeps the variance low.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qiskit_dqi.decoders.code import Twin, code_of, syndrome_steps
from qiskit_dqi.prediction.progress import say
from qiskit_dqi.prediction.results import (
    FIT_SEED,
    LEAST_SHARE,
    REPORT_SEED,
    Prediction,
    Survey,
    base_score,
    log_binomials,
    spread,
)
from qiskit_dqi.problems import Problem
from qiskit_dqi.support.field import Integers
from qiskit_dqi.theory.checks import Reals

# Budgets count steps, never seconds, so that every machine builds the same circuit.
_STEPS = 2 * 10**9
_FEWEST_CHAINS, _MOST_CHAINS = 48, 10_000
_FEWEST_SAMPLES, _MOST_SAMPLES = 512, 40_000
_KNOTS = 32
# Terms whose y′ is heavier than y by more are too small to move a fit.
_BANDS = 8


class _Decoded(NamedTuple):
    """For each prefix of each chain, about the error in D with the same syndrome."""

    is_same: NDArray[np.bool_]
    # −1 if there is no such error.
    weights: Integers
    # Its ĝ, over that of the prefix.
    signs: Integers


def _decode(
    problem: Problem, twin: Twin, lengths: Integers, generator: np.random.Generator, task: str
) -> _Decoded:
    """One chain for each row of ``lengths``."""
    from qiskit_dqi.decoders.twins import add_rows

    code, n, active = code_of(problem), problem.n, problem.active
    sources, targets = syndrome_steps(code)
    slots = code.slots[active]
    odd = slots[[problem.sets[index] == (1,) for index in active.tolist()]]
    unused = np.setdiff1d(np.arange(n + code.rest_size), slots)
    step = max(1, int(np.clip(2**19 // problem.m, 128, 1024)) // lengths.shape[1])
    parts = []
    for start in range(0, len(lengths), step):
        say(f"{task}: {start * lengths.shape[1]:,} of {lengths.size:,} errors decoded")
        batch = lengths[start : start + step].astype(np.int32)
        ranks = np.tile(np.arange(len(slots), dtype=np.int32), (len(batch), 1))
        ranks = generator.permuted(ranks, axis=1).T
        word = np.zeros((n + code.rest_size, batch.size), dtype=np.uint8)
        word[slots] = (ranks[:, :, None] < batch).reshape(len(slots), -1)
        parities = np.bitwise_xor.reduce(word[odd], axis=0)
        add_rows(word, sources, targets)
        guess = twin.guess(word[:n])
        is_same = (guess == word[n:]).all(axis=0)
        # A shot is accepted if ``rest`` is right. Undoing the syndrome stage gives that error.
        word[n:] = guess
        add_rows(word, sources[::-1].copy(), targets[::-1].copy())
        weights = np.where(word[unused].any(axis=0), -1, word.sum(axis=0, dtype=np.int32))
        parities ^= np.bitwise_xor.reduce(word[odd], axis=0)
        parts.append((is_same, weights, 1 - 2 * parities.astype(np.int64)))
    columns = zip(*parts, strict=True)
    return _Decoded._make(np.concatenate(part).reshape(lengths.shape) for part in columns)


def _terms(
    problem: Problem, k: Integers, lighter: _Decoded, own: _Decoded, heavier: _Decoded
) -> Iterator[tuple[Integers, Reals]]:
    """For a position that is set, and one that is cleared: |y′|, and a sample of M[k, |y′|]."""
    logs = log_binomials(problem)
    for positions, partner in ((len(problem.active) - k, heavier), (k, lighter)):
        weights = np.maximum(partner.weights, k)
        counts = own.is_same & (partner.weights >= k)
        # Far past m/2 the ratio would overflow. Such weights have no amplitude.
        ratios = np.exp(np.minimum(logs[k] - logs[weights], 200) / 2)
        yield weights, counts * positions / 2 * partner.signs * ratios


def _triples(problem: Problem, k: Integers) -> Integers:
    return np.clip(k[..., None] + np.arange(-1, 2), 0, len(problem.active))


def _sides(decoded: _Decoded, places: Integers) -> Iterator[_Decoded]:
    for side in range(3):
        yield _Decoded._make(part[:, places[..., side]] for part in decoded)


def _affordable(problem: Problem, twin: Twin) -> int:
    """How many errors can be decoded within the budget."""
    return _STEPS // (twin.steps + len(syndrome_steps(code_of(problem))[0]) // 4 + 16 * problem.m)


def predict(problem: Problem, twin: Twin, weights: Reals) -> Prediction:
    """Two errors come from each of many equal slices of a distribution of weights.

    The differences within the pairs give the standard error.
    """
    generator = np.random.default_rng(REPORT_SEED)
    count = int(np.clip(_affordable(problem, twin) // 3, _FEWEST_SAMPLES, _MOST_SAMPLES)) // 2 * 2
    w = np.pad(weights, (0, len(problem.active) + 2 - len(weights)))
    # A tenth is spread evenly, for the case that only errors of little amplitude decode.
    chances, has_amplitude = np.abs(w) * (np.abs(w) + np.abs(np.roll(w, -1))), w * w > 0
    chances = 0.9 * chances / chances.sum() + 0.1 * has_amplitude / has_amplitude.sum()
    levels = (np.arange(count) // 2 + generator.random(count)) / (count // 2)
    k = np.searchsorted(np.cumsum(chances), levels * np.cumsum(chances)[-1])
    decoded = _decode(problem, twin, _triples(problem, k), generator, "predicting the score")
    lighter, own, heavier = _sides(decoded, np.arange(3))
    gains = sum(
        np.where(other > k, 2, 1) * values * w[other]
        for other, values in _terms(problem, k, lighter, own, heavier)
    ) * (w[k] / chances[k])
    masses = w[k] ** 2 / chances[k]
    kept = masses * own.is_same
    share = max(float(kept.sum() / masses.sum()), LEAST_SHARE)
    if share == LEAST_SHARE or kept.sum() < 10 * kept.max():
        return Prediction(None, 0.0, share, "sampled")
    gain = float(np.sum(gains) / kept.sum())
    residuals = gains - gain * kept
    error = float(np.linalg.norm(residuals[::2] - residuals[1::2]) / kept.sum())
    return Prediction(base_score(problem) + gain, error, share, "sampled")


def _range(problem: Problem, twin: Twin, generator: np.random.Generator) -> tuple[int, int]:
    """Roughly the last weight at which all errors decode, and the first at which none does."""
    low, high = 0, len(problem.active)
    for _ in range(3):
        k = spread(low, high, 16)
        decoded = _decode(
            problem, twin, np.tile(k, (16, 1)), generator, "finding the decoder's reach"
        )
        shares = decoded.is_same.mean(axis=0)
        low = int(k[max(int(np.argmin(np.append(shares, 0) == 1)) - 1, 0)])
        high = int(k[min(int(np.argmax(np.append(shares, 0) == 0)), len(k) - 1)])
    margin = (high - low) // 4 + 2
    return max(low - margin, 0), min(high + margin, len(problem.active))


def survey(problem: Problem, twin: Twin) -> Survey:
    """Samples at some weights, the *knots*, and straight lines between them."""
    generator = np.random.default_rng(FIT_SEED)
    low, high = _range(problem, twin, generator)
    knots = np.union1d(spread(0, low, _KNOTS // 4), spread(low, high, _KNOTS))
    lengths, places = np.unique(_triples(problem, knots), return_inverse=True)
    chains = int(np.clip(_affordable(problem, twin) // len(lengths), _FEWEST_CHAINS, _MOST_CHAINS))
    decoded = _decode(
        problem, twin, np.tile(lengths, (chains, 1)), generator, "fitting the weights"
    )
    lighter, own, heavier = _sides(decoded, places.reshape(-1, 3))
    gains = np.zeros((_BANDS, len(knots)))
    for other, values in _terms(problem, knots, lighter, own, heavier):
        gains += [np.mean(values * (other == knots + j), axis=0) for j in range(_BANDS)]
    shares = own.is_same.mean(axis=0)
    # Cycles give rare and large terms. Unless neighbours are pooled, a fit chases their noise.
    nearness = np.exp(-0.5 * ((knots[:, None] - knots) / (0.2 * knots + 0.1)) ** 2)
    cycles = np.arange(_BANDS) != 1
    gains[cycles] = gains[cycles] @ nearness / np.maximum(shares @ nearness, 1 / chains) * shares
    k = np.arange(high + 1)
    # Band 1 grows as √k from the start, which no straight line follows.
    scale = np.ones((_BANDS, high + 1))
    scale[1] = np.sqrt((k + 1) * np.maximum(len(problem.active) - k, 1))
    lines = np.array([np.interp(k, knots, row) for row in gains / scale[:, knots]]) * scale
    return Survey(base_score(problem), lines, np.interp(k, knots, shares), knots, chains)
