"""``solve`` on a circuit that the caller has put together."""

import numpy as np
import pytest
from qiskit import QuantumCircuit, QuantumRegister
from qiskit.circuit import Parameter
from qiskit.primitives import StatevectorSampler
from qiskit_aer.primitives import SamplerV2

from qiskit_dqi import (
    OPI,
    DQIError,
    MaxLinSat,
    TooLargeError,
    builders,
    dqi_circuit,
    simulate,
    solve,
    theory,
)
from tests.solving.providers import PaidDevice

PAIR = MaxLinSat.xorsat([[1, 0], [0, 1]], [1, 0])


def by_hand():
    """Gives (1, 0) when its flag is set, and else (0, 0). It has no metadata."""
    circuit = QuantumCircuit(QuantumRegister(1, "flag"), QuantumRegister(2, "syndrome"))
    circuit.h(0)
    circuit.cx(0, 1)
    return circuit


@pytest.mark.parametrize("measure", [False, True])
def test_a_chain_of_stages_is_solved(opi, measure):
    weights = np.array([0.6, 0.8])
    circuit = builders.chain(
        builders.dicke_mask(opi.m, weights),
        builders.error_stage(opi),
        builders.syndrome_stage(opi),
        builders.decoder_stage(opi, ell=1),
        builders.fourier_stage(opi, measure=measure),
    )
    result = solve(opi, circuit=circuit, seed=1)
    assert result.exact_satisfied == pytest.approx(theory.expected_satisfied(opi, weights))
    assert (result.expected_satisfied, result.options) == (None, {})
    assert "a composed circuit" in str(result)


def test_an_unmeasured_circuit_is_post_selected_on_its_flags(opi):
    circuit = dqi_circuit(opi, measure=False)
    found, expected = solve(opi, circuit=circuit, seed=1), solve(opi, seed=1)
    for name in ("exact_satisfied", "accept_probability", "expected_satisfied"):
        assert getattr(found, name) == pytest.approx(getattr(expected, name))
    np.testing.assert_allclose(simulate(circuit).probabilities, simulate(opi).probabilities)
    assert not circuit.num_clbits


@pytest.mark.parametrize(
    "destination",
    [
        {"engine": "aer"},
        {"engine": "qblaze"},
        {"sampler": StatevectorSampler(seed=1)},
        {"sampler": SamplerV2(seed=1)},
        {"backend": PaidDevice()},
    ],
    ids=["aer", "qblaze", "statevector", "sampler", "noisy"],
)
def test_a_circuit_made_by_hand_runs_anywhere(destination):
    result = solve(PAIR, circuit=by_hand(), seed=1, **destination)
    assert result.mean_satisfied == pytest.approx(2, abs=0.05)
    assert result.accept_probability == pytest.approx(0.5, abs=0.06)


def test_bad_circuits_are_named(opi):
    unbound = by_hand()
    unbound.ry(Parameter("φ"), 1)
    for problem, settings, message in [
        (PAIR, {"circuit": unbound}, "unbound parameter φ"),
        (PAIR, {"circuit": unbound, "backend": PaidDevice(), "submit": True}, "unbound"),
        (PAIR, {"circuit": by_hand(), "ell": 1}, "already built"),
        (PAIR, {"circuit": QuantumCircuit(2)}, "gives no solution"),
        (PAIR, {"circuit": "dqi.qpy"}, "not str"),
        (PAIR, {"circuit": dqi_circuit(opi)}, "built for p = 5"),
        (PAIR, {"mask_rate": Parameter("r")}, "mask_rate"),
        (opi, {"circuit": by_hand()}, "has 2 bits, and this problem needs 9"),
    ]:
        with pytest.raises(DQIError, match=message):
            solve(problem, **settings)


def test_a_circuit_in_place_of_the_problem_is_told_where_it_goes(opi):
    with pytest.raises(DQIError, match="add circuit="):
        solve(dqi_circuit(opi))
    with pytest.raises(DQIError, match="load_problem"):
        solve("opi.json")


@pytest.mark.parametrize("measure", [False, True])
def test_measure_all_does_not_collapse_the_solution(opi, measure):
    circuit = dqi_circuit(opi, measure=measure)
    circuit.measure_all()
    expected = simulate(opi)
    assert np.allclose(simulate(circuit).probabilities, expected.probabilities)
    result = solve(opi, circuit=circuit, seed=1)
    assert result.exact_satisfied == pytest.approx(result.expected_satisfied)
    assert result.accept_probability == pytest.approx(expected.accept_probability)


def test_a_bound_mask_rate_is_solved(opi):
    circuit = dqi_circuit(opi, mask_rate=Parameter("rate")).assign_parameters([0.3])
    result = solve(opi, circuit=circuit, seed=1)
    assert result.exact_satisfied == pytest.approx(solve(opi, mask_rate=0.3).expected_satisfied)
    assert result.expected_satisfied is None


def test_the_circuit_of_another_instance_is_noticed(opi):
    circuit, other = dqi_circuit(opi), OPI.random(opi.p, opi.n, seed=9)
    assert "another instance" in solve(other, circuit=circuit).notes[-1]
    assert "another instance" not in str(solve(opi, circuit=circuit))


def test_qiskits_sampler_is_spared_minutes_on_a_wide_circuit(hamming):
    with pytest.raises(TooLargeError, match="25 qubits is past the limit of 20"):
        solve(hamming, circuit=dqi_circuit(hamming), sampler=StatevectorSampler())
