"""Checks the polylog transform by its parts, where its p⁴ terms are too many to simulate.

Three things make it F_p. Its parts are wired, register for register, as those of the transform
at p = 5. That small twin is F_5, by simulation of all its gates. And each part, at the real p, is
the map that the algorithm needs there.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from qiskit_dqi.arithmetic.integers import LessThanConstant
from qiskit_dqi.blocks import Block, Builder
from qiskit_dqi.blocks.builder import definition
from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.blocks.operations import Call
from qiskit_dqi.support.field import Integers, bit_width, field_of
from qiskit_dqi.transforms import polylog_qft as parts
from qiskit_dqi.transforms.uniform import Uniform, UniformIf
from qiskit_dqi.verification.kernel import LANES
from qiskit_dqi.verification.lanes import TOLERANCE, Lanes, SuperpositionError
from qiskit_dqi.verification.states import distance, fault, simulate_block, transform_faults

_TWIN = 5


def _wiring(block: Block, bits: int) -> list[tuple[Any, ...]]:
    """A definition with each element's qubits as one number, so that sizes compare."""
    numbers: dict[tuple[int, ...], int] = {}

    def elements(wires: Any) -> list[int]:
        flat = np.ravel(wires).tolist()
        runs = (tuple(flat[start : start + bits]) for start in range(0, len(flat), bits))
        return [numbers.setdefault(run, len(numbers)) for run in runs]

    elements(np.arange(block.width))
    return [
        (getattr(step, "name", None), step.inverse, *map(elements, step.wires))
        for step in definition(block)
    ]


def _reversed(values: Integers, bits: int) -> Integers:
    return (values[:, None] >> np.arange(bits) & 1) @ (1 << np.arange(bits)[::-1])


