"""QRAM_C for a table in which only some addresses ever occur."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qiskit_dqi.blocks import Block, Builder, Shapes, Wire, Wires, frozen

_Visit = tuple[NDArray[np.intp], Any]


def _most_telling_bit(keys: NDArray[np.uint8], classes: NDArray[np.intp]) -> int:
    """The address bit that leaves the least entropy in the entries' values."""

    def weighted_entropy(counts: NDArray[np.int64]) -> NDArray[np.float64]:
        totals = counts.sum(axis=0)
        return totals * np.log(np.maximum(totals, 1)) - np.sum(
            counts * np.log(np.maximum(counts, 1)), axis=0
        )

    _, starts, sizes = np.unique(classes, return_index=True, return_counts=True)
    ones = np.add.reduceat(keys, starts, dtype=np.int64)
    entropy = weighted_entropy(ones) + weighted_entropy(sizes[:, None] - ones)
    splits = keys.any(axis=0) & ~keys.all(axis=0)
    return int(np.argmin(np.where(splits, entropy.round(9), np.inf)))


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
        keys = np.frombuffer(self.keys, dtype=np.uint8).reshape(-1, self.address_bits)
        values = np.frombuffer(self.values, dtype=bool).reshape(-1, self.value_bits)
        classes = np.unique(np.packbits(values, axis=1), axis=0, return_inverse=True)[1].ravel()

        def visit(entries: NDArray[np.intp], control: Wire | None) -> Iterator[_Visit]:
            if classes[entries[0]] == classes[entries[-1]]:
                ones = target[values[entries[0]]]
                c.x(ones) if control is None else c.cx(control, ones)
                return
            column = _most_telling_bit(keys[entries], classes[entries])
            bit, is_set = address[column], keys[entries, column] == 1
            sides = [side for side in (entries[is_set], entries[~is_set]) if values[side].any()]
            with c.borrow(int(control is not None)) as spare:
                flag = bit if control is None else spare[0]
                negated = not keys[sides[0][0], column]
                if negated:
                    c.x(bit)
                if control is not None:
                    c.and_(control, bit, flag)
                yield sides[0], flag
                if len(sides) == 2:
                    c.x(bit)
                    if control is not None:
                        c.cx(control, flag)
                    yield sides[1], flag
                if control is not None:
                    c.unand(control, bit, flag)
                if negated or len(sides) == 2:
                    c.x(bit)

        # A tree can be deeper than Python's recursion limit.
        path = [visit(np.argsort(classes, kind="stable"), None)]
        while path:
            child = next(path[-1], None)
            path.pop() if child is None else path.append(visit(*child))
