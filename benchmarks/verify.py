"""Time and memory of ``qiskit-dqi verify`` on 256 errors, start-up included.

python benchmarks/verify.py [--p P] [--n N]
"""

from __future__ import annotations

import argparse

from measuring import COST_HEADER, measure

from qiskit_dqi.support.table import Table

CIRCUITS = ("--optimize none", "--optimize toffoli", "--optimize qubits", "--decoder fast-euclid")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--p", type=int, default=521)
    parser.add_argument("--n", type=int, help="default: p//2")
    args = parser.parse_args()
    command = f"verify --p {args.p} --n {args.n or args.p // 2} --seed 1"
    rows = []
    for options in CIRCUITS:
        run = measure(f"{command} {options}")
        figures = (run.output[name] for name in ("gates", "trials", "failures"))
        rows.append((f"`{options}`", *figures, *run.cost()))
    header = ("options", "gates run", "errors", "failures", *COST_HEADER)
    print(Table(header, rows, f"`qiskit-dqi {command}`").markdown())


if __name__ == "__main__":
    main()
