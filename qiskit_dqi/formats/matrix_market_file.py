"""Reading a matrix of whole numbers in NIST's Matrix Market format.

scipy's reader is not used: it takes only files that keep to the letter of the format, and drops
the comment in which QDistRnd states the field.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np

from qiskit_dqi.formats.file_matrix import FileMatrix
from qiskit_dqi.formats.text import Line, blaming, data_lines, on_line, parse_number, words
from qiskit_dqi.problems.checks import brief
from qiskit_dqi.problems.max_linsat import prime_field
from qiskit_dqi.problems.sparse_rows import check_size
from qiskit_dqi.support.errors import DQIError

BANNER = re.compile(r'^[ \t"]*%+ ?MatrixMarket\b(.*)', re.M | re.I)

_FIELD = re.compile(r'^[ \t"]*%+\s*Field:[\s,;"]*GF\((\d{1,9})(?:\^(\d))?\)', re.M | re.I)
_MIRROR = {"general": 0, "symmetric": 1, "skew-symmetric": -1}
_WORDS = (
    ("matrix",),
    ("coordinate", "array"),
    ("integer", "unsigned-integer", "real", "double", "pattern"),
    tuple(_MIRROR),
)

Entry = tuple[int, int, int]


def read_matrix_market(text: str) -> FileMatrix:
    """The matrix, with the half that a symmetric file leaves out."""
    _, layout, kind, symmetry = _banner(text)
    mirror, sparse = _MIRROR[symmetry], layout == "coordinate"
    lines = data_lines(text)
    line, tokens = next(lines, (0, []))
    if not tokens:
        raise DQIError("the file has no numbers; is it cut short?")
    sizes = [parse_number(token, line) for token in tokens]
    if len(sizes) != 2 + sparse or min(sizes) < 0:
        raise on_line(line, f"the sizes must be 'ROWS COLUMNS{' ENTRIES' * sparse}'")
    height, width = sizes[:2]
    with blaming(line):
        check_size(height, width, sizes[2] if sparse else height * width)
    if mirror and height != width:
        raise on_line(line, f"a {symmetry} matrix must be square")
    if sparse:
        count = sizes[2]
        entries = list(_coordinates(lines, height, width, kind == "pattern", mirror))
        table = np.array(entries, dtype=np.int64).reshape(-1, 3)
        rows, columns, values = table.T
    else:
        # Arrays go column by column, and a symmetric one holds only its lower triangle.
        places = np.triu_indices(width, mirror < 0) if mirror else np.indices((width, height))
        columns, rows = (np.ravel(axis) for axis in places)
        count = len(rows)
        values = np.array([parse_number(t, line) for line, row in lines for t in row], np.int64)
    if len(values) != count:
        doubt = "; is it cut short?" if len(values) < count else ""
        raise DQIError(f"the sizes call for {count} entries, but the file has {len(values)}{doubt}")
    if mirror:
        beside = rows != columns
        rows, columns = np.r_[rows, columns[beside]], np.r_[columns, rows[beside]]
        values = np.r_[values, mirror * values[beside]]
    field = _FIELD.search(text)
    p = prime_field(int(field[1]) ** int(field[2] or 1)).order if field else None
    return FileMatrix((height, width), rows, columns, values, p)


def _banner(text: str) -> list[str]:
    match = BANNER.search(text)
    found = words(match[1].lower()) if match else []
    if len(found) != len(_WORDS):
        raise DQIError("it needs a line such as '%%MatrixMarket matrix coordinate integer general'")
    for word, known in zip(found, _WORDS, strict=True):
        if word not in known:
            raise DQIError(f"Matrix Market files of the kind {brief(word)} are not supported")
    return found


def _coordinates(
    lines: Iterator[Line], height: int, width: int, pattern: bool, mirror: int
) -> Iterator[Entry]:
    seen: dict[tuple[int, int], int] = {}
    for line, tokens in lines:
        if len(tokens) != 3 - pattern:
            form = "ROW COLUMN" if pattern else "ROW COLUMN VALUE"
            raise on_line(line, f"an entry is '{form}', not {brief(' '.join(tokens))}")
        row, column, *value = (parse_number(token, line) for token in tokens)
        if not (1 <= row <= height and 1 <= column <= width):
            raise on_line(line, f"({row}, {column}) is outside 1 … {height} by 1 … {width}")
        first = seen.setdefault((column, row) if mirror and row < column else (row, column), line)
        if first != line:
            raise on_line(line, f"the entry ({row}, {column}) is also on line {first}")
        yield row - 1, column - 1, value[0] if value else 1
