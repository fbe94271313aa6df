"""Small instances of the blocks of sparse errors."""

from dataclasses import replace

from qiskit_dqi import OPI
from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.pipeline.assembly import assemble
from qiskit_dqi.pipeline.holding.sparse import Sparse
from qiskit_dqi.pipeline.planning import make_plan
from qiskit_dqi.preparation.sorted_list import SortedList
from qiskit_dqi.transforms.small_qft import SmallQft


def build():
    for start in (0, 1):
        cost(SortedList(7, (0.5, 0.5, -0.5, 0.5), start))
    cost(SmallQft(5))
    uneven = OPI(5, 4, [[1], [0, 2], [], [0, 1, 2, 4]])
    for problem, options in [
        (uneven, {"ell": 2}),
        (uneven, {"qram": "two-level", "decoder": "lookup"}),
        (uneven, {"state_prep": "direct"}),
        (uneven, {"state_prep": "direct", "decoder": "lookup", "optimize": "qubits"}),
        (OPI.random(16, 4, seed=1, sets="twisted-bent"), {"ell": 2}),
    ]:
        plan = replace(make_plan(problem, **options), holder=Sparse())
        assemble(plan, counting=True).counts()
