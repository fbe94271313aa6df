import os
import subprocess
import sys

import pytest

from qiskit_dqi.cli import main

COMMANDS = ["solve", "build", "resources", "verify", "transpile"]


def run(*arguments, **environment):
    command = [sys.executable, *arguments]
    return subprocess.run(command, capture_output=True, env=os.environ | environment, check=True)


@pytest.mark.parametrize("command", [[], *([name] for name in COMMANDS)], ids=str)
def test_help_loads_no_slow_library(command):
    result = run("-X", "importtime", "-m", "qiskit_dqi", *command, "--help")
    assert b"usage: qiskit-dqi" in result.stdout
    loaded = {line.rpartition("|")[2].strip() for line in result.stderr.decode().splitlines()}
    assert "argparse" in loaded
    assert not loaded & {"qiskit", "galois", "numba", "scipy", "matplotlib"}


def test_a_legacy_code_page_does_not_crash_the_output():
    result = run("-m", "qiskit_dqi", "solve", "--p", "5", "--n", "3", PYTHONIOENCODING="ascii")
    assert b"OPI, p = 5" in result.stdout


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ([], "required: COMMAND"),
        (["sovle"], "invalid choice"),
        (["solve"], "give an instance file"),
        (["solve", "--p", "9"], "p = 9 is not prime"),
        (["solve", "--p", "7", "--n", "7"], "n = 7 is outside 1 … 6"),
        (["solve", "--p", "7", "--n", "3", "--ell", "2"], "ell = 2 cannot be decoded"),
        (["solve", "--p", "7", "--n", "3", "--mask-rate", "high"], "a number or 'paper'"),
        (["solve", "--p", "seven"], "--p"),
        (["verify", "missing.json"], "missing.json"),
    ],
)
def test_bad_input_gets_one_line_and_status_two(words, cause, capsys):
    assert main(words) == 2
    output, errors = capsys.readouterr()
    assert output == ""
    assert errors.count("\n") == 1
    assert cause in errors
