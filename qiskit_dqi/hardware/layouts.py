"""Where a circuit's qubits start and end on a device, in the form that Qiskit keeps it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from qiskit import AncillaRegister, QuantumCircuit
from qiskit.providers import BackendV2
from qiskit.transpiler import Layout, TranspileLayout

from qiskit_dqi.problems.checks import brief
from qiskit_dqi.support.errors import DQIError, whole_number


def completed(places: Mapping[int, int], size: int) -> list[int]:
    """A permutation of 0 … size−1 that agrees with ``places``."""
    free = iter(sorted(set(range(size)) - set(places.values())))
    return [places[index] if index in places else next(free) for index in range(size)]


def set_layout(
    transpiled: QuantumCircuit, original: QuantumCircuit, starts: list[int], ends: list[int]
) -> None:
    """Record that qubit i of ``original`` starts on ``starts[i]`` and ends on ``ends[i]``."""
    size, name = transpiled.num_qubits, "ancilla"
    while any(register.name == name for register in original.qregs):
        name += "_"
    spare = AncillaRegister(size - original.num_qubits, name)
    virtual = [*original.qubits, *spare]
    starts, ends = (completed(dict(enumerate(places)), size) for places in (starts, ends))
    initial = Layout(dict(zip(virtual, starts, strict=True)))
    for register in (*original.qregs, *([spare] if len(spare) else [])):
        initial.add_register(register)
    moves = zip(starts, ends, strict=True)
    # Qiskit has no public way to give a circuit its layout.
    transpiled._layout = TranspileLayout(
        initial,
        {qubit: index for index, qubit in enumerate(virtual)},
        Layout({transpiled.qubits[start]: end for start, end in moves}),
        original.num_qubits,
        list(transpiled.qubits),
    )


def checked_layout(layout: Any, circuit: QuantumCircuit, backend: BackendV2) -> list[int]:
    """A caller's ``initial_layout`` as the physical qubit of each of the circuit's qubits."""
    if isinstance(layout, Layout):
        layout = layout.get_virtual_bits()
    if isinstance(layout, Mapping):
        if missing := [qubit for qubit in circuit.qubits if qubit not in layout]:
            index = circuit.find_bit(missing[0]).index
            raise DQIError(f"the initial layout has no place for the circuit's qubit {index}")
        layout = [layout[qubit] for qubit in circuit.qubits]
    if isinstance(layout, str) or not hasattr(layout, "__iter__"):
        raise DQIError(f"the initial layout must list physical qubits, not be {brief(layout)}")
    last = backend.num_qubits - 1 if backend.num_qubits else None
    places = [whole_number("a qubit of the initial layout", place, 0, last) for place in layout]
    if len(places) != circuit.num_qubits:
        raise DQIError(
            f"the initial layout has {len(places)} qubits, and the circuit has {circuit.num_qubits}"
        )
    if len(set(places)) < len(places):
        raise DQIError(f"the initial layout has qubit {max(places, key=places.count)} twice")
    return places
