"""The picture of a run's samples."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from qiskit_dqi.plotting.canvas import expect, labelled_axes
from qiskit_dqi.solving import SolveResult

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def plot_satisfied(result: SolveResult, *, ax: Axes | None = None) -> Figure:
    """Satisfied constraints of DQI's samples, the truncation heuristic and random guessing."""
    expect(result, SolveResult)
    problem = result.problem
    guesses = np.random.default_rng(0).integers(problem.p, size=(10_000, problem.n))
    histograms = {
        "random guessing": np.bincount(problem.satisfied(guesses), minlength=problem.m + 1),
        "truncation heuristic": np.array(result.truncation_counts),
        "DQI": np.array(result.satisfied_counts),
    }
    axes = labelled_axes(ax, problem.describe(), "satisfied constraints", "fraction of samples")
    satisfied = np.arange(problem.m + 1)
    for place, ((name, counts), color) in enumerate(
        zip(histograms.items(), ["0.7", "C1", "C0"], strict=True)
    ):
        if total := counts.sum():
            label = f"{name}: mean {counts @ satisfied / total:.2f} of {total:,} samples"
            axes.bar(satisfied + (place - 1) * 0.28, counts / total, 0.28, color=color, label=label)
    if (expected := result.expected_satisfied) is not None:
        axes.axvline(expected, color="k", ls="--", lw=1, label=f"DQI, theory: {expected:.2f}")
    axes.locator_params(axis="x", integer=True)
    axes.margins(y=0.5)
    axes.legend(loc="upper left", frameon=False)
    return axes.figure
