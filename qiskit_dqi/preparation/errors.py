"""Errors: each set mask bit becomes a non-zero element with the amplitudes ĝ of its set."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from qiskit_dqi.arithmetic.integers import is_zero
from qiskit_dqi.blocks import Block, Builder, Shapes, Wire, Wires, frozen
from qiskit_dqi.preparation.grover import ApproximateGrover, ExactGrover, GroverState, SetBlock
from qiskit_dqi.qram.tables import PhaseTable, pack
from qiskit_dqi.qram.walk import walk
from qiskit_dqi.support.field import bit_width
from qiskit_dqi.theory import error_amplitudes
from qiskit_dqi.transforms.uniform import rotate_zero

METHODS = ("grover", "grover-approx", "direct")


def member_table(p: int, members: Sequence[int]) -> bytes:
    """One byte for each element of F_p: 1 if it is in the set."""
    table = np.zeros(p, dtype=np.uint8)
    table[list(members)] = 1
    return table.tobytes()


def _clear_mask(c: Builder, mask: Wire, value: Wires) -> None:
    with c.compute() as tested:
        zero = is_zero(c, value)
    c.cx(zero, mask)
    c.x(mask)
    tested.undo()


@frozen
class GroverError(Block):
    """One position: the uniform state, controlled Grover, F_p, and the mask bit cleared."""

    grover: SetBlock
    qft: Block

    def registers(self) -> Shapes:
        return {"mask": (), "value": (bit_width(self.grover.p),)}

    def build(self, c: Builder, mask: Wire, value: Wires) -> None:
        c.call(GroverState(self.grover), mask, value)
        c.call(self.qft, value)
        _clear_mask(c, mask, value)


@frozen
class DirectError(Block):
    """One position, from amplitudes computed classically: O(p) rotations and no QRAM."""

    members: bytes

    def registers(self) -> Shapes:
        return {"mask": (), "value": (bit_width(len(self.members)),)}

    def build(self, c: Builder, mask: Wire, value: Wires) -> None:
        p, b = len(self.members), len(value)
        amplitudes = error_amplitudes(p, [z for z in range(p) if self.members[z]])
        probabilities = np.zeros(2**b)
        probabilities[1:p] = np.abs(amplitudes[1:]) ** 2
        for bit in reversed(range(b)):
            halves = probabilities.reshape(-1, 2, 2**bit).sum(axis=2)
            prefixes = np.flatnonzero(halves[:, 1])
            for position, selected in walk(c, value[bit + 1 :], prefixes, mask):
                low, high = halves[prefixes[position]]
                rotate_zero(c, high / (low + high), value[bit], selected)
        phases = PhaseTable(pack(np.arange(1, p)), np.angle(amplitudes[1:]).tobytes(), b)
        c.call(phases, mask, value)
        _clear_mask(c, mask, value)


@frozen
class BinaryErrors(Block):
    """Over F_2 the mask is the error, and ĝ(1) is −1 for the set {1} and 1 for {0}."""

    signs: bytes

    def registers(self) -> Shapes:
        return {"mask": (len(self.signs),)}

    def build(self, c: Builder, mask: Wires) -> None:
        c.z(mask[np.frombuffer(self.signs, dtype=bool)])


def position_blocks(
    p: int, sets: Sequence[Sequence[int]], method: str, qram: str, qft: Block
) -> list[Block]:
    """The block for each set. Sets that are one object share one block."""

    def position(members: bytes) -> Block:
        if method == "direct":
            return DirectError(members)
        grover = ExactGrover if method == "grover" else ApproximateGrover
        return GroverError(grover(members, qram), qft)

    distinct = {id(members): members for members in sets}
    blocks = {key: position(member_table(p, members)) for key, members in distinct.items()}
    return [blocks[id(members)] for members in sets]


@frozen
class Errors(Block):
    """All positions, one after another, as runs of equal blocks."""

    runs: tuple[tuple[Block, int], ...]

    @classmethod
    def of(cls, positions: Sequence[Block]) -> Errors:
        runs = (list(run) for _, run in groupby(positions, key=id))
        return cls(tuple((run[0], len(run)) for run in runs))

    def registers(self) -> Shapes:
        size = sum(length for _, length in self.runs)
        return {"mask": (size,), "error": (size, self.runs[0][0].width - 1)}

    def build(self, c: Builder, mask: Wires, error: Wires) -> None:
        start = 0
        for block, length in self.runs:
            c.call(block, mask[start : start + length], error[start : start + length])
            start += length
