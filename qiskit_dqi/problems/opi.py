"""Optimal Polynomial Intersection."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np

from qiskit_dqi.problems.base import DualDistance, Problem, count_constraints
from qiskit_dqi.problems.checks import (
    MAX_ENTRIES,
    as_list,
    check_shape,
    clean_sets,
    read_only,
    seeded,
)
from qiskit_dqi.support.errors import DQIError, TooLargeError, whole_number
from qiskit_dqi.support.field import Integers, check_prime

_MAX_EVALUATION = 2**32


def default_n(p: int) -> int:
    """The number of coefficients in the paper's regime."""
    return p // 10 + 1


class OPI(Problem):
    """Find the polynomial X of degree below n that puts X(z) in its set for the most z.

    A solution is the list of coefficients, the constant first. Row z − 1 of the matrix is
    z⁰ … z^(n−1), so there are m = p − 1 constraints and the dual distance is n + 1.

    Args:
        p: A prime.
        n: The number of coefficients, in 1 … p − 1.
        sets: The p − 1 subsets of F_p; ``sets[z - 1]`` belongs to the point z. They may differ in
            size, and be empty or full.
    """

    def __init__(self, p: int, n: int, sets: Iterable[Iterable[int]]) -> None:
        p = check_prime(p)
        n = whole_number("n", n, 1, p - 1)
        given = as_list("sets", sets)
        if len(given) != p - 1:
            raise DQIError(
                f"OPI with p = {p} needs {p - 1} sets, one for each z = 1 … {p - 1}, "
                f"not {len(given)}"
            )
        super().__init__(p, n, clean_sets(given, p, "the set for z ="))

    @classmethod
    def random(
        cls, p: int, n: int | None = None, *, seed: int | None = None, set_size: int | None = None
    ) -> OPI:
        """An instance whose sets are drawn uniformly and independently.

        Args:
            p: A prime. The sets may hold 2²⁴ values in all: p ≤ 5791 at the default size.
            n: The number of coefficients; ⌊p/10⌋ + 1 by default.
            seed: Makes the draw repeatable.
            set_size: The size of every set; ⌊p/2⌋ by default.
        """
        p = check_prime(p)
        n = default_n(p) if n is None else whole_number("n", n, 1, p - 1)
        size = p // 2 if set_size is None else whole_number("set_size", set_size, 0, p)
        if (p - 1) * size > MAX_ENTRIES:
            raise TooLargeError(
                f"random sets for p = {p} would hold {(p - 1) * size:,} values, past the limit of "
                f"{MAX_ENTRIES:,}; to count gates at this size, use OPI.template"
            )
        generator = seeded(seed)
        # Drawing from one pool shares the int objects, which would otherwise be most of the memory.
        pool = np.arange(p).astype(object)
        draws = (np.sort(generator.choice(p, size, replace=False)) for _ in range(p - 1))
        return cls(p, n, [pool[draw].tolist() for draw in draws])

    @classmethod
    def template(cls, p: int, n: int | None = None) -> OPI:
        """A stand-in for counting gates, in O(p) memory: every set is 0 … ⌊p/2⌋ − 1.

        Args:
            p: A prime.
            n: The number of coefficients; ⌊p/10⌋ + 1 by default.
        """
        p = check_prime(p)
        return cls(p, default_n(p) if n is None else n, [range(p // 2)] * (p - 1))

    @cached_property
    def matrix(self) -> Integers:
        """The read-only Vandermonde matrix B, built on first use."""
        check_shape(self.m, self.n)
        points = np.arange(1, self.p)
        matrix = np.ones((self.m, self.n), dtype=np.int64)
        for power in range(1, self.n):
            matrix[:, power] = matrix[:, power - 1] * points % self.p
        return read_only(matrix)

    @cached_property
    def dual_distance(self) -> DualDistance:
        """Exactly n + 1, as ker Bᵀ is a Reed–Solomon code."""
        return DualDistance(self.n + 1, True, f"n = {self.n} gives d = {self.n + 1}")

    def describe(self) -> str:
        """One short line that names the problem and its size."""
        return f"OPI, p = {self.p}, n = {self.n}, {count_constraints(self.m)}"

    def to_dict(self) -> dict[str, Any]:
        """The problem as plain JSON data in the format ``qiskit-dqi/1``."""
        return self._as_dict("opi", n=self.n)

    def _format(self, x: list[int]) -> str:
        terms = [str(x[0])] if x[0] else []
        for power, coefficient in enumerate(x[1:], 1):
            if coefficient:
                factor = "" if coefficient == 1 else coefficient
                terms.append(f"{factor}z" if power == 1 else f"{factor}z^{power}")
        return " + ".join(terms) or "0"

    def _evaluate(self, batch: Integers) -> Integers:
        if self.m * self.n <= MAX_ENTRIES:
            return super()._evaluate(batch)
        if self.m * self.n > _MAX_EVALUATION:
            raise TooLargeError(
                f"scoring a polynomial takes m·n = {self.m * self.n:,} products, past the limit "
                f"of {_MAX_EVALUATION:,}; use a smaller p or n"
            )
        # Horner's rule needs no matrix.
        points = np.arange(1, self.p)
        values = np.zeros((len(batch), self.m), dtype=np.int64)
        for coefficients in batch.T[::-1]:
            values = (values * points + coefficients[:, None]) % self.p
        return values

    def _same_matrix(self, other: Problem) -> bool:
        return (self.p, self.n) == (other.p, other.n)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.p, self.n, self.sets)
