"""Reading OPI from a table with one set a row."""

from __future__ import annotations

import re
from typing import Any

from qiskit_dqi.formats.csv_table import POINT_NAMES, Table, split_table
from qiskit_dqi.formats.text import blaming, is_number, on_line, parse_number
from qiskit_dqi.problems.checks import ConstraintError, brief, modulus_notes, modulus_of
from qiskit_dqi.problems.opi import OPI, default_n
from qiskit_dqi.problems.twisted_bent import FAMILY
from qiskit_dqi.support.errors import DQIError, whole_number
from qiskit_dqi.support.field import BinaryField, field_of, prime_factors

_MEMBER_COLUMN = re.compile(r"(values?|members?|elements?|sets?|allowed|[svt])[ _]?\d*")
_OTHER_COLUMNS = ("count", "id", "index", "m", "n", "p", "q", "row", "set size", "size", "weight")
_TELLING_NAMES = (*POINT_NAMES, "allowed", "element", "member", "set", "value")
_EMPTY_SET = ("-", "∅")
_DECIMAL_COMMA = re.compile(r"\d+,0+")
_LIST_MARKS = re.compile(r"[\s,;|]+")

Row = tuple[int, list[int]]


def names_sets(table: Table) -> bool:
    """Whether the file says that it is a table of sets, by its field or its header."""
    fields = (token for _, name, token in table.settings if name in ("p", "q"))
    return any(is_number(token.rstrip(".")) for token in fields) or (
        bool(table.rows) and any(name.rstrip("s") in _TELLING_NAMES for name in table.header)
    )


def read_csv(text: str, p: int | None, n: int | None, modulus: int | None = None) -> OPI:
    """The OPI instance whose sets, or matrices of twisted bent sets, are the rows of a table."""
    table = split_table(text)
    if not table.rows:
        raise DQIError("the file has no rows of numbers; a table has one set a row")
    column = _point_column(table)
    rows = _members(table, column)
    stated = _stated_order(table, p)
    if column is None:
        _check_first_column(table, rows)
        if stated is None:
            _check_gaps(table)
    else:
        rows = _by_point(table, rows, column, stated)
    p = _order(table, stated)
    if n is None and (setting := table.setting("n")):
        with blaming(setting[0]):
            n = whole_number("n", setting[1], 1, p - 1)
    modulus = _modulus(table, p, modulus)
    sets: Any = [members for _, members in rows]
    if any(name == "sets" for _, name, _ in table.settings):
        sets = {"family": FAMILY, "matrices": sets}
    try:
        problem = OPI(p, default_n(p) if n is None else n, sets, modulus)
    except ConstraintError as error:
        hint = f"; p = {p} comes from the row count" if not stated and "F_" in str(error) else ""
        raise on_line(rows[error.index][0], f"{error}{hint}") from None
    return problem.annotated(notes=modulus_notes(problem.field, modulus))


def _point_column(table: Table) -> int | None:
    """Which column holds z, if the header names one."""
    others = [name for name in table.header if name[:1].isalpha() and name not in POINT_NAMES]
    unknown = [name for name in others if not _MEMBER_COLUMN.fullmatch(name)]
    for name in unknown:
        if len(unknown) < len(others) or (name in _OTHER_COLUMNS and len(table.header) > 1):
            raise on_line(
                table.header_line,
                f"the column {brief(name)} is neither z nor set members; remove it",
            )
    columns = [index for index, name in enumerate(table.header) if name in POINT_NAMES]
    if len(columns) > 1:
        raise on_line(table.header_line, "the header has two z columns")
    if columns and columns[0] > 0 and not table.header[0]:
        first = next((cells[0] for _, cells in table.rows if cells[0]), None)
        if first is not None:
            raise on_line(table.header_line, "the column before z has no name; remove it")
    return columns[0] if columns else None


