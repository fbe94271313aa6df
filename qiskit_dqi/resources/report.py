"""Counts for people: one circuit by stage, or many circuits side by side."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import asdict, dataclass, field, fields
from typing import Any

from qiskit_dqi.blocks.t_count import t_formula
from qiskit_dqi.support.errors import one_of
from qiskit_dqi.support.table import Report, Table, csv_text, one_line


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


COUNTS = tuple(count.name for count in fields(Resources))

_PHYSICAL = ("physical_qubits", "seconds")
_PER_SHOT = ("accept_probability", "toffoli_per_accepted_shot")


class _Document(Report):
    def _records(self) -> list[dict[str, Any]]:
        raise NotImplementedError

    def to_markdown(self) -> str:
        """The table and its notes, as Markdown."""
        return self._table().markdown()

    def to_html(self) -> str:
        """The table and its notes, as a web page."""
        return self._table().page()

    def to_csv(self) -> str:
        """The table as CSV. Each row also names the instance, the model and the options."""
        return csv_text(self._records())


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
    """The order of the field, a prime or 2^b, if this is a DQI circuit."""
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
    accept_probability: float | None = None
    """The predicted chance that a shot passes every flag; None if the circuit states none."""
    toffoli_per_accepted_shot: float | None = None
    """The mean with retries, in which a rejected try costs the gates up to its flag."""
    error_bounds: dict[str, float] = field(default_factory=dict)
    """The bound in norm of each approximation that the circuit states."""
    failure_rates: dict[str, float] = field(default_factory=dict)
    """The rates of failure that the circuit states, such as its decoder's."""
    physical: dict[str, Any] | None = None
    """With ``--physical``, the data of the :class:`PhysicalEstimate`."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        # A pickle of version 0.1 lacks these.
        vars(self).update({"error_bounds": {}, "failure_rates": {}} | state)

    def to_dict(self) -> dict[str, Any]:
        """The report as plain JSON data."""
        texts = {"notes": list(self.notes), "t_formula": t_formula(self.rotation_error)}
        return asdict(self) | texts | self._physical()

    def _physical(self) -> dict[str, Any]:
        return {name: self.physical[name] for name in _PHYSICAL} if self.physical else {}

    def _record(self, counts: Resources, **labels: object) -> dict[str, Any]:
        names = ("depth", "model", "rotation_error", "assumed_sets")
        context = {name: getattr(self, name) for name in names} | self.options
        whole = {name: getattr(self, name) for name in _PER_SHOT} | self.failure_rates
        whole |= {f"{name}_bound": bound for name, bound in self.error_bounds.items()}
        if self.physical:
            settings = self.physical["machine"].items()
            whole |= self._physical() | {f"machine_{name}": value for name, value in settings}
        figures = {name: getattr(counts, name) for name in COUNTS}
        totals = whole if counts is self else {"depth": None}
        return {**labels, "p": self.p, "n": self.n, **figures, **context, **totals}

    def _parts(self) -> list[tuple[str, Resources]]:
        parts = [
            (f"stage '{name}'" if one_line(name).strip().lower() == "total" else name, counts)
            for name, counts in self.stages.items()
        ]
        return [*parts, ("total", self)]

    def _remarks(self) -> list[str]:
        """The notes, which name each approximation, and a sentence on failures."""
        remarks = list(self.notes)
        if self.failure_rates:
            rates = (f"{name} = {rate:.3g}" for name, rate in self.failure_rates.items())
            remarks.append(f"failures, as the circuit's metadata states them: {', '.join(rates)}")
        return remarks

    def _retries(self) -> list[str]:
        chance, toffoli = self.accept_probability, self.toffoli_per_accepted_shot
        if chance is None or toffoli is None or chance == 1:
            return []
        return [
            f"a shot is accepted with a predicted chance of {chance:.4g}; with the rejected tries "
            f"up to their flags, an accepted shot takes {toffoli:,.0f} Toffoli gates"
        ]

    def _records(self) -> list[dict[str, Any]]:
        return [self._record(counts, stage=name) for name, counts in self._parts()]

    def _table(self) -> Table:
        rows = [(name, *(getattr(part, key) for key in COUNTS)) for name, part in self._parts()]
        depth = "" if self.depth is None else f"; depth {self.depth:,}"
        notes = [*_option_lines(self.options), *self._retries(), *self._remarks()]
        notes.append(t_formula(self.rotation_error))
        if self.rotations:
            bound = self.rotations * self.rotation_error
            notes[-1] += f"; all rotations together then add an error of at most {bound:.2g}"
        return Table(("stage", *COUNTS), rows, f"{self.subject}; {self.model} model{depth}", notes)

    def __repr__(self) -> str:
        return (
            f"<ResourceReport of {self.subject}: {self.qubits:,} qubits, {self.gates:,} gates, "
            f"{self.toffoli:,} Toffoli>"
        )


def report_from_dict(data: dict[str, Any]) -> ResourceReport:
    """The inverse of ``to_dict``. What an earlier version did not store is left at its default."""
    values = {part.name: data[part.name] for part in fields(ResourceReport) if part.name in data}
    stages = {name: Resources(**counts) for name, counts in data["stages"].items()}
    values.update(stages=stages, notes=tuple(data["notes"]))
    return ResourceReport(**values)


def _short(value: Any) -> Any:
    if isinstance(value, list):
        return f"[{' '.join(str(_short(entry)) for entry in value)}]"
    return f"{value:.4g}" if isinstance(value, float) else value


def _option_lines(options: dict[str, Any]) -> list[str]:
    words = [f"{name}={_short(value)}" for name, value in options.items() if value is not None]
    return [f"options: {', '.join(words)}"] if words else []


def _sweep_cell(column: str, value: Any) -> Any:
    return (
        round(value)
        if column == "toffoli_per_accepted_shot" and value is not None
        else _short(value)
    )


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
            if all(report.options.get(name) == value for report in self)
        }
        names = dict.fromkeys(name for report in self for name in report.options)
        varying = [name for name in names if name not in (*shared, "ell", "mask_rate")]
        header = [*(["variant"] if "variant" in records[0] else []), "p", "n", "ell", *COUNTS]
        header += ["depth"] * any(report.depth is not None for report in self)
        header += _PER_SHOT[1:] * any(report._retries() for report in self)
        header += [*first._physical(), *varying]
        notes = [*_option_lines(shared), *self._notes()]
        rows = [[_sweep_cell(name, row.get(name)) for name in header] for row in records]
        return Table(header, rows, f"Resources in the {first.model} model", notes)

    def _name(self, rows: list[ResourceReport]) -> str:
        """Some of the rows: by their variants or primes alone, if that singles them out."""
        for name, prefix in (("variant", ""), ("p", "p = ")):
            values = dict.fromkeys(getattr(report, name) for report in rows)
            if sum(getattr(report, name) in values for report in self) == len(rows):
                return prefix + ", ".join(map(str, values))
        return ", ".join(f"{report.variant} {report.subject}".strip() for report in rows)

    def _notes(self) -> Iterator[str]:
        notes = [[*report._remarks(), t_formula(report.rotation_error)] for report in self]
        distinct = dict.fromkeys(note for own in notes for note in own)
        for note in sorted(distinct, key=lambda note: not all(note in own for own in notes)):
            rows = [report for report, own in zip(self, notes, strict=True) if note in own]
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
