"""``verify`` on a circuit that the user composed."""

import io
import math

import pytest
from qiskit import QuantumCircuit, QuantumRegister, qpy

from qiskit_dqi import OPI, DQIError, builders, dqi_circuit, verify

PROBLEM = OPI.random(7, 5, seed=1)
WEIGHTS = [0.6, 0.0, 0.8]


def chain(*mask, ell=2, errors_of=PROBLEM):
    return builders.chain(
        *mask,
        builders.error_stage(errors_of, qram="one-hot"),
        builders.syndrome_stage(PROBLEM, ntt="rader"),
        builders.decoder_stage(PROBLEM, ell=ell, decoder="fast-euclid"),
        builders.fourier_stage(PROBLEM, measure=True),
    )


def own_mask(rate):
    mask = QuantumCircuit(QuantumRegister(6, "mask"))
    mask.ry(2 * math.asin(rate**0.5), range(6))
    return mask, builders.weight_trim(6, 2, measure=True)


def through_qpy(circuit):
    qpy.dump(circuit, stream := io.BytesIO())
    return qpy.load(io.BytesIO(stream.getvalue()))[0]


def failed(circuit, **options):
    result = verify(PROBLEM, circuit=circuit, seed=1, **options)
    assert len(result.checks) >= 3 and all(check.cases for check in result.checks)
    return {check.name for check in result.checks if check.faults}


def test_a_chain_states_its_own_mask():
    assert not failed(chain(builders.dicke_mask(6, WEIGHTS)))
    assert not failed(
        chain(builders.product_mask(6, 0.2), builders.weight_trim(6, 2, measure=True))
    )


def test_a_mask_of_loose_gates_is_held_to_the_given_rate():
    assert not failed(chain(*own_mask(0.2)), mask_rate=0.2)
    assert failed(chain(*own_mask(0.2)), mask_rate=0.3) == {"mask"}


def test_flags_and_the_solution_need_not_be_measured():
    assert not failed(dqi_circuit(PROBLEM, measure=False))
    assert not failed(chain(builders.product_mask(6, 0.2), builders.weight_trim(6, 2)))


def test_a_wrong_stage_fails_its_own_check():
    mask = builders.dicke_mask(6, WEIGHTS)
    assert failed(chain(mask, errors_of=OPI.random(7, 5, seed=2))) == {"error amplitudes"}
    assert failed(chain(mask, ell=1), ell=2) == {"syndrome and decoding"}


@pytest.mark.parametrize("errors", ["stored", "streamed"])
def test_a_circuit_that_the_package_built(errors):
    assert not failed(dqi_circuit(PROBLEM, errors=errors))


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: "circuit.qpy", "not str"),
        (lambda: chain(*own_mask(0.2)), "give weights or mask_rate"),
        (lambda: chain(builders.product_mask(6, 0.2)), "no flag to measure"),
        (lambda: through_qpy(dqi_circuit(OPI.random(7, 5, seed=1), ell=0)), "after a file"),
        (lambda: dqi_circuit(OPI.random(7, 4, seed=1)), "'syndrome' of 15 qubits"),
        (
            lambda: dqi_circuit(PROBLEM).decompose(),
            "transpiled",
        ),
    ],
)
def test_what_cannot_be_checked_is_refused(make, cause):
    with pytest.raises(DQIError, match=cause):
        verify(PROBLEM, circuit=make())
