"""Inverses and quotients in F_p. The inverse of zero is zero."""

from __future__ import annotations

import numpy as np

from qiskit_dqi.arithmetic.modular import FieldBlock
from qiskit_dqi.arithmetic.products import AddProduct
from qiskit_dqi.blocks import Block, Builder, Shapes, Wires, frozen
from qiskit_dqi.qram.tables import Lookup, pack
from qiskit_dqi.support.field import powers, primitive_root

# A table has fewer Toffoli gates at any p in range, but its CNOTs grow as p·log p. Past this
# prime they outnumber the gates of a power.
_LARGEST_TABLE = 2**15


@frozen
class InverseByTable(FieldBlock):
    """``target ^= 1/value``, from a table over one field element."""

    def registers(self) -> Shapes:
        return {"value": (self.b,), "target": (self.b,)}

    def build(self, c: Builder, value: Wires, target: Wires) -> None:
        units = powers(primitive_root(self.p), self.p - 1, self.p)
        table = np.zeros(self.p, dtype=np.int64)
        table[units] = np.roll(units[::-1], 1)
        c.call(Lookup(pack(table), self.b, self.b), value, target)


@frozen
class InverseByPower(FieldBlock):
    """``target ^= value^(p−2)`` for odd p, by squaring and multiplying."""

    def registers(self) -> Shapes:
        return {"value": (self.b,), "target": (self.b,)}

    def build(self, c: Builder, value: Wires, target: Wires) -> None:
        def product(left: Wires, right: Wires) -> Wires:
            result = c.work(self.b)
            with c.borrow(self.b) as copy:
                c.cx(right, copy)
                c.call(AddProduct(self.p), left, copy, result)
                c.cx(right, copy)
            return result

        with c.compute() as chain:
            power = value
            for digit in f"{self.p - 2:b}"[1:]:
                power = product(power, power)
                if digit == "1":
                    power = product(power, value)
        c.cx(power, target)
        chain.undo()


def xor_inverse(p: int) -> Block:
    """``target ^= 1/value``, in a number of gates polylogarithmic in p."""
    return InverseByTable(p) if p < _LARGEST_TABLE else InverseByPower(p)


@frozen
class Invert(FieldBlock):
    """``value ← 1/value``."""

    def registers(self) -> Shapes:
        return {"value": (self.b,)}

    def build(self, c: Builder, value: Wires) -> None:
        inverse = c.work(self.b)
        c.call(xor_inverse(self.p), value, inverse)
        c.call(xor_inverse(self.p), inverse, value)
        c.swap(value, inverse)
