"""Small instances of the blocks of decoders that can fail."""

from itertools import combinations

from qiskit_dqi import MaxLinSat, estimate_resources
from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.decoders.lookup import SingleErrorDecoder, largest_table


def build():
    triangle = MaxLinSat.maxcut(list(combinations(range(3), 2)))
    estimate_resources(triangle, ell=2, decoder="min-sum", rounds=2, precision=2)
    mixed = MaxLinSat.xorsat(
        [[1, 1, 1], [1, 1, 0], [1, 0, 0], [0, 1, 1], [1, 0, 1], [1, 1, 0]], [1] * 6
    )
    estimate_resources(mixed, ell=2, decoder="min-sum", rounds=2, precision=5)
    estimate_resources(mixed, ell=2, decoder="bit-flip")
    cost(SingleErrorDecoder(largest_table(mixed, 1)))
