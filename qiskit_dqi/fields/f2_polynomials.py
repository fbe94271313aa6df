"""Polynomials over F_2, where a product of coefficients is one Toffoli gate."""

from __future__ import annotations

from qiskit_dqi.blocks import Block, Builder, Shapes, Wires, frozen
from qiskit_dqi.blocks.wires import join, windows


@frozen
class AddBinaryProduct(Block):
    """``target += left·right``."""

    left_size: int
    right_size: int

    def registers(self) -> Shapes:
        length = self.left_size + self.right_size - 1
        return {"left": (self.left_size,), "right": (self.right_size,), "target": (length,)}

    def build(self, c: Builder, left: Wires, right: Wires, target: Wires) -> None:
        c.ccx(left[:, None], right, windows(target, len(right)))


def _divide(c: Builder, denominator: Wires, series: Wires) -> None:
    """Long division in place, by a ``denominator`` whose first coefficient is 1."""
    for done in range(1, len(series)):
        taps = denominator[1 : len(series) - done + 1]
        c.ccx(series[done - 1], taps, series[done : done + len(taps)])


@frozen
class AddBinaryReciprocal(Block):
    """``target += 1/series`` modulo x^size, for series(0) = 1."""

    size: int

    def registers(self) -> Shapes:
        return dict.fromkeys(["series", "target"], (self.size,))

    def build(self, c: Builder, series: Wires, target: Wires) -> None:
        with c.compute() as divided:
            quotient = c.work(self.size)
            c.x(quotient[0])
            _divide(c, series, quotient)
        c.cx(quotient, target)
        divided.undo()


@frozen
class AddBinaryQuotient(Block):
    """``target +=`` the ``size`` leading terms of ``numerator/denominator``."""

    numerator_size: int
    denominator_size: int
    size: int

    def registers(self) -> Shapes:
        sizes = (self.numerator_size,), (self.denominator_size,), (self.size,)
        return dict(zip(["numerator", "denominator", "target"], sizes, strict=True))

    def build(self, c: Builder, numerator: Wires, denominator: Wires, target: Wires) -> None:
        with c.compute() as divided:
            leading = numerator[::-1][: self.size]
            quotient = join(leading, c.work(self.size - len(leading)))
            _divide(c, denominator[::-1], quotient)
        c.cx(quotient, target[::-1])
        divided.undo()
