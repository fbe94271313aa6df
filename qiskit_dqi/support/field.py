"""Classical arithmetic in F_p.

galois does all of this, but takes seconds to import. It stays the independent reference of
``verify`` and the tests.
"""

from __future__ import annotations

from functools import cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from qiskit_dqi.support.errors import DQIError, whole_number

Integers = NDArray[np.int64]

# Tables over one field element must fit in memory, and sums of products in 64 bits.
MAX_PRIME = 2**21


def bit_width(size: int) -> int:
    """Bits that hold each of 0 … size−1: ⌈log₂ size⌉."""
    return (size - 1).bit_length()


def prime_factors(number: int) -> list[int]:
    """Prime factors in rising order, with repeats."""
    factors = []
    divisor = 2
    while divisor * divisor <= number:
        while number % divisor == 0:
            factors.append(divisor)
            number //= divisor
        divisor += 1
    return [*factors, number] if number > 1 else factors


def check_prime(p: object) -> int:
    """Return ``p`` as an int, or say why it is not a supported prime."""
    number = whole_number("p", p, 2, MAX_PRIME)
    smallest = prime_factors(number)[0]
    if smallest != number:
        raise DQIError(f"p = {number} is not prime: it is divisible by {smallest}")
    return number


@cache
def primitive_root(p: int) -> int:
    """The smallest generator γ of the non-zero elements of F_p."""
    cofactors = {(p - 1) // factor for factor in prime_factors(p - 1)}
    return next(g for g in range(1, p) if all(pow(g, e, p) != 1 for e in cofactors))


def powers(base: int, count: int, p: int) -> Integers:
    """base⁰ … base^(count−1) mod p."""
    result = np.ones(1, dtype=np.int64)
    while len(result) < count:
        result = np.concatenate([result, result * pow(base, len(result), p) % p])
    return result[:count]


def row_reduce(matrix: ArrayLike, p: int) -> tuple[Integers, list[int]]:
    """The non-zero rows of the reduced row echelon form, and their pivot columns."""
    rows = np.array(matrix, dtype=np.int64) % p
    pivots: list[int] = []
    for column in range(rows.shape[1]):
        top = len(pivots)
        candidates = np.flatnonzero(rows[top:, column])
        if not len(candidates):
            continue
        rows[[top, top + candidates[0]]] = rows[[top + candidates[0], top]]
        rows[top] = rows[top] * pow(int(rows[top, column]), -1, p) % p
        others = np.flatnonzero(rows[:, column])
        others = others[others != top]
        rows[others] = (rows[others] - np.outer(rows[others, column], rows[top])) % p
        pivots.append(column)
    return rows[: len(pivots)], pivots
