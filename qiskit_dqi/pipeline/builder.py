"""The builder of a whole DQI program."""

from __future__ import annotations

import numpy as np

from qiskit_dqi.blocks import Wire, Wires
from qiskit_dqi.blocks.program import ProgramBuilder


class DqiBuilder(ProgramBuilder):
    """Holds the registers that every DQI circuit has: ``syndrome``, ``solution`` and ``accept``."""

    def __init__(
        self, shape: tuple[int, int], flags: int, *, counting: bool = False, measure: bool = True
    ) -> None:
        super().__init__(counting=counting)
        self.syndrome = self.register("syndrome", *shape)
        self._solution = self.bit_register("solution", *shape) if measure else None
        self._accept = iter(self.bit_register("accept", flags)) if measure and flags else None

    def accept(self, flag: Wire) -> None:
        """Measure a qubit into the next bit of ``accept``, which is all ones on a valid shot."""
        if self._accept is not None:
            self.measure(np.reshape(flag, 1), np.reshape(next(self._accept), 1))

    def read_solution(self, values: Wires) -> None:
        """Measure x into ``solution``."""
        if self._solution is not None:
            self.measure(values, self._solution)
