"""The sign of an error of a twisted bent set, at a position that is itself held in qubits."""

from __future__ import annotations

import numpy as np

from qiskit_dqi.blocks import Block, Builder, Shapes, Wire, Wires, frozen
from qiskit_dqi.blocks.wires import join, pick
from qiskit_dqi.qram.tables import monomials, normal_form, pack, unpack
from qiskit_dqi.qram.walk import walk
from qiskit_dqi.support.field import Integers, bit_width


@frozen
class _SignOfThree(Block):
    """The sign −1 if all three qubits are set."""

    def registers(self) -> Shapes:
        return {"control": (), "pair": (2,)}

    def build(self, c: Builder, control: Wire, pair: Wires) -> None:
        both = c.work()
        c.and_(pair[0], pair[1], both)
        c.cz(control, both)
        c.unand(pair[0], pair[1], both)


def _term_count(bits: int) -> int:
    """The terms y_j·y_k with j ≤ k, rounded up to an even number."""
    return (bits * (bits + 1) // 2 + 1) // 2 * 2


@frozen
class ListedSigns(Block):
    """The sign −1 to the quadratic form of ``position``, at ``value``.

    ``forms`` has the rows of ``sign_forms`` for each position. The exponent is Σ t_i·c_i, where the
    t_i are the w = b(b + 1)/2 products of two bits of the value, and the c_i come from a table. A
    walk visits each setting of the position's high bits. Each c_i is then an XOR of products of its
    ``low_bits``, which are computed once. Winograd's identity

        t_1·c_1 + t_2·c_2 = (t_1 + c_2)·(t_2 + c_1) + t_1·t_2 + c_1·c_2

    halves the products, as its last two terms need no Toffoli gate. For M positions it takes about
    2^low_bits + (w/2)·M/2^low_bits Toffoli gates, and 2^low_bits + w work qubits.
    """

    bits: int
    forms: bytes
    low_bits: int

    def registers(self) -> Shapes:
        positions = len(unpack(self.forms)) // self.bits
        return {"position": (bit_width(positions),), "value": (self.bits,)}

    def _coefficients(self) -> Integers:
        """Each c_i, indexed by the high bits, by i, and by the low bits."""
        forms, terms = unpack(self.forms).reshape(-1, self.bits), _term_count(self.bits)
        first, second = np.triu_indices(self.bits, 1)
        table = np.hstack([forms >> np.arange(self.bits), forms[:, first] >> second]) & 1
        table = np.pad(table, ((0, -len(table) % 2**self.low_bits), (0, terms - table.shape[1])))
        return table.reshape(-1, 2**self.low_bits, terms).transpose(0, 2, 1).copy()

    def build(self, c: Builder, position: Wires, value: Wires) -> None:
        table, (first, second) = self._coefficients(), np.triu_indices(self.bits, 1)
        partners = normal_form(table)[:, np.arange(table.shape[1]) ^ 1]
        corrections = normal_form(np.bitwise_xor.reduce(table[:, ::2] & table[:, 1::2], axis=1))
        with c.compute() as expanded:
            terms = join(value, c.work(table.shape[1] - self.bits))
            c.and_(pick(value, first), pick(value, second), terms[self.bits :][: len(first)])
            one = c.work(1)
            c.x(one)
            products = join(one, monomials(c, position[: self.low_bits]))

        def add_to_terms(coefficients: Integers) -> None:
            targets, sources = np.nonzero(coefficients)
            c.cx(pick(products, sources), pick(terms, targets))

        c.cz(terms[::2], terms[1::2])
        added = np.zeros_like(partners[0])
        for row, selected in walk(c, position[self.low_bits :], np.arange(len(table))):
            add_to_terms(partners[row] ^ added)
            c.call(_SignOfThree(), selected, terms.reshape(-1, 2))
            c.cz(selected, pick(products, np.flatnonzero(corrections[row])))
            added = partners[row]
        add_to_terms(added)
        expanded.undo()


def listed_signs(bits: int, forms: Integers, most_work: int | None = None) -> ListedSigns:
    """The block with the fewest Toffoli gates, among those with about ``most_work`` work qubits."""
    terms = _term_count(bits)
    splits = [
        low
        for low in range(bit_width(len(forms)) + 1)
        if not low or most_work is None or 2**low + terms <= most_work
    ]
    low_bits = min(splits, key=lambda low: 2**low + (terms // 2 + 1) * -(-len(forms) >> low))
    return ListedSigns(bits, pack(forms), low_bits)
