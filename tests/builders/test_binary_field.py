"""The builders over GF(2^b), on Aer against galois."""

from itertools import product

import numpy as np
import pytest
from qiskit import QuantumCircuit

from qiskit_dqi import DQIError, builders, estimate_resources, measure_uncomputations
from qiskit_dqi.support.field import field_of
from tests import harness
from tests.fields.test_binary import MODULI, PRODUCTS, reciprocal, reference
from tests.harness import assert_computes, elements, lowered, word

FIELDS = pytest.mark.parametrize(("q", "modulus"), [(4, None), (8, 13), (16, 31)])


def galois_field(q, modulus):
    return reference(field_of(q, modulus))


def assert_acts(circuit, action, inputs):
    """As the harness's, for an action that gives elements of galois."""
    harness.assert_acts(circuit, lambda *values: tuple(map(int, action(*values))), inputs)


def some(*sizes):
    """Zero, and a few random values of registers of these sizes."""
    rows = np.random.default_rng(1).integers(sizes, size=(8, len(sizes))).tolist()
    return [(0,) * len(sizes), *map(tuple, rows)]


@FIELDS
def test_linear_maps(q, modulus):
    gf, each = galois_field(q, modulus), [(x,) for x in range(q)]
    for circuit, action, inputs in [
        (builders.field_add(q, modulus=modulus), lambda x, y: (x, gf(x) + gf(y)), some(q, q)),
        (builders.field_negate(q, modulus=modulus), lambda x: (-gf(x),), each),
        (builders.field_multiply_constant(q, 3, modulus=modulus), lambda x: (gf(3) * gf(x),), each),
        (builders.field_square(q, in_place=True, modulus=modulus), lambda x: (gf(x) ** 2,), each),
        (
            builders.field_square(q, modulus=modulus),
            lambda x, y: (x, gf(y) + gf(x) ** 2),
            some(q, q),
        ),
    ]:
        assert_acts(circuit, action, inputs)
        assert set(lowered(circuit).count_ops()) <= {"cx"}


def test_controlled_maps():
    gf = galois_field(8, 13)
    add = builders.field_add(8, controlled=True, modulus=13)
    assert_acts(add, lambda c, x, y: (c, x, gf(y) + gf(c * x)), some(2, 8, 8))
    scale = builders.field_multiply_constant(8, 6, controlled=True, modulus=13)
    assert_acts(scale, lambda c, x: (c, gf(6) ** c * gf(x)), product(range(2), range(8)))
    assert estimate_resources(scale).toffoli == 3


@FIELDS
def test_products_and_inverses(q, modulus):
    gf = galois_field(q, modulus)
    accumulate = builders.field_multiply_add(q, modulus=modulus)
    assert_acts(accumulate, lambda x, y, z: (x, y, gf(z) + gf(x) * gf(y)), some(q, q, q))
    multiply = builders.field_multiply(q, modulus=modulus)
    assert_acts(multiply, lambda x, y, _: (x, y, gf(x) * gf(y)), some(q, q, 1))
    beside = builders.field_invert(q, in_place=False, modulus=modulus)
    assert_acts(beside, lambda x, _: (x, reciprocal(gf(x))), some(q, 1))
    invert = builders.field_invert(q, modulus=modulus)
    for form in (invert, measure_uncomputations(invert)):
        assert_acts(form, lambda x: (reciprocal(gf(x)),), [(x,) for x in range(q)])


@pytest.mark.parametrize("b", [5, 6, 8, 9, 10, 12, 16])
def test_larger_inverses_in_place(b):
    field = field_of(2**b, MODULI[b])
    circuit = builders.field_invert(2**b, modulus=MODULI[b])
    assert_computes(circuit, lambda x: (field.inverse(x),), some(2**b))


@pytest.mark.parametrize("modulus", [None, MODULI[12]])
def test_the_counts_at_the_advantage_instance(modulus):
    multiply = builders.field_multiply(4096, modulus=modulus)
    assert estimate_resources(multiply).toffoli == PRODUCTS[12]
    erased = estimate_resources(multiply.inverse())
    assert (erased.toffoli, erased.and_uncompute) == (0, PRODUCTS[12])
    invert = builders.field_invert(4096, modulus=modulus)
    assert estimate_resources(invert).toffoli == 66
    assert measure_uncomputations(invert).count_ops()["ccx"] == 66


def test_a_polynomial_product():
    gf = galois_field(8, 13)

    def action(f, g, h):
        left, right, total = (gf(elements(x, size, 8)) for x, size in [(f, 2), (g, 2), (h, 3)])
        return f, g, word(total + np.convolve(left, right), 8)

    circuit = builders.polynomial_product(8, 2, 2, modulus=13)
    assert_acts(circuit, action, some(64, 64, 512))
    assert estimate_resources(circuit).toffoli == 3 * PRODUCTS[3]


def test_a_reciprocal_series():
    gf, circuit = galois_field(16, 31), builders.polynomial_reciprocal(16, 5, modulus=31)

    def action(f, _):
        series, result = gf(elements(f, 5, 16)), gf.Zeros(5)
        for i in range(5):
            result[i] = (gf(int(i == 0)) - (series[: i + 1] * result[i::-1]).sum()) / series[0]
        return f, word(result, 16)

    assert_computes(circuit, action, [(f | 2, 0) for (f,) in some(16**5)])


@FIELDS
def test_the_fourier_transform(q, modulus):
    gf = galois_field(q, modulus)

    def action(x):
        traces = (gf(x) * gf.elements).field_trace()
        return {(y,): (-1) ** int(trace) / np.sqrt(q) for y, trace in enumerate(traces)}

    circuit = builders.qft(q, modulus=modulus)
    harness.assert_acts(circuit, action, [(x,) for x in range(q)])
    assert set(lowered(circuit).count_ops()) <= {"h", "cx"}


@FIELDS
def test_the_transform_of_a_vector(q, modulus):
    gf, circuit = galois_field(q, modulus), builders.ntt(q, modulus=modulus)
    matrix = gf(circuit.metadata["root"]) ** np.outer(range(q - 1), range(q - 1))

    def action(values):
        return (word((matrix * gf(elements(values, q - 1, q))).sum(axis=1), q),)

    assert_acts(circuit, action, some(q ** (q - 1))[:3])


def test_products_and_squares_modulo_a_prime():
    assert_computes(builders.field_multiply(7), lambda x, y, _: (x, y, x * y % 7), some(7, 7, 1))
    assert_computes(builders.field_square(7), lambda x, y: (x, (y + x * x) % 7), some(7, 7))


def test_a_builder_is_a_gate_like_any_other():
    multiply = builders.field_multiply(4)
    both = QuantumCircuit(*multiply.qregs).compose(multiply).compose(multiply.inverse())
    assert_acts(measure_uncomputations(both), lambda *values: values, some(4, 4, 1))


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: builders.field_multiply(12), "nor a power of two"),
        (lambda: builders.field_invert(16, modulus=21), "21 is reducible"),
        (lambda: builders.field_add(7, modulus=11), "7 is prime"),
        (lambda: builders.field_double(8), "not reversible for p = 8"),
        (lambda: builders.field_square(7, in_place=True), "not F_7"),
        (lambda: builders.field_multiply_constant(8, 8), "outside 1 … 7"),
    ],
)
def test_errors_name_their_cause(build, cause):
    with pytest.raises(DQIError, match=cause):
        build()
