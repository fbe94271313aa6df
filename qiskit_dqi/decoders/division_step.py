"""One division step of Bernstein and Yang: Euclid's algorithm on a fixed schedule.

A step works on two rows, f and g, with leading values ``pivot`` ≠ 0 and ``lead``. If δ > 0 and
``lead`` ≠ 0, the rows change places and δ changes sign. Then δ grows by one, and g loses
``lead/pivot`` times f. The counter δ starts from 1; in Euclid's algorithm it is the degree of f
less that of g. Dividing by the pivot halves the products of their form (ePrint 2019/266).
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from qiskit_dqi.arithmetic.integers import AddConstantIf, is_zero
from qiskit_dqi.blocks import Block, Builder, Shapes, Wire, Wires, frozen
from qiskit_dqi.fields import FieldGates
from qiskit_dqi.fields.elements import GatesBlock


def new_counter(c: Builder, steps: int) -> Wires:
    """Inside a computation: −δ in two's complement, starting from δ = 1."""
    counter = c.work((steps + 1).bit_length() + 1)
    c.x(counter)
    return counter


@frozen
class FlagIfNonZero(Block):
    """``flag ^= 1`` if ``condition`` is set and ``value`` is not zero."""

    b: int

    def registers(self) -> Shapes:
        return {"condition": (), "value": (self.b,), "flag": ()}

    def build(self, c: Builder, condition: Wire, value: Wires, flag: Wire) -> None:
        with c.compute() as tested:
            zero = is_zero(c, value, condition)
            c.cx(condition, zero)
        c.cx(zero, flag)
        tested.undo()


@frozen
class Decide(Block):
    """Sets ``swapped`` if the rows must change places, swaps their leading values, and moves δ."""

    b: int
    counter_bits: int

    def registers(self) -> Shapes:
        element = (self.b,)
        return {"counter": (self.counter_bits,), "pivot": element, "lead": element, "swapped": ()}

    def build(self, c: Builder, counter: Wires, pivot: Wires, lead: Wires, swapped: Wire) -> None:
        c.call(FlagIfNonZero(self.b), counter[-1], lead, swapped)
        c.cswap(swapped, pivot, lead)
        # For −δ, the map δ → 1 − δ is a complement and δ → δ + 1 a decrement.
        c.cx(swapped, counter)
        c.x(swapped)
        c.call(AddConstantIf(self.counter_bits, -1), swapped, counter)
        c.x(swapped)


@frozen
class Ratio(GatesBlock):
    """From zero: ``inverse`` = 1/pivot, and ``ratio`` = lead/pivot."""

    def registers(self) -> Shapes:
        return dict.fromkeys(["pivot", "lead", "inverse", "ratio"], (self.b,))

    def build(self, c: Builder, pivot: Wires, lead: Wires, inverse: Wires, ratio: Wires) -> None:
        c.call(self.gates.inverse(), pivot, inverse)
        c.call(self.gates.product(), lead, inverse, ratio)


@contextmanager
def division_step(
    c: Builder,
    gates: FieldGates,
    counter: Wires,
    swapped: Wire,
    leading: tuple[Wires, Wires],
    rows: tuple[Wires, Wires],
) -> Iterator[Wires]:
    """Records in ``swapped``, which is at zero, whether the rows changed places.

    The body gets the ratio, and takes that multiple of f from g. The lead is not cleared: it stays
    behind as the record of the step.
    """
    c.call(Decide(gates.b, len(counter)), counter, *leading, swapped)
    c.cswap(swapped, *rows)
    with c.compute() as divided:
        inverse, ratio = c.work(2, gates.b)
        c.call(Ratio(gates), *leading, inverse, ratio)
    yield ratio
    divided.undo()
