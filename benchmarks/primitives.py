"""Arithmetic in F_p beside Qualtran's, in one run. Needs ``pip install qualtran``.

Both sides count ANDs, Toffoli gates and controlled swaps, and neither counts the uncomputation of
an AND.
"""

import argparse
from importlib.metadata import version

from qualtran import QUInt
from qualtran.bloqs import mod_arithmetic as theirs
from qualtran.resource_counting import QECGatesCost, get_cost_value

from qiskit_dqi import builders, estimate_resources
from qiskit_dqi.support.table import Table


def rows(p: int, factor: int) -> list[list[object]]:
    bits = (p - 1).bit_length()
    element = QUInt(bits)
    pairs = {
        "add": (builders.field_add(p), theirs.ModAdd(bits, p)),
        "controlled add": (builders.field_add(p, controlled=True), theirs.CModAdd(element, p)),
        "negate": (builders.field_negate(p), theirs.ModNeg(element, p)),
        "double": (builders.field_double(p), theirs.ModDbl(element, p)),
        "controlled multiply by a constant": (
            builders.field_multiply_constant(p, factor, controlled=True),
            theirs.CModMulK(element, k=factor, mod=p),
        ),
        "inverse": (builders.field_invert(p), theirs.KaliskiModInverse(bits, p)),
    }
    table = []
    for name, (circuit, bloq) in pairs.items():
        counts = get_cost_value(bloq, QECGatesCost())
        total = int(counts.and_bloq + counts.cswap + counts.toffoli)
        table.append([name, estimate_resources(circuit).toffoli, total, type(bloq).__name__])
    return table


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--p", type=int, default=521)
    parser.add_argument("--factor", type=int, default=123)
    args = parser.parse_args()
    header = ["Operation", "qiskit-dqi", f"Qualtran {version('qualtran')}", "Qualtran's bloq"]
    print(Table(header, rows(args.p, args.factor), f"p = {args.p}").markdown())
