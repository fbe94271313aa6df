import galois
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from qiskit_dqi.support import field
from qiskit_dqi.support.errors import DQIError


def test_bit_width():
    assert [field.bit_width(size) for size in (1, 2, 3, 4, 5, 521)] == [0, 1, 2, 2, 3, 10]


@given(st.integers(2, 10**6))
def test_prime_factors(number):
    assert field.prime_factors(number) == np.repeat(*galois.factors(number)).tolist()


def test_check_prime():
    for number in range(-1, 60):
        if galois.is_prime(number):
            assert field.check_prime(number) == number
        else:
            with pytest.raises(DQIError, match=f"p = {number} "):
                field.check_prime(number)


@pytest.mark.parametrize("p", [2, 3, 7, 41, 521, 1000003])
def test_primitive_root(p):
    assert field.primitive_root(p) == galois.primitive_root(p)


@given(st.integers(0, 2097142), st.integers(0, 40))
def test_powers(base, count):
    assert field.powers(base, count, 2097143).tolist() == [
        pow(base, k, 2097143) for k in range(count)
    ]


@given(st.integers(1, 5), st.integers(1, 5), st.integers(0, 9999))
def test_row_reduce(m, n, seed):
    matrix = np.random.default_rng(seed).integers(3, size=(m, n))
    reduced = galois.GF(3, compile="python-calculate")(matrix).row_reduce().tolist()
    expected = [row for row in reduced if any(row)]
    rows, pivots = field.row_reduce(matrix, 3)
    assert rows.tolist() == expected
    assert pivots == [row.index(1) for row in expected]
