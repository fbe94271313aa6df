import pytest

from qiskit_dqi import load_problem
from tests.harness import INSTANCES


@pytest.fixture
def opi():
    return load_problem(INSTANCES / "opi-p5-n3.json")


@pytest.fixture
def hamming():
    return load_problem(INSTANCES / "xorsat-hamming8.json")
