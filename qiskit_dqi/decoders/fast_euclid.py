"""The error locator by a recursive half-GCD, in O(ℓ log² ℓ log log ℓ) products and no QRAM.

k division steps read only k coefficients of (f, g), and act on them as a 2×2 matrix of
polynomials: x^k·(f', g') = diag(x, 1)·N·(f, g), where each entry of N has k coefficients. The
recursion keeps its intermediate values. Uncomputing them at every level would make it quadratic.
"""

from __future__ import annotations

import math
from functools import cache

from qiskit_dqi.arithmetic.toeplitz import round_size
from qiskit_dqi.blocks import Builder, Shapes, Wires, frozen
from qiskit_dqi.blocks.wires import carve, join
from qiskit_dqi.decoders.division_step import division_step, new_counter
from qiskit_dqi.fields import FieldGates
from qiskit_dqi.fields.elements import GatesBlock

_LEAF_STEPS = 32
_Entries = tuple[tuple[int, int], ...]
_ALL_ENTRIES = ((0, 0), (0, 1), (1, 0), (1, 1))


@frozen
class HalfGcd(GatesBlock):
    """From ``matrix`` and ``garbage`` at zero: at least the ``wanted`` entries of N."""

    steps: int
    counter_bits: int
    wanted: _Entries = _ALL_ENTRIES

    def _is_leaf(self) -> bool:
        return self.steps <= (1 if self.gates.force_fast else _LEAF_STEPS)

    def _halves(self) -> tuple[HalfGcd, HalfGcd]:
        first = 1 << ((self.steps - 1).bit_length() - 1)
        rows = {row for row, _ in self.wanted}
        wanted = tuple(entry for entry in _ALL_ENTRIES if entry[0] in rows)
        return (
            HalfGcd(self.gates, first, self.counter_bits),
            HalfGcd(self.gates, self.steps - first, self.counter_bits, wanted),
        )

    def _garbage(self) -> list[tuple[int, ...]]:
        if self._is_leaf():
            return [(2, self.steps, self.b), (self.steps,)]
        first, second = self._halves()
        # The remainders get a round number of rows, which is cheaper; the extra ones are junk.
        shapes: list[tuple[int, ...]] = [(2, round_size(second.steps, up=True), self.b)]
        for half in (first, second):
            shapes += [(2, 2, half.steps, self.b), (_garbage_size(half),)]
        return shapes

    def registers(self) -> Shapes:
        return {
            "counter": (self.counter_bits,),
            "series": (2, self.steps, self.b),
            "matrix": (2, 2, self.steps, self.b),
            "garbage": (_garbage_size(self),),
        }

    def build(self, c: Builder, counter: Wires, series: Wires, matrix: Wires, pool: Wires) -> None:
        garbage = carve(pool, self._garbage())
        if self._is_leaf():
            self._step_by_step(c, counter, series, matrix, *garbage)
            return
        first, second = self._halves()
        remainders, early, early_garbage, late, late_garbage = garbage
        c.call(first, counter, series[:, : first.steps], early, early_garbage)
        rows = remainders.shape[1]
        middle = self.gates.toeplitz(rows, first.steps)
        with c.borrow(rows - second.steps, self.b) as padding:
            for i, j in _ALL_ENTRIES:
                diagonals = join(series[j, i : self.steps - 1 + i], padding)
                c.call(middle, diagonals, early[i, j], remainders[i])
        c.call(second, counter, remainders[:, : second.steps], late, late_garbage)
        product = self.gates.add_polynomial_product(second.steps, first.steps)
        for i, j in self.wanted:
            c.call(product, late[i, 0], early[0, j], matrix[i, j, 1:])
            c.call(product, late[i, 1], early[1, j], matrix[i, j, :-1])

    def _step_by_step(
        self, c: Builder, counter: Wires, series: Wires, matrix: Wires, copy: Wires, swaps: Wires
    ) -> None:
        c.cx(series, copy)
        f, g = copy
        # The top row grows downwards, which multiplies it by x at each step.
        c.x(join(matrix[0, 0, -1, :1], matrix[1, 1, 0, :1]))
        for step, swapped in enumerate(swaps):
            f_row = join(f[1 : self.steps - step], *matrix[0, :, self.steps - 1 - step :])
            g_row = join(g[step + 1 :], *matrix[1, :, : step + 1])
            leading = (f[0], g[step])
            with division_step(c, self.gates, counter, swapped, leading, (f_row, g_row)) as ratio:
                c.call(self.gates.subtract_scaled(len(f_row)), ratio, f_row, g_row)


@cache
def _garbage_size(block: HalfGcd) -> int:
    return sum(math.prod(shape) for shape in block._garbage())


def find_locator(c: Builder, gates: FieldGates, syndrome: Wires) -> Wires:
    """Inside a computation: a multiple of the locator, from 2ℓ entries of the syndrome."""
    steps, b = syndrome.shape
    counter, one = new_counter(c, steps), c.work(steps, b)
    c.x(one[0, 0])
    block = HalfGcd(gates, steps, len(counter), ((1, 1),))
    matrix, garbage = c.work(2, 2, steps, b), c.work(_garbage_size(block))
    c.call(block, counter, join(one[None], syndrome[None]), matrix, garbage)
    return matrix[1, 1, : steps // 2 + 1]
