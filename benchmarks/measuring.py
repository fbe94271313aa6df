"""Runs the command line in a fresh process, so that start-up counts and no cache is warm."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import time
from typing import Any, NamedTuple

COST_HEADER = ("seconds", "CPU seconds", "peak MB")


class Run(NamedTuple):
    """What a command printed with ``--json``, and what it took."""

    output: dict[str, Any]
    seconds: float
    cpu_seconds: float
    megabytes: int

    def cost(self) -> tuple[str, str, int]:
        return f"{self.seconds:.1f}", f"{self.cpu_seconds:.1f}", self.megabytes


def measure(arguments: str) -> Run:
    """Run ``qiskit-dqi`` with these arguments."""
    print(f"qiskit-dqi {arguments}", file=sys.stderr, flush=True)
    command = [sys.executable, "-m", "qiskit_dqi", *arguments.split(), "--json"]
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"the command failed: {output.decode()}")
    # Linux gives kilobytes, and macOS bytes.
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    cpu = usage.ru_utime + usage.ru_stime
    return Run(json.loads(output), time.perf_counter() - start, cpu, round(peak / 1e6))
