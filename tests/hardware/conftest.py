import pytest

from qiskit_dqi import load_problem
from qiskit_dqi.hardware import get_backend, transpile_circuit
from tests.harness import INSTANCES


@pytest.fixture(scope="session")
def fez():
    return get_backend("fake_fez")


@pytest.fixture(scope="session")
def hamming():
    return load_problem(INSTANCES / "xorsat-hamming8.json")


@pytest.fixture(scope="session")
def hamming_on_fez(hamming, fez):
    return transpile_circuit(hamming, fez)
