"""Sparse storage, and the other forms in which users hold their numbers."""

import pickle

import galois
import networkx as nx
import numpy as np
import pytest
import rustworkx as rx
from scipy import sparse

from qiskit_dqi import OPI, DQIError, MaxLinSat, TooLargeError, theory
from qiskit_dqi.support.errors import whole_number

MATRIX = [[1, 0, 2], [0, 0, 0], [0, 1, 1]]
SETS = [[0], [1], [1, 2]]


@pytest.mark.parametrize(
    "form",
    [
        sparse.csr_array,
        sparse.csc_matrix,
        sparse.coo_array,
        sparse.lil_matrix,
        sparse.dok_array,
        lambda matrix: sparse.csr_array(matrix.astype(float)),
        lambda matrix: matrix.astype(np.float32),
        lambda matrix: matrix.astype(float).tolist(),
        lambda matrix: matrix.astype(object),
        lambda matrix: sparse.csr_matrix(matrix).todense(),
    ],
)
def test_forms_of_a_matrix(form):
    problem = MaxLinSat(3, form(np.array(MATRIX)), SETS)
    assert problem == MaxLinSat(3, MATRIX, SETS)
    assert problem.matrix.tolist() == problem.sparse_matrix.toarray().tolist() == MATRIX


def test_stored_zeros_and_repeats_mean_what_they_do_in_scipy():
    given = sparse.coo_array(([1, 1, 0, 1], ([0, 0, 0, 0], [2, 2, 1, 0])), shape=(1, 3))
    problem = MaxLinSat(3, given, [[0]])
    assert problem == MaxLinSat(3, [[1, 0, 2]], [[0]])
    assert (problem.sparse_matrix.nnz, given.nnz) == (2, 4)
    problem.sparse_matrix.data[:] = 0
    assert problem.sparse_matrix.sum() == 3


def test_whole_floats():
    assert MaxLinSat.xorsat(np.eye(2), np.ones(2)) == MaxLinSat.xorsat([[1, 0], [0, 1]], [1, 1])
    problem = OPI(3.0, np.float64(2), np.array([[0.0], [2.0]]))
    assert problem.to_dict() == OPI(3, 2, [[0], [2]]).to_dict()
    assert {type(problem.p), type(problem.n), type(problem.sets[1][0])} == {int}
    assert problem.satisfied(np.array([1.0, 2.0])) == 2
    assert OPI.random(7.0, 3.0, seed=1.0) == OPI.random(7, 3, seed=1)
    assert MaxLinSat.maxcut(np.array([[0.0, 1], [1, 2]])).labels == (0, 1, 2)
    for value in (2.5, np.nan, np.inf, 1e300, True, np.True_, "2", 2j):
        with pytest.raises(DQIError, match="must be a whole number"):
            whole_number("n", value, 0)


def test_galois_arrays_bring_their_field():
    field = galois.GF(8, irreducible_poly=13, compile="python-calculate")
    expected = OPI.random(8, 3, seed=1, modulus=13)
    sets = field(np.array(expected.sets))
    assert OPI(8, 3, sets) == OPI(8, 3, list(sets)) == OPI(field, 3, expected.sets) == expected
    assert OPI.random(8, 3, seed=1, modulus=field.irreducible_poly) == expected
    assert expected.satisfied(field([1, 2, 3])) == expected.satisfied([1, 2, 3])
    with pytest.raises(DQIError, match="modulus 13, but the problem has 11"):
        OPI(8, 3, sets, modulus=11)
    with pytest.raises(DQIError, match="modulus 13, but the problem has 11"):
        OPI.random(8, 3).satisfied(field([1, 2, 3]))
    with pytest.raises(DQIError, match=r"over GF\(8\), but the problem is over F_11"):
        MaxLinSat(11, sets, [[0]] * 7)


def test_a_long_ring_stays_sparse():
    problem = MaxLinSat.maxcut(nx.cycle_graph(4097))
    assert problem.dual_distance.value == 4097
    assert theory.random_guess_mean(problem) == 4097 / 2
    assert problem.satisfied(theory.truncation_heuristic(problem, seed=1)[0]) == 4096
    assert pickle.loads(pickle.dumps(problem)) == problem
    with pytest.raises(TooLargeError, match="dense matrix"):
        problem.matrix  # noqa: B018


@pytest.mark.parametrize("n", [65, 128, 200])
def test_packed_elimination_solves_whatever_is_solvable(n):
    generator = np.random.default_rng(n)
    matrix = (generator.random((n + 20, n)) < 4 / n).astype(int)
    problem = MaxLinSat.xorsat(matrix, matrix @ generator.integers(2, size=n) % 2)
    solutions = theory.truncation_heuristic(problem, trials=5, seed=1)
    assert problem.satisfied(solutions).tolist() == [n + 20] * 5


def test_labels_and_the_cut():
    graph = nx.Graph([("a", "b"), ("b", (0, 1), {"weight": -1}), ((0, 1), "a", {"weight": 1.0})])
    problem = pickle.loads(pickle.dumps(MaxLinSat.maxcut(graph)))
    assert problem.labels == ("a", "b", (0, 1))
    assert problem.format_solution([1, 0, 1]) == "{b} | {a, (0, 1)}"
    for x in np.ndindex(2, 2, 2):
        side = [node for node, bit in zip(problem.labels, x, strict=True) if bit]
        assert problem.cut(problem.satisfied(x)) == nx.cut_size(graph, side, weight="weight")
    plain = MaxLinSat(2, problem.matrix, problem.sets)
    assert (plain.labels, plain.cut(2)) == (None, None)


@pytest.mark.parametrize(("data", "labels"), [("abc", ("b", "c")), ([None] * 3, (1, 2))])
def test_labels_from_rustworkx(data, labels):
    graph = rx.PyGraph()
    graph.add_nodes_from(list(data))
    graph.add_edge(1, 2, None)
    graph.remove_node(0)
    assert MaxLinSat.maxcut(graph).labels == labels
