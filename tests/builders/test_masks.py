import math
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from qiskit.quantum_info import Statevector

from qiskit_dqi import builders
from tests.harness import assert_acts, assert_computes, layout


@pytest.mark.parametrize(("size", "rate"), [(1, 0.5), (4, 0.2), (3, 0), (3, 1)])
def test_product_mask(size, rate):
    circuit = builders.product_mask(size, rate)
    assert layout(circuit) == [("mask", size)]
    state = {
        (x,): math.sqrt(rate ** x.bit_count() * (1 - rate) ** (size - x.bit_count()))
        for x in range(2**size)
    }
    assert_acts(circuit, lambda _: state, [(0,)])


@given(st.integers(1, 7), st.lists(st.integers(0, 3), min_size=1, max_size=8))
def test_dicke_mask(size, shares):
    shares = shares[: size + 1] if any(shares[: size + 1]) else [1]
    weights = [share / math.hypot(*shares) for share in shares]
    state = {
        (x,): weights[k] / math.sqrt(math.comb(size, k))
        for x in range(2**size)
        if (k := x.bit_count()) < len(weights)
    }
    assert_acts(builders.dicke_mask(size, weights), lambda _: state, [(0,)])


def trimmed(ell):
    return lambda mask, flag: (mask, flag ^ (mask.bit_count() <= ell))


@pytest.mark.parametrize(("size", "ell"), [(1, 0), (3, 3), (4, 1), (5, 2)])
def test_weight_trim_on_aer(size, ell):
    circuit = builders.weight_trim(size, ell)
    assert layout(circuit) == [("mask", size), ("flag", 1)]
    assert_acts(circuit, trimmed(ell), product(range(2**size), range(2)))


@pytest.mark.parametrize("size", range(1, 10))
def test_weight_trim_for_every_bound(size):
    for ell in range(size + 1):
        inputs = product(range(2**size), range(2))
        assert_computes(builders.weight_trim(size, ell), trimmed(ell), inputs)


@pytest.mark.parametrize("weights", [[0.6, -0.8], [-0.6, 0.8], [0, -1]], ids=str)
def test_weights_keep_their_signs(weights):
    circuit = builders.dicke_mask(2, weights)
    one = weights[1] / 2**0.5
    np.testing.assert_allclose(Statevector(circuit).data, [weights[0], one, one, 0], atol=1e-12)
    assert circuit.metadata["weights"] == pytest.approx(weights)
