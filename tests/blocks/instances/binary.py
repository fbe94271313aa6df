"""Small instances of the blocks of GF(2^b)."""

from qiskit import qasm3

from qiskit_dqi import builders, estimate_resources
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
            gates.toeplitz(4, 3),
            gates.transform(),
            gates.fourier(),
        ]:
            cost(block)
    for circuit in [
        builders.field_add(4, controlled=True),
        builders.field_multiply_constant(4, 2, controlled=True),
        builders.field_invert(16),
        builders.field_square(3),
        qasm3.loads(qasm3.dumps(builders.field_multiply(4))),
    ]:
        estimate_resources(circuit)
