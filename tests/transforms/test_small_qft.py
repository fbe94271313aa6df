import numpy as np
import pytest
from qiskit.quantum_info import Operator

from qiskit_dqi.blocks.gate import block_circuit
from qiskit_dqi.transforms.small_qft import SmallQft


@pytest.mark.parametrize(("p", "cnots"), [(3, 3), (5, 20), (7, 20), (11, 100), (13, 100)])
def test_the_matrix_is_exact_with_no_work_qubit(p, cnots):
    circuit = block_circuit(SmallQft(p)).decompose()
    expected = np.eye(2 ** p.bit_length(), dtype=complex)
    expected[:p, :p] = np.exp(2j * np.pi * np.outer(range(p), range(p)) / p) / p**0.5
    np.testing.assert_allclose(Operator(circuit).data, expected, atol=1e-11)
    assert circuit.count_ops()["cx"] <= cnots
