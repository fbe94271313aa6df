"""Sums of many weighted bits, added to an element of F_p with one reduction.

The sum is formed out of place by full adders of one AND each. Every carry is kept until the result
has been used, so that undoing the sum takes AND uncomputations alone.
"""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from qiskit_dqi.arithmetic.constants import add_scaled
from qiskit_dqi.arithmetic.modular import AddAndWrap, FieldBlock
from qiskit_dqi.blocks import Builder, Shapes, Wire, Wires, frozen
from qiskit_dqi.blocks.wires import join
from qiskit_dqi.support.field import bit_width


class Term(NamedTuple):
    """The bit ``wire ^ mask ^ negated``. Within a column, no two terms share a qubit."""

    wire: Wire
    mask: Wire | None = None
    negated: bool = False
    # A scratch qubit, which the sum may overwrite.
    spent: bool = False


Columns = dict[int, list[Term]]


def _toggle(c: Builder, term: Term) -> None:
    if term.mask is not None:
        c.cx(term.mask, term.wire)
    if term.negated:
        c.x(term.wire)


def _xor(c: Builder, term: Term, target: Wire) -> None:
    c.cx(term.wire, target)
    _toggle(c, term._replace(wire=target))


def _adder(c: Builder, terms: list[Term], total: Wire) -> Term:
    """XOR one or two terms onto ``total``, and return the carry.

    Other columns read the same qubits, so it restores them, unlike the shallower ``count_ones``.
    """
    carry = c.work()
    for term in terms:
        _toggle(c, term)
    first, last = terms[0].wire, terms[-1].wire
    if len(terms) == 1:
        c.and_(total, first, carry)
        c.cx(first, total)
    else:
        c.cx(first, total)
        c.cx(first, last)
        c.and_(total, last, carry)
        c.cx(first, last)
        c.cx(first, carry)
        c.cx(last, total)
    for term in terms:
        if not term.spent:
            _toggle(c, term)
    return Term(carry, spent=True)


def _compress(c: Builder, columns: Columns) -> Wires:
    """Inside a computation: the bits of Σ 2^column·term."""
    width = sum(len(terms) << column for column, terms in columns.items()).bit_length()
    digits = []
    carries: list[Term] = []
    for column in range(width):
        terms = sorted([*columns.get(column, []), *carries], key=lambda term: term.spent)
        carries = []
        if terms and terms[-1].spent:
            total = terms[-1].wire
            _toggle(c, terms.pop())
        else:
            total = c.work()
            if terms:
                _xor(c, terms.pop(), total)
        if column == width - 1:
            for term in terms:
                _xor(c, term, total)
        else:
            carries = [_adder(c, terms[i : i + 2], total) for i in range(0, len(terms), 2)]
        digits.append(total[None])
    return join(*digits)


def _signed_digits(value: int) -> list[tuple[int, int]]:
    """The sparsest form Σ ±2^position of an integer, as (position, sign)."""
    digits, position = [], 0
    while value:
        if value % 2:
            sign = 2 - value % 4
            digits.append((position, sign))
            value -= sign
        value //= 2
        position += 1
    return digits


def _fold(p: int, bits: Wires, weight: int, columns: Columns, *, scratch: bool) -> int:
    """Add terms to ``columns``. With the constant returned, they are ``weight·bits`` modulo p."""
    constant = 0
    for index, bit in enumerate(bits):
        residue = (weight << index) % p
        digits = min(
            _signed_digits(residue),
            _signed_digits(residue - p),
            key=lambda digits: (len(digits) + (digits[-1][0] >= bit_width(p) - 1), digits[-1][0]),
        )
        for position, sign in digits:
            spent = scratch and len(digits) == 1
            columns[position].append(Term(bit, negated=sign < 0, spent=spent))
            constant -= (sign < 0) << position
    return constant


def add_sum(
    c: Builder, p: int, columns: Columns, target: Wires, weight: int, constant: int, folds: int
) -> None:
    """``target += weight·Σ 2^column·term + constant`` modulo an odd p.

    Each of the ``folds`` shortens the sum by replacing powers of two with their residues. What is
    left above p goes through tables. A ``weight`` other than 1 needs at least one fold.
    """
    low = bit_width(p) - 1
    with c.compute() as summed:
        bits = _compress(c, columns)
        for _ in range(folds):
            columns = defaultdict(list)
            constant += _fold(p, bits, weight, columns, scratch=True)
            bits, weight = _compress(c, columns), 1
        bits = join(bits, c.work(max(0, low + 1 - len(bits))))
        # Under a set top bit, the low bits are the raised form of their value plus p − 2^low.
        raised = join(bits[:low], c.work(1))
        c.x(raised[-1])
    c.call(AddAndWrap(p, True), raised, target)
    add_scaled(c, p, bits[low:], 2**low, target, constant + 2**low, raised=True)
    summed.undo()


@frozen
class AddShortForm(FieldBlock):
    """``target += Σ factors[i]·sources[i]`` for odd p, as one sum of signed digits."""

    factors: tuple[int, ...]
    folds: int

    def registers(self) -> Shapes:
        return {"sources": (len(self.factors), self.b), "target": (self.b,)}

    def build(self, c: Builder, sources: Wires, target: Wires) -> None:
        columns: Columns = defaultdict(list)
        constant = 0
        for factor, source in zip(self.factors, sources, strict=True):
            if factor:
                constant += _fold(self.p, source, factor, columns, scratch=False)
        add_sum(c, self.p, columns, target, 1, constant, self.folds)
