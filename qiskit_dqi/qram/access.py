"""The paper's random-access gates R_C and R_Q, as Fredkin and Toffoli circuits."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from qiskit_dqi.blocks import Block, Builder, Shapes, Wire, Wires, frozen
from qiskit_dqi.qram.tables import Lookup, pack
from qiskit_dqi.qram.walk import sketch_walk, walk
from qiskit_dqi.support.field import bit_width

QUANTUM_FORMS = ("log-ancilla", "one-hot")
# Classical data allows a third form.
FORMS = (*QUANTUM_FORMS, "two-level")


def one_hot(c: Builder, address: Wires, size: int) -> Wires:
    """Inside a computation: ``size`` qubits with number ``address`` set, by size−1 Fredkins."""
    hot = c.work(size)
    c.x(hot[0])
    for position, bit in enumerate(address):
        upper = hot[1 << position : 2 << position]
        c.cswap(bit, hot[: len(upper)], upper)
    return hot


def _select(
    c: Builder, address: Wires, size: int, form: str
) -> Iterator[tuple[slice, Wire | Wires]]:
    """Stretches of the memory, each with the qubits that say whether a cell is addressed."""
    if form == "one-hot":
        with c.compute() as decoded:
            hot = one_hot(c, address, size)
        yield slice(None), hot
        decoded.undo()
    else:
        for cell, selected in walk(c, address, np.arange(size)):
            yield slice(cell, cell + 1), selected


@frozen
class _QuantumMemory(Block):
    size: int
    form: str

    def registers(self) -> Shapes:
        return {"address": (bit_width(self.size),), "interface": (), "memory": (self.size,)}

    def touch(self, c: Builder, selected: Wire, interface: Wire, cells: Wires) -> None:
        raise NotImplementedError

    def build(self, c: Builder, address: Wires, interface: Wire, memory: Wires) -> None:
        for cells, selected in _select(c, address, self.size, self.form):
            self.touch(c, selected, interface, memory[cells])

    def sketch(self, c: Builder, address: Wires, interface: Wire, memory: Wires) -> None:
        if self.form == "one-hot":
            self.build(c, address, interface, memory)
        else:
            sketch_walk(c, len(address), np.arange(self.size))
            self.touch(c, interface, interface, memory)


@frozen
class QramSwap(_QuantumMemory):
    """R_Q: swaps ``interface`` with ``memory[address]``."""

    def oracle_calls(self) -> tuple[int, int]:
        return 0, 1

    def touch(self, c: Builder, selected: Wire, interface: Wire, cells: Wires) -> None:
        c.cswap(selected, interface, cells)


@frozen
class QramRead(_QuantumMemory):
    """R_C on an input register: ``interface ^= memory[address]``."""

    def oracle_calls(self) -> tuple[int, int]:
        return 1, 0

    def touch(self, c: Builder, selected: Wire, interface: Wire, cells: Wires) -> None:
        c.ccx(selected, cells, interface)


@frozen
class QramReadData(Block):
    """R_C on compiled-in data, one byte a bit: ``interface ^= data[address]``.

    The walk visits the zeros too, so that its Toffoli count depends on the size alone.
    """

    data: bytes
    form: str

    def registers(self) -> Shapes:
        return {"address": (bit_width(len(self.data)),), "interface": ()}

    def oracle_calls(self) -> tuple[int, int]:
        return 1, 0

    def build(self, c: Builder, address: Wires, interface: Wire) -> None:
        data = np.frombuffer(self.data, dtype=np.uint8)
        if self.form == "two-level":
            c.call(Lookup(pack(data), len(address), 1), address, interface[None])
            return
        for cells, selected in _select(c, address, len(data), self.form):
            c.cx(np.atleast_1d(selected)[data[cells] == 1], interface)

    def sketch(self, c: Builder, address: Wires, interface: Wire) -> None:
        if self.form == "log-ancilla":
            sketch_walk(c, len(address), np.arange(len(self.data)))
            c.assume("cx", self.data.count(1))
        else:
            self.build(c, address, interface)
