"""Physical qubits and run time on a surface code, from Microsoft's estimator in ``qdk``."""

from __future__ import annotations

import numbers
import os
import warnings
from dataclasses import asdict, dataclass, replace
from types import ModuleType
from typing import Any

from qiskit_dqi.blocks.t_count import plain_t_gates
from qiskit_dqi.resources.report import ResourceReport
from qiskit_dqi.support.errors import DQIError, TooLargeError, import_extra, whole_number
from qiskit_dqi.support.table import Report, Table

# Older releases of qdk read only the second.
_TELEMETRY_SWITCHES = ("QDK_PYTHON_TELEMETRY", "QSHARP_PYTHON_TELEMETRY")
# The estimator's integers wrap round here, and it does not say so.
_WRAPS = 2**64
_RANGES = {"error_rate": (0, 0.01), "cycle_time": (1e-8, 1), "error_budget": (0, 1)}
_LEFT_OUT = (
    "left out: the time of Clifford gates, which the model takes as free though they can dominate; "
    "classical decoding and its delay; dense storage and magic state cultivation, which save qubits"
)


def load_estimator() -> ModuleType:
    """``qdk.estimator``. It reads its telemetry switch on import: off, unless the user set it."""
    choice = next(filter(None, map(os.environ.get, _TELEMETRY_SWITCHES)), "none")
    for name in _TELEMETRY_SWITCHES:
        os.environ[name] = os.environ.get(name) or choice
    return import_extra("qdk.estimator", "physical")


def check_setting(name: str, value: object, label: str | None = None) -> float:
    """One of a machine's settings. ``label`` names it in the message."""
    low, high = _RANGES[name]
    if (
        isinstance(value, bool)
        or not isinstance(value, numbers.Real)
        or not low < float(value) < high
    ):
        unit = " seconds" * (name == "cycle_time")
        raise DQIError(
            f"{label or name} must lie between {low:g} and {high:g}{unit}, not {value!r}"
        )
    return float(value)


@dataclass(frozen=True, repr=False)
class PhysicalEstimate(Report):
    """What one shot takes on a :class:`Machine`: the figures of a model, not of a layout."""

    physical_qubits: int
    """All physical qubits, those of the factories included."""
    seconds: float
    """The time of one shot that runs to its end."""
    factory_qubits: int
    """The physical qubits that distil T states."""
    code_distance: int
    """The distance of the surface code that holds the circuit's qubits."""
    machine: Machine
    """The settings."""
    assumptions: tuple[str, ...]
    """What the model assumes and leaves out, whatever the circuit."""
    details: tuple[str, ...]
    """What it was given for this circuit, and what it chose."""

    def to_dict(self) -> dict[str, Any]:
        """The estimate as plain JSON data."""
        return asdict(self) | {"assumptions": list(self.assumptions), "details": list(self.details)}

    def lines(self) -> list[str]:
        """The estimate as sentences."""
        summary = (
            f"one shot takes {self.physical_qubits:,} physical qubits for {self.seconds:,.4g} s"
        )
        return [summary, *self.details, *self.assumptions]

    def _table(self) -> Table:
        summary, *notes = self.lines()
        return Table((), [], f"By the model, {summary}", notes)

    def __repr__(self) -> str:
        return f"<PhysicalEstimate: {self.physical_qubits:,} qubits, {self.seconds:.4g} s>"


