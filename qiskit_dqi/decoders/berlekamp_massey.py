"""Finds the locator from the syndrome over GF(2^b), to cancel the signs that measuring it left.

The locator Λ = Π(1 + z·x), over the points z in error, is the shortest recurrence that the syndrome
obeys. Berlekamp and Massey's algorithm builds it from *discrepancies*: dot products of a trial
recurrence with the syndrome. Both decoders here run forwards, keeping every discrepancy, apply the
signs, and run backwards. Going backwards, measurements erase the discrepancies for no Toffoli gate.
"""

from __future__ import annotations

from qiskit_dqi.arithmetic.integers import AddConstantIf, flip_if_non_zero, is_zero
from qiskit_dqi.blocks import Block, Builder, Shapes, Wire, Wires, frozen
from qiskit_dqi.blocks.wires import join
from qiskit_dqi.fields.binary import BinaryGates


def _cancel_signs(c: Builder, gates: BinaryGates, multiple: Wires, outcomes: Wires) -> None:
    """Apply Z to each bit of the taps whose outcome was 1, given a multiple of the locator."""
    with c.compute() as inverted:
        reciprocal = gates.invert(c, multiple[0])
    for coefficient, outcome in zip(multiple[1:], outcomes, strict=True):
        with c.compute() as divided:
            tap = c.work(gates.b)
            c.call(gates.product(), reciprocal, coefficient, tap)
        c.gate("z", tap, bits=outcome)
        divided.undo()
    inverted.undo()


@frozen
class _PairedStep(Block):
    """``older += (α·x + β)·newer``, with the factor that cancels both discrepancies of ``older``.

    ``newer`` has this ``degree``. If its first discrepancy is zero, nothing changes.
    """

    gates: BinaryGates
    degree: int

    def registers(self) -> Shapes:
        b, size = self.gates.b, self.degree + 1
        return {"discrepancies": (2, 2, b), "newer": (size, b), "older": (size + 1, b)}

    def build(self, c: Builder, discrepancies: Wires, newer: Wires, older: Wires) -> None:
        gates, (old, new) = self.gates, discrepancies
        with c.compute() as divided:
            factor, rest, reciprocal = c.work(2, gates.b), c.work(gates.b), gates.invert(c, new[0])
            c.call(gates.product(), old[0], reciprocal, factor[1])
            c.call(gates.product(), factor[1], new[1], rest)
            c.cx(old[1], rest)
            c.call(gates.product(), rest, reciprocal, factor[0])
        c.call(gates.add_polynomial_product(2, len(newer)), factor, newer, older)
        divided.undo()


def repair_by_paired_steps(
    c: Builder, gates: BinaryGates, syndrome: Wires, active: Wires, outcomes: Wires
) -> None:
    """Cancel the signs, and clear ``active``, unless the syndrome is degenerate.

    ``active[i]`` is set for i below the number k of errors. Let s be the first 2ℓ entries of the
    syndrome in reverse. Step i makes the polynomial F_(i+1) of degree i + 1 for which
    Σ_v F_(i+1)[v]·s[t + v] = 0 for all t ≤ i, and F_k is a multiple of Λ. It divides by the first
    discrepancy of F_i. If that is zero for some i < k, ``active[i]`` stays set. From step k on
    nothing changes. It takes about 1.5·ℓ² + 15·ℓ products.
    """
    ell, b = len(active), gates.b
    sequence = syndrome[: 2 * ell][::-1]
    with c.compute() as started:
        # F_i is the start of polynomials[i % 2]. Row i + 1 of the discrepancies is that of F_i.
        polynomials = [c.work(ell + 1, b), c.work(ell, b)][:: -1 if ell % 2 else 1]
        discrepancies = join(c.work(1, 2, b), sequence[None, :2], c.work(ell - 1, 2, b))
        c.x(polynomials[0][0, 0])
        c.x(discrepancies[0, 0, 0])
    steps = [(i, polynomials[i % 2][: i + 1], polynomials[1 - i % 2][: i + 2]) for i in range(ell)]
    for i, newer, older in steps:
        if i:
            window = sequence[i : 2 * i + 2]
            c.call(gates.toeplitz(2, i + 1), window, newer[::-1], discrepancies[i + 1])
        c.call(_PairedStep(gates, i), discrepancies[i : i + 2], newer, older)
    with c.compute() as chosen:
        is_odd, longer = c.work(), polynomials[ell % 2]
        c.cx(active, is_odd)
        if ell % 2:
            c.x(is_odd)
        c.cswap(is_odd, longer[:-1], polynomials[1 - ell % 2])
    _cancel_signs(c, gates, longer, outcomes)
    chosen.undo()
    for i, newer, older in reversed(steps):
        flip_if_non_zero(c, older[-1], active[i])
        c.call(_PairedStep(gates, i), discrepancies[i : i + 2], newer, older, inverse=True)
        for t in range(2 if i else 0):
            window = sequence[i + t : 2 * i + 1 + t]
            c.call(gates.dot(i + 1), newer, window, discrepancies[i + 1, t], inverse=True)
    started.undo()


