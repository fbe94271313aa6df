import json
import math
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import binom

from qiskit_dqi import theory
from qiskit_dqi.formats import load_problem
from qiskit_dqi.problems import OPI, MaxLinSat
from qiskit_dqi.support.errors import DQIError
from qiskit_dqi.theory import expectation

INSTANCES = Path(__file__).parents[2] / "examples" / "instances"
EXPECTED = json.loads((INSTANCES / "expected.json").read_text())


@st.composite
def uneven_problems(draw):
    p, n = draw(st.sampled_from([(3, 2), (5, 3), (5, 4), (7, 3), (7, 5), (11, 3)]))
    size = st.integers(0, p)
    return OPI(p, n, [draw(st.permutations(range(p)))[: draw(size)] for _ in range(p - 1)])


def binomial_value(problem, ell, rate):
    weights = theory.binomial_weights(len(problem.active), ell, rate)
    return theory.expected_satisfied(problem, weights)


@pytest.mark.parametrize("name", EXPECTED)
def test_published_figures(name):
    problem, expected = load_problem(INSTANCES / f"{name}.json"), EXPECTED[name]
    ell = theory.choose_ell(problem)
    rate = theory.best_mask_rate(problem, ell)
    weights = theory.binomial_weights(problem.m, ell, rate)
    by_count = np.bincount(
        theory.satisfied_table(problem).ravel(),
        theory.reference_distribution(problem, weights).ravel(),
    )
    optimal = theory.expected_satisfied(problem, theory.optimal_weights(problem, ell))
    assert ell == expected["ell"]
    assert theory.theorem_applies(problem, ell)
    assert round(rate, 6) == expected["mask_rate"]
    assert theory.accept_probability(problem.m, ell, rate) == pytest.approx(
        expected["accept_probability"], abs=1e-6
    )
    assert round(theory.expected_satisfied(problem, weights), 8) == expected["expected_satisfied"]
    assert round(optimal, 8) == expected["expected_with_optimal_weights"]
    assert by_count == pytest.approx(expected["probability_by_satisfied"], abs=1e-6)
    assert theory.brute_force_optimum(problem)[0] == expected["optimum"]


