"""Runs a program on the bit-sliced sparse state."""

from __future__ import annotations

import numpy as np

from qiskit_dqi.blocks.flatten import flatten_operations
from qiskit_dqi.blocks.operations import Operation, Primitive
from qiskit_dqi.blocks.program import Program
from qiskit_dqi.simulation.outcome import Progress, Simulation, measured_wires, solution_table
from qiskit_dqi.simulation.post_selection import start_from_accepted
from qiskit_dqi.simulation.sparse_state import SparseState


def _is_measurement(operation: Operation) -> bool:
    return isinstance(operation, Primitive) and operation.name == "measure"


def _skip_rejected(state: SparseState, program: Program, flags: list[int]) -> int:
    """Start from the accepted terms if the program allows it; returns the operations skipped."""
    operations = program.operations
    first = next(i for i, operation in enumerate(operations) if _is_measurement(operation))
    if not flags or flatten_operations([operations[first]]).wires[0, 0] != flags[0]:
        return 0
    gates = start_from_accepted(state, flatten_operations(operations[:first]), flags[0])
    skipped = 0
    while gates > 0:
        gates -= len(flatten_operations([operations[skipped]]).codes)
        skipped += 1
    if gates < 0:
        # The product state ends inside an operation, so start again and run that one whole.
        state.__init__(len(state.planes))  # type: ignore[misc]
        return 0
    return skipped


def run_sparse(program: Program, rng: np.random.Generator, progress: Progress) -> Simulation:
    state = SparseState(program.counts().qubits)
    solution, flags = measured_wires(program, "solution"), measured_wires(program, "accept")
    steps = [(stage, step) for stage, operations in program.stages for step in operations]
    accept_probability = 1.0
    for stage, operation in steps[_skip_rejected(state, program, flags) :]:
        progress(stage)
        if not _is_measurement(operation):
            state.apply([operation])
            continue
        for _, (wire,), _, bit in flatten_operations([operation]).each():
            if bit in program.bits("solution"):
                continue
            chance, forced = state.probability(state.planes[wire]), bit in program.bits("accept")
            accept_probability *= chance if forced else 1
            state.outcomes[bit] = forced or bool(rng.random() < chance)
            state.project(wire, state.outcomes[bit])
    table = solution_table(program, state.read(solution), np.abs(state.amplitudes) ** 2)
    return Simulation(table, accept_probability, state.weight_outside(solution + flags), "sparse")
