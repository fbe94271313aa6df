"""Matrices over F_2, and short lists of CNOTs for them.

A linear map is a matrix of zeros and ones whose row i is the image of bit i: it takes the row
vector x to ``x @ matrix % 2``. A list of CNOTs is an array with a row (control, target) for each.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import permutations

import numpy as np
from numpy.typing import ArrayLike, NDArray

from qiskit_dqi.support.field import Integers, PrimeField

Cnots = NDArray[np.int16]


def to_bits(values: ArrayLike, width: int) -> Integers:
    """The bits of integers, lowest first, along a new last axis."""
    return np.asarray(values, dtype=np.int64)[..., None] >> np.arange(width) & 1


def from_bits(bits: Integers) -> Integers:
    return bits @ (1 << np.arange(bits.shape[-1]))


def solve(matrix: Integers, right: Integers) -> Integers:
    """A solution x of ``matrix @ x % 2 == right``."""
    unknowns = matrix.shape[1]
    rows, pivots = PrimeField(2).row_reduce(np.hstack([matrix, right]))
    if max(pivots) >= unknowns:
        raise ValueError("the equations have no solution")
    solution = np.zeros((unknowns, right.shape[1]), dtype=np.int64)
    solution[pivots] = rows[:, unknowns:]
    return solution


def inverse(matrix: Integers) -> Integers:
    return solve(matrix, np.eye(len(matrix), dtype=np.int64))


def as_cnots(pairs: ArrayLike) -> Cnots:
    return np.array(pairs, dtype=np.int16).reshape(-1, 2)


def _clear(lines: list[int], pivot: int) -> Iterator[tuple[int, int]]:
    """Add lines to each other until only line ``pivot`` has that bit. Yields (added, changed)."""

    def growth(pair: tuple[int, int]) -> int:
        wrong = lines[pair[1]] ^ 1 << pair[1]
        return (wrong ^ lines[pair[0]]).bit_count() - wrong.bit_count()

    while (holders := [i for i, line in enumerate(lines) if line >> pivot & 1]) != [pivot]:
        if pivot in holders:
            pairs = [pair for pair in permutations(holders, 2) if pair[1] != pivot]
        else:
            pairs = [(holder, pivot) for holder in holders]
        added, changed = min(pairs, key=growth)
        lines[changed] ^= lines[added]
        yield added, changed


def _transposed(lines: list[int]) -> list[int]:
    return from_bits(to_bits(lines, len(lines)).T).tolist()


def in_place_cnots(matrix: Integers) -> Cnots:
    """CNOTs that apply an invertible matrix to one register.

    This is Gaussian elimination on rows and columns. It takes the sparsest pivot first, and clears
    each entry with whichever line leaves the matrix nearest to the identity.
    """
    rows, columns = from_bits(matrix).tolist(), from_bits(matrix.T).tolist()
    first: list[tuple[int, int]] = []
    last: list[tuple[int, int]] = []
    remaining = list(range(len(rows)))
    while remaining:
        pivot = min(
            remaining,
            key=lambda i: (rows[i] ^ 1 << i).bit_count() + (columns[i] ^ 1 << i).bit_count(),
        )
        remaining.remove(pivot)
        first += [(changed, added) for added, changed in _clear(rows, pivot)]
        columns = _transposed(rows)
        last += _clear(columns, pivot)
        rows = _transposed(columns)
    return as_cnots(first + last[::-1])


def adding_cnots(matrices: Integers) -> list[Cnots]:
    """For each matrix, CNOTs that add a source's image to a target, whose qubits come second.

    A one in the matrix takes one CNOT. Adding one row to another, or one column, takes two, inside
    a register before and after the rest. That is done for as long as it removes more than two ones.
    """
    count, height, width = matrices.shape
    size = height + width
    # With rows and columns side by side, one product compares every pair of like lines.
    lines = np.zeros((count, size, size), dtype=np.float32)
    lines[:, :height, height:], lines[:, height:, :height] = matrices, matrices.transpose(0, 2, 1)
    outer: list[list[tuple[int, int]]] = [[] for _ in range(count)]
    active = np.arange(count)
    while len(active):
        shared = (current := lines[active]) @ current
        gains = 2 * shared - shared.diagonal(axis1=1, axis2=2)[:, None, :]
        gains = (gains * (1 - np.eye(size, dtype=np.float32))).reshape(len(active), -1)
        pays = gains.max(axis=1) > 2
        active, (changed, added) = active[pays], np.divmod(gains.argmax(axis=1)[pays], size)
        sums = np.abs(lines[active, changed] - lines[active, added])
        lines[active, changed] = lines[active, :, changed] = sums
        for index, i, j in np.transpose([active, changed, added]).tolist():
            outer[index].append((i, j) if i < height else (j, i))
    return [
        np.vstack([ends, as_cnots(np.argwhere(rest[:height])), ends[::-1]])
        for ends, rest in zip(map(as_cnots, outer), lines, strict=True)
    ]
