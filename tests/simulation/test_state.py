import json

import numpy as np
import pytest
from hypothesis import given, settings
from qiskit import QuantumCircuit, QuantumRegister
from qiskit.circuit import Parameter
from qiskit.quantum_info import Statevector, random_statevector

from qiskit_dqi import (
    OPI,
    DQIError,
    builders,
    dqi_circuit,
    measure_uncomputations,
    simulate,
    theory,
)
from tests.simulation.test_engines import SEEDS, random_gates

OPI_5 = OPI.random(5, 3, seed=1)


@settings(max_examples=20)
@given(SEEDS)
def test_amplitudes_are_those_of_statevector_with_the_global_phase(seed):
    circuit = QuantumCircuit(*(QuantumRegister(2, name) for name in "abc"), global_phase=0.4)
    circuit.compose(random_gates(np.random.default_rng(seed), 6, 25), inplace=True)
    circuit.mcx([0, 1, 2, 3], 4)
    first = random_statevector(4, seed)
    state = simulate(circuit, inputs={"c": 2, "a": dict(enumerate(first.data))})
    expected = Statevector.from_int(2 * 4, 16).tensor(first).evolve(circuit)
    np.testing.assert_allclose(state.vector("c", "b", "a").ravel(), expected.data, atol=1e-10)
    np.testing.assert_allclose(state.probabilities("b"), expected.probabilities([2, 3]), atol=1e-10)


def test_one_builder_on_one_input():
    circuit = builders.qft(7)
    name = circuit.qregs[0].name
    state = simulate(circuit, inputs={name: 3})
    expected = np.exp(2j * np.pi * 3 * np.arange(7) / 7) / 7**0.5
    np.testing.assert_allclose(state.vector(name), [*expected, 0], atol=1e-10)
    assert state.amplitude(**{name: 2}) == pytest.approx(expected[2])
    assert state.work_probability < 1e-20
    assert "7 basis terms" in str(state)
    assert len(json.loads(json.dumps(state.to_dict()))["amplitudes"]) == 7


def test_a_register_wider_than_a_word():
    circuit = QuantumCircuit(130)
    circuit.cx(129, 64)
    state = simulate(circuit, inputs={"q": {2**129: 0.6, 1: 0.8j}})
    assert state.amplitudes == {(1,): 0.8j, (2**129 + 2**64,): 0.6}


def test_part_of_a_chain_gives_the_errors_their_weights():
    mask = builders.dicke_mask(OPI_5.m, [0.6, 0.8])
    state = simulate(builders.chain(mask, builders.error_stage(OPI_5)))
    assert len(state.amplitudes) == 1 + 4 * 4
    assert state.amplitude() == pytest.approx(0.6)
    assert state.probabilities("mask")[0] == pytest.approx(1)


@pytest.mark.parametrize("form", ["problem", "unmeasured", "dynamic"])
def test_a_whole_circuit_gives_the_accepted_amplitudes(form):
    circuit = dqi_circuit(OPI_5, measure=form != "unmeasured")
    subject = {"problem": OPI_5, "unmeasured": circuit}.get(form) or measure_uncomputations(circuit)
    state = simulate(subject, amplitudes=True, seed=1)
    found = state.vector("syndrome").reshape(8, 8, 8).T[:5, :5, :5]
    expected = theory.reference_amplitudes(OPI_5, circuit.metadata["weights"])
    assert abs(np.vdot(found, expected)) == pytest.approx(1)
    assert state.accept_probability == pytest.approx(circuit.metadata["accept_chances"][0])


def test_bad_input_is_named():
    pair = QuantumCircuit(QuantumRegister(1, "a"), QuantumRegister(1, "b"))
    pair.h(0)
    pair.cx(0, 1)
    unbound = pair.copy()
    unbound.ry(Parameter("θ"), 0)
    for circuit, arguments, message in [
        (unbound, {}, "unbound parameter θ"),
        (pair, {"engine": "aer"}, "only the sparse engine"),
        (pair, {"amplitudes": [1, 0]}, "True or False"),
        (pair, {"inputs": [1, 0]}, "by register name"),
        (pair, {"inputs": {"c": 1}}, "register = 'c'"),
        (pair, {"inputs": {"a": 2}}, "outside 0 … 1"),
        (pair, {"inputs": {"a": [1, 0]}}, "one number or a dictionary"),
        (pair, {"inputs": {"a": {0: 1, 1: 1}}}, "norm 1.414"),
        (pair, {"inputs": {"a": {0: None}}}, "must be numbers"),
        (QuantumCircuit(), {}, "no qubits"),
    ]:
        with pytest.raises(DQIError, match=message):
            simulate(circuit, **arguments)
    with pytest.raises(DQIError, match="'b' has no single value"):
        simulate(pair).vector("a")
