import json
from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from qiskit import QuantumCircuit
from qiskit.primitives import BitArray, DataBin, PrimitiveResult, SamplerPubResult
from qiskit_aer import AerSimulator
from qiskit_aer.primitives import SamplerV2
from qiskit_ibm_runtime import RuntimeDecoder, RuntimeEncoder

from qiskit_dqi import OPI, DQIError, decode_result, dqi_circuit, measure_uncomputations, theory

# x = (1, 2, 4) at p = 5, as Qiskit prints it.
GOOD, PAST_P = "100010001", "100010101"


def measuring(circuit, ones):
    """A circuit with the same classical registers that measures these bits as 1, at random."""
    stand_in = QuantumCircuit(circuit.num_clbits, metadata=circuit.metadata)
    for register in circuit.cregs:
        stand_in.add_register(register)
    stand_in.x(ones)
    for qubit in range(9, circuit.num_clbits):
        stand_in.h(qubit)
    stand_in.measure(stand_in.qubits, stand_in.clbits)
    return stand_in


@pytest.mark.parametrize("errors", ["stored", "streamed"])
@pytest.mark.parametrize("weights", ["binomial", "optimal"])
def test_every_form_of_a_result_decodes_alike(opi, errors, weights):
    circuit = dqi_circuit(opi, errors=errors, weights=weights)
    stand_in = measuring(circuit, [0, 4, 8])
    result = SamplerV2(seed=1).run([stand_in], shots=40).result()
    joined = result[0].join_data()
    spaced = AerSimulator().run(stand_in, shots=40, seed_simulator=1).result().get_counts()
    restored = json.loads(json.dumps(result, cls=RuntimeEncoder), cls=RuntimeDecoder)
    accepted = int(result[0].data.accept.bitcount().sum()) if weights == "binomial" else 40
    for stored, arguments in [
        (result, {}),
        (result[0], {}),
        (restored, {"weights": weights}),
        (SamplerPubResult(result[0].data), {}),
        (joined.get_counts(), {}),
        (spaced, {}),
        (spaced, {"circuit": circuit}),
        (joined.get_int_counts(), {"circuit": circuit}),
        (spaced.hex_outcomes(), {"errors": errors, "weights": weights}),
    ]:
        decoded = decode_result(stored, opi, **arguments)
        assert decoded.samples.tolist() == [[1, 2, 4]] * accepted
        assert (decoded.shots, decoded.options["weights"]) == (40, weights)


def test_shots_are_rejected_before_they_are_dropped(opi):
    counts = {f"1 {GOOD}": 5, f"0 {GOOD}": 3, f"1 {PAST_P}": 2, f"0 {PAST_P}": 10}
    result = decode_result(counts, opi)
    assert (result.accepted_shots, result.rejected_shots, result.dropped_shots) == (5, 13, 2)
    assert result.accept_probability == pytest.approx(7 / 20)
    assert result.mean_satisfied == opi.satisfied([1, 2, 4])
    assert "taken to have ℓ = 1 and binomial weights" in str(result)


@given(st.lists(st.lists(st.integers(0, 15), min_size=20, max_size=20), min_size=1, max_size=4))
def test_solutions_wider_than_a_word_decode(rows):
    problem = OPI.template(23, 20)
    keys = ["".join(f"{value:05b}" for value in reversed(row)) for row in rows]
    pub = SamplerPubResult(DataBin(solution=BitArray.from_samples(keys, 100)))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("qiskit_dqi.solving.scoring._TRUNCATION_RUNS", 1)
        assert decode_result(pub, problem).samples.tolist() == rows
        assert sorted(decode_result(Counter(keys), problem).samples.tolist()) == sorted(rows)


def test_theory_follows_the_circuit_that_the_result_records(opi):
    circuit = dqi_circuit(opi, mask_rate=0.05)
    result = SamplerV2().run([measuring(circuit, [0])], shots=5).result()
    expected = theory.expected_satisfied(opi, theory.binomial_weights(4, 1, 0.05))
    assert decode_result(result, opi).expected_satisfied == pytest.approx(expected)
    counts = {f"1 {GOOD}": 1}
    assert decode_result(counts, opi, mask_rate=0.05).expected_satisfied == pytest.approx(expected)
    with pytest.raises(DQIError, match="built with weights = 'binomial'"):
        decode_result(result, opi, weights="optimal")
    with pytest.raises(DQIError, match="built for p = 5"):
        decode_result(result, OPI.random(7, 3, seed=1))


