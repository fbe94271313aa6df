"""What small instances cost on a backend, and what they sample under its noise.

Circuits are those of ``qiskit-dqi transpile`` with its defaults. A second table times Aer's plain
idiom on the narrowest OPI circuits. Needs the extra ``ibm``. The noisy runs take about ten minutes.
"""

import argparse
import time
from pathlib import Path

from qiskit import transpile
from qiskit_aer import AerSimulator

from qiskit_dqi import OPI, MaxLinSat, decode_result, dqi_circuit, load_problem, simulate, theory
from qiskit_dqi.hardware import get_backend, sample_with_noise, transpile_circuit, transpile_report
from qiskit_dqi.problems import Problem
from qiskit_dqi.support.table import Table

INSTANCES = Path(__file__).parents[1] / "examples" / "instances"
# Name, ℓ, backend and noisy shots. The last is too large for a noisy simulation.
CASES = [
    ("xorsat-hamming7", 1, "fake_marrakesh", 100_000),
    ("xorsat-hamming8", 1, "fake_fez", 100_000),
    ("opi-q4-n2", 1, "fake_fez", 100_000),
    ("opi-p5-n3", 1, "fake_fez", 300),
    ("opi-q8-n3", 1, "fake_fez", 3000),
    ("maxcut-petersen", 1, "fake_fez", 1000),
    ("maxcut-petersen", 2, "fake_fez", 0),
]
HEADER = (
    *("instance", "ℓ", "backend", "errors", "qubits", "two-qubit gates", "depth", "µs"),
    *("estimated success", "seconds to transpile", "mean without noise", "noisy mean", "shots"),
    "random guess",
)
AER_HEADER = ("instance", "qubits", "seconds", "mean", "theory")


def instance(name: str) -> Problem:
    if name == "xorsat-hamming7":
        rows = [[z >> bit & 1 for bit in range(3)] for z in range(1, 8)]
        return MaxLinSat.xorsat(rows, [1, 0, 1, 1, 0, 1, 0])
    if sizes := {"opi-q4-n2": (4, 2), "opi-q8-n3": (8, 3)}.get(name):
        return OPI.random(*sizes, seed=1)
    return load_problem(INSTANCES / f"{name}.json")


def row(name: str, ell: int, backend_name: str, shots: int) -> list[object]:
    problem, backend = instance(name), get_backend(backend_name)
    start = time.perf_counter()
    circuit = transpile_circuit(problem, backend, ell=ell)
    seconds = time.perf_counter() - start
    report = transpile_report(circuit, backend)
    ideal = simulate(problem, ell=ell, optimize="two-qubit").probabilities
    noisy = "not run"
    if shots:
        result = decode_result(sample_with_noise(circuit, backend, shots=shots, seed=1), problem)
        noisy = f"{result.mean_satisfied:.3f} ± {result.standard_error:.3f}"
    return [
        *(name, ell, backend_name, circuit.metadata["options"]["errors"]),
        *(report.qubits, report.two_qubit_gates, report.depth),
        None if report.duration is None else f"{report.duration * 1e6:.1f}",
        report.success_probability,
        f"{seconds:.1f}",
        f"{(ideal * theory.satisfied_table(problem)).sum():.3f}",
        *(noisy, shots, f"{theory.random_guess_mean(problem):.2f}"),
    ]


def aer_row(name: str) -> list[object]:
    problem, start = instance(name), time.perf_counter()
    circuit, simulator = dqi_circuit(problem, optimize="qubits"), AerSimulator()
    job = simulator.run(transpile(circuit, simulator), shots=1000, seed_simulator=1)
    result = decode_result(job.result().get_counts(), problem)
    seconds = time.perf_counter() - start
    reference = theory.reference_distribution(problem, circuit.metadata["weights"])
    return [
        *(name, circuit.num_qubits, f"{seconds:.1f}"),
        f"{result.mean_satisfied:.3f} ± {result.standard_error:.3f}",
        f"{(reference * theory.satisfied_table(problem)).sum():.3f}",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--backend", help="in place of each case's own")
    parser.add_argument("--most-shots", type=int, default=100_000, help="fewer make it quicker")
    parser.add_argument("--only", default="", help="a part of the names of the cases to run")
    args = parser.parse_args()
    rows = [
        row(name, ell, args.backend or backend, min(shots, args.most_shots))
        for name, ell, backend, shots in CASES
        if args.only in name
    ]
    print(Table(HEADER, rows, "On devices; ± is one standard error.").markdown(), end="\n\n")
    aer_rows = [aer_row(name) for name in ("opi-p5-n3", "opi-p7-n3")]
    print(Table(AER_HEADER, aer_rows, "1,000 shots on Aer with no setting.").markdown())


if __name__ == "__main__":
    main()
