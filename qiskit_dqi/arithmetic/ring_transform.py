"""The Fourier transform of Schönhage and Strassen, which needs no root of unity in F_p.

In the ring F_p[x]/(x^M + 1), x is a root of unity of order 2M. Multiplying by its powers only
relabels coefficients and flips signs, so the transform is made of butterflies alone.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from qiskit_dqi.arithmetic.modular import Butterfly, FieldBlock
from qiskit_dqi.blocks import Builder, Shapes, Wires, frozen
from qiskit_dqi.blocks.wires import pick
from qiskit_dqi.support.field import Integers


@frozen
class RingTransform(FieldBlock):
    """Evaluates a polynomial in y, of ``count`` ring elements, at the roots of y^count + 1.

    ``count`` is a power of two that divides the ring's ``degree``. Nothing is moved afterwards:
    :meth:`layout` says where the coefficients of the values are.
    """

    count: int
    degree: int

    def registers(self) -> Shapes:
        return {"values": (self.count * self.degree, self.b)}

    def _levels(self) -> Iterator[tuple[Integers, Integers, Integers]]:
        degree = self.degree
        places = np.arange(self.count * degree).reshape(1, self.count, degree)
        # Group g is reduced modulo y^len − x^exponents[g].
        exponents = np.array([degree])
        while places.shape[1] > 1:
            lower, upper = np.split(places, 2, axis=1)
            exponents = exponents // 2
            origins = (np.arange(degree) - exponents[:, None])[:, None, :]
            upper = np.take_along_axis(upper, origins % degree, axis=2)
            # A butterfly leaves the difference first; a wrapped coefficient changes sign.
            wrapped = origins < 0
            halves = np.where(wrapped, lower, upper), np.where(wrapped, upper, lower)
            places = np.stack(halves, axis=1).reshape(-1, *lower.shape[1:])
            exponents = np.stack([exponents, exponents + degree], axis=1).ravel()
            yield lower, upper, places

    def layout(self) -> Integers:
        """The place of coefficient i of value j, at ``[j, i]``."""
        for _, _, places in self._levels():
            final = places
        return final.reshape(self.count, self.degree)

    def build(self, c: Builder, values: Wires) -> None:
        for lower, upper, _ in self._levels():
            c.call(Butterfly(self.p), pick(values, lower), pick(values, upper))
