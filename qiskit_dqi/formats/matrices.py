"""From a bare matrix to a problem: which side holds the constraints, and what each asks for."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

import numpy as np

from qiskit_dqi.formats.dense_file import read_vector
from qiskit_dqi.formats.file_matrix import FileMatrix
from qiskit_dqi.formats.text import naming, read_bytes
from qiskit_dqi.problems import MaxLinSat
from qiskit_dqi.problems.checks import field_elements
from qiskit_dqi.problems.graphs import numbered_graph
from qiskit_dqi.problems.max_linsat import cut_problem, prime_field
from qiskit_dqi.problems.sparse_rows import SparseRows
from qiskit_dqi.support.errors import DQIError
from qiskit_dqi.support.field import PrimeField

SIDES = ("rows", "columns", "edges")


def matrix_problem(
    matrix: FileMatrix, p: int | None, side: str | None, rhs: Any, seed: int
) -> MaxLinSat:
    """The problem with one equation for each row or column, or MaxCut for the side ``edges``."""
    entries = SparseRows.from_entries(matrix.shape, matrix.rows, matrix.columns, matrix.values)
    if side == "edges":
        if rhs is not None:
            raise DQIError("--rhs has no use for a graph, whose weights say what each edge asks")
        return _graph(entries)
    stated = matrix.p or p
    if side is None and rhs is None and not matrix.p and _is_adjacency(entries):
        raise DQIError(
            "the matrix is symmetric with a zero diagonal, so it could be a graph; give "
            "--constraints edges to cut that graph, or --constraints rows for equations"
        )
    field = prime_field(stated or 2)
    entries = _over_field(entries, field, signed=stated is not None)
    notes = []
    if side is None:
        side, other = ("columns", "rows") if entries.n > entries.m else ("rows", "columns")
        notes.append(
            f"the {side} of the {entries.m:,} × {entries.n:,} matrix were taken as the "
            f"constraints; --constraints {other} says otherwise"
        )
    if side == "columns":
        entries = entries.transposed()
    if rhs is None:
        # A stream of their own, so that a solver with the same seed does not start from them.
        generator = np.random.default_rng([seed, 1])
        values = generator.integers(field.order, size=entries.m).tolist()
        notes.append(
            f"the file has no right-hand sides, so they were drawn with seed {seed}; --rhs gives "
            "your own"
        )
    else:
        values = _right_hand_sides(rhs, field)
        if len(values) != entries.m:
            raise DQIError(
                f"there are {len(values):,} right-hand sides for the {entries.m:,} {side} that are "
                "the constraints; --constraints chooses rows or columns"
            )
    sets = {value: (value,) for value in values}
    return MaxLinSat(field.order, entries, [sets[value] for value in values]).annotated(notes=notes)


def _over_field(entries: SparseRows, field: PrimeField, *, signed: bool) -> SparseRows:
    """The entries as elements. Where the field is stated, −a stands for p − a."""
    p, values = field.order, entries.values
    stray = (values >= p) | (values <= (-p if signed else 0))
    if stray.any():
        first = stray.argmax()
        advice = "" if signed else "; give its prime with --p (weights are not supported)"
        raise DQIError(
            f"row {entries.rows[first] + 1}, column {entries.columns[first] + 1} holds "
            f"{values[first]}, which is outside {field} (0 … {p - 1}){advice}"
        )
    shape = entries.m, entries.n
    return SparseRows.from_entries(shape, entries.rows, entries.columns, values % p)


def _right_hand_sides(rhs: Any, field: PrimeField) -> list[int]:
    if not isinstance(rhs, str | os.PathLike):
        is_bits = isinstance(rhs, np.ndarray) and rhs.dtype == bool
        return field_elements("rhs", rhs.astype(int) if is_bits else rhs, field)
    with naming(f"--rhs {rhs}"):
        return field_elements("the file", read_vector(read_bytes(Path(rhs)), field.order), field)


def _is_adjacency(entries: SparseRows) -> bool:
    loops = entries.rows == entries.columns
    return len(loops) > 0 and not loops.any() and entries == entries.transposed()


def _graph(entries: SparseRows) -> MaxLinSat:
    """MaxCut, with the nodes counted from 1 as the rows are."""
    if not _is_adjacency(entries):
        raise DQIError("an adjacency matrix is symmetric, with some edges and a zero diagonal")
    listed = np.column_stack([entries.rows + 1, entries.columns + 1, entries.values])
    _, edges = numbered_graph(listed[entries.rows < entries.columns])
    return cut_problem(range(1, entries.n + 1), [(u - 1, v - 1, w) for u, v, w in edges])
