"""Each field, way of holding errors and kind of decoder, on each way to get shots."""

import numpy as np
import pytest
from qiskit.primitives import StatevectorSampler
from qiskit_aer.primitives import SamplerV2

from qiskit_dqi import (
    OPI,
    MaxLinSat,
    decode_result,
    dqi_circuit,
    measure_uncomputations,
    simulate,
    solve,
    theory,
    transpile_circuit,
)
from tests.hardware.devices import Line

GF4 = OPI.random(4, 2, seed=1)
# Two triangles with an edge in common.
DIAMOND = MaxLinSat.maxcut([(0, 1), (1, 2), (2, 0), (1, 3), (2, 3)])
CASES = {
    "gf4": (GF4, {"ell": 1}),
    "gf4-sparse": (GF4, {"ell": 1, "errors": "sparse", "optimize": "qubits"}),
    "sparse": (DIAMOND, {"ell": 1, "errors": "sparse"}),
    "failing": (DIAMOND, {"ell": 2, "decoder": "lookup"}),
}
each_case = pytest.mark.parametrize(("problem", "options"), CASES.values(), ids=CASES)


def assert_same(found, exact):
    np.testing.assert_allclose(found.probabilities, exact.probabilities, atol=1e-7)
    assert found.accept_probability == pytest.approx(exact.accept_probability, abs=1e-7)
    assert found.work_probability < 1e-7


@each_case
def test_engines_and_forms_agree(problem, options):
    exact, circuit = simulate(problem, **options), dqi_circuit(problem, **options)
    dynamic = measure_uncomputations(circuit)
    for engine in ("sparse", "aer", "qblaze"):
        assert_same(simulate(dynamic, engine=engine, seed=1), exact)
    assert_same(simulate(dqi_circuit(problem, **options, measure=False)), exact)


@pytest.mark.slow
@pytest.mark.parametrize("errors", ["streamed", "absorbed"])
def test_errors_that_are_measured_away_run_on_each_engine(errors):
    problem = OPI.random(8, 3, seed=1)
    circuit = dqi_circuit(problem, errors=errors)
    reference = theory.reference_distribution(problem, circuit.metadata["weights"])
    dynamic = measure_uncomputations(circuit)
    for form, engine in ((dynamic, "sparse"), (dynamic, "qblaze"), (circuit, "aer")):
        found = simulate(form, engine=engine, seed=1)
        np.testing.assert_allclose(found.probabilities, reference, atol=1e-7)
    key = " ".join("1" * register.size for register in reversed(circuit.cregs))
    for counts in ({key: 2}, {key.replace(" ", ""): 2}, {int(key.replace(" ", ""), 2): 2}):
        assert decode_result(counts, problem, errors=errors).samples.tolist() == [[7] * 3] * 2


@pytest.mark.slow
@each_case
def test_transpiling_keeps_the_accepted_shots(problem, options):
    circuit = transpile_circuit(problem, Line(20), **options)
    assert_same(simulate(circuit), simulate(problem, **circuit.metadata["options"]))


@pytest.mark.slow
@each_case
@pytest.mark.parametrize("kind", [StatevectorSampler, SamplerV2])
def test_a_sampler_gives_the_exact_mean(problem, options, kind):
    result = solve(problem, sampler=kind(seed=1), shots=4000, **options)
    exact = solve(problem, **result.options)
    assert result.mean_satisfied == pytest.approx(
        exact.exact_satisfied, abs=4 * result.standard_error
    )
    assert result.accept_probability == pytest.approx(exact.accept_probability, abs=0.03)


def test_counts_with_several_flags_are_accepted_only_if_all_are_set():
    problem, options = CASES["failing"]
    assert dqi_circuit(problem, **options).cregs[1].size == 2
    spaced = {"11 0110": 4, "10 0110": 2, "01 0110": 1}
    joined = {key.replace(" ", ""): count for key, count in spaced.items()}
    for counts in (spaced, joined, {str(int(key, 2)): count for key, count in joined.items()}):
        result = decode_result(counts, problem, **options)
        assert (result.samples.tolist(), result.rejected_shots) == ([[0, 1, 1, 0]] * 4, 3)


def test_the_theorem_is_not_quoted_for_a_decoder_that_can_fail(hamming):
    assert solve(hamming).expected_satisfied is not None
    result = solve(hamming, decoder="bit-flip")
    assert result.expected_satisfied is None
    assert "DQI mean (theory)" not in str(result)
    assert decode_result({"11 0011": 1}, hamming, decoder="bit-flip").expected_satisfied is None
