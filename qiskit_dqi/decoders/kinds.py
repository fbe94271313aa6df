"""The built-in decoders. A new one is a :class:`DecoderKind` in the list at the end."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import NamedTuple

from qiskit_dqi.blocks import Block
from qiskit_dqi.decoders import reed_solomon
from qiskit_dqi.decoders.code import SyndromeCode
from qiskit_dqi.decoders.lookup import lookup_decoder
from qiskit_dqi.fields import FieldGates
from qiskit_dqi.problems import OPI, Problem
from qiskit_dqi.support.errors import DQIError


class Decoding(NamedTuple):
    """What a decoder is built for."""

    problem: Problem
    ell: int
    gates: FieldGates
    qram: str
    rounds: int | None
    precision: int | None


@dataclass(frozen=True)
class DecoderKind(ABC):
    """One value of the option ``decoder``."""

    name: str

    def check(self, decoding: Decoding) -> None:
        """Refuse what this decoder does not serve."""
        if decoding.rounds is not None or decoding.precision is not None:
            raise DQIError(f"rounds and precision have no use with decoder = '{self.name}'")

    def can_fail(self, decoding: Decoding) -> bool:
        """Whether some error of weight at most ℓ may be left uncleared."""
        return 2 * decoding.ell >= decoding.problem.dual_distance.value

    @abstractmethod
    def block(self, decoding: Decoding, code: SyndromeCode) -> Block:
        """Clears ``rest``, given ``syndrome``."""


class Euclidean(DecoderKind):
    """Euclid's algorithm on a Reed–Solomon code."""

    def check(self, decoding: Decoding) -> None:
        super().check(decoding)
        if not isinstance(decoding.problem, OPI):
            raise DQIError(f"decoder = '{self.name}' is for OPI; use 'lookup' or your own")

    def reed_solomon(self, decoding: Decoding) -> reed_solomon.ReedSolomonDecoder:
        # The two-level form exists for classical data only.
        form = "one-hot" if decoding.qram == "one-hot" else "log-ancilla"
        return reed_solomon.ReedSolomonDecoder(
            decoding.gates, decoding.problem.n, decoding.ell, self.name, form
        )

    def block(self, decoding: Decoding, code: SyndromeCode) -> Block:
        return self.reed_solomon(decoding)


class Lookup(DecoderKind):
    """A table of all light errors."""

    def block(self, decoding: Decoding, code: SyndromeCode) -> Block:
        return lookup_decoder(code, decoding.ell)


def default_decoder(problem: Problem) -> str:
    """What ``auto`` stands for."""
    return "euclid" if isinstance(problem, OPI) else "lookup"


DECODERS: dict[str, DecoderKind] = {
    kind.name: kind for kind in (*map(Euclidean, reed_solomon.METHODS), Lookup("lookup"))
}
