"""The whole circuit over GF(2^b) against the reference that has no circuit in it."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from qiskit_dqi import OPI, simulate, theory, verify
from qiskit_dqi.decoders.reed_solomon import METHODS
from qiskit_dqi.pipeline.planning import make_plan
from tests.pipeline.test_distribution import assert_reference

# GF(4) has one modulus. The others are not the default, and x is not primitive modulo 31.
MODULI = {4: 7, 8: 13, 16: 31}


def uneven(q, n):
    rng = np.random.default_rng([q, n])
    sets = [rng.choice(q, size, replace=False).tolist() for size in rng.integers(1, q, q - 1)]
    return OPI(q, n, sets, modulus=MODULI[q])


def bent(q, n):
    return OPI.random(q, n, sets="twisted-bent", modulus=MODULI[q], seed=1)


@pytest.mark.parametrize("weights", ["binomial", "optimal"])
@pytest.mark.parametrize("state_prep", ["grover", "direct"])
@pytest.mark.parametrize(
    ("make", "q", "n"),
    [
        (uneven, 4, 2),
        (bent, 4, 2),
        (uneven, 8, 3),
        (uneven, 8, 5),
        (bent, 16, 3),
        pytest.param(uneven, 16, 5, marks=pytest.mark.slow),
        pytest.param(bent, 16, 5, marks=pytest.mark.slow),
    ],
)
def test_both_kinds_of_sets_weights_and_preparation(make, q, n, state_prep, weights):
    assert_reference(make(q, n), ell=n // 2, state_prep=state_prep, weights=weights)


@pytest.mark.parametrize("errors", ["stored", "streamed"])
@pytest.mark.parametrize("decoder", METHODS)
def test_each_euclidean_decoder(decoder, errors):
    assert_reference(uneven(8, 5), decoder=decoder, errors=errors)


def test_the_lookup_decoder():
    assert_reference(uneven(8, 5), decoder="lookup")


@pytest.mark.parametrize(
    ("make", "q", "n"),
    [(uneven, 4, 2), (bent, 4, 2), pytest.param(uneven, 8, 3, marks=pytest.mark.slow)],
)
def test_on_aer(make, q, n):
    problem = make(q, n)
    reference = theory.reference_distribution(problem, make_plan(problem, ell=1).amplitudes)
    result = simulate(problem, ell=1, engine="aer", seed=1)
    assert np.abs(result.probabilities - reference).sum() / 2 < 1e-6


@pytest.mark.parametrize("errors", ["stored", "streamed"])
def test_verify(errors):
    result = verify(OPI.random(64, 9, sets="twisted-bent", seed=1), errors=errors, seed=1)
    assert result.passed and all(check.cases for check in result.checks), result


@given(st.sampled_from([4, 8]), st.data())
def test_any_sets(q, data):
    sets = data.draw(st.lists(st.sets(st.integers(0, q - 1)), min_size=q - 1, max_size=q - 1))
    problem = OPI(q, data.draw(st.integers(1, 3)), sets)
    assert_reference(problem, ell=min(problem.n // 2, len(problem.active)))
