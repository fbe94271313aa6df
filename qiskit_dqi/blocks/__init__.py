"""The one description of every circuit, which simulation, counting and Qiskit all walk.

Only the bridge (``gate``, ``importing`` and ``recognising``) loads Qiskit, so that counting and
solving start quickly.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qiskit_dqi.blocks.block import Block, Shapes, frozen, is_symbolic
from qiskit_dqi.blocks.builder import Builder
from qiskit_dqi.blocks.wires import Wire, Wires

if TYPE_CHECKING:
    from qiskit import QuantumCircuit

__all__ = ["Block", "Builder", "Shapes", "Wire", "Wires", "frozen", "is_symbolic"]


def _to_circuit(block: Block, *, inverse: bool = False) -> QuantumCircuit:
    from qiskit_dqi.blocks.gate import block_circuit

    return block_circuit(block, inverse=inverse)


# Users' own blocks call this method. It is attached here, as ``block`` must not import ``gate``.
Block.to_circuit = _to_circuit  # type: ignore[attr-defined]
