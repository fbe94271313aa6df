"""Gates on a line of qubits.

A matrix product state applies gates to neighbours only, and each swap costs as much as a gate.
Aer always pulls one qubit to the other. Looking ahead to choose where they meet halves the swaps.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from qiskit_dqi.blocks.flatten import FlatGates
from qiskit_dqi.blocks.operations import ARITY, NAMES
from qiskit_dqi.support.field import Integers

# How much each of the coming gates counts in the choice.
_WEIGHTS = 0.98 ** np.arange(150)
# A slight pull towards the work qubits' end of the line, where the bonds are smaller.
_DRIFT = 0.5
_IS_WIDE = np.array([ARITY[name] > 1 for name in NAMES])

Placed = tuple[str, list[int], float]


def _gather(places: Integers, wires: list[int], coming: Integers) -> Iterator[Placed]:
    """The swaps that make ``wires`` neighbours, where the ``coming`` gates then span the least."""
    movers = sorted(wires, key=places.__getitem__)
    origins, offsets = places[movers], np.arange(len(wires))
    starts = np.arange(origins[0], origins[-1] - len(wires) + 2)[:, None]
    if len(starts) == 1:
        return
    ranks = places - np.searchsorted(origins, places)
    choices = ranks + len(wires) * (ranks >= starts)
    choices[:, movers] = starts + offsets
    a, b, c = choices.T[coming.T]
    spans = _WEIGHTS[: len(coming)] @ (abs(a - b) + abs(b - c) + abs(c - a)) / 2
    swaps = np.abs(starts + offsets - origins).sum(axis=1)
    places[:] = choices[np.argmin(spans + swaps - _DRIFT * starts[:, 0])]
    moves = list(zip(origins.tolist(), places[movers].tolist(), strict=True))
    # The leading mover goes first, so that none passes another.
    lows = [low for start, end in moves[::-1] for low in range(start, end)]
    lows += [low for start, end in moves for low in reversed(range(end, start))]
    for low in lows:
        yield "swap", [low, low + 1], 0.0


def route(gates: FlatGates, places: Integers) -> Iterator[list[Placed]]:
    """Each gate on neighbouring places, after its swaps. ``places[q]`` follows the qubit q."""
    coming = gates.wires[_IS_WIDE[gates.codes]].astype(np.int64)
    for name, wires, angle, _ in gates.each():
        swaps = []
        if len(wires) > 1:
            coming = coming[1:]
            if name == "swap":
                places[wires] = places[wires[::-1]]
                yield []
                continue
            swaps = list(_gather(places, wires, coming[: len(_WEIGHTS)]))
        yield [*swaps, (name, places[wires].tolist(), angle)]
