"""A drawing of a circuit with one wire for each register, and one box for each stage."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from qiskit_dqi.plotting.canvas import expect, literal
from qiskit_dqi.support.errors import import_extra, one_of
from qiskit_dqi.support.table import one_line

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from qiskit import QuantumCircuit

_LONGEST_PERIOD = 12
_MOST_BOXES = 60
_LOOSE, _MEASURE = "gates", "measure"


@dataclass
class _Box:
    name: str
    wires: set[int] = field(default_factory=set)
    repeats: int = 1


def _wires(bits: list[Any], registers: list[Any], first: int) -> tuple[list[str], dict[Any, int]]:
    """The name of each wire, and each bit's wire. Bits outside all registers share the last."""
    groups = [(register.name, list(register)) for register in registers]
    if rest := set(bits).difference(*(members for _, members in groups)):
        groups.append(("other", list(rest)))
    # Matplotlib gets a wire's name as a formula.
    names = [re.sub(r"\W", "_", name) + f"[{len(members)}]" for name, members in groups]
    return names, {bit: i for i, (_, members) in enumerate(groups, first) for bit in members}


def _boxes(circuit: QuantumCircuit, wire_of: dict[Any, int]) -> list[_Box]:
    from qiskit_dqi.blocks.importing import stage_name

    boxes: list[_Box] = []
    for item in circuit.data:
        if item.is_directive() or not item.qubits:
            continue
        name = stage_name(item.operation) or (_MEASURE if item.name == _MEASURE else _LOOSE)
        if not boxes or boxes[-1].name != name:
            boxes.append(_Box(name))
        # A box that reached down to its condition would cross every wire between.
        bits = item.qubits + (item.clbits if name == _MEASURE else ())
        boxes[-1].wires.update(map(wire_of.__getitem__, bits))
    return boxes


def _folded(boxes: list[_Box]) -> list[_Box]:
    """Each run of boxes that recurs at once is kept one time, with its number of repeats."""
    names, folded, start = [box.name for box in boxes], [], 0

    def repeats(period: int) -> int:
        count, first = 1, names[start : start + period]
        while names[start + count * period : start + (count + 1) * period] == first:
            count += 1
        return count

    while start < len(boxes):
        period = next((k for k in range(2, _LONGEST_PERIOD + 1) if repeats(k) > 2), 1)
        end = start + period * repeats(period)
        for offset in range(start, start + period):
            uses = boxes[offset:end:period]
            folded.append(_Box(names[offset], set().union(*(box.wires for box in uses)), len(uses)))
        start = end
    if len(folded) > _MOST_BOXES:
        rest = folded[_MOST_BOXES:]
        wires = set().union(*(box.wires for box in rest))
        folded[_MOST_BOXES:] = [_Box(f"{len(rest):,} more boxes", wires)]
    return folded


def draw_registers(circuit: QuantumCircuit, output: str = "text", *, ax: Axes | None = None) -> Any:
    """Draw a circuit of any size, with one wire for each register and one box for each stage.

    A wire is named by its register and that register's size. A box has a number on each wire that
    its stage touches, and ``×k`` marks a run of boxes that comes k times. Gates outside any stage
    share the box ``gates``; their classical conditions are not drawn.

    Args:
        circuit: Any circuit. Each labelled or composite gate is a stage.
        output: ``text``, or ``mpl`` for a Matplotlib figure, which needs the extra ``plot``.
        ax: The axes to draw on, for ``mpl``.

    Returns:
        What ``QuantumCircuit.draw`` returns.
    """
    from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister
    from qiskit.circuit import Instruction, Measure

    expect(circuit, QuantumCircuit)
    if is_picture := one_of("output", output, ("text", "mpl")) == "mpl":
        for module in ("matplotlib", "pylatexenc"):
            import_extra(module, "plot")
    quantum, qubit_wires = _wires(circuit.qubits, circuit.qregs, 0)
    classical, bit_wires = _wires(circuit.clbits, circuit.cregs, len(quantum))
    outline = QuantumCircuit(
        *(QuantumRegister(1, name) for name in quantum),
        *(ClassicalRegister(1, name) for name in classical),
    )
    for box in _folded(_boxes(circuit, qubit_wires | bit_wires)):
        qubits = sorted(wire for wire in box.wires if wire < len(quantum))
        bits = sorted(wire - len(quantum) for wire in box.wires if wire >= len(quantum))
        label = (literal if is_picture else one_line)(box.name)
        label += f" ×{box.repeats}" * (box.repeats > 1)
        label = f" {label} " if is_picture else label
        is_meter = box.name == _MEASURE and len(qubits) == len(bits) == 1
        step = Measure() if is_meter else Instruction("stage", len(qubits), len(bits), [], label)
        outline.append(step, qubits, bits)
    settings = {"ax": ax, "fold": 30} if is_picture else {}
    return outline.draw(output, cregbundle=False, idle_wires=True, **settings)
