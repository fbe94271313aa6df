"""Products of quantum elements of F_p.

Read each bit of a b-bit string X as ±1, and X stands for 2X − (2^b − 1). Adding a constant, which
*centres* x, makes that number 2x − p. The product of two such bits is an XOR, so a product of
centred elements takes b² adders and no AND for the partial products (Litinski, arXiv:2410.00899,
uses the same idea for integers).
"""

from __future__ import annotations

import math
from collections import defaultdict
from functools import cache
from itertools import pairwise

from qiskit_dqi.arithmetic.constants import AddMultiple
from qiskit_dqi.arithmetic.heap import Columns, Term, add_sum
from qiskit_dqi.arithmetic.integers import AddConstant, constant_bits, copy_sum
from qiskit_dqi.arithmetic.modular import FieldBlock, ModDouble
from qiskit_dqi.blocks import Block, Builder, Shapes, Wires, frozen
from qiskit_dqi.blocks.counting import cheapest, cost
from qiskit_dqi.blocks.wires import chunks
from qiskit_dqi.support.field import bit_width

# Products that share one reduction. Each more saves Toffoli gates and takes b² work qubits.
DEFAULT_GROUP = 2


def _centre_offset(p: int) -> int:
    return (2 ** bit_width(p) - 1 - p) // 2


def centre(c: Builder, p: int, values: Wires, *, undo: bool = False) -> None:
    """Centre elements in place, which pays if each is used often."""
    if _centre_offset(p):
        c.call(AddConstant(bit_width(p), _centre_offset(p)), values, inverse=undo)


def _centred_copy(c: Builder, p: int, value: Wires) -> Wires:
    if not _centre_offset(p):
        return value
    return copy_sum(c, constant_bits(_centre_offset(p), len(value)), value)


@frozen
class _DotGroup(FieldBlock):
    length: int
    centred: int
    folds: int

    def registers(self) -> Shapes:
        shape = (self.length, self.b)
        return {"left": shape, "right": shape, "target": (self.b,)}

    def build(self, c: Builder, left: Wires, right: Wires, target: Wires) -> None:
        p, columns = self.p, defaultdict(list)
        with c.compute() as centred:
            for x, y in zip(left, right, strict=True):
                x = x if self.centred >= 1 else _centred_copy(c, p, x)
                y = y if self.centred >= 2 else _centred_copy(c, p, y)
                for i, x_bit in enumerate(x):
                    for j, y_bit in enumerate(y):
                        columns[i + j].append(Term(x_bit, y_bit))
        # With H the sum of the XORs and A = 2^b − 1, each 4xy is A² − 2H.
        constant = self.length * (2**self.b - 1) ** 2 * pow(4, -1, p)
        add_sum(c, p, columns, target, pow(-2, -1, p), constant, self.folds)
        centred.undo()


@cache
def _dot_group(p: int, length: int, centred: int) -> Block:
    return cheapest(_DotGroup(p, length, centred, folds) for folds in (1, 2))


def add_dot(
    c: Builder, p: int, left: Wires, right: Wires, target: Wires, group: int, centred: int = 0
) -> None:
    """``target += Σ left[i]·right[i]`` for odd p.

    ``centred`` says how many operands come centred: none, ``left``, or both.
    """
    whole, rest = divmod(len(left), group)
    if whole:
        c.call(_dot_group(p, group, centred), chunks(left, group), chunks(right, group), target)
    if rest:
        c.call(_dot_group(p, rest, centred), left[-rest:], right[-rest:], target)


@frozen
class AddDot(FieldBlock):
    """:func:`add_dot` as a block, to be called on many rows at once."""

    length: int
    group: int
    centred: int

    def registers(self) -> Shapes:
        shape = (self.length, self.b)
        return {"left": shape, "right": shape, "target": (self.b,)}

    def build(self, c: Builder, left: Wires, right: Wires, target: Wires) -> None:
        add_dot(c, self.p, left, right, target, self.group, self.centred)


@frozen
class AddProduct(FieldBlock):
    """``target += left·right``."""

    def registers(self) -> Shapes:
        return {"left": (self.b,), "right": (self.b,), "target": (self.b,)}

    def build(self, c: Builder, left: Wires, right: Wires, target: Wires) -> None:
        if self.p == 2:
            c.ccx(left, right, target)
        else:
            c.call(_dot_group(self.p, 1, 0), left[None], right[None], target)


@frozen
class _AddFromMultiples(FieldBlock):
    """``target += k·source``, from the multiples of k that ``_SharedMultiples`` lays out."""

    folds: int

    def registers(self) -> Shapes:
        return {"multiples": (self.b + 1, self.b), "source": (self.b,), "target": (self.b,)}

    def build(self, c: Builder, multiples: Wires, source: Wires, target: Wires) -> None:
        columns: Columns = defaultdict(list)
        for row, sign in zip(multiples, [*source, None], strict=True):
            for position, bit in enumerate(row):
                columns[position].append(Term(bit, sign))
        # Row j is M_j or A − M_j, where 2M_j − A ≡ −k·2^j. The last row cancels Σ M_j.
        constant = -self.b * _centre_offset(self.p)
        add_sum(c, self.p, columns, target, 1, constant, self.folds)


@frozen
class _SharedMultiples(FieldBlock):
    """From zero: the centred values −k·2^(j−1) for j < b, then minus their sum."""

    def registers(self) -> Shapes:
        return {"factor": (self.b,), "multiples": (self.b + 1, self.b)}

    def build(self, c: Builder, factor: Wires, multiples: Wires) -> None:
        p, rows = self.p, multiples[:-1]
        half = pow(2, -1, p)
        c.call(AddMultiple(p, p - 1), factor, rows[0])
        c.call(ModDouble(p), rows[0], inverse=True)
        for previous, row in pairwise(rows):
            c.cx(previous, row)
            c.call(ModDouble(p), row)
        c.call(AddMultiple(p, (2**self.b - 1) * half % p), factor, multiples[-1])
        centre(c, p, rows)


@cache
def _multiples_step(p: int) -> tuple[Block, float]:
    """The cheapest step, and the vector length above which sharing multiples pays."""
    step = cheapest(_AddFromMultiples(p, folds) for folds in (0, 1, 2))
    saving = cost(AddProduct(p)).toffoli - cost(step).toffoli
    return step, 2 * cost(_SharedMultiples(p)).toffoli / saving if saving > 0 else math.inf


def add_scaled_vector(
    c: Builder, p: int, factor: Wires, source: Wires, target: Wires, *, subtract: bool = False
) -> None:
    """``target[i] ± factor·source[i]`` for a quantum ``factor`` and odd p."""
    step, break_even = _multiples_step(p)
    if len(source) <= break_even:
        c.call(AddProduct(p), factor, source, target, inverse=subtract)
        return
    with c.compute() as shared:
        multiples = c.work(len(factor) + 1, len(factor))
        c.call(_SharedMultiples(p), factor, multiples)
    c.call(step, multiples, source, target, inverse=subtract)
    shared.undo()
