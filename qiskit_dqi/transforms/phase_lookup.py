"""A table of phases that takes one rotation for each binary digit, not one for each entry."""

from __future__ import annotations

import math

import numpy as np

from qiskit_dqi.blocks import Block, Builder, Shapes, Wire, Wires, frozen
from qiskit_dqi.blocks.wires import join, pick
from qiskit_dqi.qram.tables import normal_form, unpack
from qiskit_dqi.qram.walk import walk
from qiskit_dqi.support.field import Integers


def rounding_error(digits: int) -> float:
    """The most that a phase moves when it is rounded to a multiple of 2π/2^digits."""
    return math.pi / 2**digits


@frozen
class PhaseLookup(Block):
    """If ``control`` is set and ``address`` is ``keys[i]``: about the phase ``exp(i·angles[i])``.

    Each angle is rounded to ``digits`` binary digits of a turn. A digit is a function of the
    address: it is computed, rotated by its weight and erased. The products of the low address bits
    and a flag for each value of the high ones are made once, and then a digit takes one AND for
    each flag. So M entries take about 2√(M·digits) ANDs, and at most ``digits`` rotations. The
    ``keys`` rise. Zero gets no phase unless it is a key, and any other address an arbitrary one.
    """

    keys: bytes
    angles: bytes
    address_bits: int
    digits: int

    def registers(self) -> Shapes:
        return {"control": (), "address": (self.address_bits,)}

    def _rows(self) -> tuple[int, Integers, Integers]:
        """The low address bits, the high values that occur, and a normal form for each of those."""
        keys = unpack(self.keys)
        turns = np.rint(np.frombuffer(self.angles) / (2 * math.pi) * 2**self.digits)
        low_bits = min(
            range(self.address_bits + 1),
            key=lambda low: 2**low + (self.digits + 2) * np.count_nonzero(np.diff(keys >> low)),
        )
        highs = np.union1d([0], keys >> low_bits)
        rows = np.searchsorted(highs, keys >> low_bits)
        table = np.zeros((len(highs), 2**low_bits), dtype=np.int64)
        table[rows, keys % 2**low_bits] = turns.astype(np.int64) % 2**self.digits
        return low_bits, highs, normal_form(table)

    def build(self, c: Builder, control: Wire, address: Wires) -> None:
        low_bits, highs, rows = self._rows()
        with c.compute() as expanded:
            flags = c.work(len(highs) - 1)
            for row, selected in walk(c, address[low_bits:], highs[1:]):
                c.cx(selected, flags[row])
            products = c.work(1)
            c.cx(control, products)
            for bit in address[:low_bits]:
                fresh = c.work(len(products))
                c.and_(bit, products, fresh)
                products = join(products, fresh)
        # The first row always counts, and a flag adds its own row's difference from that.
        rows[1:] ^= rows[0]
        for digit in range(self.digits):
            with c.compute() as computed:
                sums, terms = c.work(len(highs)), c.work(len(flags))
                targets, sources = np.nonzero(rows >> digit & 1)
                c.cx(pick(products, sources), pick(sums, targets))
                c.and_(flags, sums[1:], terms)
                c.cx(terms, sums[0])
            c.p(2 * math.pi * 2.0 ** (digit - self.digits), sums[0])
            computed.undo()
        expanded.undo()
