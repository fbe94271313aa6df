import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from qiskit import ClassicalRegister, QuantumCircuit
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Statevector
from qiskit.transpiler import CouplingMap

from qiskit_dqi import MaxLinSat, dqi_circuit, load_problem, simulate, theory
from qiskit_dqi.blocks.gate import AndHalf
from qiskit_dqi.hardware.lowering import Lowered
from qiskit_dqi.hardware.routing import Router, working_chip
from tests.hardware.devices import Line, noiseless
from tests.harness import INSTANCES

GRID = GenericBackendV2(9, coupling_map=CouplingMap.from_grid(3, 3), seed=1)
# What marks a circuit that starts at zero.
WHOLE = {"weights": [], "options": {}}
ARITIES = {"x": 1, "h": 1, "t": 1, "cx": 2, "cz": 2, "swap": 2, "ccx": 3, "cswap": 3, "and": 3}


@st.composite
def circuits(draw):
    """Any gates on five qubits, with temporary ANDs on a sixth."""
    circuit = QuantumCircuit(6, metadata=WHOLE if draw(st.booleans()) else {})
    for name in draw(st.lists(st.sampled_from(list(ARITIES)), max_size=25)):
        qubits = draw(st.permutations(range(5)))[: ARITIES[name]]
        if name == "and":
            circuit.append(AndHalf(), [*qubits[:2], 5])
            circuit.cry(0.7, 5, qubits[2])
            circuit.append(AndHalf(uncompute=True), [*qubits[:2], 5])
        else:
            getattr(circuit, name)(*qubits)
    return circuit


def route(circuit, backend, seed=0):
    router = Router(Lowered(circuit), working_chip(backend.target))
    routed = router.search(3, 2, np.random.default_rng(seed)).circuit
    routed.metadata = circuit.metadata
    return routed


@settings(max_examples=100)
@given(circuits())
def test_lowering_keeps_the_state_with_its_phase(circuit):
    lowered = Lowered(circuit).circuit
    assert all(item.is_standard_gate() for item in lowered.data)
    np.testing.assert_allclose(Statevector(lowered).data, Statevector(circuit).data, atol=1e-12)


def test_each_half_of_an_and_takes_three_cnots_and_known_qubits_none():
    circuit = QuantumCircuit(4, metadata=WHOLE)
    circuit.cx(3, 0)
    circuit.x(3)
    circuit.cx(3, 0)
    circuit.h([0, 1])
    circuit.append(AndHalf(), [0, 1, 2])
    circuit.append(AndHalf(uncompute=True), [0, 1, 2])
    assert Lowered(circuit).circuit.count_ops() == {"ry": 8, "cx": 6, "h": 2, "x": 2}


@settings(max_examples=100)
@given(circuits(), st.lists(st.integers(0, 5), min_size=1, unique=True), st.booleans())
def test_routing_keeps_the_distribution(circuit, read, is_tight):
    expected = Statevector(circuit).probabilities(read)
    circuit.add_register(ClassicalRegister(len(read), "solution"))
    circuit.measure(read, range(len(read)))
    routed = route(circuit, Line(6) if is_tight else GRID)
    np.testing.assert_allclose(noiseless(routed.decompose("cry")), expected, atol=1e-12)
    if is_tight:
        pairs = [item.qubits for item in routed.data if len(item.qubits) > 1]
        assert all(abs(routed.find_bit(a).index - routed.find_bit(b).index) == 1 for a, b in pairs)


@pytest.mark.parametrize(
    ("problem", "options"),
    [
        (load_problem(INSTANCES / "maxcut-petersen.json"), {"ell": 2}),
        pytest.param(load_problem(INSTANCES / "linsat-golay11.json"), {}, marks=pytest.mark.slow),
        (load_problem(INSTANCES / "opi-p5-n3.json"), {}),
        (load_problem(INSTANCES / "opi-p5-n3.json"), {"weights": "binomial"}),
        (load_problem(INSTANCES / "xorsat-hamming8.json"), {"state_prep": "grover"}),
        (load_problem(INSTANCES / "xorsat-hamming8.json"), {"weights": "binomial"}),
        (load_problem(INSTANCES / "xorsat-hamming8.json"), {"ell": 0}),
        (MaxLinSat.maxcut([(i, (i + 1) % 8) for i in range(8)]), {"ell": 3}),
        (MaxLinSat.xorsat([[1, 0, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]], [1, 0, 1]), {"ell": 1}),
        (MaxLinSat.xorsat([[1]], [1]), {"ell": 0}),
    ],
)
def test_routed_dqi_circuits_give_the_reference(problem, options, fez):
    routed = route(dqi_circuit(problem, optimize="two-qubit", **options), fez)
    reference = theory.reference_distribution(problem, routed.metadata["weights"])
    assert np.abs(simulate(routed, engine="sparse").probabilities - reference).sum() < 1e-9


def test_broken_couplers_are_left_out():
    backend = Line(7, cz=0.01)
    for pair in [(1, 2), (2, 1)]:
        backend.target["cz"][pair] = type(backend.target["cz"][pair])(error=1.0)
    assert working_chip(backend.target).neighbours == [[1], [0, 2], [1, 3], [2, 4], [3]]
