"""The uniform superposition over 0 … size−1: the Fourier transform of zero."""

from __future__ import annotations

import math
from itertools import pairwise

from qiskit_dqi.blocks import Block, Builder, Shapes, Wire, Wires, frozen
from qiskit_dqi.support.field import bit_width


def rotate_zero(c: Builder, probability: float, target: Wire, control: Wire | None) -> None:
    """Take a qubit at zero to one with this probability, if ``control`` is set or absent."""
    if control is None:
        c.ry(2 * math.asin(math.sqrt(probability)), target)
    else:
        angle = math.acos(math.sqrt(probability))
        c.ry(angle, target)
        c.cx(control, target)
        c.ry(-angle, target)


def _spread(c: Builder, size: int, value: Wires, control: Wire | None) -> None:
    """Values below ``size`` agree with it above some set bit, are 0 there, and are free below."""
    ones = [position for position in range(size.bit_length()) if size >> position & 1]
    previous = control
    for position in reversed(ones[1:]):
        agreeing = size % 2**position / (size % 2 ** (position + 1))
        rotate_zero(c, agreeing, value[position], previous)
        previous = value[position]
    if control is None:
        c.h(value[: ones[0]])
    else:
        rotate_zero(c, 0.5, value[: ones[0]], control)
    for start, position in pairwise(ones):
        with c.compute() as parted:
            flag = value[position]
            c.x(flag)
            if control is not None:
                flag = c.work()
                c.and_(control, value[position], flag)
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
    """:class:`Uniform` if ``control`` is set."""

    size: int

    def registers(self) -> Shapes:
        return {"control": (), "value": (bit_width(self.size),)}

    def build(self, c: Builder, control: Wire, value: Wires) -> None:
        _spread(c, self.size, value, control)
