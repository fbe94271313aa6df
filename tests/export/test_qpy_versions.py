import io
import struct

import pytest
from qiskit import QuantumCircuit, qpy, transpile
from qiskit.circuit import Duration
from qiskit.circuit.classical import expr
from qiskit.circuit.library import PauliEvolutionGate
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import SparseObservable

from qiskit_dqi import builders, measure_uncomputations
from qiskit_dqi.export.qpy_versions import qpy_bytes


def with_duration(unit):
    circuit = QuantumCircuit(1)
    circuit.delay(expr.lift(unit(5.0)), 0)
    return circuit


def with_observable():
    circuit = QuantumCircuit(2)
    with circuit.box():
        circuit.append(PauliEvolutionGate(SparseObservable("X0"), 0.1), [0, 1])
    return circuit


@pytest.mark.parametrize(
    ("circuit", "version"),
    [
        (QuantumCircuit(2), 13),
        (with_duration(Duration.ns), 14),
        (with_duration(Duration.ps), 16),
        (with_observable(), 17),
    ],
)
def test_the_version_is_the_oldest_that_holds_the_circuit(circuit, version):
    content = qpy_bytes(circuit)
    assert content[6] == version and qpy.load(io.BytesIO(content)) == [circuit]


@pytest.mark.parametrize(
    "form",
    [
        measure_uncomputations,
        lambda circuit: transpile(circuit, GenericBackendV2(8, seed=1), optimization_level=0),
    ],
    ids=["conditionals", "layout"],
)
def test_no_register_has_the_type_that_older_releases_refuse(form):
    adder = builders.field_add(3)
    circuit = form(adder)
    content = qpy_bytes(circuit)
    header = b"\x01" + struct.pack("!IH", adder.num_ancillas, len("work"))
    assert content[6] == 13 and b"q" + header in content and b"a" + header not in content
    (loaded,) = qpy.load(io.BytesIO(content))
    assert loaded.count_ops() == circuit.count_ops()
    assert [(r.name, r.size) for r in loaded.qregs] == [(r.name, r.size) for r in circuit.qregs]
