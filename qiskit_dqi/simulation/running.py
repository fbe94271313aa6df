"""Takes an engine through a program: its stages, measurements and classical conditions.

Sampling would repeat the run for each shot. This makes one run instead, in which the flag is
post-selected, any other early measurement is drawn once, and the solution is left unmeasured.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable

import numpy as np

from qiskit_dqi.blocks.operations import Operation
from qiskit_dqi.blocks.program import Program
from qiskit_dqi.simulation.outcome import Readout, Simulation
from qiskit_dqi.simulation.scheduling import schedule
from qiskit_dqi.support.errors import DQIError

# Called with a short description of how far the work has come.
Progress = Callable[[str], None]


class Meter:
    """Turns numbers of gates into a message for each new stage or percent."""

    def __init__(self, gates: int, progress: Progress) -> None:
        self.say = progress
        self.stage = ""
        self._gates, self._done, self._last = gates, 0, ("", -1)

    def advance(self, gates: int) -> None:
        self._done += gates
        now = self.stage, 100 * self._done // max(1, self._gates)
        if now != self._last:
            self._last = now
            self.say(f"{self.stage}: {now[1]}% of {self._gates:,} gates done")


class Engine(ABC):
    """A state that starts with all its qubits at zero."""

    name: str

    def __init__(self, qubits: int, meter: Meter) -> None:
        self.qubits, self.meter = qubits, meter

    @abstractmethod
    def apply(self, operations: list[Operation]) -> None:
        """Run unitary operations."""

    def apply_before_flag(self, operations: list[Operation], flag: int) -> None:
        """As :meth:`apply`, but the terms in which ``flag`` ends at zero may be left out."""
        self.apply(operations)

    @abstractmethod
    def chance(self, wire: int) -> float:
        """The probability that a qubit is one."""

    @abstractmethod
    def project(self, wire: int, value: bool) -> None:
        """Collapse a qubit to this value, and normalise."""

    @abstractmethod
    def finish(self, operations: list[Operation], readout: Readout) -> None:
        """Run the last operations, and add the final state to ``readout``."""


def run(program: Program, engine: Engine, rng: np.random.Generator) -> Simulation:
    """One accepted run of a DQI program."""
    steps, readout = schedule(program)
    accept = program.bits("accept")
    outcomes: dict[int | None, bool] = {None: True}
    accept_probability = 1.0
    pending: list[Operation] = []
    for stage, operation, bit, wire in steps:
        # All that comes before the flag stays in one piece.
        if stage != engine.meter.stage and pending and outcomes.keys() >= set(accept):
            engine.apply(pending)
            pending = []
        engine.meter.stage = stage
        if wire is None:
            if outcomes.get(bit):
                pending.append(operation)
            continue
        if bit in accept:
            engine.apply_before_flag(pending, wire)
            accept_probability *= min(1.0, engine.chance(wire))
            if not accept_probability:
                raise DQIError("the circuit never accepts a shot; lower mask_rate")
            outcomes[bit] = True
        else:
            engine.apply(pending)
            outcomes[bit] = bool(rng.random() < engine.chance(wire))
        engine.project(wire, outcomes[bit])
        pending = []
    engine.finish(pending, readout)
    work = min(1.0, max(0.0, readout.work))
    return Simulation(readout.table, accept_probability, work, readout.dropped, engine.name)
