"""Counts for people: one circuit by stage, or many circuits side by side."""

from __future__ import annotations

import csv
import io
import math
from collections.abc import Iterator
from dataclasses import asdict, dataclass, fields
from typing import Any

from qiskit_dqi.resources.t_count import t_formula
from qiskit_dqi.support.errors import one_of
from qiskit_dqi.support.table import Report, Table


@dataclass(frozen=True)
class Resources:
    """The counts of a circuit, or of one of its stages."""

    qubits: int
    """The width. For a stage: the named registers, and the work qubits that it reaches."""
    gates: int
    """All gates, Clifford ones included. Measurements are not gates."""
    toffoli: int
    """Three-qubit gates, except those that uncompute an AND."""
    and_uncompute: int
    """Toffoli gates that uncompute an AND, which a measurement can replace."""
    rotations: int
    """One-qubit rotations outside Clifford+T."""
    t: int
    """T gates, with the Toffoli gates and rotations converted."""
    qram_c: int
    """Calls of R_C."""
    qram_q: int
    """Calls of R_Q."""
    measurements: int
    """Measurements of one qubit."""


COUNTS = tuple(field.name for field in fields(Resources))


class _Document(Report):
    def _records(self) -> list[dict[str, Any]]:
        raise NotImplementedError

    def to_markdown(self) -> str:
        """The table and its notes, as Markdown."""
        return self._table().markdown()

    def to_csv(self) -> str:
        """The table as CSV. Each row also names the instance, the model and the options."""
        records, text = self._records(), io.StringIO()
        columns = list(dict.fromkeys(name for record in records for name in record))
        writer = csv.DictWriter(text, columns, lineterminator="\n")
        writer.writeheader()
        writer.writerows(records)
        return text.getvalue()


@dataclass(frozen=True, repr=False)
class ResourceReport(Resources, _Document):
    """The counts of one circuit: totals as attributes, and the same names for each stage.

    The counts are ``qubits``, ``gates``, ``toffoli``, ``and_uncompute``, ``rotations``, ``t``,
    ``qram_c``, ``qram_q`` and ``measurements``.
    """

    depth: int | None
    """The depth in the counted gates and measurements; None past a million gates."""
    stages: dict[str, Resources]
    """The counts of each stage, in the order in which the stages begin."""
    model: str
    """``standard``, or ``qram``, in which each R_C or R_Q is one gate."""
    rotation_error: float
    """The error allowed to each rotation in ``t``."""
    subject: str
    """A line that says what was counted."""
    p: int | None
    """The prime, if this is a DQI circuit."""
    n: int | None
    """The number of variables, if this is a DQI circuit."""
    options: dict[str, Any]
    """The resolved options of :func:`dqi_circuit`, if this is a DQI circuit."""
    assumed_sets: bool
    """Whether a stand-in took the place of an instance's sets."""
    notes: tuple[str, ...]
    """What a reader of these counts should be told."""
    variant: str = ""
    """In a sweep, the name of the set of options."""

    def to_dict(self) -> dict[str, Any]:
        """The report as plain JSON data."""
        return asdict(self) | {
            "notes": list(self.notes),
            "t_formula": t_formula(self.rotation_error),
        }

    def _record(self, counts: Resources, **labels: object) -> dict[str, Any]:
        names = ("depth", "model", "rotation_error", "assumed_sets")
        context = {name: getattr(self, name) for name in names} | self.options
        figures = {name: getattr(counts, name) for name in COUNTS}
        blank = {} if counts is self else {"depth": None}
        return {**labels, "p": self.p, "n": self.n, **figures, **context, **blank}

    def _parts(self) -> list[tuple[str, Resources]]:
        return [*self.stages.items(), ("total", self)]

    def _records(self) -> list[dict[str, Any]]:
        return [self._record(counts, stage=name) for name, counts in self._parts()]

    def _table(self) -> Table:
        rows = [(name, *(getattr(part, key) for key in COUNTS)) for name, part in self._parts()]
        depth = "" if self.depth is None else f"; depth {self.depth:,}"
        notes = [*_option_lines(self.options), *self.notes, t_formula(self.rotation_error)]
        return Table(("stage", *COUNTS), rows, f"{self.subject}; {self.model} model{depth}", notes)

    def __repr__(self) -> str:
        return (
            f"<ResourceReport of {self.subject}: {self.qubits:,} qubits, {self.gates:,} gates, "
            f"{self.toffoli:,} Toffoli>"
        )