class _Parts:
    """For each kind of part: the faults of a block that stands in its place."""

    def __init__(self, p: int, allowed: float, seed: int) -> None:
        self._p, self._bits, self._allowed, self._seed = p, bit_width(p), allowed, seed
        self._size, self._random = 2**self._bits, np.random.default_rng(seed)
        self.checks: dict[type, Callable[[Block], list[str]]] = {
            LessThanConstant: self._range_test,
            Uniform: self._uniform,
            UniformIf: self._uniform_if,
            parts.ProductPhase: self._product_phase,
            parts.ControlledShift: self._shift,
            parts.TruncatedQft: self._binary_transform,
            parts.AddGuess: self._guess,
            parts.PhaseOnZero: self._reflection,
        }

    def _draw(self, bound: int) -> Integers:
        values = self._random.integers(bound, size=LANES)
        values[self._random.choice(LANES, 16)] = self._random.choice([0, bound - 1], 16)
        return values

    def _nearest(self, outcomes: Integers) -> Integers:
        return (outcomes * self._p + self._size // 2) >> self._bits

    def _maps(
        self, block: Block, inputs: list[Integers], outputs: list[Integers], angles: Any = 0.0
    ) -> list[str]:
        c = Builder()
        registers = [c.work(*shape) for shape in block.registers().values()]
        c.call(block, *registers)
        lanes = Lanes(c.top + cost(block).qubits, self._seed)
        for wires, values in zip(registers, inputs, strict=True):
            lanes.add(wires.reshape(1, -1), values[None])
        try:
            lanes.run(c.operations)
        except SuperpositionError:
            return ["makes a superposition"]
        for wires, values in zip(registers, outputs, strict=True):
            lanes.add(wires.reshape(1, -1), values[None])
        if (lanes.any_set() | lanes.broken_ands).any():
            return ["leaves a wrong value"]
        is_off = np.abs(lanes.phases - np.exp(1j * angles)).max() > TOLERANCE
        return ["leaves a wrong phase"] if is_off else []

    def _angles(self, left: Integers, right: Integers) -> Any:
        return 2 * np.pi * (left * right % self._p) / self._p

    def _range_test(self, block: Block) -> list[str]:
        value = np.r_[self._p - 1, self._p, self._draw(self._size)[2:]]
        return self._maps(block, [value, 0 * value], [value, 1 * (value < self._p)])

    def _product_phase(self, block: Block) -> list[str]:
        factors = [self._draw(self._p), self._draw(self._p)]
        return self._maps(block, factors, factors, self._angles(*factors))

    def _shift(self, block: Block) -> list[str]:
        state, offset, outcome = self._draw(self._p), self._draw(self._p), self._draw(self._size)
        shift = _reversed(outcome, self._bits)
        after = [(state - shift) % self._p, offset, outcome]
        return self._maps(block, [state, offset, outcome], after, self._angles(shift, offset))

    def _guess(self, block: Block) -> list[str]:
        offset, outcome, guess = self._draw(self._p), self._draw(self._size), self._draw(self._p)
        after = [offset, outcome, (guess + self._nearest(outcome) - offset) % self._p]
        return self._maps(block, [offset, outcome, guess], after)

    def _reflection(self, block: Block) -> list[str]:
        # One round of amplification is exact if 4·sin²(angle/2) times the chance of success is 1.
        outcomes = np.arange(1, self._size)
        misses = np.pi * (self._nearest(outcomes) * self._size - outcomes * self._p) / self._p
        chances = (np.sin(misses) / (self._size * np.sin(misses / self._size))) ** 2
        angle = math.acos(1 - self._p / (2 * (1 + chances.sum())))
        value = self._draw(2**block.width)
        value[: block.width + 1] = (1 << np.arange(block.width + 1)) >> 1
        return self._maps(block, [value], [value], angle * (value == 0))

    def _uniform(self, block: Block) -> list[str]:
        actual, missing = simulate_block(block, False, [0, 0])
        expected = np.zeros_like(actual)
        expected[:, : self._p] = self._p**-0.5
        return fault("its state", distance(actual, expected, missing), 0)

    def _uniform_if(self, block: Block) -> list[str]:
        actual, missing = simulate_block(block, False, [0, 1])
        expected = np.zeros_like(actual)
        expected[0, 0], expected[1, 1 : 2 * self._p : 2] = 1, self._p**-0.5
        return fault("its state", distance(actual, expected, missing), 0)

    def _binary_transform(self, block: Block) -> list[str]:
        # All ones sets off every rotation, and so shows each one that is left out.
        inputs = np.array([self._size - 1, self._random.integers(self._size - 1)])
        actual, missing = simulate_block(block, False, inputs.tolist())
        turns = np.outer(_reversed(inputs, self._bits), np.arange(self._size)) % self._size
        expected = np.exp(-2j * np.pi * turns / self._size) / self._size**0.5
        allowed = math.sqrt(2) * self._allowed / parts.ESTIMATES
        return fault("its state", distance(actual, expected, missing), allowed)


def polylog_faults(block: Block, p: int, allowed: float, seed: int) -> list[str]:
    """What keeps ``block`` from being F_p within the operator-norm error ``allowed``."""
    checks, seen = _Parts(p, allowed, seed).checks, set()

    def faults(real: Block, twin: Block) -> Iterator[str]:
        if real in seen:
            return
        seen.add(real)
        if type(twin) in checks:
            yield from (f"the part {twin.name}: {line}" for line in checks[type(twin)](real))
        elif _wiring(real, bit_width(p)) != _wiring(twin, bit_width(_TWIN)):
            yield f"the part {twin.name} is not wired as it is at p = {_TWIN}"
        else:
            for step, twin_step in zip(definition(real), definition(twin), strict=True):
                if isinstance(step, Call) and isinstance(twin_step, Call):
                    yield from faults(step.block, twin_step.block)

    small = parts.polylog_qft(_TWIN, 0)
    return [*transform_faults(small, True, field_of(_TWIN), 0, seed), *faults(block, small)]
