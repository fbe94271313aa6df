"""The uniform superposition over 0 … size−1: the Fourier transform of zero."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import Any

from qiskit_dqi.arithmetic.integers import conjunction
from qiskit_dqi.blocks import Block, Builder, Shapes, Wire, Wires, frozen, is_symbolic
from qiskit_dqi.support.field import bit_width


def rotate_zero(c: Builder, probability: Any, target: Wire, control: Wire | None) -> None:
    """Take a qubit at zero to one with this probability, if ``control`` is set or absent."""
    if control is None:
        if is_symbolic(probability):
            c.ry(2 * (probability**0.5).arcsin(), target)
        else:
            c.ry(2 * math.asin(math.sqrt(probability)), target)
    else:
        angle = math.acos(math.sqrt(probability))
        c.ry(angle, target)
        c.cx(control, target)
        c.ry(-angle, target)


def _both(c: Builder, control: Wire | None, bit: Wire | None) -> Wire | None:
    """Inside a computation: the AND of those that are given."""
    given = [wire for wire in (control, bit) if wire is not None]
    return conjunction(c, given) if given else None


def _spread(c: Builder, size: int, value: Wires, control: Wire | None) -> None:
    """Values below ``size`` agree with it above some set bit, are 0 there, and are free below."""
    ones = [position for position in range(size.bit_length()) if size >> position & 1]
    previous = None
    for position in reversed(ones[1:]):
        agreeing = size % 2**position / (size % 2 ** (position + 1))
        with c.compute() as agreed:
            flag = _both(c, control, previous)
        rotate_zero(c, agreeing, value[position], flag)
        agreed.undo()
        previous = value[position]
    if control is None:
        c.h(value[: ones[0]])
    else:
        rotate_zero(c, 0.5, value[: ones[0]], control)
    for start, position in pairwise(ones):
        with c.compute() as parted:
            c.x(value[position])
            flag = _both(c, control, value[position])
        rotate_zero(c, 0.5, value[start:position], flag)
        parted.undo()


@frozen
class Uniform(Block):
    """Takes zero to the uniform superposition over 0 … size−1, in O(log size) gates."""

    size: int

    def registers(self) -> Shapes:
        return {"value": (bit_width(self.size),)}

    def build(self, c: Builder, value: Wires) -> None:
        _spread(c, self.size, value, None)


@frozen
class UniformIf(Block):
    """:class:`Uniform` if ``control`` is set, and otherwise the identity on every value."""

    size: int

    def registers(self) -> Shapes:
        return {"control": (), "value": (bit_width(self.size),)}

    def build(self, c: Builder, control: Wire, value: Wires) -> None:
        _spread(c, self.size, value, control)
