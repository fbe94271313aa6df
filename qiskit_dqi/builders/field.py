"""Builders of reversible arithmetic in F_p."""

from __future__ import annotations

from qiskit import QuantumCircuit

from qiskit_dqi.arithmetic.constants import Scale, ScaleIf
from qiskit_dqi.arithmetic.inversion import Invert
from qiskit_dqi.arithmetic.modular import ModAdd, ModAddIf, ModDouble, ModNegate
from qiskit_dqi.arithmetic.products import AddProduct
from qiskit_dqi.blocks.gate import block_circuit
from qiskit_dqi.builders.checks import switch
from qiskit_dqi.support.errors import DQIError, whole_number
from qiskit_dqi.support.field import check_prime


def field_add(p: int, *, controlled: bool = False) -> QuantumCircuit:
    """``|x⟩|y⟩ → |x⟩|y + x⟩``. The inverse subtracts.

    Cost: at most 4b − 4, or O(b) if controlled. Source: ripple-carry adders of ANDs (Gidney,
    arXiv:1709.06648).

    Registers: ``control`` (1, if controlled), ``source`` (b), ``target`` (b).

    Args:
        p: A prime.
        controlled: Add only if ``control`` is set. This is far cheaper than ``.control()``.
    """
    kind = ModAddIf if switch("controlled", controlled) else ModAdd
    return block_circuit(kind(check_prime(p)), "field_add")


def field_negate(p: int) -> QuantumCircuit:
    """``|x⟩ → |−x⟩``.

    Cost: at most 2b − 3. Source: ripple-carry adders of ANDs (Gidney, arXiv:1709.06648).

    Registers: ``value`` (b).

    Args:
        p: A prime.
    """
    return block_circuit(ModNegate(check_prime(p)), "field_negate")


def field_double(p: int) -> QuantumCircuit:
    """``|x⟩ → |2x⟩``. The inverse halves.

    Cost: at most 2b − 2. Source: ripple-carry adders of ANDs (Gidney, arXiv:1709.06648).

    Registers: ``value`` (b).

    Args:
        p: An odd prime.
    """
    if (p := check_prime(p)) == 2:
        raise DQIError("doubling is not reversible for p = 2")
    return block_circuit(ModDouble(p), "field_double")


def field_multiply_constant(p: int, factor: int, *, controlled: bool = False) -> QuantumCircuit:
    """``|x⟩ → |factor·x⟩``.

    Cost: O(b²), by adding multiples from tables over a few bits. Source: ripple-carry adders of
    ANDs (Gidney, arXiv:1709.06648).

    Registers: ``control`` (1, if controlled), ``value`` (b).

    Args:
        p: A prime.
        factor: A constant in 1 … p − 1.
        controlled: Multiply only if ``control`` is set. This is far cheaper than ``.control()``.
    """
    p, kind = check_prime(p), ScaleIf if switch("controlled", controlled) else Scale
    block = kind(p, whole_number("factor", factor, 1, p - 1))
    return block_circuit(block, "field_multiply_constant")


def field_multiply_add(p: int) -> QuantumCircuit:
    """Multiply-accumulate: ``|x⟩|y⟩|z⟩ → |x⟩|y⟩|z + x·y⟩``.

    Cost: O(b²). Source: reading bits as ±1 saves the partial products (Litinski, arXiv:2410.00899).

    Registers: ``left`` (b), ``right`` (b), ``target`` (b).

    Args:
        p: A prime.
    """
    return block_circuit(AddProduct(check_prime(p)), "field_multiply_add")


def field_invert(p: int) -> QuantumCircuit:
    """``|x⟩ → |1/x⟩``, and ``|0⟩ → |0⟩``.

    Cost: O(p) by a table for p < 2¹³, and else O(b³) by Fermat's power x^(p − 2).

    Registers: ``value`` (b).

    Args:
        p: A prime.
    """
    return block_circuit(Invert(check_prime(p)), "field_invert")
