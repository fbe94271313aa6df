"""Decoding for errors that were measured away in the X basis (Khattar et al., arXiv:2510.10967).

Such a measurement with outcome u leaves the phase (−1)^(u·y). This recomputes each entry of y from
the syndrome, by Forney's formula, only to cancel that phase.
"""

from __future__ import annotations

import math

import numpy as np

from qiskit_dqi.arithmetic.constants import AddLinearForm
from qiskit_dqi.arithmetic.integers import is_zero
from qiskit_dqi.arithmetic.inversion import AddQuotient
from qiskit_dqi.arithmetic.polynomials import MultiplySeries
from qiskit_dqi.blocks import Builder, Wires
from qiskit_dqi.decoders.reed_solomon import ReedSolomonDecoder
from qiskit_dqi.qram.tables import pack
from qiskit_dqi.support.field import powers, primitive_root
from qiskit_dqi.transforms.ntt import transform


def _repair(c: Builder, p: int, values: Wires, outcome: Wires) -> None:
    """At a root of Λ the error is Ω/(−x·Λ'); elsewhere it is zero."""
    locator, slope, evaluator = values
    with c.compute() as recomputed:
        quotient, error = c.work(2, len(locator))
        c.call(AddQuotient(p), evaluator, slope, quotient)
        c.and_(is_zero(c, locator), quotient, error)
    c.gate("z", error, bits=outcome)
    recomputed.undo()


def repair_phases(
    c: Builder, decoder: ReedSolomonDecoder, syndrome: Wires, outcomes: dict[int, Wires]
) -> None:
    """Cancel the phases of the measurements, whose bits for z = γ^i are ``outcomes[i]``."""
    p, ell = decoder.p, decoder.ell
    with c.compute() as located:
        taps, evaluator = decoder.find_taps(c, syndrome), syndrome[:ell]
        c.call(MultiplySeries(decoder.multiplier, ell), taps[:-1], evaluator)
        # Summing the terms by exponent modulo `fold` serves that many points at once.
        fold = math.gcd(p - 1, 4)
        sums = c.work(3, fold, decoder.b)
        c.x(sums[0, 0, 0])
    exponents, ones = np.arange(ell + 1), np.ones(ell + 1, dtype=np.int64)
    polynomials = [(taps, 1, ones), (taps, 1, -exponents), (evaluator, 0, ones)]
    step, stride = pow(primitive_root(p), -1, p), (p - 1) // fold
    previous = np.zeros_like(exponents)
    # Each pass moves the sums from one point to the next, and the last moves them back to zero.
    for slot in range(stride + 1):
        current = powers(pow(step, slot, p), ell + 1, p) * (slot < stride)
        for parts, (coefficients, lowest, weights) in zip(sums, polynomials, strict=True):
            changes = ((current - previous) * weights % p)[lowest : lowest + ell]
            for start in range(min(fold, ell)):
                form = AddLinearForm(p, pack(changes[start::fold]))
                c.call(form, coefficients[start::fold], parts[(start + lowest) % fold])
        previous = current
        if slot < stride:
            with c.compute() as evaluated:
                c.call(transform(p, fold, pow(step, stride, p), "auto"), sums)
            for turn in range(fold):
                if slot + turn * stride in outcomes:
                    _repair(c, p, sums[:, turn], outcomes[slot + turn * stride])
            evaluated.undo()
    located.undo()
