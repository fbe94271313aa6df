"""What the binary instances cost on a backend, and what they sample under its noise.

Circuits are those of ``qiskit-dqi transpile`` with its defaults. Needs the extra ``ibm``.
"""

import argparse
import time
from pathlib import Path

from qiskit_dqi import decode_result, load_problem, simulate, theory
from qiskit_dqi.hardware import get_backend, sample_with_noise, transpile_circuit, transpile_report
from qiskit_dqi.support.table import Table

INSTANCES = Path(__file__).parents[1] / "examples" / "instances"
# Name, ℓ and noisy shots. The last is too large for a noisy simulation.
CASES = [("xorsat-hamming8", 1, 100_000), ("maxcut-petersen", 1, 1000), ("maxcut-petersen", 2, 0)]
HEADER = (
    *("instance", "ℓ", "qubits", "two-qubit gates", "depth", "µs", "estimated success"),
    *("seconds to transpile", "mean without noise", "noisy mean", "shots", "random guess"),
)


def row(name: str, ell: int, shots: int, backend_name: str) -> list[object]:
    problem, backend = load_problem(INSTANCES / f"{name}.json"), get_backend(backend_name)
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
        *(name, ell, report.qubits, report.two_qubit_gates, report.depth),
        None if report.duration is None else f"{report.duration * 1e6:.1f}",
        report.success_probability,
        f"{seconds:.1f}",
        f"{(ideal * theory.satisfied_table(problem)).sum():.3f}",
        *(noisy, shots, f"{theory.random_guess_mean(problem):.1f}"),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--backend", default="fake_fez")
    parser.add_argument("--most-shots", type=int, default=100_000, help="fewer make it quicker")
    args = parser.parse_args()
    rows = [row(name, ell, min(shots, args.most_shots), args.backend) for name, ell, shots in CASES]
    print(Table(HEADER, rows, f"On {args.backend}; ± is one standard error.").markdown())


if __name__ == "__main__":
    main()
