import json
import re
import subprocess
import sys
from itertools import product

import pytest
from qiskit import QuantumCircuit, qasm3, qpy, transpile
from qiskit.circuit import Gate
from qiskit.providers.fake_provider import GenericBackendV2

from qiskit_dqi import DQIError, TooLargeError, builders, measure_uncomputations, save_circuit
from qiskit_dqi.export import files
from qiskit_dqi.export.size import expanded_size, shared_size
from tests.harness import assert_acts, lowered

SUFFIXES = [".qpy", ".qasm"]


def load(path):
    if path.suffix.lower() == ".qasm":
        return qasm3.load(path)
    with path.open("rb") as stream:
        return qpy.load(stream)[0]


@pytest.mark.parametrize("form", [QuantumCircuit.copy, measure_uncomputations])
@pytest.mark.parametrize("suffix", [".QPY", ".qasm"])
def test_round_trip(suffix, form, tmp_path):
    circuit, path = builders.field_add(3), tmp_path / f"adder{suffix}"
    save_circuit(form(circuit), str(path))
    inputs = product(range(3), repeat=2)
    assert_acts(load(path), lambda x, y: (x, (x + y) % 3), inputs)
    assert list(tmp_path.iterdir()) == [path]


def test_metadata_is_kept(tmp_path):
    circuit = builders.ntt(5)
    for suffix in SUFFIXES:
        save_circuit(circuit, tmp_path / f"ntt{suffix}")
    assert load(tmp_path / "ntt.qpy").metadata == circuit.metadata == {"root": 2}
    comment = (tmp_path / "ntt.qasm").read_text().splitlines()[-1]
    assert json.loads(comment.removeprefix("// metadata: ")) == circuit.metadata


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_an_isa_circuit_keeps_its_physical_qubits(suffix, tmp_path):
    circuit = builders.uniform_superposition(7)
    circuit.measure_all()
    backend = GenericBackendV2(5, coupling_map=[[0, 1], [1, 2], [2, 3], [3, 4]], seed=1)
    isa = transpile(circuit, backend, initial_layout=[4, 2, 3], seed_transpiler=1)
    save_circuit(isa, tmp_path / f"isa{suffix}")

    def steps(circuit):
        return [(item.name, [circuit.find_bit(q).index for q in item.qubits]) for item in circuit]

    assert steps(load(tmp_path / f"isa{suffix}")) == steps(isa)


@pytest.mark.slow
def test_qiskit_reads_the_files_without_this_package(tmp_path):
    for suffix in SUFFIXES:
        save_circuit(builders.qft(3), tmp_path / f"qft{suffix}")
    script = (
        "import sys; sys.modules['qiskit_dqi'] = None\n"
        "from qiskit import qasm3, qpy\n"
        "from qiskit.quantum_info import Operator\n"
        "assert Operator(qpy.load(open('qft.qpy', 'rb'))[0]) == Operator(qasm3.load('qft.qasm'))"
    )
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True)


def test_the_sizes_are_those_of_what_is_written():
    circuit = builders.ntt(7)
    wrapped = QuantumCircuit(circuit.num_qubits)
    wrapped.append(circuit.to_gate(), wrapped.qubits)
    assert expanded_size(wrapped) == expanded_size(circuit) == len(lowered(circuit))
    # The two halves of an AND name three qubits in their heading and three in their body.
    operands = len(re.findall(r"_gate_q_\d+", qasm3.dumps(circuit))) + circuit.num_qubits - 12
    assert shared_size(circuit, stop_above=10**9) == operands


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_huge_circuit_is_refused_with_its_size(suffix, tmp_path, monkeypatch):
    monkeypatch.setattr(files, "MAX_QASM_OPERANDS", 100_000)
    circuit = builders.polynomial_product(7, 5000, 3)
    with pytest.raises(TooLargeError, match=f"{expanded_size(circuit):,} gates"):
        save_circuit(circuit, tmp_path / f"huge{suffix}")
    assert not list(tmp_path.iterdir())


def test_a_failure_leaves_the_old_file(tmp_path):
    path = tmp_path / "old.qasm"
    path.write_text("old")
    opaque = QuantumCircuit(1)
    opaque.append(Gate("secret", 1, []), [0])
    with pytest.raises(DQIError, match=r"cannot write .*secret"):
        save_circuit(opaque, path)
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_bad_arguments(suffix, tmp_path):
    circuit, path = builders.qft(2), tmp_path / f"a{suffix}"
    for arguments, cause in [
        ((circuit, tmp_path / "a.txt"), r"must end in \.qpy or \.qasm"),
        ((circuit, tmp_path / "absent" / path.name), "does not exist"),
        ((circuit, None), "path of a file"),
        ((path, circuit), "expected a QuantumCircuit"),
        ((QuantumCircuit(1, metadata={"set": {1}}), path), "JSON"),
    ]:
        with pytest.raises(DQIError, match=cause):
            save_circuit(*arguments)
