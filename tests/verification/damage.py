"""Programs with one gate removed or replaced, with the hierarchy otherwise as it was."""

from dataclasses import replace

import numpy as np

from qiskit_dqi.blocks import Block, frozen
from qiskit_dqi.blocks.builder import definition
from qiskit_dqi.blocks.flatten import NO_BIT, flatten_operations
from qiskit_dqi.blocks.operations import CODES, Call, Primitive, inverted
from qiskit_dqi.blocks.wires import carve


@frozen
class Damaged(Block):
    block: Block
    inverse: bool
    index: int
    substitute: str | None

    def registers(self):
        return self.block.registers()

    def build(self, c, *registers):
        self.block.build(c, *registers)
        steps = inverted(c.operations) if self.inverse else c.operations
        steps = _damage(steps, self.index, self.substitute)
        c.operations[:] = inverted(steps) if self.inverse else steps


def _singles(step):
    if isinstance(step, Call):
        shapes = step.block.registers().values()
        calls = [step._replace(wires=tuple(carve(row, shapes)), batch=()) for row in step.rows(0)]
        return calls[::-1] if step.inverse else calls
    return [
        Primitive(name, tuple(wires), 1, angle, None if bit == NO_BIT else np.array(bit))
        for name, wires, angle, bit in flatten_operations([step]).each()
    ]


def _size(step):
    if isinstance(step, Call):
        return step.repeats * sum(map(_size, definition(step.block)))
    return step.repeats


def _damage(steps, index, substitute):
    for place, step in enumerate(steps):
        if index < (size := _size(step)):
            singles = _singles(step)
            use, inner = divmod(index, size // len(singles))
            hit = singles[use]
            if isinstance(hit, Call):
                new = [hit._replace(block=Damaged(hit.block, hit.inverse, inner, substitute))]
            else:
                new = [hit._replace(name=substitute)] if substitute else []
            return [*steps[:place], *singles[:use], *new, *singles[use + 1 :], *steps[place + 1 :]]
        index -= size
    raise IndexError(index)


def damage(program, stage, gate, where=0.5, substitute=None):
    """Remove one gate of this name, ``where`` of the way through those of the stage."""
    places = [
        (number, index)
        for number, (name, steps) in enumerate(program.stages)
        if name == stage
        for index in np.flatnonzero(flatten_operations(steps).codes == CODES[gate]).tolist()
    ]
    number, index = places[round(where * (len(places) - 1))]
    stages = list(program.stages)
    stages[number] = (stage, _damage(stages[number][1], index, substitute))
    return replace(program, stages=stages)


def damage_assembly(monkeypatch, *arguments, **keywords):
    """From now on, ``verify`` meets the damaged program."""
    from qiskit_dqi.pipeline.assembly import assemble
    from qiskit_dqi.verification import runner

    def damaged(plan):
        return damage(assemble(plan), *arguments, **keywords)

    monkeypatch.setattr(runner, "assemble", damaged)
