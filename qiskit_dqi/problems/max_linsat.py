"""Max-LINSAT with any matrix, and its special cases max-XORSAT and MaxCut."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from qiskit_dqi.problems.base import DualDistance, Problem, count_constraints
from qiskit_dqi.problems.checks import as_list, clean_matrix, clean_sets, field_elements
from qiskit_dqi.problems.distance import find_dual_distance
from qiskit_dqi.problems.graphs import incidence_matrix
from qiskit_dqi.support.errors import DQIError
from qiskit_dqi.support.field import Integers, PrimeField, check_prime


class MaxLinSat(Problem):
    """Find the x in F_p^n that puts ``matrix[i]·x`` in ``sets[i]`` for the most i.

    Args:
        p: A prime, 2 included.
        matrix: m rows of n values in 0 … p − 1, with m·n at most 2²⁴. Rows may repeat or be zero,
            and the rank may be below n.
        sets: One subset of F_p for each row.
    """

    _matrix: Integers

    def __init__(self, p: int, matrix: ArrayLike, sets: Iterable[Iterable[int]]) -> None:
        field = PrimeField(check_prime(p))
        rows = clean_matrix(matrix, field)
        given = as_list("sets", sets)
        if len(given) != len(rows):
            raise DQIError(f"the matrix needs one set a row: {len(rows)} in all, not {len(given)}")
        super().__init__(field, rows.shape[1], clean_sets(given, field, "set"))
        vars(self)["_matrix"] = rows

    @classmethod
    def xorsat(cls, matrix: ArrayLike, parities: Iterable[int]) -> MaxLinSat:
        """Max-XORSAT: satisfy the most equations ``matrix[i]·x = parities[i]`` modulo 2."""
        rows = clean_matrix(matrix, PrimeField(2))
        if isinstance(parities, np.ndarray) and parities.dtype == bool:
            parities = parities.astype(np.int64)
        bits = field_elements("parities", parities, PrimeField(2))
        if len(bits) != len(rows):
            raise DQIError(
                f"the matrix needs one parity a row: {len(rows)} in all, not {len(bits)}"
            )
        choices = ((0,), (1,))
        return cls(2, rows, [choices[bit] for bit in bits])

    @classmethod
    def maxcut(cls, graph: Any) -> MaxLinSat:
        """MaxCut: one variable a node, and one constraint x_u + x_v = 1 an edge.

        Variables follow ``graph.nodes`` for networkx and ``graph.node_indices()`` for rustworkx,
        isolated nodes included. In an edge list whose nodes are all integers from 0 up, node i is
        variable i; other labels are numbered as they first appear. Parallel edges count
        separately. Weights other than 1, self-loops and directed graphs are refused.

        Args:
            graph: A networkx or rustworkx graph, or a list of edges (u, v) or (u, v, weight).
        """
        matrix = incidence_matrix(graph)
        return cls(2, matrix, [(1,)] * len(matrix))

    @property
    def matrix(self) -> Integers:
        """The read-only m × n matrix B."""
        return self._matrix

    @cached_property
    def dual_distance(self) -> DualDistance:
        """The distance of ker Bᵀ, or the lower bound that a second or two of search proves."""
        return find_dual_distance(self.matrix, self.p)

    def describe(self) -> str:
        """One short line that names the problem and its size."""
        name = "max-XORSAT" if self.p == 2 else "max-LINSAT"
        return f"{name}, p = {self.p}, n = {self.n}, {count_constraints(self.m)}"

    def to_dict(self) -> dict[str, Any]:
        """The problem as plain JSON data in the format ``qiskit-dqi/1``."""
        return self._as_dict("max-linsat", matrix=self.matrix.tolist())

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.p, self.matrix, self.sets)
