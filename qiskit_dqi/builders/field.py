"""Builders of reversible arithmetic in F_p and GF(2^b)."""

from __future__ import annotations

from qiskit import QuantumCircuit

from qiskit_dqi.arithmetic.binary import linear
from qiskit_dqi.arithmetic.binary.inversion import InvertInPlace
from qiskit_dqi.arithmetic.constants import ScaleIf
from qiskit_dqi.arithmetic.inversion import Invert
from qiskit_dqi.arithmetic.modular import ModAddIf, ModDouble, ModNegate
from qiskit_dqi.blocks.gate import block_circuit
from qiskit_dqi.builders.checks import switch
from qiskit_dqi.fields import gates_for
from qiskit_dqi.fields.binary import BinaryGates
from qiskit_dqi.fields.square import AddSquare
from qiskit_dqi.support.errors import DQIError, whole_number
from qiskit_dqi.support.field import BinaryField, field_of


def field_add(p: int, *, controlled: bool = False, modulus: int | None = None) -> QuantumCircuit:
    """``|x⟩|y⟩ → |x⟩|y + x⟩``. The inverse subtracts.

    Cost: at most 4b − 4, or O(b) if controlled. In GF(2^b) it is b CNOTs, or b Toffoli gates if
    controlled. Source: ripple-carry adders of ANDs (Gidney, arXiv:1709.06648).

    Registers: ``control`` (1, if controlled), ``source`` (b), ``target`` (b).

    Args:
        p: A prime, or 2^b.
        controlled: Add only if ``control`` is set. This is far cheaper than ``.control()``.
        modulus: For p = 2^b, the field's polynomial, as in :class:`~qiskit_dqi.OPI`.
    """
    field = field_of(p, modulus)
    block = gates_for(field).add()
    if switch("controlled", controlled):
        block = linear.XorIf(field) if isinstance(field, BinaryField) else ModAddIf(field.order)
    return block_circuit(block, "field_add")


def field_negate(p: int, *, modulus: int | None = None) -> QuantumCircuit:
    """``|x⟩ → |−x⟩``, which in GF(2^b) is the identity.

    Cost: at most 2b − 3. Source: ripple-carry adders of ANDs (Gidney, arXiv:1709.06648).

    Registers: ``value`` (b).

    Args:
        p: A prime, or 2^b.
        modulus: For p = 2^b, the field's polynomial, as in :class:`~qiskit_dqi.OPI`.
    """
    field = field_of(p, modulus)
    block = linear.scale(field, 1) if isinstance(field, BinaryField) else ModNegate(field.order)
    return block_circuit(block, "field_negate")


def field_double(p: int) -> QuantumCircuit:
    """``|x⟩ → |2x⟩``. The inverse halves.

    Cost: at most 2b − 2. Source: ripple-carry adders of ANDs (Gidney, arXiv:1709.06648).

    Registers: ``value`` (b).

    Args:
        p: An odd prime.
    """
    if (field := field_of(p)).characteristic == 2:
        raise DQIError(f"doubling is not reversible for p = {field.order}")
    return block_circuit(ModDouble(field.order), "field_double")


def field_multiply_constant(
    p: int, factor: int, *, controlled: bool = False, modulus: int | None = None
) -> QuantumCircuit:
    """``|x⟩ → |factor·x⟩``.

    Cost: O(b²), by adding multiples from tables over a few bits. In GF(2^b) it is about b²/3 CNOTs,
    and b Toffoli gates if controlled. Source: ripple-carry adders of ANDs (Gidney,
    arXiv:1709.06648).

    Registers: ``control`` (1, if controlled), ``value`` (b).

    Args:
        p: A prime, or 2^b.
        factor: A constant in 1 … p − 1.
        controlled: Multiply only if ``control`` is set. This is far cheaper than ``.control()``.
        modulus: For p = 2^b, the field's polynomial, as in :class:`~qiskit_dqi.OPI`.
    """
    field = field_of(p, modulus)
    factor = whole_number("factor", factor, 1, field.order - 1)
    if not switch("controlled", controlled):
        block = gates_for(field).scale(factor)
    elif isinstance(field, BinaryField):
        block = linear.ApplyLinearIf(linear.scale(field, factor))
    else:
        block = ScaleIf(field.order, factor)
    return block_circuit(block, "field_multiply_constant")


