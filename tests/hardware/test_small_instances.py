"""The smallest instances on models of today's devices."""

import numpy as np
import pytest

from qiskit_dqi import OPI, MaxLinSat, decode_result, load_problem, simulate, theory
from qiskit_dqi.hardware import get_backend, sample_with_noise, transpile_circuit, transpile_report
from tests.harness import INSTANCES

pytest.importorskip("qiskit_ibm_runtime")
pytestmark = pytest.mark.slow

HAMMING7 = MaxLinSat.xorsat(np.arange(1, 8)[:, None] >> np.arange(3) & 1, [1, 0, 1, 1, 0, 1, 0])


@pytest.mark.parametrize(
    ("problem", "backend", "most"),
    [
        (OPI.random(4, 2, seed=1), "fake_fez", 100),
        (OPI.random(8, 3, seed=1), "fake_fez", 700),
        (load_problem(INSTANCES / "opi-p5-n3.json"), "fake_fez", 400),
        (load_problem(INSTANCES / "xorsat-hamming8.json"), "fake_fez", 42),
        (HAMMING7, "fake_marrakesh", 25),
    ],
    ids=str,
)
def test_few_cz_gates_give_the_reference(problem, backend, most):
    circuit = transpile_circuit(problem, backend, ell=1)
    assert transpile_report(circuit, get_backend(backend)).two_qubit_gates <= most
    reference = theory.reference_distribution(problem, circuit.metadata["weights"])
    assert np.abs(simulate(circuit).probabilities - reference).sum() < 1e-7


def test_opi_beats_guessing_under_noise():
    problem = OPI.random(4, 2, seed=1)
    circuit = transpile_circuit(problem, "fake_fez", ell=1)
    result = decode_result(sample_with_noise(circuit, "fake_fez", shots=2000, seed=1), problem)
    assert result.mean_satisfied > theory.random_guess_mean(problem) + 5 * result.standard_error
