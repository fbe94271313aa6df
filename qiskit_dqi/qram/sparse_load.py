"""A sparse table read onto zeros, which is far cheaper than onto any target.

Many bits of a small table are the AND of two others on the addresses that occur. Such a bit takes
half of a temporary AND and no work qubit, and then serves as one more address bit. Any other bit
may start as the AND that is most often right, so that the walk has fewer entries to correct.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from qiskit_dqi.blocks import Builder, Wires, frozen
from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.blocks.wires import join, pick
from qiskit_dqi.qram.sparse import Bits, QramReadSparse, bit_table, column_sets
from qiskit_dqi.support.field import Integers

# The search compares every pair of columns, so larger tables are only walked.
_MAX_COLUMNS, _MAX_ENTRIES = 400, 4096
# A guess compares every column with every pair, and counts the walk twice.
_MAX_GUESSED_COLUMNS = 64

# A column, and whether it is negated.
_Literal = tuple[int, bool]


class _Product(NamedTuple):
    """Column ``target`` is the AND of the factors, plus the column ``offset`` if there is one."""

    target: int
    factors: tuple[_Literal, ...]
    offset: int | None = None


class _Closure:
    """The columns that can be written so far, and every product of at most two of them."""

    def __init__(self, table: Bits, address_bits: int) -> None:
        self.columns = column_sets(table)
        self.every = (1 << len(table)) - 1
        self.literals: dict[int, _Literal] = {}
        self.products: dict[int, tuple[_Literal, ...]] = {self.every: ()}
        self.pending = [i for i in range(address_bits, table.shape[1]) if self.columns[i]]
        for column in range(address_bits):
            self._learn(column)

    def _learn(self, column: int) -> None:
        for negated in (False, True):
            literal, entries = (column, negated), self.columns[column] ^ self.every * negated
            if entries not in (0, self.every) and entries not in self.literals:
                for other_entries, other in self.literals.items():
                    if both := entries & other_entries:
                        self.products.setdefault(both, (other, literal))
                self.literals[entries], self.products[entries] = literal, (literal,)

    def _find(self) -> _Product | None:
        for target in self.pending:
            if (factors := self.products.get(self.columns[target])) is not None:
                return _Product(target, factors)
        sums = (
            _Product(target, factors, offset)
            for target in self.pending
            for offset, entries in enumerate(self.columns)
            if offset != target
            and (factors := self.products.get(self.columns[target] ^ entries)) is not None
        )
        return min(sums, key=lambda product: len(product.factors), default=None)

    def exact_products(self) -> list[_Product]:
        """Take columns for as long as one is a product. Each then stands for that product."""
        found = []
        while product := self._find():
            found.append(product)
            self.pending.remove(product.target)
            if product.offset is not None:
                self.columns[product.target] ^= self.columns[product.offset]
            self._learn(product.target)
        return found

    def nearest_products(self) -> list[_Product]:
        """For each column that is left: the product nearest to it, if any is nearer than zero."""
        found = []
        for target in self.pending:
            column = self.columns[target]
            nearest = min([0, *self.products], key=lambda entries: (entries ^ column).bit_count())
            if nearest:
                found.append(_Product(target, self.products[nearest]))
        return found


def _walk(
    table: Bits, known: Integers, walked: Integers, guesses: list[_Product]
) -> QramReadSparse:
    """Reads what the guesses leave of the columns ``walked``, at the address ``known``."""
    table = table.copy()
    for guess in guesses:
        table[:, guess.target] ^= np.all([table[:, i] ^ flip for i, flip in guess.factors], axis=0)
    keys, values = (table[:, part].tobytes() for part in (known, walked))
    return QramReadSparse(len(known), len(walked), keys, values)


def _write_product(c: Builder, wires: Wires, product: _Product) -> None:
    factors = [wires[column] for column, _ in product.factors]
    negated = pick(wires, np.array([i for i, flip in product.factors if flip], dtype=int))
    c.x(negated)
    c.gate(("x", "cx", "and")[len(factors)], *factors, wires[product.target])
    c.x(negated)


@frozen
class QramLoadSparse(QramReadSparse):
    """From zero: ``target`` becomes ``values[i]`` if ``address`` is ``keys[i]``.

    No other address may occur. The inverse clears a target that holds its address's value.
    """

    def build(self, c: Builder, address: Wires, target: Wires) -> None:
        keys = bit_table(self.keys, self.address_bits)
        table = np.hstack([keys, bit_table(self.values, self.value_bits)])
        if table.shape[1] > _MAX_COLUMNS or len(table) > _MAX_ENTRIES:
            super().build(c, address, target)
            return
        wires, closure = join(address, target), _Closure(table, self.address_bits)
        products = closure.exact_products()
        sums = [(item.offset, item.target) for item in products if item.offset is not None]
        for product in products:
            _write_product(c, wires, product)
        for offset, column in sums:
            table[:, column] ^= table[:, offset]
        if closure.pending:
            walked = np.array(closure.pending)
            known = np.setdiff1d(np.arange(len(wires)), walked)
            read = _walk(table, known, walked, [])
            if len(wires) <= _MAX_GUESSED_COLUMNS:
                guesses = closure.nearest_products()
                corrections = _walk(table, known, walked, guesses)
                if cost(corrections).toffoli + len(guesses) < cost(read).toffoli:
                    read = corrections
                    for guess in guesses:
                        _write_product(c, wires, guess)
            read.build(c, pick(wires, known), pick(wires, walked))
        for offset, column in reversed(sums):
            c.cx(wires[offset], wires[column])
