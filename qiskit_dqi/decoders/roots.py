"""The roots of an error locator as a sorted list, from one sweep over the field.

The locator is Λ = Π(1 − z·x) over the points z in error. A step of the sweep takes no product of
quantum elements. Over F_p it moves a table of finite differences from z to z + 1, in ℓ sums. Over
GF(2^b) it moves from z to γ·z by scaling each coefficient, in CNOTs (Chien's search).
"""

from __future__ import annotations

import numpy as np

from qiskit_dqi.arithmetic.integers import is_zero
from qiskit_dqi.blocks import Builder, Shapes, Wires, frozen
from qiskit_dqi.blocks.wires import pick
from qiskit_dqi.decoders.forney import ScaleTerms
from qiskit_dqi.fields.elements import GatesBlock
from qiskit_dqi.qram.tables import unpack
from qiskit_dqi.support.field import BinaryField, Field, Integers


def sweep_order(field: Field) -> Integers:
    """The non-zero elements, in the order in which a sweep meets them."""
    steps = np.arange(1, field.order)
    return field.power(field.generator, steps) if isinstance(field, BinaryField) else steps


@frozen
class _OnLocator(GatesBlock):
    ell: int

    @property
    def is_binary(self) -> bool:
        return isinstance(self.gates.field, BinaryField)

    def registers(self) -> Shapes:
        return {"locator": (self.ell + 1, self.b)}


@frozen
class _ToDifferences(_OnLocator):
    """Entry ℓ − k becomes the k-th finite difference at 0 of z^ℓ·Λ(1/z)."""

    def build(self, c: Builder, locator: Wires) -> None:
        rising, orders = locator[::-1], np.arange(self.ell + 1)
        # Entry (j, k) is the k-th difference of z^j.
        table = np.eye(self.ell + 1, dtype=np.int64)
        for j in range(1, self.ell + 1):
            table[j] = orders * (table[j - 1] + np.roll(table[j - 1], 1)) % self.gates.field.order
        for k in range(1, self.ell + 1):
            c.call(self.gates.scale(int(table[k, k])), rising[k])
            if k < self.ell:
                c.call(self.gates.add_linear_form(table[k + 1 :, k]), rising[k + 1 :], rising[k])


@frozen
class _NextPoint(_OnLocator):
    def build(self, c: Builder, locator: Wires) -> None:
        if self.is_binary:
            c.call(ScaleTerms(self.gates, self.ell + 1, 0), locator)
        else:
            c.call(self.gates.add(), locator[-2::-1], locator[:0:-1])


@frozen
class _CountRoot(_OnLocator):
    """At a root, sets one more qubit of ``found``, whose first k are set after k roots."""

    def registers(self) -> Shapes:
        return super().registers() | {"found": (self.ell,)}

    def build(self, c: Builder, locator: Wires, found: Wires) -> None:
        with c.compute() as tested:
            if self.is_binary:
                c.call(self.gates.add(), locator[:-1], locator[-1])
            is_root = is_zero(c, locator[-1])
        c.cswap(is_root, found[:0:-1], found[-2::-1])
        c.cx(is_root, found[0])
        tested.undo()


@frozen
class ListRoots(_OnLocator):
    """From zero: the labels of the points in error, rising, and zeros after them.

    ``locator`` holds Λ_0 … Λ_ℓ. ``points`` are those that can be in error, in the order of
    :func:`sweep_order`, and their labels are 1, 2, and so on. ``found[j]`` ends set if
    ``positions[j]`` is used.

    A label is the XOR of the changes from each label to the next, from itself to the last. So entry
    j takes the change at every point that comes after j roots or more, by CNOTs alone. A point
    costs ℓ + b − 2 Toffoli gates, and ℓ sums.
    """

    points: bytes

    def registers(self) -> Shapes:
        positions = (self.ell, len(unpack(self.points)).bit_length())
        return super().registers() | {"found": (self.ell,), "positions": positions}

    def build(self, c: Builder, locator: Wires, found: Wires, positions: Wires) -> None:
        step, count = _NextPoint(self.gates, self.ell), _CountRoot(self.gates, self.ell)
        points, label = unpack(self.points), 0
        with c.compute() as converted:
            if not self.is_binary:
                c.call(_ToDifferences(self.gates, self.ell), locator)
        for is_listed in np.isin(sweep_order(self.gates.field), points):
            c.call(step, locator)
            if is_listed:
                label += 1
                change = label ^ (label + 1) % (len(points) + 1)
                c.call(count, locator, found)
                bits = np.flatnonzero(change >> np.arange(change.bit_length()) & 1)
                c.cx(found, pick(positions.T, bits))
        # A whole round brings the locator back. Over F_p it ends at zero.
        if not self.is_binary:
            c.call(step, locator)
        converted.undo()
