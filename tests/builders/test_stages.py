import math

import numpy as np
import pytest
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister

from qiskit_dqi import (
    OPI,
    DQIError,
    MaxLinSat,
    SyndromeCode,
    builders,
    load_problem,
    simulate,
    theory,
)
from tests.harness import INSTANCES, assert_acts, layout, solution_amplitudes, word

# One set is full, and one holds more than half of the field.
UNEVEN = OPI(5, 3, [[1, 2], range(5), [0, 1, 4], [3]])
TERNARY = MaxLinSat(3, [[1, 0], [0, 1], [1, 1], [1, 2], [2, 2]], [[0], [1, 2], [2], [], [1]])
TETRACODE = MaxLinSat(3, [[1, 0], [0, 1], [1, 1], [1, 2]], [[0], [1, 2], [2], [1]])
HAMMING = load_problem(INSTANCES / "xorsat-hamming8.json")


def split(problem, entries):
    """The values of ``syndrome`` and ``rest``."""
    return word(entries[: problem.n], problem.p), word(entries[problem.n :], problem.p)


def placed(code, error):
    entries = np.zeros(code.problem.n + code.rest_size, dtype=int)
    entries[code.slots] = error
    return split(code.problem, entries)


def encoded(code, error):
    entries = np.vstack([code.problem.matrix.T, code.rest_matrix]) @ error
    return split(code.problem, entries % code.problem.p)


@pytest.mark.parametrize(
    ("problem", "state_prep"),
    [(UNEVEN, "grover"), (TERNARY, "direct"), (TETRACODE, "grover"), (HAMMING, "direct")],
)
def test_error_stage(problem, state_prep):
    code = SyndromeCode(problem)

    def action(mask, *_):
        chosen = [i for bit, i in enumerate(problem.active) if mask >> bit & 1]
        factors = [theory.error_amplitudes(problem.p, problem.sets[i]) for i in chosen]
        state = {}
        for values in np.ndindex((problem.p,) * len(chosen)):
            error = np.zeros(problem.m, dtype=int)
            error[chosen] = values
            state[0, *placed(code, error)] = math.prod(map(np.take, factors, values))
        return state

    circuit = builders.error_stage(problem, state_prep=state_prep)
    assert [name for name, _ in layout(circuit)] == ["mask", "syndrome", "rest"]
    assert_acts(circuit, action, [(mask, 0, 0) for mask in (0, 2, 5)])


@pytest.mark.parametrize("problem", [UNEVEN, TERNARY, HAMMING, OPI.random(7, 3, seed=1)])
def test_syndrome_stage(problem):
    code = SyndromeCode(problem)
    errors = np.random.default_rng(1).integers(problem.p, size=(3, problem.m))
    images = {placed(code, error): encoded(code, error) for error in errors}
    assert_acts(builders.syndrome_stage(problem), lambda *values: images[values], images)


def check_decoder(circuit, problem):
    errors = np.zeros((3, problem.m), dtype=int)
    errors[1, problem.active[0]], errors[2, problem.active[-1]] = 1, problem.p - 1
    inputs = [encoded(SyndromeCode(problem), error) for error in errors]
    assert any(rest for _, rest in inputs)
    assert_acts(circuit, lambda syndrome, _: (syndrome, 0), inputs)


@pytest.mark.parametrize(
    ("problem", "decoder"), [(UNEVEN, None), (UNEVEN, "lookup"), (TETRACODE, None), (HAMMING, None)]
)
def test_decoder_stage(problem, decoder):
    circuit = builders.decoder_stage(problem, ell=1, decoder=decoder)
    assert circuit.metadata["ell"] == 1
    check_decoder(circuit, problem)


@pytest.mark.parametrize("method", ["euclid", "euclid-compact", "euclid-qram", "fast-euclid"])
def test_reed_solomon_decoder(method):
    circuit = builders.reed_solomon_decoder(5, 2, 1, method=method)
    assert layout(circuit) == [("syndrome", 6), ("rest", 6)]
    check_decoder(circuit, OPI.random(5, 2, seed=1))


