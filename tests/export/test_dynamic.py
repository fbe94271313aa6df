from itertools import product

import numpy as np
import pytest
from qiskit import ClassicalRegister, QuantumCircuit, qasm3
from qiskit.circuit import Parameter

from qiskit_dqi import (
    OPI,
    DQIError,
    TooLargeError,
    builders,
    dqi_circuit,
    load_problem,
    measure_uncomputations,
    simulate,
    theory,
)
from qiskit_dqi.blocks.importing import circuit_program
from tests.builders.test_transforms import every_value, fourier
from tests.harness import INSTANCES, assert_acts, lowered, solution_amplitudes

PAIRS = list(product(range(5), repeat=2))


def added(x, y):
    return x, (x + y) % 5


def subtracted(x, y):
    return x, (y - x) % 5


def test_each_uncomputation_becomes_one_measurement():
    circuit = builders.field_multiply_add(5)
    counts, dynamic = circuit_program(circuit).counts(), measure_uncomputations(circuit)
    names = lowered(dynamic).count_ops()
    assert names["measure"] == names["if_else"] == counts.and_uncompute > 0
    assert names["ccx"] + names.get("cswap", 0) == counts.toffoli
    after = circuit_program(dynamic).counts()
    assert (after.toffoli, after.and_uncompute) == (counts.toffoli, 0)
    assert (dynamic.qregs, dynamic.cregs[-1].name) == (circuit.qregs, "uncompute")
    assert not circuit.clbits


@pytest.mark.parametrize("seed", range(3))
def test_phases_are_right_whatever_is_measured(seed):
    assert_acts(measure_uncomputations(builders.field_add(5)), added, PAIRS, seed=seed)
    assert_acts(measure_uncomputations(builders.qft(7)), fourier(7), every_value(7), seed=seed)


def test_the_phase_repair_is_needed():
    dynamic = measure_uncomputations(builders.field_add(5))
    broken = dynamic.copy_empty_like()
    for item in dynamic.data:
        broken.reset(item.qubits[2]) if item.name == "if_else" else broken.append(item)
    with pytest.raises(AssertionError, match="Mismatch"):
        assert_acts(broken, added, PAIRS)


@pytest.mark.parametrize(
    "invert",
    [
        QuantumCircuit.inverse,
        lambda circuit: circuit.inverse(annotated=True),
        lambda circuit: circuit.decompose().inverse(),
        lambda circuit: qasm3.loads(qasm3.dumps(circuit)).inverse(),
        lambda circuit: QuantumCircuit(*circuit.qregs).compose(circuit.to_gate().inverse()),
    ],
)
def test_the_marks_survive_inversion_and_wrapping(invert):
    circuit = builders.field_add(5)
    dynamic = measure_uncomputations(invert(circuit))
    assert dynamic.count_ops()["measure"] == circuit_program(circuit).counts().and_compute
    assert_acts(dynamic, subtracted, PAIRS, like=circuit)


@pytest.mark.parametrize("annotated", [False, True])
def test_a_controlled_builder_stays_right(annotated):
    negate = builders.field_negate(5)
    dynamic = measure_uncomputations(negate.control(annotated=annotated))
    like, inputs = (
        builders.field_multiply_constant(5, 4, controlled=True),
        product([0, 1], range(5)),
    )
    assert_acts(dynamic, lambda c, x: (c, 4**c * x % 5), inputs, like=like)


def test_other_instructions_are_kept():
    circuit = QuantumCircuit(3, 1, global_phase=0.2, metadata={"mine": 1})
    circuit.ry(Parameter("angle"), 0)
    circuit.barrier()
    circuit.ccx(0, 1, 2)
    circuit.measure(0, 0)
    with circuit.if_test((0, True)):
        circuit.reset(1)
    result = measure_uncomputations(circuit)
    assert result == circuit
    assert result.metadata == circuit.metadata


@pytest.mark.parametrize(
    "name", ["xorsat-hamming8", pytest.param("opi-p5-n3", marks=pytest.mark.slow)]
)
def test_a_whole_circuit_on_aer(name):
    problem = load_problem(INSTANCES / f"{name}.json")
    dynamic = measure_uncomputations(dqi_circuit(problem, weights="optimal"))
    expected = theory.reference_amplitudes(problem, dynamic.metadata["weights"])
    np.testing.assert_allclose(solution_amplitudes(dynamic, problem), expected, atol=1e-7)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("xorsat-hamming8", {}),
        pytest.param("opi-p5-n3", {"errors": "streamed"}, marks=pytest.mark.slow),
    ],
)
def test_a_whole_post_selected_circuit(name, options):
    problem = load_problem(INSTANCES / f"{name}.json")
    dynamic = measure_uncomputations(dqi_circuit(problem, **options))
    expected = theory.reference_distribution(problem, dynamic.metadata["weights"])
    np.testing.assert_allclose(simulate(dynamic, seed=1).probabilities, expected, atol=1e-9)


def test_refusals():
    with pytest.raises(DQIError, match="expected a QuantumCircuit, not OPI"):
        measure_uncomputations(OPI.random(5, 3))
    with pytest.raises(TooLargeError, match=r"[\d,]{9,} gates are past the limit"):
        measure_uncomputations(builders.polynomial_product(7, 5000, 3))
    taken = builders.field_add(5)
    taken.add_register(ClassicalRegister(1, "uncompute"))
    with pytest.raises(DQIError, match="already has a register named 'uncompute'"):
        measure_uncomputations(taken)
