"""The gates of GF(2^b) against galois, on lanes that erase fresh registers by measurement."""

import math
from dataclasses import replace
from functools import cache

import galois
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from qiskit_dqi import DQIError
from qiskit_dqi.arithmetic.binary.linear import AddLinear, ApplyLinear
from qiskit_dqi.blocks import Builder, frozen
from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.fields import gates_for
from qiskit_dqi.fields.elements import GatesBlock
from qiskit_dqi.support.field import field_of
from qiskit_dqi.verification.kernel import LANES
from qiskit_dqi.verification.lanes import Lanes

# By b: the modulus is the last irreducible polynomial, which from b = 3 is not the default.
MODULI = dict(
    enumerate(
        [7, 13, 31, 61, 117, 253, 505, 1019, 2047, 4091, 8191, 16381, 32743, 65533, 131053], 2
    )
)
PRODUCTS = dict(enumerate([3, 6, 9, 13, 15, 22, 24, 30, 33, 39, 42, 48, 51, 54, 60], 2))
INVERSES = dict(enumerate([0, 3, 9, 26, 21, 66, 36, 57, 65, 156, 66, 192, 132, 143, 108], 2))


def gates_of(b):
    return gates_for(field_of(2**b, MODULI[b]))


@cache
def reference(field):
    """galois's class. Given a primitive element, it skips seconds of searching."""
    return galois.GF(
        field.order,
        irreducible_poly=field.modulus,
        primitive_element=field.generator,
        verify=False,
        compile="python-calculate",
    )


def assert_maps(block, b, function, *, fresh=False, cases=16):
    """``function`` gives the registers after the block from those before; its inverse undoes it."""
    c, generator = Builder(), np.random.default_rng(b)
    registers = [c.work(*shape) for shape in block.registers().values()]
    before = [generator.integers(2**b, size=(*x.shape[:-1], cases)) for x in registers]
    before[0][..., 0] = 0
    before[-1] *= not fresh
    after = function(*before)
    for inverse, start, end in [(False, before, after), (True, after, before)]:
        c.operations.clear()
        c.call(block, *registers, inverse=inverse)
        lanes = Lanes(block.width + cost(block).qubits, seed=1)
        for values, operations in [(start, c.operations), (end, [])]:
            for wires, value in zip(registers, values, strict=True):
                value = np.array(value, dtype=np.int64).reshape(-1, cases)
                lanes.add(wires.reshape(-1, b), np.tile(value, math.ceil(LANES / cases))[:, :LANES])
            lanes.run(operations)
        assert not lanes.any_set().any()
        assert not lanes.broken_ands.any()
        assert (lanes.phases == 1).all()


def in_field(gates, function):
    return lambda *values: function(*map(reference(gates.field), values))


def reciprocal(x):
    return x ** (2 * type(x).order - 3)


@frozen
class AddInverse(GatesBlock):
    def registers(self):
        return {"value": (self.b,), "target": (self.b,)}

    def build(self, c, value, target):
        with c.compute() as inverted:
            inverse = self.gates.invert(c, value)
        c.cx(inverse, target)
        c.cx(value, target)
        inverted.undo()


@pytest.mark.parametrize("b", MODULI)
def test_products_and_inverses_are_right_and_cheap(b):
    gates = gates_of(b)
    product = in_field(gates, lambda x, y, t: (x, y, t + x * y))
    assert_maps(gates.add_product(), b, product)
    assert_maps(gates.product(), b, product, fresh=True)
    assert_maps(gates.inverse(), b, in_field(gates, lambda x, t: (x, reciprocal(x))), fresh=True)
    assert_maps(AddInverse(gates), b, in_field(gates, lambda x, t: (x, t + x + reciprocal(x))))
    for each in (gates, gates_for(field_of(2**b))):
        assert (cost(each.add_product()).toffoli, cost(each.add_product()).qubits) == (
            PRODUCTS[b],
            0,
        )
        assert cost(each.product()).inverse().toffoli == 0
        assert cost(each.inverse()).toffoli == cost(AddInverse(each)).toffoli == INVERSES[b]
        assert cost(each.add_quotient()).toffoli == INVERSES[b] + PRODUCTS[b]


@given(st.integers(2, 12), st.integers(0, 2**12))
def test_any_modulus_gives_the_same_counts_and_a_right_quotient(b, start):
    for offset in range(2**b):
        try:
            gates = gates_for(field_of(2**b, 2**b + (start + offset) % 2**b))
            break
        except DQIError:
            continue
    field = gates.field
    assert cost(gates.add_quotient()).toffoli == INVERSES[b] + PRODUCTS[b]
    assert_maps(
        gates.add_quotient(),
        b,
        lambda x, y, t: (x, y, t ^ field.multiply(x, field.inverse(y))),
        cases=LANES,
    )


