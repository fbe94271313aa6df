"""The one description of every circuit, which simulation, counting and Qiskit all walk.

Only the bridge (``gate``, ``importing`` and ``recognising``) loads Qiskit, so that counting and
solving start quickly.
"""

from qiskit_dqi.blocks.block import Block, Shapes, frozen, is_symbolic
from qiskit_dqi.blocks.builder import Builder
from qiskit_dqi.blocks.wires import Wire, Wires

__all__ = ["Block", "Builder", "Shapes", "Wire", "Wires", "frozen", "is_symbolic"]
