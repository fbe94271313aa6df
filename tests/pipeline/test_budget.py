"""Approximate transforms: their bounds are reported, hold, and fit one budget."""

import numpy as np
import pytest

from qiskit_dqi import OPI, DQIError, dqi_circuit, estimate_resources, simulate, theory
from qiskit_dqi.pipeline.assembly import assemble
from qiskit_dqi.pipeline.budget import count_transforms
from qiskit_dqi.pipeline.planning import make_plan

PROBLEM = OPI.random(13, 3, seed=1)


@pytest.mark.parametrize(("state_prep", "uses"), [("grover", 12 + 3), ("direct", 3)])
def test_the_transforms_are_counted_from_the_circuit(state_prep, uses):
    plan = make_plan(PROBLEM, state_prep=state_prep)
    assert count_transforms(assemble(plan, counting=True), plan.qft_block) == uses


def test_an_exact_circuit_reports_no_error():
    assert not [key for key in dqi_circuit(PROBLEM).metadata if key.endswith("_error")]


def test_rounded_phases_move_the_distribution_within_the_reported_bound():
    circuit = dqi_circuit(PROBLEM, qft="rounded", qft_error=0.004, weights="optimal")
    bound = circuit.metadata["qft_error"]
    reference = theory.reference_distribution(PROBLEM, circuit.metadata["weights"])
    moved = np.abs(simulate(circuit).probabilities - reference).sum() / 2
    assert 1e-6 < moved <= bound <= 15 * 0.004
    assert any("rounded Fourier transform is approximate" in n for n in circuit.metadata["notes"])


@pytest.mark.parametrize("qft", ["exact", "rounded", "polylog"])
@pytest.mark.parametrize("budget", [1e-2, 1e-6])
def test_transforms_and_rotations_add_up_to_the_budget(qft, budget):
    program = assemble(make_plan(OPI.template(101, 5), qft=qft, error_budget=budget), counting=True)
    transforms = program.metadata.get("qft_error", 0)
    rotations = program.metadata["rotation_error"] * program.counts().rotations
    assert transforms <= budget / 2 and (transforms > 0) == (qft == "rounded")
    assert transforms + rotations == pytest.approx(budget)


def test_a_looser_budget_takes_fewer_t_gates_and_rotation_error_keeps_its_meaning():
    tight, loose, fixed = (
        estimate_resources(p=101, n=5, qft="rounded", **options)
        for options in (
            {"error_budget": 1e-6},
            {"error_budget": 1e-2},
            {"error_budget": 1e-2, "rotation_error": 2.0**-10},
        )
    )
    assert loose.t < tight.t and loose.rotations < tight.rotations
    assert fixed.rotation_error == 2.0**-10 and fixed.rotations == loose.rotations


def test_the_t_preset_reports_the_approximation_that_it_picks():
    plan = make_plan(OPI.template(101, 5), optimize="t")
    assert plan.qft == "rounded"
    assert 0 < assemble(plan, counting=True).metadata["qft_error"] < 1e-6


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"error_budget": 0}, "above 0"),
        ({"error_budget": 2}, "error_budget = 2"),
        ({"error_budget": 1e-3, "state_prep": "grover-approx"}, "grover_error comes to"),
        ({"error_budget": 1e-3, "qft": "rounded", "qft_error": 0.1}, "qft_error comes to"),
    ],
)
def test_a_budget_that_cannot_be_met(options, cause):
    with pytest.raises(DQIError, match=cause):
        dqi_circuit(PROBLEM, **options)
