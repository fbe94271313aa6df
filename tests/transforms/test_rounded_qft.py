"""QFT_p with rounded phases, and the table of phases behind it."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.qram.tables import pack
from qiskit_dqi.transforms.exact_qft import ExactQft, RoundedQft, rounded_qft
from qiskit_dqi.transforms.phase_lookup import PhaseLookup, rounding_error
from qiskit_dqi.verification.states import simulate_block


def matrix(block, inputs):
    """The block's columns, and the weight that it leaves on work qubits."""
    runs = [simulate_block(block, False, [x, x]) for x in inputs]
    return np.array([rows[0] for rows, _ in runs]).T, max(missing for _, missing in runs)


@given(st.dictionaries(st.integers(1, 15), st.floats(-4, 4), min_size=1), st.integers(1, 12))
def test_each_key_gets_its_angle_to_the_last_digit(table, digits):
    keys = sorted(table)
    angles = np.array([table[key] for key in keys])
    inputs = [2 * key + 1 for key in keys] + [1, 2 * keys[0]]
    columns, missing = matrix(PhaseLookup(pack(keys), angles.tobytes(), 4, digits), inputs)
    phases = columns[inputs, range(len(inputs))]
    assert missing == 0 and np.allclose(phases[-2:], 1)
    assert np.abs(phases[:-2] - np.exp(1j * angles)).max() <= rounding_error(digits) + 1e-12


@pytest.mark.parametrize(
    ("p", "error"), [(7, 0.5), (13, 0.01), pytest.param(23, 0.1, marks=pytest.mark.slow)]
)
def test_the_operator_norm_is_within_the_bound_and_the_work_qubits_are_clean(p, error):
    block = rounded_qft(p, error)
    size = 2**block.width
    columns, missing = matrix(block, range(size))
    expected = np.eye(size, dtype=complex)
    expected[:p, :p] = np.fft.ifft(np.eye(p), norm="ortho")
    measured = np.linalg.norm(columns - expected, 2)
    assert block.error_bound() / 10 < measured <= block.error_bound() <= error
    assert missing < 1e-20


def test_it_saves_rotations_only_where_a_table_is_long():
    assert rounded_qft(13, 1e-9) == rounded_qft(13, 0) == ExactQft(13)
    rounded, exact = cost(rounded_qft(521, 1e-9)), cost(ExactQft(521))
    assert rounded_qft(521, 1e-9) == RoundedQft(521, 32)
    assert 6 * rounded.rotations < exact.rotations and rounded.toffoli < exact.toffoli
