"""Pictures of results, counts and theory. They need the extra ``plot``.

Each ``plot_`` function returns a Matplotlib figure, and draws on ``ax`` if one is given.
"""

from __future__ import annotations

import io
import math
import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from qiskit_dqi import theory
from qiskit_dqi.problems import OPI
from qiskit_dqi.resources import ResourceReport, ResourceSweep
from qiskit_dqi.resources.report import COUNTS
from qiskit_dqi.solving import SolveResult
from qiskit_dqi.support.errors import DQIError, import_extra, one_of, whole_number
from qiskit_dqi.support.output import check_destination, write_atomically

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

__all__ = [
    "plot_satisfied",
    "plot_scaling",
    "plot_semicircle",
    "plot_stages",
    "plot_weights",
    "save",
]

_FILE_TYPES = ("png", "svg", "pdf")
_LABELS = {
    "toffoli": "Toffoli gates",
    "and_uncompute": "AND uncomputations",
    "t": "T gates",
    "qram_c": "QRAM_C calls",
    "qram_q": "QRAM_Q calls",
}


def _axes(ax: Axes | None, title: str, x: str, y: str) -> Any:
    if ax is None:
        pyplot = import_extra("matplotlib.pyplot", "plot")
        figure, ax = pyplot.subplots(figsize=(7.2, 4.2), layout="constrained")
        # A notebook shows the figure that is returned, and would show an open one again.
        if "inline" in pyplot.get_backend():
            pyplot.close(figure)
    ax.set(title=title, xlabel=x, ylabel=y)
    ax.spines[["top", "right"]].set_visible(False)
    return ax


def _expect(value: object, kind: type) -> None:
    if not isinstance(value, kind):
        raise DQIError(f"this plot needs a {kind.__name__}, not {type(value).__name__}")


def _label(count: str) -> str:
    return _LABELS.get(one_of("count", count, COUNTS), count)


def plot_satisfied(result: SolveResult, *, ax: Axes | None = None) -> Figure:
    """Satisfied constraints of DQI's samples, the truncation heuristic and random guessing."""
    _expect(result, SolveResult)
    problem = result.problem
    guesses = np.random.default_rng(0).integers(problem.p, size=(10_000, problem.n))
    histograms = {
        "random guessing": np.bincount(problem.satisfied(guesses), minlength=problem.m + 1),
        "truncation heuristic": np.array(result.truncation_counts),
        "DQI": np.array(result.satisfied_counts),
    }
    axes = _axes(ax, problem.describe(), "satisfied constraints", "fraction of samples")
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


def plot_stages(
    report: ResourceReport, *, count: str = "toffoli", ax: Axes | None = None
) -> Figure:
    """One of a report's counts, such as ``toffoli`` or ``gates``, by stage."""
    _expect(report, ResourceReport)
    axes = _axes(ax, report.subject, f"{_label(count)}, {report.model} model", "")
    values = [getattr(stage, count) for stage in report.stages.values()]
    axes.bar_label(axes.barh(list(report.stages), values), [f"{v:,}" for v in values], padding=3)
    axes.invert_yaxis()
    axes.ticklabel_format(axis="x", scilimits=(0, 4), useMathText=True)
    axes.margins(x=0.2)
    return axes.figure


def plot_scaling(sweep: ResourceSweep, *, count: str = "gates", ax: Axes | None = None) -> Figure:
    """One of a sweep's counts against p on logarithmic axes, with a line for each variant."""
    _expect(sweep, ResourceSweep)
    if not any(getattr(report, one_of("count", count, COUNTS)) for report in sweep):
        raise DQIError(f"the sweep has no row with {count} above zero")
    axes = _axes(ax, f"Cost against p, {sweep[0].model} model", "p", _label(count))
    exponents = sweep.exponents(count)
    for variant in dict.fromkeys(report.variant for report in sweep):
        points = sorted((r.p, getattr(r, count)) for r in sweep if r.variant == variant)
        growth = f": $p^{{{exponents[variant]:.2f}}}$ end to end" if variant in exponents else ""
        axes.loglog(*zip(*points, strict=True), "o-", label=(variant or _label(count)) + growth)
    axes.grid(alpha=0.3)
    axes.legend(frameon=False)
    return axes.figure


def plot_semicircle(primes: Iterable[int] = (23, 101, 1009), *, ax: Axes | None = None) -> Figure:
    """Theory: the semicircle law, and the best product mask for OPI at each of these primes."""
    problems = [OPI.template(p, p - 1) for p in primes]
    axes = _axes(ax, "Theory for sets of half the field", "ℓ/m", "fraction satisfied")
    errors = np.linspace(0, 0.5, 201)
    axes.plot(errors, [theory.semicircle_fraction(x, 0.5) for x in errors], "k", label="DQI, p → ∞")
    axes.plot(errors, 0.5 + errors, color="0.6", ls="--", label="truncation heuristic, p → ∞")
    for problem in problems:
        m = problem.m
        ells = np.unique(np.linspace(0, m // 2 - 1, 25).round().astype(int))
        weights = (theory.binomial_weights(m, k, theory.best_mask_rate(problem, k)) for k in ells)
        values = [theory.expected_satisfied(problem, w) / m for w in weights]
        axes.plot(ells / m, values, "o", ms=3.5, label=f"DQI, p = {problem.p}")
    axes.legend(frameon=False)
    return axes.figure


def plot_weights(
    m: int = 500, ell: int = 200, *, c: float = 0.01, ax: Axes | None = None
) -> Figure:
    """Theory: the paper's binomial error weights beside the uniform ones of the original DQI.

    Args:
        m: The number of constraints.
        ell: The largest weight that is kept.
        c: The constant in the paper's mask rate, ℓ/m − m^(c − 1/2).
        ax: The axes to draw on.
    """
    ell = whole_number("ell", ell, 1)
    rate, width = theory.paper_mask_rate(m, ell, c=c), math.ceil(math.sqrt(ell))
    binomial, k = theory.binomial_weights(m, m, rate) ** 2, np.arange(m + 1)
    axes = _axes(ax, f"Theory for m = {m}, ℓ = {ell}, c = {c:g}", "error weight k", "$w_k^2$")
    shown = binomial > 1e-4 * binomial.max()
    kept, trimmed = shown & (k <= ell), shown & (k > ell)
    axes.bar(k[kept], binomial[kept], label=f"binomial, λ = {rate:.3f}")
    axes.bar(k[trimmed], binomial[trimmed], label=f"trimmed: {binomial[ell + 1 :].sum():.1%}")
    uniform = k[ell - width + 1 : ell + 1]
    axes.bar(uniform, 1 / width, alpha=0.5, zorder=0, label="uniform on the last ⌈√ℓ⌉")
    axes.legend(frameon=False, loc="upper left")
    return axes.figure


def check_plot_file(path: str | os.PathLike[str]) -> str:
    """The file's type. Refuses a bad path or a missing extra before any long work is spent."""
    kind = check_destination(path).suffix.lower().removeprefix(".")
    if kind not in _FILE_TYPES:
        raise DQIError(f"cannot write {path}: the name must end in .{', .'.join(_FILE_TYPES)}")
    import_extra("matplotlib", "plot")
    return kind


def save(figure: Figure, path: str | os.PathLike[str]) -> None:
    """Write a figure as ``.png``, ``.svg`` or ``.pdf``, whole or not at all, and close it."""
    stream = io.BytesIO()
    figure.savefig(stream, format=check_plot_file(path), dpi=120)
    write_atomically(path, stream.getvalue())
    import_extra("matplotlib.pyplot", "plot").close(figure)
