"""What the holders refuse, what they say of failures, and what they cost."""

import numpy as np
import pytest

from qiskit_dqi import OPI, DQIError, dqi_circuit, estimate_resources, simulate, theory
from qiskit_dqi.pipeline.planning import make_plan
from qiskit_dqi.theory import degenerate
from tests.absorbed.hankel import EXACT, IN_PLACE, QUICK, is_kept

PROBLEM = OPI.random(16, 6, seed=1, sets="twisted-bent")


@pytest.mark.parametrize(
    ("problem", "options", "cause"),
    [
        (OPI.random(7, 4, seed=1), EXACT, r"GF\(2\^b\)"),
        (OPI(4, 2, [[0], [], [1]]), EXACT, "neither empty nor full"),
        (PROBLEM, EXACT | {"ell": 4}, "2ℓ"),
        (PROBLEM, EXACT | {"decoder": "fast-euclid"}, "decoder of its own"),
        (PROBLEM, EXACT | {"state_prep": "grover-approx"}, "grover-approx"),
        (PROBLEM, IN_PLACE | {"max_failure": 0}, "raise --max-failure"),
        (PROBLEM, IN_PLACE | {"max_failure": 0.01}, "above max_failure = 0.01"),
    ],
)
def test_refusals(problem, options, cause):
    with pytest.raises(DQIError, match=cause):
        make_plan(problem, **options)


def test_the_quick_decoder_is_taken_only_within_max_failure():
    metadata = dqi_circuit(PROBLEM, ell=3, **QUICK).metadata
    rate = metadata["failure_rate"]
    assert metadata["can_fail"] and metadata["accept_chances"] == [1 - rate]
    assert any(f"fails for {rate:.2%}" in note for note in metadata["notes"])
    assert make_plan(PROBLEM, ell=3, errors="absorbed", max_failure=rate).can_fail
    stricter = dqi_circuit(PROBLEM, ell=3, errors="absorbed", max_failure=0.99 * rate)
    assert "accept" not in [register.name for register in stricter.cregs]
    assert not stricter.metadata["can_fail"] and "failure_rate" not in stricter.metadata


@pytest.mark.parametrize("options", [QUICK, IN_PLACE], ids=["quick", "in-place"])
def test_the_classical_model_agrees_with_determinants(options):
    problem, generator = OPI.random(16, 11, seed=1), np.random.default_rng(1)
    errors = degenerate.draw_errors(problem, [6**-0.5] * 6, 200, generator)
    backwards = make_plan(problem, **options).holder.reads_backwards
    found = degenerate.is_degenerate(problem.field, errors, backwards=backwards)
    assert 10 < found.sum() < 50
    for points, values, is_lost in zip(errors.points.T, errors.values.T, found, strict=True):
        syndrome = problem.field.matmul(values, problem.matrix[points - 1])
        assert is_kept(problem.field, syndrome, np.count_nonzero(points), 5, options) != is_lost


def test_a_sample_agrees_with_the_count(monkeypatch):
    # Sets that are subspaces favour a few values, so a uniform draw would be far off.
    problem, weights = OPI(8, 4, [[0, 1, 2, 3]] * 7), (0.48, 0.6, 0.64)
    measure = degenerate.failure_rate.__wrapped__
    counted = measure(problem, weights, backwards=False)
    monkeypatch.setattr(degenerate, "_MOST_ENUMERATED", 0)
    sampled = measure(problem, weights, backwards=False)
    assert counted == (pytest.approx(0.64**2), 0) and sampled.samples
    assert abs(sampled.rate - counted.rate) < 3 * sampled.standard_error


@pytest.mark.slow
def test_the_predicted_score_is_near_the_simulated_one():
    problem, options = OPI.random(16, 4, seed=1, sets="twisted-bent"), QUICK | {"ell": 2}
    result, metadata = (
        simulate(problem, seed=1, **options),
        dqi_circuit(problem, **options).metadata,
    )
    mean = np.sum(result.probabilities * theory.satisfied_table(problem))
    lossless = np.sum(
        theory.reference_distribution(problem, metadata["weights"])
        * theory.satisfied_table(problem)
    )
    assert abs(metadata["predicted_satisfied"] - mean) < (lossless - mean) / 2


@pytest.mark.parametrize(
    ("errors", "max_failure", "toffoli", "qubits"),
    [
        ("absorbed", 0, 460_000, 2700),
        ("absorbed", 0.01, 300_000, 2700),
        ("absorbed-in-place", 0.01, 930_000, 1000),
    ],
)
def test_the_cost_at_the_advantage_instance(errors, max_failure, toffoli, qubits):
    problem = OPI.random(4096, 70, seed=1, sets="twisted-bent")
    options = {"ell": 35, "weights": "optimal", "errors": errors, "max_failure": max_failure}
    report = estimate_resources(problem, **options)
    assert report.toffoli_per_accepted_shot <= toffoli and report.qubits <= qubits
    assert report.gates <= 5e7 and report.t <= 5 * toffoli