@pytest.mark.parametrize("b", [2, 5, 12])
def test_linear_maps_are_short_lists_of_cnots(b):
    gates, factors = gates_of(b), np.array([0, 1, 2**b - 1, 2**b - 2, 1])
    column, factor = reference(gates.field)(factors)[:, None], reference(gates.field)(2**b - 1)
    for block, function in [
        (gates.add(), lambda x, t: (x, t + x)),
        (gates.add_multiple(2**b - 1), lambda x, t: (x, t + factor * x)),
        (gates.scale(2**b - 1), lambda x: (factor * x,)),
        (gates.square(), lambda x: (x * x,)),
        (gates.add_square(), lambda x, t: (x, t + x * x)),
        (gates.add_constant(2**b - 1), lambda x: (x + factor,)),
        (gates.add_multiples(factors), lambda x, t: (x, t + column * x)),
        (gates.add_linear_form(factors), lambda x, t: (x, t + (column * x).sum(axis=0))),
    ]:
        assert_maps(block, b, in_field(gates, function))
        assert cost(block).toffoli == cost(block).qubits == 0
    assert cost(gates.add()).gates == b


def test_constants_take_fewer_cnots_than_their_matrices_have_ones():
    gates, factors = gates_of(12), range(1, 4096, 64)
    assert np.mean([cost(gates.scale(factor)).gates for factor in factors]) < 50
    assert np.mean([cost(gates.add_multiple(factor)).gates for factor in factors]) < 60


@given(st.integers(1, 14), st.integers(0, 2**32))
def test_any_linear_map(b, seed):
    generator, images = np.random.default_rng(seed), 1 << np.arange(b)
    for i, j in generator.integers(b, size=(b * b, 2)):
        images[i] ^= images[j] * (i != j)
    singular = generator.integers(2**b, size=b)

    def image(rows, x):
        return np.bitwise_xor.reduce((x[:, None] >> np.arange(b) & 1) * rows, axis=1)

    assert_maps(ApplyLinear.of(images), b, lambda x: (image(images, x),))
    assert_maps(AddLinear.of(singular, b), b, lambda x, t: (x, t ^ image(singular, x)))


@pytest.mark.parametrize("b", [3, 12])
def test_dot_products_and_scaled_vectors(b):
    gates = gates_of(b)
    dot = in_field(gates, lambda x, y, t: (x, y, t + (x * y).sum(axis=0)))
    scaled = in_field(gates, lambda x, y, t: (x, y, t + x * y))
    assert_maps(gates.add_dot(3), b, dot)
    assert_maps(gates.dot(3), b, dot, fresh=True)
    assert_maps(gates.subtract_scaled(3), b, scaled)
    assert cost(gates.dot(3)).toffoli == cost(gates.subtract_scaled(3)).toffoli == 3 * PRODUCTS[b]
    assert cost(gates.dot(3)).gates < 3 * cost(gates.product()).gates


@pytest.mark.parametrize("interpolates", [True, False])
@pytest.mark.parametrize(
    ("b", "a", "c"), [(2, 3, 3), (2, 4, 7), (2, 6, 3), (3, 1, 4), (3, 2, 2), (4, 9, 9), (12, 5, 8)]
)
def test_polynomial_and_toeplitz_products(b, a, c, interpolates):
    gates = replace(gates_of(b), interpolates=interpolates)

    def product(left, right, target):
        for i in range(a):
            target[i : i + c] += left[i] * right
        return left, right, target

    def toeplitz(matrix, vector, target):
        for j in range(c):
            target += matrix[c - 1 - j :][:a] * vector[j]
        return matrix, vector, target

    blocks = gates.add_polynomial_product(a, c), gates.toeplitz(a, c)
    for block, function in zip(blocks, (product, toeplitz), strict=True):
        assert_maps(block, b, in_field(gates, function), cases=4)
    if interpolates and a + c - 2 <= 2**b:
        assert {cost(block).toffoli for block in blocks} == {(a + c - 1) * PRODUCTS[b]}


@pytest.mark.parametrize("b", [2, 3, 4, 5, 6, 7])
def test_the_transform_evaluates_at_each_power_of_the_generator(b):
    gates, indices = gates_of(b), np.arange(2**b - 1)
    field = gates.field
    matrix = field.power(field.generator, np.outer(indices, indices))
    assert_maps(gates.transform(), b, lambda x: (field.matmul(x.T, matrix).T,))
    assert cost(gates.transform()).toffoli == 0


def test_the_methods_of_prime_fields_are_refused():
    with pytest.raises(DQIError, match=r"'rader' is for prime fields; GF\(8\)"):
        gates_of(3).transform("rader")
