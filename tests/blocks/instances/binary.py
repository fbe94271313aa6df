"""Small instances of the blocks of GF(2^b)."""

from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.fields import gates_for
from qiskit_dqi.support.field import field_of


def build():
    for q in (4, 16):
        gates = gates_for(field_of(q))
        for block in [
            gates.add_constant(3),
            gates.add_quotient(),
            gates.inverse(),
            gates.dot(2),
            gates.add_polynomial_product(2, 3),
            gates.polynomial_product(3, 2),
            gates.toeplitz(4, 3),
            gates.transform(),
            gates.fourier(),
        ]:
            cost(block)
