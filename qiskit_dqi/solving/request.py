"""What ``solve`` is asked to run."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from qiskit_dqi.problems import Problem
from qiskit_dqi.simulation.running import Progress

if TYPE_CHECKING:
    from qiskit import QuantumCircuit


class Request(NamedTuple):
    """Shots of the caller's ``circuit``, which measures ``solution``, or else of ``options``."""

    problem: Problem
    circuit: QuantumCircuit | None
    options: dict[str, Any]
    shots: int
    rng: np.random.Generator
    progress: Progress

    def seed(self) -> int:
        return int(self.rng.integers(2**31))
