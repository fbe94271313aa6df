import inspect
import json

import pytest

from qiskit_dqi import (
    OPI,
    DQIError,
    MaxLinSat,
    TooLargeError,
    dqi_circuit,
    estimate_resources,
    theory,
)
from qiskit_dqi.pipeline.assembly import assemble
from qiskit_dqi.pipeline.options import OPTION_NAMES
from qiskit_dqi.pipeline.planning import make_plan

PROBLEM = OPI.random(7, 3, seed=1)
TRIANGLE = MaxLinSat.maxcut([(0, 1), (1, 2), (2, 0)])


def counts(p, n, **options):
    return assemble(make_plan(OPI.template(p, n), **options), counting=True).counts()


def test_dqi_circuit_takes_exactly_the_options_of_a_plan():
    assert set(inspect.signature(dqi_circuit).parameters) == {"problem", "measure", *OPTION_NAMES}


def test_registers_and_metadata():
    circuit = dqi_circuit(PROBLEM)
    assert {register.name: register.size for register in circuit.cregs} == {
        "solution": 9,
        "accept": 1,
    }
    assert json.loads(json.dumps(circuit.metadata)) == circuit.metadata
    assert (circuit.metadata["ell"], len(circuit.metadata["weights"])) == (1, 2)
    stages = [item.operation.label for item in circuit.data if item.name != "measure"]
    assert stages == ["mask", "trim", "errors", "syndrome", "decode", "fourier"]


def test_dicke_states_need_no_post_selection():
    assert [r.name for r in dqi_circuit(PROBLEM, weights="optimal").cregs] == ["solution"]


def test_the_papers_rate_is_used_where_it_is_positive():
    plan = make_plan(OPI.template(521), mask_rate="paper")
    assert plan.mask_rate == theory.paper_mask_rate(520, 26)


@pytest.mark.parametrize(
    ("problem", "options", "cause"),
    [
        (PROBLEM, {"ell": 2}, "ell = 2 cannot be decoded"),
        (PROBLEM, {"ell": -1}, "ell = -1"),
        (PROBLEM, {"ell": 1.5}, "whole number"),
        (PROBLEM, {"mask_rate": "paper"}, "must be positive"),
        (PROBLEM, {"mask_rate": "best"}, "a number or 'paper'"),
        (PROBLEM, {"mask_rate": 1}, "mask_rate = 1"),
        (PROBLEM, {"mask_rate": float("nan")}, "mask_rate = nan"),
        (PROBLEM, {"mask_rate": 0.1, "weights": "optimal"}, "belongs to weights='binomial'"),
        (PROBLEM, {"qft": "exact", "qft_error": 0.1}, "belongs to qft='polylog'"),
        (PROBLEM, {"qft_error": -1}, "qft_error = -1"),
        (PROBLEM, {"decoder": "viterbi"}, "not one of auto, euclid"),
        (PROBLEM, {"errors": "streamed", "decoder": "lookup"}, "Euclidean decoders"),
        (PROBLEM, {"errors": "streamed", "ntt": "rader"}, "no NTT"),
        (OPI.random(7, 3, set_size=2, seed=1), {"state_prep": "grover-approx"}, "size 2"),
        (TRIANGLE, {"decoder": "euclid"}, "is for OPI"),
        (TRIANGLE, {"ntt": "rader"}, "is for OPI"),
        ("opi.json", {}, "not str"),
    ],
)
def test_bad_options_get_one_line_with_the_cause(problem, options, cause):
    with pytest.raises(DQIError, match=cause) as raised:
        dqi_circuit(problem, **options)
    assert "\n" not in str(raised.value)


@pytest.mark.parametrize(
    "options",
    [{"decoder": "euclid-qram"}, {"decoder": "lookup", "ell": 9}, {"errors": "streamed"}],
    ids=str,
)
def test_constructions_past_their_limits_are_refused(options):
    with pytest.raises(TooLargeError, match="limit"):
        counts(65537, 8000, **options)


def test_a_preset_leaves_given_options_alone():
    plan = make_plan(OPI.template(101), optimize="qubits", decoder="fast-euclid", ntt="rader")
    assert (plan.decoder, plan.ntt, plan.errors) == ("fast-euclid", "rader", "stored")


@pytest.mark.parametrize(("p", "n"), [(5, 3), (7, 5), (23, 3), (29, 9), (53, 6), (37, 30)])
def test_presets_are_no_dearer_than_the_default(p, n):
    default = counts(p, n)
    assert counts(p, n, optimize="toffoli").toffoli <= default.toffoli
    assert counts(p, n, optimize="qubits").qubits <= default.qubits


@pytest.mark.slow
@pytest.mark.parametrize(
    ("p", "n", "optimize", "limits"),
    [
        (521, 53, "t", {"t": 1.4e7}),
        (521, 260, "t", {"t": 6.5e7}),
        (521, 260, "toffoli", {"toffoli": 1.4e7, "qubits": 11_000, "rotations": 1e6}),
        (521, 260, "qubits", {"toffoli": 6e7, "qubits": 6_000, "rotations": 1e6}),
        (10007, 1001, "toffoli", {"toffoli": 1.4e9}),
        (12289, 1229, "toffoli", {"toffoli": 8e8}),
    ],
)
def test_costs_at_the_published_sizes(p, n, optimize, limits):
    report = estimate_resources(p=p, n=n, optimize=optimize)
    assert {
        name: getattr(report, name) for name in limits if getattr(report, name) > limits[name]
    } == {}
