import numpy as np
import pytest

from qiskit_dqi import OPI, builders, simulate, theory


@pytest.mark.parametrize(
    "problem",
    [
        OPI.random(8, 3, seed=1, modulus=13, set_size=3),
        OPI.random(4, 2, seed=1, sets="twisted-bent"),
    ],
    ids=OPI.describe,
)
def test_chained_stages_give_the_reference_distribution(problem):
    circuit = builders.chain(
        builders.dicke_mask(problem.m, [0.6, 0.8]),
        builders.error_stage(problem),
        builders.syndrome_stage(problem),
        builders.reed_solomon_decoder(problem.p, problem.n, 1, modulus=problem.field.modulus),
        builders.fourier_stage(problem, measure=True),
    )
    expected = theory.reference_distribution(problem, [0.6, 0.8])
    np.testing.assert_allclose(simulate(circuit).probabilities, expected, atol=1e-12)
    assert circuit.metadata["modulus"] == problem.field.modulus
