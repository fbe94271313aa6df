"""Matrix product states in the form that Aer takes and gives, to and from their basis terms.

Each place on the line has two matrices, one for each value of its qubit, and between two neighbours
stand the Schmidt coefficients of that cut, the *bond*. A term's amplitude is the product of all.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qiskit_dqi.simulation.outcome import Reals
from qiskit_dqi.simulation.sparse_state import Amplitudes

# Aer's own decompositions drop a smaller probability.
_NEGLIGIBLE = 1e-16


class Terms(NamedTuple):
    """Distinct basis states, one a row, and their amplitudes."""

    bits: NDArray[np.uint8]
    amplitudes: Amplitudes


class ProductState(NamedTuple):
    """A state of norm 1."""

    matrices: list[tuple[Amplitudes, ...]]
    bonds: list[Reals]

    @classmethod
    def from_terms(cls, terms: Terms) -> ProductState:
        """The terms, normalised. One qubit at a time is split off by a decomposition."""
        matrices, bonds = [], [np.ones(1)]
        # A spare column, so that the last qubit too has something after it.
        tails = np.pad(terms.bits, ((0, 0), (0, 1)))
        rest = terms.amplitudes[None] / np.linalg.norm(terms.amplitudes)
        for _ in range(terms.bits.shape[1]):
            heads = tails[:, 0]
            tails, columns = np.unique(tails[:, 1:], axis=0, return_inverse=True)
            table = np.zeros((2, len(rest), len(tails)), dtype=np.complex128)
            table[heads, :, columns.ravel()] = rest.T
            left, bond, right = np.linalg.svd(table.reshape(-1, len(tails)), full_matrices=False)
            kept = bond**2 > _NEGLIGIBLE
            pair = left[:, kept].reshape(2, len(rest), -1) / bonds[-1][:, None]
            # Aer crashes on a strided array.
            matrices.append(tuple(np.ascontiguousarray(pair)))
            bonds.append(bond[kept])
            rest = bond[kept, None] * right[kept]
        matrices[-1] = tuple(matrix * rest for matrix in matrices[-1])
        return cls(matrices, bonds[1:-1])

    @property
    def bond_dimension(self) -> int:
        return max(map(len, self.bonds), default=1)

    def _factors(self) -> Iterator[list[Amplitudes]]:
        """Each place's matrices, times the bond after them."""
        for pair, bond in zip(self.matrices, [*self.bonds, np.ones(1)], strict=True):
            yield [matrix * bond for matrix in pair]

    def terms(self, most: int) -> tuple[Terms, float]:
        """At most so many of the larger terms, and the probability of all the others."""
        bits, rows = np.zeros((1, 0), dtype=np.uint8), np.ones((1, 1), dtype=np.complex128)
        left_out = 0.0
        for pair in self._factors():
            bits = np.block([[bits, np.full((len(bits), 1), value, np.uint8)] for value in (0, 1)])
            rows = np.vstack([rows @ matrix for matrix in pair])
            # The squared norm of a row is the probability of its bits.
            chances = (np.abs(rows) ** 2).sum(axis=1)
            order = np.argsort(-chances)
            count = min(most, np.count_nonzero(chances > _NEGLIGIBLE))
            left_out += float(chances[order[count:]].sum())
            kept = np.sort(order[:count])
            bits, rows = bits[kept], rows[kept]
        return Terms(bits, rows[:, 0]), left_out

    def weight(self, free: Collection[int]) -> float:
        """The squared norm of the terms that are zero outside the places ``free``."""
        overlap = np.ones((1, 1))
        for place, pair in enumerate(self._factors()):
            matrices = pair if place in free else pair[:1]
            overlap = np.sum([matrix.conj().T @ overlap @ matrix for matrix in matrices], axis=0)
        return float(overlap.real.item())
