"""Reed–Solomon decoding: find the error locator, use it, and uncompute it."""

from __future__ import annotations

from qiskit_dqi.arithmetic.toeplitz import Multiplier
from qiskit_dqi.blocks import Builder, Shapes, Wires, frozen
from qiskit_dqi.decoders import compact_euclid, euclid, fast_euclid, qram_euclid
from qiskit_dqi.fields.elements import DivideVector, GatesBlock
from qiskit_dqi.fields.polynomials import ApplyRecurrence
from qiskit_dqi.fields.prime import PrimeGates
from qiskit_dqi.support.errors import TooLargeError
from qiskit_dqi.support.field import PrimeField

METHODS = ("euclid", "euclid-compact", "euclid-qram", "fast-euclid")
# These two are counted step by step, where the others state their counts in bulk.
MAX_STEPWISE_ELL = 3000
_STEPWISE = ("euclid-compact", "euclid-qram")
_WITHOUT_QRAM = {
    "euclid": euclid.find_locator,
    "euclid-compact": compact_euclid.find_locator,
    "fast-euclid": fast_euclid.find_locator,
}


@frozen
class ReedSolomonDecoder(GatesBlock):
    """Clears the entries s_n … s_(q−2) of the transform of an error of weight at most ``ell``.

    The first 2ℓ entries give the locator Λ, which is the recurrence that the whole sequence obeys.
    """

    n: int
    ell: int
    method: str
    qram: str = "log-ancilla"

    def __post_init__(self) -> None:
        if isinstance(old := self.gates, Multiplier):
            gates = PrimeGates(PrimeField(old.p), old.group, force_fast=old.force_fast)
            object.__setattr__(self, "gates", gates)
        if self.method in _STEPWISE and self.ell > MAX_STEPWISE_ELL:
            raise TooLargeError(
                f"ell = {self.ell:,} is past the limit of {MAX_STEPWISE_ELL:,} for the decoder "
                f"'{self.method}'; use 'euclid' or 'fast-euclid'"
            )

    def registers(self) -> Shapes:
        return {"syndrome": (self.n, self.b), "rest": (self.gates.field.order - 1 - self.n, self.b)}

    def find_taps(self, c: Builder, syndrome: Wires) -> Wires:
        """Inside a computation: Λ_1 … Λ_ℓ of Λ = Π(1 − z·x), over the points z in error."""
        known = syndrome[: 2 * self.ell]
        if self.method == "euclid-qram":
            locator = qram_euclid.find_locator(c, self.gates, known, self.qram)
        else:
            locator = _WITHOUT_QRAM[self.method](c, self.gates, known)
        c.call(DivideVector(self.gates, self.ell), locator[0], locator[1:])
        return locator[1:]

    def build(self, c: Builder, syndrome: Wires, rest: Wires) -> None:
        if not (self.ell and len(rest)):
            return
        with c.compute() as located:
            taps = self.find_taps(c, syndrome)
        recurrence = ApplyRecurrence(self.gates, self.ell, len(rest))
        c.call(recurrence, taps, syndrome[-self.ell :], rest)
        located.undo()
