"""The check of the errors' amplitudes, by simulation of their gates against theory."""

from __future__ import annotations

import numpy as np

from qiskit_dqi import theory
from qiskit_dqi.blocks.program import Program
from qiskit_dqi.pipeline.plan import Plan
from qiskit_dqi.verification import layout
from qiskit_dqi.verification.fourier import allowance, needs_stand_in, with_exact_transforms
from qiskit_dqi.verification.kernel import LANES
from qiskit_dqi.verification.lanes import Lanes, SuperpositionError
from qiskit_dqi.verification.result import Check
from qiskit_dqi.verification.states import distance, fault, simulate_block, too_many_gates

# Positions are sampled up to this many amplitudes in all, but no fewer than three.
_SAMPLED_AMPLITUDES, _FEWEST_POSITIONS = 400, 3


def check_errors(program: Program, plan: Plan, seed: int) -> Check:
    """Sampled positions turn their mask bit into ĝ, with the right phase, and clear it."""
    problem, name = plan.problem, "error amplitudes"
    p, size, note = problem.p, len(problem.active), "positions simulated"
    found = layout.positions(layout.stage(program, "errors"), layout.all_qubits(program))
    if not found and p == 2:
        return _check_signs(program, plan, seed)
    if len(found) != size:
        return Check(name, 1, (f"{len(found)} of {size} positions make an error",), note)
    # The positions may be made in any order, but the mask has one.
    found.sort(key=lambda use: use.qubits[0])
    blocks = [use.block for use in found]
    if needs_stand_in(plan) and plan.state_prep != "direct":
        blocks = [with_exact_transforms(block, plan) for block in blocks]
        note += ", with the exact transform for the polylog one, which is checked apart"
    allowed = allowance(plan)
    if plan.state_prep == "grover-approx":
        allowed += theory.approximate_grover_error(p, 1, 1.0)
    # The smallest and the largest set take the most Grover steps, and the complement.
    shuffled = np.random.default_rng(seed).permutation(size)
    by_size = shuffled[np.argsort(problem.set_sizes[problem.active][shuffled], kind="stable")]
    terms = p**4 if plan.qft == "polylog" and not needs_stand_in(plan) else p
    count = max(_FEWEST_POSITIONS, _SAMPLED_AMPLITUDES // terms)
    sampled = [*dict.fromkeys([by_size[0], by_size[-1], *shuffled])][:count]
    if skipped := too_many_gates(name, (blocks[index] for index in sampled)):
        return skipped
    messages, modulus = [], getattr(problem.field, "modulus", None)
    for index in sampled:
        constraint = problem.active[index]
        actual, missing = simulate_block(blocks[index], found[index].inverse, [0, 1])
        expected = np.zeros_like(actual)
        expected[0, 0] = 1
        expected[1, : 2 * p : 2] = theory.error_amplitudes(
            p, problem.sets[constraint], modulus=modulus
        )
        subject = f"the error of constraint {constraint + 1}"
        messages += fault(subject, distance(actual, expected, missing), allowed)
    return Check(name, len(sampled), tuple(messages), note)


def _check_signs(program: Program, plan: Plan, seed: int) -> Check:
    """Over F_2 the stage may be phases alone. Each lane but the last has one error."""
    problem, mask = plan.problem, layout.mask_qubits(program)
    sampled = np.random.default_rng(seed).permutation(len(mask))[: LANES - 1]
    lanes, errors = (
        Lanes(program.counts().qubits, seed),
        np.eye(len(sampled), LANES, dtype=np.int64),
    )
    lanes.add(mask[sampled, None], errors)
    try:
        lanes.run(layout.stage(program, "errors"))
    except SuperpositionError:
        return Check("error amplitudes", 1, ("the signs make a superposition",), "")
    lanes.add(mask[sampled, None], errors)
    messages, is_changed = [], lanes.any_set()
    for lane, constraint in enumerate(problem.active[sampled]):
        sign = theory.error_amplitudes(2, problem.sets[constraint])[1]
        error = abs(lanes.phases[lane] - sign * lanes.phases[-1]) + is_changed[lane]
        messages += fault(f"the error of constraint {constraint + 1}", error, 0)
    return Check("error amplitudes", len(sampled), tuple(messages), "signs of positions")