def _members(table: Table, column: int | None) -> list[Row]:
    """The values in each row, z apart."""
    rows = [
        (line, [cell for index, cell in enumerate(cells) if cell and index != column])
        for line, cells in table.rows
    ]
    # Beside other cells, or in every row, "2,0" may be a decimal comma, so it is no list.
    lists = all(len(cells) <= 1 for _, cells in rows) and not all(
        _DECIMAL_COMMA.fullmatch(cells[0]) for _, cells in rows if cells
    )
    result = []
    for line, cells in rows:
        tokens = [cell.strip("[]{}() ") for cell in cells]
        if len(tokens) == 1 and tokens[0] in _EMPTY_SET:
            tokens = []
        elif tokens and lists:
            tokens = _LIST_MARKS.split(tokens[0])
        result.append((line, [parse_number(token, line) for token in tokens if token]))
    return result


def _check_first_column(table: Table, rows: list[Row]) -> None:
    """Refuse a first column that counts the rows, unless the header says it holds members."""
    if table.header and _MEMBER_COLUMN.fullmatch(table.header[0]):
        return
    firsts = sorted(members[0] for _, members in rows if members)
    counts = firsts in (list(range(len(rows))), list(range(1, len(rows) + 1)))
    if counts and len(rows) > 1 and any(len(members) > 1 for _, members in rows):
        raise on_line(
            rows[0][0],
            f"the first column counts {firsts[0]} … {firsts[-1]}, so it could be z or set members; "
            "above it, put the header 'z,values' (z starts at 1) or 'values'",
        )


def _check_gaps(table: Table) -> None:
    """Refuse blank rows that would give another prime if they were empty sets."""
    other = len(table.rows) + len(table.gaps) + 1
    if table.gaps and prime_factors(other) == [other]:
        raise on_line(
            table.gaps[0],
            f"blank rows could be empty sets, for p = {other}; write {{}} for an empty set, "
            "remove the blank rows, or give p",
        )


def _by_point(table: Table, rows: list[Row], column: int, p: int | None) -> list[Row]:
    """The rows in order of z, which must take each value from 1 up once."""
    found: dict[int, Row] = {}
    for (line, cells), row in zip(table.rows, rows, strict=True):
        if column >= len(cells) or not cells[column]:
            raise on_line(line, "the row has no z")
        z = parse_number(cells[column], line)
        if z < 1 or (p is not None and z >= p):
            raise on_line(line, f"z = {z} is outside 1 … {'p − 1' if p is None else p - 1}")
        if z in found:
            raise on_line(line, f"z = {z} is also on line {found[z][0]}; write one row for each z")
        found[z] = row
    for z in range(1, p or len(rows) + 1):
        if z not in found:
            raise DQIError(f"no row has z = {z}; for an empty set, write a row with z alone")
    return [found[z] for z in sorted(found)]


def _stated_order(table: Table, p: int | None) -> int | None:
    """The order of the field, where ``p = 2`` beside ``q = 8`` is only its characteristic."""
    name, setting = "p", table.setting("p")
    if (setting is None or setting[1] == 2) and table.setting("q"):
        name, setting = "q", table.setting("q")
    if setting is None:
        return p
    line, value = setting
    if p not in (None, value):
        raise on_line(line, f"{name} = {p} was asked for, but the file has {name} = {brief(value)}")
    with blaming(line):
        return field_of(value, name=name).order


def _order(table: Table, stated: int | None) -> int:
    count = len(table.rows)
    found = f"the file has {count}, on lines {table.rows[0][0]} … {table.rows[-1][0]}"
    hint = "; blank rows are skipped, so write {} for an empty set" if table.gaps else ""
    if stated is None and prime_factors(count + 1) != [count + 1]:
        if count & (count + 1) == 0:
            hint += f"; for GF({count + 1}), put '# q = {count + 1}' above them"
        raise DQIError(f"OPI needs p − 1 sets, but {found}, and {count + 1} is not prime{hint}")
    field = field_of(stated or count + 1)
    if count != field.order - 1:
        raise DQIError(f"{field.size_label} needs {field.order - 1} sets, but {found}{hint}")
    return field.order


def _modulus(table: Table, q: int, asked: int | None) -> int | None:
    """The file's modulus, else the one asked for. Above a prime field the word is only prose."""
    setting = table.setting("modulus") if isinstance(field_of(q), BinaryField) else None
    if setting is None:
        return asked
    with blaming(setting[0]):
        return modulus_of(field_of(q, setting[1]))
