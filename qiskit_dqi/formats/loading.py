"""Opening an instance file: calling its reader, and naming the file in errors."""

from __future__ import annotations

import os
from pathlib import Path

from numpy.typing import ArrayLike

from qiskit_dqi.formats.alist_file import read_alist
from qiskit_dqi.formats.csv_file import read_csv
from qiskit_dqi.formats.dense_file import NPY_MAGIC, read_dense, read_npy
from qiskit_dqi.formats.detection import Choice, detect
from qiskit_dqi.formats.dimacs_file import read_dimacs
from qiskit_dqi.formats.edge_list_file import read_edge_list
from qiskit_dqi.formats.gset_file import read_gset
from qiskit_dqi.formats.json_file import read_json
from qiskit_dqi.formats.matrices import SIDES, matrix_problem
from qiskit_dqi.formats.matrix_market_file import read_matrix_market
from qiskit_dqi.formats.text import as_text, naming, read_bytes
from qiskit_dqi.problems import Problem
from qiskit_dqi.problems.checks import brief, modulus_of
from qiskit_dqi.support.errors import DQIError, one_of, whole_number
from qiskit_dqi.support.field import field_of

FORMATS = ("json", "csv", "tsv", "dimacs", "gset", "edgelist", "alist", "mtx", "npy", "dense")

_PROBLEM_READERS = {
    "json": read_json,
    "dimacs": read_dimacs,
    "gset": read_gset,
    "edgelist": read_edge_list,
}
_MATRIX_READERS = {"alist": read_alist, "mtx": read_matrix_market, "dense": read_dense}


def load_problem(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    p: int | None = None,
    n: int | None = None,
    modulus: int | None = None,
    constraints: str | None = None,
    rhs: str | os.PathLike[str] | ArrayLike | None = None,
    seed: int | None = None,
) -> Problem:
    """Read a problem from JSON, a table of OPI sets, XOR clauses, a graph or a matrix.

    Whatever had to be assumed is in the problem's ``notes``.

    Args:
        path: The file, of at most 128 MiB.
        format: ``json``, ``csv``, ``tsv``, ``dimacs``, ``gset``, ``edgelist``, ``alist``, ``mtx``,
            ``npy`` or ``dense``. By default the content and the extension decide.
        p: The order of the field. By default a table takes a prime from its number of rows, and a
            matrix is over F_2. A file that states another is refused.
        n: The number of variables. For a table it replaces the file's ``n = 3`` or the default
            ⌊p/10⌋ + 1. Any other file must agree with it.
        modulus: The polynomial of GF(2^b), for a table. A file that states another is refused.
        constraints: For a matrix, whether its ``rows`` or ``columns`` are the constraints; by
            default the longer side. With ``edges`` it is the adjacency matrix of a graph to cut.
        rhs: For a matrix, the value that each constraint asks for, as numbers or a file of them.
        seed: For a matrix without ``rhs``, draws those values; 0 by default.

    Raises:
        DQIError: With the path, the cause and, where there is one, the line.
    """
    if not isinstance(path, str | os.PathLike) or "\0" in str(path):
        raise DQIError(f"path must be a file name, not {brief(path)}")
    if format is not None:
        one_of("format", format, FORMATS)
    if constraints is not None:
        one_of("constraints", constraints, SIDES)
    p = None if p is None else field_of(p).order
    n = None if n is None else whole_number("n", n, 1)
    modulus = None if modulus is None else whole_number("modulus", modulus, 0)
    seed = 0 if seed is None else whole_number("seed", seed, 0)
    as_matrix = constraints is not None or rhs is not None
    with naming(path):
        data, suffix = read_bytes(Path(path)), Path(path).suffix.lower()
        if format == "npy" or data.startswith(NPY_MAGIC):
            text, choice = "", Choice("npy")
        else:
            text = as_text(data)
            choice = Choice(format) if format else detect(text, suffix, p, n, as_matrix)
    kind = choice.format
    with naming(path, choice.hint):
        problem: Problem
        if kind == "npy" or kind in _MATRIX_READERS:
            matrix = read_npy(data) if kind == "npy" else _MATRIX_READERS[kind](text)
            problem = matrix_problem(matrix, p, constraints, rhs, seed)
        elif as_matrix:
            flag = "--constraints" if rhs is None else "--rhs"
            raise DQIError(f"{flag} is for a matrix, but a file in the format {kind} is none")
        elif kind in _PROBLEM_READERS:
            problem = _PROBLEM_READERS[kind](text)
        else:
            problem = read_csv(text, p, n, modulus)
        for name, given, actual in (
            ("p" if modulus_of(problem.field) is None else "q", p, problem.p),
            ("n", n, problem.n),
            ("modulus", modulus, modulus_of(problem.field)),
        ):
            if given not in (None, actual):
                found = f"no {name}" if actual is None else f"{name} = {actual}"
                raise DQIError(f"{name} = {given} was asked for, but the file has {found}")
    return problem.annotated(notes=choice.notes)
