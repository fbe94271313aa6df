"""Every engine against Qiskit's Statevector, on circuits that have nothing to do with DQI."""

from fractions import Fraction
from unittest.mock import Mock

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.quantum_info import Statevector, random_statevector

from qiskit_dqi import DQIError, simulate
from qiskit_dqi.blocks.flatten import flatten_operations
from qiskit_dqi.blocks.importing import circuit_program
from qiskit_dqi.blocks.operations import ARITY
from qiskit_dqi.simulation import aer_engine
from qiskit_dqi.simulation.aer_engine import AerEngine
from qiskit_dqi.simulation.line import route
from qiskit_dqi.simulation.outcome import Readout
from qiskit_dqi.simulation.product_state import ProductState, Terms
from qiskit_dqi.simulation.running import Meter
from qiskit_dqi.simulation.sparse_state import SparseState

ENGINES = ["sparse", "aer", "qblaze"]
STANDARD = get_standard_gate_name_mapping()
PRIMITIVES = sorted(ARITY.keys() & STANDARD.keys() - {"measure", "global_phase"})
SEEDS = st.integers(0, 2**32)


def random_gates(rng, qubits, size, names=(*PRIMITIVES, "u", "cp", "ccz"), depth=1):
    circuit = QuantumCircuit(qubits)
    for _ in range(size):
        if depth and rng.random() < 0.2:
            gate = random_gates(rng, 4, 6, names, depth - 1).to_gate()
        else:
            kind = STANDARD[rng.choice(names)]
            gate = kind.base_class(*rng.uniform(-7, 7, len(kind.params)))
        circuit.append(gate, rng.permutation(qubits)[: gate.num_qubits].tolist())
    return circuit


def frame(qubits, p, n, *extra):
    bits = ClassicalRegister(n * (p - 1).bit_length(), "solution")
    registers = [ClassicalRegister(1, name) for name in extra]
    metadata = {"p": p, "n": n, "m": 1, "ell": 0}
    return QuantumCircuit(QuantumRegister(qubits), bits, *registers, metadata=metadata)


def collapse(state, qubit, value):
    kept = state.data * (np.arange(state.dim) >> qubit & 1 == value)
    return Statevector(kept / np.linalg.norm(kept)), np.linalg.norm(kept) ** 2


@given(SEEDS)
def test_sparse_amplitudes_are_those_of_statevector(seed):
    circuit = random_gates(np.random.default_rng(seed), 7, 40, depth=2)
    circuit.global_phase = 0.3
    state = SparseState(7)
    state.apply(circuit_program(circuit).operations)
    vector = np.zeros(2**7, dtype=complex)
    vector[state.read(range(7))] = state.amplitudes
    np.testing.assert_allclose(vector, Statevector(circuit).data, atol=1e-11)


def test_terms_that_differ_only_past_the_first_word_do_not_interfere():
    circuit = QuantumCircuit(140)
    circuit.x(range(1, 139))
    circuit.h(139)
    circuit.cx(139, 0)
    circuit.h(0)
    state = SparseState(140)
    state.apply(circuit_program(circuit).operations)
    found = dict(zip(state.read([0, 139]).tolist(), state.amplitudes, strict=True))
    assert found == pytest.approx({0: 0.5, 1: 0.5, 2: 0.5, 3: -0.5})


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("names", [PRIMITIVES, ["x", "cx", "ccx", "swap", "cswap"]], ids=len)
@settings(max_examples=10)
@given(SEEDS)
def test_post_selected_distribution_is_that_of_statevector(engine, names, seed):
    rng = np.random.default_rng(seed)
    before = QuantumCircuit(7)
    for qubit in range(7):
        before.ry(rng.uniform(0.7, 2.4), qubit)
    before.compose(random_gates(rng, 7, 15, names), inplace=True)
    after = QuantumCircuit(7).compose(random_gates(rng, 6, 25), range(6))
    solution = rng.permutation(6).tolist()
    work = [solution.pop(), solution.pop()]
    circuit = frame(7, 3, 2, "accept").compose(before)
    circuit.measure(6, 4)
    circuit.compose(after, inplace=True)
    circuit.measure(solution, range(4))

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("qiskit_dqi.simulation.post_selection._LISTED_QUBITS", 0)
        result = simulate(circuit, engine=engine)

    state, chance = collapse(Statevector(before), 6, 1)
    state = state.evolve(after)
    table = state.probabilities(solution).reshape(4, 4).T[:3, :3]
    np.testing.assert_allclose(result.probabilities, table, atol=1e-7)
    assert result.accept_probability == pytest.approx(chance, abs=1e-7)
    assert result.dropped_probability == pytest.approx(1 - table.sum(), abs=1e-7)
    assert result.work_probability == pytest.approx(1 - state.probabilities(work)[0], abs=1e-7)
    assert result.engine == engine


