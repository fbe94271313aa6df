import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.blocks.flatten import flatten
from qiskit_dqi.qram.sparse import QramReadSparse
from qiskit_dqi.qram.sparse_load import QramLoadSparse


def block_of(kind, keys, values):
    return kind(keys.shape[1], values.shape[1], keys.tobytes(), values.tobytes())


def run(block, keys, start):
    """The target after the gates, at every key; both halves of each AND keep their promise."""
    wires = np.hstack([keys, start, np.zeros((len(keys), cost(block).qubits), dtype=bool)]).T
    for name, (*controls, target), _, _ in flatten(block).each():
        assert name in ("x", "cx", "and", "and_dg")
        assert len({*controls, target}) == len(controls) + 1
        assert name != "and" or not wires[target].any()
        wires[target] ^= wires[controls].all(axis=0)
        assert name != "and_dg" or not wires[target].any()
    address, result, work = np.split(wires.T, [keys.shape[1], block.width], axis=1)
    assert np.array_equal(address, keys)
    assert not work.any()
    return result


def table(seed, bits, entries, width, density):
    rng = np.random.default_rng(seed)
    addresses = rng.permutation(2**bits)[:entries]
    keys = addresses[:, None] >> np.arange(bits) & 1 == 1
    return keys, rng.random((len(keys), width)) < density


def check(keys, values):
    start = np.random.default_rng(0).random(values.shape) < 0.5
    assert np.array_equal(run(block_of(QramReadSparse, keys, values), keys, start), start ^ values)
    assert np.array_equal(run(block_of(QramLoadSparse, keys, values), keys, start & False), values)


@settings(max_examples=200)
@given(
    st.integers(0, 2**32),
    st.integers(1, 7),
    st.integers(1, 24),
    st.integers(1, 7),
    st.sampled_from([0, 0.1, 0.5, 0.9]),
)
def test_small_tables(seed, bits, entries, width, density):
    check(*table(seed, bits, entries, width, density))


@pytest.mark.parametrize(("bits", "entries", "width"), [(18, 120, 3), (10, 400, 3), (5, 20, 400)])
def test_tables_past_each_search(bits, entries, width):
    check(*table(1, bits, entries, width, 0.4))


def test_products_take_one_and_each_and_no_work_qubit():
    keys, _ = table(0, 3, 8, 1, 0)
    a, b, c = keys.T
    values = np.stack([a & b & ~c, a & b & c, a & ~b & c], axis=1)
    check(keys, values)
    counts = cost(block_of(QramLoadSparse, keys, values))
    assert (counts.toffoli, counts.qubits) == (3, 0)


def test_a_bit_that_is_nearly_a_product_starts_as_it():
    keys, _ = table(0, 6, 64, 1, 0)
    values = keys[:, ::2] & keys[:, 1::2]
    values[keys.all(axis=1)] = False
    check(keys, values)
    walked, loaded = (block_of(kind, keys, values) for kind in (QramReadSparse, QramLoadSparse))
    assert cost(loaded).toffoli <= 3 + 5 < cost(walked).toffoli
