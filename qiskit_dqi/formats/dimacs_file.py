"""Reading DIMACS files: max-XORSAT from XOR clauses, and MaxCut from a graph."""

from __future__ import annotations

import re
from collections.abc import Iterator

from qiskit_dqi.formats.edges import (
    MIXED_WIDTHS,
    is_listed_both_ways,
    numbered_edge,
    undirected_problem,
)
from qiskit_dqi.formats.text import (
    Line,
    blaming,
    is_number,
    numbered_lines,
    on_line,
    parse_number,
    words,
)
from qiskit_dqi.problems import MaxLinSat
from qiskit_dqi.problems.checks import brief
from qiskit_dqi.problems.sparse_rows import SparseRows, check_size
from qiskit_dqi.support.errors import DQIError

_XOR = re.compile(r"x(?=[-+\d]|$)")
_SUM = re.compile(r"-?\d+(\+\d+)+")
_HEADER = "'p cnf VARIABLES CLAUSES' or 'p edge NODES EDGES'"
_CLAUSE_KINDS, _GRAPH_KINDS = ("cnf", "xcnf", "xnf", "xor"), ("edge", "edges", "col")
_ONLY_XOR = "OR clauses are not supported, only XOR lines such as 'x1 -2 3 0'"


def read_dimacs(text: str) -> MaxLinSat:
    """The problem with one constraint for each clause or edge."""
    lines = _lines(text)
    for line, tokens in lines:
        if tokens[0] == "p":
            kind, n, m = _header(tokens, line)
            return _graph(lines, n, m) if kind in _GRAPH_KINDS else _clauses(lines, n, m)
        if _XOR.match(tokens[0]):
            raise on_line(line, f"the header {_HEADER} must come before the first XOR line")
    raise DQIError(f"the header {_HEADER} is missing")


def _lines(text: str) -> Iterator[Line]:
    """The words of each line that is no comment."""
    has_header = has_data = False
    for line, content in numbered_lines(text):
        if content.strip() == "%" and has_data:  # ends the files of SATLIB
            return
        tokens = words(content.lower())
        if tokens and not tokens[0].startswith("c"):
            if has_header and tokens[0] == "p":
                raise on_line(line, "a second header; a file holds one problem")
            has_header, has_data = has_header or tokens[0] == "p", has_header
            yield line, tokens


def _header(tokens: list[str], line: int) -> tuple[str, int, int]:
    kind = "".join(tokens[1:2])
    if kind in ("wcnf", "wxnf"):
        raise on_line(line, f"weighted clauses ({kind}) are not supported")
    if kind.isalpha() and kind not in _CLAUSE_KINDS + _GRAPH_KINDS:
        raise on_line(line, f"the DIMACS format {brief(kind)} is not supported, only {_HEADER}")
    if len(tokens) != 4 or not kind.isalpha():
        raise on_line(line, f"the header must be {_HEADER}")
    n, m = (parse_number(token, line) for token in tokens[2:])
    if min(m, n) < 0:
        raise on_line(line, "the counts in the header must be positive")
    with blaming(line):
        check_size(max(m, 1), n)
    return kind, n, m


def _graph(lines: Iterator[Line], n: int, m: int) -> MaxLinSat:
    edges, width = [], 0
    for line, tokens in lines:
        if tokens[0] == "n":
            raise on_line(line, "weights on nodes are not supported")
        if tokens[0] != "e":
            raise on_line(line, f"{brief(' '.join(tokens))} is not an edge such as 'e 1 2'")
        edges.append(numbered_edge(tokens[1:], n, line))
        width = width or len(tokens)
        if len(tokens) != width:
            raise on_line(line, MIXED_WIDTHS)
    if len(edges) != m and not (len(edges) == 2 * m and is_listed_both_ways(edges)):
        doubt = "; is it cut short?" if len(edges) < m else ""
        raise DQIError(f"the header states {m} edges, but the file has {len(edges)}{doubt}")
    return undirected_problem(range(1, n + 1), edges)


def _clauses(lines: Iterator[Line], n: int, m: int) -> MaxLinSat:
    """A clause holds when an odd number of its literals is true."""
    rows, parities = [], []
    for literals in _literals(lines, n):
        variables: set[int] = set()
        for literal in literals:
            variables ^= {abs(literal) - 1}
        rows.append(list(variables))
        parities.append(1 - sum(literal < 0 for literal in literals) % 2)
    if len(rows) < m:
        raise DQIError(
            f"the header states {m} clauses, but the file has {len(rows)}; is it cut short?"
        )
    problem = MaxLinSat.xorsat(SparseRows.from_lists(n, rows), parities)
    note = f"the header counts {m:,} of the {len(rows):,} clauses, so a lost line would not show"
    return problem.annotated(notes=[note] * (len(rows) > m))


def _literals(lines: Iterator[Line], n: int) -> Iterator[list[int]]:
    """The literals of each clause. A clause ends at 0, on whichever line that is."""
    start, is_xor = 0, False
    terms: list[list[int]] = []
    for line, tokens in lines:
        for place, token in enumerate(tokens):
            if _XOR.match(token):
                if start:
                    raise on_line(start, "the clause does not end in 0")
                start, is_xor, token = line, True, token[1:]
                if not token:
                    continue
            elif not start:
                if not is_number(token) and not _SUM.fullmatch(token):
                    shown = brief(" ".join(tokens))
                    raise on_line(line, f"{shown} is not an XOR line such as 'x1 -2 3 0'")
                if place:
                    raise on_line(line, "0 ends a clause, but more follows with no x")
                start, is_xor = line, False
            # XNF writes the XOR of variables as one term, such as -1+2.
            parts = token.split("+") if _SUM.fullmatch(token) else [token]
            term = [parse_number(part, line) for part in parts]
            if term == [0]:
                # An OR of one term is that term.
                if not is_xor and len(terms) != 1:
                    raise on_line(start, _ONLY_XOR)
                yield [literal for term in terms for literal in term]
                start, terms = 0, []
                continue
            for literal in term:
                if not 1 <= abs(literal) <= n:
                    raise on_line(line, f"variable {abs(literal)} is outside the header's 1 … {n}")
            terms.append(term)
    if start:
        raise on_line(start, "the clause does not end in 0; is the file cut short?")
