"""Runs a flattened program gate by gate on qblaze, a sparse simulator."""

from __future__ import annotations

import math

import numpy as np
import qblaze

from qiskit_dqi.blocks.flatten import NO_BIT, flatten_operations
from qiskit_dqi.blocks.program import Program
from qiskit_dqi.simulation.outcome import Progress, Simulation, measured_wires, solution_table

# qblaze measures 1 for this random word whenever it can.
_FORCE_ONE = 2**64 - 1
# Equal up to a global phase, which no probability shows.
_METHODS = {"and": "ccx", "and_dg": "ccx", "p": "rz"}
_X_ANGLES = {"sx": math.pi / 2, "sxdg": -math.pi / 2}


def run_qblaze(program: Program, rng: np.random.Generator, progress: Progress) -> Simulation:
    simulator = qblaze.Simulator(qubit_count=program.counts().qubits)
    solution_bits, accept_bits = program.bits("solution"), program.bits("accept")
    outcomes: dict[int, bool] = {}
    accept_probability = 1.0
    for stage, operations in program.stages:
        progress(stage)
        for name, wires, angle, bit in flatten_operations(operations).each():
            if name == "measure":
                if bit in accept_bits:
                    accept_probability *= simulator.measure_ext(wires[0], _FORCE_ONE)[2]
                elif bit not in solution_bits:
                    word = int(rng.integers(2**64, dtype=np.uint64))
                    outcomes[bit] = simulator.measure(wires[0], word)
            elif name == "global_phase" or not (bit == NO_BIT or outcomes.get(bit)):
                continue
            elif name in _X_ANGLES:
                simulator.rx(wires[0], _X_ANGLES[name])
            else:
                angles = [angle] if name in ("p", "rx", "ry", "rz") else []
                getattr(simulator, _METHODS.get(name, name))(*wires, *angles)
    solution = measured_wires(program, "solution")
    kept = sum(1 << wire for wire in solution + measured_wires(program, "accept"))
    terms, amplitudes = zip(*simulator, strict=True)
    probabilities = np.abs(amplitudes) ** 2
    stray = np.array([bool(term & ~kept) for term in terms])
    low_bits = np.array([term & (2 << max(solution)) - 1 for term in terms])
    values = sum(((low_bits >> wire & 1) << i).astype(np.int64) for i, wire in enumerate(solution))
    table = solution_table(program, np.asarray(values), probabilities)
    return Simulation(table, accept_probability, float(probabilities[stray].sum()), "qblaze")
