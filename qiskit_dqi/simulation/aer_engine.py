"""Runs every gate on Aer, as a matrix product state."""

from __future__ import annotations

from itertools import chain, islice, pairwise
from typing import Any

import numpy as np
from qiskit import QuantumCircuit
from qiskit.circuit import CircuitInstruction
from qiskit_aer import AerSimulator
from qiskit_aer.library import SaveMatrixProductState, SaveProbabilities, SetMatrixProductState

from qiskit_dqi.blocks.flatten import flatten_operations
from qiskit_dqi.blocks.gate import AND_NAMES, append_primitive, instruction
from qiskit_dqi.blocks.operations import Operation
from qiskit_dqi.simulation.limits import MAX_BOND
from qiskit_dqi.simulation.line import route
from qiskit_dqi.simulation.outcome import Readout, Reals
from qiskit_dqi.simulation.running import Engine, Meter
from qiskit_dqi.support.errors import DQIError, TooLargeError

# Aer hands the state back after this many gates, so that a run shows progress and can be stopped.
_GATES_A_JOB = 400
_MOST_ATTEMPTS = 2000


class AerEngine(Engine):
    name = "aer"

    def __init__(self, qubits: int, meter: Meter) -> None:
        super().__init__(qubits, meter)
        # mps_lapack is faster, but crashes the process on these circuits in Aer 0.18.
        self._simulator = AerSimulator(method="matrix_product_state", shots=1)
        self._blank = QuantumCircuit(qubits, 1)
        # Most instructions are swaps, so each is made once.
        self._swaps = [
            CircuitInstruction(instruction("swap"), pair) for pair in pairwise(self._blank.qubits)
        ]
        self._places = np.arange(qubits)
        # Two matrices for each place, and the Schmidt coefficients between places.
        self._state: Any = None

    def _circuit(self) -> QuantumCircuit:
        circuit = self._blank.copy()
        if self._state is not None:
            circuit.append(SetMatrixProductState(self._state), circuit.qubits)
        return circuit

    def _run(self, circuit: QuantumCircuit, seed: int = 0) -> dict[str, Any]:
        result = self._simulator.run(circuit, seed_simulator=seed).result()
        if not result.success:
            raise DQIError(f"Aer failed: {' '.join(result.status.split())}")
        return result.data()

    def _evolve(self, circuit: QuantumCircuit, seed: int = 0) -> dict[str, Any]:
        circuit.append(SaveMatrixProductState(self.qubits, label="state"), circuit.qubits)
        return self._run(circuit, seed)

    def _probabilities(self, wires: list[int]) -> Reals:
        circuit = self._circuit()
        circuit.append(SaveProbabilities(len(wires)), self._places[wires].tolist())
        return np.asarray(self._run(circuit)["probabilities"])

    def apply(self, operations: list[Operation]) -> None:
        routed = route(flatten_operations(operations), self._places)
        while gates := list(islice(routed, _GATES_A_JOB)):
            circuit = self._circuit()
            for name, places, angle in chain.from_iterable(gates):
                if name == "swap":
                    circuit._append(self._swaps[places[0]])
                else:
                    append_primitive(circuit, "ccx" if name in AND_NAMES else name, places, angle)
            self._state = self._evolve(circuit)["state"]
            if (bond := max(map(len, self._state[1]), default=1)) > MAX_BOND:
                raise TooLargeError(
                    f"the bond dimension has grown to {bond:,}, past the aer engine's limit of "
                    f"{MAX_BOND:,}; use engine='sparse' on a circuit that is not transpiled"
                )
            self.meter.advance(len(gates))

    def chance(self, wire: int) -> float:
        return float(self._probabilities([wire])[1])

    def project(self, wire: int, value: bool) -> None:
        # Aer cannot force an outcome, so the one measurement is repeated until it falls right.
        for seed in range(_MOST_ATTEMPTS):
            circuit = self._circuit()
            circuit.measure(int(self._places[wire]), 0)
            data = self._evolve(circuit, seed)
            if hex(value) in data["counts"]:
                self._state = data["state"]
                return
        raise DQIError(
            f"none of {_MOST_ATTEMPTS:,} shots on Aer was accepted; lower mask_rate or use "
            "engine='sparse'"
        )

    def _weight(self, free: set[int]) -> float:
        """The squared norm of the terms that are zero outside the places ``free``."""
        tensors, bonds = self._state
        overlap = np.ones((1, 1))
        for place, (pair, bond) in enumerate(zip(tensors, [*bonds, 1.0], strict=True)):
            matrices = [matrix * bond for matrix in (pair if place in free else pair[:1])]
            overlap = np.sum([matrix.conj().T @ overlap @ matrix for matrix in matrices], axis=0)
        return float(overlap.real.item())

    def finish(self, operations: list[Operation], readout: Readout) -> None:
        self.apply(operations)
        probabilities = self._probabilities(readout.solution)
        readout.add(np.arange(len(probabilities)), probabilities)
        if self._state is not None:
            clean = self._weight(set(self._places[list(readout.kept)].tolist()))
            readout.work = 1 - clean / self._weight(set(range(self.qubits)))
