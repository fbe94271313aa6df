"""Builders of polynomial arithmetic over F_p. A register lists its coefficients lowest first."""

from __future__ import annotations

from qiskit import QuantumCircuit

from qiskit_dqi.arithmetic.polynomials import (
    AddReciprocal,
    AddRoundedQuotient,
    add_polynomial_product,
)
from qiskit_dqi.arithmetic.toeplitz import Multiplier
from qiskit_dqi.blocks import Block
from qiskit_dqi.blocks.gate import block_circuit, check_width
from qiskit_dqi.fields.f2_polynomials import (
    AddBinaryProduct,
    AddBinaryQuotient,
    AddBinaryReciprocal,
)
from qiskit_dqi.support.errors import DQIError, whole_number
from qiskit_dqi.support.field import bit_width, check_prime


def polynomial_product(p: int, left_size: int, right_size: int) -> QuantumCircuit:
    """``|f⟩|g⟩|h⟩ → |f⟩|g⟩|h + f·g⟩`` in F_p[x].

    For odd p it takes the cheapest of the schoolbook, Karatsuba and Schönhage–Strassen products
    at each level, so the cost is nearly linear in the size. For p = 2 it is the schoolbook product.

    Registers, lowest coefficient first: ``left`` (left_size·b), ``right`` (right_size·b),
    ``target`` ((left_size + right_size − 1)·b).

    Args:
        p: A prime.
        left_size: The number of coefficients of f.
        right_size: The number of coefficients of g.
    """
    p = check_prime(p)
    sizes = whole_number("left_size", left_size, 1), whole_number("right_size", right_size, 1)
    # Choosing a method counts each of them, which would be slow for a size that is then refused.
    check_width((2 * sum(sizes) - 1) * bit_width(p))
    block = AddBinaryProduct(*sizes) if p == 2 else add_polynomial_product(Multiplier(p), *sizes)
    return block_circuit(block, "polynomial_product")


def polynomial_reciprocal(p: int, size: int) -> QuantumCircuit:
    """``|f⟩|h⟩ → |f⟩|h + (1/f mod x^size)⟩``, for f(0) ≠ 0.

    Registers, lowest coefficient first: ``series`` (size·b), ``target`` (size·b).

    Args:
        p: A prime.
        size: The number of coefficients of f and of its reciprocal.
    """
    p, size = check_prime(p), whole_number("size", size, 1)
    # The reciprocal is first formed on work qubits.
    check_width(3 * size * bit_width(p))
    block = AddBinaryReciprocal(size) if p == 2 else AddReciprocal(Multiplier(p), size)
    return block_circuit(block, "polynomial_reciprocal")


def polynomial_division(
    p: int, numerator_size: int, denominator_size: int, *, precision: int = 0
) -> QuantumCircuit:
    """Rounded division: ``|f⟩|g⟩|h⟩ → |f⟩|g⟩|h + q⟩``, where q is f/g down to the term in x^(−k).

    That is, q·x^k is the quotient of f·x^k by g. The last coefficient of g must not be zero.

    Registers, lowest coefficient first: ``numerator`` (numerator_size·b), ``denominator``
    (denominator_size·b), ``target`` ((numerator_size − denominator_size + 1 + k)·b).

    Args:
        p: A prime.
        numerator_size: The number of coefficients of f.
        denominator_size: The number of coefficients of g.
        precision: The number k of terms with a negative exponent.
    """
    p, precision = check_prime(p), whole_number("precision", precision, 0)
    top = whole_number("numerator_size", numerator_size, 1)
    bottom = whole_number("denominator_size", denominator_size, 1)
    terms = top - bottom + 1 + precision
    if terms < 1:
        raise DQIError(f"the quotient has no terms unless precision is at least {bottom - top}")
    block: Block = AddBinaryQuotient(top, bottom, terms)
    if p > 2:
        block = AddRoundedQuotient(Multiplier(p), top, bottom, precision)
    return block_circuit(block, "polynomial_division")
