"""Small instances of the blocks of absorbed errors."""

from qiskit_dqi import OPI
from qiskit_dqi.pipeline.assembly import assemble
from qiskit_dqi.pipeline.holding.absorbed import Absorbed, AbsorbedInPlace
from qiskit_dqi.pipeline.planning import make_plan


def build():
    from dataclasses import replace

    problem = OPI.random(16, 6, seed=1, sets="twisted-bent")
    for holder, max_failure in [(Absorbed(), 0), (Absorbed(), 0.5), (AbsorbedInPlace(), 0.5)]:
        plan = make_plan(problem, ell=3, weights="optimal", max_failure=max_failure)
        assemble(replace(plan, holder=holder), counting=True).counts()
