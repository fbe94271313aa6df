"""The amplitudes that any circuit leaves on its registers."""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import compress
from typing import TYPE_CHECKING, Any

import numpy as np

from qiskit_dqi.blocks.program import Program
from qiskit_dqi.problems.checks import brief
from qiskit_dqi.simulation.outcome import Reals
from qiskit_dqi.simulation.running import Meter, advance
from qiskit_dqi.simulation.scheduling import state_steps
from qiskit_dqi.simulation.sparse_engine import SparseEngine
from qiskit_dqi.simulation.sparse_state import Amplitudes, SparseState
from qiskit_dqi.support.errors import DQIError, TooLargeError, one_of, whole_number
from qiskit_dqi.support.table import Report, Table

if TYPE_CHECKING:
    from qiskit import QuantumCircuit

# For each register, its value or the amplitude of each of its values.
Inputs = Mapping[str, int | Mapping[int, complex]]

MAX_LISTED = 2**22
_MAX_ARRAY_QUBITS = 26
_ROWS_SHOWN = 32
_WORD = 62


@dataclass(frozen=True, eq=False)
class State(Report):
    """A circuit's final state, with its global phase, as the basis terms that occur in it.

    A register's value is its qubits as one little-endian number.

    Attributes:
        registers: The number of qubits of each register, in the circuit's order.
        amplitudes: For the values of all registers in that order, the amplitude if it is not zero.
        accept_probability: The chance that the classical register ``accept`` is all ones. The
            state is the one that then remains. It is 1 without that register.
    """

    registers: dict[str, int]
    amplitudes: dict[tuple[int, ...], complex]
    accept_probability: float

    @property
    def work_probability(self) -> float:
        """The chance that the register ``work`` is not zero."""
        if "work" not in self.registers:
            return 0.0
        [work] = self._places(["work"])
        return math.fsum(abs(a) ** 2 for values, a in self.amplitudes.items() if values[work])

    def amplitude(self, **values: int) -> complex:
        """The amplitude of one term. A register that is not named is at zero."""
        self._places(values)
        return self.amplitudes.get(tuple(values.get(name, 0) for name in self.registers), 0j)

    def probabilities(self, *names: str) -> Reals:
        """The chance of each value of these registers, an axis each, with the rest traced out."""
        table, places = self._zeros(names), self._places(names)
        for values, amplitude in self.amplitudes.items():
            table[tuple(values[place] for place in places)] += abs(amplitude) ** 2
        return table

    def vector(self, *names: str) -> Amplitudes:
        """The amplitudes of these registers, an axis each.

        Raises:
            DQIError: If another register has no single value, and so cannot be left out.
        """
        table, places = self._zeros(names).astype(np.complex128), self._places(names)
        for place, name in enumerate(self.registers):
            if place not in places and len({values[place] for values in self.amplitudes}) > 1:
                raise DQIError(f"the register '{name}' has no single value, so name it too")
        for values, amplitude in self.amplitudes.items():
            table[tuple(values[place] for place in places)] = amplitude
        return table

    def to_dict(self) -> dict[str, Any]:
        """The state as plain JSON, with each amplitude as its real and imaginary parts."""
        terms = [
            {"values": [*values], "amplitude": [amplitude.real, amplitude.imag]}
            for values, amplitude in self.amplitudes.items()
        ]
        return vars(self) | {"registers": dict(self.registers), "amplitudes": terms}

    def _places(self, names: Any) -> list[int]:
        for name in names:
            one_of("register", name, tuple(self.registers))
        return [list(self.registers).index(name) for name in names]

    def _zeros(self, names: tuple[str, ...]) -> Reals:
        self._places(names)
        if (qubits := sum(self.registers[name] for name in names)) > _MAX_ARRAY_QUBITS:
            raise TooLargeError(
                f"an array over {qubits} qubits is past the limit of {_MAX_ARRAY_QUBITS}; read "
                "the dictionary `amplitudes`"
            )
        return np.zeros([2 ** self.registers[name] for name in names])

    def _table(self) -> Table:
        terms = sorted(self.amplitudes.items(), key=lambda term: -round(abs(term[1]), 9))
        rows = [(*map(str, values), f"{a:z.6f}") for values, a in terms[:_ROWS_SHOWN]]
        notes = [f"the largest {len(rows)} terms are shown"] * (len(rows) < len(terms))
        if self.accept_probability < 1:
            notes.append(f"this state is accepted with probability {self.accept_probability:.6g}")
        title = f"{len(terms):,} basis term{'s' * (len(terms) > 1)}"
        return Table((*self.registers, "amplitude"), rows, title, notes)


