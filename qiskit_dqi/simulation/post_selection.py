"""The accepted part of a product state, found without listing the rejected part.

A mask of m qubits has 2^m terms, and the trim keeps few. Running the trim's gates on binary
decision diagrams gives its flag as a function of the mask, whose solutions are listed directly.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from qiskit_dqi.blocks.flatten import FlatGates
from qiskit_dqi.blocks.operations import PERMUTATIONS
from qiskit_dqi.simulation.sparse_state import Amplitudes, SparseState, gate_matrix

_FALSE, _TRUE = 0, 1
# A product state on up to this many qubits is quicker to list in full.
_LISTED_QUBITS = 16


class _Diagrams:
    """Reduced ordered decision diagrams. A node is its index; later variables are tested first."""

    def __init__(self) -> None:
        self.nodes: list[tuple[int, int, int]] = [(-1, _FALSE, _FALSE), (-1, _TRUE, _TRUE)]
        self._indices: dict[tuple[int, int, int], int] = {}
        self._selections: dict[tuple[int, int, int], int] = {}

    def node(self, variable: int, low: int, high: int) -> int:
        if low == high:
            return low
        index = self._indices.setdefault((variable, low, high), len(self.nodes))
        if index == len(self.nodes):
            self.nodes.append((variable, low, high))
        return index

    def branches(self, node: int, variable: int) -> tuple[int, int]:
        return self.nodes[node][1:] if self.nodes[node][0] == variable else (node, node)

    def select(self, condition: int, then: int, otherwise: int) -> int:
        if condition <= _TRUE or then == otherwise:
            return otherwise if condition == _FALSE else then
        operands = (condition, then, otherwise)
        if operands not in self._selections:
            variable = max(self.nodes[operand][0] for operand in operands)
            (a, b), (c, d), (e, f) = (self.branches(operand, variable) for operand in operands)
            low, high = self.select(a, c, e), self.select(b, d, f)
            self._selections[operands] = self.node(variable, low, high)
        return self._selections[operands]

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


def _flag_function(diagrams: _Diagrams, gates: FlatGates, variables: list[int], flag: int) -> int:
    """Where reversible gates leave ``flag`` set, as a function of the qubits ``variables``."""
    values = defaultdict(lambda: _FALSE)
    for variable, wire in enumerate(variables):
        values[wire] = diagrams.node(variable, _FALSE, _TRUE)
    listed = list(gates.each())
    while listed and flag not in listed[-1][1]:
        listed.pop()
    for name, wires, _, _ in listed:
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
    return values[flag]


def start_from_accepted(state: SparseState, gates: FlatGates, flag: int) -> bool:
    """Run gates on a fresh state, keeping only the terms in which ``flag`` ends set.

    The state is left unnormalised. Unless the gates make a wide product state and then only
    permute it, nothing is done and the answer is False.
    """
    factors: dict[int, Amplitudes] = {}
    permuted: set[int] = set()
    opening = 0
    for name, wires, angle, _ in gates.each():
        if name in PERMUTATIONS:
            permuted.update(wires)
        elif len(wires) > 1 or wires[0] in permuted:
            return False
        elif name != "global_phase":
            opening += 1
            factors[wires[0]] = gate_matrix(name, angle) @ factors.get(wires[0], np.array([1, 0]))
    if len(factors) <= _LISTED_QUBITS:
        return False
    reversible = FlatGates._make(column[gates.codes < len(PERMUTATIONS)] for column in gates)
    diagrams = _Diagrams()
    accepted = _flag_function(diagrams, reversible, list(factors), flag)
    terms = np.array(list(diagrams.solutions(accepted, len(factors))), dtype=np.uint8)
    state.amplitudes = np.ones(len(terms), dtype=np.complex128)
    for (wire, factor), bits in zip(factors.items(), terms.T, strict=False):
        state.amplitudes *= factor[bits]
        state.write([wire], bits.astype(np.int64))
    state.on_gates(opening)
    state.permute(reversible, np.arange(len(state.planes))[None])
    return True