@dataclass(frozen=True)
class Machine:
    """A fault-tolerant machine with a surface code, as Microsoft's resource estimator models it."""

    error_rate: float = 1e-3
    """The chance of an error in each physical gate, measurement or idle step."""
    cycle_time: float = 1e-6
    """The seconds of one round of error detection. A logical step is d rounds, at distance d."""
    error_budget: float = 0.01
    """The chance allowed that any logical error spoils a shot."""

    def __post_init__(self) -> None:
        for name in _RANGES:
            object.__setattr__(self, name, check_setting(name, getattr(self, name)))

    def estimate(
        self,
        *,
        qubits: int,
        toffoli: int = 0,
        t: int = 0,
        rotations: int = 0,
        measurements: int = 0,
    ) -> PhysicalEstimate:
        """The cost of these logical counts, such as a paper's. It needs the extra ``physical``.

        Args:
            qubits: Logical qubits.
            toffoli: Toffoli gates.
            t: T gates, apart from those that make the Toffoli gates and the rotations.
            rotations: Rotations outside Clifford+T. They are taken to run one after another.
            measurements: Measurements of one qubit.
        """
        counts = {
            "numQubits": whole_number("qubits", qubits, 1),
            "cczCount": whole_number("toffoli", toffoli, 0),
            "tCount": whole_number("t", t, 0),
            "rotationCount": whole_number("rotations", rotations, 0),
            "rotationDepth": int(rotations),
            "measurementCount": whole_number("measurements", measurements, 0),
        }
        if not (toffoli or t or rotations or measurements):
            raise DQIError("the physical model has no cost for a circuit of Clifford gates alone")
        result = self._run(counts)
        parts, patch = result["physicalCounts"]["breakdown"], result["logicalQubit"]
        details = (
            f"given: {qubits:,} qubits, {toffoli:,} Toffoli gates, {t:,} plain T gates, "
            f"{rotations:,} rotations in sequence and {measurements:,} measurements",
            f"chosen: {parts['algorithmicLogicalQubits']:,} patches of distance "
            f"{patch['codeDistance']} with those for routing, {parts['logicalDepth']:,} logical "
            f"steps, {parts['numTfactories']:,} T factories on "
            f"{parts['physicalQubitsForTfactories']:,} qubits"
            + (f", {parts['numTsPerRotation']} T gates for a rotation" if rotations else ""),
        )
        return PhysicalEstimate(
            physical_qubits=result["physicalCounts"]["physicalQubits"],
            # Its own product, in nanoseconds, may wrap round.
            seconds=parts["logicalDepth"] * patch["logicalCycleTime"] / 1e9,
            factory_qubits=parts["physicalQubitsForTfactories"],
            code_distance=patch["codeDistance"],
            machine=self,
            assumptions=self._assumptions(result["jobParams"]),
            details=details,
        )

    def _run(self, counts: dict[str, int]) -> dict[str, Any]:
        estimator, cycle = load_estimator(), round(self.cycle_time * 1e9)
        operations = ("oneQubitMeasurement", "oneQubitGate", "twoQubitGate", "tGate", "idle")
        settings = {
            "errorBudget": self.error_budget,
            "qecScheme": {"name": "surface_code", "logicalCycleTime": f"{cycle} * codeDistance"},
            # A round is four gates and two measurements, in the estimator's own proportions.
            "qubitParams": {
                "instructionSet": "GateBased",
                "oneQubitGateTime": f"{round(cycle / 8)} ns",
                "oneQubitMeasurementTime": f"{round(cycle / 4)} ns",
                **{f"{name}ErrorRate": self.error_rate for name in operations},
            },
        }
        too_large = TooLargeError(
            f"{counts['numQubits']:,} qubits with {counts['cczCount']:,} Toffoli gates are past "
            "the range of qdk's estimator, in which qubits times logical steps must be below 2⁶⁴"
        )
        if (
            counts["numQubits"] * max(n for name, n in counts.items() if name != "numQubits")
            >= _WRAPS
        ):
            raise too_large
        try:
            with warnings.catch_warnings():
                # Its successor, qdk.qre, needs pandas and a choice among many factories.
                warnings.filterwarnings("ignore", "This version of QRE", DeprecationWarning)
                result = estimator.LogicalCounts(counts).estimate(settings).data()
        except estimator.EstimatorError as error:
            cause = " ".join(str(error).partition("\n")[2].split())
            raise DQIError(f"qdk's estimator finds no such machine: {cause}") from error
        parts = result["physicalCounts"]["breakdown"]
        if parts["algorithmicLogicalQubits"] * parts["logicalDepth"] >= _WRAPS:
            raise too_large
        return dict(result)

    def _assumptions(self, used: dict[str, Any]) -> tuple[str, ...]:
        code = used["qecScheme"]
        return (
            f"machine: independent errors at the rate {self.error_rate:g} in every operation, a "
            f"cycle of {self.cycle_time * 1e6:g} µs, and an error budget of {self.error_budget:g} "
            "a shot, shared evenly by logical errors, T states and the synthesis of rotations",
            "model: Microsoft's qdk estimator (Beverland et al., arXiv:2211.07629); a patch of "
            f"distance d has 2d² qubits and fails at the rate {code['crossingPrefactor']:g}·"
            f"(error rate/{code['errorCorrectionThreshold']:g})^((d+1)/2) in a step of d cycles; "
            "gates run in sequence, a Toffoli gate in 3 steps with 4 T states from 15-to-1 "
            "distillation, and a measurement in 1",
            _LEFT_OUT,
        )


def estimate_physical(report: ResourceReport, machine: Machine | None = None) -> PhysicalEstimate:
    """Physical qubits and run time for a counted circuit. It needs the extra ``physical``.

    Each AND uncomputation counts as the measurement that replaces it. Nothing is sent anywhere:
    the telemetry of ``qdk`` is turned off, unless you have set ``QDK_PYTHON_TELEMETRY`` yourself.

    Args:
        report: From :func:`estimate_resources`, in the standard model.
        machine: By default an error rate of 1e-3, a cycle of 1 µs and an error budget of 0.01.
    """
    machine = Machine() if machine is None else machine
    if not isinstance(report, ResourceReport) or not isinstance(machine, Machine):
        raise DQIError("a physical estimate takes a ResourceReport, and perhaps a Machine")
    if report.model != "standard":
        raise DQIError(
            "a physical estimate needs the standard model, in which QRAM calls are gates"
        )
    estimate = machine.estimate(
        qubits=report.qubits,
        toffoli=report.toffoli,
        t=plain_t_gates(report.t, report.toffoli, report.rotations, report.rotation_error),
        rotations=report.rotations,
        measurements=report.measurements + report.and_uncompute,
    )
    timed = report.toffoli + report.and_uncompute + report.rotations
    details = [*estimate.details, f"not timed: about {report.gates - timed:,} Clifford gates"]
    if report.toffoli and (tries := (report.toffoli_per_accepted_shot or 0) / report.toffoli) > 1:
        details.append(
            f"an accepted shot takes about {estimate.seconds * tries:,.4g} s with the rejected "
            "tries, if time goes as Toffoli gates"
        )
    return replace(estimate, details=tuple(details))


def with_physical(report: ResourceReport, machine: Machine, *, brief: bool) -> ResourceReport:
    """The report with its physical estimate. A ``brief`` one notes only the assumptions."""
    estimate = estimate_physical(report, machine)
    lines = estimate.assumptions if brief else estimate.lines()
    return replace(report, physical=estimate.to_dict(), notes=(*report.notes, *lines))
