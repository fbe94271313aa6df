import numpy as np
import pytest
from qiskit import QuantumCircuit
from qiskit.circuit import Gate, Parameter
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import Operator

from qiskit_dqi import DQIError, builders
from qiskit_dqi.blocks.gate import program_circuit
from qiskit_dqi.blocks.importing import circuit_program
from tests.harness import lowered


def assert_imports(circuit):
    again = program_circuit(circuit_program(circuit))
    np.testing.assert_allclose(Operator(lowered(again)).data, Operator(circuit).data, atol=1e-9)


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


def test_a_gate_that_only_has_a_standard_name_is_expanded():
    gate = Gate("ccx", 3, [])
    gate.definition = QuantumCircuit(3)
    gate.definition.h(1)
    circuit = QuantumCircuit(3)
    circuit.append(gate, range(3))
    assert circuit_program(circuit).counts().toffoli == 0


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
