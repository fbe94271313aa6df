"""The gates of F_p."""

from __future__ import annotations

from qiskit_dqi.arithmetic.constants import AddLinearForm, AddMultiple, AddMultiples, Scale
from qiskit_dqi.arithmetic.inversion import AddQuotient, xor_inverse
from qiskit_dqi.arithmetic.modular import ModAdd
from qiskit_dqi.arithmetic.polynomials import add_polynomial_product
from qiskit_dqi.arithmetic.products import DEFAULT_GROUP, AddDot, AddProduct, SubtractScaled
from qiskit_dqi.arithmetic.toeplitz import Multiplier
from qiskit_dqi.blocks import Block, frozen
from qiskit_dqi.fields.base import FieldGates
from qiskit_dqi.qram.tables import pack
from qiskit_dqi.support.field import Field, Integers
from qiskit_dqi.transforms.exact_qft import ExactQft
from qiskit_dqi.transforms.ntt import full_transform

# Products that share one reduction: each more saves Toffoli gates and takes b² qubits.
_GROUPS = {"toffoli": 5, "t": 5, "qubits": 1}


@frozen
class PrimeGates(FieldGates):
    """Arithmetic modulo p, from adders."""

    group: int = DEFAULT_GROUP

    @classmethod
    def tuned(cls, field: Field, optimize: str) -> FieldGates:
        return cls(field, _GROUPS.get(optimize, DEFAULT_GROUP))

    @property
    def p(self) -> int:
        return self.field.order

    @property
    def multiplier(self) -> Multiplier:
        return Multiplier(self.p, self.group)

    def add(self) -> Block:
        return ModAdd(self.p)

    def add_multiple(self, factor: int) -> Block:
        return AddMultiple(self.p, factor)

    def add_multiples(self, factors: Integers) -> Block:
        return AddMultiples(self.p, pack(factors))

    def add_linear_form(self, factors: Integers) -> Block:
        return AddLinearForm(self.p, pack(factors))

    def scale(self, factor: int) -> Block:
        return Scale(self.p, factor)

    def add_product(self) -> Block:
        return AddProduct(self.p)

    def add_dot(self, length: int) -> Block:
        return AddDot(self.p, length, self.group, 0)

    def subtract_scaled(self, length: int) -> Block:
        return SubtractScaled(self.p, length)

    def inverse(self) -> Block:
        return xor_inverse(self.p)

    def add_quotient(self) -> Block:
        return AddQuotient(self.p)

    def add_polynomial_product(self, left_size: int, right_size: int) -> Block:
        return add_polynomial_product(self.multiplier, left_size, right_size)

    def transform(self, method: str = "auto") -> Block:
        return full_transform(self.p, method)

    def fourier(self) -> Block:
        return ExactQft(self.p)