@frozen
class _SingleStep(Block):
    """Cancels one discrepancy, by adding a multiple of the shorter polynomial to the longer.

    ``polynomials`` are the recurrence and its correction, each with its entry of ``discrepancies``.
    ``slack`` is a signed number: the steps done less twice the recurrence's length. If it is not
    negative and the recurrence is wrong, the two change places, and ``swapped`` records that. The
    shorter then has at most ``reach`` coefficients.
    """

    gates: BinaryGates
    size: int
    reach: int
    slack_bits: int

    def registers(self) -> Shapes:
        b = self.gates.b
        pairs = {"discrepancies": (2, b), "polynomials": (2, self.size, b)}
        return {**pairs, "slack": (self.slack_bits,), "swapped": ()}

    def build(
        self, c: Builder, discrepancies: Wires, polynomials: Wires, slack: Wires, swapped: Wire
    ) -> None:
        gates = self.gates
        with c.compute() as tested:
            is_wrong = is_zero(c, discrepancies[0])
            c.x(is_wrong)
            c.x(slack[-1])
        c.and_(is_wrong, slack[-1], swapped)
        tested.undo()
        c.cswap(swapped, *discrepancies)
        c.cswap(swapped, *polynomials)
        # A swap takes the slack to −1 − slack, and any other step adds 1.
        c.cx(swapped, slack)
        c.x(swapped)
        c.call(AddConstantIf(len(slack), 1), swapped, slack)
        c.x(swapped)
        with c.compute() as divided:
            factor, reciprocal = c.work(gates.b), gates.invert(c, discrepancies[1])
            c.call(gates.product(), discrepancies[0], reciprocal, factor)
        c.call(gates.subtract_scaled(self.reach), factor, *polynomials[::-1, : self.reach])
        divided.undo()


def repair_by_single_steps(
    c: Builder, gates: BinaryGates, syndrome: Wires, outcomes: Wires
) -> None:
    """Cancel the signs for every error of weight at most ℓ, in about 5·ℓ² products' worth."""
    ell, b = len(outcomes), gates.b
    with c.compute() as started:
        recurrence, correction = c.work(2, ell + 1, b)
        discrepancies, last = c.work(2 * ell, b), c.work(b)
        slack, swaps = c.work((2 * ell).bit_length() + 1), c.work(2 * ell)
        for element in (recurrence[0], correction[0], last):
            c.x(element[0])
    with c.compute() as located:
        for t, discrepancy in enumerate(discrepancies):
            # Relabelling multiplies by x. A term wraps round only when no discrepancy is left.
            correction = join(correction[-1:], correction[:-1])
            length, size = min(t, ell) + 1, min(t + 1, ell) + 1
            c.call(gates.dot(length), recurrence[:length], syndrome[t::-1][:length], discrepancy)
            pair = join(recurrence[None, :size], correction[None, :size])
            step = _SingleStep(gates, size, (t + 1) // 2 + 1, len(slack))
            c.call(step, join(discrepancy[None], last[None]), pair, slack, swaps[t])
    _cancel_signs(c, gates, recurrence, outcomes)
    located.undo()
    started.undo()
