"""A fresh register is erased by measurements, on Aer and on the lanes of ``verify``."""

import io
from itertools import product

import numpy as np
import pytest
from qiskit import QuantumCircuit, qasm3, qpy

from qiskit_dqi import DQIError, builders, estimate_resources, measure_uncomputations
from qiskit_dqi.blocks import Block, Builder, frozen, measured
from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.blocks.fresh import Fresh
from qiskit_dqi.blocks.gate import block_circuit
from qiskit_dqi.fields import gates_for
from qiskit_dqi.fields.elements import GatesBlock
from qiskit_dqi.support.field import field_of
from qiskit_dqi.verification.kernel import LANES
from qiskit_dqi.verification.lanes import Lanes
from tests.harness import assert_acts, lowered

GATES = gates_for(field_of(8, 13))
PRODUCTS = [(x, y, int(GATES.field.multiply(x, y))) for x, y in product(range(8), [0, 3, 5, 6])]


def erased(x, y, _):
    return x, y, 0


@frozen
class Mixed(GatesBlock):
    """(x·y + x + 5)², with its bits 0 and 1 swapped: every kind of gate that a target may meet."""

    def registers(self):
        return self.gates.add_product().registers()

    def build(self, c, left, right, target):
        c.call(self.gates.add_product(), left, right, target)
        c.cx(left, target)
        c.call(self.gates.add_constant(5), target)
        c.call(self.gates.square(), target)
        c.swap(target[0], target[1])


def mixed(x, y):
    value = int(GATES.field.power(GATES.field.multiply(x, y) ^ x ^ 5, 2))
    return value & 4 | value >> 1 & 1 | (value & 1) << 1


def through_qpy(circuit):
    stream = io.BytesIO()
    qpy.dump(circuit, stream)
    return qpy.load(io.BytesIO(stream.getvalue()))[0]


@pytest.mark.parametrize("seed", range(3))
def test_phases_are_right_whatever_is_measured(seed):
    dynamic = measure_uncomputations(builders.field_multiply(8, modulus=13).inverse())
    assert set(lowered(dynamic).count_ops()) == {"h", "cx", "measure", "if_else"}
    assert_acts(dynamic, erased, PRODUCTS, seed=seed)


def test_a_quadratic_function_with_linear_terms():
    circuit = block_circuit(Fresh(Mixed(GATES)), inverse=True)
    # The constant leaves a sign that depends on the outcomes alone, and that is cancelled too.
    inputs = [(x, y, mixed(x, y)) for x, y, _ in PRODUCTS]
    for seed in range(3):
        assert_acts(measure_uncomputations(circuit), erased, inputs, seed=seed)


def test_the_phase_repair_is_needed():
    dynamic = measure_uncomputations(builders.field_multiply(8, modulus=13).inverse())
    broken = dynamic.copy_empty_like()
    for item in dynamic.data:
        if not (item.name == "if_else" and len(item.qubits) == 2):
            broken.append(item)
    with pytest.raises(AssertionError, match="Mismatch"):
        # One seed in eight measures only zeros, which need no repair.
        for seed in range(4):
            assert_acts(broken, erased, PRODUCTS, seed=seed)


@pytest.mark.parametrize(
    "invert",
    [
        lambda circuit: circuit.inverse(annotated=True),
        lambda circuit: qasm3.loads(qasm3.dumps(circuit)).inverse(),
        lambda circuit: qasm3.loads(qasm3.dumps(circuit.inverse())),
        lambda circuit: through_qpy(circuit.inverse()),
        lambda circuit: QuantumCircuit(*circuit.qregs).compose(circuit.to_gate().inverse()),
    ],
)
def test_the_mark_survives_files_and_wrapping(invert):
    circuit = builders.field_multiply(8, modulus=13)
    report, dynamic = estimate_resources(invert(circuit)), measure_uncomputations(invert(circuit))
    assert (report.toffoli, report.and_uncompute) == (0, 6)
    assert "ccx" not in lowered(dynamic).count_ops()
    assert_acts(dynamic, erased, PRODUCTS, like=circuit)


def test_without_its_mark_an_erasure_is_not_free():
    opened = builders.field_multiply(8, modulus=13).inverse().decompose()
    assert estimate_resources(opened).toffoli == 6
    assert measure_uncomputations(opened).count_ops()["ccx"] == 6


def test_the_dynamic_form_has_two_more_gates_for_each_erased_qubit():
    circuit = block_circuit(GATES.dot(3), inverse=True)
    unitary, dynamic = map(estimate_resources, (circuit, measure_uncomputations(circuit)))
    assert dynamic.gates == unitary.gates + 2 * 3
    assert dynamic.measurements == unitary.and_uncompute + 2 * 3


def run_lanes(rows, *, inverse):
    c, lanes = Builder(), Lanes(9, seed=1)
    wires = c.work(3, 3)
    c.call(GATES.product(), *wires, inverse=inverse)
    lanes.add(wires, np.resize(rows, (LANES, 3)).T)
    lanes.run(c.operations)
    return lanes


def test_lanes_see_a_wrong_erasure_in_the_phases():
    assert (run_lanes(PRODUCTS, inverse=True).phases == 1).all()
    wrong = run_lanes([(x, y, z ^ 4) for x, y, z in PRODUCTS], inverse=True)
    assert not wrong.any_set(np.arange(6, 9)).any()
    assert 0.35 < (wrong.phases == -1).mean() < 0.65


def test_lanes_see_a_target_that_is_not_fresh():
    lanes = run_lanes([(1, 1, 0), (1, 1, 2)], inverse=False)
    assert lanes.broken_ands.tolist() == [False, True] * (LANES // 2)


@frozen
class OneGate(Block):
    gate: str
    wires: tuple[int, ...]

    def registers(self):
        return {"source": (3,), "target": (2,)}

    def build(self, c, source, target):
        c.gate(self.gate, *np.int32(self.wires))


@pytest.mark.parametrize(
    ("gate", "wires"),
    [("cx", (3, 0)), ("ccx", (0, 3, 4)), ("ccx", (0, 1, 2)), ("swap", (0, 3)), ("z", (3,))],
)
def test_a_block_that_breaks_the_rules_has_no_dynamic_form(gate, wires):
    assert cost(OneGate(gate, wires)).gates == 1
    with pytest.raises(DQIError, match="cannot erase the target of one_gate"):
        measured.measured_gates(Fresh(OneGate(gate, wires)), True)
