import json
import runpy
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from qiskit import QuantumCircuit
from qiskit.circuit import Gate, Parameter

from qiskit_dqi import (
    DQIError,
    MaxLinSat,
    SyndromeCode,
    TooLargeError,
    dqi_circuit,
    estimate_resources,
    load_problem,
    simulate,
    theory,
    verify,
)
from qiskit_dqi.blocks.gate import block_circuit
from qiskit_dqi.decoders.lookup import lookup_decoder
from qiskit_dqi.pipeline.planning import make_plan

EXAMPLES = Path(__file__).parents[2] / "examples"
EXPECTED = json.loads((EXAMPLES / "instances" / "expected.json").read_text())
CUSTOM = runpy.run_path(str(EXAMPLES / "custom_decoder.py"))
ring, majority_decoder = CUSTOM["ring"], CUSTOM["majority_decoder"]


def instance(name):
    return load_problem(EXAMPLES / "instances" / f"{name}.json")


def assert_reference(problem, **options):
    circuit = dqi_circuit(problem, **options)
    simulation = simulate(circuit)
    reference = theory.reference_distribution(problem, circuit.metadata["weights"])
    assert np.abs(simulation.probabilities - reference).sum() / 2 < 1e-9
    assert simulation.work_probability < 1e-12
    return (simulation.probabilities * theory.satisfied_table(problem)).sum()


@pytest.mark.parametrize("state_prep", ["grover", "direct"])
@pytest.mark.parametrize("weights", ["binomial", "optimal"])
@pytest.mark.parametrize("ell", [1, 2])
@pytest.mark.parametrize("name", ["xorsat-hamming8", "maxcut-petersen", "linsat-golay11"])
def test_instances_give_the_reference(name, ell, weights, state_prep):
    options = {"ell": ell, "weights": weights, "state_prep": state_prep}
    if (name, ell) == ("xorsat-hamming8", 2):
        assert dqi_circuit(instance(name), **options).metadata["can_fail"]
        return
    mean = assert_reference(instance(name), **options)
    if ell == 1:
        key = "expected_satisfied" if weights == "binomial" else "expected_with_optimal_weights"
        assert mean == pytest.approx(EXPECTED[name][key], abs=1e-6)
    elif (name, weights) == ("maxcut-petersen", "optimal"):
        # The theorem's formula would say 10.7787.
        assert mean == pytest.approx(10.2206, abs=1e-4)


@pytest.mark.parametrize("weights", ["binomial", "optimal"])
def test_the_one_call_grover_state_is_within_its_stated_error(weights):
    problem = instance("linsat-golay11")
    circuit = dqi_circuit(problem, weights=weights, state_prep="grover-approx")
    reference = theory.reference_distribution(problem, circuit.metadata["weights"])
    distance = np.abs(simulate(circuit).probabilities - reference).sum() / 2
    assert 1e-6 < distance <= circuit.metadata["grover_error"]


@st.composite
def problems(draw, flaws):
    """Random matrices, with a few more rows than their rank so that most can decode an error."""
    p = draw(st.sampled_from([2, 3, 5]))
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    rank = draw(st.integers(1, {2: 8, 3: 5, 5: 3}[p]))
    extra = rng.integers(p, size=(draw(st.integers(0, 3)), rank))
    if "repeated row" in flaws:
        extra = np.vstack([extra, np.eye(rank, dtype=int)[:1] * rng.integers(1, p)])
    if "zero row" in flaws:
        extra = np.vstack([extra, np.zeros((1, rank), dtype=int)])
    lower, upper = (
        np.eye(rank, dtype=int) + np.tril(rng.integers(p, size=(rank, rank)), -1) for _ in range(2)
    )
    matrix = np.vstack([np.eye(rank, dtype=int), extra]) @ lower @ upper.T % p
    if "deficient" in flaws:
        matrix = np.hstack([matrix, matrix @ rng.integers(p, size=(rank, 2)) % p])
    matrix = rng.permutation(rng.permutation(matrix), axis=1)
    low, high = (0, p + 1) if "constant sets" in flaws else (1, p)
    return MaxLinSat(p, matrix, [rng.permutation(p)[: rng.integers(low, high)] for _ in matrix])


