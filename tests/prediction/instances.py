"""Small problems with short cycles, and the score that a circuit's gates give."""

from pathlib import Path

import numpy as np
from hypothesis import strategies as st

from qiskit_dqi import MaxLinSat, dqi_circuit, load_problem, simulate, theory

INPUTS = Path(__file__).with_name("inputs")
K6 = load_problem(INPUTS / "k6.gset")
DISTANCE_THREE = load_problem(INPUTS / "distance-three.json")


def regular_code(m, seed, degree=3):
    """Max-XORSAT with m/2 variables, and ``degree`` of them in each constraint, evenly spread."""
    rng, matrix = np.random.default_rng(seed), np.zeros((m, m // 2), dtype=int)
    for row in matrix:
        row[np.argsort(matrix.sum(axis=0) + rng.random(m // 2))[:degree]] = 1
    return MaxLinSat.xorsat(matrix, rng.integers(2, size=m))


@st.composite
def flawed_problems(draw, primes=(2,)):
    """With zero and repeated rows, unused variables and constant sets, by chance."""
    p, rng = draw(st.sampled_from(primes)), np.random.default_rng(draw(st.integers(0, 2**32)))
    m, n = rng.integers(3, 10 if p == 2 else 6), rng.integers(2, 7 if p == 2 else 4)
    sizes = np.where(rng.random(m) < 0.1, rng.choice([0, p], m), rng.integers(1, p, m))
    sizes[:2] = 1
    return MaxLinSat(p, rng.integers(p, size=(m, n)), [rng.permutation(p)[:k] for k in sizes])


def simulated(problem, **options):
    """The circuit's metadata, and from its gates the mean score and the chance of acceptance."""
    circuit = dqi_circuit(problem, **options)
    run = simulate(circuit)
    assert run.work_probability < 1e-12
    mean = np.sum(run.probabilities * theory.satisfied_table(problem)) / run.probabilities.sum()
    return circuit.metadata, mean, run.accept_probability
