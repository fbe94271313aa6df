"""Joins circuits by the names of their registers."""

from __future__ import annotations

import re
from typing import Any

from qiskit import AncillaRegister, QuantumCircuit

from qiskit_dqi.support.errors import DQIError


def _merge_registers(circuits: tuple[QuantumCircuit, ...]) -> dict[str, Any]:
    registers: dict[str, Any] = {}
    work = 0
    for circuit in circuits:
        if not isinstance(circuit, QuantumCircuit):
            raise DQIError(f"chain takes QuantumCircuits, not {type(circuit).__name__}")
        if any(len(circuit.find_bit(b).registers) != 1 for b in circuit.qubits + circuit.clbits):
            raise DQIError(f"each bit of the circuit '{circuit.name}' must be in just one register")
        for register in circuit.qregs + circuit.cregs:
            if register.name == "work" and register in circuit.qregs:
                work = max(work, register.size)
            elif (known := registers.setdefault(register.name, register)) != register:
                raise DQIError(
                    f"the circuit '{circuit.name}' has {register!r}, "
                    f"but an earlier one has {known!r}"
                )
    if work and "work" in registers:
        raise DQIError("the name 'work' is for work qubits, not for classical bits")
    return registers | ({"work": AncillaRegister(work, "work")} if work else {})


def _is_unnamed(register: Any) -> bool:
    """Whether it has a name that Qiskit gives when the user gives none."""
    return re.fullmatch(r"q\d*", register.name) is not None


def _check_connected(circuits: tuple[QuantumCircuit, ...]) -> None:
    """Refuse a plain ``QuantumCircuit(n)`` that no circuit joins to the named registers."""
    named: dict[str, int] = {}
    joined: set[Any] = set()
    for circuit in circuits:
        own = {r.name: r.size for r in circuit.qregs if not _is_unnamed(r) and r.name != "work"}
        named |= own
        joined.update(circuit.qregs if own else ())
    for register in (register for circuit in circuits for register in circuit.qregs):
        if named and _is_unnamed(register) and register not in joined:
            fitting = [name for name, size in named.items() if size == register.size]
            raise DQIError(
                f"chain joins registers by name, and '{register.name}' would stay apart from "
                f"{', '.join(named)}; name it, as in QuantumCircuit(QuantumRegister("
                f"{register.size}, '{(fitting or ['mine'])[0]}'))"
            )


def chain(*circuits: QuantumCircuit) -> QuantumCircuit:
    """Run circuits one after another, with registers of the same name on the same bits.

    Registers come in order of first use, and then one ``work`` register that all the circuits
    share. The metadata is that of all the circuits; a later one wins.

    Args:
        *circuits: Builders' circuits or your own. Registers that share a name must be equal in
            size, apart from ``work``. Name your own: a plain ``QuantumCircuit(4)`` is refused
            if it would stay apart from the named registers.
    """
    registers = _merge_registers(circuits)
    _check_connected(circuits)
    result = QuantumCircuit(*registers.values(), name="chain")
    for circuit in circuits:
        place = {
            bit: registers[register.name][index]
            for register in circuit.qregs + circuit.cregs
            for index, bit in enumerate(register)
        }
        qubits, bits = ([place[bit] for bit in kind] for kind in (circuit.qubits, circuit.clbits))
        result.compose(circuit, qubits, bits, inplace=True)
        result.metadata |= circuit.metadata
    return result
