"""Takes an engine through a program: its stages, measurements and classical conditions.

Sampling would repeat the run for each shot. This makes one run instead, in which the flag is
post-selected, any other early measurement is drawn once, and the solution is left unmeasured.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator

import numpy as np

from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.blocks.flatten import flatten_operations
from qiskit_dqi.blocks.operations import Call, Operation, Primitive
from qiskit_dqi.blocks.program import Program
from qiskit_dqi.simulation.outcome import Readout, Simulation
from qiskit_dqi.support.errors import DQIError

# Called with a short description of how far the work has come.
Progress = Callable[[str], None]
_Step = tuple[str, Operation]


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


def wires_of(operation: Operation) -> set[int]:
    """Every qubit that an operation may touch."""
    if isinstance(operation, Call):
        return set(operation.rows(cost(operation.block).qubits).ravel().tolist())
    return set(operation.rows().ravel().tolist())


def _bit(operation: Operation) -> int | None:
    return None if isinstance(operation, Call) or operation.bits is None else int(operation.bits)


def _unconditional(operation: Operation) -> Operation:
    return operation if isinstance(operation, Call) else operation._replace(bits=None)


def _measured(operation: Operation) -> int | None:
    is_measurement = isinstance(operation, Primitive) and operation.name == "measure"
    return int(operation.wires[0]) if is_measurement else None


def _steps(program: Program) -> Iterator[_Step]:
    """The operations, with those that use classical bits split into single gates."""
    for stage, operations in program.stages:
        for operation in operations:
            if isinstance(operation, Call) or operation.bits is None:
                yield stage, operation
                continue
            for name, wires, angle, bit in flatten_operations([operation]).each():
                yield stage, Primitive(name, tuple(wires), 1, angle, np.array(bit))


def _flag_first(steps: list[_Step], accept: range) -> list[_Step]:
    """Put first what the flag depends on. A transpiler may have left its measurement to the end."""
    last = max((i for i, (_, step) in enumerate(steps) if _bit(step) in accept), default=-1)
    needed: set[int] = {~bit for bit in accept}
    early: list[_Step] = []
    late: list[_Step] = []
    for stage, operation in reversed(steps[: last + 1]):
        bit = _bit(operation)
        uses = wires_of(operation) | (set() if bit is None else {~bit})
        if uses & needed:
            needed |= uses
        (early if uses & needed else late).append((stage, operation))
    return early[::-1] + late[::-1] + steps[last + 1 :]


def _without_readout(program: Program) -> tuple[list[_Step], Readout]:
    """The steps but for the solution's measurements, and where the final state holds that."""
    solution, accept = program.bits("solution"), program.bits("accept")
    steps, sources = [], {}
    finished: set[int] = set()
    for stage, operation in _steps(program):
        wire, bit = _measured(operation), _bit(operation)
        if (finished and finished & wires_of(operation)) or (wire is None and bit in solution):
            raise DQIError("the circuit uses a part of the solution again after measuring it")
        if wire is not None:
            sources[bit] = wire
        if wire is not None and bit in solution:
            finished.add(wire)
        else:
            steps.append((stage, operation))
    for name, bits in (("solution", solution), ("accept", accept)):
        if not sources.keys() >= set(bits):
            raise DQIError(f"the circuit does not measure into every bit of '{name}'")
    wires = ([sources[bit] for bit in bits] for bits in (solution, accept))
    return _flag_first(steps, accept), Readout(program.metadata["p"], *wires)


def run(program: Program, engine: Engine, rng: np.random.Generator) -> Simulation:
    """One accepted run of a DQI program."""
    steps, readout = _without_readout(program)
    accept = program.bits("accept")
    outcomes: dict[int | None, bool] = {None: True}
    accept_probability = 1.0
    pending: list[Operation] = []
    for stage, operation in steps:
        # All that comes before the flag stays in one piece.
        if stage != engine.meter.stage and pending and all(bit in outcomes for bit in accept):
            engine.apply(pending)
            pending = []
        engine.meter.stage = stage
        wire, bit = _measured(operation), _bit(operation)
        if wire is None:
            if outcomes.get(bit):
                pending.append(_unconditional(operation))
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
