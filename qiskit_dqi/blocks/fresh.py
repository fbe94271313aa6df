"""A register that is computed onto zero, so that measurements can erase it."""

from __future__ import annotations

import math
import re

from qiskit_dqi.blocks.block import Block, Shapes, frozen
from qiskit_dqi.blocks.builder import Builder
from qiskit_dqi.blocks.wires import Wires


@frozen
class Fresh(Block):
    """``inner``, whose last register, the *target*, is at zero before it.

    It is to a register what a temporary AND is to a qubit. Its inverse erases the target, and
    there the Toffoli gates count as free, because :mod:`~qiskit_dqi.blocks.measured` replaces
    them by measurements. That takes two things of ``inner``:

    - Each of its plain Toffoli gates flips a qubit of the target.
    - The target is otherwise only flipped by X and CNOT gates, or mixed within itself by CNOTs
      and swaps. No qubit outside it ever depends on it.
    """

    inner: Block

    def registers(self) -> Shapes:
        return self.inner.registers()

    @property
    def target(self) -> range:
        """The target's places among the block's qubits."""
        *_, shape = self.registers().values()
        return range(self.width - math.prod(shape), self.width)

    @property
    def name(self) -> str:
        # Only a gate's name survives a file, so it says where the target lies.
        return f"{self.inner.name}_fresh{self.target.start}to{self.target.stop}"

    def build(self, c: Builder, *registers: Wires) -> None:
        c.call(self.inner, *registers)


def target_in_name(name: str) -> range | None:
    """The target of the gate of a :class:`Fresh` block, or of its inverse, if it is one."""
    found = re.search(r"_fresh(\d+)to(\d+)_[0-9a-f]{8}(_dg)?$", name)
    return range(int(found[1]), int(found[2])) if found else None
