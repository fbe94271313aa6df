"""The options of a DQI circuit, checked and resolved."""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import Any

from qiskit_dqi import theory
from qiskit_dqi.arithmetic.toeplitz import Multiplier
from qiskit_dqi.blocks import Block
from qiskit_dqi.decoders import Decoder, reed_solomon
from qiskit_dqi.pipeline import presets
from qiskit_dqi.preparation import errors
from qiskit_dqi.problems import OPI, Problem
from qiskit_dqi.qram import access
from qiskit_dqi.support.errors import DQIError, TooLargeError, one_of
from qiskit_dqi.theory.checks import fraction
from qiskit_dqi.transforms import ntt
from qiskit_dqi.transforms.exact_qft import ExactQft
from qiskit_dqi.transforms.polylog_qft import polylog_qft

# The first value of each is the default.
CHOICES = {
    "weights": ("binomial", "optimal"),
    "state_prep": errors.METHODS,
    "qram": access.FORMS,
    "qft": ("exact", "polylog"),
    "ntt": ntt.METHODS,
    "decoder": ("auto", *reed_solomon.METHODS, "lookup"),
    "errors": ("stored", "streamed"),
    "optimize": ("none", "toffoli", "qubits", "two-qubit"),
}
OPTION_NAMES = ("ell", "mask_rate", "qft_error", *CHOICES)
DEFAULT_QFT_ERROR = 1e-9


def choose_qft(p: int, method: str, error: float | None) -> Block:
    if one_of("qft", method, CHOICES["qft"]) == "polylog":
        error = DEFAULT_QFT_ERROR if error is None else error
        return polylog_qft(p, fraction("qft_error", error, below_one=True))
    if error is not None:
        raise DQIError("qft_error belongs to qft='polylog', and qft is 'exact'")
    return ExactQft(p)


@dataclass(frozen=True)
class Plan:
    """Every choice behind one circuit."""

    problem: Problem
    ell: int
    mask_rate: float | None
    amplitudes: tuple[float, ...]
    weights: str
    state_prep: str
    qram: str
    qft: str
    qft_error: float | None
    ntt: str
    decoder: str | Decoder
    errors: str
    optimize: str

    @property
    def is_post_selected(self) -> bool:
        return bool(self.mask_rate) and self.ell < len(self.problem.active)

    @property
    def qft_block(self) -> Block:
        return choose_qft(self.problem.p, self.qft, self.qft_error)

    @property
    def multiplier(self) -> Multiplier:
        return presets.multiplier(self.problem.p, self.optimize)

    def options(self) -> dict[str, Any]:
        """The resolved options, as plain JSON."""
        values = {f.name: getattr(self, f.name) for f in fields(self) if f.name in OPTION_NAMES}
        return values | ({} if isinstance(self.decoder, str) else {"decoder": "custom"})

    def notes(self) -> list[str]:
        """What a reader of this circuit's results should be told."""
        problem, notes = self.problem, []
        if self.ell == 0:
            notes.append(f"ℓ = 0{_why_no_errors(problem)}, so the output is uniform")
        elif not theory.theorem_applies(problem, self.ell):
            distance = problem.dual_distance
            notes.append(
                f"ℓ = {self.ell} decodes, but the expectation theorem is not quoted: it needs "
                f"2ℓ + 1 < d, and d {'=' if distance.exact else '≥'} {distance.value}"
            )
        if self.state_prep == "grover-approx":
            notes.append(
                f"the one-call Grover state has overlap 1/{problem.p} with the uniform state, so "
                f"the mask does not clear exactly: the state is off by {self.grover_error():.3g} "
                "in norm, and the theorem's value is that of the exact circuit"
            )
        return notes

    def grover_error(self) -> float:
        """Theory: the distance between the states that the exact and one-call Grover prepare."""
        overlap = (1 - self.problem.p**-2) ** 0.5
        fidelity = sum(w * w * overlap**k for k, w in enumerate(self.amplitudes))
        return max(0.0, 2 - 2 * fidelity) ** 0.5


def _why_no_errors(problem: Problem) -> str:
    if theory.choose_ell(problem):
        return ""
    if not len(problem.active):
        return " (every set is empty or full)"
    if problem.dual_distance.value >= 4:
        return " (a random guess leaves less than one constraint unsatisfied on average)"
    return f" ({problem.dual_distance.reason}, and by default 2ℓ + 2 ≤ d)"


def _check_combination(problem: Problem, chosen: dict[str, Any]) -> None:
    if not isinstance(problem, OPI):
        if chosen["decoder"] in reed_solomon.METHODS:
            raise DQIError(f"decoder = '{chosen['decoder']}' is for OPI; use 'lookup' or your own")
        if chosen["ntt"] != "auto":
            raise DQIError(f"ntt = '{chosen['ntt']}' is for OPI; a general matrix has no NTT")
    if chosen["errors"] == "streamed":
        if not presets.can_stream(problem, chosen["decoder"]):
            raise DQIError("errors = 'streamed' needs OPI and one of the Euclidean decoders")
        if chosen["ntt"] != "auto":
            raise DQIError(f"ntt = '{chosen['ntt']}' has no use: streamed errors need no NTT")
        if problem.m * problem.n > presets.MAX_STREAMED_ENTRIES:
            raise TooLargeError(
                f"streaming with m·n = {problem.m * problem.n:,} is past the limit of "
                f"{presets.MAX_STREAMED_ENTRIES:,}; use errors='stored'"
            )


def _mask_rate(problem: Problem, ell: int, weights: str, given: object) -> float | None:
    if weights == "optimal":
        if given is not None:
            raise DQIError("mask_rate belongs to weights='binomial', and weights is 'optimal'")
        return None
    if given is None:
        return theory.best_mask_rate(problem, ell)
    if given == "paper":
        return theory.paper_mask_rate(len(problem.active), ell)
    if isinstance(given, str):
        raise DQIError(f"mask_rate must be a number or 'paper', not {given!r}")
    return fraction("mask_rate", given, below_one=True)


def make_plan(problem: Problem, **options: Any) -> Plan:
    """Check the options of ``dqi_circuit``, and fill in those that are None or missing."""
    if not isinstance(problem, Problem):
        raise DQIError(f"expected an OPI or MaxLinSat problem, not {type(problem).__name__}")
    for name in options:
        one_of("option", name, OPTION_NAMES)
    given = {name: value for name, value in options.items() if value is not None}
    for name, value in given.items():
        if name in CHOICES and not (name == "decoder" and callable(value)):
            one_of(name, value, CHOICES[name])
    ell = theory.choose_ell(problem, given.pop("ell", None))
    chosen: dict[str, Any] = {name: values[0] for name, values in CHOICES.items()}
    chosen["qft"] = "polylog" if "qft_error" in given else "exact"
    chosen |= presets.preferences(problem, ell, given) | given
    _check_combination(problem, chosen)
    if chosen["decoder"] == "auto":
        chosen["decoder"] = "euclid" if isinstance(problem, OPI) else "lookup"
    chosen.setdefault("qft_error", DEFAULT_QFT_ERROR if chosen["qft"] == "polylog" else None)
    choose_qft(problem.p, chosen["qft"], chosen["qft_error"])
    rate = _mask_rate(problem, ell, chosen["weights"], chosen.pop("mask_rate", None))
    if rate is None:
        amplitudes = theory.optimal_weights(problem, ell)
    else:
        amplitudes = theory.binomial_weights(len(problem.active), ell, rate)
    return Plan(problem, ell, rate, tuple(amplitudes.tolist()), **chosen)
