import math

import pytest
from qiskit import QuantumCircuit, transpile
from qiskit.circuit import Parameter
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, ReadoutError

from qiskit_dqi import DQIError, TooLargeError
from qiskit_dqi.hardware import get_backend, sample_with_noise
from qiskit_dqi.hardware.noise import _noise_model
from tests.hardware.devices import Line


def excited(size, qubit, delay=0):
    circuit = QuantumCircuit(size, 1)
    circuit.x(qubit)
    if delay:
        circuit.delay(delay, range(size))
    circuit.measure(qubit, 0)
    return circuit


def ones(circuit, backend):
    return sample_with_noise(circuit, backend, shots=20_000, seed=1)[0].data.c.array.mean()


def test_hamming_beats_random_guessing_under_noise(hamming, hamming_on_fez, fez):
    result = sample_with_noise(hamming_on_fez, fez, shots=10_000, seed=1)[0]
    satisfied = hamming.satisfied(result.data.solution.to_bool_array(order="little"))
    # Random guessing gives 4 and the ideal circuit 5.414; the standard error is 0.015.
    assert 4.8 < satisfied.mean() < 5.3
    assert result.metadata["circuit_metadata"] == hamming_on_fez.metadata


def test_the_model_is_part_of_aers_own():
    backend = get_backend("fake_manila")
    circuit = QuantumCircuit(5, 1)
    circuit.sx(3)
    circuit.cx(3, 4)
    circuit.measure(4, 0)
    part, whole = _noise_model(circuit, backend), NoiseModel.from_backend(backend)
    for name, qubits in [("sx", (3,)), ("cx", (3, 4))]:
        assert part._local_quantum_errors[name] == {
            qubits: whole._local_quantum_errors[name][qubits]
        }
    assert part._local_readout_errors == {(4,): whole._local_readout_errors[(4,)]}


def test_noise_is_that_of_the_physical_qubit(fez):
    errors = {q: fez.target["measure"][q,].error for q in range(fez.num_qubits)}
    for qubit in (min(errors, key=errors.get), max(errors, key=errors.get)):
        circuit = QuantumCircuit(fez.num_qubits, 1)
        circuit.barrier()
        circuit.measure(qubit, 0)
        assert ones(circuit, fez) == pytest.approx(errors[qubit], abs=0.01)


def test_delays_decay_on_the_qubits_in_use():
    backend = Line(40, t1=1e-6)
    assert ones(excited(40, 33), backend) == 1
    assert ones(excited(40, 33, delay=1000), backend) == pytest.approx(1 / math.e, abs=0.015)


def test_a_circuit_that_qiskit_has_scheduled(fez):
    circuit = transpile(excited(2, 1), fez, scheduling_method="alap", seed_transpiler=1)
    assert 0.9 < ones(circuit, fez) < 1


def test_an_aer_simulator_brings_its_own_model():
    model = NoiseModel(["x"])
    model.add_all_qubit_readout_error(ReadoutError([[1, 0], [0.25, 0.75]]))
    assert ones(excited(1, 0), AerSimulator(noise_model=model)) == pytest.approx(0.75, abs=0.015)


def test_shot_by_shot_agrees_with_the_density_matrix():
    backend = Line(2, cz=0.1, readout=0.05, seconds=1e-7, t1=2e-6)
    circuit = QuantumCircuit(2, 1)
    circuit.sx([0, 1])
    circuit.cz(0, 1)
    circuit.cz(0, 1)
    circuit.sx(1)
    dynamic = circuit.copy()
    with dynamic.if_test((0, False)):
        dynamic.x(0)
    for each in (circuit, dynamic):
        each.measure(1, 0)
    exact = ones(circuit, backend)
    assert 0.6 < exact < 0.85
    assert ones(dynamic, backend) == pytest.approx(exact, abs=0.015)


def test_a_seed_repeats():
    def bits(seed):
        result = sample_with_noise(excited(2, 0), Line(2, readout=0.4), shots=200, seed=seed)
        return result[0].data.c.get_bitstrings()

    assert bits(3) == bits(3) != bits(4)


@pytest.mark.parametrize(
    ("size", "shots", "words"),
    [
        (27, 1, "on 27 qubits is too large"),
        (24, 1000, "too slow for 1,000 shots; take at most 248"),
    ],
)
def test_too_large(size, shots, words):
    circuit = QuantumCircuit(size, size)
    circuit.sx(range(size))
    circuit.measure(range(size), range(size))
    with pytest.raises(TooLargeError, match=words):
        sample_with_noise(circuit, Line(size, readout=0.1), shots=shots)


def test_bad_input():
    foreign, unbound = excited(1, 0), excited(1, 0)
    foreign.h(0)
    unbound.rz(Parameter("t"), 0)
    for circuit, settings, words in [
        (excited(1, 0), {"shots": 0}, "shots = 0"),
        (excited(1, 0), {"seed": 1.5}, "seed must be a whole number"),
        (foreign, {}, "no 'h'"),
        (unbound, {}, "unbound parameter t"),
        (QuantumCircuit(1), {}, "nothing to sample"),
    ]:
        with pytest.raises(DQIError, match=words):
            sample_with_noise(circuit, Line(2), **{"shots": 1} | settings)
