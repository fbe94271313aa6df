"""What one accepted shot costs, when a rejected try stops at the flag that rejects it.

A *flag* is a measurement into the classical register ``accept``. If it gives 0, the circuit starts
again. So the gates before a flag run 1/c times as often as those after it, where c is its chance
of a 1.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from qiskit_dqi.blocks.counting import Counts, count_operations
from qiskit_dqi.blocks.operations import Operation, Primitive
from qiskit_dqi.blocks.program import Program


def _flags_in(operation: Operation, accept: range) -> int:
    if not isinstance(operation, Primitive) or operation.name != "measure":
        return 0
    bits = np.asarray(operation.bits)
    return int(np.count_nonzero((accept.start <= bits) & (bits < accept.stop)))


def count_flags(program: Program) -> int:
    """The measurements into ``accept``."""
    accept = program.bits("accept")
    return sum(_flags_in(operation, accept) for operation in program.operations)


def split_at_flags(
    program: Program, chances: Sequence[float], qram_model: bool = False
) -> list[tuple[float, Counts]]:
    """For each stretch between flags: its mean runs for one accepted shot, and its counts.

    ``chances`` has the chance of a 1 for each flag in turn, given that the earlier ones were 1.
    Flags that the program does not measure are taken to be read at its end. A stretch before a
    flag that cannot be passed runs infinitely often.
    """
    accept, passed = program.bits("accept"), 0
    stretches: list[tuple[int, list[Operation]]] = [(0, [])]
    for operation in program.operations:
        stretches[-1][1].append(operation)
        if flags := _flags_in(operation, accept):
            passed += flags
            stretches.append((passed, []))
    parts = []
    for start, operations in stretches:
        chance = math.prod(chances[start:])
        parts.append((1 / chance if chance else math.inf, count_operations(operations, qram_model)))
    return parts


def per_accepted_shot(parts: Sequence[tuple[float, Counts]], count: str) -> float:
    """The mean of one count, such as ``toffoli``, over the parts from :func:`split_at_flags`."""
    return float(sum(runs * number for runs, part in parts if (number := getattr(part, count))))
