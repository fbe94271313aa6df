import math
import os
import signal
import subprocess
import sys
import threading

import pytest
from qiskit import QuantumCircuit, transpile
from qiskit.circuit import Parameter
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, ReadoutError

from qiskit_dqi import DQIError, TooLargeError
from qiskit_dqi.hardware import (
    aer_job,
    get_backend,
    noise,
    sample_with_noise,
    transpile_circuit,
    transpile_report,
)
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


def test_a_measurement_without_an_error_rate_is_ideal_and_noted():
    backend, circuit = Line(2, cz=0.01, seconds=1e-7), excited(2, 0)
    assert ones(circuit, backend) == 1
    circuit.cz(0, 1)
    assert "no error rate for 1 of the measurements" in transpile_report(circuit, backend).notes[0]


def test_a_stored_variable_is_transpiled_and_reported_but_not_simulated():
    backend, circuit = Line(2, seconds=1e-7), QuantumCircuit(2, 2)
    circuit.x(0)
    circuit.measure(0, 0)
    seen = circuit.add_var("seen", circuit.clbits[0])
    with circuit.if_test(seen):
        circuit.x(1)
    circuit.measure(1, 1)
    transpiled = transpile_circuit(circuit, backend)
    assert transpile_report(transpiled, backend).qubits == 2
    with pytest.raises(DQIError, match="classical variables"):
        ones(transpiled, backend)


def test_a_stretch_is_transpiled_and_reported_but_not_simulated():
    backend, circuit = Line(2, seconds=1e-7), QuantumCircuit(2, 1)
    circuit.x(0)
    circuit.delay(circuit.add_stretch("idle"), 0)
    circuit.measure(0, 0)
    transpiled = transpile_circuit(circuit, backend)
    report = transpile_report(transpiled, backend)
    assert (transpiled.count_ops()["delay"], report.duration) == (1, None)
    assert "left open" in report.notes[-1]
    with pytest.raises(DQIError, match="only a device resolves a stretch"):
        sample_with_noise(transpiled, backend, shots=1)


def test_a_run_in_its_own_process_gives_the_same_shots(monkeypatch):
    circuit = excited(2, 0)
    circuit.metadata = {"kept": True}
    here = sample_with_noise(circuit, Line(2, readout=0.4), shots=200, seed=3)[0]
    monkeypatch.setattr(noise, "_BRIEF_WORK", 0)
    apart = sample_with_noise(circuit, Line(2, readout=0.4), shots=200, seed=3)[0]
    assert apart.data.c == here.data.c
    assert apart.metadata["circuit_metadata"] == {"kept": True}


@pytest.mark.skipif(sys.platform == "win32", reason="has no way to tell")
def test_a_job_ends_once_its_parent_is_gone():
    # It waits for its input for ever, and is told that another process started it.
    command = [sys.executable, "-P", aer_job.__file__, str(os.getpid() + 1)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stderr=subprocess.PIPE) as job:
        assert (job.wait(timeout=120), job.stderr.read()) == (1, b"")


@pytest.mark.skipif(sys.platform == "win32", reason="sends a signal")
def test_ctrl_c_ends_a_long_run(monkeypatch):
    circuit, started = QuantumCircuit(20, 20), []
    for _ in range(20):
        circuit.sx(range(20))
    circuit.measure(range(20), range(20))

    class Interrupted(subprocess.Popen):
        def communicate(self, *arguments, **settings):
            started.append(self)
            threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
            return super().communicate(*arguments, **settings)

    monkeypatch.setattr(subprocess, "Popen", Interrupted)
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            sample_with_noise(circuit, Line(20, seconds=1e-7, t1=1e-5), shots=400)
    finally:
        signal.signal(signal.SIGINT, handler)
    assert started[0].wait() == -signal.SIGKILL