@pytest.mark.parametrize("engine", ENGINES)
@settings(max_examples=5)
@given(SEEDS)
def test_several_flags_on_one_qubit_are_each_post_selected(engine, seed):
    rng = np.random.default_rng(seed)
    circuit, state, accepted = frame(5, 2, 4), Statevector.from_int(0, 2**5), 1.0
    circuit.add_register(accept := ClassicalRegister(3, "accept"))
    for bit in accept:
        part = QuantumCircuit(5).compose(random_gates(rng, 4, 12), range(4))
        part.ry(1.3, 4)
        part.cry(0.9, int(rng.integers(4)), 4)
        circuit.compose(part, inplace=True)
        circuit.measure(4, bit)
        circuit.x(4)
        state, chance = collapse(state.evolve(part), 4, 1)
        state, accepted = state.evolve(STANDARD["x"], [4]), accepted * chance
    circuit.measure(range(4), range(4))
    result = simulate(circuit, engine=engine)
    table = state.probabilities(range(4)).reshape((2,) * 4).T
    np.testing.assert_allclose(result.probabilities, table, atol=1e-7)
    assert result.accept_probability == pytest.approx(accepted, abs=1e-7)
    assert result.work_probability < 1e-9


@pytest.mark.parametrize("engine", ENGINES)
def test_an_early_measurement_is_drawn_by_the_seed_and_steers_later_gates(engine):
    circuit = frame(3, 2, 2, "coin")
    circuit.h(2)
    circuit.cx(2, 0)
    circuit.measure(2, 2)
    with circuit.if_test((circuit.clbits[2], True)):
        circuit.cx(0, 1)
        circuit.x(2)
    circuit.measure([0, 1], [0, 1])
    results = [simulate(circuit, engine=engine, seed=seed) for seed in [0, 1, 2, 3, 0, 1, 2, 3]]
    outcomes = [int(result.probabilities.argmax()) for result in results]
    assert set(outcomes) == {0, 3}
    assert outcomes[:4] == outcomes[4:]
    for result in results:
        assert (result.probabilities.max(), result.work_probability) == pytest.approx((1, 0))


@pytest.mark.parametrize("engine", ENGINES)
def test_a_circuit_that_never_accepts_is_an_error(engine):
    circuit = frame(2, 2, 1, "accept")
    circuit.h(0)
    circuit.measure([1, 0], [1, 0])
    with pytest.raises(DQIError, match="never accepts"):
        simulate(circuit, engine=engine)


@settings(max_examples=10)
@given(SEEDS)
def test_terms_survive_a_matrix_product_state(seed):
    rng = np.random.default_rng(seed)
    bits = np.unique(rng.integers(2, size=(20, 9), dtype=np.uint8), axis=0)
    amplitudes = random_statevector(len(bits), seed).data
    state = ProductState.from_terms(Terms(bits, amplitudes))
    found, left_out = state.terms(20)
    assert dict(zip(map(bytes, found.bits), found.amplitudes, strict=True)) == pytest.approx(
        dict(zip(map(bytes, bits), amplitudes, strict=True))
    )
    fewer, rest = state.terms(5)
    assert (left_out, rest) == pytest.approx((0, 1 - np.linalg.norm(fewer.amplitudes) ** 2))


@settings(max_examples=5)
@given(SEEDS)
def test_aer_keeps_the_phases_between_batches_of_terms(seed):
    rng, circuit = np.random.default_rng(seed), QuantumCircuit(8)
    for qubit in range(4):
        circuit.u(*rng.uniform(0.7, 2.4, 3), qubit)
        circuit.cx(qubit, 7 - qubit)
    reversible = random_gates(rng, 8, 30, ["x", "cx", "ccx", "swap", "cswap"], depth=0)
    stages = circuit, reversible, random_gates(rng, 8, 30)
    engine, readout = AerEngine(8, Meter(1, lambda message: None)), Readout(2, [*range(8)], [])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(aer_engine, "_COST_OF_A_TERM", Fraction(1, 8))
        patch.setattr(aer_engine, "_sum", spy := Mock(wraps=aer_engine._sum))
        for stage in stages:
            engine.apply(circuit_program(stage).operations)
    engine.finish([], readout)
    assert len(spy.call_args.args[0]) == 2
    expected = Statevector(circuit).evolve(stages[1]).evolve(stages[2]).probabilities()
    np.testing.assert_allclose(readout.table.T.ravel(), expected, atol=1e-8)


@given(SEEDS)
def test_routed_gates_touch_neighbours_and_make_the_same_state(seed):
    circuit = random_gates(np.random.default_rng(seed), 8, 40, PRIMITIVES, depth=0)
    places, line = np.arange(8), QuantumCircuit(8)
    for gates in route(flatten_operations(circuit_program(circuit).operations), places):
        for name, wires, angle in gates:
            assert max(wires) - min(wires) == len(wires) - 1
            line.append(STANDARD[name].base_class(*[angle][: len(STANDARD[name].params)]), wires)
    placed = QuantumCircuit(8).compose(circuit, places.tolist())
    assert Statevector(line) == Statevector(placed)
