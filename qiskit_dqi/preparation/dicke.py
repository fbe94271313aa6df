"""The mask with optimal weights: a superposition of Dicke states."""

from __future__ import annotations

import math

import numpy as np

from qiskit_dqi.blocks import Block, Builder, Shapes, Wires, frozen
from qiskit_dqi.support.errors import TooLargeError
from qiskit_dqi.transforms.uniform import rotate_zero

# Every rotation of a Dicke state has its own angle, so none can be counted in bulk.
MAX_DICKE_ROTATIONS = 500_000


@frozen
class DickeMask(Block):
    """From zero: Σ weights[k]·D(size, k), for non-negative weights, in O(size·ℓ) gates.

    The weight is prepared in unary. Each qubit in turn then keeps the first of the ones or passes
    it to the end of their run (Bärtschi and Eidenbenz, arXiv:1904.07358).
    """

    size: int
    weights: tuple[float, ...]

    def __post_init__(self) -> None:
        rotations = self.size * (len(self.weights) - 1)
        if rotations > MAX_DICKE_ROTATIONS:
            raise TooLargeError(
                f"Dicke states with m·ℓ = {rotations:,} are past the limit of "
                f"{MAX_DICKE_ROTATIONS:,}; use weights='binomial'"
            )

    def registers(self) -> Shapes:
        return {"mask": (self.size,)}

    def build(self, c: Builder, mask: Wires) -> None:
        ell = len(self.weights) - 1
        at_least = np.cumsum(np.square(self.weights)[::-1])[::-1]
        for k in range(ell):
            if at_least[k + 1]:
                rotate_zero(c, at_least[k + 1] / at_least[k], mask[k], mask[k - 1] if k else None)
        for position, first in enumerate(mask[:-1]):
            remaining = self.size - position
            for ones in range(1, min(ell, remaining - 1) + 1):
                end = mask[position + ones]
                if ones < ell:
                    c.cx(end, first)
                if ones == 1:
                    rotate_zero(c, 1 - 1 / remaining, end, first)
                else:
                    angle = math.asin(math.sqrt(ones / remaining))
                    c.ry(angle, end)
                    c.ccx(first, mask[position + ones - 1], end)
                    c.ry(-angle, end)
                c.cx(end, first)
