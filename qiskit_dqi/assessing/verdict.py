"""One plain sentence on who wins."""

from __future__ import annotations

import math

from qiskit_dqi.assessing.rivals import GUESSING, OPTIMUM, Rival
from qiskit_dqi.theory import Hardness
from qiskit_dqi.theory.hardness import format_trials

# Up to about this many trials, a large computer can run an attack.
_LOG10_FEASIBLE = 15


def verdict(
    m: int, satisfied: float, error: float, rivals: dict[str, Rival], hardness: Hardness | None
) -> str:
    """Scores that differ by less than two standard errors count as a tie."""
    name, best = max(rivals.items(), key=lambda item: item[1].satisfied)
    name = "trying every solution" if name == OPTIMUM else name
    margin = 2 * math.hypot(error, best.standard_error or 0) + 0.005
    ours = f"DQI is predicted to satisfy {satisfied:,.2f} of {m:,} constraints"
    theirs = f"{name} satisfies {best.satisfied:,.2f}"
    if satisfied < best.satisfied - margin:
        if satisfied <= rivals[GUESSING].satisfied + 2 * error + 1e-9:
            ours += ", no more than guessing"
        return f"The classical method wins: {ours}, and {theirs}."
    if satisfied <= best.satisfied + margin:
        return f"It is a tie: {ours}, and {theirs}."
    if hardness is None:
        return f"DQI wins against these short classical runs: {ours}, and {theirs}."
    trials = hardness.at_mean.log10_fewest
    match = f"about {format_trials(trials)} trials to match it"
    if trials < _LOG10_FEASIBLE:
        return f"A classical computer keeps up: {ours}, and an attack needs only {match}."
    return f"DQI wins against the attacks known to us: {ours}, and the best attack needs {match}."
