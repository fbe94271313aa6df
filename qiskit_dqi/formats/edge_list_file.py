"""Reading MaxCut from a list of edges, as networkx, pandas and spreadsheets write it."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Hashable
from typing import NamedTuple

from qiskit_dqi.formats.edges import MIXED_WIDTHS, check_ends, parse_weight, undirected_problem
from qiskit_dqi.formats.text import (
    as_real,
    is_number,
    numbered_lines,
    on_line,
    parse_number,
    without_comment,
)
from qiskit_dqi.problems import MaxLinSat
from qiskit_dqi.problems.checks import brief
from qiskit_dqi.support.errors import DQIError

_END_NAMES = (
    ("source", "target"),
    ("src", "dst"),
    ("from", "to"),
    ("u", "v"),
    ("i", "j"),
    ("node1", "node2"),
    ("nodea", "nodeb"),
)
_WEIGHT_NAMES = ("weight", "w")
_IGNORED_NAMES = ("", "id", "key", "label", "type")
# networkx ends each line with a dictionary, and writes the nodes of a grid as tuples.
_ATTRIBUTES = re.compile(r"""^([^#{]*?)"?(\{(?:['"].*)?\})[\s,;"]*(?:#[^}]*)?$""")
_WEIGHT = re.compile(r"""['"]weight['"]+: *(?:np\.\w+\()?([^,)}]*)""", re.I)
_GROUP = r'"(?:[^"]|"")*"|\((?:[^()]|\([^()]*\))*\)'
# What a cut, a spreadsheet or a wrong separator leaves in place of a label.
_LOST = re.compile(r'[{}]|^#|^[^"]*"[^"]*$|^(nan|NaN|-?\d+( +-?\d+)+)$')


class _Row(NamedTuple):
    line: int
    cells: list[str]
    attributes: str


def names_edges(text: str) -> bool:
    """Whether the text has networkx's attributes, or a header that names the ends of edges."""
    rows = _rows(text)
    if any(row.attributes and len(row.cells) >= 2 for row in rows[-1:]):
        return all(row.attributes for row in rows[len(rows) // 2 :])
    return any(_end_columns(row) for row in rows[:10])


def read_edge_list(text: str) -> MaxLinSat:
    """The MaxCut problem of the graph. Numbered nodes are sorted, and others stay in order."""
    rows, notes = _without_headings(_rows(unicodedata.normalize("NFC", text)))
    if not rows:
        raise DQIError("the file has no edges")
    weights = [_weight(row, rows[0]) for row in rows]
    named = [(row.line, cell) for row in rows for cell in row.cells[:2] if not is_number(cell)]
    numbered = not named
    if 0 < len(named) <= len(rows) and not rows[0].attributes:
        line, stray = named[0][0], f"has the node {brief(named[0][1])} among numbered ones"
        if len(named) == 1:
            raise on_line(line, f"it alone {stray}; if it is an edge, end every line with {{}}")
        notes.append(f"line {line} {stray}")
    ends: list[list[Hashable]] = [
        [parse_number(cell, row.line) if numbered else cell for cell in row.cells[:2]]
        for row in rows
    ]
    for row, (u, v) in zip(rows, ends, strict=True):
        check_ends(u, v, row.line)
    labels: list = list(dict.fromkeys(node for pair in ends for node in pair))
    if numbered:
        labels.sort()
    place = {label: index for index, label in enumerate(labels)}
    edges = [(place[u], place[v], weight) for (u, v), weight in zip(ends, weights, strict=True)]
    return undirected_problem(labels, edges).annotated(notes=notes)


def _rows(text: str) -> list[_Row]:
    """Each line that holds something, cut at the separator that most lines have."""
    parts = []
    for line, whole in numbered_lines(text):
        match = _ATTRIBUTES.match(whole) if "{" in whole else None
        content, attributes = match.groups() if match else (whole, "")
        content = without_comment(content).strip()
        if content.strip(',;|" \t'):
            parts.append((line, content, attributes))
    bare = [re.sub(_GROUP, "", content) for _, content, _ in parts[-100:]]
    marks = (mark for mark in "\t;,|" if 2 * sum(mark in line for line in bare) > len(bare))
    mark = next(marks, None)
    cell = re.compile(f"((?:{_GROUP}|[^{mark}])*)[{mark}]" if mark else rf"((?:{_GROUP}|\S)+)")
    rows = []
    for line, content, attributes in parts:
        cells = [_unquoted(found.strip()) for found in cell.findall(content + (mark or ""))]
        while cells and not cells[-1]:
            cells.pop()
        rows.append(_Row(line, cells, attributes))
    return rows


def _unquoted(cell: str) -> str:
    quoted = len(cell) > 1 and cell[0] == cell[-1] == '"'
    return cell[1:-1].replace('""', '"').strip() if quoted else cell


def _names(row: _Row) -> list[str]:
    return [re.sub("[ _]", "", cell.lower()) for cell in row.cells]


def _end_columns(row: _Row) -> list[int]:
    """Where the two ends are, if this row could be a header."""
    names = [] if row.attributes else _names(row)
    found = next((pair for pair in _END_NAMES if set(pair) <= set(names)), ())
    return [names.index(name) for name in found]


def _without_headings(rows: list[_Row]) -> tuple[list[_Row], list[str]]:
    """The rows that are edges, and a note if the first might be a title.

    Any two words can be an edge. So a line above the first certain edge is judged by those below.
    """
    uses = Counter(cell for row in rows for cell in set(row.cells))
    for index, row in enumerate(rows):
        if (ends := _end_columns(row)) and all(uses[row.cells[end]] == 1 for end in ends):
            return _by_header(row, rows[index + 1 :]), []
        if not _has_edge_form(row):
            continue
        labels = [cell for cell in row.cells[:2] if not is_number(cell)]
        below = rows[index + 1 :]
        if row.attributes or not labels or any(uses[label] > 1 for label in labels) or not below:
            return rows[index:], []
        if below[-1].attributes or any(map(_end_columns, below[:10])):
            continue
        if not all(map(is_number, below[-1].cells[:2])):
            return rows[index:], [f"line {row.line} was read as an edge; start a title with #"]
        if len(labels) == 1:
            raise on_line(row.line, "it could be a title or an edge; start a title with #")
    return rows, []


def _has_edge_form(row: _Row) -> bool:
    if row.attributes or all(map(is_number, row.cells[:2])):
        return True
    return len(row.cells) == 2 or (len(row.cells) == 3 and as_real(row.cells[2]) is not None)


def _by_header(header: _Row, rows: list[_Row]) -> list[_Row]:
    """The rows with their ends and weights alone, in that order."""
    columns = _end_columns(header)
    for column, name in enumerate(_names(header)):
        if name in _WEIGHT_NAMES:
            columns.append(column)
        elif column not in columns and name not in _IGNORED_NAMES:
            raise on_line(
                header.line,
                f"the column {brief(header.cells[column])} is neither a node nor the weight; "
                "remove it",
            )
    for row in rows:
        if not max(columns) < len(row.cells) <= len(header.cells):
            raise on_line(row.line, f"the row does not fit the header on line {header.line}")
    return [row._replace(cells=[row.cells[column] for column in columns]) for row in rows]


def _weight(row: _Row, first: _Row) -> int:
    """The weight of a row, which must have the same form as the first."""
    cells = row.cells
    if len(cells) not in (2, 3 - bool(row.attributes)) or not all(cells):
        raise on_line(row.line, f"an edge is 'U V' or 'U V WEIGHT', not {brief(' '.join(cells))}")
    if lost := next(filter(_LOST.search, cells), None):
        raise on_line(row.line, f"{brief(lost)} is no node or weight; is the file damaged?")
    if (len(cells), bool(row.attributes)) != (len(first.cells), bool(first.attributes)):
        raise on_line(row.line, MIXED_WIDTHS)
    match = _WEIGHT.search(row.attributes)
    token = match[1].strip() if match else cells[2] if len(cells) == 3 else "1"
    return parse_weight(token, row.line)
