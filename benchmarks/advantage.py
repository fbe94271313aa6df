"""Counts the whole DQI circuit at the published advantage instances, and verifies the first.

python benchmarks/advantage.py [--trials 100000]
"""

from __future__ import annotations

import argparse

from measuring import COST_HEADER, measure

from qiskit_dqi.support.table import Table

# q, n, and a max_failure above the share of degenerate syndromes there.
INSTANCES = ((4096, 70, 0.01), (1024, 60, 0.03), (4096, 100, 0.02))
COMMON = "--sets twisted-bent --seed 1 --weights optimal"


def circuits(max_failure: float) -> list[str]:
    allowed = f"--max-failure {max_failure}"
    return ["--optimize toffoli", f"--optimize toffoli {allowed}", f"--optimize qubits {allowed}"]


def instance(q: int, n: int) -> str:
    return f"--q {q} --n {n} --ell {n // 2} {COMMON}"


def counts() -> Table:
    rows = []
    for q, n, max_failure in INSTANCES:
        for options in circuits(max_failure):
            report = measure(f"resources {instance(q, n)} {options}").output
            toffoli, lost = report["toffoli_per_accepted_shot"], report["failure_rates"]
            figures = (round(toffoli), *(report[name] for name in ("qubits", "gates", "t")))
            rows.append((f"{q}, {n}", options, *figures, f"{sum(lost.values()):.2%}"))
    header = ("q, n", "options", "Toffoli, accepted shot", "qubits", "gates", "T", "failure rate")
    return Table(header, rows, f"qiskit-dqi resources --q Q --n N --ell N/2 {COMMON}")


def verification(trials: int) -> Table:
    q, n, max_failure = INSTANCES[0]
    command, rows = f"verify {instance(q, n)} --trials {trials}", []
    for options in circuits(max_failure):
        run = measure(f"{command} {options}")
        note = next(check["note"] for check in run.output["checks"] if check["cases"] == trials)
        rejected = note.partition("; ")[2] or "none"
        rows.append((options, run.output["failures"], rejected, *run.cost()))
    return Table(("options", "faults", "rejections", *COST_HEADER), rows, f"qiskit-dqi {command}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--trials", type=int, default=100_000, help="0 only counts")
    trials = parser.parse_args().trials
    print(counts().markdown(), flush=True)
    if trials:
        print(f"\n{verification(trials).markdown()}")


if __name__ == "__main__":
    main()
