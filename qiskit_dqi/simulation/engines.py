"""Chooses an engine and runs it."""

from __future__ import annotations

import importlib
from typing import Any

from qiskit_dqi.pipeline.assembly import assemble
from qiskit_dqi.pipeline.plan import make_plan
from qiskit_dqi.problems import Problem
from qiskit_dqi.problems.checks import seeded
from qiskit_dqi.simulation.outcome import Progress, Simulation
from qiskit_dqi.support.errors import one_of

ENGINES = ("auto", "aer", "sparse", "qblaze")


def simulate(
    circuit_or_problem: Any,
    *,
    engine: str = "auto",
    seed: int | None = None,
    progress: Progress | None = None,
    **options: Any,
) -> Simulation:
    """Run a DQI circuit's gates, and return the exact distribution of its accepted shots."""
    name = "sparse" if one_of("engine", engine, ENGINES) == "auto" else engine
    if isinstance(circuit_or_problem, Problem):
        program = assemble(make_plan(circuit_or_problem, **options))
    else:
        from qiskit_dqi.blocks.importing import circuit_program

        program = circuit_program(circuit_or_problem)
    run = getattr(importlib.import_module(f"{__package__}.{name}_engine"), f"run_{name}")
    return run(program, seeded(seed), progress or (lambda message: None))
