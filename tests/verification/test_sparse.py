"""``verify`` passes sparse errors, and catches a gate removed from any of their stages."""

from concurrent.futures import ProcessPoolExecutor

import pytest

from qiskit_dqi import OPI, load_problem, verify
from tests.harness import INSTANCES
from tests.verification.damage import damage_assembly

SMALL = {"optimize": "qubits", "state_prep": "direct", "qram": "log-ancilla", "qft": "exact"}
CASES = {
    "euclid": (OPI.random(11, 7, seed=1), {"qram": "two-level"}),
    "one error": (OPI.random(7, 3, seed=1), {"state_prep": "direct"}),
    "twisted": (OPI.random(16, 7, seed=1, sets="twisted-bent"), {}),
    "lookup": (load_problem(INSTANCES / "linsat-golay11.json"), {"ell": 2}),
    "small": (OPI.random(5, 3, seed=1), SMALL | {"decoder": "lookup"}),
    "signs": (load_problem(INSTANCES / "xorsat-hamming8.json"), SMALL),
    "no errors": (OPI.random(11, 2, seed=1), {}),
}
CHECKS = {
    "mask": "sorted list",
    "errors": "error amplitudes",
    "syndrome": "syndrome and decoding",
    "decode": "syndrome and decoding",
}


def run(case, **arguments):
    problem, options = CASES[case]
    return verify(problem, errors="sparse", seed=1, **options, **arguments)


@pytest.mark.parametrize("case", CASES)
def test_a_sound_circuit_passes_every_check(case):
    result = run(case, trials=300)
    assert result.passed and all(check.cases for check in result.checks)


@pytest.mark.slow
def test_the_tasks_run_in_another_process():
    with ProcessPoolExecutor(1) as executor:
        assert run("euclid", executor=executor).checks == run("euclid").checks


@pytest.mark.parametrize(
    ("case", "stage", "gate", "where"),
    [
        ("euclid", "mask", "ry", 0.5),
        ("euclid", "mask", "cx", 1.0),
        ("euclid", "errors", "cz", 0.0),
        ("euclid", "errors", "cz", 0.9),
        ("euclid", "errors", "p", 0.0),
        ("euclid", "syndrome", "and", 0.5),
        ("euclid", "decode", "cswap", 0.1),
        ("euclid", "decode", "cx", 0.7),
        ("one error", "mask", "ry", 0.0),
        ("one error", "errors", "p", 1.0),
        ("one error", "decode", "and", 0.5),
        ("twisted", "errors", "cz", 0.5),
        ("twisted", "errors", "z", 1.0),
        ("twisted", "syndrome", "ccx", 0.6),
        ("lookup", "syndrome", "cx", 0.5),
        ("lookup", "decode", "cx", 0.5),
        ("small", "mask", "cx", 0.0),
        ("small", "errors", "rz", 0.5),
        ("small", "syndrome", "ry", 0.5),
        ("small", "decode", "cx", 1.0),
        ("signs", "errors", "rz", 0.5),
    ],
)
def test_a_removed_gate_is_caught_by_the_check_of_its_stage(monkeypatch, case, stage, gate, where):
    damage_assembly(monkeypatch, stage, gate, where)
    assert [check.name for check in run(case).checks if check.faults] == [CHECKS[stage]]


@pytest.mark.slow
def test_the_papers_regime_passes():
    result = verify(OPI.random(521, 53, seed=1), optimize="t", seed=1)
    assert result.options["errors"] == "sparse"
    assert result.passed and all(check.cases for check in result.checks)
