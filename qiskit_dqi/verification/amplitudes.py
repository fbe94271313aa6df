"""Checks of the stages that make superpositions, by simulation of their gates against theory."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from qiskit_dqi import theory
from qiskit_dqi.blocks import Block, Builder, Wires
from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.blocks.flatten import flatten_operations
from qiskit_dqi.blocks.operations import Operation, Primitive
from qiskit_dqi.blocks.program import Program
from qiskit_dqi.blocks.wires import carve
from qiskit_dqi.pipeline.holding.positions import error_positions
from qiskit_dqi.pipeline.plan import Plan
from qiskit_dqi.simulation.sparse_state import SparseState, gate_matrix
from qiskit_dqi.support.field import bit_width
from qiskit_dqi.theory.ell import light_error_count
from qiskit_dqi.transforms.polylog_qft import PolylogQft
from qiskit_dqi.verification import layout
from qiskit_dqi.verification.kernel import LANES
from qiskit_dqi.verification.lanes import TOLERANCE, Lanes, SuperpositionError
from qiskit_dqi.verification.result import Check

Amplitudes = NDArray[np.complex128]

# Positions are sampled up to this many amplitudes in all, but no fewer than three.
_SAMPLED_AMPLITUDES, _FEWEST_POSITIONS = 400, 3
# The polylog transform holds p⁴ terms on the way.
MAX_POLYLOG_PRIME = 13
MAX_SIMULATED_GATES = 5_000_000
# Each of the m·ℓ rotations of a Dicke state visits the m qubits of every term.
_MAX_DICKE_WORK = 200_000_000


def _distance(actual: Amplitudes, expected: Amplitudes, missing: float = 0.0) -> float:
    """The norm of the difference, at the best global phase; ``missing`` is weight elsewhere."""
    phase = np.exp(1j * np.angle(np.vdot(expected, actual)))
    return math.sqrt(np.linalg.norm(actual - phase * expected) ** 2 + missing)


def _fault(subject: str, distance: float, allowed: float) -> list[str]:
    if distance <= allowed + TOLERANCE:
        return []
    return [f"{subject} is off by {distance:.3g} in norm, and {allowed:.3g} is allowed"]


def _vector(state: SparseState, wires: Sequence[int]) -> tuple[Amplitudes, float]:
    """The amplitudes on ``wires`` with all other qubits at zero, and the weight of the rest."""
    clean = np.ones(len(state), dtype=np.bool_)
    for wire in set(range(len(state.planes))) - set(wires):
        clean &= state.read([wire]) == 0
    vector = np.zeros(2 ** len(wires), dtype=np.complex128)
    vector[state.read(wires)[clean]] = state.amplitudes[clean]
    return vector, state.weight_outside(wires)


def _simulate(block: Block, inverse: bool, inputs: list[int]) -> tuple[Amplitudes, float]:
    """A row of amplitudes for each of two inputs, which run together so that phases compare."""
    c = Builder()
    tag, wires = c.work(1), c.work(block.width)
    c.call(block, *carve(wires, block.registers().values()), inverse=inverse)
    state = SparseState(c.top + cost(block).qubits)
    state.amplitudes = np.ones(2, dtype=np.complex128)
    state.write(tag.tolist(), np.arange(2))
    state.write(wires.tolist(), np.array(inputs))
    state.apply(c.operations)
    vector, missing = _vector(state, [*wires.tolist(), *tag.tolist()])
    return vector.reshape(2, -1), missing


def _polylog_is_too_wide(plan: Plan) -> bool:
    return isinstance(plan.qft_block, PolylogQft) and plan.problem.p > MAX_POLYLOG_PRIME


def _qft_allowance(plan: Plan) -> float:
    return math.sqrt(2) * (plan.qft_error or 0.0)


def _too_many_gates(name: str, blocks: Iterable[Block]) -> Check | None:
    gates = max((cost(block).gates for block in blocks), default=0)
    if gates > MAX_SIMULATED_GATES:
        return Check(name, 0, (), f"not checked: {gates:,} gates are too many to simulate")
    return None


def check_errors(program: Program, plan: Plan, seed: int) -> Check:
    """Sampled positions turn their mask bit into ĝ, with the right phase, and clear it."""
    problem, name = plan.problem, "error amplitudes"
    p, size, note = problem.p, len(problem.active), "positions simulated"
    found = layout.positions(layout.stage(program, "errors"), layout.all_qubits(program))
    if not found and p == 2:
        return _check_signs(program, plan, seed)
    if len(found) != size:
        return Check(name, 1, (f"{len(found)} of {size} positions make an error",), note)
    blocks = [use.block for use in found]
    if _polylog_is_too_wide(plan) and plan.state_prep != "direct":
        plan = replace(plan, qft="exact", qft_error=None)
        blocks, note = error_positions(plan), f"{note}, with the exact transform for the polylog"
    allowed = _qft_allowance(plan)
    if plan.state_prep == "grover-approx":
        allowed += theory.approximate_grover_error(p, 1, 1.0)
    # The smallest and the largest set take the most Grover steps, and the complement.
    shuffled = np.random.default_rng(seed).permutation(size)
    by_size = shuffled[np.argsort(problem.set_sizes[problem.active][shuffled], kind="stable")]
    count = max(_FEWEST_POSITIONS, _SAMPLED_AMPLITUDES // p ** (4 if plan.qft == "polylog" else 1))
    sampled = [*dict.fromkeys([by_size[0], by_size[-1], *shuffled])][:count]
    if skipped := _too_many_gates(name, (blocks[index] for index in sampled)):
        return skipped
    messages, modulus = [], getattr(problem.field, "modulus", None)
    for index in sampled:
        constraint = problem.active[index]
        actual, missing = _simulate(blocks[index], found[index].inverse, [0, 1])
        expected = np.zeros_like(actual)
        expected[0, 0] = 1
        expected[1, : 2 * p : 2] = theory.error_amplitudes(
            p, problem.sets[constraint], modulus=modulus
        )
        subject = f"the error of constraint {constraint + 1}"
        messages += _fault(subject, _distance(actual, expected, missing), allowed)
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
        distance = abs(lanes.phases[lane] - sign * lanes.phases[-1]) + is_changed[lane]
        messages += _fault(f"the error of constraint {constraint + 1}", distance, 0)
    return Check("error amplitudes", len(sampled), tuple(messages), "signs of positions")


def check_mask(program: Program, plan: Plan) -> Check:
    """The product mask qubit by qubit, or the Dicke states as a whole."""
    mask, operations = layout.mask_qubits(program), layout.stage(program, "mask")
    if len(mask) != len(plan.problem.active):
        return Check("mask", 1, ("the mask is not prepared",), "")
    if plan.mask_rate is not None:
        return _check_product_mask(operations, mask, plan.mask_rate)
    most = _MAX_DICKE_WORK // (len(mask) ** 2 * plan.ell)
    if light_error_count(2, len(mask), plan.ell, stop_above=most) > most:
        return Check("mask", 0, (), "not checked: the Dicke states are too large to simulate")
    state = SparseState(program.counts().qubits)
    state.apply(operations)
    weights = np.sum([state.read([wire]) for wire in mask.tolist()], axis=0)
    each = [w / math.sqrt(math.comb(len(mask), k)) for k, w in enumerate(plan.amplitudes)]
    expected = np.pad(each, (0, len(mask)))[weights].astype(np.complex128)
    # Both states have norm 1, so an absent term shows in those that are present.
    distance = _distance(state.amplitudes, expected, state.weight_outside(mask.tolist()))
    return Check("mask", 1, tuple(_fault("the mask", distance, 0)), "Dicke states simulated")


def _check_product_mask(operations: list[Operation], mask: Wires, rate: float) -> Check:
    states: dict[int, Amplitudes] = defaultdict(lambda: np.array([1, 0], dtype=np.complex128))
    for name, wires, angle, _ in flatten_operations(operations).each():
        if len(wires) > 1:
            return Check("mask", 1, (f"the product mask has a {name} gate",), "")
        if name != "global_phase":
            states[wires[0]] = gate_matrix(name, angle) @ states[wires[0]]
    expected = np.sqrt([1 - rate, rate], dtype=np.complex128)
    messages = []
    for index, wire in enumerate(mask.tolist()):
        messages += _fault(f"mask qubit {index}", _distance(states[wire], expected), 0)
    return Check("mask", len(mask), tuple(messages), "qubits simulated")


def check_fourier(program: Program, plan: Plan, seed: int) -> Check:
    """Each element of the syndrome gets F_p⁻¹, and is measured into its place in ``solution``."""
    p, field, name = plan.problem.p, plan.problem.field, "Fourier transform"
    b, operations = bit_width(p), layout.stage(program, "fourier")
    found = list(layout.uses(operations, layout.all_qubits(program), lambda one: one.width == b))
    syndrome = layout.register(program, "syndrome").tolist()
    measured = flatten_operations(step for step in operations if isinstance(step, Primitive))
    readout = [(wires[0], bit) for gate, wires, _, bit in measured.each() if gate == "measure"]
    if [
        wire for wires in sorted(use.qubits.tolist() for use in found) for wire in wires
    ] != syndrome:
        return Check(name, 1, ("not every element of the syndrome is transformed",), "")
    if readout != list(zip(syndrome, program.bits("solution"), strict=True)):
        return Check(name, 1, ("the syndrome is not measured into the solution",), "")
    if _polylog_is_too_wide(plan):
        return Check(name, 0, (), f"not checked: polylog simulates up to p = {MAX_POLYLOG_PRIME}")
    distinct = {(use.block, use.inverse) for use in found}
    if skipped := _too_many_gates(name, (block for block, _ in distinct)):
        return skipped
    inputs, messages = np.random.default_rng(seed).choice(p, 2, replace=False), []
    for block, inverse in distinct:
        actual, missing = _simulate(block, inverse, inputs.tolist())
        expected = np.zeros_like(actual)
        expected[:, :p] = field.character(field.multiply(inputs[:, None], range(p))).conj() / p**0.5
        distance = _distance(actual, expected, missing)
        messages += _fault("the transform", distance, _qft_allowance(plan))
    return Check(name, len(distinct), tuple(messages), "simulated on two values")
