"""The division steps of ``euclid`` two at a time, over F_p: fewer Toffoli gates on more qubits.

δ is odd before each pair, so the rows swap at most once in it. Both leads are taken from the same
G, in three dot products of half the length (Karatsuba). The two subtractions become
G −= (c₀ + c₁·x)·F, with one reduction for each coefficient.

The second lead is taken before the first subtraction, and must be corrected. With r_F and r_G for
the remainders, each step keeps G·r_F − F·r_G = ±1. Here the pivot and the leads carry that sign,
which makes it +1 before each pair. The identity's terms in 1 and x then give, with the first lead
λ and the second e after any swap, y = e/pivot and v = G₁ − c₀·F₁:

- c₁ = λ·v + y, unless the first step swaps;
- if it does, c₁ = λ·v − c₀·y, and y is the pivot times the new G₁, which erases it.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from qiskit_dqi.arithmetic import products
from qiskit_dqi.blocks import Builder, Shapes, Wires, frozen
from qiskit_dqi.blocks.wires import chunks, join, phantom
from qiskit_dqi.decoders.division_step import Decide, Ratio
from qiskit_dqi.fields import FieldGates
from qiskit_dqi.fields.elements import GatesBlock, NegateIf
from qiskit_dqi.fields.prime import LARGEST_GROUP, PrimeGates
from qiskit_dqi.support.field import Integers

# Before this step the rows are too short to pay for the correction.
_FIRST_PAIRED = 24


def first_paired_step(gates: FieldGates, steps: int) -> int:
    """How many of the ``steps`` go one at a time."""
    if not isinstance(gates, PrimeGates) or not gates.has_room:
        return steps
    return min(steps, 2 if gates.force_fast else _FIRST_PAIRED)


@frozen
class PairedSteps(GatesBlock):
    """The steps from ``first`` on, which leave their records in ``swaps`` and ``leads``."""

    ell: int
    first: int
    counter_bits: int
    ring: int

    @property
    def p(self) -> int:
        return self.gates.field.order

    @property
    def group(self) -> int:
        """Products that share a reduction: as many as fit in the qubits of one cofactor."""
        return min(LARGEST_GROUP, max(2, self.ell // (self.b + 2)))

    def registers(self) -> Shapes:
        steps = 2 * self.ell - self.first
        return {
            "syndrome": (2 * self.ell, self.b),
            "counter": (self.counter_bits,),
            "parity": (),
            "pivot": (self.b,),
            "cofactors": (2, self.ring, self.b),
            "swaps": (steps,),
            "leads": (steps, self.b),
        }

    def _schedule(self) -> tuple[Integers, Integers, Integers, Integers]:
        """For each pair: its first step, the coefficients in use in each, and those that change."""
        step = np.arange(self.first, 2 * self.ell, 2)
        return (
            step,
            np.minimum(step, self.ell) + 1,
            np.minimum(step + 1, self.ell) + 1,
            step // 2 + 2,
        )

    @contextmanager
    def _differences(self, c: Builder, syndrome: Wires) -> Iterator[tuple[Wires, Wires, Wires]]:
        """Centred, for each j: s_2j, s_(2j+1) − s_2j, and from j = 1 on s_(2j−1) − s_2j."""
        even, up = syndrome[::2], syndrome[1::2]
        with c.compute() as formed:
            down = c.work(self.ell - 1, self.b)
            c.cx(up[:-1], down)
            c.call(self.gates.add(), join(even, even[1:]), join(up, down), inverse=True)
            self.gates.centre(c, join(syndrome, down))
        yield even, up, down
        formed.undo()

    @contextmanager
    def _pair(
        self, c: Builder, state: tuple[Wires, ...], swaps: Wires, leads: Wires, rows: list[Wires]
    ) -> Iterator[Wires]:
        """Gives c₀ and c₁ to a body that subtracts. ``rows`` are F and G for each step's swap."""
        gates, (counter, parity, pivot), (f, g, *_) = self.gates, state, rows
        # The first operand of this product is centred.
        times_centred, product = products.AddDot(self.p, 1, 1, 1), gates.add_product()
        c.call(NegateIf(gates), parity, leads)
        for step in range(2):
            c.call(Decide(self.b, len(counter)), counter, pivot, leads[step], swaps[step])
            c.cswap(swaps[step], *rows[2 * step : 2 * step + 2])
        with c.borrow(self.b) as y:
            with c.compute() as divided:
                inverse, ratio = c.work(2, self.b)
                c.call(Ratio(gates), pivot, leads[0], inverse, ratio)
            c.call(product, inverse, leads[1], y)
            c.call(product, pivot, y, leads[1], inverse=True)
            c.swap(y, leads[1])
            c.cswap(swaps[0], y, leads[1])
            c.call(product, ratio, y, leads[1], inverse=True)
            with c.compute() as stepped:
                c.call(times_centred, f[1:2], ratio[None], g[1], inverse=True)
            c.call(times_centred, g[1:2], leads[:1], leads[1])
            stepped.undo()
            yield join(ratio[None], leads[1:])
            divided.undo()
            with c.compute() as gated:
                factor = c.work(1, self.b)
                c.and_(swaps[0], pivot, factor)
            c.call(times_centred, g[1:2], factor, y, inverse=True)
            gated.undo()
        with c.compute() as either:
            c.cx(swaps[1], swaps[0])
        c.cx(swaps[0], parity)
        c.call(NegateIf(gates), swaps[0], pivot)
        either.undo()

    def build(self, c: Builder, *registers: Wires) -> None:
        syndrome, counter, parity, pivot, (g, other), swaps, records = registers
        p, group, ring, state = self.p, self.group, join(other, other), (counter, parity, pivot)
        c.call(NegateIf(self.gates), parity, pivot)
        pairs = zip(
            np.transpose(self._schedule()).tolist(),
            chunks(swaps, 2),
            chunks(records, 2),
            strict=True,
        )
        with self._differences(c, syndrome) as (even, up, down):
            for (step, length, later, changed), flags, leads in pairs:
                j, evens, odds = step // 2, g[:length:2], g[1:length:2]
                both = chunks(g, 2)[: len(evens)]
                products.add_sum_dot(c, p, both, even[j::-1][: len(evens)], leads[0], group)
                c.cx(leads[0], leads[1])
                products.add_dot(c, p, odds, down[j - 1 :: -1][: len(odds)], leads[0], group, 2)
                products.add_dot(c, p, evens, up[j::-1][: len(evens)], leads[1], group, 2)
                shifted = ring[(-step - 1) % self.ring :]
                rows = [shifted[1 : length + 1], g[:length], shifted[:later], g[:later]]
                with self._pair(c, state, flags, leads, rows) as ratios:
                    subtraction = products.SubtractFiltered(p, changed)
                    c.call(subtraction, ratios, shifted[: changed + 1], g[:changed])

    def sketch(self, c: Builder, *registers: Wires) -> None:
        syndrome, counter, parity, pivot, cofactors, swaps, leads = registers
        p, b, (_, lengths, later, changed) = self.p, self.b, self._schedule()
        short = cofactors[0, :2]
        c.call(NegateIf(self.gates), parity, pivot)
        with self._differences(c, syndrome):
            start = len(c.operations)
            c.cx(leads[0], leads[1])
            with self._pair(c, (counter, parity, pivot), swaps, leads[:2], [short] * 4) as ratios:
                c.call(products.SubtractFiltered(p, 1), ratios, short, short[:1])
            c.operations += c.operations[start:] * (len(changed) - 1)
            c.assume("cswap", b * int((lengths + later - 4).sum()))
            further = phantom((int((changed - 1).sum()), b))
            c.call(products.subtract_from_multiples(p, True, 2), phantom((2, b, b)), short, further)
            evens = (lengths + 1) // 2
            products.sketch_dots(c, p, evens, self.group, of_sums=True)
            products.sketch_dots(c, p, np.append(evens, lengths // 2), self.group)
