"""Decoders that can fail: their gates against their twins, and the twins against plain Python."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qiskit_dqi import OPI, DQIError, MaxLinSat, dqi_circuit, estimate_resources, verify
from qiskit_dqi.blocks.gate import block_circuit, program_circuit
from qiskit_dqi.blocks.program import ProgramBuilder
from qiskit_dqi.decoders import lookup
from qiskit_dqi.decoders.bit_flip import BitFlipDecoder, FlipIf
from qiskit_dqi.decoders.min_sum import CheckMessages, Minimum, MinSumDecoder
from qiskit_dqi.decoders.table import error_table
from qiskit_dqi.decoders.tanner import TannerGraph
from qiskit_dqi.pipeline.holding.stored import FlagIfClear
from tests.harness import assert_computes
from tests.prediction.instances import K6, flawed_problems, regular_code


@pytest.mark.parametrize(("degree", "threshold"), [(1, 1), (3, 2), (4, 3), (7, 4), (8, 6), (5, 5)])
def test_a_bit_flips_at_its_threshold(degree, threshold):
    def flipped(checks, flip):
        return (checks ^ (2**degree - 1), 1) if checks.bit_count() >= threshold else (checks, 0)

    inputs = product(range(2**degree), [0])
    assert_computes(block_circuit(FlipIf(degree, threshold)), flipped, inputs)


@pytest.mark.parametrize("degree", [1, 2, 3, 5])
def test_a_check_replies_with_the_least_of_the_others(degree):
    def replied(parity, messages, replies):
        parts = [messages >> 4 * place & 15 for place in range(degree)]
        for place in range(degree):
            others = parts[:place] + parts[place + 1 :]
            sign = (parity + sum(part >> 3 for part in others)) % 2
            replies ^= (min((part & 7 for part in others), default=7) | sign << 3) << 4 * place
        return parity, messages, replies

    inputs = np.random.default_rng(1).integers([2, 16**degree, 16**degree], size=(300, 3))
    assert_computes(block_circuit(CheckMessages(4, degree)), replied, inputs.tolist())


def test_the_minimum_of_two_close_magnitudes_is_lowered():
    c = ProgramBuilder()
    left, right, result = (c.register(name, 4) for name in ("left", "right", "result"))
    with c.stage("compare"):
        with c.compute() as compared:
            least = c.work(4)
            c.call(Minimum(4, True), left, right, c.work(10), least)
        c.cx(least, result)
        compared.undo()

    def lowered(a, b, _):
        return a, b, max(min(a, b) - (a // 2 == b // 2), 0)

    assert_computes(program_circuit(c.finish({})), lowered, product(range(16), range(16), [0]))


def test_gates_are_named_alike_on_every_run():
    assert repr(TannerGraph(K6)) == repr(TannerGraph(K6)) != repr(TannerGraph(regular_code(12, 1)))


@settings(max_examples=15)
@given(flawed_problems(), st.integers(1, 4), st.sampled_from([None, 2, 3, 5, 8]))
def test_gates_equal_their_twin_on_every_error(problem, rounds, precision):
    decoder = "min-sum" if precision else "bit-flip"
    options = {"decoder": decoder, "rounds": rounds, "precision": precision}
    result = verify(problem, ell=len(problem.active), trials=512, seed=1, **options)
    assert result.passed, result


@pytest.mark.parametrize("options", [{"decoder": "bit-flip"}, {"precision": 4}, {"precision": 5}])
def test_a_code_of_real_size_verifies_on_failures_too(options):
    result = verify(regular_code(96, 1, degree=5), ell=14, seed=1, **options)
    assert result.passed
    rejected = int(result.checks[-2].note.split("rejects ")[1].split()[0])
    assert 0 < rejected < 256


@pytest.mark.parametrize("kind", [BitFlipDecoder, MinSumDecoder])
def test_verify_catches_a_twin_that_differs_only_on_failures(kind, monkeypatch):
    problem, honest = regular_code(30, 3), kind.guess

    def lazy(self, syndromes):
        return honest(self, syndromes) * (syndromes.sum(axis=0) < 11).astype(np.uint8)

    monkeypatch.setattr(kind, "guess", lazy)
    decoder = "bit-flip" if kind is BitFlipDecoder else "min-sum"
    faults = verify(problem, ell=12, decoder=decoder, seed=1).checks[-2].faults
    assert "the gates and their classical twin differ" in faults[0]


def test_verify_catches_a_flag_that_accepts_failures(monkeypatch):
    class Careless(FlagIfClear):
        def build(self, c, rest, flag):
            super().build(c, rest[1:], flag)

    monkeypatch.setattr("qiskit_dqi.pipeline.holding.stored.FlagIfClear", Careless)
    assert "the bit accept is wrong" in verify(K6, ell=3, seed=1).checks[-2].faults[0]


@settings(max_examples=40)
@given(flawed_problems(primes=(2, 3, 5)))
def test_the_table_has_a_lightest_error_for_each_syndrome(problem):
    p, lightest = problem.p, {}
    for values in product(range(p), repeat=len(problem.active)):
        syndrome = tuple(values @ problem.matrix[problem.active] % p)
        lightest[syndrome] = min(lightest.get(syndrome, problem.m), np.count_nonzero(values))
    errors = error_table(problem, len(problem.active), 10_000).errors(slice(None))
    assert len(errors) == len(lightest)
    assert {tuple(y @ problem.matrix % p): np.count_nonzero(y) for y in errors} == lightest


@settings(max_examples=15)
@given(flawed_problems())
def test_single_errors_are_told_apart_by_a_few_bits(problem):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(lookup, "_WIDE", 0)
        assert verify(problem, ell=1, trials=16, seed=1)


def test_a_large_grid_is_decoded_with_no_toffoli_gate():
    nodes = np.arange(1600).reshape(40, 40)
    ends = [(nodes[:-1], nodes[1:]), (nodes[:, :-1], nodes[:, 1:])]
    grid = MaxLinSat.maxcut([edge for u, v in ends for edge in zip(u.flat, v.flat, strict=True)])
    report = estimate_resources(grid, state_prep="direct")
    assert report.options["ell"] == 1
    assert report.stages["syndrome"].gates == 2 * 3120 - 1599
    assert (report.stages["decode"].toffoli, report.stages["decode"].and_uncompute) == (0, 1521)


@pytest.mark.parametrize("problem", [OPI.random(5, 3), MaxLinSat(3, [[1], [2]], [[0], [1]])])
def test_other_fields_are_refused(problem):
    with pytest.raises(DQIError, match="is for max-XORSAT"):
        dqi_circuit(problem, decoder="min-sum")
