"""Wall time and peak memory of ``qiskit-dqi solve`` on each engine, start-up included.

Every job is a fresh process, and the engines run the same circuits.
"""

import argparse
import json
import os
import subprocess
import sys
import threading
import time
from pathlib import Path
from tempfile import TemporaryFile

from qiskit_dqi.support.table import Table

INSTANCES = Path(__file__).parents[1] / "examples" / "instances"
ALL_ENGINES = ("sparse", "qblaze", "aer")
CASES = [
    ("opi-p5-n3.json", ALL_ENGINES),
    ("opi-p7-n3.json", ALL_ENGINES),
    ("opi-p7-n5.json", ALL_ENGINES),
    ("opi-p13-n5.json", ALL_ENGINES),
    ("--p 17 --n 5", ("sparse",)),
    ("opi-p23-n3.json", ("sparse",)),
    ("opi-p23-n3.json --ntt rader", ("sparse",)),
    ("--p 31 --n 4", ("sparse",)),
    ("--p 521", ("auto",)),
]
HEADER = ("job", "engine", "seconds", "CPU seconds", "peak MB", "exact mean", "theory", "outcome")


def measure(words: list[str], limit: float) -> tuple[list[object], str, str]:
    """The cost of one command, what it printed, and how it ended."""
    print("qiskit-dqi", *words, file=sys.stderr, flush=True)
    with TemporaryFile() as out, TemporaryFile() as err:
        start = time.perf_counter()
        command = [sys.executable, "-m", "qiskit_dqi", *words]
        with subprocess.Popen(command, stdout=out, stderr=err, cwd=INSTANCES) as process:
            timer = threading.Timer(limit, process.kill)
            timer.start()
            try:
                _, status, usage = os.wait4(process.pid, 0)
            finally:
                timer.cancel()
        seconds = time.perf_counter() - start
        out.seek(0)
        err.seek(0)
        printed, complaint = out.read().decode(), err.read().decode()
    if status == 0:
        outcome = "done"
    elif seconds >= limit:
        outcome = f"stopped after {limit:g} s"
    elif "limit of" in complaint:
        outcome = "refused as too large"
    else:
        raise SystemExit(f"the command failed with status {status}: {complaint}")
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
    cpu = usage.ru_utime + usage.ru_stime
    return [f"{seconds:.2f}", f"{cpu:.2f}", round(megabytes)], printed, outcome


def solve_row(job: str, engine: str, limit: float) -> list[object]:
    words = ["solve", *job.split(), "--engine", engine, "--seed", "1", "--json"]
    cost, printed, outcome = measure(words, limit)
    result = json.loads(printed) if outcome == "done" else {}
    means = map(result.get, ("exact_satisfied", "expected_satisfied"))
    return [job, engine, *cost, *means, outcome]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=float, default=300, help="seconds allowed to each job")
    limit = parser.parse_args().limit
    cost, _, outcome = measure(["--help"], limit)
    rows = [["--help", None, *cost, None, None, outcome]]
    rows += [solve_row(job, engine, limit) for job, engines in CASES for engine in engines]
    print(Table(HEADER, rows).markdown())


if __name__ == "__main__":
    main()
