import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from qiskit import QuantumCircuit
from qiskit.quantum_info import Statevector
from qiskit_aer.primitives import EstimatorV2

from qiskit_dqi import OPI, DQIError, MaxLinSat, TooLargeError, dqi_circuit, theory
from qiskit_dqi.hardware import transpile_circuit
from qiskit_dqi.solving.observables import accept_observable, objective_observable


def diagonal(problem):
    """Indexed like a solution, on the values below p."""
    b, n = problem.field.bits, problem.n
    values = objective_observable(problem).to_matrix(sparse=True).diagonal()
    return values.reshape((2**b,) * n).T[(slice(problem.p),) * n]


@settings(max_examples=25)
@given(st.sampled_from([2, 3, 5]), st.integers(0, 2**32))
def test_the_objective_counts_the_satisfied_constraints(p, seed):
    rng = np.random.default_rng(seed)
    matrix = np.vstack([np.eye(3, dtype=int), rng.integers(p, size=(3, 3))])
    problem = MaxLinSat(p, matrix, [np.flatnonzero(rng.random(p) < 0.5) for _ in matrix])
    np.testing.assert_allclose(diagonal(problem), theory.satisfied_table(problem), atol=1e-9)


@pytest.mark.parametrize(("q", "n"), [(4, 2), (8, 3), (7, 3)])
def test_the_objective_of_opi(q, n):
    problem = OPI.random(q, n, seed=1)
    np.testing.assert_allclose(diagonal(problem), theory.satisfied_table(problem), atol=1e-9)


def test_the_ratio_is_the_mean_of_the_accepted_shots(hamming):
    options = {"weights": "binomial", "errors": "stored", "optimize": "qubits"}
    circuit = dqi_circuit(hamming, **options, measure=False)
    state = Statevector(circuit.decompose(reps=9))
    satisfied, accepted = (
        state.expectation_value(observable).real
        for observable in (objective_observable(hamming, circuit), accept_observable(circuit))
    )
    assert accepted == pytest.approx(np.prod(circuit.metadata["accept_chances"]))
    assert accepted < 0.99
    expected = theory.expected_satisfied(hamming, circuit.metadata["weights"])
    assert satisfied / accepted == pytest.approx(expected)


def test_an_estimator_gives_the_theorems_mean_after_routing(hamming):
    circuit = dqi_circuit(hamming, optimize="two-qubit", measure=False)
    transpiled = transpile_circuit(circuit, "fake_fez")
    observable = objective_observable(hamming, circuit).apply_layout(transpiled.layout)
    estimator = EstimatorV2(options={"backend_options": {"method": "matrix_product_state"}})
    [result] = estimator.run([(transpiled, observable)]).result()
    assert result.data.evs == pytest.approx(4 + 2**0.5, abs=1e-6)


def test_bad_input_is_named(hamming, opi):
    for problem, circuit, message in [
        (hamming, dqi_circuit(hamming), "measure=False"),
        (hamming, QuantumCircuit(4), "apply_layout"),
        (hamming, "circuit.qpy", "not str"),
        (opi, dqi_circuit(hamming, measure=False), "has 4 qubits, and this problem needs 9"),
    ]:
        with pytest.raises(DQIError, match=message):
            objective_observable(problem, circuit)
    with pytest.raises(TooLargeError, match="too many Pauli terms"):
        objective_observable(OPI.template(101, 11))