def _wires(circuit: QuantumCircuit) -> dict[str, list[int]]:
    """Qubits outside any register count as one, named ``qubits``."""
    wires = {bits.name: [circuit.find_bit(q).index for q in bits] for bits in circuit.qregs}
    if loose := sorted(set(range(circuit.num_qubits)).difference(*wires.values())):
        wires["qubits" + "_" * ("qubits" in wires)] = loose
    if sum(map(len, wires.values())) > circuit.num_qubits:
        raise DQIError("each qubit of the circuit must be in just one register")
    return wires


def _factor(name: str, given: object, qubits: int) -> tuple[list[int], Amplitudes]:
    """The values and amplitudes of one register's input."""
    if not isinstance(given, Mapping) and np.ndim(np.asarray(given, dtype=object)):
        raise DQIError(
            f"the input of '{name}' must be one number or a dictionary of amplitudes by value, not "
            f"{brief(given)}"
        )
    terms = given if isinstance(given, Mapping) else {given: 1}
    values = [whole_number(f"the input of '{name}'", value, 0, 2**qubits - 1) for value in terms]
    try:
        amplitudes = np.array([complex(amplitude) for amplitude in terms.values()])
    except (TypeError, ValueError):
        raise DQIError(f"the amplitudes of '{name}' must be numbers") from None
    if not cmath.isclose(norm := float(np.linalg.norm(amplitudes)), 1, rel_tol=1e-8):
        raise DQIError(f"the amplitudes of '{name}' have norm {norm:.9g}, not 1")
    return [*compress(values, amplitudes)], amplitudes[amplitudes != 0]


def _load(state: SparseState, wires: dict[str, list[int]], inputs: Inputs) -> None:
    if not isinstance(inputs, Mapping):
        raise DQIError(f"inputs must be a dictionary by register name, not {brief(inputs)}")
    for name in inputs:
        one_of("register", name, tuple(wires))
    factors = {name: _factor(name, given, len(wires[name])) for name, given in inputs.items()}
    shape = [len(values) for values, _ in factors.values()]
    _check_listed(terms := math.prod(shape))
    state.amplitudes = np.ones(terms, dtype=np.complex128)
    choices = np.unravel_index(np.arange(terms), shape) if shape else ()
    for (name, (values, amplitudes)), chosen in zip(factors.items(), choices, strict=True):
        state.amplitudes *= amplitudes[chosen]
        for start in range(0, len(wires[name]), _WORD):
            words = np.array([value >> start & 2**_WORD - 1 for value in values])
            state.write(wires[name][start : start + _WORD], words[chosen])


def _read(state: SparseState, wires: list[int]) -> list[int]:
    values = np.zeros(len(state), dtype=object)
    for start in range(0, len(wires), _WORD):
        values += state.read(wires[start : start + _WORD]).astype(object) << start
    return values.tolist()


def _check_listed(terms: int) -> None:
    if terms > MAX_LISTED:
        raise TooLargeError(f"{terms:,} amplitudes are past the limit of {MAX_LISTED:,} to list")


def final_state(
    circuit: QuantumCircuit,
    program: Program,
    inputs: Inputs,
    meter: Meter,
    rng: np.random.Generator,
) -> State:
    """Run the circuit's program on the sparse engine, leaving out its final measurements."""
    wires, engine = _wires(circuit), SparseEngine(program.counts().qubits, meter)
    _load(engine.state, wires, inputs)
    pending, accepted = advance(state_steps(program), program.bits("accept"), engine, rng)
    engine.apply(pending)
    _check_listed(len(engine.state))
    columns = [_read(engine.state, qubits) for qubits in wires.values()]
    terms = zip(zip(*columns, strict=True), engine.state.amplitudes.tolist(), strict=False)
    sizes = {name: len(qubits) for name, qubits in wires.items()}
    return State(sizes, dict(sorted(terms)), accepted)
