"""The check of the last stage: the inverse Fourier transform, and the measurement."""

from __future__ import annotations

import math

from qiskit_dqi.blocks import Block, Builder, Shapes, Wires, frozen
from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.blocks.flatten import flatten_operations
from qiskit_dqi.blocks.operations import Call, Primitive
from qiskit_dqi.blocks.program import Program
from qiskit_dqi.pipeline.fourier import fourier_error
from qiskit_dqi.pipeline.plan import Plan
from qiskit_dqi.transforms.polylog_qft import PolylogQft
from qiskit_dqi.verification import layout
from qiskit_dqi.verification.polylog import polylog_faults
from qiskit_dqi.verification.result import Check
from qiskit_dqi.verification.states import too_many_gates, transform_faults

# The polylog transform holds p⁴ terms on the way.
_LARGEST_WHOLE_POLYLOG = 13


def allowance(plan: Plan) -> float:
    """How far one transform may move a state that holds two inputs."""
    return math.sqrt(2) * fourier_error(plan.qft_block)


def needs_stand_in(plan: Plan) -> bool:
    """Whether the plan's transform is too wide to simulate whole."""
    return isinstance(plan.qft_block, PolylogQft) and plan.problem.p > _LARGEST_WHOLE_POLYLOG


@frozen
class _Substituted(Block):
    """``block``, with ``new`` wherever it calls ``old``."""

    block: Block
    old: Block
    new: Block

    def registers(self) -> Shapes:
        return self.block.registers()

    def build(self, c: Builder, *registers: Wires) -> None:
        self.block.build(c, *registers)
        for index, step in enumerate(c.operations):
            if isinstance(step, Call) and not cost(step.block).is_permutation:
                inner = _Substituted(step.block, self.old, self.new)
                c.operations[index] = step._replace(
                    block=self.new if step.block == self.old else inner
                )


def with_exact_transforms(block: Block, plan: Plan) -> Block:
    """The block's own gates, but for the exact transform in place of the plan's."""
    return _Substituted(block, plan.qft_block, plan.gates.fourier())


def check_fourier(program: Program, plan: Plan, seed: int) -> Check:
    """Each element of the syndrome gets F⁻¹, and is measured into its place in ``solution``."""
    field, name = plan.problem.field, "Fourier transform"
    operations, qubits = layout.stage(program, "fourier"), layout.all_qubits(program)
    found = list(layout.uses(operations, qubits, lambda block: block.width == field.bits))
    syndrome = layout.register(program, "syndrome").tolist()
    measured = flatten_operations(step for step in operations if isinstance(step, Primitive))
    readout = [(wires[0], bit) for gate, wires, _, bit in measured.each() if gate == "measure"]
    transformed = [wire for wires in sorted(use.qubits.tolist() for use in found) for wire in wires]
    if transformed != syndrome:
        return Check(name, 1, ("not every element of the syndrome is transformed",), "")
    bits = program.bits("solution")
    if bits and readout != list(zip(syndrome, bits, strict=True)):
        return Check(name, 1, ("the syndrome is not measured into the solution",), "")
    distinct = {(use.block, use.inverse) for use in found}
    if skipped := too_many_gates(name, (block for block, _ in distinct)):
        return skipped
    faults: list[str] = []
    for block, inverse in distinct:
        if not needs_stand_in(plan):
            faults += transform_faults(block, inverse, field, allowance(plan), seed)
        elif inverse:
            faults += polylog_faults(block, field.order, fourier_error(plan.qft_block), seed)
        else:
            faults.append("the transform is not inverted")
    note = "each part against its own map" if needs_stand_in(plan) else "simulated on two values"
    return Check(name, len(distinct), tuple(faults), note)
