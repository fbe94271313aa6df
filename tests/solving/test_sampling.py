"""Samplers and backends. Every one here is a simulator or a mock."""

from unittest.mock import Mock

import pytest
import qiskit_ibm_runtime
from qiskit.primitives import BackendSamplerV2, StatevectorSampler
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, depolarizing_error
from qiskit_aer.primitives import SamplerV2 as AerSampler
from qiskit_ibm_runtime.fake_provider import FakeGuadalupeV2

from qiskit_dqi import OPI, MaxLinSat, TooLargeError, dqi_circuit, solve
from tests.hardware.devices import Line

TINY = MaxLinSat.xorsat([[1]], [1])


def assert_ideal(result):
    assert abs(result.mean_satisfied - result.expected_satisfied) < 4 * result.standard_error
    assert result.mean_satisfied > result.random_satisfied + 4 * result.standard_error
    assert (result.engine, result.dropped_shots, result.job_id) == ("sampler", 0, None)


def assert_noisy(result):
    margin = 3 * result.standard_error
    assert result.random_satisfied + margin < result.mean_satisfied
    assert result.mean_satisfied < result.expected_satisfied - margin


@pytest.mark.parametrize(
    "sampler",
    [StatevectorSampler(seed=1), BackendSamplerV2(backend=AerSimulator(seed_simulator=1))],
    ids=["statevector", "backend"],
)
def test_ideal_samplers_give_the_theorems_mean(hamming, sampler):
    assert_ideal(solve(hamming, sampler=sampler, optimize="two-qubit"))


def test_a_samplers_shots_are_post_selected(hamming):
    result = solve(hamming, sampler=AerSampler(seed=1), shots=2000)
    assert_ideal(result)
    assert result.accept_probability == result.accepted_shots / 2000
    assert result.accept_probability == pytest.approx(0.7795, abs=0.04)


def test_a_sampler_solves_opi(opi):
    assert_ideal(solve(opi, sampler=AerSampler(seed=1), optimize="two-qubit"))


@pytest.mark.slow
def test_aers_sampler_takes_more_than_63_qubits(opi):
    assert dqi_circuit(opi, weights="optimal").num_qubits > 63
    result = solve(opi, sampler=AerSampler(seed=1), optimize="none")
    assert_ideal(result)
    assert "the weights are optimal" in str(result)


def test_the_circuit_is_lowered_to_the_gates_of_aers_noise_model(hamming):
    noise = NoiseModel(basis_gates=["cz", "rz", "sx"])
    noise.add_all_qubit_quantum_error(depolarizing_error(0.03, 2), "cz")
    sampler = AerSampler(seed=1, options={"backend_options": {"noise_model": noise}})
    assert_noisy(solve(hamming, sampler=sampler, optimize="two-qubit", shots=500))


def test_a_runtime_sampler_on_a_fake_backend_needs_no_submit(hamming):
    sampler = qiskit_ibm_runtime.SamplerV2(mode=FakeGuadalupeV2())
    sampler.options.simulator.seed_simulator = 1
    result = solve(hamming, sampler=sampler, seed=1)
    assert_noisy(result)
    assert (result.backend, result.options["optimize"]) == ("fake_guadalupe", "two-qubit")


def test_a_seed_repeats_a_noisy_run():
    backend = FakeGuadalupeV2()
    result, again = (solve(TINY, backend=backend, ell=0, seed=1) for _ in range(2))
    assert result.to_dict() == again.to_dict()
    assert "no job was sent" in str(result)


def test_statevector_sampler_gets_a_narrow_circuit(hamming, monkeypatch):
    monkeypatch.setattr(
        sampler := StatevectorSampler(seed=1), "run", spy := Mock(wraps=sampler.run)
    )
    result = solve(hamming, sampler=sampler)
    assert_ideal(result)
    assert spy.call_args.args[0][0].num_qubits <= 8
    assert "optimize = 'qubits' chose" in str(result)


def test_a_backend_sampler_is_given_the_matrix_product_state(hamming):
    # Too little memory for a state vector of this circuit.
    aer = AerSimulator(max_memory_mb=2 ** (dqi_circuit(hamming).num_qubits - 17))
    result = solve(hamming, sampler=BackendSamplerV2(backend=aer, options={"seed_simulator": 1}))
    assert_ideal(result)
    assert result.options["optimize"] == "none"


@pytest.mark.parametrize("kind", [BackendSamplerV2, qiskit_ibm_runtime.SamplerV2])
def test_other_samplers_on_aer_solve_opi(opi, kind):
    aer = AerSimulator()
    if kind is BackendSamplerV2:
        sampler = kind(backend=aer, options={"seed_simulator": 1})
    else:
        sampler = kind(mode=aer, options={"simulator": {"seed_simulator": 1}})
    assert_ideal(solve(opi, sampler=sampler))
    assert aer.options.method == "automatic"


def test_a_circuit_too_wide_is_refused(opi):
    wide = OPI.random(13, 5, seed=1)
    for sampler in (
        StatevectorSampler(),
        AerSampler(options={"backend_options": {"method": "statevector"}}),
        qiskit_ibm_runtime.SamplerV2(mode=AerSimulator()),
    ):
        with pytest.raises(TooLargeError, match="qubits is past the limit of 26"):
            solve(opi, sampler=sampler, optimize="none")
    with pytest.raises(TooLargeError, match="too wide"):
        solve(wide, backend=FakeGuadalupeV2(), optimize="none")
    with pytest.raises(TooLargeError, match="holds 512 errors"):
        solve(wide, sampler=AerSampler(), optimize="none")


@pytest.mark.parametrize(("p", "n", "least"), [(5, 3, r"\d+"), (101, 11, 77)])
def test_a_wide_noisy_run_is_refused_before_it_is_transpiled(p, n, least):
    with pytest.raises(TooLargeError, match=f"a noisy run on at least {least} qubits"):
        solve(OPI.random(p, n, seed=1), backend=Line(200), optimize="none")


def test_a_wide_solution_is_refused_before_its_circuit_is_counted():
    with pytest.raises(TooLargeError, match="a solution of 77 qubits"):
        solve(OPI.random(101, 11, seed=1), sampler=StatevectorSampler())
