"""The forms of the whole circuit that Qiskit users ask for, and its advice."""

import json

import numpy as np
import pytest
from qiskit.circuit import Parameter
from qiskit.quantum_info import Statevector

from qiskit_dqi import OPI, DQIError, dqi_circuit, load_problem, simulate, theory, verify

PROBLEM = OPI.random(5, 3, seed=1)
HAMMING = load_problem("examples/instances/xorsat-hamming8.json")


@pytest.mark.parametrize("value", [0.1, 0.4])
def test_the_mask_rate_can_be_bound_later(value):
    rate = Parameter("λ")
    circuit = dqi_circuit(PROBLEM, mask_rate=rate)
    assert list(circuit.parameters) == [rate] and circuit.metadata["weights"] is None
    assert json.loads(json.dumps(circuit.metadata)) == circuit.metadata
    reference = theory.reference_distribution(PROBLEM, theory.binomial_weights(4, 1, value))
    bound = simulate(circuit.assign_parameters([value]))
    assert np.abs(bound.probabilities - reference).max() < 1e-9
    assert bound.accept_probability == pytest.approx(theory.accept_probability(4, 1, value))


def test_a_parameter_is_refused_where_it_has_no_place():
    with pytest.raises(DQIError, match="needs the product mask"):
        dqi_circuit(PROBLEM, mask_rate=Parameter("λ"), weights="optimal")
    with pytest.raises(DQIError, match="give a number"):
        verify(PROBLEM, mask_rate=Parameter("λ"))


@pytest.mark.parametrize("weights", [[1, 2], [0.6, -0.8]])
def test_weights_as_a_list_without_measurements(weights):
    circuit = dqi_circuit(HAMMING, weights=weights, optimize="two-qubit", measure=False)
    unit = np.array(weights) / np.linalg.norm(weights)
    assert not circuit.clbits and circuit.metadata["weights"] == pytest.approx(unit)
    probabilities = Statevector(circuit).probabilities(range(HAMMING.n))
    reference = theory.reference_distribution(HAMMING, unit)
    assert np.abs(probabilities - reference.T.ravel()).max() < 1e-9


def test_a_dynamic_circuit_has_no_form_without_measurements():
    with pytest.raises(DQIError, match="measure=False"):
        dqi_circuit(PROBLEM, errors="streamed", measure=False)


def test_a_wide_or_dear_circuit_names_the_option_to_use():
    notes = " ".join(dqi_circuit(PROBLEM).metadata["notes"])
    assert "too many for Aer" in notes and "'qubits'" in notes and "'two-qubit'" in notes
    assert dqi_circuit(HAMMING, optimize="two-qubit").metadata["notes"] == []
    assert "Aer" not in " ".join(dqi_circuit(OPI.random(31, 9, seed=1)).metadata["notes"])
