"""Classical tables over one field element, read through their algebraic normal form.

Every function of k bits is an XOR of products of those bits. The 2^k − k − 1 products cost one AND
each, and any number of outputs then costs CNOTs alone.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from qiskit_dqi.blocks import Block, Builder, Shapes, Wire, Wires, frozen
from qiskit_dqi.blocks.wires import join, phantom, pick
from qiskit_dqi.qram.walk import sketch_walk, walk
from qiskit_dqi.support.field import Integers, bit_width


def pack(values: ArrayLike) -> bytes:
    """Integers as a block's field: bytes are hashable, and hash once however long they are."""
    return np.asarray(values, dtype=np.int64).tobytes()


def unpack(data: bytes) -> Integers:
    return np.frombuffer(data, dtype=np.int64)


def monomials(c: Builder, bits: Wires, size: int | None = None) -> Wires:
    """Inside a computation: entry s−1 is the product of the bits in the subset s.

    Only the s below ``size`` are made, which serve every value below ``size``.
    """
    products = bits[:0]
    for position in range(len(bits)):
        factors = products[: None if size is None else size - 2**position - 1]
        fresh = c.work(len(factors))
        c.and_(bits[position], factors, fresh)
        products = join(products, bits[position : position + 1], fresh)
    return products


def normal_form(values: Integers) -> Integers:
    """The coefficient of each monomial, for tables along the last axis."""
    coefficients = values.copy()
    for position in range(bit_width(values.shape[-1])):
        pairs = coefficients.reshape(*values.shape[:-1], -1, 2, 1 << position)
        pairs[..., 1, :] ^= pairs[..., 0, :]
    return coefficients


def write(c: Builder, products: Wires, coefficients: Integers, target: Wires) -> None:
    """XOR the function with these coefficients onto ``target``: one gate for each set bit."""
    bits = coefficients[:, None] >> np.arange(len(target)) & 1
    c.x(pick(target, np.flatnonzero(bits[0])))
    rows, columns = np.nonzero(bits[1:])
    c.cx(pick(products, rows), pick(target, columns))


@frozen
class Lookup(Block):
    """``target ^= table[address]``, where entries past the table's end are zero.

    The low address bits give monomials and the high ones are walked, split so that M entries of
    w bits take about 2√(M·w) Toffoli gates, as a select-swap lookup does.
    """

    table: bytes
    address_bits: int
    value_bits: int

    def registers(self) -> Shapes:
        return {"address": (self.address_bits,), "target": (self.value_bits,)}

    def _toffoli_estimate(self, low_bits: int) -> int:
        rows = -(-len(unpack(self.table)) >> low_bits)
        walked = rows * (1 + self.value_bits) if low_bits < self.address_bits else 0
        return 2**low_bits - low_bits + walked

    def build(self, c: Builder, address: Wires, target: Wires) -> None:
        low_bits = min(range(self.address_bits + 1), key=self._toffoli_estimate)
        values = unpack(self.table)
        rows = normal_form(np.pad(values, (0, -len(values) % 2**low_bits)).reshape(-1, 2**low_bits))
        with c.compute() as expansion:
            products = monomials(c, address[:low_bits])
        if low_bits == self.address_bits:
            write(c, products, rows[0], target)
        else:
            row_value, previous = c.work(self.value_bits), np.zeros_like(rows[0])
            for row, selected in walk(c, address[low_bits:], np.arange(len(rows))):
                write(c, products, rows[row] ^ previous, row_value)
                c.ccx(selected, row_value, target)
                previous = rows[row]
            write(c, products, previous, row_value)
        expansion.undo()


@frozen
class PhaseTable(Block):
    """If ``control`` is set and ``address`` is ``keys[i]``: the phase ``exp(i·angles[i])``."""

    keys: bytes
    angles: bytes
    address_bits: int

    def registers(self) -> Shapes:
        return {"control": (), "address": (self.address_bits,)}

    def build(self, c: Builder, control: Wire, address: Wires) -> None:
        angles = np.frombuffer(self.angles)
        for position, selected in walk(c, address, unpack(self.keys), control):
            c.p(angles[position], selected)

    def sketch(self, c: Builder, control: Wire, address: Wires) -> None:
        angles = np.frombuffer(self.angles)
        sketch_walk(c, self.address_bits, unpack(self.keys), controlled=True)
        c.p(angles, phantom(angles.shape))
