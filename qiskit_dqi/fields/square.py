"""The square of an element, in a field where it is not linear."""

from __future__ import annotations

from qiskit_dqi.blocks import Builder, Shapes, Wires, frozen
from qiskit_dqi.fields.elements import GatesBlock


@frozen
class AddSquare(GatesBlock):
    """``target += source²``, as the product with a copy."""

    def registers(self) -> Shapes:
        return {"source": (self.b,), "target": (self.b,)}

    def build(self, c: Builder, source: Wires, target: Wires) -> None:
        with c.compute() as copied:
            copy = c.work(self.b)
            c.cx(source, copy)
        c.call(self.gates.add_product(), source, copy, target)
        copied.undo()
