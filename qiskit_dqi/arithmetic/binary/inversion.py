"""Inverses in GF(2^b). Every step fills a fresh register, so that undoing it is free.

Over a subfield, 1/x = adj(x)/N(x). The *adjugate* adj(x) is the product of the other conjugates of
x, and the norm N(x) = x·adj(x) lies in the subfield, where its inverse is cheaper. GF(4096) goes
through GF(64) and GF(8) in 66 Toffoli gates, as in Gu et al. (arXiv:2610.22367). A prime b has no
such subfield, and takes the chain of products of Itoh and Tsujii.
"""

from __future__ import annotations

from functools import cache, reduce
from typing import NamedTuple

import numpy as np

from qiskit_dqi.arithmetic.binary.linear import AddLinear, ApplyLinear, BinaryBlock, squarings
from qiskit_dqi.arithmetic.binary.matrices import from_bits, inverse, solve, to_bits
from qiskit_dqi.arithmetic.binary.products import XorDot, XorProduct, XorScaled
from qiskit_dqi.arithmetic.binary.subfields import conjugates, embedding, spanned, standard_field
from qiskit_dqi.blocks import Block, Builder, Shapes, Wires, frozen
from qiskit_dqi.blocks.fresh import Fresh
from qiskit_dqi.blocks.wires import join, pick
from qiskit_dqi.support.field import BinaryField, Integers

# The block that fills the target at last, and its other registers.
_LastStep = tuple[Block, list[Wires]]


class _Tower(NamedTuple):
    """The linear maps of an inverse over a subfield, in which x has two or three coordinates."""

    coordinates: ApplyLinear
    # The norm of two coordinates, or the adjugate of three, is a linear map of their products in
    # pairs, plus one of themselves.
    from_pairs: ApplyLinear
    from_coordinates: AddLinear
    # From the coordinates that are divided by the norm to the inverse.
    result: ApplyLinear


def _degree(field: BinaryField) -> int | None:
    """The number of coordinates over the subfield, if one is used."""
    return next((degree for degree in (2, 3) if field.bits % degree == 0), None)


@cache
def _tower(field: BinaryField, degree: int) -> _Tower:
    bits = field.bits // degree

    def adjugate(values: Integers) -> Integers:
        return reduce(field.multiply, np.moveaxis(conjugates(field, bits, values), -1, 0)[1:])

    def in_subfield(values: Integers) -> Integers:
        basis = to_bits(embedding(field, bits), field.bits)
        return solve(basis.T, to_bits(values.ravel(), field.bits).T).T.reshape(len(values), -1)

    def trace(values: Integers) -> Integers:
        return field.sum(conjugates(field, bits, values))

    vectors = field.powers(0b10, degree)
    if degree == 2:
        # At trace 1, the product of the two coordinates enters the norm with the factor 1.
        vectors[1] = field.multiply(vectors[1], field.inverse(trace(vectors[1])))
    basis = spanned(field, bits, vectors)
    units = from_bits(basis)
    if degree == 2:
        pairs, linear = (
            np.eye(bits, dtype=np.int64),
            in_subfield(field.multiply(units, adjugate(units))),
        )
        result = adjugate(units)
    else:
        first, second = vectors[np.array(np.triu_indices(3, 1))]
        mixed = adjugate(first ^ second) ^ adjugate(first) ^ adjugate(second)
        # The adjugate's coordinates are trace(adj·vectors[i]): a dot product then gives the norm.
        dual = in_subfield(trace(field.multiply(1 << np.arange(field.bits)[:, None], vectors)))
        if bits == 1:
            # Over F_2 the norm is 1, and the adjugate is itself the inverse.
            dual = np.eye(3, dtype=np.int64)
        pairs = spanned(field, bits, mixed) @ dual % 2
        linear, result = to_bits(adjugate(units), field.bits) @ dual % 2, from_bits(inverse(dual))
    return _Tower(
        ApplyLinear.of(from_bits(inverse(basis))),
        ApplyLinear.of(from_bits(pairs)),
        AddLinear.of(from_bits(linear), len(pairs)),
        ApplyLinear.of(result),
    )


