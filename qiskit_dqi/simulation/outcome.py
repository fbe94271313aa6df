"""What every engine returns."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qiskit_dqi.support.field import Integers, bit_width
from qiskit_dqi.support.table import Report, Table

Reals = NDArray[np.float64]

# Less probability than this is rounding, of which Aer's decompositions leave the most.
_NOTICEABLE = 1e-9


@dataclass(frozen=True, eq=False)
class Simulation(Report):
    """The exact output of a DQI circuit, given that the shot is accepted.

    Attributes:
        probabilities: The chance of each solution, indexed ``[x_0, …, x_(n−1)]``, with all other
            qubits traced out. It sums to 1 − ``dropped_probability``.
        accept_probability: The chance that a shot is accepted.
        work_probability: The chance that a qubit outside the solution and the flag ends non-zero.
        dropped_probability: The chance that an element of the solution is p or more.
        engine: The engine that ran the circuit.
    """

    probabilities: Reals
    accept_probability: float
    work_probability: float
    dropped_probability: float
    engine: str

    @property
    def notes(self) -> tuple[str, ...]:
        """What a reader should be told: that the circuit is not exact, if it is not."""
        notes = []
        if self.work_probability > _NOTICEABLE:
            notes.append(
                f"work qubits end non-zero with probability {self.work_probability:.3g} and are "
                "traced out, so the mean can miss the theorem's"
            )
        if self.dropped_probability > _NOTICEABLE:
            notes.append(f"a value is p or more with probability {self.dropped_probability:.3g}")
        return tuple(notes)

    def to_dict(self) -> dict[str, Any]:
        """The simulation as plain JSON, with the probabilities as nested lists."""
        return vars(self) | {"probabilities": self.probabilities.tolist(), "notes": [*self.notes]}

    def _table(self) -> Table:
        rows = [
            ("solutions", self.probabilities.size),
            ("largest probability", float(self.probabilities.max())),
            ("accept probability", self.accept_probability),
            ("weight on work qubits", self.work_probability),
        ]
        return Table(("", ""), rows, f"Simulated on the {self.engine} engine", self.notes)


class Readout:
    """Adds up the final state's probabilities, which may come in several parts."""

    def __init__(self, p: int, solution: list[int], flags: list[int]) -> None:
        self.solution = solution
        # Any other qubit is a work qubit.
        self.kept = frozenset(solution + flags)
        self.work = self.dropped = 0.0
        self.table = np.zeros((p,) * (len(solution) // bit_width(p)))

    def add(self, values: Integers, probabilities: Reals) -> None:
        """Count terms by the value of the whole solution register."""
        p = len(self.table)
        b = bit_width(p)
        index, valid = np.zeros_like(values), np.ones(len(values), dtype=bool)
        for j in range(self.table.ndim):
            entry = values >> (j * b) & (2**b - 1)
            index, valid = index * p + entry, valid & (entry < p)
        sums = np.bincount(index[valid], probabilities[valid], minlength=self.table.size)
        self.table += sums.reshape(self.table.shape)
        self.dropped += float(probabilities[~valid].sum())
