"""The error locator in the paper's machine model: Euclid's algorithm on x^(2ℓ) and the syndrome.

Each of two *remainders* equals its *cofactor* times the reversed syndrome, modulo x^(2ℓ). A step
clears the top term of one, the dividend, with a multiple of the other, the divisor.

They lie in the two banks of a memory, and are never moved. Quantum registers hold their degrees and
say which is the divisor. Every coefficient is fetched through QRAM_Q, from an address that depends
on the error (Rosmanis, arXiv:2601.15171).
"""

from __future__ import annotations

import numpy as np

from qiskit_dqi.arithmetic.integers import Add, AddConstant, LessThan
from qiskit_dqi.blocks import Builder, Shapes, Wires, frozen
from qiskit_dqi.blocks.wires import join
from qiskit_dqi.decoders.division_step import FlagIfNonZero
from qiskit_dqi.fields import FieldGates
from qiskit_dqi.fields.elements import GatesBlock
from qiskit_dqi.qram.access import QramSwap


def _exchange(c: Builder, form: str, pointer: Wires, element: Wires, memory: Wires) -> None:
    """Swap ``element`` with ``memory[pointer]``. A pointer is an index and then a bank bit."""
    c.call(QramSwap(len(memory), form), pointer, element, memory.T)


@frozen
class _MemoryBlock(GatesBlock):
    index_bits: int
    form: str

    def registers(self) -> Shapes:
        pointer = (self.index_bits + 1,)
        memory = (2 << self.index_bits, self.b)
        return {"source": pointer, "target": pointer, "value": (self.b,), "memory": memory}


@frozen
class _AddRatio(_MemoryBlock):
    """``value += memory[target]/memory[source]``."""

    def build(self, c: Builder, source: Wires, target: Wires, value: Wires, memory: Wires) -> None:
        with c.compute() as fetched:
            elements = c.work(2, self.b)
            for pointer, element in zip((target, source), elements, strict=True):
                _exchange(c, self.form, pointer, element, memory)
        c.call(self.gates.add_quotient(), *elements, value)
        fetched.undo()


@frozen
class _SubtractAndDescend(_MemoryBlock):
    """Move both pointers down by one, then ``memory[target] −= value·memory[source]``."""

    def build(self, c: Builder, source: Wires, target: Wires, value: Wires, memory: Wires) -> None:
        for pointer in (source, target):
            c.call(AddConstant(self.index_bits, -1), pointer[:-1])
        with c.compute() as fetched:
            elements = c.work(2, self.b)
            for pointer, element in zip((source, target), elements, strict=True):
                _exchange(c, self.form, pointer, element, memory)
        c.call(self.gates.add_product(), value, *elements, inverse=True)
        fetched.undo()


@frozen
class _TakeAndDescend(_MemoryBlock):
    """Swap ``value`` with ``memory[source]``, and move that pointer down by one."""

    def registers(self) -> Shapes:
        return {name: shape for name, shape in super().registers().items() if name != "target"}

    def build(self, c: Builder, source: Wires, value: Wires, memory: Wires) -> None:
        _exchange(c, self.form, source, value, memory)
        c.call(AddConstant(self.index_bits, -1), source[:-1])


def find_locator(c: Builder, gates: FieldGates, syndrome: Wires, form: str) -> Wires:
    """Inside a computation: a multiple of the locator, from 2ℓ entries of the syndrome."""
    steps, b = syndrome.shape
    bits = steps.bit_length()
    bank, shape = 1 << bits, (gates, bits, form)
    remainders, cofactors = c.work(2 * bank, b), c.work(2 * bank, b)
    divisor, dividend = c.work(2, bits + 1)
    c.x(join(remainders[steps, :1], cofactors[bank, :1]))
    c.cx(syndrome[::-1], remainders[bank : bank + steps])
    c.call(AddConstant(bits + 1, steps), divisor)
    c.call(AddConstant(bits + 1, bank + steps - 1), dividend)

    def subtract(pointers: tuple[Wires, Wires], ratio: Wires, memory: Wires, terms: int) -> None:
        ratios = np.broadcast_to(ratio, (terms, b))
        c.call(_SubtractAndDescend(*shape), *pointers, ratios, memory)
        for pointer in pointers:
            c.call(AddConstant(bits, terms), pointer[:-1])

    for step in range(steps):
        swapped = c.work()
        with c.compute() as compared:
            is_lower, lead = c.work(), c.work(b)
            c.call(LessThan(bits), dividend[:-1], divisor[:-1], is_lower)
            _exchange(c, form, dividend, lead, remainders)
        c.call(FlagIfNonZero(b), is_lower, lead, swapped)
        compared.undo()
        c.cswap(swapped, divisor, dividend)
        with c.compute() as divided:
            ratio = c.work(b)
            c.call(_AddRatio(*shape), divisor, dividend, ratio, remainders)
        subtract((divisor, dividend), ratio, remainders, steps - 1 - step)
        # The divisor's cofactor has degree at most step/2, and is shifted by the degrees' gap.
        terms = step // 2 + 1
        with c.compute() as aimed:
            index = c.work(bits)
            c.call(Add(bits), divisor[:-1], dividend[:-1], inverse=True)
            for top in (index, dividend[:-1]):
                c.call(AddConstant(bits, terms), top)
        subtract((join(index, divisor[-1:]), dividend), ratio, cofactors, terms)
        aimed.undo()
        divided.undo()
        c.call(AddConstant(bits, -1), dividend[:-1])

    # The locator is the dividend's cofactor in reverse; its degree is 2ℓ minus the divisor's.
    c.x(divisor[:-1])
    c.call(AddConstant(bits, steps + 1), divisor[:-1])
    locator = c.work(steps // 2 + 1, b)
    c.call(_TakeAndDescend(*shape), join(divisor[:-1], dividend[-1:]), locator, cofactors)
    return locator
