"""Decoding for errors that were measured away in the X basis (Khattar et al., arXiv:2510.10967).

Such a measurement with outcome u leaves the phase (−1)^(u·y). This recomputes each entry of y from
the syndrome, by Forney's formula, only to cancel that phase.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from qiskit_dqi.arithmetic.integers import is_zero
from qiskit_dqi.blocks import Builder, Shapes, Wires, frozen
from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.blocks.wires import join
from qiskit_dqi.decoders.reed_solomon import ReedSolomonDecoder
from qiskit_dqi.fields import FieldGates
from qiskit_dqi.fields.elements import GatesBlock
from qiskit_dqi.fields.polynomials import MultiplySeries
from qiskit_dqi.transforms.ntt import transform

# A slot i, and the values of Λ, −x·Λ′ and Ω at x = γ^(−i).
_Points = Iterator[tuple[int, Wires]]


def _error_at_point(c: Builder, gates: FieldGates, values: Wires) -> Wires:
    """Inside a computation, Forney's formula: Ω/(−x·Λ′) at a root of Λ, and zero elsewhere."""
    locator, slope, evaluator = values
    inverse, quotient = c.work(2, gates.b)
    c.call(gates.inverse(), slope, inverse)
    c.call(gates.product(), evaluator, inverse, quotient)
    error = c.work(gates.b)
    c.and_(is_zero(c, locator), quotient, error)
    return error


@frozen
class _ChienStep(GatesBlock):
    """Multiplies the term of x^j in Λ and in Ω by γ^(−j), which moves x on to the next point."""

    ell: int

    def registers(self) -> Shapes:
        return dict.fromkeys(["taps", "evaluator"], (self.ell, self.b))

    def build(self, c: Builder, taps: Wires, evaluator: Wires) -> None:
        field = self.gates.field
        for j, factor in enumerate(field.power(field.generator, -np.arange(self.ell + 1)).tolist()):
            if j:
                c.call(self.gates.scale(factor), join(taps[j - 1 : j], evaluator[j : j + 1]))


@frozen
class _SumTerms(GatesBlock):
    """From the terms of Λ − 1 and Ω at a point: adds Λ − 1, −x·Λ′ and Ω to ``values``."""

    ell: int

    def registers(self) -> Shapes:
        terms = (self.ell, self.b)
        return {"taps": terms, "evaluator": terms, "values": (3, self.b)}

    def build(self, c: Builder, taps: Wires, evaluator: Wires, values: Wires) -> None:
        gates = self.gates
        weights = -np.arange(1, self.ell + 1) % gates.field.characteristic
        c.call(gates.add(), taps, values[0])
        c.call(gates.add_linear_form(weights), taps, values[1])
        c.call(gates.add(), evaluator, values[2])


def _points_by_scaling(c: Builder, gates: FieldGates, taps: Wires, evaluator: Wires) -> _Points:
    """Chien's search, for fields that scale in place for little. A full round restores all."""
    step, sums = _ChienStep(gates, len(taps)), _SumTerms(gates, len(taps))
    with c.compute() as started:
        values = c.work(3, gates.b)
        c.x(values[0, 0])
    for slot in range(gates.field.order - 1):
        c.call(sums, taps, evaluator, values)
        yield slot, values
        c.call(sums, taps, evaluator, values, inverse=True)
        c.call(step, taps, evaluator)
    started.undo()


def _points_by_sums(c: Builder, gates: FieldGates, taps: Wires, evaluator: Wires) -> _Points:
    """Linear forms of the coefficients, each of which moves a sum from one point to the next."""
    field, ell = gates.field, len(taps)
    # Summing the terms by exponent modulo `fold` serves that many points at once.
    fold = math.gcd(field.order - 1, 4)
    with c.compute() as started:
        sums = c.work(3, fold, gates.b)
        c.x(sums[0, 0, 0])
    exponents, ones = np.arange(ell + 1), np.ones(ell + 1, dtype=np.int64)
    slopes = -exponents % field.characteristic
    polynomials = [(taps, 1, ones), (taps, 1, slopes), (evaluator, 0, ones)]
    stride, previous = (field.order - 1) // fold, np.zeros_like(exponents)
    spread = transform(field.order, fold, int(field.power(field.generator, -stride)), "auto")
    # The last pass moves the sums back to zero.
    for slot in range(stride + 1):
        current = field.power(field.generator, -slot * exponents) * (slot < stride)
        for parts, (coefficients, lowest, weights) in zip(sums, polynomials, strict=True):
            changes = field.multiply(field.subtract(current, previous), weights)[lowest:][:ell]
            for start in range(min(fold, ell)):
                form = gates.add_linear_form(changes[start::fold])
                c.call(form, coefficients[start::fold], parts[(start + lowest) % fold])
        previous = current
        if slot < stride:
            c.call(spread, sums)
            for turn in range(fold):
                yield slot + turn * stride, sums[:, turn]
            c.call(spread, sums, inverse=True)
    started.undo()


def repair_phases(
    c: Builder, decoder: ReedSolomonDecoder, syndrome: Wires, outcomes: dict[int, Wires]
) -> None:
    """Cancel the phases of the measurements, whose bits for z = γ^i are ``outcomes[i]``."""
    gates, ell = decoder.gates, decoder.ell
    with c.compute() as located:
        taps, evaluator = decoder.find_taps(c, syndrome), syndrome[:ell]
        c.call(MultiplySeries(gates, ell), taps[:-1], evaluator)
    is_linear = not cost(gates.add()).toffoli
    points = _points_by_scaling if is_linear else _points_by_sums
    for slot, values in points(c, gates, taps, evaluator):
        if slot in outcomes:
            with c.compute() as recomputed:
                error = _error_at_point(c, gates, values)
            c.gate("z", error, bits=outcomes[slot])
            recomputed.undo()
    located.undo()
