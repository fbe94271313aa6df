"""Small instances of the blocks of absorbed errors."""

from qiskit_dqi import OPI
from qiskit_dqi.pipeline.assembly import assemble
from qiskit_dqi.pipeline.planning import make_plan


def build():
    problem = OPI.random(16, 6, seed=1, sets="twisted-bent")
    for errors, max_failure in [("absorbed", 0), ("absorbed", 0.5), ("absorbed-in-place", 0.5)]:
        plan = make_plan(problem, ell=3, weights="optimal", errors=errors, max_failure=max_failure)
        assemble(plan, counting=True).counts()
