import json

import pytest
from qiskit import qpy

from qiskit_dqi import OPI, dqi_circuit, load_problem
from qiskit_dqi.cli import main
from tests.harness import INSTANCES, lowered

HAMMING = INSTANCES / "xorsat-hamming8.json"


def test_it_writes_the_circuit_of_the_options(tmp_path, capsys):
    path = tmp_path / "circuit.qpy"
    assert main(["build", str(HAMMING), "--weights", "optimal", "-o", str(path), "--json"]) == 0
    expected = dqi_circuit(load_problem(HAMMING), weights="optimal")
    data = json.loads(capsys.readouterr().out)
    assert (data["qubits"], data["path"]) == (expected.num_qubits, str(path))
    assert data["bytes"] == path.stat().st_size
    with path.open("rb") as stream:
        (circuit,) = qpy.load(stream)
    assert circuit.metadata == expected.metadata
    assert lowered(circuit) == lowered(expected)


def test_a_seed_gives_the_same_instance(tmp_path, capsys):
    path = tmp_path / "circuit.qasm"
    assert main(["build", "--p", "5", "--n", "3", "--seed", "1", "-o", str(path)]) == 0
    expected = dqi_circuit(OPI.random(5, 3, seed=1))
    assert f"Wrote {path}: {expected.num_qubits} qubits, ℓ = 1" in capsys.readouterr().out
    text = path.read_text()
    assert text.endswith(f"// metadata: {json.dumps(expected.metadata)}\n")
    # A gate's name holds a digest of its block, and so of the sets.
    errors = next(item.name for item in expected.data if item.label == "errors")
    assert f"gate {errors} " in text


def test_the_measured_form(tmp_path):
    path = tmp_path / "circuit.qasm"
    assert main(["build", str(HAMMING), "--measure-uncomputations", "-o", str(path)]) == 0
    assert "if (uncompute[" in path.read_text()
    assert "dqi_and_dg" not in path.read_text()


def test_it_says_when_the_output_is_uniform_or_the_instance_is_lost(tmp_path, capsys):
    assert main(["build", "--p", "5", "-o", str(tmp_path / "circuit.qpy")]) == 0
    output = capsys.readouterr().out
    assert "ℓ = 0" in output and "uniform" in output and "--seed" in output


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("a.txt", ".qpy or .qasm"),
        ("x.html", "'.html' is no format"),
        ("absent/a.qpy", "does not exist"),
    ],
)
def test_a_bad_path_is_refused_before_the_instance_is_read(name, cause, tmp_path, capsys):
    assert main(["build", "--p", "9", "-o", str(tmp_path / name)]) == 2
    assert cause in capsys.readouterr().err
    assert not list(tmp_path.iterdir())
