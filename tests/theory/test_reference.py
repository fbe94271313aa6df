import math
from functools import reduce
from itertools import combinations, product

import numpy as np
import pytest

from qiskit_dqi import theory
from qiskit_dqi.problems import OPI, MaxLinSat
from qiskit_dqi.support.errors import DQIError, TooLargeError
from qiskit_dqi.theory import reference


def centred(p, members):
    g = np.isin(range(p), members) - len(members) / p
    return g / np.linalg.norm(g)


@pytest.mark.parametrize(("p", "members"), [(2, [1]), (7, [0, 1, 3]), (7, [1, 2, 3, 5, 6])])
def test_error_amplitudes(p, members):
    fourier = np.exp(2j * np.pi * np.outer(range(p), range(p)) / p) / math.sqrt(p)
    expected = fourier @ centred(p, members)
    np.testing.assert_allclose(theory.error_amplitudes(p, members), expected, atol=1e-14)


@pytest.mark.parametrize("members", [[], [0, 1, 2], [3]])
def test_sets_without_an_error_state(members):
    with pytest.raises(DQIError):
        theory.error_amplitudes(3, members)


@pytest.mark.parametrize(
    ("problem", "weights"),
    [
        (OPI(7, 4, [[1], [], [0, 2, 3, 5], range(7), [2, 6], [0, 1, 4]]), [0.48, 0.6, 0.64]),
        (MaxLinSat.maxcut([(0, 1), (1, 2), (2, 0), (2, 3)]), [0.6, 0.8j]),
    ],
)
def test_amplitudes_are_the_transformed_syndrome_state(problem, weights, monkeypatch):
    monkeypatch.setattr(reference, "_CHUNK", 100)
    p, active = problem.p, problem.active.tolist()
    errors = {i: theory.error_amplitudes(p, problem.sets[i]) for i in active}
    state = np.zeros((p,) * problem.n, dtype=complex)
    for k, weight in enumerate(weights):
        for places, values in product(combinations(active, k), product(range(1, p), repeat=k)):
            syndrome = np.array(values, dtype=int) @ problem.matrix[list(places)] % p
            beta = math.prod(errors[i][y] for i, y in zip(places, values, strict=True))
            state[tuple(syndrome)] += weight * beta / math.sqrt(math.comb(len(active), k))
    expected = np.fft.fftn(state, norm="ortho")
    np.testing.assert_allclose(theory.reference_amplitudes(problem, weights), expected, atol=1e-13)


def test_refusals():
    with pytest.raises(DQIError, match="cannot be decoded"):
        theory.reference_distribution(OPI.template(7, 3), [0, 0, 1])
    with pytest.raises(TooLargeError, match=r"101\^11"):
        theory.reference_distribution(OPI.template(101), [1])
    with pytest.raises(TooLargeError):
        theory.satisfied_table(OPI.template(19, 6))


def test_approximate_grover_error():
    p, m, rate, members = 7, 3, 0.3, [0, 2, 3]
    uniform = np.full(p, p**-0.5)

    def state(marked):
        one = np.concatenate([math.sqrt(1 - rate) * uniform, math.sqrt(rate) * marked])
        return reduce(np.kron, [one] * m)

    one_call = np.where(np.isin(range(p), members), uniform, -uniform)
    distance = np.linalg.norm(state(centred(p, members)) - state(one_call))
    assert theory.approximate_grover_error(p, m, rate) == pytest.approx(distance)
    large = theory.approximate_grover_error(1000003, 1000002, 1 / 20)
    assert large == pytest.approx((20 * 1000003) ** -0.5, rel=1e-6)
    with pytest.raises(DQIError, match="odd p"):
        theory.approximate_grover_error(2, 3, 0.1)