def test_fourier_stage():
    def action(value):
        s = np.array([value % 4, value // 4])
        return {(word(x, 3),): np.exp(-2j * np.pi * (s @ x) / 3) / 3 for x in np.ndindex(3, 3)}

    assert_acts(builders.fourier_stage(TERNARY), action, [(word(s, 3),) for s in np.ndindex(3, 3)])


def composed(problem, *masks):
    return builders.chain(
        *masks,
        builders.error_stage(problem),
        builders.syndrome_stage(problem),
        builders.decoder_stage(problem, ell=1),
        builders.fourier_stage(problem, measure=True),
    )


@pytest.mark.parametrize("problem", [UNEVEN, TETRACODE, HAMMING])
def test_chained_stages_give_the_reference_distribution(problem):
    size = len(problem.active)
    mask, trim = builders.product_mask(size, 0.2), builders.weight_trim(size, 1, measure=True)
    result = simulate(composed(problem, mask, trim))
    expected = theory.reference_distribution(problem, theory.binomial_weights(size, 1, 0.2))
    np.testing.assert_allclose(result.probabilities, expected, atol=1e-12)
    assert result.accept_probability == pytest.approx(theory.accept_probability(size, 1, 0.2))


@pytest.mark.parametrize("problem", [TETRACODE, HAMMING])
def test_chained_stages_give_the_reference_amplitudes_on_aer(problem):
    circuit = composed(problem, builders.dicke_mask(problem.m, [0.6, 0.8]))
    labels = [item.label for item in circuit.data if item.label]
    assert list(dict.fromkeys(labels)) == ["mask", "errors", "syndrome", "decode", "fourier"]
    expected = theory.reference_amplitudes(problem, [0.6, 0.8])
    np.testing.assert_allclose(solution_amplitudes(circuit, problem), expected, atol=1e-7)


def test_stages_of_a_problem_with_nothing_to_do():
    problem = OPI(3, 2, [[], range(3)])
    stages = [builders.error_stage, builders.syndrome_stage, builders.decoder_stage]
    circuit = builders.chain(*(stage(problem) for stage in stages))
    assert layout(circuit) == [("syndrome", 4)]
    assert_acts(circuit, lambda _: (0,), [(0,)])


def test_chain_shares_registers_and_work_with_your_own_circuit():
    own = QuantumCircuit(QuantumRegister(3, "value"), global_phase=0.3, metadata={"mine": 1})
    own.x(0)
    parts = [own, builders.field_double(7), builders.field_multiply_constant(7, 3, controlled=True)]
    circuit = builders.chain(*parts)
    assert layout(circuit) == [("value", 3), ("control", 1)]
    assert circuit.num_ancillas == max(part.num_ancillas for part in parts)
    assert circuit.metadata == {"mine": 1}
    assert_acts(circuit, lambda _, c: {(2 * 3**c, c): np.exp(0.3j)}, [(0, 0), (0, 1)])


def test_chain_names_what_does_not_fit():
    with pytest.raises(DQIError, match=r"4, 'value'.* earlier .*3, 'value'"):
        builders.chain(builders.qft(7), builders.qft(11))
    with pytest.raises(DQIError, match="earlier"):
        builders.chain(builders.qft(7), QuantumCircuit(ClassicalRegister(3, "value")))
    with pytest.raises(DQIError, match="just one register"):
        builders.chain(QuantumCircuit(list(QuantumRegister(2))))
    with pytest.raises(DQIError, match="not list"):
        builders.chain([builders.qft(7)])


@pytest.mark.parametrize("plain", [QuantumCircuit(4), QuantumCircuit(QuantumRegister(4))])
def test_chain_refuses_a_plain_circuit_that_would_stay_apart(plain):
    with pytest.raises(DQIError, match=r"QuantumRegister\(4, 'mask'\)"):
        builders.chain(plain, builders.error_stage(OPI.random(5, 3, seed=1)))
    link = QuantumCircuit(*plain.qregs, QuantumRegister(4, "mask"))
    assert builders.chain(plain, plain).num_qubits == 4
    assert builders.chain(plain, link, builders.product_mask(4, 0.5)).num_qubits == 8
