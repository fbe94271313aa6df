import inspect
import json

import galois
import numpy as np
import pytest

from qiskit_dqi import OPI, DQIError, MaxLinSat, TooLargeError, builders
from qiskit_dqi.blocks import counting

PROBLEM = OPI.random(7, 3, seed=1)
GOOD = {
    "p": 7,
    "n": 3,
    "ell": 1,
    "size": 4,
    "rate": 0.25,
    "weights": [0.6, 0.8],
    "members": [1, 2, 4],
    "phi": 0.5,
    "psi": 0.5,
    "data": [0, 1, 1],
    "factor": 3,
    "left_size": 2,
    "right_size": 2,
    "numerator_size": 2,
    "denominator_size": 2,
    "problem": PROBLEM,
}
BUILDERS = [getattr(builders, name) for name in builders.__all__ if name != "chain"]


def required(builder):
    parameters = inspect.signature(builder).parameters.values()
    return {x.name: GOOD[x.name] for x in parameters if x.default is x.empty}


@pytest.mark.parametrize("builder", BUILDERS)
def test_nonsense_in_any_argument_gets_one_line(builder):
    for name in inspect.signature(builder).parameters:
        for nonsense in ("seven", float("nan"), [[1.5]], 1j):
            with pytest.raises(DQIError) as caught:
                builder(**required(builder) | {name: nonsense})
            assert "\n" not in str(caught.value)


@pytest.mark.parametrize("builder", BUILDERS)
def test_numpy_arguments_give_the_same_circuit(builder):
    arguments = required(builder)
    circuit = builder(**{k: v if v is PROBLEM else np.array(v)[()] for k, v in arguments.items()})
    assert circuit == builder(**arguments)
    assert json.loads(json.dumps(circuit.metadata)) == circuit.metadata


@pytest.mark.parametrize("builder", BUILDERS)
def test_the_docstring_lists_the_registers_in_order(builder):
    listed = builder.__doc__.partition("Registers")[2].partition("Args:")[0]
    names = [r.name for r in builder(**required(builder)).qregs if r.name != "work"]
    places = [listed.index(f"``{name}``") for name in names]
    assert places == sorted(places)


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: builders.qft(9), "9 is not prime"),
        (lambda: builders.qft(7, error=0.1), "error belongs to method='polylog'"),
        (lambda: builders.field_double(2), "not reversible"),
        (lambda: builders.field_multiply_constant(7, 0), "factor = 0 is outside 1 … 6"),
        (lambda: builders.product_mask(3, 1.5), "rate = 1.5"),
        (lambda: builders.weight_trim(3, 4), "ell = 4"),
        (lambda: builders.dicke_mask(3, [1, 1]), "norm 1"),
        (lambda: builders.dicke_mask(3, []), "norm 1"),
        (lambda: builders.dicke_mask(1, [0, 0, 1]), "ℓ = 2"),
        (lambda: builders.grover_state(5, []), "an empty set"),
        (lambda: builders.grover_state(5, range(5)), "a full set"),
        (lambda: builders.grover_state(5, [5]), "outside F_5"),
        (lambda: builders.approximate_grover_state(7, [1]), "has size 1"),
        (lambda: builders.qram_q(4, form="two-level"), "log-ancilla, one-hot"),
        (lambda: builders.qram_c_data([]), "empty"),
        (lambda: builders.qram_c_data([0, 2]), "2, which is not a bit"),
        (lambda: builders.ntt(7, length=4), "does not divide"),
        (lambda: builders.polynomial_division(7, 2, 4), "precision is at least 2"),
        (lambda: builders.reed_solomon_decoder(7, 3, 2), "2ℓ ≤ n"),
        (lambda: builders.decoder_stage(PROBLEM, ell=2), "cannot be decoded"),
        (lambda: builders.syndrome_stage(MaxLinSat(2, [[1]], [[1]]), ntt="rader"), "for OPI"),
    ],
)
def test_errors_name_their_cause(build, cause):
    with pytest.raises(DQIError, match=cause):
        build()


@pytest.mark.parametrize(
    "build",
    [
        lambda: builders.product_mask(10**12, 0.1),
        lambda: builders.weight_trim(10**12, 3),
        lambda: builders.dicke_mask(10**6, [0.6, 0.8]),
        lambda: builders.qram_q(10**12),
        lambda: builders.qram_c_data(range(10**12)),
        lambda: builders.ntt(1000003),
        lambda: builders.ntt(65537, method="direct"),
        lambda: builders.polynomial_product(7, 10**9, 10**9),
        lambda: builders.polynomial_reciprocal(7, 10**9),
        lambda: builders.polynomial_division(2, 3, 2, precision=10**9),
        lambda: builders.reed_solomon_decoder(1000003, 100001, 50000, method="fast-euclid"),
        lambda: builders.syndrome_stage(OPI.template(200003, 20001)),
    ],
)
def test_huge_jobs_are_refused_before_anything_is_built(build, monkeypatch):
    monkeypatch.setattr(counting, "record", lambda *_, **__: pytest.fail("a block was built"))
    with pytest.raises(TooLargeError, match="past the limit"):
        build()


def test_a_field_or_modulus_of_galois_stands_for_its_numbers():
    field = galois.GF(8, irreducible_poly=13, compile="python-calculate")
    expected = builders.field_multiply(8, modulus=13)
    assert expected != builders.field_multiply(8)
    assert builders.field_multiply(field) == expected
    assert builders.field_multiply(8, modulus=field.irreducible_poly) == expected
