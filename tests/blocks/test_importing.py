import numpy as np
import pytest
from qiskit import QuantumCircuit
from qiskit.circuit import (
    AnnotatedOperation,
    ControlModifier,
    Gate,
    InverseModifier,
    Parameter,
    PowerModifier,
    library,
)
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import Operator, Statevector, random_clifford

from qiskit_dqi import DQIError, builders, estimate_resources
from qiskit_dqi.blocks.gate import program_circuit
from qiskit_dqi.blocks.importing import circuit_program
from tests.harness import lowered


def assert_imports(circuit):
    again = program_circuit(circuit_program(circuit))
    state = np.random.default_rng(0).normal(size=(2**circuit.num_qubits, 2)) @ [1, 1j]
    # Any further qubits are work qubits, which start and end at zero.
    padding = (0, 2**again.num_qubits - len(state))
    found = Statevector(np.pad(state, padding)).evolve(lowered(again)).data
    expected = Statevector(state).evolve(Operator(circuit)).data
    np.testing.assert_allclose(found, np.pad(expected, padding), atol=1e-9)


def alone(operation):
    circuit = QuantumCircuit(operation.num_qubits)
    circuit.append(operation, circuit.qubits)
    return circuit


@pytest.mark.parametrize("seed", range(6))
def test_standard_gates_keep_their_matrix_and_phase(seed):
    circuit = random_circuit(4, 8, seed=seed)
    circuit.global_phase = 0.4
    assert_imports(circuit)


@pytest.mark.parametrize("annotated", [False, True])
def test_a_controlled_builder(annotated):
    assert_imports(builders.uniform_superposition(5).control(annotated=annotated))


@pytest.mark.parametrize("seed", range(4))
def test_work_qubits_may_lie_anywhere(seed):
    adder = builders.field_add(3)
    circuit = QuantumCircuit(adder.num_qubits)
    wires = np.roll(range(adder.num_qubits), seed + 1)
    circuit.compose(adder, wires.tolist(), inplace=True)
    assert_imports(circuit)
    assert circuit_program(circuit).counts() == circuit_program(adder).counts()


@pytest.mark.parametrize(
    "name",
    [
        "id",
        "delay",
        "barrier",
        "u",
        "ccx",
        "measure",
        "if_else",
        "global_phase",
        "dqi_and",
        "dqi_and_dg",
        "permutation",
    ],
)
def test_a_gate_that_only_has_a_known_name_is_expanded(name):
    gate = Gate(name, 3, [])
    gate.definition = QuantumCircuit(3)
    gate.definition.t([0, 1])
    report = estimate_resources(alone(gate))
    assert (report.gates, report.t, report.toffoli, report.and_uncompute) == (2, 2, 0, 0)
    with pytest.raises(DQIError, match="no definition"):
        estimate_resources(alone(Gate(name, 3, [])))


def composite():
    circuit = QuantumCircuit(3, global_phase=0.3)
    circuit.ccx(0, 1, 2, ctrl_state=1)
    circuit.append(library.GlobalPhaseGate(0.2))
    for gate in (library.TGate(), library.SdgGate(), library.SXdgGate(), library.RGate(1, 2)):
        circuit.append(gate, [1])
    circuit.cu(0.1, 0.2, 0.3, 0.4, 2, 0)
    circuit.iswap(0, 1)
    return circuit.to_gate()


OPERATIONS = {
    "composite": composite,
    "permutation": lambda: library.PermutationGate([2, 0, 3, 1]),
    "clifford": lambda: random_clifford(3, seed=1),
    "open mcx": lambda: library.MCXGate(4, ctrl_state=0b0110),
    "mcphase": lambda: library.MCPhaseGate(0.3, 3),
    "c3sx": library.C3SXGate,
    "mcmt": lambda: library.MCMTGate(library.HGate(), 3, 2, ctrl_state=1),
    "mcry": lambda: library.RYGate(0.4).control(3, annotated=False),
    "ccswap": lambda: library.SwapGate().control(2, annotated=False),
    "ccu": lambda: library.CUGate(0.1, 0.2, 0.3, 0.4).control(1, annotated=False),
    "controlled composite": lambda: composite().control(2, ctrl_state=2, annotated=False),
    "modifiers": lambda: AnnotatedOperation(
        composite(),
        [ControlModifier(1, 0), InverseModifier(), PowerModifier(-2), ControlModifier(1)],
    ),
    "root": lambda: AnnotatedOperation(library.SGate(), PowerModifier(0.5)),
}


@pytest.mark.parametrize("name", OPERATIONS)
def test_an_operation_keeps_its_matrix(name):
    assert_imports(alone(OPERATIONS[name]()))


def test_a_permutation_is_swaps():
    report = estimate_resources(alone(library.PermutationGate([1, 2, 0])))
    assert (report.gates, report.t) == (2, 0)


@pytest.mark.parametrize("controls", [3, 4, 5, 30])
@pytest.mark.parametrize("base", [library.XGate(), library.ZGate()], ids=["x", "z"])
def test_many_controls_are_a_ladder_of_ands(controls, base):
    report = estimate_resources(alone(base.control(controls, annotated=controls > 5)))
    assert (report.toffoli, report.and_uncompute) == (controls - 1, controls - 2)
    assert (report.t, report.qubits) == (4 * (controls - 1), 2 * controls - 1)
    assert f"{controls - 2} more" in report.notes[0]


def test_a_controlled_toffoli_gate_is_no_heap_of_rotations():
    circuit = QuantumCircuit(3)
    circuit.ccx(0, 1, 2)
    report = estimate_resources(circuit.control(annotated=False))
    assert (report.toffoli, report.rotations, report.t) == (2, 0, 8)


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda circuit: circuit.append(Gate("secret", 1, []), [0]), "'secret' has no definition"),
        (lambda circuit: circuit.ry(Parameter("angle"), 0), "unbound parameter angle"),
    ],
)
def test_what_cannot_be_counted_is_named(edit, cause):
    circuit = QuantumCircuit(1)
    edit(circuit)
    with pytest.raises(DQIError, match=cause):
        circuit_program(circuit).counts()


@pytest.mark.parametrize(
    "operation", [library.Reset(), library.Initialize([0, 1])], ids=["reset", "initialize"]
)
def test_what_is_not_unitary_is_refused(operation):
    with pytest.raises(DQIError, match="'reset' has no definition"):
        estimate_resources(alone(operation))
