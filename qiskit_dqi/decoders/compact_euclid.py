"""The error locator on 2ℓ work elements, with one bit of garbage a step.

Write S for the syndrome as a power series. After k steps, the pairs of polynomials (λ, ω) with
λ·S ≡ ω mod x^k have exactly one basis in *Popov form*: row one has λ monic of degree d, row two has
ω monic of degree k − d, and each has a lower degree than the other in the other's column. A row's
*discrepancy* is the term of x^k in λ·S − ω, which the next step must clear.

A step takes one such basis to the next by two row operations. As the form is unique, each
operation's factor can be read off the rows afterwards, and so erased. Only λ is stored, behind the
row's discrepancy; a coefficient of ω is a dot product with the syndrome.
"""

from __future__ import annotations

from qiskit_dqi.arithmetic.integers import (
    AddConstant,
    AddConstantIf,
    LessThanConstant,
    is_zero,
)
from qiskit_dqi.blocks import Builder, Shapes, Wire, Wires, frozen
from qiskit_dqi.blocks.wires import join
from qiskit_dqi.fields import FieldGates
from qiskit_dqi.fields.elements import GatesBlock


def _shift_down(c: Builder, amount: Wires, entries: Wires, wanted: int) -> None:
    """Bring ``entries[amount + i]``, where it exists, to place i for each i < ``wanted``."""
    for position in reversed(range(len(amount))):
        distance = 1 << position
        upper = entries[distance : wanted + 2 * distance - 1]
        c.cswap(amount[position], entries[: len(upper)], upper)


@frozen
class _AddProductWhileCounting(GatesBlock):
    """``target += left·right`` if the signed ``counter`` is negative; then it grows by one."""

    counter_bits: int

    def registers(self) -> Shapes:
        element = (self.b,)
        return {
            "counter": (self.counter_bits,),
            "left": element,
            "right": element,
            "target": element,
        }

    def build(self, c: Builder, counter: Wires, left: Wires, right: Wires, target: Wires) -> None:
        with c.compute() as gated:
            factor = c.work(self.b)
            c.and_(counter[-1], left, factor)
        c.call(self.gates.add_product(), factor, right, target)
        gated.undo()
        c.call(AddConstant(self.counter_bits, 1), counter)


def _add_coefficient(
    c: Builder, gates: FieldGates, degree: Wires, cofactor: Wires, target: Wires
) -> None:
    """``target += cofactor[degree]``."""
    with c.compute() as shifted:
        _shift_down(c, degree, cofactor, 1)
    c.call(gates.add(), cofactor[0], target)
    shifted.undo()


def _add_remainder_coefficient(
    c: Builder, gates: FieldGates, degree: Wires, cofactor: Wires, known: Wires, target: Wires
) -> None:
    """``target +=`` coefficient k − ``degree`` of cofactor·S, from the k + 1 ``known`` entries."""
    terms, bits = len(known) // 2 + 1, len(degree) + 2
    terms = min(terms, len(cofactor), len(known))
    with c.compute() as aligned:
        _shift_down(c, degree, known[::-1], terms)
        counter = c.work(bits)
        c.cx(degree, counter[: len(degree)])
        c.call(AddConstant(bits, -len(known)), counter)
    c.call(
        _AddProductWhileCounting(gates, bits),
        counter,
        cofactor[:terms],
        known[::-1][:terms],
        target,
    )
    c.call(AddConstant(bits, -terms), counter)
    aligned.undo()


def _choose_pivot(c: Builder, degree: Wires, step: int, leads: list[Wires], second: Wire) -> None:
    """Row one is the pivot if its discrepancy is not zero, unless a lower row two has one too."""
    with c.compute() as compared:
        first_is_zero, second_is_zero = (is_zero(c, lead) for lead in leads)
        first_is_lower, second_wins, first_wins = c.work(3)
        c.call(LessThanConstant(len(degree), step // 2 + 1), degree, first_is_lower)
        c.x(join(first_is_lower[None], second_is_zero[None], first_is_zero[None]))
        c.and_(first_is_lower, second_is_zero, second_wins)
        c.x(second_wins)
        c.and_(first_is_zero, second_wins, first_wins)
    c.cx(first_wins, second)
    c.x(second)
    compared.undo()


def find_locator(c: Builder, gates: FieldGates, syndrome: Wires) -> Wires:
    """Inside a computation: a multiple of the locator, from 2ℓ entries of the syndrome."""
    steps, b = syndrome.shape
    ell = steps // 2
    degree, factor, correction = c.work(ell.bit_length()), c.work(b), c.work(b)
    one, two = c.work(ell + 2, b), c.work(ell + 2, b)
    # The first basis is (1, 0) and (0, 1), with discrepancies s_0 and −1.
    c.cx(syndrome[0], one[0])
    c.x(one[1, 0])
    c.call(AddConstant(b, int(gates.field.negate(1))), two[0])
    for step in range(steps):
        second = c.work()
        used, short = min(step + 1, ell) + 2, (step + 1) // 2 + 2
        _choose_pivot(c, degree, step, [one[0], two[0]], second)

        # With the pivot row in `one`: clear the other's discrepancy, and multiply the pivot by x.
        c.cswap(second, one[:used], two[:used])
        c.call(gates.add_quotient(), two[0], one[0], factor)
        c.call(gates.subtract_scaled(short), factor, one[:short], two[:short])
        one = join(one[:1], one[-1:], one[1:-1])
        c.cswap(second, one[:used], two[:used])

        # Of the two entries that break the form, one is minus the factor and one is to be removed.
        c.cswap(second, factor, correction)
        _add_coefficient(c, gates, degree, two[1:used], factor)
        _add_remainder_coefficient(c, gates, degree, one[1:used], syndrome[: step + 1], correction)
        c.cswap(second, factor, correction)

        c.cswap(second, one[:used], two[:used])
        if step + 1 < steps:
            known = syndrome[step + 1 :: -1][: used - 1]
            c.call(gates.add_dot(len(known)), known, two[1:used], two[0])
        c.call(gates.subtract_scaled(short), correction, two[:short], one[:short])
        # The pivot row had no constant term, so the one that it has now gives the correction.
        c.call(gates.add_quotient(), one[1], two[1], correction)
        c.cswap(second, one[:used], two[:used])

        c.x(second)
        c.call(AddConstantIf(len(degree), 1), second, degree)
    return one[1:]
