"""Joins the stages: mask, trim, errors, syndrome, decode, Fourier transform."""

from __future__ import annotations

from typing import Any

from qiskit_dqi.arithmetic.constants import AddMultiples
from qiskit_dqi.blocks import Block, Builder, Shapes, Wires, frozen
from qiskit_dqi.blocks.program import Program, ProgramBuilder
from qiskit_dqi.blocks.wires import join, pick
from qiskit_dqi.decoders.code import SyndromeCode, syndrome_block
from qiskit_dqi.decoders.custom import custom_decoder
from qiskit_dqi.decoders.lookup import lookup_decoder
from qiskit_dqi.decoders.phase_repair import repair_phases
from qiskit_dqi.decoders.reed_solomon import ReedSolomonDecoder
from qiskit_dqi.pipeline.plan import Plan
from qiskit_dqi.preparation.dicke import DickeMask
from qiskit_dqi.preparation.errors import BinaryErrors, Errors, position_blocks
from qiskit_dqi.preparation.mask import ProductMask, Trim
from qiskit_dqi.qram.tables import pack
from qiskit_dqi.support.field import powers


def assemble(plan: Plan, *, counting: bool = False) -> Program:
    """The circuit of a plan. With ``counting``, its wires have shapes only."""
    c, code = ProgramBuilder(counting=counting), SyndromeCode(plan.problem)
    syndrome = c.register("syndrome", plan.problem.n, code.bits)
    solution = c.bit_register("solution", *syndrome.shape)
    if plan.ell or plan.is_post_selected:
        (_stream_errors if plan.errors == "streamed" else _store_errors)(c, plan, code, syndrome)
    with c.stage("fourier"):
        c.call(_EachElement(plan.qft_block, len(syndrome)), syndrome, inverse=True)
        c.measure(syndrome, solution)
    return c.finish(_metadata(plan))


def _store_errors(c: ProgramBuilder, plan: Plan, code: SyndromeCode, syndrome: Wires) -> None:
    problem = plan.problem
    rest = c.register("rest", code.rest_size, code.bits)
    word = join(syndrome, rest)
    error = pick(word, code.slots[problem.active])
    if problem.p == 2 and plan.state_prep == "direct":
        _prepare_mask(c, plan, error[:, 0])
        with c.stage("errors"):
            c.call(BinaryErrors(bytes(problem.sets[i][0] for i in problem.active)), error[:, 0])
    else:
        mask = _prepare_mask(c, plan)
        with c.stage("errors"):
            c.call(Errors.of(error_positions(plan)), mask, error)
        _release_mask(c, plan, mask)
    with c.stage("syndrome"):
        c.call(syndrome_block(code, plan.ntt), word)
    with c.stage("decode"):
        c.call(decoder_block(plan, code), syndrome, rest)


def _stream_errors(c: ProgramBuilder, plan: Plan, code: SyndromeCode, syndrome: Wires) -> None:
    """Each error joins the syndrome and is measured away before the next is made."""
    problem = plan.problem
    error = c.register("error", code.bits)
    mask = _prepare_mask(c, plan)
    outcomes = c.bit_register("erasure", len(mask), code.bits)
    points = (problem.active + 1).tolist()
    for z, block, bit, outcome in zip(points, error_positions(plan), mask, outcomes, strict=True):
        with c.stage("errors"):
            c.call(block, bit, error)
        with c.stage("syndrome"):
            c.call(AddMultiples(problem.p, pack(powers(z, problem.n, problem.p))), error, syndrome)
        with c.stage("erase"):
            c.h(error)
            c.measure(error, outcome)
            c.gate("x", error, bits=outcome)
    _release_mask(c, plan, mask)
    if plan.ell:
        with c.stage("decode"):
            by_slot = dict(zip(code.slots[problem.active].tolist(), outcomes, strict=True))
            repair_phases(c, _reed_solomon(plan), syndrome, by_slot)


def _prepare_mask(c: ProgramBuilder, plan: Plan, mask: Wires | None = None) -> Wires:
    size = len(plan.problem.active)
    flag = c.register("flag", int(plan.is_post_selected))
    mask = c.register("mask", size) if mask is None else mask
    with c.stage("mask"):
        if plan.mask_rate is None:
            c.call(DickeMask(size, plan.amplitudes), mask)
        else:
            c.call(ProductMask(size, plan.mask_rate), mask)
    if plan.is_post_selected:
        with c.stage("trim"):
            c.call(Trim(size, plan.ell), mask, flag[0])
            c.measure(flag, c.bit_register("accept", 1))
    return mask


def _release_mask(c: ProgramBuilder, plan: Plan, mask: Wires) -> None:
    """A cleared mask serves as work qubits. The one-call Grover state does not quite clear it."""
    if plan.state_prep != "grover-approx":
        c.top -= len(mask)


def error_positions(plan: Plan) -> list[Block]:
    """The block that makes the error of each constraint that is not constant."""
    problem = plan.problem
    sets = [problem.sets[i] for i in problem.active.tolist()]
    return position_blocks(problem.p, sets, plan.state_prep, plan.qram, plan.qft_block)


def _reed_solomon(plan: Plan) -> ReedSolomonDecoder:
    # The two-level form exists for classical data only.
    form = "one-hot" if plan.qram == "one-hot" else "log-ancilla"
    return ReedSolomonDecoder(plan.multiplier, plan.problem.n, plan.ell, str(plan.decoder), form)


def decoder_block(plan: Plan, code: SyndromeCode) -> Block:
    if not isinstance(plan.decoder, str):
        return custom_decoder(plan.decoder, code, plan.ell)
    return lookup_decoder(code, plan.ell) if plan.decoder == "lookup" else _reed_solomon(plan)


@frozen
class _EachElement(Block):
    block: Block
    size: int

    @property
    def name(self) -> str:
        return f"{self.block.name}_each"

    def registers(self) -> Shapes:
        return {"values": (self.size, self.block.width)}

    def build(self, c: Builder, values: Wires) -> None:
        c.call(self.block, values)


def _metadata(plan: Plan) -> dict[str, Any]:
    problem = plan.problem
    metadata = {
        "p": problem.p,
        "n": problem.n,
        "m": problem.m,
        "ell": plan.ell,
        "weights": list(plan.amplitudes),
        "mask_rate": plan.mask_rate,
        "options": plan.options(),
        "notes": plan.notes(),
    }
    if plan.state_prep == "grover-approx":
        metadata["grover_error"] = plan.grover_error()
    return metadata
