"""Choosing a file's format: by a line that only one has, the extension, or the form of the rows.

The number of rows never chooses the kind of problem. Where the form leaves a doubt, the doubt is
named, in a note if one reading is usual and else in an error.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from qiskit_dqi.formats.csv_file import names_sets, read_csv
from qiskit_dqi.formats.csv_table import Table, split_table
from qiskit_dqi.formats.edge_list_file import names_edges
from qiskit_dqi.formats.matrix_market_file import BANNER
from qiskit_dqi.formats.text import as_real, without_comment, words
from qiskit_dqi.formats.unread import refuse_text
from qiskit_dqi.support.errors import DQIError

_SUFFIXES = {
    suffix: kind
    for kind, suffixes in {
        "json": ".json",
        "dimacs": ".cnf .xcnf .xnf .wcnf .dimacs .col .clq",
        "gset": ".gset .rudy",
        "edgelist": ".edgelist .edges",
        "alist": ".alist",
        "mtx": ".mtx",
        "npy": ".npy",
    }.items()
    for suffix in suffixes.split()
}
_TABLE_SUFFIXES = (".csv", ".tsv")
_SNIFFED_LINES, _SNIFFED_CHARACTERS = 1000, 2**18
_JSON_START = re.compile(r'\s*\{\s*"')
_DIMACS_LINE = re.compile(
    r'^[ \t"]*(p[ \t,;"]+[a-z]+[ \t,;"]+\d+[ \t,;"]+\d|x ?-?\d+( +-?\d+)* +0 *$)', re.M | re.I
)
_LABEL = re.compile(r"(?<![\d.])[^\W\d]|\)\W+\(")
_BRACKETS = str.maketrans("[]{}()|", " " * 7)
_READINGS = {
    "csv": "a table of OPI sets",
    "gset": "a Gset graph, whose first line counts the nodes and edges",
    "edgelist": "a list of edges",
    "alist": "an alist matrix",
    "dense": "a dense matrix",
}

Rows = list[list[float]]


class Choice(NamedTuple):
    """A format, and what to add to an error or to the notes if the file did not state it."""

    format: str
    hint: str = ""
    notes: tuple[str, ...] = ()


def detect(text: str, suffix: str, p: int | None, n: int | None, as_matrix: bool) -> Choice:
    """The format of a text. ``as_matrix`` says that options for a matrix were given."""
    start = "\n".join(text[:_SNIFFED_CHARACTERS].split("\n", _SNIFFED_LINES)[:_SNIFFED_LINES])
    if _JSON_START.match(start):
        return Choice("json")
    if BANNER.search(start):
        return Choice("mtx")
    if suffix in _SUFFIXES:
        return Choice(_SUFFIXES[suffix])
    refuse_text(start, suffix)
    if _DIMACS_LINE.search(start):
        return Choice("dimacs")
    if len(start) < len(text) and "\n" in start:
        start = start[: start.rindex("\n")]
    if names_edges(start):
        return Choice("edgelist")
    try:
        table = split_table(start)
    except DQIError:
        table = Table()
    lines = [row for line in start.split("\n") if (row := words(line.translate(_BRACKETS)))]
    parsed = ([as_real(token) for token in line] for line in lines)
    rows = [[x for x in row if x is not None] for row in parsed if None not in row]
    if rows and _is_alist(rows):
        return _by_form("alist")
    says_opi = names_sets(table) or p not in (None, 2)
    if as_matrix or (_is_bits(lines, rows) and not says_opi):
        return _by_form("dense")
    if suffix in _TABLE_SUFFIXES:
        doubtful = not says_opi and n is None and _is_edges(rows)
        return Choice("csv") if names_sets(table) else _by_form("csv", noted=doubtful)
    if not says_opi and _has_labels(start):
        return _by_form("edgelist", noted=True)
    if _starts_with_counts(rows):
        if not _is_table(text, p, n):
            return _by_form("gset", noted=len(rows[-1]) == 2)
        if not says_opi:
            raise _doubt("a table of OPI sets or a Gset edge list", "csv or gset")
    if says_opi or n is not None:
        return _by_form("csv")
    brackets = {cells[0][:1] for _, cells in table.rows} & set("[{(")
    if "{" in brackets:
        return _by_form("csv", noted=True)
    if _is_edges(rows) and not brackets and "n" not in {name for _, name, _ in table.settings}:
        return _by_form("edgelist", noted=True)
    if rows and max(map(len, rows)) <= 3:
        raise _doubt(
            "a table of OPI sets, a list of edges (whose weights must be 1 or -1) or a matrix",
            "csv, edgelist or dense",
        )
    return _by_form("csv", noted=True)


def _by_form(kind: str, *, noted: bool = False) -> Choice:
    reading = f"read as {_READINGS[kind]}; if it is something else, give --input-format"
    note = f"the file does not say what it holds, and was {reading}"
    return Choice(kind, f" (the file was {reading})", (note,) if noted else ())


def _doubt(readings: str, formats: str) -> DQIError:
    return DQIError(f"it could be {readings}; give the format, {formats}, with --input-format")


def _is_alist(rows: Rows) -> bool:
    """Whether two sizes and two largest weights are followed by the weights of both sides."""
    sizes = [len(row) for row in rows[:4]]
    return (
        len(rows) > 4
        and sizes == [2, 2, *rows[0]]
        and sizes != [2] * 4
        and (rows[1] == [max(rows[2]), max(rows[3])] and sum(rows[2]) == sum(rows[3]))
    )


def _is_bits(lines: list[list[str]], rows: Rows) -> bool:
    """Whether the rows are zeros and ones, with a repeat that no set could have."""
    numbers = [line for line in lines if line[0].isdigit()]
    if numbers and all(re.fullmatch("[01]{3,}", " ".join(line)) for line in numbers):
        return True
    body = rows[1:] if len(rows) > 1 and rows[0] == [len(rows) - 1, len(rows[1])] else rows
    return all(set(row) <= {0, 1} for row in body) and any(len(set(r)) < len(r) for r in body)


def _has_labels(text: str) -> bool:
    """Whether the last row, which is no title, has the words or tuples of a graph's nodes."""
    last = next(filter(words, map(without_comment, reversed(text.split("\n")))), "")
    return len(words(last)) > 1 and _LABEL.search(last) is not None


def _is_edges(rows: Rows) -> bool:
    """Whether the rows are pairs, or pairs with weights that no set of OPI would have."""
    widths = {len(row) for row in rows}
    if widths != {3}:
        return widths == {2}
    weights = {row[2] for row in rows}
    return weights <= {1} or any(weight < 0 or weight % 1 for weight in weights)


def _starts_with_counts(rows: Rows) -> bool:
    """Whether the first row could be the numbers of nodes and edges of those below."""
    if len(rows) < 2 or len(rows[0]) != 2:
        return False
    return len(rows[1]) == 3 or all(max(row[:2]) <= rows[0][0] for row in rows[1:])


def _is_table(text: str, p: int | None, n: int | None) -> bool:
    try:
        read_csv(text, p, n)
    except DQIError:
        return False
    return True
