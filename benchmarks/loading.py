"""CPU time and memory to load large sparse instances and to run the classical steps on them.

Run: python benchmarks/loading.py
"""

import resource
import tempfile
import time
from pathlib import Path

import networkx as nx
import numpy as np
import scipy.io
from scipy import sparse

from qiskit_dqi import load_problem, theory


def timed(function, *arguments, **options):
    start = time.process_time()
    result = function(*arguments, **options)
    return result, f"{time.process_time() - start:.2f} s"


def write_instances(folder):
    nx.write_edgelist(nx.grid_2d_graph(40, 40), folder / "grid-40.edgelist")
    nx.write_edgelist(nx.cycle_graph(4097), folder / "ring-4097.edgelist")
    # The size of the instance of Jordan et al., arXiv:2408.08292, with six variables a constraint.
    m, n, generator = 50_000, 31_216, np.random.default_rng(1)
    columns = np.concatenate([generator.choice(n, 6, replace=False) for _ in range(m)])
    matrix = sparse.coo_array((np.ones_like(columns), (np.arange(m).repeat(6), columns)), (m, n))
    scipy.io.mmwrite(folder / "random-50000.mtx", matrix)


def main():
    print("| File | m | n | Load | Dual distance | One trial of Prange | Peak memory so far |")
    print("| --- | ---: | ---: | ---: | ---: | ---: | ---: |")
    with tempfile.TemporaryDirectory() as folder:
        write_instances(Path(folder))
        for path in sorted(Path(folder).iterdir(), key=lambda path: path.stat().st_size):
            problem, loading = timed(load_problem, path)
            _, distance = timed(getattr, problem, "dual_distance")
            _, trial = timed(theory.truncation_heuristic, problem, seed=1)
            peak = f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB"
            cells = path.name, f"{problem.m:,}", f"{problem.n:,}", loading, distance, trial, peak
            print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
