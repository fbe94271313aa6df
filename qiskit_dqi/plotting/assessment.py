"""The picture of an assessment."""

from __future__ import annotations

from itertools import cycle
from typing import TYPE_CHECKING

from qiskit_dqi.assessing import Assessment
from qiskit_dqi.plotting.canvas import expect, labelled_axes

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def plot_assessment(assessment: Assessment, *, ax: Axes | None = None) -> Figure:
    """The predicted score against ℓ for each decoder, beside the classical methods' scores."""
    expect(assessment, Assessment)
    title = assessment.problem.describe()
    axes = labelled_axes(ax, title, "largest error weight ℓ", "satisfied constraints")
    for decoder, points in assessment.curves.items():
        ells, scores = [ell for ell, _ in points], [score for _, score in points]
        axes.plot(ells, scores, marker=".", label=f"DQI with {decoder}, predicted")
    score = assessment.expected_satisfied
    label = f"this circuit, predicted: {score:,.2f}"
    axes.errorbar(assessment.ell, score, assessment.standard_error, fmt="k*", ms=11, label=label)
    for (name, rival), style in zip(assessment.rivals.items(), cycle([":", "--", "-.", "-"])):
        label = f"{name.removeprefix('the ')}: {rival.satisfied:,.2f}"
        axes.axhline(rival.satisfied, color="0.4", ls=style, lw=1, label=label)
    axes.locator_params(axis="x", integer=True)
    axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.16), ncols=2, frameon=False)
    return axes.figure
