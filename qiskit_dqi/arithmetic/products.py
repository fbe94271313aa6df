"""Products of quantum elements of F_p.

Read each bit of a b-bit string X as ±1, and X stands for 2X − (2^b − 1). Adding a constant, which
*centres* x, makes that number 2x mod p. The product of two such bits is an XOR, so a product of
centred elements takes b² adders and no AND for the partial products (Litinski, arXiv:2410.00899,
uses the same idea for integers).
"""

from __future__ import annotations

from collections import defaultdict
from functools import cache

from qiskit_dqi.arithmetic.bit_sums import Columns, Term, add_sum
from qiskit_dqi.arithmetic.integers import AddConstant, constant_bits, copy_sum
from qiskit_dqi.arithmetic.modular import FieldBlock
from qiskit_dqi.blocks import Block, Builder, Shapes, Wire, Wires, frozen
from qiskit_dqi.blocks.counting import cheapest
from qiskit_dqi.blocks.wires import chunks, join
from qiskit_dqi.support.field import bit_width

# Products that share one reduction. Each more saves Toffoli gates and takes b² work qubits.
DEFAULT_GROUP = 2
# Longer groups are slow to count, and take the same number of folds as this one.
_LONGEST_COMPARED = 6


def centre_offset(p: int) -> int:
    """What centres an element, whether it is added as an integer or modulo p."""
    return (2 ** bit_width(p) - 1 - p) // 2


def centre(c: Builder, p: int, values: Wires, *, undo: bool = False) -> None:
    """Centre elements in place, which pays if each is used often."""
    if centre_offset(p):
        c.call(AddConstant(bit_width(p), centre_offset(p)), values, inverse=undo)


def _centred_copy(c: Builder, p: int, value: Wires) -> Wires:
    if not centre_offset(p):
        return value
    return copy_sum(c, constant_bits(centre_offset(p), len(value)), value)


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
def _dot_group(p: int, length: int, centred: int) -> _DotGroup:
    if length > _LONGEST_COMPARED:
        return _DotGroup(p, length, centred, _dot_group(p, _LONGEST_COMPARED, centred).folds)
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
class _SubtractFromMultiples(FieldBlock):
    """``target −= k·source``, from the rows that ``_multiples`` makes of k."""

    centred: bool
    folds: int

    def registers(self) -> Shapes:
        return {"multiples": (self.b, self.b), "source": (self.b,), "target": (self.b,)}

    def build(self, c: Builder, multiples: Wires, source: Wires, target: Wires) -> None:
        columns: Columns = defaultdict(list)
        with c.compute() as centred:
            signs = source if self.centred else _centred_copy(c, self.p, source)
        for row, sign in zip(multiples, signs, strict=True):
            for position, bit in enumerate(row):
                columns[position].append(Term(bit, sign))
        add_sum(c, self.p, columns, target, 1, -self.b * centre_offset(self.p), self.folds)
        centred.undo()


def _sum_with_either(c: Builder, value: Wires, control: Wire, if_set: int, otherwise: int) -> Wires:
    """Inside a computation: ``value`` plus the constant that ``control`` picks, on new qubits."""
    unset = c.work()
    c.cx(control, unset)
    c.x(unset)
    choices = [[False, unset], [control, True]]
    bits = [choices[if_set >> i & 1][otherwise >> i & 1] for i in range(len(value))]
    return copy_sum(c, bits, value)


def _multiples(c: Builder, p: int, factor: Wires) -> Wires:
    """Inside a computation: row j, read as ±1 digits, is an odd number ≡ 2^j·factor in −p … p.

    Each row is twice the one before, with p taken off towards zero.
    """
    b, offset, zero = len(factor), centre_offset(p), c.work(1)
    rows = [_sum_with_either(c, join(factor[1:], zero), factor[0], 2 ** (b - 1), offset)]
    for _ in range(b - 1):
        doubled = join(zero, rows[-1][:-1])
        rows.append(_sum_with_either(c, doubled, rows[-1][-1], -offset - p, -offset))
    return join(*(row[None] for row in rows))


@cache
def subtract_from_multiples(p: int, centred: bool) -> Block:
    """What :class:`SubtractScaled` does to each entry."""
    return cheapest(_SubtractFromMultiples(p, centred, folds) for folds in (0, 1, 2))


@frozen
class SubtractScaled(FieldBlock):
    """``target[i] −= factor·source[i]`` for odd p, where ``source`` may come ``centred``.

    The factor's multiples are reduced once for all entries, so each sum is short.
    """

    length: int
    centred: bool = False

    def registers(self) -> Shapes:
        vector = (self.length, self.b)
        return {"factor": (self.b,), "source": vector, "target": vector}

    def build(self, c: Builder, factor: Wires, source: Wires, target: Wires) -> None:
        with c.compute() as shared:
            multiples = _multiples(c, self.p, factor)
        c.call(subtract_from_multiples(self.p, self.centred), multiples, source, target)
        shared.undo()
