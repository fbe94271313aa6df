"""QRAM_C over a table with one row for each constraint, where the row is a quantum value too."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from qiskit_dqi.blocks import Block, Builder, Shapes, Wire, Wires, frozen
from qiskit_dqi.blocks.wires import join, pick
from qiskit_dqi.qram.access import one_hot
from qiskit_dqi.qram.tables import monomials, normal_form, unpack
from qiskit_dqi.qram.walk import sketch_walk, walk
from qiskit_dqi.support.field import bit_width


class Rows(NamedTuple):
    """A table of one byte a bit. The row at address a is ``distinct[numbers[a]]``; −1 for none."""

    numbers: bytes
    distinct: tuple[bytes, ...]

    @property
    def address_bits(self) -> int:
        return bit_width(len(unpack(self.numbers)))

    @property
    def length(self) -> int:
        """Entries of one row."""
        return len(self.distinct[0])

    def visit(
        self, c: Builder, address: Wires, control: Wire | None = None
    ) -> Iterator[tuple[bytes, Wire]]:
        """Each row, with a qubit that is set if it is the one addressed."""
        numbers = unpack(self.numbers)
        keys = np.flatnonzero(numbers >= 0)
        for index, selected in walk(c, address, keys, control):
            yield self.distinct[numbers[keys[index]]], selected


@frozen
class _WalkedRow(Block):
    row: bytes

    def registers(self) -> Shapes:
        return {"selected": (), "column": (bit_width(len(self.row)),)}

    def build(self, c: Builder, selected: Wire, column: Wires) -> None:
        for index, found in walk(c, column, np.arange(len(self.row)), selected):
            if self.row[index]:
                c.z(found)

    def sketch(self, c: Builder, selected: Wire, column: Wires) -> None:
        sketch_walk(c, len(column), np.arange(len(self.row)), controlled=True)
        c.assume("z", self.row.count(1))


@frozen
class _ExpandedRow(Block):
    """The column comes as q ``terms``: one-hot, or else 1 and the products of its bits."""

    row: bytes
    is_one_hot: bool

    def registers(self) -> Shapes:
        return {"selected": (), "terms": (len(self.row),)}

    def build(self, c: Builder, selected: Wire, terms: Wires) -> None:
        bits = np.frombuffer(self.row, dtype=np.uint8).astype(np.int64)
        if not self.is_one_hot:
            bits = normal_form(np.pad(bits, (0, 2 ** bit_width(len(bits)) - len(bits))))
        c.cz(selected, pick(terms, np.flatnonzero(bits[: len(terms)])))


@frozen
class QramRowSign(Block):
    """R_C as a sign: −1 if ``control`` is set and the table has a 1 at ``address`` and ``column``.

    With M rows of q entries, ``log-ancilla`` walks all M·q of them. The other forms expand the
    column on q work qubits, and then take about M + q Toffoli gates and M·q/2 CZ gates.
    """

    rows: Rows
    form: str

    def registers(self) -> Shapes:
        column = (bit_width(self.rows.length),)
        return {"control": (), "address": (self.rows.address_bits,), "column": column}

    def oracle_calls(self) -> tuple[int, int]:
        return 1, 0

    def build(self, c: Builder, control: Wire, address: Wires, column: Wires) -> None:
        if self.form == "log-ancilla":
            for row, selected in self.rows.visit(c, address, control):
                c.call(_WalkedRow(row), selected, column)
            return
        is_one_hot, length = self.form == "one-hot", self.rows.length
        with c.compute() as expanded:
            if is_one_hot:
                terms = one_hot(c, column, length)
            else:
                c.x(one := c.work(1))
                terms = join(one, monomials(c, column, length))
        for row, selected in self.rows.visit(c, address, control):
            c.call(_ExpandedRow(row, is_one_hot), selected, terms)
        expanded.undo()
