"""The accepted part of a product state, found without listing the rejected part.

A mask of m qubits has 2^m terms, and the trim keeps few. Running the trim's gates on binary
decision diagrams gives its flag as a function of the mask, whose solutions are listed directly.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

import numpy as np

from qiskit_dqi.blocks.flatten import NO_BIT, FlatGates
from qiskit_dqi.blocks.operations import PERMUTATIONS
from qiskit_dqi.simulation.sparse_state import Amplitudes, SparseState, gate_matrix

_FALSE, _TRUE = 0, 1


class _Diagrams:
    """Reduced ordered decision diagrams. A node is its index; later variables are tested first."""

    def __init__(self) -> None:
        self.nodes: list[tuple[int, int, int]] = [(-1, _FALSE, _FALSE), (-1, _TRUE, _TRUE)]
        self.node = cache(self._node)
        self.select = cache(self._select)

    def _node(self, variable: int, low: int, high: int) -> int:
        if low == high:
            return low
        self.nodes.append((variable, low, high))
        return len(self.nodes) - 1

    def branches(self, node: int, variable: int) -> tuple[int, int]:
        return self.nodes[node][1:] if self.nodes[node][0] == variable else (node, node)

    def _select(self, condition: int, then: int, otherwise: int) -> int:
        if condition <= _TRUE or then == otherwise:
            return otherwise if condition == _FALSE else then
        operands = (condition, then, otherwise)
        variable = max(self.nodes[operand][0] for operand in operands)
        lows, highs = zip(*(self.branches(operand, variable) for operand in operands), strict=True)
        return self.node(variable, self.select(*lows), self.select(*highs))

    def flip_if(self, condition: int, target: int) -> int:
        return self.select(condition, self.select(target, _FALSE, _TRUE), target)

    def solutions(self, node: int, variables: int) -> Iterator[tuple[int, ...]]:
        pending: list[tuple[int, tuple[int, ...]]] = [(node, ())]
        while pending:
            node, chosen = pending.pop()
            if node != _FALSE and len(chosen) == variables:
                yield chosen
            elif node != _FALSE:
                low, high = self.branches(node, variables - 1 - len(chosen))
                pending += [(high, (1, *chosen)), (low, (0, *chosen))]


def start_from_accepted(state: SparseState, gates: FlatGates, flag: int) -> int:
    """Put a fresh state in the terms of its opening product state for which ``flag`` ends set.

    Returns how many opening gates that stands for: none unless the later ones are all
    permutations. The state is not normalised, and the later gates are still to be applied.
    """
    listed = list(gates.each())
    factors: dict[int, Amplitudes] = {}
    for name, wires, angle, bit in listed:
        if name not in ("ry", "h") or wires[0] in factors or bit != NO_BIT:
            break
        factors[wires[0]] = gate_matrix(name, angle)[:, 0]
    later = listed[len(factors) :]
    if not factors or any(name not in PERMUTATIONS or bit != NO_BIT for name, _, _, bit in later):
        return 0
    diagrams, values = _Diagrams(), [_FALSE] * len(state.planes)
    for variable, wire in enumerate(factors):
        values[wire] = diagrams.node(variable, _FALSE, _TRUE)
    while later and flag not in later[-1][1]:
        later.pop()
    for name, wires, _, _ in later:
        swaps = name.endswith("swap")
        condition = _TRUE
        for control in wires[: -1 - swaps]:
            condition = diagrams.select(condition, values[control], _FALSE)
        if swaps:
            first, second = values[wires[-2]], values[wires[-1]]
            values[wires[-2]] = diagrams.select(condition, second, first)
            values[wires[-1]] = diagrams.select(condition, first, second)
        else:
            values[wires[-1]] = diagrams.flip_if(condition, values[wires[-1]])
    terms = np.array(list(diagrams.solutions(values[flag], len(factors))), dtype=np.uint8)
    state.amplitudes = np.ones(len(terms), dtype=np.complex128)
    for (wire, factor), bits in zip(factors.items(), terms.T, strict=True):
        state.amplitudes *= factor[bits]
        state.set_bits(wire, bits)
    return len(factors)