def field_square(p: int, *, in_place: bool = False, modulus: int | None = None) -> QuantumCircuit:
    """``|x⟩|y⟩ → |x⟩|y + x²⟩``, or ``|x⟩ → |x²⟩`` in place.

    Cost: that of :func:`field_multiply_add`. In GF(2^b) squaring is linear, and takes only CNOTs.

    Registers: ``source`` (b) and ``target`` (b), or in place ``value`` (b).

    Args:
        p: A prime, or 2^b.
        in_place: Replace x by its square, which only GF(2^b) allows.
        modulus: For p = 2^b, the field's polynomial, as in :class:`~qiskit_dqi.OPI`.
    """
    gates, in_place = gates_for(field_of(p, modulus)), switch("in_place", in_place)
    if isinstance(gates, BinaryGates):
        return block_circuit(gates.square() if in_place else gates.add_square(), "field_square")
    if in_place:
        raise DQIError(f"squaring in place is for GF(2^b), not {gates.field}")
    return block_circuit(AddSquare(gates), "field_square")


def field_multiply(p: int, *, modulus: int | None = None) -> QuantumCircuit:
    """``|x⟩|y⟩|0⟩ → |x⟩|y⟩|x·y⟩``. The target must start at zero.

    Cost: that of :func:`field_multiply_add`. In GF(2^b) the inverse, which erases the product,
    counts no Toffoli gate: :func:`~qiskit_dqi.measure_uncomputations` turns it into measurements.

    Registers: ``left`` (b), ``right`` (b), ``target`` (b).

    Args:
        p: A prime, or 2^b.
        modulus: For p = 2^b, the field's polynomial, as in :class:`~qiskit_dqi.OPI`.
    """
    return block_circuit(gates_for(field_of(p, modulus)).product(), "field_multiply")


def field_multiply_add(p: int, *, modulus: int | None = None) -> QuantumCircuit:
    """Multiply-accumulate: ``|x⟩|y⟩|z⟩ → |x⟩|y⟩|z + x·y⟩``.

    Cost: O(b²). In GF(2^b) it is below 4b with no work qubit, and 42 at b = 12. Source: for a
    prime, reading bits as ±1 saves the partial products (Litinski, arXiv:2410.00899).

    Registers: ``left`` (b), ``right`` (b), ``target`` (b).

    Args:
        p: A prime, or 2^b.
        modulus: For p = 2^b, the field's polynomial, as in :class:`~qiskit_dqi.OPI`.
    """
    return block_circuit(gates_for(field_of(p, modulus)).add_product(), "field_multiply_add")


def field_invert(p: int, *, in_place: bool = True, modulus: int | None = None) -> QuantumCircuit:
    """``|x⟩ → |1/x⟩``, or else ``|x⟩|0⟩ → |x⟩|1/x⟩``. The inverse of zero is taken to be zero.

    Cost: O(p) by a table for p < 2¹³, and else O(b³) by Fermat's power x^(p − 2). GF(2^b) goes
    through subfields, in 66 at b = 12. Source: for those, Gu et al., arXiv:2610.22367.

    Registers: ``value`` (b), ``target`` (b, unless in place).

    Args:
        p: A prime, or 2^b.
        in_place: If False, keep x and fill a target that starts at zero, which may cost less.
        modulus: For p = 2^b, the field's polynomial, as in :class:`~qiskit_dqi.OPI`.
    """
    field = field_of(p, modulus)
    if not switch("in_place", in_place):
        block = gates_for(field).inverse()
    else:
        block = InvertInPlace(field) if isinstance(field, BinaryField) else Invert(field.order)
    return block_circuit(block, "field_invert")
