"""QFT_p for p < 16 with no work qubit: Qiskit's synthesis of its matrix on at most four qubits."""

from __future__ import annotations

from functools import cache

import numpy as np

from qiskit_dqi.arithmetic.modular import FieldBlock
from qiskit_dqi.blocks import Builder, Shapes, Wires, frozen
from qiskit_dqi.support.field import bit_width

MAX_PRIME = 13
_TOLERANCE = 1e-11


@cache
def _gates(p: int) -> list[tuple[str, list[int], float]]:
    from qiskit import transpile
    from qiskit.quantum_info import Operator
    from qiskit.synthesis import qs_decomposition

    matrix = np.eye(2 ** bit_width(p), dtype=np.complex128)
    matrix[:p, :p] = np.fft.ifft(np.eye(p), norm="ortho")
    circuit = transpile(
        qs_decomposition(matrix),
        basis_gates=["u", "cx"],
        optimization_level=1,
        qubits_initially_zero=False,
    )
    # Qiskit's two-qubit synthesis may round to a nearby gate.
    if np.abs(Operator(circuit).data - matrix).max() > _TOLERANCE:
        raise ArithmeticError(f"Qiskit's synthesis of the Fourier transform of F_{p} is not exact")
    gates = [("global_phase", [0], float(circuit.global_phase))]
    for item in circuit.data:
        wires = [circuit.find_bit(qubit).index for qubit in item.qubits]
        if item.name == "cx":
            gates.append(("cx", wires, 0.0))
        else:
            theta, phi, lam = item.params
            turns = [("p", lam), ("ry", theta), ("p", phi)]
            gates += [(name, wires, angle) for name, angle in turns if angle]
    return gates


@frozen
class SmallQft(FieldBlock):
    """F_p: x → Σ ω^(xk)·k/√p for x < p, and the identity on larger values.

    The quantum Shannon decomposition (Shende et al., arXiv:quant-ph/0406176) takes at most 3, 20
    and 100 CNOTs on 2, 3 and 4 qubits.
    """

    def registers(self) -> Shapes:
        return {"value": (self.b,)}

    def build(self, c: Builder, value: Wires) -> None:
        for name, wires, angle in _gates(self.p):
            c.gate(name, *(value[wire] for wire in wires), angle=angle)
