"""A binary field as a vector space over a smaller one."""

from __future__ import annotations

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from qiskit_dqi.arithmetic.binary.matrices import to_bits
from qiskit_dqi.support.field import BinaryField, Integers, default_modulus


def standard_field(bits: int) -> BinaryField:
    """GF(2^bits) with its default modulus, for two bits or more."""
    return BinaryField(2**bits, default_modulus(2**bits))


@cache
def embedding(field: BinaryField, bits: int) -> Integers:
    """Where 1, x, x², … of the standard GF(2^bits) lie in ``field``, whose b is a multiple."""
    if bits == 1:
        return np.ones(1, dtype=np.int64)
    units = field.power(
        field.generator, range(0, field.order - 1, (field.order - 1) // (2**bits - 1))
    )
    exponents = np.flatnonzero(to_bits(default_modulus(2**bits), bits + 1))
    is_root = field.sum(field.power(units[:, None], exponents)) == 0
    return field.powers(int(units[is_root][0]), bits)


def spanned(field: BinaryField, bits: int, vectors: ArrayLike) -> Integers:
    """The matrix from coefficients in the standard GF(2^bits) to Σ coefficients[i]·vectors[i]."""
    images = field.multiply(np.asarray(vectors)[:, None], embedding(field, bits))
    return to_bits(images.ravel(), field.bits)


def conjugates(field: BinaryField, bits: int, values: ArrayLike) -> Integers:
    """x, x^Q, x^(Q²), … for Q = 2^bits, along a new last axis.

    Their sum is the *trace* of x and their product its *norm*. Both lie in GF(Q).
    """
    return field.power(np.asarray(values)[..., None], 2 ** np.arange(0, field.bits, bits))
