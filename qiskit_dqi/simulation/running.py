"""Takes an engine through a program: its stages, measurements and classical conditions.

Sampling would repeat the run for each shot. This makes one run instead, in which each bit of
``accept`` is post-selected where it is measured, any other early measurement is drawn once, and
the solution is left unmeasured.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable

import numpy as np

from qiskit_dqi.blocks.counting import count_operations
from qiskit_dqi.blocks.operations import Operation
from qiskit_dqi.blocks.program import Program
from qiskit_dqi.simulation.limits import MAX_OPENING_GATES
from qiskit_dqi.simulation.outcome import Readout, Simulation
from qiskit_dqi.simulation.scheduling import Step, schedule
from qiskit_dqi.support.errors import DQIError

# Called with a short description of how far the work has come.
Progress = Callable[[str], None]
# A smaller chance is what rounding leaves of zero.
_NEVER = 1e-24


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
        """Run the first operations. The terms in which ``flag`` ends at zero may be left out."""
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


def _opening(steps: list[Step], accept: range) -> int:
    """The index of the first measurement, if it is a flag's and few gates come before it."""
    for index, step in enumerate(steps):
        if step.measured is not None:
            gates = count_operations([step.operation for step in steps[:index]]).gates
            return index if step.bit in accept and gates <= MAX_OPENING_GATES else 0
    return 0


def advance(
    steps: list[Step], accept: range, engine: Engine, rng: np.random.Generator
) -> tuple[list[Operation], float]:
    """Run all but the last stage. Returns what is left to run, and the chance of acceptance."""
    outcomes: dict[int | None, bool] = {None: True}
    accept_probability = 1.0
    pending: list[Operation] = []
    opening = _opening(steps, accept)
    for index, (stage, operation, bit, wire) in enumerate(steps):
        # A mask and its trim stay in one piece, so that the rejected masks need not be listed.
        if stage != engine.meter.stage and pending and index > opening:
            engine.apply(pending)
            pending = []
        engine.meter.stage = stage
        if wire is None:
            if outcomes.get(bit):
                pending.append(operation)
            continue
        if bit in accept:
            if index == opening:
                engine.apply_before_flag(pending, wire)
            else:
                engine.apply(pending)
            accept_probability *= (chance := min(1.0, engine.chance(wire)))
            if chance < _NEVER:
                raise DQIError("the circuit never accepts a shot")
            outcomes[bit] = True
        else:
            engine.apply(pending)
            outcomes[bit] = bool(rng.random() < engine.chance(wire))
        engine.project(wire, outcomes[bit])
        pending = []
    return pending, accept_probability


def run(program: Program, engine: Engine, rng: np.random.Generator) -> Simulation:
    """One accepted run of a DQI program."""
    steps, readout = schedule(program)
    pending, accept_probability = advance(steps, program.bits("accept"), engine, rng)
    engine.finish(pending, readout)
    work = min(1.0, max(0.0, readout.work))
    return Simulation(readout.table, accept_probability, work, readout.dropped, engine.name)
