"""The file in which a sweep keeps its finished rows."""

from __future__ import annotations

import hashlib
import json
import os
from typing import Any

from qiskit_dqi import __version__
from qiskit_dqi.problems import OPI, Problem
from qiskit_dqi.resources.report import ResourceReport, report_from_dict
from qiskit_dqi.support.errors import DQIError
from qiskit_dqi.support.output import check_destination, write_atomically

_FORMAT = "qiskit-dqi-sweep/1"


def _fingerprint(problem: Problem) -> str:
    digest = hashlib.sha256(problem.describe().encode())
    if not isinstance(problem, OPI):
        digest.update(problem.matrix.astype("<i8").tobytes())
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
    return value.item() if hasattr(value, "item") else repr(value)


def row_key(arguments: dict[str, Any]) -> str:
    """All that a row depends on: the arguments of ``estimate_resources``, and the version."""
    given = {name: value for name, value in arguments.items() if value is not None}
    return json.dumps(given | {"version": __version__}, sort_keys=True, default=_plain)


class Checkpoint:
    """Rows by their keys. Those of other sweeps or versions stay in the file, and match no key."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self._path = check_destination(path)
        self.rows = self._read() if self._path.exists() and self._path.stat().st_size else {}

    def _read(self) -> dict[str, ResourceReport]:
        try:
            data = json.loads(self._path.read_bytes())
            if data["format"] == _FORMAT:
                return {key: report_from_dict(row) for key, row in data["rows"].items()}
        except OSError as error:
            raise DQIError(f"cannot read {self._path}: {error.strerror}") from error
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
            pass
        raise DQIError(f"{self._path} is not the checkpoint of a sweep; name another file")

    def add(self, key: str, report: ResourceReport) -> None:
        self.rows[key] = report
        rows = {name: row.to_dict() for name, row in self.rows.items()}
        write_atomically(self._path, json.dumps({"format": _FORMAT, "rows": rows}) + "\n")
