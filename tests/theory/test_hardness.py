import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qiskit_dqi import OPI, DQIError, MaxLinSat, theory
from qiskit_dqi.theory.hardness import format_trials
from qiskit_dqi.theory.tails import log_tail


# The semicircle rows are from Table VI of Khattar et al., arXiv:2510.10967.
@pytest.mark.parametrize(
    ("q", "n", "where", "score", "prange", "xp"),
    [
        (1024, 60, "at_semicircle", 669, "5.49e19", "1.92e15"),
        (4096, 70, "at_semicircle", 2393, "4.75e26", "1.97e23"),
        (4096, 70, "at_mean", 2360, "9.44e21", "7.99e18"),
        (4096, 90, "at_mean", 2411, "9.97e27", "3.86e23"),
    ],
)
def test_published_figures(q, n, where, score, prange, xp):
    trials = getattr(theory.family_hardness(q, n, sets="twisted-bent"), where)
    assert trials.score == score
    assert (format_trials(trials.log10_prange), format_trials(trials.log10_xp)) == (prange, xp)
    assert trials.fewest == trials.xp == pytest.approx(float(xp), rel=0.003)


@pytest.mark.parametrize(("q", "sets"), [(101, "random"), (64, "random"), (256, "twisted-bent")])
def test_an_instance_has_the_hardness_of_its_family(q, sets):
    problem = OPI.random(q, 12, seed=1, sets=sets)
    hardness = theory.opi_hardness(problem, 5)
    assert hardness == theory.family_hardness(q, 12, 5, sets=sets)
    assert (hardness.at_mean.xp is None) == (sets == "random")
    mean = theory.expected_satisfied(problem, theory.optimal_weights(problem, 5))
    assert hardness.expected_satisfied == pytest.approx(mean)


def test_the_trials_are_those_of_the_real_heuristic():
    problem = OPI.random(31, 6, seed=1)
    hardness = theory.opi_hardness(problem, expected=22)
    scores = problem.satisfied(theory.truncation_heuristic(problem, trials=20_000, seed=1))
    assert 1 / np.mean(scores >= 22) == pytest.approx(hardness.at_mean.prange, rel=0.15)
    assert scores.mean() == pytest.approx(hardness.truncation_satisfied, abs=0.1)


def test_uneven_sets_force_the_smallest():
    problem = OPI(7, 2, [[], range(7), [1, 2, 4], [3], [0, 5], [0, 1, 2, 6]])
    hardness = theory.opi_hardness(problem, expected=5)
    assert hardness.at_mean.prange == pytest.approx(7 / 3 * 7 / 4)
    assert hardness.random_satisfied == pytest.approx(theory.random_guess_mean(problem))
    assert theory.opi_hardness(problem, expected=6).at_mean.prange == math.inf
    assert theory.opi_hardness(OPI(3, 2, [[], range(3)])).at_semicircle.prange == 1


@settings(max_examples=60)
@given(
    st.lists(st.tuples(st.integers(0, 10), st.integers(0, 40)), min_size=1, max_size=4), st.data()
)
def test_tails_are_exact(groups, data):
    ways = np.array([1], dtype=object)
    for tenths, count in groups:
        for _ in range(count):
            ways = np.append(ways * (10 - tenths), 0) + np.append(0, ways * tenths)
    target = data.draw(st.integers(0, len(ways)))
    exact = Fraction(sum(ways[target:]), sum(ways))
    found = log_tail([tenths / 10 for tenths, _ in groups], [count for _, count in groups], target)
    assert found == pytest.approx(math.log(exact) if exact else -math.inf, abs=1e-9)


def test_tails_past_the_smallest_float():
    ways = sum(math.comb(4000, k) for k in range(3700, 4001))
    assert log_tail(0.5, [4000], 3700) == pytest.approx(math.log(ways) - 4000 * math.log(2))
    trials = theory.family_hardness(65536, 6000, sets="twisted-bent").at_mean
    assert trials.fewest == math.inf and 308 < trials.log10_xp < trials.log10_prange < 3000
    assert [format_trials(x) for x in (0, 2, 999.99999)] == ["1", "100", "1.00e1000"]


def shifted(p, members):
    return [[(value + z * z) % p for value in members] for z in range(1, p)]


@pytest.mark.parametrize(
    ("q", "sets", "words"),
    [
        (31, shifted(31, range(15)), "30 of the 30 sets are intervals"),
        (31, shifted(31, range(0, 140, 7)), "are arithmetic progressions"),
        (31, shifted(31, {x * x % 31 for x in range(31)}), "difference sets"),
        (521, shifted(521, [*range(250), 300, 400]), "128 sets examined are strongly correlated"),
        (
            32,
            [[v for v in range(32) if (v & z).bit_count() % 2] for z in range(1, 32)],
            "subspaces",
        ),
        (64, list(OPI.random(64, 3, seed=1, sets="twisted-bent").sets), "are bent"),
        (31, [OPI.random(31, 3, seed=1).sets[0]] * 30, "29 of the 30 sets are equal"),
        (16, {"family": "twisted-bent", "matrices": [[1, 2, 4, 8]] * 15}, "are equal"),
        (31, [{9, *members} for members in OPI.random(31, 3, seed=1).sets], "hold the value 9"),
    ],
)
def test_structure_is_named(q, sets, words):
    assert words in " ".join(theory.opi_hardness(OPI(q, 3, sets)).warnings)


@pytest.mark.parametrize("q", [3, 4, 5, 7, 8, 11, 13, 16, 32, 101])
def test_random_sets_get_no_warning(q):
    for seed in range(5):
        for sets in ("random", "twisted-bent")[: 1 + (q in (4, 16))]:
            assert not theory.opi_hardness(OPI.random(q, 2, seed=seed, sets=sets)).warnings


def test_bad_arguments():
    with pytest.raises(DQIError, match="OPI only"):
        theory.opi_hardness(MaxLinSat.maxcut([(0, 1)]))
    with pytest.raises(DQIError, match="ell = 4 is outside 0 … 3"):
        theory.family_hardness(11, 7, 4)
    with pytest.raises(DQIError, match="expected = 11"):
        theory.family_hardness(11, 7, expected=11)
    with pytest.raises(DQIError, match="even b"):
        theory.family_hardness(32, 7, sets="twisted-bent")
