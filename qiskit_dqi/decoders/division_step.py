"""One division step of Bernstein and Yang: Euclid's algorithm on a fixed schedule.

A step works on two rows, f and g, with leading values ``pivot`` ≠ 0 and ``lead``. If δ > 0 and
``lead`` ≠ 0, the rows change places and δ changes sign. Then δ grows by one, and g loses
``lead/pivot`` times f. Dividing by the pivot halves the products of the fraction-free form.
"""

from __future__ import annotations

from qiskit_dqi.arithmetic.integers import AddConstantIf, is_zero
from qiskit_dqi.arithmetic.inversion import xor_inverse
from qiskit_dqi.arithmetic.modular import FieldBlock
from qiskit_dqi.arithmetic.products import AddProduct, SubtractScaled
from qiskit_dqi.blocks import Builder, Shapes, Wire, Wires, frozen


def new_counter(c: Builder, steps: int) -> Wires:
    """Inside a computation: −δ in two's complement, starting from δ = 1."""
    counter = c.work((steps + 1).bit_length() + 1)
    c.x(counter)
    return counter


@frozen
class FlagIfNonZero(FieldBlock):
    """``flag ^= 1`` if ``condition`` is set and ``value`` is not zero."""

    def registers(self) -> Shapes:
        return {"condition": (), "value": (self.b,), "flag": ()}

    def build(self, c: Builder, condition: Wire, value: Wires, flag: Wire) -> None:
        with c.compute() as tested:
            zero = is_zero(c, value, condition)
            c.cx(condition, zero)
        c.cx(zero, flag)
        tested.undo()


@frozen
class _Decide(FieldBlock):
    counter_bits: int

    def registers(self) -> Shapes:
        element = (self.b,)
        return {"counter": (self.counter_bits,), "pivot": element, "lead": element, "swapped": ()}

    def build(self, c: Builder, counter: Wires, pivot: Wires, lead: Wires, swapped: Wire) -> None:
        c.call(FlagIfNonZero(self.p), counter[-1], lead, swapped)
        c.cswap(swapped, pivot, lead)
        # For −δ, the map δ → 1 − δ is a complement and δ → δ + 1 a decrement.
        c.cx(swapped, counter)
        c.x(swapped)
        c.call(AddConstantIf(self.counter_bits, -1), swapped, counter)
        c.x(swapped)


@frozen
class _Ratio(FieldBlock):
    def registers(self) -> Shapes:
        return dict.fromkeys(["pivot", "lead", "inverse", "ratio"], (self.b,))

    def build(self, c: Builder, pivot: Wires, lead: Wires, inverse: Wires, ratio: Wires) -> None:
        c.call(xor_inverse(self.p), pivot, inverse)
        c.call(AddProduct(self.p), lead, inverse, ratio)


def division_step(
    c: Builder,
    counter: Wires,
    swapped: Wire,
    leading: tuple[Wires, Wires],
    rows: tuple[Wires, Wires],
    subtraction: SubtractScaled,
) -> None:
    """Records in ``swapped``, which is at zero, whether the rows changed places.

    ``subtraction`` covers the first entries of f, which are all that can be non-zero then. The
    lead is not cleared: it stays behind as the record of the step.
    """
    (f, g), p, changed = rows, subtraction.p, subtraction.length
    c.call(_Decide(p, len(counter)), counter, *leading, swapped)
    c.cswap(swapped, f, g)
    with c.compute() as divided:
        inverse, ratio = c.work(2, subtraction.b)
        c.call(_Ratio(p), *leading, inverse, ratio)
    c.call(subtraction, ratio, f[:changed], g[:changed])
    divided.undo()
