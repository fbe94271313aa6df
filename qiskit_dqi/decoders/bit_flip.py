"""Bit flipping: a bit is flipped if enough of its checks are unsatisfied.

Invariant: ``syndrome`` is that of the error XOR the flips so far. The bits take turns, as in Sipser
and Spielman's sequential decoder for expander codes. The first round flips a bit only if all of its
checks are unsatisfied, and the demand falls to a bare majority in the last.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from qiskit_dqi.arithmetic.integers import conjunction, constant_bits, count_ones, less_than
from qiskit_dqi.blocks import Block, Builder, Shapes, Wire, Wires, frozen
from qiskit_dqi.blocks.wires import pick
from qiskit_dqi.decoders.tanner import TannerGraph, grouped, rows_of


@frozen
class FlipIf(Block):
    """Sets ``flip``, which is at zero, if at least ``threshold`` of the ``checks`` are 1.

    The checks are then flipped with it. It takes about one AND for each check.
    """

    degree: int
    threshold: int

    def registers(self) -> Shapes:
        return {"checks": (self.degree,), "flip": ()}

    def build(self, c: Builder, checks: Wires, flip: Wire) -> None:
        with c.compute() as voted:
            if self.threshold == self.degree:
                enough = conjunction(c, checks)
            else:
                total, enough = np.array(count_ones(c, checks)), c.work()
                less_than(c, total, constant_bits(self.threshold, len(total)), enough)
                c.x(enough)
        c.cx(enough, flip)
        voted.undo()
        c.cx(flip, checks)


@frozen
class BitFlipDecoder(Block):
    """XORs onto ``rest`` the flips of all rounds, and leaves ``syndrome`` as it was.

    Each round keeps a work qubit for each bit. With the uncomputation, it takes about two Toffoli
    gates for each non-zero entry of B.
    """

    graph: TannerGraph
    rounds: int

    def registers(self) -> Shapes:
        return self.graph.registers()

    def _thresholds(self, degrees: Any, turn: int) -> Any:
        spare = degrees - (degrees // 2 + 1)
        return degrees + (-spare * turn) // max(self.rounds - 1, 1)

    def build(self, c: Builder, syndrome: Wires, rest: Wires) -> None:
        if not len(rest):
            return
        graph = self.graph
        groups = [
            (degree, bits, pick(syndrome[:, 0], rows_of(graph.by_bit, bits, degree)))
            for degree, bits in grouped(graph.by_bit.weights)
            if degree
        ]
        with c.compute() as decoded:
            flips = c.work(self.rounds, graph.by_bit.m)
            for turn, row in enumerate(flips):
                for degree, bits, checks in groups:
                    c.call(FlipIf(degree, self._thresholds(degree, turn)), checks, pick(row, bits))
        for row in flips:
            c.cx(pick(row, graph.held_bits), pick(rest[:, 0], graph.held))
        decoded.undo()

    @property
    def steps(self) -> int:
        return len(self.graph.by_bit.columns) * self.rounds

    def guess(self, syndromes: NDArray[Any]) -> NDArray[np.uint8]:
        """The classical twin."""
        from qiskit_dqi.decoders.twins import flip_bits

        graph, degrees = self.graph, self.graph.by_bit.weights
        thresholds = np.array([self._thresholds(degrees, turn) for turn in range(self.rounds)])
        flips = flip_bits(
            np.array(syndromes, dtype=np.uint8, order="C"),
            graph.by_bit.starts,
            graph.by_bit.columns,
            thresholds,
        )
        return graph.as_rest(flips)
