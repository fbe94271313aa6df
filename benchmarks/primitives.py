"""Arithmetic in F_p and GF(2^b) beside Qualtran's, in one run. Needs ``pip install qualtran``.

Both sides count ANDs, Toffoli gates and controlled swaps, and neither counts an uncomputation that
measurements replace. CNOTs are counted in the fully decomposed circuits, with three for a swap.
Qualtran's linear maps also reorder their wires, which takes no gate there.
"""

import argparse
from importlib.metadata import version

import numpy as np
from qualtran import QGF, QUInt
from qualtran.bloqs import gf_arithmetic
from qualtran.bloqs import mod_arithmetic as theirs
from qualtran.bloqs.basic_gates import CNOT, TwoBitSwap
from qualtran.resource_counting import QECGatesCost, get_cost_value

from qiskit_dqi import builders, estimate_resources
from qiskit_dqi.blocks.flatten import flatten_operations
from qiskit_dqi.blocks.importing import circuit_program
from qiskit_dqi.blocks.operations import CODES
from qiskit_dqi.support.table import Table

QUALTRAN = f"Qualtran {version('qualtran')}"


def their_toffolis(bloq) -> int:
    counts = get_cost_value(bloq, QECGatesCost())
    return int(counts.and_bloq + counts.cswap + counts.toffoli)


def their_cnots(bloq) -> int:
    gates = [instance.bloq for instance in bloq.as_composite_bloq().flatten().bloq_instances]
    return gates.count(CNOT()) + 3 * gates.count(TwoBitSwap())


def our_cnots(circuit) -> int:
    codes = flatten_operations(circuit_program(circuit).operations).codes
    return int(np.sum(codes == CODES["cx"]) + 3 * np.sum(codes == CODES["swap"]))


def prime_table(p: int, factor: int) -> Table:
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
    rows = [
        [name, estimate_resources(circuit).toffoli, their_toffolis(bloq), type(bloq).__name__]
        for name, (circuit, bloq) in pairs.items()
    ]
    return Table(["Operation", "qiskit-dqi", QUALTRAN, "Qualtran's bloq"], rows, f"p = {p}")


def binary_table(bits: int, factor: int) -> Table:
    q, field = 2**bits, QGF(2, bits)
    modulus, factor = int(field.gf_type.irreducible_poly), 1 + (factor - 1) % (q - 1)
    pairs = {
        "add": (builders.field_add(q), gf_arithmetic.GF2Addition(field)),
        "square": (
            builders.field_square(q, in_place=True, modulus=modulus),
            gf_arithmetic.GF2Square(field),
        ),
        f"multiply by {factor}": (
            builders.field_multiply_constant(q, factor, modulus=modulus),
            gf_arithmetic.GF2MulK(field, factor),
        ),
        "product": (
            builders.field_multiply(q, modulus=modulus),
            gf_arithmetic.GF2MulViaKaratsuba(field),
        ),
        # Both fill a new register. Ours clears its work qubits, and theirs leaves them set.
        "inverse": (
            builders.field_invert(q, in_place=False, modulus=modulus),
            gf_arithmetic.GF2Inverse(field),
        ),
    }
    rows = [
        [
            name,
            estimate_resources(circuit).toffoli,
            their_toffolis(bloq),
            our_cnots(circuit),
            their_cnots(bloq),
            type(bloq).__name__,
        ]
        for name, (circuit, bloq) in pairs.items()
    ]
    header = ["Operation", "Toffoli", QUALTRAN, "CNOT", QUALTRAN, "Qualtran's bloq"]
    return Table(header, rows, f"GF(2^{bits}), modulus {modulus}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--p", type=int, default=521)
    parser.add_argument("--factor", type=int, default=123)
    parser.add_argument("--bits", type=int, nargs="*", default=[10, 11, 12])
    args = parser.parse_args()
    print(prime_table(args.p, args.factor).markdown())
    for bits in args.bits:
        print("\n" + binary_table(bits, args.factor).markdown())
