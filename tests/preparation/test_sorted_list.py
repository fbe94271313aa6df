"""The sorted list, as a whole state and by its parts."""

import math
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.blocks.program import ProgramBuilder
from qiskit_dqi.preparation.sorted_list import MarkUsed, SortedList
from qiskit_dqi.simulation.sparse_state import SparseState
from qiskit_dqi.verification.sorted_list import check_sorted_list
from tests.verification.damage import damage


def random_weights(ell, seed=0):
    weights = np.random.default_rng(seed).normal(size=ell + 1)
    return tuple(weights / np.linalg.norm(weights) * np.sign(weights[0]))


def program_of(block):
    c = ProgramBuilder()
    positions = c.register("positions", *block.registers()["positions"])
    with c.stage("list"), c.borrow(len(positions)) as active:
        c.call(block, active, positions)
        c.call(MarkUsed(block.bits), active, positions)
    return c.finish({}), positions


def check(block, program, positions):
    qubits = program.counts().qubits
    return check_sorted_list(program.operations, qubits, None, positions, block.size, block.weights)


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.integers(1, 15), st.integers(1, 4))
def test_every_list_has_its_amplitude(size, ell):
    ell = min(ell, size)
    block = SortedList(size, random_weights(ell, size))
    program, positions = program_of(block)
    state = SparseState(program.counts().qubits)
    state.apply(program.operations)
    expected = {
        sum(z << j * block.bits for j, z in enumerate(entries)): weight
        / math.sqrt(math.comb(size, k))
        for k, weight in enumerate(block.weights)
        for entries in combinations(range(1, size + 1), k)
    }
    found = dict(zip(state.read(range(positions.size)).tolist(), state.amplitudes, strict=True))
    assert state.weight_outside(range(positions.size)) < 1e-20
    np.testing.assert_allclose([found[key] for key in expected], [*expected.values()], atol=1e-10)
    assert not check(block, program, positions).faults


def test_a_list_at_full_size_passes_within_its_budget():
    block = SortedList(4095, random_weights(35))
    result = check(block, *program_of(block))
    assert result.cases and not result.faults
    assert cost(block).toffoli < 21_000 and cost(block).rotations <= 8 * 35


@pytest.mark.parametrize("gate", ["ry", "p", "h", "cx", "x", "and", "and_dg", "cswap"])
@pytest.mark.parametrize("where", [0.1, 0.5, 1.0])
def test_a_removed_gate_is_caught(gate, where):
    block = SortedList(31, random_weights(4))
    program, positions = program_of(block)
    assert check(block, damage(program, "list", gate, where), positions).faults
