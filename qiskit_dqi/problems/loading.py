"""Opening an instance file: choosing its reader, and naming the file in errors."""

from __future__ import annotations

import os
import re
from pathlib import Path

from qiskit_dqi.problems.base import Problem
from qiskit_dqi.problems.checks import brief
from qiskit_dqi.problems.csv_file import read_csv
from qiskit_dqi.problems.dimacs_file import read_dimacs
from qiskit_dqi.problems.gset_file import read_gset
from qiskit_dqi.problems.json_file import read_json
from qiskit_dqi.problems.text import read_text
from qiskit_dqi.support.errors import DQIError, TooLargeError, one_of, whole_number
from qiskit_dqi.support.field import check_prime

FORMATS = ("json", "csv", "tsv", "dimacs", "gset")

_SUFFIXES = {
    ".json": "json",
    ".csv": "csv",
    ".tsv": "csv",
    ".cnf": "dimacs",
    ".xcnf": "dimacs",
    ".dimacs": "dimacs",
    ".gset": "gset",
}
_SNIFFED = 2**16
_JSON_START = re.compile(r'\s*\{\s*"')
_DIMACS_LINE = re.compile(r"^[ \t]*(p[ \t]+\w*(cnf|xor)[ \t]+\d|x ?-?\d+ [-\d ]*0 *$)", re.M | re.I)
_FIRST_NUMBERS = re.compile(r"^[ \t]*(\d[^#%\n]*)", re.M)


def load_problem(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    p: int | None = None,
    n: int | None = None,
) -> Problem:
    """Read a problem from JSON, a table of OPI sets, DIMACS with XOR lines or a Gset edge list.

    Args:
        path: The file, of at most 128 MiB.
        format: ``json``, ``csv``, ``tsv``, ``dimacs`` or ``gset``. By default the content and the
            extension decide.
        p: The prime. A table takes it from its number of rows by default. A file that states
            another is refused.
        n: The number of variables. For a table it replaces the file's ``n = 3`` or the default
            ⌊p/10⌋ + 1. Any other file must agree with it.

    Raises:
        DQIError: With the path, the cause and, where there is one, the line.
    """
    if not isinstance(path, str | os.PathLike) or "\0" in str(path):
        raise DQIError(f"path must be a file name, not {brief(path)}")
    if format is not None:
        one_of("format", format, FORMATS)
    p = None if p is None else check_prime(p)
    n = None if n is None else whole_number("n", n, 1)
    try:
        text = read_text(Path(path))
        kind = format or _detect(text, Path(path).suffix.lower(), p, n)
        if kind in ("csv", "tsv"):
            return read_csv(text, p, n)
        problem = {"json": read_json, "dimacs": read_dimacs, "gset": read_gset}[kind](text)
        for name, given, actual in (("p", p, problem.p), ("n", n, problem.n)):
            if given not in (None, actual):
                raise DQIError(
                    f"{name} = {given} was asked for, but the file has {name} = {actual}"
                )
        return problem
    except DQIError as error:
        kind_of_error = TooLargeError if isinstance(error, TooLargeError) else DQIError
        raise kind_of_error(f"{path}: {error}") from None


def _detect(text: str, suffix: str, p: int | None, n: int | None) -> str:
    start = text[:_SNIFFED]
    if _JSON_START.match(start):
        return "json"
    if suffix in _SUFFIXES:
        return _SUFFIXES[suffix]
    if _DIMACS_LINE.search(start):
        return "dimacs"
    first = _FIRST_NUMBERS.search(start)
    if first is None or not re.fullmatch(r"\d+\s+\d+\s*", first[1]):
        return "csv"
    # Two numbers start a Gset file, but they are also a set of two members.
    try:
        read_csv(text, p, n)
    except DQIError:
        return "gset"
    raise DQIError(
        "it could be a table of OPI sets or a Gset edge list; give the format, csv or gset"
    )
