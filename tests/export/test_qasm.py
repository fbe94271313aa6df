"""The OpenQASM that ``qiskit-dqi build`` streams, as Qiskit reads it back."""

import numpy as np
import pytest
from qiskit import QuantumCircuit, qasm3
from qiskit.quantum_info import Operator

from qiskit_dqi import (
    TooLargeError,
    builders,
    dqi_circuit,
    estimate_resources,
    load_problem,
    measure_uncomputations,
    simulate,
    theory,
)
from qiskit_dqi.blocks.gate import block_circuit, program_circuit
from qiskit_dqi.blocks.importing import circuit_program
from qiskit_dqi.blocks.operations import ARITY
from qiskit_dqi.blocks.program import ProgramBuilder
from qiskit_dqi.cli import main
from qiskit_dqi.export import dynamic, files, qasm
from qiskit_dqi.export.reading import load_circuit
from qiskit_dqi.fields import gates_for
from qiskit_dqi.problems import OPI
from qiskit_dqi.resources.physical import load_estimator
from qiskit_dqi.support.field import field_of
from tests.harness import assert_acts, lowered, solution_amplitudes

COUNTS = ("qubits", "gates", "toffoli", "and_uncompute", "rotations", "measurements")


def text_of(program, measured=False):
    pieces = []
    qasm.write_qasm(program, pieces.append, measured=measured)
    return "".join(pieces)


def counts(circuit):
    report = estimate_resources(circuit)
    return [getattr(report, name) for name in COUNTS]


def built(folder, problem, *flags):
    problem.save(folder / "problem.json")
    path = folder / "circuit.qasm"
    assert main(["build", str(folder / "problem.json"), "-o", str(path), *flags]) == 0
    return load_circuit(path), load_problem(folder / "problem.json")


def test_every_primitive_is_spelled_as_qiskit_reads_it():
    c = ProgramBuilder()
    qubits = c.register("q", 3)
    with c.stage("all"):
        for turn, name in enumerate(ARITY):
            if name != "measure":
                c.gate(name, *np.roll(qubits, turn)[: ARITY[name]], angle=1e-7 - turn / 7)
    program = c.finish({})
    assert Operator(qasm3.loads(text_of(program))) == Operator(program_circuit(program))


def test_gates_that_share_a_name_are_kept_apart():
    circuit = QuantumCircuit(1)
    for angle in (0.1, 0.2):
        inner = QuantumCircuit(1)
        inner.rx(angle, 0)
        circuit.append(inner.to_gate(), [0])
    assert Operator(qasm3.loads(text_of(circuit_program(circuit)))) == Operator(circuit)


@pytest.mark.parametrize("inverse", [False, True])
@pytest.mark.parametrize("kind", ["add_multiples", "add_linear_form"])
def test_many_multiples_are_written_as_calls_of_the_same_gates(kind, inverse):
    block = getattr(gates_for(field_of(16)), kind)(np.array([7, 0, 11, 7]))
    program = circuit_program(block_circuit(block, inverse=inverse))
    text = text_of(program)
    assert text.count("gate xor_multiple_") == 2
    assert lowered(qasm3.loads(text)) == lowered(program_circuit(program))


@pytest.mark.parametrize("small_block", [0, 10_000])
def test_erasures_on_aer_with_and_without_templates(small_block, monkeypatch):
    monkeypatch.setattr(qasm, "SMALL_BLOCK", small_block)
    monkeypatch.setattr(qasm, "_GATES_AT_ONCE", 7)
    circuit, field = builders.field_invert(16), OPI.random(16, 2).field
    read = qasm3.loads(text_of(circuit_program(circuit), measured=True))
    assert counts(read) == counts(measure_uncomputations(circuit))
    assert_acts(read, lambda x: (field.inverse(x),), [(x,) for x in range(16)], like=circuit)


@pytest.mark.parametrize(
    "flags", [(), pytest.param(["--measure-uncomputations"], marks=pytest.mark.slow)]
)
def test_a_whole_file_runs_on_aer(flags, tmp_path):
    circuit, problem = built(
        tmp_path, OPI.random(4, 2, seed=1), "--ell=1", "--weights=optimal", *flags
    )
    expected = theory.reference_amplitudes(problem, circuit.metadata["weights"])
    np.testing.assert_allclose(solution_amplitudes(circuit, problem), expected, atol=1e-7)


@pytest.mark.slow
@pytest.mark.parametrize("measured", [False, True])
def test_a_file_that_measures_as_it_runs(measured, tmp_path):
    flags = ["--ell=1", "--errors=streamed"] + ["--measure-uncomputations"] * measured
    circuit, problem = built(tmp_path, OPI.random(4, 2, seed=1), *flags)
    original = dqi_circuit(problem, ell=1, errors="streamed")
    assert counts(circuit) == counts(measure_uncomputations(original) if measured else original)
    expected = theory.reference_distribution(problem, circuit.metadata["weights"])
    np.testing.assert_allclose(simulate(circuit, seed=1).probabilities, expected, atol=1e-9)


def test_a_failure_midway_leaves_the_old_file(tmp_path, monkeypatch):
    def interrupt(metadata):
        raise KeyboardInterrupt

    path = tmp_path / "old.qasm"
    path.write_text("old")
    monkeypatch.setattr(qasm, "metadata_comment", interrupt)
    with pytest.raises(KeyboardInterrupt):
        files.save_program(circuit_program(builders.field_invert(16)), path, measured=True)
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])


def test_past_the_limit_nothing_is_written(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "MAX_STREAMED_GATES", 10)
    monkeypatch.setattr(dynamic, "MAX_DYNAMIC_GATES", 10)
    program = circuit_program(builders.field_invert(16))
    with pytest.raises(TooLargeError, match="past the limit"):
        files.save_program(program, tmp_path / "big.qasm", measured=True)
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
@pytest.mark.parametrize("measured", [False, True])
def test_a_file_with_absorbed_errors(measured, tmp_path):
    flags = ["--ell=1", "--weights=optimal", "--errors=absorbed"]
    problem = OPI.random(4, 2, sets="twisted-bent", seed=1)
    circuit, _ = built(tmp_path, problem, *flags, *["--measure-uncomputations"] * measured)
    expected = theory.reference_distribution(problem, circuit.metadata["weights"])
    np.testing.assert_allclose(simulate(circuit, seed=1).probabilities, expected, atol=1e-9)


@pytest.mark.filterwarnings("ignore:This version of QRE:DeprecationWarning")
def test_microsofts_reader_counts_what_we_report(tmp_path):
    load_estimator()  # turns the telemetry off before qdk is imported
    from qdk import openqasm

    problem = OPI.random(16, 5, sets="twisted-bent", seed=1)
    problem.save(source := tmp_path / "problem.json")
    path = tmp_path / "circuit.qasm"
    flags = ["--ell=2", "--weights=optimal", "--errors=absorbed"]
    assert main(["build", str(source), "-o", str(path), *flags]) == 0
    theirs = openqasm.estimate(path.read_text())["logicalCounts"]
    ours = estimate_resources(problem, ell=2, weights="optimal", errors="absorbed")
    assert theirs["numQubits"] == ours.qubits
    assert theirs["measurementCount"] == ours.measurements
    # In the unitary form an AND's uncomputation is a Toffoli gate too.
    assert theirs["cczCount"] == ours.toffoli + ours.and_uncompute
