"""Chooses the checks for a circuit, and runs them as independent tasks."""

from __future__ import annotations

import secrets
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from qiskit_dqi.blocks.counting import count_operations
from qiskit_dqi.blocks.program import Program
from qiskit_dqi.pipeline.assembly import assemble
from qiskit_dqi.pipeline.plan import Plan, make_plan
from qiskit_dqi.problems import Problem
from qiskit_dqi.support.errors import TooLargeError, whole_number
from qiskit_dqi.support.field import bit_width
from qiskit_dqi.support.parallel import run_tasks
from qiskit_dqi.verification import amplitudes, reversible
from qiskit_dqi.verification.cases import choose_errors, is_exhaustive
from qiskit_dqi.verification.kernel import LANES
from qiskit_dqi.verification.result import Check, Verification

MAX_GATES = 20_000_000_000
MAX_ERROR_ENTRIES = 50_000_000
# Decoding takes some tens of gates for each unit of m·ℓ·b², so past this nothing need be counted.
_MAX_SIZE = 500_000_000
_GATES_A_MESSAGE = 10_000_000
_ADVICE = "use a smaller p or ell, or count the circuit with estimate_resources"


def verify(
    problem: Problem,
    *,
    trials: int = 256,
    seed: int | None = None,
    executor: Executor | str | None = None,
    progress: Callable[[str], None] | None = None,
    **options: Any,
) -> Verification:
    """Run the gates of ``dqi_circuit(problem, **options)`` and compare with independent answers.

    Random and edge-case errors go through the syndrome and decoding gates, 256 at a time. Each
    must leave the syndrome that galois computes, zero on all other qubits and no phase, and every
    AND must start and end at zero. The mask, the trim, the errors of sampled positions and the
    Fourier transform are checked one by one.

    Args:
        problem: The instance.
        trials: How many errors to run.
        seed: Makes the choice of cases repeatable, with or without an executor.
        executor: A ``concurrent.futures`` executor, a Dask client or a Dask scheduler's address,
            to run the batches and checks on.
        progress: Called with a line of text now and then.
        **options: Those of :func:`dqi_circuit`.

    Raises:
        TooLargeError: If the gates to run are more than 2·10¹⁰.
    """
    trials = whole_number("trials", trials, 1)
    seed = secrets.randbelow(2**32) if seed is None else whole_number("seed", seed, 0)
    plan, say = make_plan(problem, **options), progress or (lambda message: None)
    _check_size(plan, trials)
    say("assembling the circuit")
    program = assemble(plan)
    gates = _reversible_gates(program)
    if gates > MAX_GATES:
        raise TooLargeError(f"{gates:,} gates are past the limit of {MAX_GATES:,}; {_ADVICE}")

    generator = np.random.default_rng(seed)
    kinds, errors = choose_errors(problem, plan.ell, trials, generator)
    tasks: list[Callable[[], Any]] = []
    has_errors = any(name == "errors" for name, _ in program.stages)
    for start in range(0, trials, LANES):
        batch = errors[start : start + LANES]
        syndromes = reversible.reference_syndromes(problem, batch)
        made = batch[:, problem.active if has_errors else []]
        task = partial(reversible.run_errors, program, made, syndromes, seed + start)
        label = f"errors {start + 1} to {start + len(batch)} of {trials}"
        tasks.append(task if executor else partial(task, _ticker(say, label, gates)))
    batches = len(tasks)
    # The program holds the decoder's gates, and a user's function may not pickle.
    tasks += _other_checks(program, replace(plan, decoder="auto"), seed)

    results: dict[int, Any] = {}

    def finished(index: int, result: object) -> None:
        results[index] = result
        say(f"{len(results)} of {len(tasks)} batches and checks done")

    run_tasks(tasks, executor, finished)
    ordered = [results[index] for index in range(len(tasks))]
    which = "all errors" if is_exhaustive(problem, plan.ell, trials) else "errors"
    note = f"{which} of weight up to {plan.ell} through {gates:,} gates, against galois"
    decoded = reversible.judge_errors(ordered[:batches], kinds, errors, note)
    *prepared, transformed = ordered[batches:]
    checks = (*prepared, decoded, transformed)
    return Verification(problem.describe(), plan.options(), trials, gates, seed, checks)


def _check_size(plan: Plan, trials: int) -> None:
    problem, b = plan.problem, bit_width(plan.problem.p)
    if problem.m * max(plan.ell, b) * b * b > _MAX_SIZE:
        raise TooLargeError(
            f"m = {problem.m:,} and ell = {plan.ell:,} at p = {problem.p:,} are too large to "
            f"verify; {_ADVICE}"
        )
    if trials * problem.m > MAX_ERROR_ENTRIES:
        raise TooLargeError(
            f"trials = {trials:,} is past the limit of {MAX_ERROR_ENTRIES // problem.m:,} for "
            f"m = {problem.m:,}; run several seeds instead"
        )


def _reversible_gates(program: Program) -> int:
    stages = (steps for name, steps in program.stages if name not in reversible.OTHER_STAGES)
    return sum(count_operations(steps).gates for steps in stages)


def _other_checks(program: Program, plan: Plan, seed: int) -> list[Callable[[], Check]]:
    checks = []
    if plan.ell or plan.is_post_selected:
        checks.append(partial(amplitudes.check_mask, program, plan))
        if plan.is_post_selected:
            checks.append(partial(reversible.check_trim, program, plan.ell, seed))
        checks.append(partial(amplitudes.check_errors, program, plan, seed))
    return [*checks, partial(amplitudes.check_fourier, program, plan, seed)]


def _ticker(say: Callable[[str], None], label: str, total: int) -> Callable[[int], None]:
    done = 0

    def tick(gates: int) -> None:
        nonlocal done
        done += gates
        if done % _GATES_A_MESSAGE < gates:
            say(f"{label}: {done / total:.0%} of {total:,} gates")

    return tick
