"""Erases a sorted list of points of GF(2^b), given only the polynomial whose roots they are.

The list is measured in the X basis. That leaves a sign, which a sweep over the field cancels. The
field is cut into *blocks* of consecutive points, and the entries that lie in one block form a
*run*. Before it is measured, the last entry of a run is recoded as

- a *mask*, with one qubit for each point of the block, set if the point is in the list, and
- a *jump*: the XOR of the number of its block and that of the next entry's.

The other entries become zero. The sweep tests each point of a block, which gives the mask again,
and counts the roots so far, which says whose outcomes apply. So a point costs one zero test and
one step of a count.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from qiskit_dqi.arithmetic.integers import add, count_ones, is_zero
from qiskit_dqi.blocks import Block, Builder, Shapes, Wire, Wires, frozen
from qiskit_dqi.blocks.wires import join, pick
from qiskit_dqi.fields.binary import BinaryGates
from qiskit_dqi.preparation.sorted_list import OneHotIf, xor_selected
from qiskit_dqi.support.field import bit_width


def measure_away(c: Builder, wires: Wires, outcomes: Wires) -> None:
    """Measure in the X basis and reset. Outcomes u leave the sign (−1)^(u·y) on the old value y."""
    c.h(wires)
    c.gate("measure", wires, bits=outcomes)
    c.gate("x", wires, bits=outcomes)


@frozen
class _MoveIntoMask(Block):
    """Under ``control``: sets ``mask[offset]``, above all set so far, and erases ``offset``."""

    bits: int

    def registers(self) -> Shapes:
        return {"control": (), "offset": (self.bits,), "mask": (2**self.bits,)}

    def build(self, c: Builder, control: Wire, offset: Wires, mask: Wires) -> None:
        size = len(mask)
        with c.compute() as decoded:
            hot = c.work(size)
            c.call(OneHotIf(size), control, offset, hot)
        c.cx(hot, mask)
        decoded.undo()
        with c.compute() as scanned:
            # Rung u − 1 says whether any of mask[u:] is set, and so whether offset ≥ u.
            c.x(mask)
            ladder = join(c.work(size - 2), mask[-1:])
            c.and_(ladder[:0:-1], mask[-2:0:-1], ladder[-2::-1])
            c.x(ladder)
        xor_selected(c, ladder, np.arange(size - 1) ^ np.arange(1, size), offset)
        scanned.undo()


@frozen
class _RootFlags(Block):
    """From zero: ``chains[u, −1]`` says whether 1 + Σ taps[i]·z^−(i+1) is zero at z = start + u.

    The rest of ``chains`` keeps the partial ANDs of each test, so that the inverse is free.
    """

    gates: BinaryGates
    ell: int
    start: int
    size: int

    def registers(self) -> Shapes:
        return {"taps": (self.ell, self.gates.b), "chains": (self.size, self.gates.b - 1)}

    def build(self, c: Builder, taps: Wires, chains: Wires) -> None:
        # The point 0 gets no terms, so it is no root.
        points = np.arange(self.start, self.start + self.size)
        rows = self.gates.field.power(points[:, None], -1 - np.arange(self.ell))
        rows = np.pad(rows, ((1, 1), (0, 0)))
        with c.compute() as started:
            # This holds the complement of the value, which is all ones at a root.
            value = c.work(self.gates.b)
            c.x(value[1:])
        for point, change in enumerate(rows[:-1] ^ rows[1:]):
            c.call(self.gates.add_linear_form(change), taps, value)
            if point < self.size:
                c.and_(join(value[:1], chains[point, :-1]), value[1:], chains[point])
        started.undo()


@frozen
class _AddWeight(Block):
    """``counter`` += the number of set ``flags``, in about one AND for each flag."""

    size: int
    bits: int

    def registers(self) -> Shapes:
        return {"flags": (self.size,), "counter": (self.bits,)}

    def build(self, c: Builder, flags: Wires, counter: Wires) -> None:
        with c.compute() as counted:
            digits = count_ones(c, flags, self.bits)
        add(c, digits, counter)
        counted.undo()


class ListErasure(NamedTuple):
    """The two halves of the erasure, for blocks of 2^``offset_bits`` points."""

    gates: BinaryGates
    offset_bits: int

    @property
    def block_size(self) -> int:
        return 1 << self.offset_bits

    @property
    def outcome_bits(self) -> int:
        """Classical bits for each entry: those of its mask, and then those of its jump."""
        return self.block_size + self.gates.b - self.offset_bits

    def measure_entry(
        self, c: Builder, active: Wires, point: Wires, later: Wires, mask: Wires, outcomes: Wires
    ) -> None:
        """Take ``point`` to zero. The entries must come in order, with the ``later`` ones intact.

        ``active`` says which of this entry and the later ones are in use. ``mask`` collects the
        current run, and is zero before the first entry and after the last.
        """
        offset, jump = point[: self.offset_bits], point[self.offset_bits :]
        c.call(_MoveIntoMask(self.offset_bits), active[0], offset, mask)
        if not len(later):
            measure_away(c, join(mask, jump), outcomes)
            return
        c.cx(later[0, self.offset_bits :], jump)
        with c.borrow(self.block_size) as finished:
            with c.compute() as compared:
                ends_run = is_zero(c, jump, active[1])
                c.x(ends_run)
            c.and_(ends_run, mask, finished)
            c.cx(finished, mask)
            compared.undo()
            measure_away(c, join(finished, jump), outcomes)

    def repair_signs(self, c: Builder, active: Wires, taps: Wires, outcomes: Wires) -> None:
        """Cancel the signs of all entries, from Π(1 + z·x) = 1 + Σ taps[i]·x^(i+1) over them."""
        ell, size, b = len(taps), self.block_size, self.gates.b
        blocks = self.gates.field.order // size
        with c.borrow(bit_width(ell + 1)) as counter:
            for number in range(blocks):
                with c.compute() as tested:
                    chains = c.work(size, b - 1)
                    c.call(_RootFlags(self.gates, ell, number * size, size), taps, chains)
                c.call(_AddWeight(size, len(counter)), chains[:, -1], counter)
                with c.compute() as selected:
                    one, hot = c.work(), c.work(ell + 1)
                    c.x(one)
                    c.call(OneHotIf(ell + 1), one, counter, hot)
                c.gate("cz", hot[1:, None], chains[:, -1], bits=outcomes[:, :size])
                # An entry is the latest root for several blocks, whose steps add up to its jump.
                step = number ^ (number + 1) % blocks
                jumps = outcomes[:, size : size + step.bit_length()]
                c.gate("z", pick(hot, np.indices(jumps.shape)[0] + 1), bits=jumps)
                selected.undo()
                tested.undo()
            xor_selected(c, active, np.arange(ell) ^ np.arange(1, ell + 1), counter)
