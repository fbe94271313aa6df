"""What every engine returns."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from qiskit_dqi.blocks.flatten import flatten_operations
from qiskit_dqi.blocks.operations import Primitive
from qiskit_dqi.blocks.program import Program
from qiskit_dqi.support.field import Integers, bit_width

# Called with a short description of the work that is starting.
Progress = Callable[[str], None]


@dataclass(frozen=True, eq=False)
class Simulation:
    """The exact output of one accepted run of a DQI circuit.

    Attributes:
        probabilities: The chance of each solution, indexed ``[x_0, …, x_(n−1)]``.
        accept_probability: The chance that a shot is accepted.
        work_probability: The chance that a qubit outside the solution and the flag is not zero.
        engine: The engine that ran the circuit.
    """

    probabilities: NDArray[np.float64]
    accept_probability: float
    work_probability: float
    engine: str


def measured_wires(program: Program, register: str) -> list[int]:
    """The qubit that is measured into each bit of a classical register."""
    measurements = [
        operation
        for operation in program.operations
        if isinstance(operation, Primitive) and operation.name == "measure"
    ]
    wires = {bit: qubits[0] for _, qubits, _, bit in flatten_operations(measurements).each()}
    return [wires[bit] for bit in program.bits(register)]


def solution_table(
    program: Program, values: Integers, probabilities: NDArray[np.float64]
) -> NDArray[np.float64]:
    """Add up probabilities by solution, from values of the whole register. Drops entries ≥ p."""
    p, n = program.metadata["p"], program.metadata["n"]
    b = bit_width(p)
    index, valid = np.zeros_like(values), np.ones(len(values), dtype=bool)
    for j in range(n):
        entry = values >> (j * b) & (2**b - 1)
        index, valid = index * p + entry, valid & (entry < p)
    table = np.bincount(index[valid], probabilities[valid], minlength=p**n)
    return table.astype(np.float64).reshape((p,) * n)
