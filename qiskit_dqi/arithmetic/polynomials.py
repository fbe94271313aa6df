"""Products, reciprocals and quotients of polynomials over F_p, lowest coefficient first."""

from __future__ import annotations

from functools import cache

from qiskit_dqi.arithmetic.inversion import AddQuotient, DivideVector
from qiskit_dqi.arithmetic.products import AddDot, centre
from qiskit_dqi.arithmetic.toeplitz import Multiplier, ProductBlock, round_size
from qiskit_dqi.blocks import Block, Builder, Shapes, Wires, frozen
from qiskit_dqi.blocks.wires import join

# Triangles up to this size are also tried row by row.
_LARGEST_PLAIN_TRIANGLE = 64


def _lower_part(size: int) -> int:
    """Where to split a triangle so that the rows below come in a round number."""
    return size - round_size((size + 1) // 2, up=True)


@cache
def add_truncated_product(multiplier: Multiplier, size: int) -> Block:
    """``target += left·right`` modulo x^size."""
    plain: list[Block] = [_TriangleByHalves(multiplier, size)] if size > 1 else []
    if size <= _LARGEST_PLAIN_TRIANGLE:
        plain.append(_TriangleByRows(multiplier, size))
    fast = multiplier.tries_transforms(size)
    return multiplier.choose(plain, [_TriangleAsSquare(multiplier, size)] if fast else [])


@frozen
class _Triangle(ProductBlock):
    size: int

    def registers(self) -> Shapes:
        return dict.fromkeys(["left", "right", "target"], (self.size, self.b))


@frozen
class _TriangleByRows(_Triangle):
    def build(self, c: Builder, left: Wires, right: Wires, target: Wires) -> None:
        shared = self.size > 2
        with c.compute() as centred:
            if shared:
                centre(c, self.p, join(left, right))
        for row in range(self.size):
            dot = AddDot(self.p, row + 1, self.multiplier.group, 2 * shared)
            c.call(dot, left[row::-1], right[: row + 1], target[row])
        centred.undo()


@frozen
class _TriangleByHalves(_Triangle):
    def build(self, c: Builder, left: Wires, right: Wires, target: Wires) -> None:
        low = _lower_part(self.size)
        for part in (slice(low), slice(low, None)):
            size = len(right[part])
            c.call(
                add_truncated_product(self.multiplier, size), left[:size], right[part], target[part]
            )
        c.call(self.multiplier.toeplitz(self.size - low, low), left[1:], right[:low], target[low:])


@frozen
class _TriangleAsSquare(_Triangle):
    def build(self, c: Builder, left: Wires, right: Wires, target: Wires) -> None:
        matrix = join(c.work(self.size - 1, self.b), left)
        c.call(self.multiplier.toeplitz(self.size, self.size), matrix, right, target)


@cache
def add_polynomial_product(multiplier: Multiplier, left_size: int, right_size: int) -> Block:
    """``target += left·right``, with all left_size + right_size − 1 coefficients."""
    sizes = (multiplier, left_size, right_size)
    length = left_size + right_size - 1
    fast: list[Block] = []
    if multiplier.tries_transforms(length):
        for size in {round_size(length, up=True), 1 << (length - 1).bit_length()}:
            fast.append(_ProductAsConvolution(*sizes, size))
    return multiplier.choose([_ProductInParts(*sizes)], fast)


@frozen
class _Product(ProductBlock):
    left_size: int
    right_size: int

    def registers(self) -> Shapes:
        return {
            "left": (self.left_size, self.b),
            "right": (self.right_size, self.b),
            "target": (self.left_size + self.right_size - 1, self.b),
        }


@frozen
class _ProductInParts(_Product):
    """The rising triangle, the full rows, and the falling triangle."""

    def build(self, c: Builder, left: Wires, right: Wires, target: Wires) -> None:
        short, long = sorted([left, right], key=len)
        size, rows = len(short), len(long) - len(short)
        c.call(add_truncated_product(self.multiplier, size), long[:size], short, target[:size])
        if rows:
            c.call(self.multiplier.toeplitz(rows, size), long[1:], short, target[size : len(long)])
        if size > 1:
            tops = (operand[:-size:-1] for operand in (long, short, target))
            c.call(add_truncated_product(self.multiplier, size - 1), *tops)


@frozen
class _ProductAsConvolution(_Product):
    size: int

    def build(self, c: Builder, *operands: Wires) -> None:
        padded = [join(x, c.work(self.size - len(x), self.b)) for x in operands]
        c.call(self.multiplier.convolution(self.size, -1), *padded)


@frozen
class MultiplySeries(ProductBlock):
    """``series ← series·(1 + x·taps)`` modulo x^size, in place. Its inverse divides."""

    size: int

    def registers(self) -> Shapes:
        return {"taps": (self.size - 1, self.b), "series": (self.size, self.b)}

    def build(self, c: Builder, taps: Wires, series: Wires) -> None:
        if self.size == 1:
            return
        low = _lower_part(self.size)
        high = self.size - low
        c.call(MultiplySeries(self.multiplier, high), taps[: high - 1], series[low:])
        c.call(self.multiplier.toeplitz(high, low), taps, series[:low], series[low:])
        c.call(MultiplySeries(self.multiplier, low), taps[: low - 1], series[:low])


@frozen
class AddSeriesQuotient(ProductBlock):
    """``target += numerator/denominator`` modulo x^len(target), for denominator(0) ≠ 0."""

    numerator_size: int
    denominator_size: int
    size: int

    def registers(self) -> Shapes:
        return {
            "numerator": (self.numerator_size, self.b),
            "denominator": (self.denominator_size, self.b),
            "target": (self.size, self.b),
        }

    def build(self, c: Builder, numerator: Wires, denominator: Wires, target: Wires) -> None:
        p, size = self.p, self.size
        with c.compute() as divided:
            taps = denominator[1:size]
            c.call(DivideVector(p, len(taps)), denominator[0], taps)
            taps = join(taps, c.work(size - 1 - len(taps), self.b))
            series = join(numerator[:size], c.work(max(0, size - len(numerator)), self.b))
            c.call(MultiplySeries(self.multiplier, size), taps, series, inverse=True)
        c.call(AddQuotient(p), series, denominator[0], target)
        divided.undo()


@frozen
class AddReciprocal(ProductBlock):
    """``target += 1/series`` modulo x^size, for series(0) ≠ 0."""

    size: int

    def registers(self) -> Shapes:
        return dict.fromkeys(["series", "target"], (self.size, self.b))

    def build(self, c: Builder, series: Wires, target: Wires) -> None:
        with c.compute() as constant:
            one = c.work(1, self.b)
            c.x(one[0, 0])
        c.call(AddSeriesQuotient(self.multiplier, 1, self.size, self.size), one, series, target)
        constant.undo()


@frozen
class AddRoundedQuotient(ProductBlock):
    """``target +=`` the terms of ``numerator/denominator`` down to x^(−precision).

    The denominator's last coefficient is not zero, and ``target[0]`` belongs to x^(−precision).
    """

    numerator_size: int
    denominator_size: int
    precision: int

    @property
    def size(self) -> int:
        return self.numerator_size - self.denominator_size + 1 + self.precision

    def _series(self) -> AddSeriesQuotient:
        sizes = (self.numerator_size, self.denominator_size, self.size)
        return AddSeriesQuotient(self.multiplier, *sizes)

    def registers(self) -> Shapes:
        return self._series().registers()

    def build(self, c: Builder, *operands: Wires) -> None:
        c.call(self._series(), *(operand[::-1] for operand in operands))