def test_the_register_of_measured_uncomputations_is_passed_over(hamming):
    circuit = measure_uncomputations(dqi_circuit(hamming))
    key = f"{'1' * circuit.cregs[-1].size} 1 0011"
    for counts, arguments in [({key: 2}, {}), ({key.replace(" ", ""): 2}, {"circuit": circuit})]:
        assert decode_result(counts, hamming, **arguments).samples.tolist() == [[1, 1, 0, 0]] * 2


def test_only_dropped_shots_is_an_outcome(opi):
    result = decode_result({f"1 {PAST_P}": 4}, opi)
    assert result.mean_satisfied is None
    assert "no shot was accepted (0 rejected, 4 dropped)" in str(result)


def stored_counts(name):
    return json.loads((Path(__file__).parent / "inputs" / name).read_text())


def test_decimal_keys_are_numbers(hamming):
    result = decode_result(stored_counts("int-counts.json"), hamming)
    assert (result.samples.tolist(), result.rejected_shots) == ([[1, 1, 0, 0]] * 2, 5)


def test_a_missing_accept_is_named(hamming, opi):
    counts = stored_counts("solution-only-counts.json")
    assert "lack the register 'accept'" in str(decode_result(counts, hamming))
    assert "lack" not in str(decode_result(counts, hamming, weights="optimal"))
    assert "lack the register 'accept'" in str(decode_result(pub(solution=(3, 9)), opi))
    with pytest.raises(DQIError, match="lacks the register 'accept'"):
        decode_result(pub(solution=(3, 9)), opi, circuit=dqi_circuit(opi))


def test_an_unknown_register_is_passed_over_with_a_note(hamming):
    result = decode_result({"101 0011": 2}, hamming, weights="optimal")
    assert result.accepted_shots == 2
    assert "3 bits is passed over" in str(result)


def pub(**registers):
    arrays = {name: BitArray.from_bool_array(np.ones(shape)) for name, shape in registers.items()}
    return SamplerPubResult(DataBin(**arrays))


@pytest.mark.parametrize(
    ("stored", "arguments", "message"),
    [
        ({}, {}, "no shot"),
        ({GOOD: 0}, {}, "no shot"),
        ({GOOD: 0.5}, {}, "whole number"),
        ({GOOD: -1}, {}, "at least 0"),
        ({GOOD: 10**12}, {}, "past the limit"),
        ({"012": 1}, {}, "not a bit string"),
        ({"1": 1, "10": 1}, {}, "if they are decimal"),
        ({"4096": 1}, {}, "keys have 13 bits"),
        ({GOOD: 1, "01": 1}, {}, "differ in length"),
        ({"0101": 1}, {}, "keys have 4 bits"),
        ({f"{GOOD} 1": 1}, {}, r"keys have 9 \+ 1 bits"),
        ({"0xffff": 1}, {}, "keys have 16 bits"),
        ({GOOD: 1}, {"weights": "binomial"}, "1 of 'accept', unlike"),
        ({f"1{GOOD}": 1}, {"weights": "optimal"}, "0 of 'accept', unlike"),
        ({GOOD: 1}, {"circuit": QuantumCircuit(1)}, "register 'solution'"),
        ([GOOD], {}, "not list"),
        (pub(meas=(3, 9)), {}, "no register 'solution'"),
        (pub(solution=(3, 8)), {}, "has 8 bits"),
        (PrimitiveResult([pub(solution=(3, 9))] * 2), {}, "2 circuits"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_is_named(opi, stored, arguments, message):
    with pytest.raises(DQIError, match=message):
        decode_result(stored, opi, **arguments)


def test_numbers_that_may_lack_accept_are_doubted(hamming):
    assert "'solution' alone" in str(decode_result({3: 5, 7.0: 2}, hamming))
    assert "'solution' alone" not in str(decode_result({3: 5, 19: 2}, hamming))


def test_whatever_gives_counts_is_decoded(hamming):
    bits = BitArray.from_counts({"10011": 2, "00001": 1})
    assert decode_result(bits, hamming).samples.tolist() == [[1, 1, 0, 0]] * 2
