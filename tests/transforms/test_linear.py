import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from qiskit_dqi.qram.tables import unpack
from qiskit_dqi.support.field import row_reduce
from qiskit_dqi.transforms.linear import in_place_product


@settings(max_examples=200)
@given(
    st.sampled_from([2, 3, 5, 11]),
    st.integers(1, 9),
    st.integers(1, 14),
    st.sampled_from([0.2, 0.6, 1]),
    st.integers(0, 2**32),
)
def test_the_steps_apply_the_matrix_in_place(p, rows, columns, density, seed):
    rng = np.random.default_rng(seed)
    matrix = rng.integers(p, size=(rows, columns)) * (rng.random((rows, columns)) < density)
    block, slots = in_place_product(p, matrix)
    assert block.size == rows + columns - len(row_reduce(matrix, p)[1])
    start = np.zeros((block.size, columns), dtype=np.int64)
    start[slots, np.arange(columns)] = 1
    state = start.copy()
    for source, target, factor in unpack(block.steps).reshape(-1, 3):
        assert 0 < factor < p
        state[target] = (factor * state[source] + (source != target) * state[target]) % p
    assert np.array_equal(state, np.vstack([matrix, start[rows:]]))


def test_late_columns_share_the_steps_of_early_ones():
    hamming = np.array([[1] * 8, *(np.arange(8) >> bit & 1 for bit in range(3))])
    steps = unpack(in_place_product(2, hamming)[0].steps).reshape(-1, 3)
    assert len(steps) <= 12
