"""The file in which a sweep keeps its finished rows."""

from __future__ import annotations

import hashlib
import json
import os
from typing import Any

import numpy as np

from qiskit_dqi import __version__
from qiskit_dqi.blocks.t_count import DEFAULT_ROTATION_ERROR
from qiskit_dqi.problems import OPI, Problem
from qiskit_dqi.problems.twisted_bent import TwistedBentSets
from qiskit_dqi.resources.report import ResourceReport, report_from_dict
from qiskit_dqi.support.errors import DQIError
from qiskit_dqi.support.output import check_destination, write_atomically

_FORMAT = "qiskit-dqi-sweep/1"


def _fingerprint(problem: Problem) -> str:
    digest = hashlib.sha256(f"{problem.describe()} {problem.field!r} {problem.notes}".encode())
    if not isinstance(problem, OPI):
        rows = problem.sparse_rows
        digest.update(
            np.concatenate([rows.starts, rows.columns, rows.values], dtype="<i8").tobytes()
        )
    if isinstance(problem.sets, TwistedBentSets):
        digest.update(np.asarray(problem.sets.matrices, "<i8").tobytes())
        return digest.hexdigest()
    # Sets that are one object are read once.
    distinct = {id(members): members for members in problem.sets}
    digests = {
        key: hashlib.sha256(repr(value).encode()).digest() for key, value in distinct.items()
    }
    digest.update(b"".join(digests[id(members)] for members in problem.sets))
    return digest.hexdigest()


def _plain(value: Any) -> Any:
    if isinstance(value, Problem):
        return _fingerprint(value)
    if callable(value):
        raise DQIError("a checkpoint cannot tell one custom decoder from another; leave it out")
    return value.tolist() if hasattr(value, "tolist") else repr(value)


def row_key(arguments: dict[str, Any]) -> str:
    """All that a row depends on: the arguments of ``estimate_resources``, and the version."""
    given = {name: value for name, value in arguments.items() if value is not None}
    if "error_budget" not in given:
        given.setdefault("rotation_error", DEFAULT_ROTATION_ERROR)
    return json.dumps(given | {"version": __version__}, sort_keys=True, default=_plain)


class Checkpoint:
    """Rows by their keys. Those of other sweeps or versions stay in the file, and match no key."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self._path = check_destination(path)
        # The rows as the file has them, so that those of another version are written back whole.
        self._stored: dict[str, Any] = {}
        self.rows = self._read() if self._path.exists() and self._path.stat().st_size else {}

    def _read(self) -> dict[str, ResourceReport]:
        try:
            data = json.loads(self._path.read_bytes())
            if data["format"] == _FORMAT:
                self._stored = data["rows"]
                return {key: report_from_dict(row) for key, row in self._stored.items()}
        except OSError as error:
            raise DQIError(f"cannot read {self._path}: {error.strerror}") from error
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
            pass
        raise DQIError(f"{self._path} is not the checkpoint of a sweep; name another file")

    def add(self, key: str, report: ResourceReport) -> None:
        self.rows[key], self._stored[key] = report, report.to_dict()
        write_atomically(self._path, json.dumps({"format": _FORMAT, "rows": self._stored}) + "\n")
