"""Small instances of the blocks that any field gets, and of the Euclidean decoders' parts."""

from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.decoders.phase_repair import _ChienStep, _SumTerms
from qiskit_dqi.fields.polynomials import AddReciprocal, AddRoundedQuotient
from qiskit_dqi.fields.prime import PrimeGates
from qiskit_dqi.support.field import PrimeField


def build():
    bits, small = PrimeGates(PrimeField(2)), PrimeGates(PrimeField(5))
    fast = PrimeGates(PrimeField(3), force_fast=True)
    cost(bits.toeplitz(2, 3)), cost(bits.subtract_scaled(2)), cost(small.add_constant(3))
    cost(fast.add_polynomial_product(2, 3)), cost(fast.add_truncated_product(4))
    cost(small.add_polynomial_product(2, 3))
    cost(AddReciprocal(bits, 3)), cost(AddRoundedQuotient(bits, 4, 2, 1))
    cost(_ChienStep(small, 2)), cost(_SumTerms(small, 2))
