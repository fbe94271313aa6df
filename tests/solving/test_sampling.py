"""Samplers and backends. Every one here is a simulator or a mock."""

from unittest.mock import Mock

import pytest
import qiskit_ibm_runtime
from qiskit import QuantumCircuit
from qiskit.exceptions import QiskitError
from qiskit.primitives import BackendSamplerV2, BaseSamplerV2, StatevectorSampler
from qiskit.providers import BackendV2, Options
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, depolarizing_error
from qiskit_aer.primitives import SamplerV2 as AerSampler
from qiskit_ibm_runtime.fake_provider import FakeGuadalupeV2

from qiskit_dqi import OPI, DQIError, MaxLinSat, TooLargeError, dqi_circuit, solve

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
    result = solve(opi, sampler=AerSampler(seed=1))
    assert_ideal(result)
    assert "the weights are optimal" in str(result)


def test_the_circuit_is_lowered_to_the_gates_of_aers_noise_model(hamming):
    noise = NoiseModel(basis_gates=["cz", "rz", "sx"])
    noise.add_all_qubit_quantum_error(depolarizing_error(0.005, 2), "cz")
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


def test_a_circuit_too_wide_is_refused(opi):
    with pytest.raises(TooLargeError, match="qubits is past the limit of 26"):
        solve(opi, sampler=StatevectorSampler())
    with pytest.raises(TooLargeError, match="too wide"):
        solve(OPI.random(13, 5, seed=1), backend=FakeGuadalupeV2())
    with pytest.raises(TooLargeError, match="use weights='optimal'"):
        solve(opi, sampler=AerSampler(), weights="binomial")
    with pytest.raises(TooLargeError, match="9,649 errors"):
        solve(OPI.random(13, 5, seed=1), sampler=AerSampler())
    small = AerSampler(options={"backend_options": {"method": "statevector"}})
    with pytest.raises(DQIError, match="the sampler failed"):
        solve(opi, sampler=small)


class PaidDevice(BackendV2):
    """Looks like some provider's device, and cannot run anything."""

    max_circuits = 1
    target = GenericBackendV2(2, seed=1).target

    def __init__(self):
        super().__init__(name="paid_device")

    @classmethod
    def _default_options(cls):
        return Options()

    def run(self, run_input, **options):
        raise AssertionError("a job reached the device")


class MockSampler(BaseSamplerV2):
    def __init__(self, mode=None, wait=None):
        self.backend = lambda: mode
        self.jobs = []
        self._wait = wait

    def run(self, pubs, *, shots=None):
        self.jobs.append((pubs, shots))
        answer = QuantumCircuit(1)
        answer.add_register(pubs[0].cregs[0])
        wait = self._wait or AerSampler().run([answer], shots=shots).result
        return Mock(job_id=lambda: "d3adb33f", result=wait)


@pytest.mark.parametrize("device", [PaidDevice(), None], ids=["real", "unknown"])
def test_nothing_is_sent_without_submit(device):
    sampler = MockSampler(device)
    with pytest.raises(DQIError, match=r"nothing was sent.*submit=True"):
        solve(TINY, sampler=sampler)
    assert not sampler.jobs


def test_a_real_backend_is_simulated_without_submit(monkeypatch):
    monkeypatch.setattr(qiskit_ibm_runtime, "SamplerV2", Mock(side_effect=AssertionError))
    result = solve(TINY, backend=PaidDevice(), shots=50, seed=1)
    assert (result.engine, result.backend, result.job_id) == ("aer", "paid_device", None)


def test_submit_sends_one_job_in_the_devices_gates(monkeypatch):
    device = PaidDevice()
    sampler = MockSampler(device)
    monkeypatch.setattr(qiskit_ibm_runtime, "SamplerV2", factory := Mock(return_value=sampler))
    result = solve(TINY, backend=device, submit=True, shots=7)
    factory.assert_called_once_with(mode=device)
    [([circuit], shots)] = sampler.jobs
    assert circuit.count_ops().keys() <= {*device.operation_names, "barrier"}
    assert (shots, result.shots, result.job_id) == (7, 7, "d3adb33f")


@pytest.mark.parametrize(
    ("interruption", "seen"), [(KeyboardInterrupt, KeyboardInterrupt), (QiskitError, DQIError)]
)
def test_the_job_id_is_out_before_the_wait(capsys, interruption, seen):
    def wait():
        assert "d3adb33f" in capsys.readouterr().err
        raise interruption("cut short")

    with pytest.raises(seen, match="cut short"):
        solve(TINY, sampler=MockSampler(PaidDevice(), wait), submit=True)
