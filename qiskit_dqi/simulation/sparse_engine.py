"""Runs a program on the bit-sliced sparse state."""

from __future__ import annotations

import numpy as np

from qiskit_dqi.blocks.flatten import flatten_operations
from qiskit_dqi.blocks.operations import Operation
from qiskit_dqi.simulation.limits import check_branches
from qiskit_dqi.simulation.outcome import Readout
from qiskit_dqi.simulation.post_selection import start_from_accepted
from qiskit_dqi.simulation.running import Engine, Meter
from qiskit_dqi.simulation.scheduling import wires_of
from qiskit_dqi.simulation.sparse_state import SparseState

# Branches are finished together up to about this many final terms.
_TERMS_A_BATCH = 2**20


class SparseEngine(Engine):
    name = "sparse"

    def __init__(self, qubits: int, meter: Meter) -> None:
        super().__init__(qubits, meter)
        self.state = SparseState(qubits, meter.advance)

    def apply(self, operations: list[Operation]) -> None:
        self.state.apply(operations)

    def apply_before_flag(self, operations: list[Operation], flag: int) -> None:
        is_fresh = not any(self.state.planes) and self.state.amplitudes[0] == 1
        if not (is_fresh and start_from_accepted(self.state, flatten_operations(operations), flag)):
            self.apply(operations)

    def chance(self, wire: int) -> float:
        return self.state.probability(self.state.planes[wire])

    def project(self, wire: int, value: bool) -> None:
        self.state.project(wire, value)

    def finish(self, operations: list[Operation], readout: Readout) -> None:
        """Terms that differ on an idle qubit never interfere, so they need not be held at once."""
        touched = set().union(*map(wires_of, operations))
        examples, branches = self.state.groups(touched)
        check_branches(len(examples), readout.table.size)
        step = max(1, _TERMS_A_BATCH // readout.table.size)
        for start in range(0, len(examples), step):
            state = self.state
            if len(examples) > step:
                self.meter.say(
                    f"tracing out work qubits: branch {start + 1:,} of {len(examples):,}"
                )
                state = state.part((start <= branches) & (branches < start + step))
            state.apply(operations)
            readout.add(state.read(readout.solution), np.abs(state.amplitudes) ** 2)
            readout.work += state.weight_outside(readout.kept)