def report_from_dict(data: dict[str, Any]) -> ResourceReport:
    """The inverse of ``to_dict``."""
    values = {field.name: data[field.name] for field in fields(ResourceReport)}
    stages = {name: Resources(**counts) for name, counts in data["stages"].items()}
    values.update(stages=stages, notes=tuple(data["notes"]))
    return ResourceReport(**values)


def _option_lines(options: dict[str, Any]) -> list[str]:
    words = [
        f"{name}={value:.4g}" if isinstance(value, float) else f"{name}={value}"
        for name, value in options.items()
        if value is not None
    ]
    return [f"options: {', '.join(words)}"] if words else []


@dataclass(frozen=True, repr=False)
class ResourceSweep(_Document):
    """The totals of several circuits. It is also a sequence of their reports."""

    reports: tuple[ResourceReport, ...]
    """One report for each prime or instance and each variant, in the order asked for."""

    def exponents(self, count: str = "gates") -> dict[str, float]:
        """For each variant, the k for which a count grows as p^k from its least to its largest p.

        A variant with a single p, or with a count of zero, is left out.
        """
        one_of("count", count, COUNTS)
        exponents = {}
        for variant in dict.fromkeys(report.variant for report in self):
            points = [(r.p or 0, getattr(r, count)) for r in self if r.variant == variant]
            (small, low), (large, high) = min(points), max(points)
            if 0 < small < large and low and high:
                exponents[variant] = math.log(high / low) / math.log(large / small)
        return exponents

    def to_dict(self) -> dict[str, Any]:
        """The sweep as plain JSON data, with the reports under ``rows``."""
        return {"rows": [report.to_dict() for report in self], "exponents": self.exponents()}

    def _records(self) -> list[dict[str, Any]]:
        named = any(report.variant for report in self)
        return [r._record(r, **({"variant": r.variant} if named else {})) for r in self]

    def _table(self) -> Table:
        records = self._records()
        if not records:
            return Table(("p", "n", *COUNTS), [])
        first = self.reports[0]
        # An option that differs between rows gets a column. The mask rate follows from the size.
        shared = {
            name: value
            for name, value in first.options.items()
            if all(report.options[name] == value for report in self)
        }
        varying = [name for name in first.options if name not in (*shared, "ell", "mask_rate")]
        header = [*(["variant"] if "variant" in records[0] else []), "p", "n", "ell", *COUNTS]
        header += ["depth"] * any(report.depth is not None for report in self) + varying
        notes = [*_option_lines(shared), *self._notes(), t_formula(first.rotation_error)]
        rows = [
            [f"{value:g}" if isinstance(value, float) else value for value in map(row.get, header)]
            for row in records
        ]
        return Table(header, rows, f"Resources in the {first.model} model", notes)

    def _name(self, rows: list[ResourceReport]) -> str:
        """Some of the rows: by their variants or primes alone, if that singles them out."""
        for name, prefix in (("variant", ""), ("p", "p = ")):
            values = dict.fromkeys(getattr(report, name) for report in rows)
            if sum(getattr(report, name) in values for report in self) == len(rows):
                return prefix + ", ".join(map(str, values))
        return ", ".join(f"{report.variant} {report.subject}".strip() for report in rows)

    def _notes(self) -> Iterator[str]:
        for note in dict.fromkeys(note for report in self for note in report.notes):
            rows = [report for report in self if note in report.notes]
            yield note if len(rows) == len(self) else f"{self._name(rows)}: {note}"
        for variant, exponent in self.exponents().items():
            prefix = f"{variant}: " if variant else ""
            yield f"{prefix}gates grow as p^{exponent:.2f} from the least p to the largest"

    def __len__(self) -> int:
        return len(self.reports)

    def __getitem__(self, index: int) -> ResourceReport:
        return self.reports[index]

    def __iter__(self) -> Iterator[ResourceReport]:
        return iter(self.reports)

    def __repr__(self) -> str:
        return f"<ResourceSweep of {len(self)} reports>"
