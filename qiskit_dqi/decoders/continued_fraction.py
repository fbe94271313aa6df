"""Turns a fraction Ω/Λ over GF(2^b) into its power series, on the very same qubits.

It goes through the continued fraction

    Ω/Λ = β_0/(1 + α_0·x + x²·β_1/(1 + α_1·x + x²·…)),

whose terms β_0, α_0, β_1, … take the places of the coefficients. Euclid's algorithm peels them off
the fraction. Then each level, from the innermost, is one inversion of a series in place. For k
errors β_k is zero, and it fails if an earlier one is.
"""

from __future__ import annotations

import numpy as np

from qiskit_dqi.arithmetic.integers import flip_if_non_zero
from qiskit_dqi.blocks import Block, Builder, Shapes, Wires, frozen
from qiskit_dqi.blocks.wires import pick
from qiskit_dqi.fields.binary import BinaryGates
from qiskit_dqi.fields.elements import DivideVector


def fraction_places(series: Wires, ell: int) -> tuple[Wires, Wires]:
    """Where in the series' register the ℓ taps of Λ and the ℓ coefficients of Ω must lie."""
    index = np.arange(ell)
    return pick(series, 2 * index + 1 - index % 2), pick(series, 2 * index + index % 2)


@frozen
class _DivideByLead(Block):
    """``series[1:]`` is divided by ``series[0]`` in place, or left alone if that is zero."""

    gates: BinaryGates
    size: int

    def registers(self) -> Shapes:
        return {"series": (self.size, self.gates.b)}

    def build(self, c: Builder, series: Wires) -> None:
        with c.compute() as guarded:
            divisor = c.work(self.gates.b)
            c.cx(series[0], divisor)
            c.x(divisor[0])
            flip_if_non_zero(c, series[0], divisor[0])
        c.call(DivideVector(self.gates, self.size - 1), divisor, series[1:])
        guarded.undo()


def _add_low_product(
    c: Builder, gates: BinaryGates, left: Wires, right: Wires, target: Wires
) -> None:
    """``target += left·right`` modulo x^len(target), with no register for the higher terms."""
    short, long = sorted([left[: len(target)], right[: len(target)]], key=len)
    if (length := len(short) + len(long) - 1) <= len(target):
        c.call(gates.add_polynomial_product(len(short), len(long)), short, long, target[:length])
        return
    fitting = max(len(target) - len(short) + 1, len(long) // 2)
    _add_low_product(c, gates, short, long[:fitting], target)
    _add_low_product(c, gates, short, long[fitting:], target[fitting:])


@frozen
class InvertSeries(Block):
    """The ``taps`` of f = 1 + Σ taps[i]·x^(i+1) become those of 1/f, in place.

    Say that f = 1 + u + …, where u has the terms from x^h to x^(2h−1). Then f = (1 + u)·g, where
    g − 1 starts at x^2h, and 1/f = 1 + u + (u² + 1/g − 1)/(1 + u). So u stays as it is, and the
    higher terms are divided by 1 + u before and after g is inverted in the same way. It takes
    at most 2·size·log₂ size products.
    """

    gates: BinaryGates
    size: int

    def registers(self) -> Shapes:
        return {"taps": (self.size, self.gates.b)}

    def build(self, c: Builder, taps: Wires) -> None:
        widths = [2**level for level in range(self.size.bit_length() - 1)]
        parts = [(taps[h - 1 : 2 * h - 1], taps[2 * h - 1 :]) for h in widths]
        for u, higher in parts:
            self._divide(c, u, higher)
        for u, higher in reversed(parts):
            squares = higher[::2][: len(u)]
            c.call(self.gates.add_square(), u[: len(squares)], squares)
            self._divide(c, u, higher)

    def _divide(self, c: Builder, u: Wires, series: Wires) -> None:
        h = len(u)
        for start in range(h, len(series), h):
            _add_low_product(c, self.gates, u, series[start - h : start], series[start:])


def peel_fraction(c: Builder, gates: BinaryGates, series: Wires, active: Wires) -> None:
    """From :func:`fraction_places` to the continued fraction, in about ℓ² products.

    ``active[i]`` is set for i below the number of errors. All are cleared unless it fails.
    """
    taps, evaluator = fraction_places(series, len(active))
    for flag in active:
        flip_if_non_zero(c, evaluator[0], flag)
        # With Ω = β·Λ' and Λ = (1 + α·x)·Λ' + x²·Ω', the next fraction is Ω'/Λ'.
        if len(inner := evaluator[1:]):
            c.call(_DivideByLead(gates, len(evaluator)), evaluator)
            c.cx(inner, taps[:-1])
            c.call(gates.subtract_scaled(len(inner)), taps[0], inner, taps[1:])
        taps, evaluator = inner, taps[1:]


def expand_fraction(c: Builder, gates: BinaryGates, series: Wires, ell: int) -> None:
    """From the ℓ levels of a continued fraction, with zeros after them, to its series."""
    for level in reversed(range(ell)):
        inner = series[2 * level :]
        c.call(InvertSeries(gates, len(inner) - 1), inner[1:])
        c.call(_DivideByLead(gates, len(inner)), inner, inverse=True)
