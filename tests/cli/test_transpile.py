import json
from unittest.mock import Mock

import pytest
import qiskit_ibm_runtime
from qiskit import qasm3, qpy
from qiskit_ibm_runtime.accounts import AccountNotFoundError

from qiskit_dqi import MaxLinSat, load_problem
from qiskit_dqi.cli import main
from tests.hardware.devices import distance_from_reference
from tests.harness import INSTANCES

HAMMING = str(INSTANCES / "xorsat-hamming8.cnf")


@pytest.fixture(autouse=True)
def no_account(monkeypatch, tmp_path):
    service = Mock(side_effect=AccountNotFoundError("none"))
    monkeypatch.setattr(qiskit_ibm_runtime, "QiskitRuntimeService", service)
    monkeypatch.chdir(tmp_path)


def test_json_describes_the_file_that_it_wrote(capsys):
    assert main(["transpile", HAMMING, "--backend", "fake_fez", "-o", "isa.qpy", "--json"]) == 0
    data = json.loads(capsys.readouterr().out)
    with open(data["path"], "rb") as stream:
        (circuit,) = qpy.load(stream)
    assert data["two_qubit_gates"] == circuit.count_ops()["cz"] <= 200
    assert data["depth"] == circuit.depth()
    assert data["qubits"] == len({qubit for item in circuit.data for qubit in item.qubits})
    assert (data["ell"], data["options"]["optimize"]) == (1, "two-qubit")
    assert distance_from_reference(circuit, load_problem(HAMMING)) < 1e-9


def test_text_and_openqasm_on_physical_qubits(capsys, tmp_path):
    problem = MaxLinSat.maxcut([(0, 1), (1, 2), (2, 0)])
    problem.save("triangle.json")
    words = ["triangle.json", "--backend", "fake_manila", "--ell", "1", "-o", "isa.qasm"]
    assert main(["transpile", *words]) == 0
    printed, text = capsys.readouterr().out, (tmp_path / "isa.qasm").read_text()
    for expected in (
        "Transpiled for fake_manila",
        "two-qubit gates",
        "it needs 2ℓ + 1 < d",
        "Wrote isa.qasm",
    ):
        assert expected in printed
    assert "measure $" in text
    circuit = qasm3.loads(text)
    circuit.metadata = json.loads(text.rpartition("// metadata: ")[2])
    assert distance_from_reference(circuit, problem) < 1e-9


def test_without_a_file_it_only_reports(capsys, tmp_path):
    assert main(["transpile", "--p", "5", "--seed", "1", "--backend", "fake_fez", "--json"]) == 0
    data = json.loads(capsys.readouterr().out)
    assert data["path"] is None
    assert "the output is uniform" in data["notes"][0]
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ([HAMMING], "--backend"),
        ([HAMMING, "--backend", "fake_fes"], "did you mean fake_fez"),
        ([HAMMING, "--backend", "ibm_fez"], "none is saved"),
        ([HAMMING, "--backend", "fake_manila", "-o", "isa.qpy"], "too wide"),
        ([HAMMING, "--backend", "fake_manila", "-o", "isa.txt"], ".qpy or .qasm"),
        ([HAMMING, "--backend", "fake_manila", "-o", "gone/isa.qpy"], "does not exist"),
        ([HAMMING, "--backend", "fake_manila", "--initial-layout", "0;1"], "such as 4,5,6"),
        ([HAMMING, "--backend", "fake_guadalupe", "--initial-layout", "0,1"], "has 2 qubits"),
    ],
)
def test_errors_are_one_line_and_write_nothing(words, cause, capsys, tmp_path):
    assert main(["transpile", *words]) == 2
    printed = capsys.readouterr()
    assert (printed.out, printed.err.count("\n")) == ("", 1)
    assert cause in printed.err
    assert not list(tmp_path.iterdir())
