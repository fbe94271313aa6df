import pickle

import galois
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from qiskit_dqi.problems import OPI, MaxLinSat, Problem
from qiskit_dqi.support.errors import DQIError, TooLargeError

SETS = [[2, 1], [], [0, 1, 2, 3, 4], {4}]


def test_attributes():
    problem = OPI(5, 3, SETS)
    assert (problem.p, problem.m, problem.n) == (5, 4, 3)
    assert problem.sets == ((1, 2), (), (0, 1, 2, 3, 4), (4,))
    assert problem.set_sizes.tolist() == [2, 0, 5, 1]
    assert problem.active.tolist() == [0, 3]
    assert problem.matrix.tolist() == [[1, 1, 1], [1, 2, 4], [1, 3, 4], [1, 4, 1]]
    assert problem.describe() == "OPI, p = 5, n = 3, 4 constraints"
    assert problem.dual_distance.reason == "n = 3 gives d = 4"


def test_base_is_abstract():
    with pytest.raises(TypeError, match="abstract"):
        Problem(2, 1, ((1,),))


@pytest.mark.parametrize("problem", [OPI(5, 3, SETS), MaxLinSat(3, [[1, 2]], [[0]])], ids=repr)
def test_immutable_also_after_pickling(problem):
    copy = pickle.loads(pickle.dumps(problem))
    assert copy == problem
    assert hash(copy) == hash(problem)
    for subject in (problem, copy):
        with pytest.raises(AttributeError):
            subject.p = 7
        with pytest.raises(AttributeError):
            del subject.sets
        for array in (subject.matrix, subject.set_sizes, subject.active):
            with pytest.raises(ValueError, match="read-only"):
                array[0] = 0


def test_equality_sees_every_field():
    problem = OPI(5, 3, SETS)
    assert problem != OPI(5, 2, SETS)
    assert problem != OPI(5, 3, [[1, 3], *SETS[1:]])
    assert problem != MaxLinSat(5, problem.matrix, SETS)
    assert MaxLinSat(3, [[1]], [[0]]) != MaxLinSat(3, [[2]], [[0]])


def test_sets_from_a_generator_are_not_confused():
    assert OPI(5, 1, ([z] for z in range(4))).sets == ((0,), (1,), (2,), (3,))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((6, 1, [[]] * 5), "p = 6 is not prime"),
        ((5, 0, SETS), "n = 0 is outside 1 … 4"),
        ((5, 5, SETS), "n = 5 is outside 1 … 4"),
        ((5, 2, SETS[:3]), "needs 4 sets.*not 3"),
        ((5, 2, None), "sets must be a list"),
        ((3, 2, [[0], [3]]), "z = 2 holds 3, which is outside F_3"),
        ((3, 2, [[-1], [0]]), "z = 1 holds -1"),
        ((3, 2, [[0], [1, 1]]), "holds 1 twice"),
        ((3, 2, [[0], [True]]), "True, which is not a whole number"),
        ((3, 2, [[0], [1.5]]), "1.5, which is not a whole number"),
        ((3, 2, [0, 1]), "z = 1 must be a list"),
        ((3, 2, ["", "1"]), "z = 1 must be a list"),
    ],
)
def test_bad_instances(arguments, message):
    with pytest.raises(DQIError, match=message):
        OPI(*arguments)


def test_random():
    problem = OPI.random(p=23, seed=1)
    assert (problem.n, set(problem.set_sizes)) == (3, {11})
    assert len(set(problem.sets)) == 22
    assert problem == OPI.random(23, seed=1) != OPI.random(23, seed=2)
    assert set(OPI.random(7, 3, set_size=5).set_sizes) == {5}
    with pytest.raises(TooLargeError, match=r"OPI\.template"):
        OPI.random(5801)
    with pytest.raises(DQIError, match="seed"):
        OPI.random(7, seed=-1)


def test_template_keeps_one_set():
    problem = OPI.template(100003)
    stored = pickle.dumps(problem)
    copy = pickle.loads(stored)
    assert len(stored) < 10 * problem.p
    assert len(set(map(id, problem.sets))) == len(set(map(id, copy.sets))) == 1
    assert copy == problem
    assert problem.sets[0] == tuple(range(50001))
    assert (problem.n, len(problem.active)) == (10001, 100002)
    assert len(repr(problem)) < 80
    for too_large in (problem.to_dict, lambda: problem.matrix):
        with pytest.raises(TooLargeError):
            too_large()


@given(st.sampled_from([3, 7, 13]), st.data())
def test_satisfied_agrees_with_galois(p, data):
    n = data.draw(st.integers(1, p - 1))
    elements = st.integers(0, p - 1)
    sets = data.draw(st.lists(st.sets(elements), min_size=p - 1, max_size=p - 1))
    x = data.draw(st.lists(elements, min_size=n, max_size=n))
    field = galois.GF(p, compile="python-calculate")
    values = galois.Poly(x, field=field, order="asc")(field.units).tolist()
    expected = sum(value in members for value, members in zip(values, sets, strict=True))
    problem = OPI(p, n, sets)
    assert problem.satisfied(x) == expected
    assert type(problem.satisfied(x)) is int
    assert problem.satisfied([x, x]).tolist() == [expected] * 2


def test_satisfied_without_the_matrix():
    p, n = 8209, 2100
    x = [5, 3] + [0] * (n - 3) + [1]
    expected = sum((5 + 3 * z + pow(z, n - 1, p)) % p < p // 2 for z in range(1, p))
    assert OPI.template(p, n).satisfied(x) == expected


def test_satisfied_across_chunks():
    problem = OPI.random(521, 2, seed=1)
    batch = np.random.default_rng(1).integers(521, size=(2100, 2))
    assert problem.satisfied(batch)[-90:].tolist() == [problem.satisfied(x) for x in batch[-90:]]
    assert problem.satisfied(batch[:0]).shape == (0,)


@pytest.mark.parametrize("x", [[1, 2], [1, 2, 5], [-1, 0, 0], [0.5, 0, 0], 3, [[1, 2, 3], [1]]])
def test_bad_solutions(x):
    with pytest.raises(DQIError):
        OPI(5, 3, SETS).satisfied(x)


@pytest.mark.parametrize(
    ("x", "text"),
    [([3, 2, 1], "3 + 2z + z^2"), ([0, 0, 0], "0"), ([1, 0, 4], "1 + 4z^2"), ([0, 1, 0], "z")],
)
def test_format_solution(x, text):
    assert OPI(5, 3, SETS).format_solution(x) == text
