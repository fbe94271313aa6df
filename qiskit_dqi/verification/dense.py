"""The checks of a circuit that visits all m positions: stored and streamed errors."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from qiskit_dqi.blocks.counting import count_operations
from qiskit_dqi.blocks.program import Program
from qiskit_dqi.decoders.code import code_of, rest_of
from qiskit_dqi.pipeline.holding.positions import is_trimmed
from qiskit_dqi.verification import amplitudes, reversible
from qiskit_dqi.verification.cases import choose_errors, is_exhaustive
from qiskit_dqi.verification.job import Job, Suite
from qiskit_dqi.verification.kernel import LANES
from qiskit_dqi.verification.mask import check_mask
from qiskit_dqi.verification.result import Check


def suite(job: Job) -> Suite:
    """The mask, the trim and the errors one by one, and batches of errors through the rest."""
    program, plan, trials, seed, _ = job
    problem, gates = plan.problem, _reversible_gates(program)
    twin, undecoded, generator = plan.weighting.twin, 0, np.random.default_rng(seed)
    kinds, errors = choose_errors(problem, plan.ell, trials, generator, evenly=twin is not None)
    tasks: list[Callable[[], Any]] = []
    has_errors = any(name == "errors" for name, _ in program.stages)
    for start in range(0, trials, LANES):
        batch = errors[start : start + LANES]
        syndromes = reversible.reference_syndromes(problem, batch)
        made = batch[:, problem.active if has_errors else []]
        tick = job.ticker(f"errors {start + 1} to {start + len(batch)} of {trials}", gates)
        left = None
        if twin is not None:
            left = rest_of(code_of(problem), batch) ^ twin.guess(syndromes.T).T
            undecoded += int(np.count_nonzero(left.any(axis=1)))
        run = partial(reversible.run_errors, program, made, syndromes, seed + start, tick, left)
        tasks.append(run)
    batches = len(tasks)
    if has_errors:
        tasks.append(partial(check_mask, program, plan, seed))
        if is_trimmed(plan):
            tasks.append(partial(reversible.check_trim, program, plan.ell, seed))
        tasks.append(partial(amplitudes.check_errors, program, plan, seed))

    def judge(results: list[Any]) -> list[Check]:
        which = "all errors" if is_exhaustive(problem, plan.ell, trials) else "errors"
        note = f"{which} of weight up to {plan.ell} through {gates:,} gates, against galois"
        if twin is not None:
            note += f" and the decoder's classical twin, which rejects {undecoded:,} of them"
        return [*results[batches:], reversible.judge_errors(results[:batches], kinds, errors, note)]

    return Suite(tasks, gates, judge)


def _reversible_gates(program: Program) -> int:
    stages = (steps for name, steps in program.stages if name not in reversible.OTHER_STAGES)
    return sum(count_operations(steps).gates for steps in stages)
