"""Runs the command line in a fresh process, so that start-up counts and no cache is warm."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import threading
import time
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any, NamedTuple

COST_HEADER = ("seconds", "CPU seconds", "peak MB")
INSTANCES = Path(__file__).parents[1] / "examples" / "instances"


class Run(NamedTuple):
    """What a command printed, how it ended, and what it took."""

    printed: str
    outcome: str
    seconds: float
    cpu_seconds: float
    megabytes: int

    @property
    def output(self) -> dict[str, Any]:
        return json.loads(self.printed) if self.outcome == "done" else {}

    def cost(self) -> tuple[str, str, int]:
        return f"{self.seconds:.1f}", f"{self.cpu_seconds:.1f}", self.megabytes


def measure(arguments: str, limit: float = 3600) -> Run:
    """Run ``qiskit-dqi`` with these arguments and ``--json``, in the folder of the instances."""
    print(f"qiskit-dqi {arguments}", file=sys.stderr, flush=True)
    command = [sys.executable, "-m", "qiskit_dqi", *arguments.split(), "--json"]
    with TemporaryFile() as out, TemporaryFile() as err:
        start = time.perf_counter()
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
        raise SystemExit(f"the command failed: {printed}{complaint}")
    # Linux gives kilobytes, and macOS bytes.
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Run(printed, outcome, seconds, usage.ru_utime + usage.ru_stime, round(peak / 1e6))
