"""Time and memory of ``qiskit-dqi verify`` on 256 errors, start-up included."""

from __future__ import annotations

import argparse

from measuring import COST_HEADER, measure

from qiskit_dqi.support.table import Table

PRIME = "--p 521 --n 260"
BINARY = "--q 4096 --n 70 --ell 35 --sets twisted-bent"
CIRCUITS = (
    PRIME,
    f"{PRIME} --optimize toffoli",
    f"{PRIME} --optimize t",
    f"{PRIME} --optimize qubits",
    f"{PRIME} --decoder fast-euclid --qft polylog",
    "--p 521 --n 53 --optimize t",
    BINARY,
    f"{BINARY} --weights optimal",
)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", help="a part of the flags of the circuits to run")
    only = parser.parse_args().only
    rows = []
    for options in (flags for flags in CIRCUITS if only in flags):
        run = measure(f"verify {options} --seed 1")
        skipped = sum(not check["cases"] for check in run.output["checks"])
        rows.append((options, run.output["gates"], run.output["failures"], skipped, *run.cost()))
    header = ("options", "gates run", "failures", "checks skipped", *COST_HEADER)
    print(Table(header, rows, "qiskit-dqi verify --seed 1").markdown())


if __name__ == "__main__":
    main()
