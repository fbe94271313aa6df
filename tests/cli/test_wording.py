"""What the command line says names flags and commands."""

import pytest

from qiskit_dqi.cli import main
from qiskit_dqi.cli.printing import with_flags
from tests.harness import INSTANCES


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        ("use state_prep = 'grover-approx'", "use --state-prep grover-approx"),
        ("qft_error belongs to qft='polylog'", "--qft-error belongs to --qft polylog"),
        ("max_failure = 2 is too large", "--max-failure 2 is too large"),
        ("count it (in Python, use OPI.template); done", "count it; done"),
    ],
)
def test_options_become_flags(message, expected):
    assert with_flags(message) == expected


@pytest.mark.parametrize(
    "message",
    [
        "runs/mask_rate/max_failure.json: the errors at ell = 3",
        "options: state_prep=grover, qram=one-hot",
        "the key 'mask_rate' is there 2 times; fake_fez has and_uncompute; raise --max-failure",
    ],
)
def test_other_words_stay(message):
    assert with_flags(message) == message


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("solve --q 12", "q = 12 is not prime, nor a power of two"),
        ("solve --p 12", "p = 12 is not prime"),
        ("resources --q 8 9", "q = 9 is not prime"),
        ("resources --q 16 --n 5 --ell 3", "at q = 16: "),
        ("solve --q 8 --modulus 0b1111", "modulus = 15 is reducible"),
        ("solve --p 5 --submit", "give --backend"),
        ("solve --q 8192", "`qiskit-dqi resources` counts gates at this size\n"),
        ("solve --p 7 --n 3 --weights optimal --mask-rate 0.1", "--mask-rate belongs to --weights"),
        ("resources --p 7 --compare rate=1", "not one of ell, mask-rate"),
    ],
)
def test_errors(capsys, command, cause):
    assert main(command.split()) == 2
    assert cause in capsys.readouterr().err


def test_notes_and_circuit_files(capsys, tmp_path):
    path = str(tmp_path / "circuit.qpy")
    assert main(["build", str(INSTANCES / "xorsat-hamming8.json"), "-o", path]) == 0
    assert "--optimize qubits" in capsys.readouterr().out
    assert main(["solve", path]) == 2
    assert "give the instance, or count it with `resources`" in capsys.readouterr().err
    assert main(["resources", path, "--rhs", path]) == 2
    assert "--rhs has no use" in capsys.readouterr().err


@pytest.mark.parametrize("weights", ["0.6,0.8", "[0.6, 0.8]", "3 4"])
def test_a_list_of_weights(capsys, weights):
    assert main(["solve", str(INSTANCES / "xorsat-hamming8.json"), "--weights", weights]) == 0
    assert "5.3576" in capsys.readouterr().out