def largest_ell(problem):
    return min((problem.dual_distance.value - 1) // 2, len(problem.active))


@pytest.mark.parametrize(
    "flaws", [(), ("deficient",), ("constant sets",), ("deficient", "constant sets")], ids=str
)
@settings(max_examples=40)
@given(
    data=st.data(),
    weights=st.sampled_from(["binomial", "optimal"]),
    state_prep=st.sampled_from(["grover", "direct"]),
)
def test_random_matrices(flaws, data, weights, state_prep):
    problem = data.draw(problems(flaws))
    assert_reference(problem, ell=largest_ell(problem), weights=weights, state_prep=state_prep)


@pytest.mark.parametrize("flaw", ["repeated row", "zero row"])
@given(data=st.data())
def test_dependent_rows_say_why_ell_is_zero(flaw, data):
    problem = data.draw(problems([flaw]))
    assert_reference(problem)
    metadata = dqi_circuit(problem).metadata
    assert metadata["ell"] == 0
    assert problem.dual_distance.reason in metadata["notes"][0]


def test_fewer_constraints_than_variables():
    problem = MaxLinSat(3, [[1, 2, 0, 1], [0, 1, 1, 2]], [[1], [0, 2]])
    assert assert_reference(problem, ell=1) > theory.random_guess_mean(problem)


def test_the_lookup_limit_is_stated():
    with pytest.raises(TooLargeError, match=r"ell = 9 needs at least [\d,]+ entries .* 50,000"):
        dqi_circuit(ring(20), ell=9, decoder="lookup")


def test_the_default_ell_fits_the_table():
    plan = make_plan(ring(20))
    assert (plan.ell, plan.decoder) == (5, "lookup")
    assert "largest whose lookup table fits" in plan.notes()[0]
    assert make_plan(ring(20), ell=9).decoder == "min-sum"


def test_a_path_needs_no_table():
    path = MaxLinSat.maxcut([(node, node + 1) for node in range(17)])
    report = estimate_resources(path)
    assert report.options["ell"] == 8
    assert report.stages["decode"].gates == 0


@pytest.mark.slow
def test_a_large_lookup_table():
    assert verify(ring(16), trials=64, seed=1, state_prep="direct").failures == 0


@pytest.mark.parametrize(("size", "ell"), [(4, 1), (7, 3), (8, 2), (9, 3)])
def test_a_custom_decoder(size, ell):
    assert_reference(ring(size), ell=ell, decoder=majority_decoder)
    assert (
        dqi_circuit(ring(size), decoder=majority_decoder).metadata["options"]["decoder"] == "custom"
    )


def test_a_custom_decoder_past_the_lookup_limit():
    assert verify(ring(25), decoder=majority_decoder, trials=64, seed=1).failures == 0


@pytest.mark.parametrize(
    "name",
    [
        "xorsat-hamming8",
        *(pytest.param(name, marks=pytest.mark.slow) for name in ("linsat-golay11", "opi-p5-n3")),
    ],
)
def test_a_custom_decoder_from_the_codes_matrices_and_library_gates(name):
    def match_each_error(code, ell):
        def bits(column, value):
            elements = column * value % code.problem.p
            return (elements[:, None] >> np.arange(code.bits) & 1).ravel().tolist()

        address = list(range(code.problem.n * code.bits))
        circuit = QuantumCircuit(len(address) + code.rest_size * code.bits)
        for syndrome, rest in zip(code.syndrome_matrix.T, code.rest_matrix.T, strict=True):
            for value in range(1, code.problem.p):
                state = sum(bit << place for place, bit in enumerate(bits(syndrome, value)))
                for target in np.flatnonzero(bits(rest, value)).tolist():
                    circuit.mcx(address, len(address) + target, ctrl_state=state)
        return circuit

    assert_reference(instance(name), decoder=match_each_error, state_prep="direct")


def test_a_decoder_may_return_one_of_the_packages_circuits():
    assert_reference(ring(6), decoder=lambda code, ell: block_circuit(lookup_decoder(code, ell)))


def test_the_code_describes_what_the_syndrome_stage_leaves():
    problem = instance("maxcut-petersen")
    code = SyndromeCode(problem)
    assert (code.bits, code.rest_size) == (1, 15 - 9)
    np.testing.assert_array_equal(code.syndrome_matrix, problem.matrix.T)
    np.testing.assert_array_equal(code.slots[code.rest_matrix.argmax(axis=1)], range(10, 16))


def spoiled(change):
    def decoder(code, ell):
        circuit = majority_decoder(code, ell)
        change(circuit)
        return circuit

    return decoder


@pytest.mark.parametrize(
    ("decoder", "words"),
    [
        (lambda code, ell: None, "must return a QuantumCircuit, not NoneType"),
        (lambda code, ell: QuantumCircuit(6), "has 6 qubits, but needs 6 for the syndrome and 1"),
        (spoiled(lambda circuit: circuit.measure_all()), "'measure' has no definition"),
        (spoiled(lambda circuit: circuit.reset(6)), "'reset' has no definition"),
        (spoiled(lambda circuit: circuit.append(Gate("magic", 1, []), [6])), "'magic' has no"),
        (spoiled(lambda circuit: circuit.rx(Parameter("t"), 6)), "unbound parameter t"),
        ("majority", "decoder = 'majority' is not one of"),
        ("euclid", "is for OPI"),
    ],
)
def test_malformed_decoders_are_refused(decoder, words):
    with pytest.raises(DQIError, match=words):
        dqi_circuit(ring(6), decoder=decoder)


@pytest.mark.parametrize(
    "decoder",
    [
        lambda code, ell: QuantumCircuit(7),
        spoiled(lambda circuit: circuit.cx(0, 8)),
        spoiled(lambda circuit: circuit.cx(0, 1)),
        spoiled(lambda circuit: circuit.z(0)),
    ],
    ids=["clears nothing", "leaves garbage", "changes the syndrome", "adds a phase"],
)
def test_verify_catches_a_wrong_decoder(decoder):
    assert verify(ring(6), decoder=decoder, trials=64, seed=1).failures > 0
