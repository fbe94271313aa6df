import math

import numpy as np
import pytest
from qiskit.quantum_info import Statevector

from qiskit_dqi import TooLargeError
from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.blocks.gate import block_circuit
from qiskit_dqi.preparation.dicke import DickeMask


@pytest.mark.parametrize("size", range(1, 8))
def test_every_amplitude(size):
    rng = np.random.default_rng(size)
    for ell in range(size + 1):
        for weights in (rng.normal(size=ell + 1), *np.eye(ell + 1)):
            weights = weights / np.linalg.norm(weights) * (-1 if weights[0] < 0 else 1)
            each = [w / math.sqrt(math.comb(size, k)) for k, w in enumerate(weights)] + [0] * size
            state = Statevector(block_circuit(DickeMask(size, tuple(weights)))).data
            np.testing.assert_allclose(
                state, [each[i.bit_count()] for i in range(2**size)], atol=1e-12
            )


def test_two_errors_need_no_toffoli_gate_and_no_work_qubit():
    counts = cost(DickeMask(15, (0.6, 0.64, 0.48)))
    assert counts.toffoli == counts.qubits == 0


def test_the_limit():
    with pytest.raises(TooLargeError, match="use weights='binomial'"):
        DickeMask(10**6, (0.6, 0.8))
