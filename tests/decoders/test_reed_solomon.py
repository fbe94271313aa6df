"""The decoders' own gates on basis states. ``verify`` also checks phases, work qubits and ANDs."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qiskit_dqi import OPI, verify
from qiskit_dqi.blocks.builder import definition
from qiskit_dqi.blocks.counting import cost, count_operations
from qiskit_dqi.decoders.euclid import _DivisionSteps
from qiskit_dqi.decoders.reed_solomon import METHODS, ReedSolomonDecoder
from qiskit_dqi.fields.prime import PrimeGates
from qiskit_dqi.pipeline.options import CHOICES
from qiskit_dqi.support.field import PrimeField
from qiskit_dqi.theory.ell import light_error_count


def assert_decodes(p, n, trials, **options):
    result = verify(OPI.template(p, n), ell=n // 2, trials=trials, seed=p, **options)
    assert result.failures == 0, str(result)


@pytest.mark.parametrize("decoder", METHODS)
@pytest.mark.parametrize(("p", "n"), [(5, 2), (5, 3), (7, 4), (7, 5), (11, 4), (11, 5)])
def test_every_error_up_to_the_largest_weight(p, n, decoder):
    errors = light_error_count(p, p - 1, n // 2, stop_above=10**6)
    assert_decodes(p, n, errors, decoder=decoder)


@pytest.mark.slow
@pytest.mark.parametrize("decoder", METHODS)
def test_every_error_of_weight_three(decoder):
    assert_decodes(11, 6, light_error_count(11, 10, 3, stop_above=10**6), decoder=decoder)


@settings(max_examples=12)
@given(st.data(), st.sampled_from([13, 17, 19, 23, 29]), st.sampled_from(METHODS))
def test_long_runs_in_small_fields_where_degenerate_steps_are_common(data, p, decoder):
    n, errors = data.draw(st.integers(6, p - 2)), data.draw(st.sampled_from(CHOICES["errors"]))
    assert_decodes(p, n, 256, decoder=decoder, errors=errors)


@pytest.mark.parametrize(("p", "n"), [(11, 6), (17, 11), (23, 16)])
def test_the_half_gcd_with_its_recursion_and_fast_products_forced(p, n, monkeypatch):
    forced = PrimeGates(PrimeField(p), force_fast=True)
    monkeypatch.setattr(PrimeGates, "tuned", lambda *_: forced)
    assert_decodes(p, n, 256, decoder="fast-euclid")
    plain, fast = (
        ReedSolomonDecoder(m, n, n // 2, "fast-euclid") for m in (PrimeGates(PrimeField(p)), forced)
    )
    assert cost(fast).gates > cost(plain).gates


@pytest.mark.parametrize("decoder", METHODS)
def test_only_the_papers_machine_model_needs_qram(decoder):
    counts = cost(ReedSolomonDecoder(PrimeGates(PrimeField(13)), 6, 3, decoder))
    assert (counts.qram_q > 0) == (decoder == "euclid-qram")


@pytest.mark.parametrize(("p", "group", "ell"), [(3, 2, 1), (7, 1, 2), (31, 2, 9), (67, 5, 30)])
def test_the_bulk_counts_of_euclid_are_those_of_its_steps(p, group, ell):
    block = _DivisionSteps(PrimeGates(PrimeField(p), group), ell, 10)
    stepwise = count_operations(definition(block))
    assert stepwise._replace(qubits=stepwise.qubits - block.width) == cost(block)
