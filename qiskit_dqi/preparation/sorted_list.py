"""The positions in error as a sorted list: what a Dicke state holds, on ℓ·log m qubits.

The list grows one position at a time. With j positions taken, a *rank* is drawn uniformly among the
m − j free ones, and steps past those that are taken. Each new list then arises in j + 1 ways, one
for each *place* of its newest entry. So the place is uniform whatever the list, and is erased by
running its preparation backwards. No position is drawn twice, and no run is rejected.
"""

from __future__ import annotations

import math

import numpy as np

from qiskit_dqi.arithmetic.integers import (
    Add,
    AddConstant,
    AddConstantIf,
    LessThanConstant,
    flip_if_non_zero,
    is_zero,
    less_than,
    xor_constant,
)
from qiskit_dqi.blocks import Block, Builder, Shapes, Wire, Wires, frozen
from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.blocks.wires import chunks, join, pick
from qiskit_dqi.preparation.dicke import UnaryWeight
from qiskit_dqi.support.field import Integers, bit_width
from qiskit_dqi.transforms.uniform import UniformIf, rotate_zero


@frozen
class AmplifiedUniformIf(Block):
    """From zero, if ``control`` is set: the uniform superposition over 0 … size−1.

    Hadamard gates and one exact step of amplitude amplification: three rotations at any size.
    """

    size: int

    def registers(self) -> Shapes:
        return {"control": (), "value": (bit_width(self.size),)}

    def build(self, c: Builder, control: Wire, value: Wires) -> None:
        angle = 2 * math.asin(math.sqrt(2 ** len(value) / self.size) / 2)
        rotate_zero(c, 0.5, value, control)
        with c.compute() as compared:
            inside, marked = c.work(2)
            c.call(LessThanConstant(len(value), self.size), value, inside)
            c.and_(control, inside, marked)
        c.p(angle, marked)
        compared.undo()
        with c.compute() as tested:
            c.h(value)
            marked = is_zero(c, value, control)
        c.p(angle, marked)
        tested.undo()
        c.p(-(math.pi + angle) / 2, control)


def uniform_if(size: int) -> Block:
    """``control``, ``value``: the uniform superposition from zero, in the fewest T gates."""

    def t_gates(block: Block) -> int:
        counts = cost(block)
        return 4 * counts.toffoli + counts.t_gates + 100 * counts.rotations

    return min(UniformIf(size), AmplifiedUniformIf(size), key=t_gates)


@frozen
class OneHotIf(Block):
    """From zero: ``hot[value]`` is set if ``control`` is, for value < size, in size − 1 ANDs."""

    size: int

    def registers(self) -> Shapes:
        return {"control": (), "value": (bit_width(self.size),), "hot": (self.size,)}

    def build(self, c: Builder, control: Wire, value: Wires, hot: Wires) -> None:
        c.cx(control, hot[0])
        for position, bit in enumerate(value):
            upper = hot[1 << position : 2 << position]
            c.and_(bit, hot[: len(upper)], upper)
            c.cx(upper, hot[: len(upper)])


def xor_selected(c: Builder, hot: Wires, values: Integers, target: Wires) -> None:
    """XOR ``values[i]`` onto ``target`` for each set qubit ``hot[i]``."""
    rows, columns = np.nonzero(values[:, None] >> np.arange(len(target)) & 1)
    c.cx(pick(hot, rows), pick(target, columns))


@frozen
class _Exceeds(Block):
    """From zero: ``flag`` is set if ``control`` is and entry > bound (≥ if ``or_equal``)."""

    bits: int
    or_equal: bool

    def registers(self) -> Shapes:
        return {"control": (), "entry": (self.bits,), "bound": (self.bits,), "flag": ()}

    def build(self, c: Builder, control: Wire, entry: Wires, bound: Wires, flag: Wire) -> None:
        # Without the control, one more bit puts the bound above every entry.
        c.x(control)
        if self.or_equal:
            with c.compute() as widened:
                zero = c.work(1)
            less_than(c, join(entry, zero), [*bound, control], flag)
            widened.undo()
            c.x(flag)
        else:
            less_than(c, join(bound, np.atleast_1d(control)), [*entry, False], flag)
        c.x(control)


