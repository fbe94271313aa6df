"""Wall time and peak memory of ``qiskit-dqi solve`` on each engine, start-up included.

Every job is a fresh process, and the engines run the same circuits. With ``--beside``, the paper's
own pipeline runs on Aer instead, in this version and in another.
"""

import argparse
import io
import os
import subprocess
import tarfile
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from measuring import COST_HEADER, measure

from qiskit_dqi.support.table import Table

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
HEADER = ("job", "engine", *COST_HEADER, "exact mean", "theory", "outcome")
ROOT = Path(__file__).parents[1]
PAPERS_PIPELINE = (
    "opi-p7-n3.json --weights binomial --state-prep grover --errors stored --decoder euclid"
)


def solve_row(job: str, engine: str, limit: float) -> list[object]:
    run = measure(f"solve {job} --engine {engine} --seed 1", limit)
    means = map(run.output.get, ("exact_satisfied", "expected_satisfied"))
    return [job, engine, *run.cost(), *means, run.outcome]


def package_root(version: str, scratch: str) -> Path:
    """The folder that holds ``qiskit_dqi``, given that folder, the package's or a git revision."""
    path = Path(version).resolve()
    for root in (path, path.parent) if path.is_dir() else ():
        if (root / "qiskit_dqi").is_dir():
            return root
    command = ["git", "archive", "--end-of-options", version, "qiskit_dqi"]
    git = subprocess.run(command, cwd=ROOT, capture_output=True, check=False)
    if git.returncode:
        raise SystemExit(f"{version} is neither a folder with the package nor a git revision")
    with tarfile.open(fileobj=io.BytesIO(git.stdout)) as archive:
        archive.extractall(scratch, filter="data")
    return Path(scratch)


def compare(version: str, limit: float) -> Table:
    rows = []
    with TemporaryDirectory() as scratch:
        for name, root in ((version, package_root(version, scratch)), ("this", ROOT)):
            with patch.dict(os.environ, PYTHONPATH=str(root)):
                rows.append([name, *solve_row(PAPERS_PIPELINE, "aer", limit)[1:]])
    return Table(("version", *HEADER[1:]), rows, f"solve {PAPERS_PIPELINE}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=float, default=300, help="seconds allowed to each job")
    parser.add_argument("--beside", metavar="VERSION", help="a git revision, or a path")
    arguments = parser.parse_args()
    limit = arguments.limit
    if arguments.beside:
        print(compare(arguments.beside, limit).markdown())
        return
    usage = measure("--help")
    rows = [["--help", None, *usage.cost(), None, None, usage.outcome]]
    rows += [solve_row(job, engine, limit) for job, engines in CASES for engine in engines]
    print(Table(HEADER, rows).markdown())


if __name__ == "__main__":
    main()
