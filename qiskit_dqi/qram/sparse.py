"""QRAM_C for a table in which only some addresses ever occur."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qiskit_dqi.blocks import Block, Builder, Shapes, Wire, Wires, frozen

Bits = NDArray[np.bool_]
_Visit = tuple[NDArray[np.intp], Any, Bits]

# A small table gets the smallest possible tree. The search is exponential, so it has a budget.
_SEARCHED_ENTRIES, _SEARCHED_BITS, _SEARCHED_SUBSETS = 128, 20, 30_000


def bit_table(data: bytes, width: int) -> Bits:
    """A table of one byte a bit, as an array with a row for each entry."""
    return np.frombuffer(data, dtype=bool).reshape(-1, width)


def column_sets(table: Bits) -> list[int]:
    """Each column as an integer, whose bit i is the entry in row i."""
    packed = np.packbits(table.T, axis=1, bitorder="little")
    return [int.from_bytes(row.tobytes(), "little") for row in packed]


def _most_telling_bit(keys: Bits, classes: NDArray[np.intp]) -> int:
    """The address bit that leaves the least entropy in the entries' values."""

    def weighted_entropy(counts: NDArray[np.int64]) -> NDArray[np.float64]:
        totals = counts.sum(axis=0)
        return totals * np.log(np.maximum(totals, 1)) - np.sum(
            counts * np.log(np.maximum(counts, 1)), axis=0
        )

    _, starts, sizes = np.unique(classes, return_index=True, return_counts=True)
    if len(sizes) == len(keys):
        # If all values differ, that is the bit which splits the entries most evenly.
        return int(np.argmin(np.abs(2 * keys.sum(axis=0, dtype=np.int32) - len(keys))))
    ones = np.add.reduceat(keys, starts, dtype=np.int64)
    entropy = weighted_entropy(ones) + weighted_entropy(sizes[:, None] - ones)
    splits = keys.any(axis=0) & ~keys.all(axis=0)
    return int(np.argmin(np.where(splits, entropy.round(9), np.inf)))


@lru_cache(maxsize=16)
def _smallest_tree(columns: tuple[int, ...], alike: tuple[int, ...]) -> dict[int, tuple[int, int]]:
    """For sets of entries: the fewest tests that tell their values apart, and the first of them.

    ``alike[i]`` is the set of the entries with the value of entry i. A search that runs out of
    budget leaves the larger sets out.
    """
    solved: dict[int, tuple[int, int]] = {}

    def tests(entries: int) -> int:
        if not entries & ~alike[entries.bit_length() - 1]:
            return 0
        if entries not in solved:
            if len(solved) > _SEARCHED_SUBSETS:
                raise OverflowError
            solved[entries] = min(
                (1 + tests(ones) + tests(entries ^ ones), bit)
                for bit, column in enumerate(columns)
                if (ones := entries & column) and ones != entries
            )
        return solved[entries][0]

    with suppress(OverflowError):
        tests((1 << len(alike)) - 1)
    return solved


@frozen
class QramReadSparse(Block):
    """``target ^= values[i]`` if ``address`` is ``keys[i]``; unspecified at other addresses.

    Keys are distinct, and both tables have one byte a bit. This is the logarithmic-ancilla walk
    on a decision tree: it tests only the address bits that tell the listed entries apart.
    """

    address_bits: int
    value_bits: int
    keys: bytes
    values: bytes

    def registers(self) -> Shapes:
        return {"address": (self.address_bits,), "target": (self.value_bits,)}

    def oracle_calls(self) -> tuple[int, int]:
        return self.value_bits, 0

    def build(self, c: Builder, address: Wires, target: Wires) -> None:
        keys = bit_table(self.keys, self.address_bits)
        values = bit_table(self.values, self.value_bits)
        classes = np.unique(np.packbits(values, axis=1), axis=0, return_inverse=True)[1].ravel()
        best_tests = {}
        if len(keys) <= _SEARCHED_ENTRIES and self.address_bits <= _SEARCHED_BITS:
            alike = column_sets(classes[:, None] == classes)
            best_tests = _smallest_tree(tuple(column_sets(keys)), tuple(alike))

        def test_of(entries: NDArray[np.intp]) -> int:
            subset = sum(1 << entry for entry in entries.tolist()) if best_tests else 0
            if subset in best_tests:
                return best_tests[subset][1]
            return _most_telling_bit(keys[entries], classes[entries])

        def is_leaf(entries: NDArray[np.intp]) -> bool:
            return bool(classes[entries[0]] == classes[entries[-1]])

        def visit(
            entries: NDArray[np.intp], control: Wire | None, written: Bits
        ) -> Iterator[_Visit]:
            def write(value: Bits) -> None:
                ones = target[value ^ written]
                c.x(ones) if control is None else c.cx(control, ones)

            if is_leaf(entries):
                write(values[entries[0]])
                return
            column = test_of(entries)
            bit, is_set = address[column], keys[entries, column]
            sides = [entries[is_set], entries[~is_set]]
            # Bits that most entries need are written here, once, and corrected further down.
            distinct = values[entries[np.unique(classes[entries], return_index=True)[1]]]
            common = 2 * distinct.sum(axis=0) + written > len(distinct)
            if leaves := [values[side[0]] for side in sides if is_leaf(side)]:
                nearest = min(leaves, key=lambda value: np.count_nonzero(value ^ common))
                common = nearest if np.count_nonzero(nearest ^ common) <= 1 else common
            write(common)
            sides = [side for side in sides if (values[side] ^ common).any()]
            with c.borrow(int(control is not None)) as spare:
                flag = bit if control is None else spare[0]
                negated = not keys[sides[0][0], column]
                if negated:
                    c.x(bit)
                if control is not None:
                    c.and_(control, bit, flag)
                yield sides[0], flag, common
                if len(sides) == 2:
                    c.x(bit)
                    if control is not None:
                        c.cx(control, flag)
                    yield sides[1], flag, common
                if control is not None:
                    c.unand(control, bit, flag)
                if negated or len(sides) == 2:
                    c.x(bit)

        # A tree can be deeper than Python's recursion limit.
        path = [visit(np.argsort(classes, kind="stable"), None, np.zeros_like(values[0]))]
        while path:
            child = next(path[-1], None)
            path.pop() if child is None else path.append(visit(*child))