@frozen
class _PassEntries(Block):
    """Adds 2 to ``bound``, and flags one or two entries: the first if ≥ it, the second if > it."""

    bits: int
    count: int

    def registers(self) -> Shapes:
        entries = (self.count, self.bits)
        return {"control": (), "entries": entries, "bound": (self.bits,), "flags": (self.count,)}

    def build(self, c: Builder, control: Wire, entries: Wires, bound: Wires, flags: Wires) -> None:
        c.call(AddConstant(self.bits, 2), bound)
        for index in range(self.count):
            c.call(_Exceeds(self.bits, not index), control, entries[index], bound, flags[index])


@frozen
class InsertByRank(Block):
    """The last of ``entries`` goes from a rank among the free positions to its place in the list.

    The ``taken`` entries before it rise, and positions count from 1. ``place``
    goes from zero to the number of entries above the new one. Without ``control`` the rank is zero
    and nothing changes. It takes about 2.5·bits Toffoli gates for each entry.
    """

    taken: int
    bits: int

    def registers(self) -> Shapes:
        entries = (self.taken + 1, self.bits)
        return {"control": (), "entries": entries, "place": (bit_width(self.taken + 1),)}

    def build(self, c: Builder, control: Wire, entries: Wires, place: Wires) -> None:
        taken, bits, new = self.taken, self.bits, entries[-1]
        if not taken:
            c.call(AddConstantIf(bits, 1), control, new)
            return
        # Entry i stays above the new one if it exceeds rank + 1 + i.
        ladder = c.work(taken + 1)
        above, pairs = ladder[:0:-1], chunks(entries[:taken], 2)
        c.call(_PassEntries(bits, 2), control, pairs, new, chunks(above, 2))
        if is_odd := taken % 2:
            c.call(_PassEntries(bits, 1), control, entries[taken - 1 : taken], new, above[-1:])
        added = 2 * (len(pairs) + is_odd)
        # Rung s of the ladder says whether at least s entries lie above.
        c.cx(control, ladder[0])
        with c.compute() as loaded:
            addend = c.work(bits)
            xor_constant(c, -added % 2**bits, addend)
            addends = (1 + taken - added - np.arange(taken + 1)) % 2**bits
            xor_selected(c, ladder, addends ^ np.append(-added % 2**bits, addends[:-1]), addend)
        c.call(Add(bits), addend, new)
        loaded.undo()
        c.cswap(ladder[1:, None], entries[:0:-1], entries[-2::-1])
        c.cx(ladder[1:], ladder[:-1])
        xor_selected(c, ladder, np.arange(taken + 1), place)
        c.call(OneHotIf(taken + 1), control, place, ladder, inverse=True)


@frozen
class SortedList(Block):
    """From zero: Σ_k weights[k]·Σ |k⟩|z_1 < … < z_k⟩/√C(size, k), over all sets of k positions.

    The positions are 1 … size. ``active[j]`` is set for j < k, and the other entries of
    ``positions`` are zero. With b bits a position it takes about 1.25·b·ℓ² Toffoli gates and at
    most 8ℓ rotations.
    """

    size: int
    weights: tuple[float, ...]

    @property
    def bits(self) -> int:
        """Qubits of one position."""
        return self.size.bit_length()

    def registers(self) -> Shapes:
        ell = len(self.weights) - 1
        return {"active": (ell,), "positions": (ell, self.bits)}

    def build(self, c: Builder, active: Wires, positions: Wires) -> None:
        c.call(UnaryWeight(self.weights), active)
        for taken, control in enumerate(active):
            if (free := self.size - taken) > 1:
                c.call(uniform_if(free), control, positions[taken, : bit_width(free)])
            with c.borrow(bit_width(taken + 1)) as place:
                c.call(InsertByRank(taken, self.bits), control, positions[: taken + 1], place)
                if taken:
                    c.call(uniform_if(taken + 1), control, place, inverse=True)


@frozen
class MarkUsed(Block):
    """``used ^= 1`` if ``position`` is not zero: in a sorted list, that is ``active``."""

    bits: int

    def registers(self) -> Shapes:
        return {"used": (), "position": (self.bits,)}

    def build(self, c: Builder, used: Wire, position: Wires) -> None:
        flip_if_non_zero(c, position, used)
