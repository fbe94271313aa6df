"""The error locator by division steps, in 2.5·ℓ² products.

Only the cofactors are stored. The one coefficient of the remainder that a step needs is a dot
product of a cofactor with the syndrome, which therefore stays intact.
"""

from __future__ import annotations

from qiskit_dqi.arithmetic.products import add_dot, centre
from qiskit_dqi.arithmetic.toeplitz import Multiplier
from qiskit_dqi.blocks import Builder, Wires
from qiskit_dqi.blocks.wires import join
from qiskit_dqi.decoders.division_step import FlagIfNonZero, division_step, new_counter

_LARGEST_GROUP = 16


def find_locator(c: Builder, multiplier: Multiplier, syndrome: Wires) -> Wires:
    """Inside a computation: a multiple of the locator, from 2ℓ entries of the syndrome."""
    p, (steps, b) = multiplier.p, syndrome.shape
    ell = steps // 2
    counter, pivot, swapped = new_counter(c, steps), c.work(b), c.work()
    locator, other = c.work(ell + 1, b), c.work(ell + 1, b)
    c.x(join(pivot[:1], locator[0, :1]))
    # Multiplying by x turns this ring by one. It wraps only once no error is left to find.
    ring = join(other, other)
    centre(c, p, syndrome)
    for step in range(steps):
        length = min(step, ell) + 1
        lead = c.work(b)
        # The qubits of leads still to come serve larger groups of products.
        group = min(_LARGEST_GROUP, multiplier.group + (steps - 1 - step) // (b + 2))
        add_dot(c, p, syndrome[step::-1][:length], locator[:length], lead, group, centred=1)
        start = -step % (ell + 1)
        shifted = ring[start : start + length]
        changed = min(length, (step + 1) // 2 + 1)
        division_step(c, p, counter, swapped, (pivot, lead), (shifted, locator[:length]), changed)
        # Only a swap leaves δ ≤ 0 and a constant term in the shifted cofactor.
        c.x(counter[-1])
        c.call(FlagIfNonZero(p), counter[-1], shifted[0], swapped)
        c.x(counter[-1])
    centre(c, p, syndrome, undo=True)
    return locator
