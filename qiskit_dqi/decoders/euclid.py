"""The error locator by division steps, in 2.5·ℓ² products.

Only the cofactors are stored. The one coefficient of the remainder that a step needs is a dot
product of a cofactor with the syndrome, which therefore stays intact.
"""

from __future__ import annotations

import numpy as np

from qiskit_dqi.arithmetic.integers import xor_constant
from qiskit_dqi.blocks import Builder, Shapes, Wire, Wires, frozen
from qiskit_dqi.blocks.wires import join
from qiskit_dqi.decoders.division_step import FlagIfNonZero, division_step, new_counter
from qiskit_dqi.fields import FieldGates
from qiskit_dqi.fields.elements import GatesBlock
from qiskit_dqi.support.field import Integers


@frozen
class _DivisionSteps(GatesBlock):
    """2ℓ steps on a centred syndrome and centred cofactors, with ``leads`` at zero before."""

    ell: int
    counter_bits: int

    def registers(self) -> Shapes:
        return {
            "syndrome": (2 * self.ell, self.b),
            "counter": (self.counter_bits,),
            "swapped": (),
            "pivot": (self.b,),
            "cofactors": (2, self.ell + 1, self.b),
            "leads": (2 * self.ell, self.b),
        }

    def _schedule(self) -> tuple[Integers, Integers, Integers]:
        """For each step: the coefficients in use, those that change, and the leads to come."""
        step = np.arange(2 * self.ell)
        return np.minimum(step, self.ell) + 1, (step + 1) // 2 + 1, step[::-1]

    def _clear_record(self, c: Builder, counter: Wires, constant: Wires, swapped: Wire) -> None:
        """Only a swap leaves δ ≤ 0 and a ``constant`` term in the shifted cofactor."""
        with c.compute() as exposed:
            c.x(counter[-1])
            xor_constant(c, self.gates.offset, constant)
        c.call(FlagIfNonZero(self.b), counter[-1], constant, swapped)
        exposed.undo()

    def build(self, c: Builder, *registers: Wires) -> None:
        syndrome, counter, swapped, pivot, (locator, other), leads = registers
        # Multiplying by x turns this ring by one. It wraps only once no error is left to find.
        ring = join(other, other)
        gates, schedule = self.gates, np.transpose(self._schedule()).tolist()
        for step, (length, changed, to_come) in enumerate(schedule):
            lead, row = leads[step], locator[:length]
            shifted = ring[-step % len(other) :][:length]
            with c.lend(leads[step + 1 :]):
                c.call(gates.centred_dot(length, to_come), syndrome[step::-1][:length], row, lead)
                with division_step(c, gates, counter, swapped, (pivot, lead), (shifted, row)) as k:
                    c.call(gates.subtract_centred(changed), k, shifted[:changed], row[:changed])
                self._clear_record(c, counter, shifted[0], swapped)

    def sketch(self, c: Builder, *registers: Wires) -> None:
        _, counter, swapped, pivot, cofactors, leads = registers
        gates, (lengths, changed, to_come) = self.gates, self._schedule()
        with division_step(c, gates, counter, swapped, (pivot, pivot), tuple(cofactors[:, :0])):
            pass
        self._clear_record(c, counter, pivot, swapped)
        c.operations *= len(leads)
        c.assume("cswap", self.b * int(lengths.sum()))
        gates.sketch_centred_dots(c, lengths, to_come)
        with c.borrow(2, self.b):
            gates.sketch_subtractions(c, changed)


def find_locator(c: Builder, gates: FieldGates, syndrome: Wires) -> Wires:
    """Inside a computation: a multiple of the locator, from 2ℓ entries of the syndrome."""
    field, (steps, b) = gates.field, syndrome.shape
    ell, offset = steps // 2, gates.offset
    counter, swapped, pivot = new_counter(c, steps), c.work(), c.work(b)
    cofactors, leads = c.work(2, ell + 1, b), c.work(steps, b)
    locator = cofactors[0]
    c.x(pivot[0])
    # The cofactors start from 1 and 0, in the centred form.
    xor_constant(c, int(field.add(offset, 1)), locator[0])
    xor_constant(c, offset, join(locator[1:], cofactors[1]))
    gates.centre(c, syndrome)
    block = _DivisionSteps(gates, ell, len(counter))
    c.call(block, syndrome, counter, swapped, pivot, cofactors, leads)
    gates.centre(c, syndrome, undo=True)
    if offset:
        c.call(gates.add_constant(int(field.negate(offset))), locator)
    return locator
