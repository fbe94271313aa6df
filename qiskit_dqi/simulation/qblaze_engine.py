"""Runs the flattened circuit gate by gate on qblaze, a sparse simulator."""

from __future__ import annotations

import math
from itertools import islice

import numpy as np
import qblaze

from qiskit_dqi.blocks.flatten import flatten_operations
from qiskit_dqi.blocks.operations import ROTATIONS, Operation
from qiskit_dqi.simulation.outcome import Readout
from qiskit_dqi.simulation.running import Engine, Meter

# The random words for which qblaze measures 0 and 1 whenever it can.
_FORCE = (0, 2**64 - 1)
# Equal up to a global phase, which no probability shows.
_METHODS = {"and": "ccx", "and_dg": "ccx", "p": "rz"}
_X_ANGLES = {"sx": math.pi / 2, "sxdg": -math.pi / 2}
_GATES_A_REPORT, _TERMS_A_READ = 1000, 2**16


class QblazeEngine(Engine):
    name = "qblaze"

    def __init__(self, qubits: int, meter: Meter) -> None:
        super().__init__(qubits, meter)
        self._simulator = qblaze.Simulator(qubit_count=qubits)

    def apply(self, operations: list[Operation]) -> None:
        remaining = flatten_operations(operations).each()
        while gates := list(islice(remaining, _GATES_A_REPORT)):
            for name, wires, angle, _ in gates:
                if name in _X_ANGLES:
                    self._simulator.rx(wires[0], _X_ANGLES[name])
                elif name != "global_phase":
                    angles = [angle] if name in ROTATIONS else []
                    getattr(self._simulator, _METHODS.get(name, name))(*wires, *angles)
            self.meter.advance(sum(gate[0] != "global_phase" for gate in gates))

    def chance(self, wire: int) -> float:
        return self._simulator.qubit_probs(wire)[1]

    def project(self, wire: int, value: bool) -> None:
        self._simulator.measure(wire, _FORCE[value])

    def finish(self, operations: list[Operation], readout: Readout) -> None:
        self.apply(operations)
        size, remaining = self.qubits // 8 + 1, iter(self._simulator)
        work = [wire for wire in range(self.qubits) if wire not in readout.kept]
        values, weights = [], []
        while part := list(islice(remaining, _TERMS_A_READ)):
            packed = b"".join(term.to_bytes(size, "little") for term, _ in part)
            rows = np.frombuffer(packed, np.uint8).reshape(-1, size)
            bits = np.unpackbits(rows, axis=1, bitorder="little")
            weights.append(np.abs([amplitude for _, amplitude in part]) ** 2)
            values.append(bits[:, readout.solution] @ 2 ** np.arange(len(readout.solution)))
            readout.work += float(weights[-1][bits[:, work].any(axis=1)].sum())
        readout.add(np.concatenate(values), np.concatenate(weights))
