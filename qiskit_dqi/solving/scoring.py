"""Scores shots, and runs the classical baselines that they are compared with."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from qiskit_dqi import theory
from qiskit_dqi.problems import Problem
from qiskit_dqi.simulation import Simulation
from qiskit_dqi.solving.result import SolveResult
from qiskit_dqi.support.field import Integers
from qiskit_dqi.theory.enumeration import MAX_SOLUTIONS, MAX_STEPS, fits

MAX_SHOTS = 10_000_000
# Enough for two decimals, fewer where a run's m·n² steps would make that take minutes.
_TRUNCATION_RUNS, _FEWEST_RUNS, _TRUNCATION_STEPS = 10_000, 100, 10**9


class Shots(NamedTuple):
    """The solutions of the accepted shots, and how many others there were."""

    samples: Integers
    rejected: int
    dropped: int


class Source(NamedTuple):
    """Where shots came from. ``circuit`` is the circuit's metadata, which may be empty."""

    engine: str
    circuit: dict[str, Any]
    notes: tuple[str, ...] = ()
    simulation: Simulation | None = None
    backend: str | None = None
    job_id: str | None = None


def _histogram(problem: Problem, scores: Integers) -> tuple[int, ...]:
    return tuple(np.bincount(scores, minlength=problem.m + 1).tolist())


def _rounded(value: float) -> float:
    """qblaze adds in an order of its own, so the last digits would not repeat with the seed."""
    return float(f"{value:.12g}")


def _exact_mean(problem: Problem, simulation: Simulation | None) -> float | None:
    if simulation is None or not fits(problem, MAX_SOLUTIONS, MAX_STEPS):
        return None
    total = simulation.probabilities.sum()
    weighted = np.sum(simulation.probabilities * theory.satisfied_table(problem))
    return _rounded(weighted / total) if total else None


def _theorems_mean(problem: Problem, circuit: dict[str, Any]) -> float | None:
    """None unless the circuit is known to decode every error, within the theorem's range."""
    if not (circuit.get("weights") and circuit.get("options")) or circuit.get("can_fail"):
        return None
    if not theory.theorem_applies(problem, circuit["options"]["ell"]):
        return None
    return theory.expected_satisfied(problem, circuit["weights"])


def score(problem: Problem, shots: Shots, source: Source, rng: np.random.Generator) -> SolveResult:
    samples, simulation, options = (
        shots.samples,
        source.simulation,
        source.circuit.get("options", {}),
    )
    scores, accepted = problem.satisfied(samples), len(samples)
    total = accepted + shots.rejected + shots.dropped
    notes = [*dict.fromkeys([*problem.notes, *source.circuit.get("notes", ()), *source.notes])]
    if not accepted:
        notes.append(
            f"no shot was accepted ({shots.rejected:,} rejected, {shots.dropped:,} dropped), so "
            "there is no solution; take more shots"
        )
    runs = _TRUNCATION_STEPS // (problem.m * problem.n**2)
    runs = min(_TRUNCATION_RUNS, max(_FEWEST_RUNS, runs))
    seed = int(rng.integers(2**63))
    baseline = problem.satisfied(theory.truncation_heuristic(problem, trials=runs, seed=seed))
    optimum = theory.brute_force_optimum(problem)
    return SolveResult(
        problem=problem,
        engine=source.engine,
        backend=source.backend,
        job_id=source.job_id,
        options=dict(options),
        samples=samples,
        accepted_shots=accepted,
        rejected_shots=shots.rejected,
        dropped_shots=shots.dropped,
        accept_probability=(
            _rounded(simulation.accept_probability) if simulation else 1 - shots.rejected / total
        ),
        satisfied_counts=_histogram(problem, scores),
        mean_satisfied=float(scores.mean()) if accepted else None,
        standard_error=float(scores.std(ddof=1)) / math.sqrt(accepted) if accepted > 1 else None,
        best_solution=tuple(samples[scores.argmax()].tolist()) if accepted else None,
        best_satisfied=int(scores.max()) if accepted else None,
        exact_satisfied=_exact_mean(problem, simulation),
        work_probability=_rounded(simulation.work_probability) if simulation else None,
        expected_satisfied=_theorems_mean(problem, source.circuit),
        random_satisfied=theory.random_guess_mean(problem),
        truncation_counts=_histogram(problem, baseline),
        truncation_satisfied=float(baseline.mean()),
        optimum=None if optimum is None else optimum[0],
        notes=tuple(notes),
    )
