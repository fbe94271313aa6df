import cmath
import math
from itertools import product

import numpy as np
import pytest

from qiskit_dqi import builders
from qiskit_dqi.blocks.importing import circuit_program
from tests.harness import assert_acts, basis_index, layout, run_on_aer

FORMS = ["log-ancilla", "one-hot", "two-level"]


def some_set(p, size):
    return np.random.default_rng(size).permutation(p)[:size].tolist()


def g_state(p, members):
    density = len(members) / p
    return (np.isin(range(p), members) - density) / math.sqrt(p * density * (1 - density))


def prepares(p, state):
    return lambda control, _: {(control, x): state[x] if control else p**-0.5 for x in range(p)}


def qram_calls(circuit):
    return circuit_program(circuit).counts(qram_model=True).qram_c


@pytest.mark.parametrize("p", [2, 3, 5, 7, 11, 13, 17, 23, 31, 101, 257, 521])
def test_uniform_superposition(p):
    state = {(x,): p**-0.5 for x in range(p)}
    assert_acts(builders.uniform_superposition(p), lambda _: state, [(0,)])


@pytest.mark.parametrize("p", [31, 8191, 524287, 1000003])
def test_uniform_superposition_takes_logarithmically_many_gates(p):
    assert circuit_program(builders.uniform_superposition(p)).counts().gates <= 8 * p.bit_length()


@pytest.mark.parametrize(("p", "phi"), [(2, 1.1), (3, math.pi), (5, -0.4), (7, 2.0), (11, 0.3)])
def test_controlled_diffusion(p, phi):
    def action(control, x):
        phase = cmath.exp(1j * phi * control)
        return {(control, y): (1 - phase) / p + phase * (x == y) for y in range(p)}

    circuit = builders.controlled_diffusion(p, phi)
    assert layout(circuit) == [("control", 1), ("value", (p - 1).bit_length())]
    assert_acts(circuit, action, product(range(2), range(p)))


@pytest.mark.parametrize("qram", FORMS)
@pytest.mark.parametrize(("psi", "calls"), [(0.7, 2), (math.pi, 1), (-math.pi, 1)])
@pytest.mark.parametrize(("p", "members"), [(2, [1]), (3, []), (5, range(5)), (11, [0, 3, 9, 10])])
def test_controlled_set_phase(p, members, psi, calls, qram):
    def action(control, x):
        return {(control, x): cmath.exp(1j * psi * control * (x in members))}

    circuit = builders.controlled_set_phase(p, members, psi, qram=qram)
    assert_acts(circuit, action, product(range(2), range(p)))
    assert qram_calls(circuit) == calls


@pytest.mark.parametrize(
    ("p", "size"), [(p, size) for p in (2, 3, 5, 7, 13) for size in range(1, p)] + [(31, 1)]
)
def test_grover_state_is_exact_for_every_set_size(p, size):
    members = some_set(p, size)
    circuit = builders.grover_state(p, members, qram=FORMS[size % 3 * (p < 31)])
    assert_acts(circuit, prepares(p, g_state(p, members)), [(0, 0), (1, 0)])


@pytest.mark.parametrize("p", [3, 7, 13])
def test_approximate_grover_state_makes_one_call_and_reports_its_error(p):
    members = some_set(p, p // 2)
    circuit = builders.approximate_grover_state(p, members)
    signs = np.where(np.isin(range(p), members), 1, -1)
    assert_acts(circuit, prepares(p, signs / math.sqrt(p)), [(0, 0), (1, 0)])
    assert qram_calls(circuit) == 1
    amplitude = run_on_aer(circuit, {basis_index(circuit, (1, 0)): 1})
    state = [amplitude(basis_index(circuit, (1, x))) for x in range(p)]
    distance = np.linalg.norm(state - g_state(p, members))
    assert circuit.metadata["grover_error"] == pytest.approx(distance)
