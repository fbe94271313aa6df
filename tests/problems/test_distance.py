from itertools import combinations, product
from unittest import mock

import galois
import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qiskit_dqi.problems import OPI, DualDistance, MaxLinSat, distance


def measured(p, matrix):
    return MaxLinSat(p, matrix, [[1]] * len(matrix)).dual_distance


def by_enumeration(p, matrix):
    words = np.array(list(product(range(p), repeat=len(matrix))))[1:]
    kernel = words[~(words @ matrix % p).any(axis=1)]
    return np.count_nonzero(kernel, axis=1).min(initial=len(matrix) + 1)


def golay():
    """The transposed check matrix of the binary Golay code, whose distance is 7."""
    check = [1, 0, 1, 0, 0, 1, 0, 0, 1, 1, 1, 1, 1] + [0] * 10
    return np.array([np.roll(check, shift) for shift in range(11)]).T


@pytest.mark.parametrize(
    "budgets",
    [{"_CODEWORD_BUDGET": 10**7}, {"_CODEWORD_BUDGET": 1}, {"_ELIMINATION_BUDGET": 0}],
    ids=["codewords", "meet in the middle", "no elimination"],
)
@settings(max_examples=60)
@given(st.sampled_from([(2, 12), (3, 8), (5, 6), (7, 5)]), st.integers(-1, 4), st.integers(0, 9999))
def test_every_method_agrees_with_enumeration(budgets, size, excess, seed):
    p, m = size
    matrix = np.random.default_rng(seed).integers(p, size=(m, m - excess))
    with mock.patch.multiple(distance, **budgets):
        found = measured(p, matrix)
    assert (found.value, found.exact) == (by_enumeration(p, matrix), True)


@pytest.mark.parametrize(
    ("p", "matrix", "value", "reason"),
    [
        (3, [[1, 0], [0, 1], [0, 0]], 1, "row 3 is zero"),
        (5, [[1, 0], [1, 2], [3, 1]], 2, "rows 2 and 3 are proportional"),
        (2, [[1, 1], [0, 1], [1, 1]], 2, "rows 1 and 3 are equal"),
        (3, [[1, 0], [1, 1]], 3, "the rows are independent, so d counts as 3"),
        (2, [[1, 0], [0, 1], [1, 1]], 3, "the shortest cycle of the graph has 3 edges"),
    ],
)
def test_reasons(p, matrix, value, reason):
    assert measured(p, matrix) == DualDistance(value, True, reason)


@pytest.mark.parametrize("n", [1, 2, 4, 5, 11, 12])
def test_opi_distance_is_that_of_its_matrix(n):
    problem = OPI.template(13, n)
    assert measured(13, problem.matrix).value == problem.dual_distance.value


def test_smallest_dependent_set_by_galois():
    field = galois.GF(31, compile="python-calculate")
    matrix = np.random.default_rng(3).integers(31, size=(9, 4))
    found = measured(31, matrix)

    def dependent(size):
        subsets = combinations(range(9), size)
        return any(np.linalg.matrix_rank(field(matrix[list(rows)])) < size for rows in subsets)

    assert found.exact
    assert dependent(found.value)
    assert not dependent(found.value - 1)


@given(st.integers(6, 30), st.integers(-2, 5), st.integers(0, 9999))
def test_girth_agrees_with_networkx(nodes, excess, seed):
    graph = nx.gnm_random_graph(nodes, nodes + excess, seed=seed)
    found = MaxLinSat.maxcut(graph).dual_distance
    assert (found.value, found.exact) == (min(nx.girth(graph), len(graph.edges) + 1), True)


@pytest.mark.parametrize("p", [2, 3])
def test_planted_dependency_among_long_rows(p):
    matrix = np.random.default_rng(1).integers(p, size=(90, 60))
    matrix[70] = matrix[[3, 20, 41, 88]].sum(axis=0) % p
    with mock.patch.object(distance, "_ELIMINATION_BUDGET", 0):
        matrix[50] = matrix[[1, 2, 60]].sum(axis=0) % p
        found = measured(p, matrix)
    assert (found.value, found.exact) == (4, True)


def test_spent_budget_gives_a_lower_bound():
    assert measured(2, golay()).value == 7
    with mock.patch.multiple(distance, _CODEWORD_BUDGET=1, _BINARY_SYNDROME_BUDGET=300):
        found = measured(2, golay())
    assert (found.value, found.exact) == (5, False)


def test_hash_collision_is_not_taken_for_a_codeword():
    keys = distance._keys
    weak = {"_CODEWORD_BUDGET": 1, "_keys": lambda *arguments: keys(*arguments) % 4}
    with mock.patch.multiple(distance, **weak):
        found = measured(2, golay())
    assert (found.value, found.exact) == (3, False)
