"""Builders of the mask, which says which constraints carry an error."""

from __future__ import annotations

import math
from collections.abc import Iterable

from qiskit import ClassicalRegister, QuantumCircuit

from qiskit_dqi.blocks.gate import block_circuit
from qiskit_dqi.builders.checks import real_number, switch
from qiskit_dqi.preparation.dicke import DickeMask
from qiskit_dqi.preparation.mask import ProductMask, Trim
from qiskit_dqi.problems.checks import as_list
from qiskit_dqi.support.errors import DQIError, whole_number
from qiskit_dqi.theory.checks import fraction


def product_mask(size: int, rate: float) -> QuantumCircuit:
    """The product state ``|0…0⟩ → (√(1 − λ)|0⟩ + √λ|1⟩)^⊗size``.

    Registers: ``mask`` (size).

    Args:
        size: The number of qubits; for a problem, ``len(problem.active)``.
        rate: The probability λ that a qubit is 1.
    """
    return block_circuit(ProductMask(whole_number("size", size, 1), fraction("rate", rate)), "mask")


def dicke_mask(size: int, weights: Iterable[float]) -> QuantumCircuit:
    """``|0…0⟩ → Σ_k w_k|D_k⟩``, where the Dicke state D_k is uniform on strings of weight k.

    Registers: ``mask`` (size).

    Args:
        size: The number of qubits; for a problem, ``len(problem.active)``.
        weights: The unit vector w_0 … w_ℓ, with no negative entry and ℓ ≤ size.
    """
    size = whole_number("size", size, 1)
    w = [real_number("a weight", weight) for weight in as_list("weights", weights)]
    if len(w) > size + 1:
        raise DQIError(f"{len(w)} weights mean ℓ = {len(w) - 1}, which is more than size = {size}")
    if abs((norm := math.hypot(*w)) - 1) > 1e-6:
        raise DQIError(f"weights must have norm 1, not {norm:.7g}")
    if min(w) < 0:
        raise DQIError(f"weights cannot be negative, and one is {min(w):g}")
    return block_circuit(DickeMask(size, tuple(weight / norm for weight in w)), "mask")


def weight_trim(size: int, ell: int, *, measure: bool = False) -> QuantumCircuit:
    """``|μ⟩|f⟩ → |μ⟩|f ⊕ [μ has at most ℓ ones]⟩``.

    Registers: ``mask`` (size), ``flag`` (1).

    Args:
        size: The number of qubits in the mask.
        ell: The largest Hamming weight ℓ that is kept.
        measure: Also measure ``flag`` into the classical register ``accept``.
    """
    size = whole_number("size", size, 1)
    circuit = block_circuit(Trim(size, whole_number("ell", ell, 0, size)), "trim")
    if switch("measure", measure):
        circuit.add_register(ClassicalRegister(1, "accept"))
        circuit.measure(size, 0)
    return circuit
