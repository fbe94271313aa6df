"""The error locator by division steps, in 2.5·ℓ² products.

Only the cofactors are stored. The one coefficient of the remainder that a step needs is a dot
product of a cofactor with the syndrome, which therefore stays intact.
"""

from __future__ import annotations

import numpy as np

from qiskit_dqi.arithmetic.integers import xor_constant
from qiskit_dqi.arithmetic.modular import ModAddConstant
from qiskit_dqi.arithmetic.products import (
    AddDot,
    SubtractScaled,
    add_dot,
    centre,
    centre_offset,
    subtract_from_multiples,
)
from qiskit_dqi.arithmetic.toeplitz import Multiplier, ProductBlock
from qiskit_dqi.blocks import Builder, Shapes, Wire, Wires, frozen
from qiskit_dqi.blocks.wires import join, phantom
from qiskit_dqi.decoders.division_step import FlagIfNonZero, division_step, new_counter
from qiskit_dqi.support.field import Integers

_LARGEST_GROUP = 24


@frozen
class _DivisionSteps(ProductBlock):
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

    def _schedule(self) -> tuple[Integers, Integers, Integers, Integers]:
        """For each step: coefficients in use, those that change, the group and the stack's top.

        The leads still to come serve as work qubits, for larger groups of products.
        """
        step = np.arange(2 * self.ell)
        lengths, to_come = np.minimum(step, self.ell) + 1, step[::-1]
        groups = np.minimum(_LARGEST_GROUP, self.multiplier.group + to_come // (self.b + 1))
        return lengths, (step + 1) // 2 + 1, groups, self.width - to_come * self.b

    def _clear_record(self, c: Builder, counter: Wires, constant: Wires, swapped: Wire) -> None:
        """Only a swap leaves δ ≤ 0 and a ``constant`` term in the shifted cofactor."""
        with c.compute() as exposed:
            c.x(counter[-1])
            xor_constant(c, centre_offset(self.p), constant)
        c.call(FlagIfNonZero(self.p), counter[-1], constant, swapped)
        exposed.undo()

    def build(self, c: Builder, *registers: Wires) -> None:
        syndrome, counter, swapped, pivot, (locator, other), leads = registers
        # Multiplying by x turns this ring by one. It wraps only once no error is left to find.
        ring = join(other, other)
        schedule = np.transpose(self._schedule()).tolist()
        for step, (length, changed, group, top) in enumerate(schedule):
            c.top, lead, row = top, leads[step], locator[:length]
            add_dot(c, self.p, syndrome[step::-1][:length], row, lead, group, centred=2)
            shifted = ring[-step % len(other) :][:length]
            subtraction = SubtractScaled(self.p, changed, centred=True)
            division_step(c, counter, swapped, (pivot, lead), (shifted, row), subtraction)
            self._clear_record(c, counter, shifted[0], swapped)

    def sketch(self, c: Builder, *registers: Wires) -> None:
        _, counter, swapped, pivot, cofactors, leads = registers
        (lengths, changed, groups, tops), b = self._schedule(), self.b
        for size in range(1, int(groups.max()) + 1):
            uses = (groups == size) * (lengths // groups) + (lengths % groups == size)
            if uses.any():
                c.top, operands = int(tops[uses > 0].max()), phantom((int(uses.sum()), size, b))
                c.call(AddDot(self.p, size, size, 2), operands, operands, pivot)
        # Each step is a step on one coefficient, and a swap or a subtraction for each further one.
        c.top, start = self.width, len(c.operations)
        subtraction = SubtractScaled(self.p, 1, centred=True)
        division_step(c, counter, swapped, (pivot, pivot), tuple(cofactors[:, :1]), subtraction)
        self._clear_record(c, counter, pivot, swapped)
        c.operations += c.operations[start:] * (len(leads) - 1)
        c.assume("cswap", b * int((lengths - 1).sum()))
        further = phantom((int((changed - 1).sum()), b))
        c.call(subtract_from_multiples(self.p, True), phantom((b, b)), further, further)


def find_locator(c: Builder, multiplier: Multiplier, syndrome: Wires) -> Wires:
    """Inside a computation: a multiple of the locator, from 2ℓ entries of the syndrome."""
    p, (steps, b) = multiplier.p, syndrome.shape
    ell, offset = steps // 2, centre_offset(p)
    counter, swapped, pivot = new_counter(c, steps), c.work(), c.work(b)
    cofactors, leads = c.work(2, ell + 1, b), c.work(steps, b)
    locator = cofactors[0]
    c.x(pivot[0])
    # The cofactors start from 1 and 0. Centred modulo p, they stay so under every addition.
    xor_constant(c, offset + 1, locator[0])
    xor_constant(c, offset, join(locator[1:], cofactors[1]))
    centre(c, p, syndrome)
    block = _DivisionSteps(multiplier, ell, len(counter))
    c.call(block, syndrome, counter, swapped, pivot, cofactors, leads)
    centre(c, p, syndrome, undo=True)
    if offset:
        c.call(ModAddConstant(p, p - offset), locator)
    return locator
