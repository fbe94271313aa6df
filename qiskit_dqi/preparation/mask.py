"""The mask: which constraints carry an error."""

from __future__ import annotations

import math

import numpy as np

from qiskit_dqi.arithmetic.integers import AddConstantIf, LessThanConstant
from qiskit_dqi.blocks import Block, Builder, Shapes, Wire, Wires, frozen
from qiskit_dqi.support.errors import TooLargeError
from qiskit_dqi.transforms.uniform import rotate_zero

# Every rotation of a Dicke state has its own angle, so none can be counted in bulk.
MAX_DICKE_ROTATIONS = 500_000


@frozen
class ProductMask(Block):
    """From zero: each qubit is one with probability ``rate``, independently."""

    size: int
    rate: float

    def registers(self) -> Shapes:
        return {"mask": (self.size,)}

    def build(self, c: Builder, mask: Wires) -> None:
        rotate_zero(c, self.rate, mask, None)


@frozen
class Trim(Block):
    """``flag ^= 1`` if at most ``ell`` qubits of the mask are set."""

    size: int
    ell: int

    def registers(self) -> Shapes:
        return {"mask": (self.size,), "flag": ()}

    def build(self, c: Builder, mask: Wires, flag: Wire) -> None:
        with c.compute() as counted:
            weight, light = c.work(self.size.bit_length()), c.work()
            for bits in range(1, len(weight) + 1):
                c.call(
                    AddConstantIf(bits, 1), mask[2 ** (bits - 1) - 1 : 2**bits - 1], weight[:bits]
                )
            c.call(LessThanConstant(len(weight), self.ell + 1), weight, light)
        c.cx(light, flag)
        counted.undo()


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
