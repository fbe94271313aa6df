"""Where the qubits of a transpiled circuit are, and which inputs it is right for."""

import io

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from qiskit import AncillaRegister, ClassicalRegister, QuantumCircuit, QuantumRegister, qpy
from qiskit.quantum_info import Operator, Statevector, random_statevector
from qiskit.transpiler import Layout

from qiskit_dqi import DQIError, MaxLinSat, builders, dqi_circuit, simulate
from qiskit_dqi.blocks.gate import AndHalf
from qiskit_dqi.hardware import transpile_circuit, transpile_report, transpiling
from qiskit_dqi.hardware.promises import promised_zeros
from tests.hardware.devices import Line, noiseless
from tests.hardware.test_routing import GRID, WHOLE, circuits

SQUARE = MaxLinSat.maxcut([(0, 1), (1, 2), (2, 3), (3, 0)])


@pytest.fixture(params=["ours", "qiskit's"])
def either_router(request, monkeypatch):
    monkeypatch.setattr(transpiling, "_EFFORT", [(np.inf, 3, 1)])
    monkeypatch.setattr(transpiling, "_MOST_TRIALS", 1)
    monkeypatch.setattr(transpiling, "_best", lambda found, _: found[-(request.param == "ours")])


def placed(circuit, places, size):
    return QuantumCircuit(size).compose(circuit, places)


def assert_same_map(original, transpiled, opening):
    """After ``opening`` on the first places, the last places hold the original's state."""
    size, layout = transpiled.num_qubits, transpiled.layout
    starts, ends = layout.initial_index_layout(filter_ancillas=True), layout.final_index_layout()
    found = Statevector(placed(opening, starts, size).compose(transpiled))
    expected = Statevector(placed(opening.compose(original), ends, size))
    np.testing.assert_allclose(found.data, expected.data, atol=1e-7)


def measured_qubits(circuit):
    pairs = [(item.clbits[0], item.qubits[0]) for item in circuit.data if item.name == "measure"]
    return [circuit.find_bit(dict(pairs)[bit]).index for bit in circuit.cregs[0]]


def test_the_layout_names_the_measured_qubits_also_after_qpy(hamming_on_fez):
    qpy.dump(hamming_on_fez, stream := io.BytesIO())
    for circuit in (hamming_on_fez, *qpy.load(io.BytesIO(stream.getvalue()))):
        assert circuit.layout.final_index_layout()[:4] == measured_qubits(circuit)


@pytest.mark.usefixtures("either_router")
def test_any_circuit_keeps_its_state_on_the_qubits_of_its_layout():
    @settings(max_examples=12)
    @given(circuits(), st.integers(0, 99))
    def check(circuit, seed):
        opening = QuantumCircuit(6)
        if not circuit.metadata:
            opening.prepare_state(random_statevector(32, seed), range(5))
        assert_same_map(circuit, transpile_circuit(circuit, GRID), opening)

    check()


@pytest.mark.usefixtures("either_router")
def test_a_builder_keeps_its_map_on_every_input():
    adder = builders.field_add(3)
    opening = QuantumCircuit(adder.num_qubits)
    for start in (0, 2):
        opening.prepare_state([*random_statevector(3, start).data, 0], [start, start + 1])
    transpiled = transpile_circuit(adder, Line(adder.num_qubits + 1))
    assert transpiled.count_ops()["cz"] > 10
    assert_same_map(adder, transpiled, opening)


def test_a_foreign_circuit_keeps_its_whole_unitary():
    circuit = QuantumCircuit(QuantumRegister(3), AncillaRegister(2, "work"))
    circuit.mcx([0, 1, 2], 3)
    circuit.cx(4, 0)
    assert Operator.from_circuit(transpile_circuit(circuit, Line(5))).equiv(Operator(circuit))


def test_who_promises_what():
    whole, adder = dqi_circuit(SQUARE, optimize="two-qubit"), builders.field_add(5)
    assert promised_zeros(whole) == whole.qubits
    assert promised_zeros(adder) == promised_zeros(builders.chain(adder, adder)) == adder.ancillas
    inverse = whole.remove_final_measurements(inplace=False).inverse()
    assert promised_zeros(inverse) == inverse.ancillas


