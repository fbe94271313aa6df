"""The checks of a circuit that holds its error as ℓ pairs of position and value."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from qiskit_dqi import theory
from qiskit_dqi.blocks import Block, Builder, Wires
from qiskit_dqi.blocks.counting import cost, count_operations
from qiskit_dqi.blocks.operations import Call
from qiskit_dqi.blocks.program import Program
from qiskit_dqi.blocks.wires import carve
from qiskit_dqi.pipeline.holding.sparse import pairs_of
from qiskit_dqi.pipeline.plan import Plan
from qiskit_dqi.simulation.sparse_state import Amplitudes, SparseState
from qiskit_dqi.support.field import Integers, bit_width
from qiskit_dqi.verification import dense, layout, reversible
from qiskit_dqi.verification.cases import choose_errors, is_exhaustive
from qiskit_dqi.verification.fourier import allowance, needs_stand_in, with_exact_transforms
from qiskit_dqi.verification.job import Job, Suite
from qiskit_dqi.verification.kernel import LANES
from qiskit_dqi.verification.lanes import Flags, Lanes, SuperpositionError
from qiskit_dqi.verification.result import Check
from qiskit_dqi.verification.sorted_list import NAME, check_sorted_list
from qiskit_dqi.verification.states import distance, fault, too_many_gates

# Positions are sampled up to this many amplitudes in all, but no fewer than three.
_SAMPLED_AMPLITUDES, _FEWEST_POSITIONS = 4000, 3
_ERRORS = "error amplitudes"
_REVERSIBLE = ("syndrome", "decode")


class Pairs(NamedTuple):
    """What the stage ``errors`` does: a block on each row of ``positions`` and ``values``."""

    uses: list[layout.Use]
    positions: Wires
    values: Wires


def _find_pairs(program: Program, ell: int) -> Pairs | None:
    operations = layout.stage(program, "errors")
    uses = list(layout.uses(operations, layout.all_qubits(program), lambda block: True))
    positions = layout.register(program, "position").reshape(ell, -1)
    bits = positions.shape[1]
    is_whole = len(uses) == ell and all(isinstance(step, Call) for step in operations)
    if not (is_whole and np.array_equal([use.qubits[:bits] for use in uses], positions)):
        return None
    return Pairs(uses, positions, np.array([use.qubits[bits:] for use in uses]))


def suite(job: Job) -> Suite:
    """The list, the values at sampled positions, and batches of errors through the rest."""
    program, plan, trials, seed, _ = job
    if not plan.ell:
        return dense.suite(job)
    problem, constraints = plan.problem, pairs_of(plan).constraints
    stages = (layout.stage(program, name) for name in _REVERSIBLE)
    gates = sum(count_operations(operations).gates for operations in stages)
    if (pairs := _find_pairs(program, plan.ell)) is None:
        return Suite([partial(Check, _ERRORS, 1, ("not every position makes a value",), "")], gates)
    kinds, errors = choose_errors(problem, plan.ell, trials, np.random.default_rng(seed))
    tasks: list[Callable[[], Any]] = [
        partial(_check_list, program, plan, pairs.positions, constraints, seed),
        partial(check_values, plan, pairs.uses, constraints, seed),
    ]
    for start in range(0, trials, LANES):
        batch = errors[start : start + LANES]
        listed = _as_pairs(batch, constraints, plan.ell)
        syndromes = reversible.reference_syndromes(problem, batch)
        tick = job.ticker(f"errors {start + 1} to {start + len(batch)} of {trials}", gates)
        tasks.append(partial(_run_pairs, program, pairs, listed, syndromes, seed + start, tick))

    def judge(results: list[Any]) -> list[Check]:
        which = "all errors" if is_exhaustive(problem, plan.ell, trials) else "errors"
        note = f"{which} of weight up to {plan.ell} through {gates:,} gates, against galois"
        return [*results[:2], reversible.judge_errors(results[2:], kinds, errors, note)]

    return Suite(tasks, gates, judge)


def _as_pairs(errors: Integers, constraints: Integers, ell: int) -> Integers:
    """The labels and the values of these errors, each with a column for each lane."""
    pairs = np.zeros((2, ell, LANES), dtype=np.int64)
    for lane, by_label in enumerate(errors[:, constraints] * (constraints >= 0)):
        labels = np.flatnonzero(by_label)
        pairs[:, : len(labels), lane] = labels, by_label[labels]
    return pairs


def _run_pairs(
    program: Program,
    pairs: Pairs,
    listed: Integers,
    syndromes: Integers,
    seed: int,
    tick: Callable[[int], None],
) -> reversible.Batch:
    lanes = Lanes(program.counts().qubits, seed, tick)
    lanes.add(pairs.positions, listed[0])
    lanes.add(pairs.values, listed[1])
    faults = np.full(LANES, "", dtype=object)

    def note(is_wrong: Flags, message: str) -> None:
        faults[is_wrong & (faults == "")] = message

    for name in _REVERSIBLE:
        try:
            lanes.run(layout.stage(program, name))
        except SuperpositionError:
            note(faults == "", f"in stage {name}, a basis state becomes a superposition")
            break
        note(lanes.broken_ands, f"in stage {name}, an AND has a target that is not at zero")
    count, n = syndromes.shape
    syndrome = layout.register(program, "syndrome").reshape(n, -1)
    lanes.add(syndrome, np.pad(syndromes.T, ((0, 0), (0, LANES - count))))
    note(lanes.any_set(syndrome), "the syndrome is wrong")
    note(lanes.any_set(pairs.positions) | lanes.any_set(pairs.values), "a pair is not erased")
    note(lanes.any_set(), "work qubits are not cleared")
    return reversible.Batch(faults[:count].tolist(), lanes.phases[:count])


def _amplitudes(state: SparseState, wires: Wires, keys: Integers) -> tuple[Amplitudes, float]:
    """The amplitudes of these values of ``wires`` with all else at zero, and the weight left."""
    held = state.read(wires.tolist())
    terms = dict(zip(held.tolist(), state.amplitudes.tolist(), strict=True))
    found = np.array([terms.get(key, 0) for key in keys.ravel().tolist()]).reshape(keys.shape)
    elsewhere = np.sum(np.abs(state.amplitudes[~np.isin(held, keys)]) ** 2)
    return found, float(elsewhere) + state.weight_outside(wires.tolist())


def _check_list(
    program: Program, plan: Plan, positions: Wires, constraints: Integers, seed: int
) -> Check:
    operations, qubits = layout.stage(program, "mask"), program.counts().qubits
    labels, weights = np.flatnonzero(constraints >= 0), plan.amplitudes
    if plan.ell > 1:
        return check_sorted_list(operations, qubits, None, positions, len(labels), weights, seed)
    state = SparseState(qubits)
    state.apply(operations)
    actual, missing = _amplitudes(state, positions[0], np.append(0, labels))
    expected = np.append(weights[0], np.full(len(labels), weights[1] / math.sqrt(len(labels))))
    error = distance(actual, expected.astype(np.complex128), missing)
    return Check(NAME, 1, tuple(fault("the list", error, 0)), "simulated whole")


def _simulate_values(block: Block, inverse: bool, labels: Integers, bits: int) -> SparseState:
    """All labels run together, so that their phases compare. A copy of each tags its terms."""
    c = Builder()
    wires, tag = c.work(block.width), c.work(bits)
    c.call(block, *carve(wires, block.registers().values()), inverse=inverse)
    state = SparseState(c.top + cost(block).qubits)
    state.amplitudes = np.ones(len(labels), dtype=np.complex128)
    state.write(wires[:bits].tolist(), labels)
    state.write(tag.tolist(), labels)
    state.apply(c.operations)
    return state


def check_values(plan: Plan, uses: list[layout.Use], constraints: Integers, seed: int) -> Check:
    """Sampled positions get ĝ with the right phase, and an unused one gets nothing.

    Each of the ``uses`` acts on a position and a value. Label i stands for ``constraints[i]``.
    """
    problem, note = plan.problem, "positions simulated"
    bits, width = bit_width(len(constraints)), len(uses[0].qubits)
    distinct = {(use.block, use.inverse) for use in uses}
    if needs_stand_in(plan) and plan.state_prep != "direct":
        distinct = {(with_exact_transforms(block, plan), inverse) for block, inverse in distinct}
        note += ", with the exact transform for the polylog one, which is checked apart"
    if skipped := too_many_gates(_ERRORS, (block for block, _ in distinct)):
        return skipped
    # The smallest and the largest set take the most Grover steps, and the complement.
    shuffled = np.random.default_rng(seed).permutation(np.flatnonzero(constraints >= 0))
    by_size = shuffled[np.argsort(problem.set_sizes[constraints[shuffled]], kind="stable")]
    terms = problem.q ** (4 if plan.qft == "polylog" and not needs_stand_in(plan) else 1)
    count = max(_FEWEST_POSITIONS, _SAMPLED_AMPLITUDES // terms)
    sampled = [*dict.fromkeys([by_size[0], by_size[-1], *shuffled])][:count]
    modulus, labels = getattr(problem.field, "modulus", None), np.array([0, *sampled])
    expected = np.zeros((len(labels), problem.q), dtype=np.complex128)
    expected[0, 0] = 1
    for row, constraint in zip(expected[1:], constraints[sampled], strict=True):
        row[:] = theory.error_amplitudes(problem.q, problem.sets[constraint], modulus=modulus)
    if width == bits:
        # Over F_2 the value need not be held, and its amplitude is a sign.
        expected = expected.sum(axis=1, keepdims=True)
    messages = []
    keys = (labels | labels << width)[:, None] | np.arange(expected.shape[1]) << bits
    for block, inverse in distinct:
        state = _simulate_values(block, inverse, labels, bits)
        actual, missing = _amplitudes(state, np.arange(width + bits), keys)
        for row, constraint in enumerate(constraints[sampled], start=1):
            error = distance(actual[[0, row]], expected[[0, row]], missing / len(labels))
            messages += fault(f"the error of constraint {constraint + 1}", error, allowance(plan))
    return Check(_ERRORS, len(sampled), tuple(messages), note)
