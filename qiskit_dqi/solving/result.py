"""Scored samples, beside theory and the classical baselines."""

from __future__ import annotations

import numbers
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from qiskit_dqi.problems import Problem
from qiskit_dqi.support.field import Integers
from qiskit_dqi.support.table import Report, Table


def _plain(label: Hashable) -> int | str:
    """A node's label for JSON: a whole number as it is, and anything else as text."""
    return int(label) if isinstance(label, numbers.Integral) else str(label)


@dataclass(frozen=True, eq=False)
class SolveResult(Report):
    """The solutions that a DQI circuit gave, and how good they are.

    Every shot is accepted, rejected or dropped. With no accepted shot, ``mean_satisfied``,
    ``best_solution`` and ``best_satisfied`` are None, and a note says so.

    Attributes:
        problem: The instance.
        engine: ``sparse``, ``aer`` or ``qblaze``; ``sampler`` for a sampler or a device; or
            ``stored`` for a decoded result.
        backend: The name of the backend that the circuit was transpiled for, if any.
        job_id: The id of the job, if one was submitted.
        options: The circuit's resolved options, ``ell`` among them; empty for a composed circuit.
        samples: The solution of each accepted shot, one a row.
        accepted_shots: Shots that passed the post-selection, with all values below p.
        rejected_shots: Shots that failed the post-selection.
        dropped_shots: Shots that passed it, but with a value of p or more.
        accept_probability: The chance of passing the post-selection: exact from a noiseless
            engine, and otherwise the fraction of the shots.
        satisfied_counts: For 0 … m, the samples that satisfy that many constraints.
        mean_satisfied: The mean over the samples.
        standard_error: That of the mean; None with fewer than two samples.
        best_solution: The first sample that satisfies the most constraints.
        best_satisfied: How many that is.
        exact_satisfied: The mean over the circuit's whole distribution, from a noiseless engine.
        work_probability: The chance that a work qubit ends non-zero, from a noiseless engine.
        expected_satisfied: Theory's mean by the expectation theorem, or None where that does not
            apply, as with a decoder that can fail.
        random_satisfied: Theory's mean for random guessing.
        truncation_counts: The same histogram for runs of the truncation heuristic.
        truncation_satisfied: Their mean.
        optimum: The most constraints that can be satisfied, where enumeration is cheap.
        notes: What a reader should be told.
    """

    problem: Problem
    engine: str
    backend: str | None
    job_id: str | None
    options: dict[str, Any]
    samples: Integers = field(repr=False)
    accepted_shots: int
    rejected_shots: int
    dropped_shots: int
    accept_probability: float
    satisfied_counts: tuple[int, ...]
    mean_satisfied: float | None
    standard_error: float | None
    best_solution: tuple[int, ...] | None
    best_satisfied: int | None
    exact_satisfied: float | None
    work_probability: float | None
    expected_satisfied: float | None
    random_satisfied: float
    truncation_counts: tuple[int, ...]
    truncation_satisfied: float
    optimum: int | None
    notes: tuple[str, ...]

    @property
    def shots(self) -> int:
        """All shots: accepted, rejected and dropped."""
        return self.accepted_shots + self.rejected_shots + self.dropped_shots

    @property
    def labels(self) -> tuple[Hashable, ...] | None:
        """For MaxCut, the node that each entry of a solution stands for; else None."""
        return self.problem.labels

    @property
    def best_cut(self) -> int | None:
        """For MaxCut, the weight of the best solution's cut; else None."""
        return None if self.best_satisfied is None else self.problem.cut(self.best_satisfied)

    @property
    def mean_cut(self) -> float | None:
        """For MaxCut, the mean weight of the samples' cuts; else None."""
        return None if self.mean_satisfied is None else self.problem.cut(self.mean_satisfied)

    def to_dict(self) -> dict[str, Any]:
        """The result as plain JSON. It holds the instance, and each distinct sample once."""
        solutions, counts = np.unique(self.samples, axis=0, return_counts=True)
        lists = {name: [*value] for name, value in vars(self).items() if isinstance(value, tuple)}
        return {
            **vars(self),
            **lists,
            "problem": self.problem.to_dict(),
            "options": dict(self.options),
            "shots": self.shots,
            "labels": None if self.labels is None else [*map(_plain, self.labels)],
            "best_cut": self.best_cut,
            "mean_cut": self.mean_cut,
            "samples": [
                {"solution": solution, "shots": count}
                for solution, count in zip(solutions.tolist(), counts.tolist(), strict=True)
            ],
        }

    def _table(self) -> Table:
        def mean(value: float | None) -> str | None:
            return None if value is None else f"{value:.4f}"

        best, sampled = "none", mean(self.mean_satisfied)
        if self.best_solution is not None:
            best = self.problem.format_solution(self.best_solution)
        if self.standard_error is not None:
            sampled = f"{sampled} ± {self.standard_error:.4f}"
        shots = (
            f"{self.shots:,} ({self.accepted_shots:,} accepted, {self.rejected_shots:,} rejected, "
            f"{self.dropped_shots:,} dropped for a value ≥ p)"
        )
        runs = sum(self.truncation_counts)
        rows = [
            ("best solution", best),
            ("satisfied by the best solution", self.best_satisfied),
            ("cut of the best solution", self.best_cut),
            ("optimum (enumerated)", self.optimum),
            ("DQI mean (sampled)", sampled),
            ("DQI mean cut (sampled)", mean(self.mean_cut)),
            ("DQI mean (whole simulated state)", mean(self.exact_satisfied)),
            ("DQI mean (theory)", mean(self.expected_satisfied)),
            (f"truncation heuristic ({runs:,} runs)", mean(self.truncation_satisfied)),
            ("random guessing (theory)", mean(self.random_satisfied)),
            ("shots", shots),
            ("accept probability", self.accept_probability),
            ("engine", self.engine),
            ("backend", self.backend),
            ("job", self.job_id),
        ]
        circuit = f"ℓ = {self.options['ell']}" if self.options else "a composed circuit"
        title = f"{self.problem.describe()}, {circuit}"
        return Table(("", ""), [row for row in rows if row[1] is not None], title, self.notes)
