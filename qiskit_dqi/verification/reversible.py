"""Checks of the stages that take basis states to basis states: trim, syndrome and decoding."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qiskit_dqi.blocks.operations import Primitive
from qiskit_dqi.blocks.program import Program
from qiskit_dqi.problems import OPI, Problem
from qiskit_dqi.support.field import Integers
from qiskit_dqi.verification import layout
from qiskit_dqi.verification.cases import choose_masks
from qiskit_dqi.verification.kernel import LANES
from qiskit_dqi.verification.lanes import TOLERANCE, Flags, Lanes, SuperpositionError
from qiskit_dqi.verification.result import Check

# The errors go through every stage but these, which have checks of their own.
OTHER_STAGES = ("mask", "trim", "errors", "fourier")
_BROKEN_AND = "an AND has a target that is not at zero"
_SUPERPOSITION = "a basis state becomes a superposition"
_DIRTY = "work qubits are not cleared"
_MOST_DENSE_ENTRIES = 2**18


class Batch(NamedTuple):
    """For each error: the first thing that went wrong or else nothing, and its final phase."""

    faults: list[str]
    phases: NDArray[np.complex128]


class _Faults:
    def __init__(self) -> None:
        self.first = [""] * LANES

    def note(self, lanes: Flags, fault: str) -> None:
        for lane in np.flatnonzero(lanes):
            self.first[lane] = self.first[lane] or fault


def reference_syndromes(problem: Problem, errors: Integers) -> Integers:
    """Bᵀy for each row y: by galois, or by scipy if B is large."""
    if not isinstance(problem, OPI) and problem.m * problem.n > _MOST_DENSE_ENTRIES:
        return errors @ problem.sparse_matrix % problem.p
    field = problem.field.to_galois()
    matrix = field(problem.matrix)
    if problem.field.characteristic == problem.p:
        return np.array(field(errors) @ matrix, dtype=np.int64)
    # Here galois multiplies entry by entry, so the zeros of y are left out.
    rows = (field(error[error != 0][None]) @ matrix[error != 0] for error in errors)
    return np.array([row[0] for row in rows], dtype=np.int64)


def _by_lane(rows: Integers) -> Integers:
    return np.pad(rows, ((0, LANES - len(rows)), (0, 0))).T


def run_errors(
    program: Program,
    errors: Integers,
    syndromes: Integers,
    seed: int,
    tick: Callable[[int], None] = lambda gates: None,
    left: Integers | None = None,
) -> Batch:
    """Put errors where the program makes them, and run all from there to the Fourier stage.

    ``errors`` has a row for each trial, and a column for each constraint that is not constant. If
    the decoder can fail, ``left`` is what its classical twin leaves in ``rest``. The last bit of
    ``accept`` must then say whether that is zero.
    """
    qubits, faults = layout.all_qubits(program), _Faults()
    lanes, values = Lanes(len(qubits), seed, tick), _by_lane(errors)
    lanes.add(layout.mask_qubits(program)[:, None], np.sign(values))
    column = {qubit: i for i, qubit in enumerate(layout.mask_qubits(program).tolist())}
    for name, operations in program.stages:
        if name == "errors":
            # Binary errors have no such blocks: their mask is already the error.
            for use in layout.positions(operations, qubits):
                made = column[int(use.qubits[0])]
                faults.note(lanes.any_set(use.qubits[1:]), "an error is made on a used register")
                lanes.add(use.qubits[None, :1], np.sign(values[made, None]))
                lanes.add(use.qubits[None, 1:], values[made, None])
        elif name not in OTHER_STAGES:
            try:
                lanes.run(operations, qubits)
            except SuperpositionError:
                faults.note(np.ones(LANES, dtype=np.bool_), f"in stage {name}, {_SUPERPOSITION}")
                break
            faults.note(lanes.broken_ands, f"in stage {name}, {_BROKEN_AND}")
            if name != "check" or left is None:
                faults.note(lanes.seen, f"in stage {name}, a measurement reveals the error")
    syndrome = layout.register(program, "syndrome").reshape(syndromes.shape[1], -1)
    lanes.add(syndrome, _by_lane(syndromes))
    faults.note(lanes.any_set(syndrome), "the syndrome is wrong")
    rest = layout.register(program, "rest")
    if left is None:
        faults.note(lanes.any_set(rest), "the error is not cleared")
    else:
        lanes.add(rest.reshape(-1, syndrome.shape[1]), _by_lane(left))
        faults.note(lanes.any_set(rest), "the gates and their classical twin differ")
        is_clear = np.count_nonzero(_by_lane(left), axis=0) == 0
        accepted = lanes.outcomes.get(program.bits("accept")[-1], ~is_clear)
        faults.note(accepted != is_clear, "the bit accept is wrong")
        lanes.add(layout.register(program, "flag")[-1:, None], is_clear[None].astype(np.int64))
    faults.note(lanes.any_set(), _DIRTY)
    return Batch(faults.first[: len(errors)], lanes.phases[: len(errors)])


def judge_errors(batches: list[Batch], kinds: list[str], errors: Integers, note: str) -> Check:
    """Join the batches. Every error must end with the phase of the first, which is zero."""
    faults = [fault for batch in batches for fault in batch.faults]
    phases = np.concatenate([batch.phases for batch in batches])
    messages = []
    for trial, (fault, phase) in enumerate(zip(faults, phases, strict=True)):
        if fault or abs(phase - phases[0]) > TOLERANCE:
            case = f"trial {trial} ({kinds[trial]}, weight {np.count_nonzero(errors[trial])})"
            messages.append(f"{case}: {fault or 'a phase that depends on the error is left'}")
    return Check("syndrome and decoding", len(faults), tuple(messages), note)


def check_trim(program: Program, ell: int, seed: int) -> Check:
    """The first bit of ``accept`` says if the weight is at most ``ell``; the mask is intact."""
    mask, operations = layout.mask_qubits(program)[:, None], layout.stage(program, "trim")
    masks = choose_masks(len(mask), ell, LANES, np.random.default_rng(seed))
    lanes, faults = Lanes(program.counts().qubits, seed), _Faults()
    lanes.add(mask, masks.T)
    try:
        lanes.run(operations)
    except SuperpositionError:
        faults.note(np.ones(LANES, dtype=np.bool_), _SUPERPOSITION)
    lanes.add(mask, masks.T)
    for step in operations:
        if isinstance(step, Primitive) and step.name == "measure":
            lanes.planes[step.rows()] = 0
    weights = masks.sum(axis=1)
    accepted = np.ones(LANES, dtype=np.bool_)
    for bit in program.bits("accept")[:1]:
        accepted &= lanes.outcomes.get(bit, False)
    faults.note(accepted != (weights <= ell), "the bit accept is wrong")
    faults.note(lanes.broken_ands, _BROKEN_AND)
    faults.note(lanes.any_set(mask), "the mask is changed")
    faults.note(lanes.any_set(), _DIRTY)
    faults.note(np.abs(lanes.phases - lanes.phases[0]) > TOLERANCE, "a phase is left")
    pairs = zip(weights, faults.first, strict=True)
    messages = tuple(f"a mask of weight {weight}: {fault}" for weight, fault in pairs if fault)
    return Check("trim", LANES, messages, "masks of light and heavy weights")