@given(uneven_problems(), st.integers(0, 9999))
def test_theorem_is_the_mean_of_the_reference(problem, seed):
    ell = min((problem.n - 1) // 2, len(problem.active))
    weights = np.random.default_rng(seed).normal(size=(ell + 1, 2)) @ [1, 1j]
    weights /= np.linalg.norm(weights)
    probabilities = theory.reference_distribution(problem, weights)
    mean = (probabilities * theory.satisfied_table(problem)).sum()
    assert probabilities.sum() == pytest.approx(1, abs=1e-12)
    assert theory.expected_satisfied(problem, weights) == pytest.approx(mean, abs=1e-10)


@given(uneven_problems(), st.integers(0, 10))
def test_best_rate_and_optimal_weights_are_best(problem, ell):
    ell = min(ell, len(problem.active))
    rate = theory.best_mask_rate(problem, ell)
    weights = theory.optimal_weights(problem, ell)
    best = binomial_value(problem, ell, rate)
    assert 0 <= rate < 1
    assert weights.min() >= 0
    assert max(binomial_value(problem, ell, r) for r in np.linspace(0, 0.999, 60)) <= best + 1e-12
    assert best <= theory.expected_satisfied(problem, weights) + 1e-12


def test_theorem_fails_one_step_past_its_range():
    problem = load_problem(INSTANCES / "maxcut-petersen.json")
    weights = theory.optimal_weights(problem, theory.choose_ell(problem, 2))
    mean = (theory.reference_distribution(problem, weights) * theory.satisfied_table(problem)).sum()
    assert not theory.theorem_applies(problem, 2)
    assert (round(mean, 4), round(theory.expected_satisfied(problem, weights), 4)) == (
        10.2206,
        10.7787,
    )


def test_zero_row():
    problem = MaxLinSat(3, [[0, 0], [1, 2], [0, 0]], [[0], [1], [0, 1]])
    assert theory.choose_ell(problem) == 0
    assert not theory.theorem_applies(problem, 0)
    assert theory.expected_satisfied(problem, [1]) == pytest.approx(2 + 1 / 3)


def test_choose_ell():
    assert [theory.choose_ell(OPI.template(p)) for p in (19, 23, 521)] == [0, 1, 26]
    assert theory.choose_ell(OPI.random(7, 6, set_size=5)) == 1
    assert theory.choose_ell(OPI.random(7, 4), 2) == 2
    with pytest.raises(DQIError, match=r"ell = 2 .*d = 4.*largest allowed is 1"):
        theory.choose_ell(OPI.random(7, 3), 2)
    one_active = OPI(7, 5, [[1]] + [[]] * 5)
    assert theory.choose_ell(one_active) == 1
    with pytest.raises(DQIError, match=r"ell = 2 .*largest allowed is 1"):
        theory.choose_ell(one_active, 2)


@pytest.mark.parametrize(
    ("m", "ell", "rate"),
    [(6, 2, 0.3), (6, 6, 0.9), (5, 2, 0.0), (0, 0, 0.5), (10**6, 50000, 0.0499)],
)
def test_mask_agrees_with_scipy(m, ell, rate):
    accept = binom.cdf(ell, m, rate)
    expected = binom.pmf(np.arange(ell + 1), m, rate) / accept
    assert theory.accept_probability(m, ell, rate) == pytest.approx(accept, rel=1e-10)
    np.testing.assert_allclose(theory.binomial_weights(m, ell, rate) ** 2, expected, 1e-9, 1e-30)


def test_weights_survive_a_vanishing_accept_probability():
    assert theory.accept_probability(10**5, 10, 0.5) == 0
    assert theory.binomial_weights(10**5, 10, 0.5)[-1] == pytest.approx(1, abs=1e-3)


def test_paper_rate():
    assert theory.paper_mask_rate(460, 23) == pytest.approx(0.05 - 460**-0.49)
    with pytest.raises(DQIError, match="must be positive"):
        theory.paper_mask_rate(456, 22)
    problem = OPI.template(521)
    assert round(binomial_value(problem, 26, theory.paper_mask_rate(520, 26)) / 520, 3) == 0.557


def test_large_primes_approach_the_semicircle():
    limit = theory.semicircle_fraction(1 / 20, 1 / 2)
    assert limit == pytest.approx(1 / 2 + math.sqrt(19) / 20)
    assert round(limit, 4) == 0.7179
    assert theory.semicircle_fraction(0.4, 0.7) == 1
    fractions = []
    for problem in map(OPI.template, (10007, 1000003)):
        ell = theory.choose_ell(problem)
        best = binomial_value(problem, ell, theory.best_mask_rate(problem, ell))
        optimal = theory.expected_satisfied(problem, theory.optimal_weights(problem, ell))
        fractions += [best / problem.m, optimal / problem.m]
    assert round(fractions[0], 4) == 0.7109
    assert fractions == sorted(fractions)
    assert limit - 1e-3 < fractions[2] < fractions[3] < limit


def test_both_eigensolvers_agree(monkeypatch):
    problem = OPI.template(521)
    dense = theory.optimal_weights(problem, 26)
    monkeypatch.setattr(expectation, "_DENSE_LIMIT", 0)
    np.testing.assert_allclose(theory.optimal_weights(problem, 26), dense, atol=1e-12)


@pytest.mark.parametrize("rate", [-0.1, 1, math.nan, "0.1", True])
def test_bad_rates(rate):
    with pytest.raises(DQIError, match="mask rate"):
        theory.binomial_weights(6, 1, rate)


@pytest.mark.parametrize("weights", [[], [1, 1], [[1]], ["1"], [math.nan], [1, 0, 0, 0, 0, 0]])
def test_bad_weights(weights):
    with pytest.raises(DQIError, match="weights"):
        theory.expected_satisfied(OPI.template(5), weights)
