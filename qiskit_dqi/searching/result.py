"""What ``search`` found."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from qiskit_dqi.resources import ResourceReport
from qiskit_dqi.support.table import Report, Table
from qiskit_dqi.theory import Hardness
from qiskit_dqi.theory.hardness import CAVEAT, format_trials

MEASURES = {"toffoli": "Toffoli gates", "t": "T gates", "qubits": "qubits"}
# Every instance is drawn with this seed.
SEED = 0
_COLUMNS = ("q", "sets", "n", "qubits", "toffoli", "toffoli_per_accepted_shot", "t")


@dataclass(frozen=True)
class Candidate:
    """One instance: the counts of its circuit, and theory's hardness at its mean score."""

    q: int
    n: int
    sets: str
    """``random`` or ``twisted-bent``."""
    resources: ResourceReport
    """The counts, and the options that give this circuit."""
    hardness: Hardness
    """Its mean is that after any decoding failures."""

    def cost(self, measure: str) -> float:
        """``qubits``, ``t``, or ``toffoli`` for one accepted shot."""
        counts = self.resources
        if measure == "toffoli":
            return counts.toffoli_per_accepted_shot or counts.toffoli
        return float(getattr(counts, measure))

    def to_dict(self) -> dict[str, Any]:
        """The instance, its counts and its hardness as plain JSON data."""
        counts, trials = self.resources, self.hardness.at_mean
        return {
            "q": self.q,
            "n": self.n,
            "sets": self.sets,
            "ell": self.hardness.ell,
            **{name: getattr(counts, name) for name in _COLUMNS[3:]},
            "trials": trials.fewest if math.isfinite(trials.fewest) else None,
            "log10_trials": trials.log10_fewest,
            "expected_satisfied": self.hardness.expected_satisfied,
            "failure_rates": counts.failure_rates,
            "options": counts.options,
        }


@dataclass(frozen=True, repr=False)
class SearchResult(Report):
    """The outcome of :func:`search`."""

    log10_trials: float
    """The hardness that was asked for."""
    measure: str
    """What was made least: ``toffoli``, ``t`` or ``qubits``."""
    rows: tuple[Candidate, ...]
    """For each field and kind of sets that was counted, the least n that is hard enough."""
    curve: tuple[Candidate, ...]
    """The cheapest row's field at smaller and larger n: what more hardness costs."""
    notes: tuple[str, ...]
    """What a reader should be told, such as the fields that were passed over."""

    @property
    def cheapest(self) -> Candidate:
        """The row with the least count."""
        return min(self.rows, key=lambda row: (row.cost(self.measure), row.cost("toffoli")))

    def _flags(self) -> str:
        best, options = self.cheapest, self.cheapest.resources.options
        chosen = {"q": best.q, "n": best.n, "sets": best.sets, "seed": SEED}
        chosen |= {name: value for name, value in options.items() if value not in (None, "auto")}
        return " ".join(f"--{name.replace('_', '-')} {value}" for name, value in chosen.items())

    def to_dict(self) -> dict[str, Any]:
        """The cheapest instance as plain JSON data, with ``rows``, ``curve`` and ``notes``."""
        return self.cheapest.to_dict() | {
            "measure": self.measure,
            "flags": self._flags(),
            "rows": [row.to_dict() for row in self.rows],
            "curve": [row.to_dict() for row in self.curve],
            "notes": [*self.notes, CAVEAT],
        }

    def _table(self) -> Table:
        best = self.cheapest

        def cells(row: Candidate, label: str) -> list[object]:
            record = row.to_dict() | {"toffoli_per_accepted_shot": round(row.cost("toffoli"))}
            trials = format_trials(row.hardness.at_mean.log10_fewest)
            errors = row.resources.options["errors"]
            return [*(record[name] for name in _COLUMNS), trials, errors, label]

        rows = [cells(row, "cheapest" if row is best else "") for row in self.rows]
        rows += [
            cells(row, "smaller n" if row.n < best.n else "larger n")
            for row in self.curve
            if row.n != best.n
        ]
        title = (
            f"The fewest {MEASURES[self.measure]} for {format_trials(self.log10_trials)} classical "
            f"trials: {best.cost(self.measure):,.0f}, at q = {best.q} and n = {best.n}"
        )
        notes = [*self.notes, CAVEAT, f"to check that circuit: qiskit-dqi verify {self._flags()}"]
        return Table((*_COLUMNS, "trials", "errors", ""), rows, title, notes)

    def __repr__(self) -> str:
        best = self.cheapest
        return f"<SearchResult: q = {best.q}, n = {best.n}, of {len(self.rows)} rows>"
