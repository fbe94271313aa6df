"""One job on Aer's sampler, which Ctrl-C can stop.

Nothing stops Aer once it runs, and Python waits for it before it exits. So a long job gets a
process of its own, which runs this file as a script and is killed when the wait is interrupted.
"""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
import threading
import time
from typing import Any

from qiskit import QuantumCircuit
from qiskit.exceptions import QiskitError
from qiskit.primitives import PrimitiveResult

from qiskit_dqi.support.errors import DQIError, cause_of


def _run(circuit: QuantumCircuit, shots: int, seed: int, settings: dict[str, Any]) -> Any:
    """The result, or else Aer's complaint."""
    from qiskit_aer.primitives import SamplerV2

    sampler = SamplerV2(seed=seed, options={"backend_options": settings})
    try:
        return sampler.run([circuit], shots=shots).result()
    except QiskitError as error:
        return cause_of(error)


def _run_apart(*job: Any) -> Any:
    process = subprocess.run(
        [sys.executable, "-P", __file__, str(os.getpid())],
        input=pickle.dumps(job),
        capture_output=True,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
        check=False,
    )
    if process.returncode:
        lines = process.stderr.decode(errors="replace").strip().splitlines()
        return lines[-1] if lines else f"its process ended with status {process.returncode}"
    return pickle.loads(process.stdout)


def sample(
    circuit: QuantumCircuit, shots: int, seed: int, settings: dict[str, Any], *, apart: bool
) -> PrimitiveResult:
    """Sample a circuit with these settings of the simulator; if ``apart``, in another process."""
    bare = circuit.copy()
    # A caller's metadata may hold anything, and need not travel.
    bare.metadata = {}
    result = (_run_apart if apart else _run)(bare, shots, seed, settings)
    if isinstance(result, str):
        raise DQIError(f"Aer failed: {result}")
    result[0].metadata["circuit_metadata"] = circuit.metadata
    return result


def _end_with(parent: int) -> None:
    """A parent that is killed has no chance to stop its job."""
    while os.getppid() == parent:
        time.sleep(1)
    os._exit(1)


if __name__ == "__main__":
    if os.name == "posix":
        threading.Thread(target=_end_with, args=[int(sys.argv[1])], daemon=True).start()
    with os.fdopen(os.dup(1), "wb") as answer:
        # Whatever a library prints must stay out of the answer.
        os.dup2(2, 1)
        pickle.dump(_run(*pickle.load(sys.stdin.buffer)), answer)
