"""The whole circuit against p: with the fast decoder, the quadratic one, and the Toffoli preset.

    python benchmarks/scaling.py [--primes P ...] [--csv FILE] [--plot FILE]

Prints Markdown: the curves, their exponents from the first prime to the last, where they cross,
and then the counts and counting times of some single circuits.
"""

from __future__ import annotations

import argparse
import math
from itertools import pairwise

from measuring import COST_HEADER, Run, measure

from qiskit_dqi import ResourceSweep, plotting
from qiskit_dqi.resources.report import report_from_dict
from qiskit_dqi.support.output import check_destination, write_atomically
from qiskit_dqi.support.table import Table

# p − 1 has only small factors for each of these, so that they lie on one curve.
PRIMES = (769, 3329, 7681, 12289, 40961, 163841, 786433)
OPTIONS = "--model qram --qft polylog"
DECODERS, PRESET = ("fast-euclid", "euclid"), "optimize=toffoli"
VARIANTS = {name: f"--decoder {name}" for name in DECODERS} | {PRESET: "--optimize toffoli"}
# 10007 and 1000667 are safe primes, the hardest for the NTT.
SINGLES = (
    "--p 521",
    "--p 521 --n 260 --optimize toffoli",
    "--p 521 --n 260 --optimize qubits",
    *(f"--p {p} --optimize toffoli" for p in (10007, 12289, 786433)),
    *(f"--p {p} {OPTIONS} --decoder {name}" for p in (10007, 1000667) for name in DECODERS),
)
Curves = dict[str, dict[int, Run]]


def crossing(curves: Curves, count: str) -> str:
    """Where the fast decoder takes the lead for good, interpolated on logarithmic axes."""
    fast, plain = (curves[decoder] for decoder in DECODERS)
    gaps = [(p, math.log(fast[p].output[count] / plain[p].output[count])) for p in fast]
    if gaps[-1][1] >= 0:
        return f"{count}: fast-euclid is not ahead at p = {gaps[-1][0]}"
    for (high, below), (low, above) in pairwise(reversed(gaps)):
        if above >= 0:
            p = low * (high / low) ** (above / (above - below))
            return f"{count}: fast-euclid overtakes between p = {low} and {high}, near {p:,.0f}"
    return f"{count}: fast-euclid is ahead at every p"


def sweep(curves: Curves) -> ResourceSweep:
    rows = (run.output | {"variant": name} for name in DECODERS for run in curves[name].values())
    return ResourceSweep(tuple(map(report_from_dict, rows)))


def curve_table(curves: Curves) -> Table:
    primes = list(curves[PRESET])
    columns = [(count, name) for count in ("gates", "qubits", "toffoli") for name in DECODERS]
    columns.append(("toffoli", PRESET))
    rows = [
        (p, *(f"{curves[name][p].output[count]:.3g}" for count, name in columns)) for p in primes
    ]
    notes = [crossing(curves, count) for count in ("gates", "toffoli")]
    for name, exponent in sweep(curves).exponents().items():
        notes.append(f"{name}: gates grow as p^{exponent:.2f} from {primes[0]} to {primes[-1]}")
    header = ("p", *(f"{count}, {name}" for count, name in columns))
    return Table(header, rows, f"qiskit-dqi resources {OPTIONS}", notes)


def singles_table() -> Table:
    counts, rows = ("toffoli", "gates", "qubits"), []
    for line in SINGLES:
        run = measure(f"resources {line}")
        rows.append((line, *(run.output[count] for count in counts), *run.cost()))
    return Table(("qiskit-dqi resources", *counts, *COST_HEADER), rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--primes", type=int, nargs="+", help="only the curves, at these primes")
    parser.add_argument("--csv", type=check_destination, metavar="FILE", help="write the curves")
    parser.add_argument("--plot", type=check_destination, metavar="FILE", help="draw the curves")
    args = parser.parse_args()
    primes = sorted(args.primes or PRIMES)
    curves = {
        name: {p: measure(f"resources --p {p} {OPTIONS} {words}") for p in primes}
        for name, words in VARIANTS.items()
    }
    print(curve_table(curves).markdown(), end="\n\n", flush=True)
    if args.csv:
        write_atomically(args.csv, sweep(curves).to_csv())
    if args.plot:
        plotting.save(plotting.plot_scaling(sweep(curves)), args.plot)
    if not args.primes:
        print(singles_table().markdown())


if __name__ == "__main__":
    main()
