"""The gates of the whole circuit against p, with the fast and the quadratic decoder.

    python benchmarks/scaling.py [--primes P ...] [--csv FILE] [--plot FILE]

Prints Markdown: both curves, their exponents, where they cross, and what counting takes.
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

# p − 1 is smooth for most of these. 10007 and 1000667 are safe primes, the hardest for the NTT.
PRIMES = (257, 769, 3329, 7681, 10007, 12289, 40961, 163841, 786433, 1000667)
SPANS = ((12289, 786433), (10007, 1000667))
DECODERS = ("fast-euclid", "euclid")
OPTIONS = "--model qram --qft polylog"
TIMED = (
    "--p 521",
    "--p 521 --n 260 --optimize toffoli",
    "--p 521 --n 260 --optimize qubits",
    "--p 1000667",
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


def sweep(runs: list[Run]) -> ResourceSweep:
    rows = (run.output | {"variant": run.output["options"]["decoder"]} for run in runs)
    return ResourceSweep(tuple(map(report_from_dict, rows)))


def curve_table(curves: Curves) -> Table:
    columns = [(count, name) for count in ("gates", "toffoli", "qubits") for name in DECODERS]
    rows = [
        (p, run.output["n"], *(f"{curves[name][p].output[count]:.3g}" for count, name in columns))
        for p, run in curves[DECODERS[0]].items()
    ]
    notes = [crossing(curves, count) for count in ("gates", "toffoli")]
    for span in SPANS:
        for name, runs in curves.items():
            if set(span) <= set(runs):
                exponent = sweep([runs[p] for p in span]).exponents()[name]
                notes.append(f"{name}: exponent {exponent:.3f} from p = {span[0]} to {span[1]}")
    header = ("p", "n", *(f"{count}, {name}" for count, name in columns))
    return Table(header, rows, f"`qiskit-dqi resources {OPTIONS}`", notes)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--primes", type=int, nargs="+", help="only the curves, at these primes")
    parser.add_argument("--csv", type=check_destination, metavar="FILE", help="write the curves")
    parser.add_argument("--plot", type=check_destination, metavar="FILE", help="draw the curves")
    args = parser.parse_args()
    primes = sorted(args.primes or PRIMES)
    words = {(name, p): f"--p {p} {OPTIONS} --decoder {name}" for name in DECODERS for p in primes}
    curves = {
        name: {p: measure(f"resources {words[name, p]}") for p in primes} for name in DECODERS
    }
    print(curve_table(curves).markdown(), end="\n\n", flush=True)
    both = sweep([run for curve in curves.values() for run in curve.values()])
    if args.csv:
        write_atomically(args.csv, both.to_csv())
    if args.plot:
        plotting.save(plotting.plot_scaling(both), args.plot)
    timed = {words[name, p]: curves[name][p] for name in DECODERS for p in primes[-2:]}
    timed |= {line: measure(f"resources {line}") for line in (() if args.primes else TIMED)}
    rows = [(f"`{line}`", *run.cost()) for line, run in timed.items()]
    print(Table(("`qiskit-dqi resources`", *COST_HEADER), rows).markdown())


if __name__ == "__main__":
    main()