@pytest.mark.usefixtures("either_router")
def test_flags_measured_from_a_reused_qubit_survive_routing():
    circuit = QuantumCircuit(
        QuantumRegister(4),
        ClassicalRegister(3, "solution"),
        ClassicalRegister(2, "accept"),
        metadata=WHOLE | {"p": 2, "n": 3, "m": 3, "ell": 1},
    )
    circuit.ry(1.9, range(3))
    for bit, controls in ((3, [0, 1]), (4, [1, 2])):
        circuit.append(AndHalf(), [*controls, 3])
        circuit.x(3)
        circuit.measure(3, bit)
        circuit.x(3)
        circuit.cry(0.8, 0, 2)
    circuit.measure(range(3), range(3))
    transpiled = transpile_circuit(circuit, backend := Line(5, cz=0.01, seconds=1e-7))
    found, expected = simulate(transpiled), simulate(circuit)
    np.testing.assert_allclose(found.probabilities, expected.probabilities, atol=1e-9)
    assert found.accept_probability == pytest.approx(expected.accept_probability)
    assert transpile_report(transpiled, backend).two_qubit_gates == transpiled.count_ops()["cz"]


@pytest.mark.usefixtures("either_router")
@pytest.mark.parametrize("seed", range(3))
def test_a_work_qubit_that_a_rejected_shot_leaves_dirty_cannot_flip_its_flag(seed):
    rng = np.random.default_rng(seed)
    circuit = QuantumCircuit(QuantumRegister(6), ClassicalRegister(1, "accept"), metadata=WHOLE)
    circuit.h(range(4))
    circuit.cx(0, 4)
    circuit.measure(4, 0)
    for _ in range(8):
        a, b, c = rng.permutation([1, 2, 3]).tolist()
        # The qubit 0 is 1 on accepted shots, and only there does this return the work to zero.
        circuit.cx(a, 5)
        circuit.cry(0.5, b, c)
        circuit.append(AndHalf(uncompute=True), [0, a, 5])
    assert noiseless(transpile_circuit(circuit, Line(6))) == pytest.approx([0.5, 0.5])


@pytest.mark.parametrize("level", range(3))
def test_a_level_and_a_first_layout_are_obeyed(level):
    original = dqi_circuit(SQUARE, optimize="two-qubit")
    places = list(range(8, 8 - original.num_qubits, -1))
    by_qubit = dict(zip(original.qubits, places, strict=True))
    layout = [places, by_qubit, Layout(by_qubit)][level]
    circuit = transpile_circuit(original, Line(9), optimization_level=level, initial_layout=layout)
    assert circuit.layout.initial_index_layout(filter_ancillas=True) == places
    assert circuit.layout.final_index_layout()[:4] == measured_qubits(circuit)
    np.testing.assert_allclose(noiseless(circuit), noiseless(original.decompose(reps=9)), atol=1e-9)


def test_level_zero_optimises_nothing():
    circuit = QuantumCircuit(2)
    circuit.cz(0, 1)
    circuit.cz(0, 1)
    for level, gates in ((0, 2), (1, 0), (None, 0)):
        assert len(transpile_circuit(circuit, Line(2), optimization_level=level)) == gates


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"optimization_level": 4}, "level = 4 is outside"),
        ({"initial_layout": [0]}, "has 1 qubits, and the circuit has 2"),
        ({"initial_layout": [1, 1]}, "qubit 1 twice"),
        ({"initial_layout": [0, 3]}, "3 is outside 0 … 2"),
        ({"initial_layout": "01"}, "must list"),
        ({"initial_layout": {}}, "no place for the circuit's qubit 0"),
    ],
)
def test_bad_settings_are_named(settings, message):
    with pytest.raises(DQIError, match=message):
        transpile_circuit(QuantumCircuit(2), Line(3), **settings)
