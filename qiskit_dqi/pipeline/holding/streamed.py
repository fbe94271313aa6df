"""One entry of the error at a time: it joins the syndrome, and is measured away in the X basis.

Each measurement leaves a sign that depends on the entry. Decoding serves only to cancel those.
"""

from __future__ import annotations

from qiskit_dqi.blocks import Wires
from qiskit_dqi.decoders.kinds import Euclidean
from qiskit_dqi.decoders.phase_repair import repair_phases
from qiskit_dqi.pipeline.builder import DqiBuilder
from qiskit_dqi.pipeline.holding.positions import (
    error_positions,
    mask_chances,
    prepare_mask,
    release_mask,
)
from qiskit_dqi.pipeline.plan import Holder, Plan
from qiskit_dqi.support.errors import DQIError, TooLargeError

# There is a different constant for each entry of B, so the circuit is counted entry by entry.
MAX_ENTRIES = 2_000_000


class Streamed(Holder):
    """For OPI with a Euclidean decoder."""

    name = "streamed"
    is_dynamic = True

    def check(self, plan: Plan) -> None:
        _euclidean(plan)
        if plan.ntt != "auto":
            raise DQIError(f"ntt = '{plan.ntt}' has no use: streamed errors need no NTT")
        if (entries := plan.problem.m * plan.problem.n) > MAX_ENTRIES:
            raise TooLargeError(
                f"streaming with m·n = {entries:,} is past the limit of {MAX_ENTRIES:,}; "
                "use --errors stored"
            )

    def accept_chances(self, plan: Plan) -> list[float]:
        return mask_chances(plan)

    def emit(self, c: DqiBuilder, plan: Plan, syndrome: Wires) -> None:
        problem, field, gates = plan.problem, plan.problem.field, plan.gates
        error = c.register("error", field.bits)
        flags = c.register("flag", len(plan.accept_chances))
        mask = c.register("mask", len(problem.active))
        prepare_mask(c, plan, mask, flags)
        outcomes = c.bit_register("erasure", len(mask), field.bits)
        points = problem.active + 1
        steps = zip(points.tolist(), error_positions(plan), mask, outcomes, strict=True)
        for z, block, bit, outcome in steps:
            with c.stage("errors"):
                c.call(block, bit, error)
            with c.stage("syndrome"):
                c.call(gates.add_multiples(field.powers(z, problem.n)), error, syndrome)
            with c.stage("erase"):
                c.h(error)
                c.measure(error, outcome)
                c.gate("x", error, bits=outcome)
        release_mask(c, plan, mask)
        if plan.ell:
            with c.stage("decode"):
                by_slot = dict(zip(field.logarithm(points).tolist(), outcomes, strict=True))
                repair_phases(c, _euclidean(plan).reed_solomon(plan.decoding), syndrome, by_slot)


def _euclidean(plan: Plan) -> Euclidean:
    kind = plan.decoder_kind
    if not isinstance(kind, Euclidean) or kind.can_fail(plan.decoding):
        raise DQIError("errors = 'streamed' needs OPI, 2ℓ ≤ n and one of the Euclidean decoders")
    return kind
