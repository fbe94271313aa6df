"""Runs a flattened program on Aer, as a matrix product state."""

from __future__ import annotations

from typing import Any

import numpy as np
from qiskit import QuantumCircuit
from qiskit_aer import AerSimulator
from qiskit_aer.library import SaveProbabilities

from qiskit_dqi.blocks.flatten import flatten_operations
from qiskit_dqi.blocks.gate import append_primitive, empty_circuit
from qiskit_dqi.blocks.program import Program
from qiskit_dqi.simulation.outcome import Progress, Simulation, measured_wires, solution_table
from qiskit_dqi.support.errors import DQIError

_MOST_ATTEMPTS = 2000


def _save(circuit: QuantumCircuit, wires: list[int], label: str) -> None:
    circuit.append(SaveProbabilities(len(wires), label=label), wires)


def run_aer(program: Program, rng: np.random.Generator, progress: Progress) -> Simulation:
    """Aer would repeat the whole run for each shot, so run one accepted shot and save its state."""
    circuit = opening = empty_circuit(program)
    solution, flags = measured_wires(program, "solution"), measured_wires(program, "accept")
    accept_bits = program.bits("accept")
    for name, wires, angle, bit in flatten_operations(program.operations).each():
        if name == "measure" and bit in program.bits("solution"):
            continue
        is_flag = name == "measure" and bit in accept_bits
        if is_flag:
            _save(circuit, wires, f"accept {bit}")
        append_primitive(circuit, "ccx" if name.startswith("and") else name, wires, angle, bit)
        if is_flag:
            opening = circuit.copy()
    _save(circuit, solution, "solution")
    work = sorted(set(range(circuit.num_qubits)) - {*solution, *flags})
    for wire in work:
        _save(circuit, [wire], f"work {wire}")

    simulator = AerSimulator(method="matrix_product_state", shots=1)

    def accepted_run(part: QuantumCircuit, seed: int) -> dict[str, Any] | None:
        result = simulator.run(part, seed_simulator=seed).result()
        if not result.success:
            raise DQIError(f"Aer failed: {result.status}")
        data = result.data()
        outcome = int(next(iter(data.get("counts", ["0x0"]))), 16)
        return data if all(outcome >> bit & 1 for bit in accept_bits) else None

    progress(f"{len(circuit):,} gates on {circuit.num_qubits} qubits")
    for seed in rng.integers(2**31, size=_MOST_ATTEMPTS).tolist():
        # The short opening shows cheaply whether this seed's shot is accepted.
        if (not flags or accepted_run(opening, seed)) and (data := accepted_run(circuit, seed)):
            break
    else:
        raise DQIError(
            f"none of {_MOST_ATTEMPTS} shots on Aer was accepted; lower mask_rate or use the "
            "sparse engine"
        )
    probabilities = np.asarray(data["solution"])
    return Simulation(
        solution_table(program, np.arange(len(probabilities)), probabilities),
        float(np.prod([data[f"accept {bit}"][1] for bit in accept_bits])),
        # A sum over qubits, so a bound from above.
        min(1.0, float(sum(data[f"work {wire}"][1] for wire in work))),
        "aer",
    )
