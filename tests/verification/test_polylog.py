"""The polylog transform, checked by its parts where it is too wide to simulate."""

import pytest

from qiskit_dqi import OPI, verify
from qiskit_dqi.transforms.polylog_qft import PolylogQft, error_bound, polylog_qft
from qiskit_dqi.verification.polylog import polylog_faults
from tests.verification.damage import damage_assembly

PROBLEM = OPI.random(17, 2, seed=1)


def checks(**options):
    result = verify(PROBLEM, seed=1, ell=1, qft="polylog", trials=8, **options)
    return {check.name: check for check in result.checks}


def test_verify_checks_it_past_the_largest_whole_simulation():
    found = checks()
    assert all(check.cases and not check.faults for check in found.values())
    assert "each part" in found["Fourier transform"].note


# Some carries in AddGuess are zero on every input, so not every place holds a gate that matters.
@pytest.mark.parametrize("gate", ["h", "p", "ry", "cswap", "ccx", "and", "x"])
@pytest.mark.parametrize("where", [0, pytest.param(0.4, marks=pytest.mark.slow)])
def test_one_removed_gate_is_caught(monkeypatch, gate, where):
    damage_assembly(monkeypatch, "fourier", gate, where)
    assert checks(state_prep="direct")["Fourier transform"].faults


def test_the_errors_are_still_those_of_the_circuit(monkeypatch):
    damage_assembly(monkeypatch, "errors", "h", 0)
    assert checks()["error amplitudes"].faults


@pytest.mark.parametrize(
    "p", [521, 10007, 12289, pytest.param(786433, marks=pytest.mark.slow)], ids=str
)
def test_at_the_sizes_that_are_counted(p):
    assert polylog_faults(polylog_qft(p, 1e-9), p, 0, seed=1) == []


@pytest.mark.parametrize(("p", "reach"), [(521, 7), (12289, 9), (12289, 12)])
def test_dropped_rotations_cost_no_more_than_the_bound_and_not_far_less(p, reach):
    block, bound = PolylogQft(p, reach), error_bound(p, reach)
    assert polylog_faults(block, p, bound, seed=1) == []
    (fault,) = polylog_faults(block, p, bound / 8, seed=1)
    assert "truncated_qft" in fault
