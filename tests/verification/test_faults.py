"""A check that cannot fail proves nothing: each one here meets a circuit with one gate wrong."""

import numpy as np
import pytest
from qiskit import QuantumCircuit

from qiskit_dqi import OPI, load_problem, verify
from qiskit_dqi.blocks import Block, frozen
from qiskit_dqi.blocks.flatten import flatten_operations
from qiskit_dqi.decoders.lookup import lookup_decoder
from qiskit_dqi.pipeline.assembly import assemble
from qiskit_dqi.pipeline.planning import make_plan
from tests.verification.damage import damage, damage_assembly

PROBLEM = OPI.random(7, 5, seed=1)
HAMMING = "examples/instances/xorsat-hamming8.json"
DECODING = "syndrome and decoding"


def failed(result):
    assert not result and not result.passed and result.failures
    assert "FAILED" in str(result)
    return {check.name: check.faults for check in result.checks if check.faults}


@pytest.mark.parametrize("where", [0, 0.4, 1])
def test_the_damage_is_one_gate(where):
    program = assemble(make_plan(PROBLEM))
    whole, rest = (
        list(flatten_operations(one.operations).each())
        for one in (program, damage(program, "decode", "cx", where))
    )
    index = next(i for i, gate in enumerate(rest) if gate != whole[i])
    assert whole[index][0] == "cx" and whole[:index] + whole[index + 1 :] == rest


@pytest.mark.parametrize(
    ("stage", "gate", "check"),
    [
        ("mask", "ry", "mask"),
        ("trim", "x", "trim"),
        ("trim", "measure", "trim"),
        ("errors", "h", "error amplitudes"),
        ("errors", "p", "error amplitudes"),
        ("syndrome", "x", DECODING),
        ("syndrome", "and", DECODING),
        ("decode", "x", DECODING),
        ("fourier", "p", "Fourier transform"),
        ("fourier", "measure", "Fourier transform"),
    ],
)
@pytest.mark.parametrize("where", [0, 0.5, 1])
def test_one_removed_gate_fails_its_own_check(monkeypatch, stage, gate, check, where):
    damage_assembly(monkeypatch, stage, gate, where)
    assert set(failed(verify(PROBLEM, seed=1))) == {check}


@pytest.mark.parametrize("decoder", ["euclid", "euclid-compact", "euclid-qram", "fast-euclid"])
def test_one_removed_gate_in_each_decoder(monkeypatch, decoder):
    damage_assembly(monkeypatch, "decode", "x")
    assert DECODING in failed(verify(OPI.random(13, 7, seed=1), seed=1, decoder=decoder))


@pytest.mark.parametrize(
    ("stage", "gate", "fault"),
    [
        ("erase", "h", "reveals the error"),
        ("erase", "measure", "superposition"),
        ("erase", "x", ""),
        ("syndrome", "x", ""),
        ("decode", "z", "phase"),
    ],
)
def test_one_removed_gate_of_a_streamed_circuit(monkeypatch, stage, gate, fault):
    damage_assembly(monkeypatch, stage, gate)
    faults = failed(verify(PROBLEM, seed=1, errors="streamed"))[DECODING]
    assert any(fault in line for line in faults)


@pytest.mark.parametrize(("gate", "substitute"), [("and", "and_dg"), ("and_dg", "and")])
@pytest.mark.parametrize(("stage", "check"), [("syndrome", DECODING), ("trim", "trim")])
def test_a_toffoli_gate_under_the_wrong_name(monkeypatch, stage, check, gate, substitute):
    damage_assembly(monkeypatch, stage, gate, substitute=substitute)
    assert all("an AND" in line for line in failed(verify(PROBLEM, seed=1))[check])


@pytest.mark.parametrize(
    ("stage", "gate", "check"),
    [("mask", "ry", "mask"), ("errors", "z", "error amplitudes"), ("syndrome", "cx", DECODING)],
)
def test_one_removed_gate_of_a_binary_circuit(monkeypatch, stage, gate, check):
    damage_assembly(monkeypatch, stage, gate, 0)
    assert check in failed(
        verify(load_problem(HAMMING), seed=1, optimize="two-qubit", errors="stored")
    )


@pytest.mark.parametrize("options", [{"state_prep": "grover-approx"}, {"qft": "polylog"}])
def test_a_tolerance_does_not_hide_a_removed_gate(monkeypatch, options):
    damage_assembly(monkeypatch, "errors", "h", 0)
    assert "error amplitudes" in failed(verify(OPI.random(3, 2), seed=1, ell=1, **options))


@frozen
class WithExtraGate(Block):
    decoder: Block
    gate: str
    register: int

    def registers(self):
        return self.decoder.registers()

    def build(self, c, syndrome, rest):
        c.call(self.decoder, syndrome, rest)
        wires = [syndrome[0, 0], rest[0, 0], c.work()]
        c.gate(self.gate, wires[self.register], angle=1e-5)


@pytest.mark.parametrize(
    ("gate", "register", "fault"),
    [
        ("x", 0, "syndrome is wrong"),
        ("x", 1, "error is not cleared"),
        ("x", 2, "work qubits are not cleared"),
        ("p", 0, "phase"),
        ("ry", 0, "superposition"),
        ("h", 2, "superposition"),
    ],
)
def test_a_custom_decoder_that_breaks_the_protocol(gate, register, fault):
    def decoder(code, ell):
        return WithExtraGate(lookup_decoder(code, ell), gate, register)

    faults = failed(verify(load_problem(HAMMING), seed=1, decoder=decoder))[DECODING]
    assert all(fault in line for line in faults)


def mcx_decoder(code, ell, *, skip=None):
    """Qiskit defines ``mcx`` through Hadamard gates and phases."""
    n = code.problem.n
    circuit = QuantumCircuit(n + code.rest_size)
    for key, value in zip(code.syndrome_matrix.T, code.rest_matrix.T, strict=True):
        for target in set(np.flatnonzero(value)) - {skip}:
            circuit.mcx(list(range(n)), n + int(target), ctrl_state=int(key @ 2 ** np.arange(n)))
    return circuit


def test_a_decoder_with_superpositions_inside():
    problem = load_problem(HAMMING)
    assert verify(problem, seed=1, decoder=mcx_decoder).passed
    result = verify(problem, seed=1, decoder=lambda code, ell: mcx_decoder(code, ell, skip=0))
    assert all("weight 1): the error is not cleared" in line for line in failed(result)[DECODING])


def test_a_relative_phase_toffoli_gate_is_caught():
    def decoder(code, ell):
        circuit = mcx_decoder(code, ell)
        circuit.rccx(0, 1, 2)
        circuit.ccx(0, 1, 2)
        return circuit

    faults = failed(verify(load_problem(HAMMING), seed=1, decoder=decoder))[DECODING]
    assert all("phase" in line for line in faults)
