import io

import numpy as np
import pytest
from qiskit import QuantumCircuit, qpy
from qiskit.circuit import Gate
from qiskit.providers.basic_provider import BasicSimulator
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Statevector
from qiskit.transpiler import CouplingMap
from qiskit_aer import AerSimulator

from qiskit_dqi import (
    OPI,
    DQIError,
    MaxLinSat,
    TooLargeError,
    dqi_circuit,
    load_problem,
    measure_uncomputations,
    simulate,
    theory,
)
from qiskit_dqi.hardware import get_backend, sample_with_noise, transpile_circuit, transpile_report
from tests.hardware.devices import Line, distance_from_reference, noiseless
from tests.harness import INSTANCES

SQUARE = MaxLinSat.maxcut([(0, 1), (1, 2), (2, 3), (3, 0)])


def test_hamming_is_cheap_and_exact(hamming, hamming_on_fez):
    assert hamming_on_fez.count_ops()["cz"] <= 42
    assert distance_from_reference(hamming_on_fez, hamming) < 1e-9


def test_petersen_is_cheap_and_exact(fez):
    problem = load_problem(INSTANCES / "maxcut-petersen.json")
    circuit = transpile_circuit(problem, fez)
    assert circuit.count_ops()["cz"] <= 180
    assert distance_from_reference(circuit, problem) < 1e-9


@pytest.mark.slow
def test_petersen_with_two_errors_is_cheap_and_exact(fez):
    problem = load_problem(INSTANCES / "maxcut-petersen.json")
    circuit = transpile_circuit(problem, fez, ell=2)
    reference = theory.reference_distribution(problem, circuit.metadata["weights"])
    assert np.abs(simulate(circuit, engine="qblaze").probabilities - reference).sum() < 1e-9
    assert circuit.count_ops()["cz"] <= 1500
    assert "the signal" in transpile_report(circuit, fez).notes[0]


def test_registers_and_metadata_are_kept(fez):
    original = dqi_circuit(SQUARE, state_prep="direct")
    before = original.copy()
    circuit = transpile_circuit(original, fez)
    assert [(bits.name, bits.size) for bits in circuit.cregs] == [("solution", 4), ("accept", 1)]
    assert circuit.metadata == original.metadata
    assert circuit.metadata["weights"] is not original.metadata["weights"]
    assert original == before
    assert distance_from_reference(circuit, SQUARE) < 1e-9
    accept = theory.accept_probability(4, 1, circuit.metadata["mask_rate"])
    assert noiseless(circuit)[16:].sum() == pytest.approx(accept, abs=1e-9)


def test_optimize_is_two_qubit_unless_set():
    def options(**given):
        return transpile_circuit(SQUARE, BasicSimulator(), **given).metadata["options"]

    assert (options()["optimize"], options()["weights"]) == ("two-qubit", "optimal")
    assert options(optimize=None)["optimize"] == "two-qubit"
    assert options(optimize="none")["weights"] == "binomial"


@pytest.mark.parametrize("seed", [None, 5])
def test_repeatable(seed, fez):
    assert transpile_circuit(SQUARE, fez, seed=seed) == transpile_circuit(SQUARE, fez, seed=seed)


@pytest.mark.parametrize(
    "make",
    [
        lambda: get_backend("fake_torino"),
        lambda: get_backend("fake_brisbane"),
        lambda: get_backend("fake_manila"),
        lambda: GenericBackendV2(6, coupling_map=CouplingMap.from_grid(2, 3), seed=1),
        lambda: GenericBackendV2(5, noise_info=False, seed=1),
        lambda: Line(5),
        lambda: Line(6, cz=0.5),
        AerSimulator,
        BasicSimulator,
    ],
)
def test_any_backend(make):
    backend = make()
    circuit = transpile_circuit(SQUARE, backend)
    assert transpile_report(circuit, backend).two_qubit_gates > 0
    assert distance_from_reference(circuit, SQUARE) < 1e-9
    assert sample_with_noise(circuit, backend, shots=7)[0].data.solution.num_shots == 7


def test_ands_stay_cheap_through_qpy(hamming):
    original, stream = dqi_circuit(hamming, optimize="two-qubit", errors="stored"), io.BytesIO()
    qpy.dump(original, stream)
    stream.seek(0)
    backend = GenericBackendV2(8, noise_info=False)
    direct, loaded = (transpile_circuit(c, backend) for c in (original, *qpy.load(stream)))
    assert loaded.count_ops()["cx"] == direct.count_ops()["cx"] <= 41
    assert distance_from_reference(loaded, hamming) < 1e-9


def test_a_dynamic_circuit(hamming):
    backend = Line(8)
    dynamic = measure_uncomputations(dqi_circuit(hamming, optimize="two-qubit", errors="stored"))
    circuit = transpile_circuit(dynamic, backend)
    assert "if_else" in circuit.count_ops()
    bits = sample_with_noise(circuit, backend, shots=600, seed=1)[0].data.solution
    satisfied = hamming.satisfied(bits.to_bool_array(order="little"))
    assert satisfied.mean() == pytest.approx(5.414, abs=0.2)


def test_the_layout_of_any_other_circuit_traces_its_qubits():
    original = QuantumCircuit(4)
    original.h([0, 1])
    original.x(3)
    original.ccx(0, 1, 2)
    original.cswap(2, 3, 0)
    original.ry(0.3, 1)
    circuit = transpile_circuit(original, Line(4))
    found = Statevector(circuit).probabilities(circuit.layout.final_index_layout())
    np.testing.assert_allclose(found, Statevector(original).probabilities(), atol=1e-12)


@pytest.mark.parametrize(
    ("subject", "size"),
    [
        (OPI.template(521, 260), "at least 2,600"),
        (OPI.template(10007, 3), "at least 10,006"),
        (OPI.template(31, 20), r"[\d,]+"),
        (QuantumCircuit(157), "157"),
    ],
)
def test_too_wide(subject, size, fez):
    with pytest.raises(
        TooLargeError, match=f"too wide: it needs {size} qubits and fake_fez has 156"
    ):
        transpile_circuit(subject, fez)


def test_too_many_gates():
    circuit = dqi_circuit(OPI.random(61, 30, seed=1))
    with pytest.raises(TooLargeError, match="gates, past the limit of 200,000"):
        transpile_circuit(circuit, Line(circuit.num_qubits))


def test_bad_input():
    opaque = QuantumCircuit(1)
    opaque.append(Gate("mystery", 1, []), [0])
    for subject, settings, message in [
        ("file.json", {}, "not str"),
        (SQUARE, {"seed": -1}, "seed = -1"),
        (SQUARE, {"weigths": "optimal"}, "weigths"),
        (dqi_circuit(SQUARE), {"ell": 1}, "option ell is for a problem"),
        (opaque, {}, "cannot transpile for line: .*mystery"),
    ]:
        with pytest.raises(DQIError, match=message):
            transpile_circuit(subject, Line(9), **settings)


def test_measure_is_sent_to_dqi_circuit(hamming):
    with pytest.raises(DQIError, match="only dqi_circuit takes measure"):
        transpile_circuit(hamming, Line(9), measure=False)
