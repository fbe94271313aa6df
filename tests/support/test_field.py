import galois
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from qiskit_dqi.support import field
from qiskit_dqi.support.errors import DQIError
from qiskit_dqi.support.field import field_of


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


@pytest.mark.parametrize("b", range(2, 17))
def test_the_default_modulus_is_that_of_galois(b):
    assert field_of(2**b).modulus == int(galois.conway_poly(2, b))


@pytest.mark.parametrize(("order", "modulus"), [(2, None), (13, None), (4, None), (16, 31)])
def test_a_field_computes_as_galois_does(order, modulus):
    field = field_of(order, modulus)
    reference, rng = field.to_galois(), np.random.default_rng(1)
    x, y = rng.integers(order, size=(2, 6, 6))
    a, b = reference(x), reference(y)
    assert np.array_equal(field.subtract(x, y), a - b)
    assert np.array_equal(field.multiply(x, y), a * b)
    assert np.array_equal(field.matmul(x, y), a @ b)
    assert np.array_equal(field.sum(x), a.sum(axis=1))
    assert np.array_equal(field.power(x, 5), a**5)
    assert np.array_equal(field.multiply(x, field.inverse(x)), x != 0)
    assert field.generator == reference.primitive_element
    traces = np.array(np.outer(reference.elements, reference.elements).field_trace(), dtype=int)
    matrix = np.exp(2j * np.pi * traces / field.characteristic) / np.sqrt(order)
    assert np.allclose(field.fourier(np.eye(order)), matrix)


@pytest.mark.parametrize(
    ("order", "modulus", "cause"),
    [
        (9, None, "not prime, nor a power of two"),
        (2**17, None, "past the largest binary field"),
        (16, 21, "reducible"),
        (16, 11, "does not have degree 4"),
        (7, 11, "is prime"),
    ],
)
def test_what_is_no_field_is_refused(order, modulus, cause):
    with pytest.raises(DQIError, match=cause):
        field_of(order, modulus)
