"""What decoders and the pipeline ask of a field's gates."""

from __future__ import annotations

from abc import ABC, abstractmethod

from qiskit_dqi.blocks import Block, frozen
from qiskit_dqi.support.field import Field, Integers


@frozen
class FieldGates(ABC):
    """The blocks that compute in one field. It is a hashable value, so blocks can hold it.

    Each method's docstring names its block's registers, in order. An element takes ``b`` qubits.
    A *fresh* target is zero before the block. The inverse of such a block erases the target, with
    no Toffoli gate where the field allows that.
    """

    field: Field

    @classmethod
    def tuned(cls, field: Field, optimize: str) -> FieldGates:
        """The gates that suit a value of the option ``optimize``."""
        return cls(field)

    @property
    def b(self) -> int:
        """Qubits of one element."""
        return self.field.bits

    @abstractmethod
    def add(self) -> Block:
        """``source``, ``target``: target += source."""

    @abstractmethod
    def add_multiple(self, factor: int) -> Block:
        """``source``, ``target``: target += factor·source."""

    @abstractmethod
    def add_multiples(self, factors: Integers) -> Block:
        """``source``, ``targets``: targets[i] += factors[i]·source."""

    @abstractmethod
    def add_linear_form(self, factors: Integers) -> Block:
        """``sources``, ``target``: target += Σ factors[i]·sources[i]."""

    @abstractmethod
    def scale(self, factor: int) -> Block:
        """``value``: value ← factor·value, for a factor that is not zero."""

    @abstractmethod
    def add_product(self) -> Block:
        """``left``, ``right``, ``target``: target += left·right."""

    def product(self) -> Block:
        """:meth:`add_product` onto a fresh target."""
        return self.add_product()

    @abstractmethod
    def add_dot(self, length: int) -> Block:
        """``left``, ``right``, ``target``: target += Σ left[i]·right[i]."""

    def dot(self, length: int) -> Block:
        """:meth:`add_dot` onto a fresh target."""
        return self.add_dot(length)

    @abstractmethod
    def subtract_scaled(self, length: int) -> Block:
        """``factor``, ``source``, ``target``: target[i] −= factor·source[i]."""

    @abstractmethod
    def inverse(self) -> Block:
        """``value``, ``target``: 1/value onto a fresh target, and zero for zero."""

    @abstractmethod
    def add_quotient(self) -> Block:
        """``numerator``, ``denominator``, ``target``: target += numerator/denominator."""

    @abstractmethod
    def add_polynomial_product(self, left_size: int, right_size: int) -> Block:
        """``left``, ``right``, ``target``: target += left·right, lowest coefficients first."""

    @abstractmethod
    def transform(self, method: str = "auto") -> Block:
        """``values``: values[j] ← Σ γ^(ij)·values[i] over all q − 1 entries, in place."""

    @abstractmethod
    def fourier(self) -> Block:
        """``value``: the quantum Fourier transform, whose matrix is that of ``Field.fourier``."""
