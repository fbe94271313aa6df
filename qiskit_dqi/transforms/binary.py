"""The two Fourier transforms of GF(2^b): of one element's state, and of a vector's entries."""

from __future__ import annotations

from functools import cache

import numpy as np

from qiskit_dqi.arithmetic.binary.linear import (
    ApplyLinear,
    BinaryBlock,
    XorMultiple,
    multiple_cnots,
    scale,
    unit_elements,
)
from qiskit_dqi.arithmetic.binary.matrices import from_bits, to_bits
from qiskit_dqi.blocks import Builder, Shapes, Wires, frozen
from qiskit_dqi.blocks.wires import join
from qiskit_dqi.support.field import BinaryField, Integers
from qiskit_dqi.transforms.ntt import permute

# Up to this order, one linear map on all the bits is shorter and needs no work qubit.
_LARGEST_DIRECT = 8


@frozen
class TraceFourier(BinaryBlock):
    """|x⟩ → Σ_y (−1)^trace(x·y)·|y⟩/√q, by a linear map and b Hadamard gates."""

    def registers(self) -> Shapes:
        return {"value": (self.b,)}

    def build(self, c: Builder, value: Wires) -> None:
        c.call(ApplyLinear.of(self.field.dual(unit_elements(self.field))), value)
        c.h(value)


@cache
def _levels(field: BinaryField) -> tuple[list[int], list[Integers], Integers]:
    """For each level its unit and its butterflies' factors, and the point of each final slot."""
    evens = np.arange(0, field.order, 2)
    roots = np.zeros(field.order, dtype=np.int64)
    roots[field.multiply(evens, evens ^ 1)] = evens
    units, space = [], np.arange(field.order)
    while len(space) > 1:
        # The least non-zero point is 1 wherever it can be, which spares the scaling.
        units.append(int(space[1]))
        space = field.multiply(space, field.inverse(space[1]))
        space = np.unique(field.multiply(space, space ^ 1))
    factors: list[Integers] = []
    for unit in reversed(units):
        factors.insert(0, roots[space])
        space = field.multiply(unit, factors[0][:, None] ^ np.arange(2)).ravel()
    return units, factors, space


@frozen
class AdditiveTransform(BinaryBlock):
    """``values[j] ← Σ γ^(ij)·values[i]`` in place, in O(q·b³) CNOTs and swaps.

    This evaluates a polynomial f at every point, by the additive FFT of Gao and Mateer (IEEE
    Transactions on Information Theory 56, 2010). With u one of the points, it writes f(u·x) as
    g(x² + x) + x·h(x² + x). As x and x + 1 share x² + x, g and h are needed at half as many points.
    """

    def registers(self) -> Shapes:
        return {"values": (self.field.order - 1, self.b)}

    def build(self, c: Builder, values: Wires) -> None:
        field, q = self.field, self.field.order
        if q <= _LARGEST_DIRECT:
            c.call(self._as_one_map(), values.reshape(-1))
            return
        word = join(values, c.work(1, self.b))
        units, factors, points = _levels(field)
        for level, unit in enumerate(units):
            # The polynomials of a level are interleaved, and are all treated alike.
            coefficients = word.reshape(q >> level, -1, self.b)
            if unit != 1:
                for power, wires in zip(field.powers(unit, q >> level), coefficients, strict=True):
                    c.call(scale(field, power), wires)
            # Divide again and again by powers of x² + x.
            for halving in range(self.b - level - 1):
                quarters = coefficients.reshape(1 << halving, 4, -1)
                c.cx(quarters[:, 3], quarters[:, 2])
                c.cx(quarters[:, 2], quarters[:, 1])
        multiple_cnots(field, np.concatenate(factors).tolist())
        for level in reversed(range(self.b)):
            pairs = word.reshape(q >> level + 1, 2, -1, self.b)
            for factor, (low, high) in zip(factors[level].tolist(), pairs, strict=True):
                c.call(XorMultiple(field, factor), high, low)
            c.cx(pairs[:, 0], pairs[:, 1])
        permute(c, word, np.argsort(points)[[*field.powers(field.generator, q - 1), 0]])
        # f(0) is the sum of all the other values.
        c.cx(values, word[-1])

    def _as_one_map(self) -> ApplyLinear:
        field, indices = self.field, np.arange(self.field.order - 1)
        matrix = field.power(field.generator, np.outer(indices, indices))
        images = field.multiply(matrix[:, None, :], unit_elements(field)[:, None])
        return ApplyLinear.of(from_bits(to_bits(images, self.b).reshape(self.width, self.width)))
