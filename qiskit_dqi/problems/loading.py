"""Opening an instance file."""

from __future__ import annotations

import os
from pathlib import Path

from qiskit_dqi.problems.base import Problem
from qiskit_dqi.problems.json_file import read_json
from qiskit_dqi.problems.text import read_text


def load_problem(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    p: int | None = None,
    n: int | None = None,
) -> Problem:
    """Read a problem from a file."""
    return read_json(read_text(Path(path)))
