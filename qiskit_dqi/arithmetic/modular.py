"""Addition, negation and doubling in F_p. Every register holds a value below p."""

from __future__ import annotations

from qiskit_dqi.arithmetic.integers import (
    AddConstant,
    AddConstantIf,
    AddWithCarry,
    LessThan,
    is_zero,
)
from qiskit_dqi.blocks import Block, Builder, Shapes, Wire, Wires, frozen
from qiskit_dqi.blocks.wires import join
from qiskit_dqi.support.field import bit_width


@frozen
class FieldBlock(Block):
    """A block over F_p, whose elements take ``b`` qubits each."""

    p: int

    @property
    def b(self) -> int:
        return bit_width(self.p)


@frozen
class AddAndWrap(FieldBlock):
    """``target += source`` in 3b−2 ANDs, where one of the two is *raised*: held as x + 2^b − p.

    The carry of such a sum says whether it reached p. If ``raises``, the source is raised and the
    target comes out raised. Otherwise the target goes in raised and comes out plain.
    """

    raises: bool

    def registers(self) -> Shapes:
        return {"source": (self.b,), "target": (self.b,)}

    def build(self, c: Builder, source: Wires, target: Wires) -> None:
        wrapped = c.work()
        c.call(AddWithCarry(self.b), source, target, wrapped)
        if self.raises:
            c.call(AddConstantIf(self.b, -self.p), wrapped, target)
        else:
            c.x(wrapped)
            c.call(AddConstantIf(self.b, self.p), wrapped, target)
            c.x(wrapped)
        # The sum wrapped exactly when it came out below the source.
        c.call(LessThan(self.b), target, source, wrapped, inverse=True)


@frozen
class ModAdd(FieldBlock):
    """``target += source``, in 4b−4 ANDs."""

    def registers(self) -> Shapes:
        return {"source": (self.b,), "target": (self.b,)}

    def build(self, c: Builder, source: Wires, target: Wires) -> None:
        if self.p == 2:
            c.cx(source, target)
            return
        c.call(AddConstant(self.b, -self.p), target)
        c.call(AddAndWrap(self.p, False), source, target)


@frozen
class ModAddIf(FieldBlock):
    """``target += control·source``, in 5b−4 ANDs."""

    def registers(self) -> Shapes:
        return {"control": (), "source": (self.b,), "target": (self.b,)}

    def build(self, c: Builder, control: Wire, source: Wires, target: Wires) -> None:
        with c.compute() as gated:
            addend = c.work(self.b)
            c.and_(control, source, addend)
        c.call(ModAdd(self.p), addend, target)
        gated.undo()


@frozen
class ModNegate(FieldBlock):
    """``value ← −value``, in at most 2b−3 Toffoli gates."""

    def registers(self) -> Shapes:
        return {"value": (self.b,)}

    def build(self, c: Builder, value: Wires) -> None:
        if self.p == 2:
            return
        c.x(value)
        c.call(AddConstant(self.b, self.p + 1), value)
        # That gave p − value, which is wrong only for zero: exchange p and 0.
        with c.compute() as is_zero_or_p:
            c.cx(value[0], value[[i for i in range(1, self.b) if self.p >> i & 1]])
            flag = is_zero(c, value[1:])
        c.cx(flag, value[0])
        is_zero_or_p.undo()


@frozen
class ModDouble(FieldBlock):
    """``value ← 2·value`` for odd p, in 2b−2 ANDs. Its inverse halves."""

    def registers(self) -> Shapes:
        return {"value": (self.b,)}

    def build(self, c: Builder, value: Wires) -> None:
        top = c.work(1)
        wide = join(value, top)
        c.swap(wide[:0:-1], wide[-2::-1])
        c.call(AddConstant(self.b + 1, -self.p), wide)
        c.call(AddConstantIf(self.b, self.p), top[0], value)
        # The result is even exactly when p was added back.
        c.cx(value[0], top)
        c.x(top)


@frozen
class Butterfly(FieldBlock):
    """``(first, second) ← (first − second, first + second)`` for odd p."""

    def registers(self) -> Shapes:
        return {"first": (self.b,), "second": (self.b,)}

    def build(self, c: Builder, first: Wires, second: Wires) -> None:
        c.call(ModAdd(self.p), second, first, inverse=True)
        c.call(ModDouble(self.p), second)
        c.call(ModAdd(self.p), first, second)