@frozen
class _Quadratic(BinaryBlock):
    """Onto zero: the norm of two coordinates, or the adjugate of three."""

    degree: int

    def registers(self) -> Shapes:
        return {"value": (self.b,), "target": (self.b if self.degree == 3 else self.b // 2,)}

    def build(self, c: Builder, value: Wires, target: Wires) -> None:
        tower, parts = _tower(self.field, self.degree), value.reshape(self.degree, -1)
        first, second = (pick(parts, side) for side in np.triu_indices(self.degree, 1))
        if self.b == 3:
            c.ccx(first[:, 0], second[:, 0], target)
        else:
            product = XorProduct(standard_field(parts.shape[1]))
            c.call(product, first, second, target.reshape(first.shape))
        c.call(tower.from_pairs, target)
        c.call(tower.from_coordinates, value, target)


@frozen
class _DivideByNorm(BinaryBlock):
    degree: int

    def registers(self) -> Shapes:
        bits = self.b // self.degree
        return {"factor": (bits,), "coordinates": (self.degree, bits), "target": (self.b,)}

    def build(self, c: Builder, factor: Wires, coordinates: Wires, target: Wires) -> None:
        scaled = XorScaled(standard_field(len(factor)), self.degree)
        c.call(scaled, factor, coordinates, target.reshape(coordinates.shape))
        c.call(_tower(self.field, self.degree).result, target)


def _by_norm(c: Builder, field: BinaryField, degree: int, value: Wires) -> _LastStep:
    parts, quadratic = value.reshape(degree, -1), Fresh(_Quadratic(field, degree))
    if field.bits == 2:
        return AddLinear.of(_tower(field, degree).result.images, 2), [value]
    if field.bits == 3:
        return quadratic, [value]
    subfield, norm = standard_field(parts.shape[1]), c.work(parts.shape[1])
    if degree == 2:
        c.call(quadratic, value, norm)
    else:
        adjugate = c.work(*parts.shape)
        c.call(quadratic, value, adjugate.reshape(-1))
        c.call(Fresh(XorDot(subfield, 3)), parts, adjugate, norm)
        parts = adjugate
    return Fresh(_DivideByNorm(field, degree)), [invert(c, subfield, norm), parts]


def _by_chain(c: Builder, field: BinaryField, square: Wires) -> _LastStep:
    """1/x is y^(2^(b−1) − 1) for y = x². A product doubles an exponent's ones, or adds one."""
    b, product = field.bits, Fresh(XorProduct(field))
    shifts, ones = [], 1
    for digit in f"{b - 1:b}"[1:]:
        shifts += [ones, 0] if digit == "1" else [ones]
        ones = 2 * ones + int(digit)
    power, shifted = square, c.work(b)
    for index, shift in enumerate(shifts, start=1):
        copy, operands = AddLinear.of(squarings(field, shift or 1), b), [shifted, power]
        c.call(copy, power, shifted)
        if not shift:
            operands[1] = square
        if index < len(shifts):
            previous, power = power, c.work(b)
            c.call(product, *operands, power)
            c.call(copy, previous, shifted)
    return product, operands


def _recoding(field: BinaryField) -> Block:
    """The linear map that is applied to the value while its inverse is computed."""
    degree = _degree(field)
    return _tower(field, degree).coordinates if degree else ApplyLinear.of(squarings(field))


def _all_but_last(c: Builder, field: BinaryField, value: Wires) -> _LastStep:
    c.call(_recoding(field), value)
    degree = _degree(field)
    return _by_norm(c, field, degree, value) if degree else _by_chain(c, field, value)


def invert(c: Builder, field: BinaryField, value: Wires) -> Wires:
    """Inside a computation, whose undoing takes no Toffoli gate: 1/value, and zero for zero."""
    target = c.work(field.bits)
    last, operands = _all_but_last(c, field, value)
    c.call(last, *operands, target)
    c.call(_recoding(field), value, inverse=True)
    return target


@frozen
class Invert(BinaryBlock):
    """1/``value`` onto ``target``, which is at zero, and zero for zero.

    Erasing the target has to compute the work qubits again, and only the last step is free.
    """

    def registers(self) -> Shapes:
        return {"value": (self.b,), "target": (self.b,)}

    def build(self, c: Builder, value: Wires, target: Wires) -> None:
        with c.compute() as prepared:
            last, operands = _all_but_last(c, self.field, value)
        c.call(last, *operands, target)
        prepared.undo()


@frozen
class _InvertWithNorms(BinaryBlock):
    """Each register is an element and then its norms, level by level. Only x is there at first."""

    def _inner(self) -> _InvertWithNorms | None:
        halves = self.b % 2 == 0 and self.b > 2
        return _InvertWithNorms(standard_field(self.b // 2)) if halves else None

    def registers(self) -> Shapes:
        inner = self._inner()
        return dict.fromkeys(["value", "target"], (self.b + (inner.width // 2 if inner else 0),))

    def build(self, c: Builder, value: Wires, target: Wires) -> None:
        field, b, inner = self.field, self.b, self._inner()
        if inner is None:
            c.call(Invert(field), value, target)
            return
        norms, reciprocals, parts = value[b:], target[b:], value[:b].reshape(2, -1)
        c.call(_recoding(field), value[:b])
        c.call(Fresh(_Quadratic(field, 2)), value[:b], norms[: inner.b])
        c.call(inner, norms, reciprocals)
        c.call(Fresh(_DivideByNorm(field, 2)), reciprocals[: inner.b], parts, target[:b])
        c.call(_recoding(field), value[:b], inverse=True)


@frozen
class InvertInPlace(BinaryBlock):
    """``value ← 1/value``, and zero stays zero.

    The norm of 1/x is the inverse of that of x. So once both elements stand there with all their
    norms, running the same steps backwards with the sides exchanged erases x, for free.
    """

    def registers(self) -> Shapes:
        return {"value": (self.b,)}

    def build(self, c: Builder, value: Wires) -> None:
        both = _InvertWithNorms(self.field)
        first, second = join(value, c.work(both.width // 2 - self.b)), c.work(both.width // 2)
        c.call(both, first, second)
        c.call(both, second, first, inverse=True)
        c.swap(value, second[: self.b])


@frozen
class XorQuotient(BinaryBlock):
    """``target += numerator/denominator``, for one inverse and one product."""

    def registers(self) -> Shapes:
        return dict.fromkeys(["numerator", "denominator", "target"], (self.b,))

    def build(self, c: Builder, numerator: Wires, denominator: Wires, target: Wires) -> None:
        with c.compute() as inverted:
            reciprocal = invert(c, self.field, denominator)
        c.call(XorProduct(self.field), numerator, reciprocal, target)
        inverted.undo()
