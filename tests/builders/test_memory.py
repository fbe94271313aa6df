from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from qiskit_dqi import builders
from tests.harness import assert_acts, assert_computes, layout, lowered

FORMS = ["log-ancilla", "one-hot"]


def swapped(address, interface, memory):
    cell = memory >> address & 1
    return address, cell, memory ^ (cell ^ interface) << address


def read(address, interface, memory):
    return address, interface ^ memory >> address & 1, memory


GATES = [(builders.qram_q, swapped), (builders.qram_c, read)]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("size", [2, 3, 4])
@pytest.mark.parametrize(("builder", "action"), GATES)
def test_quantum_memory_on_aer(builder, action, size, form):
    circuit = builder(size, form=form)
    registers = [("address", (size - 1).bit_length()), ("interface", 1), ("memory", size)]
    assert layout(circuit) == registers
    assert_acts(circuit, action, product(range(size), range(2), range(2**size)))


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(("builder", "action"), GATES)
def test_quantum_memory_of_any_size(builder, action, form):
    inputs = product(range(2), repeat=2)
    assert_acts(builder(1, form=form), lambda *values: action(0, *values)[1:], inputs)
    for size in range(2, 35):
        contents = np.random.default_rng(size).integers(2**size, size=8).tolist()
        assert_computes(builder(size, form=form), action, product(range(size), range(2), contents))


@pytest.mark.parametrize("form", [*FORMS, "two-level"])
def test_classical_data_on_aer(form):
    data = np.array([1, 0, 0, 1, 1, 0, 1], dtype=bool)
    inputs = product(range(len(data)), range(2))
    assert_acts(builders.qram_c_data(data, form=form), lambda a, i: (a, i ^ data[a]), inputs)
    for bit in range(2):
        circuit = builders.qram_c_data([bit], form=form)
        assert_acts(circuit, lambda i, bit=bit: (i ^ bit,), [(0,), (1,)])


@pytest.mark.parametrize("form", [*FORMS, "two-level"])
@given(data=st.lists(st.integers(0, 1), min_size=2, max_size=80))
def test_classical_data_of_any_size(form, data):
    inputs = product(range(len(data)), range(2))
    assert_computes(builders.qram_c_data(data, form=form), lambda a, i: (a, i ^ data[a]), inputs)


@pytest.mark.parametrize("size", [1, 2, 5, 8, 37, 64])
def test_one_hot_form_has_the_papers_counts(size):
    circuit = builders.qram_q(size, form="one-hot")
    assert lowered(circuit).count_ops() == {"cswap": 3 * size - 2, "x": 2}
    assert circuit.num_ancillas == size
    reading = lowered(builders.qram_c(size, form="one-hot")).count_ops()
    assert (reading.get("cswap", 0), reading["ccx"]) == (2 * size - 2, size)


@pytest.mark.parametrize("bits", range(2, 8))
def test_walk_is_within_the_papers_counts(bits):
    size = 2**bits
    circuit = builders.qram_q(size)
    counts = lowered(circuit).count_ops()
    assert counts["cswap"] == size
    assert counts["ccx"] == 2 * size - 4 <= 4 * size - 8
    assert circuit.num_ancillas <= bits
