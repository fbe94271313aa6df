"""Reading MaxCut from a Gset edge list."""

from __future__ import annotations

import re

import numpy as np

from qiskit_dqi.problems.checks import brief, check_shape
from qiskit_dqi.problems.max_linsat import MaxLinSat
from qiskit_dqi.problems.text import (
    blaming,
    is_number,
    numbered_lines,
    on_line,
    parse_number,
    words,
)
from qiskit_dqi.support.errors import DQIError

_ONE = re.compile(r"\+?0*1(\.0*)?(e[+-]?0+)?", re.I)
_HEADER = "a Gset file starts with the line 'NODES EDGES'"


def read_gset(text: str) -> MaxLinSat:
    """The MaxCut problem of the graph. Node i of the file is variable i − 1."""
    matrix = None
    edges = width = 0
    for line, content in numbered_lines(text):
        tokens = words(content)
        if not tokens or tokens[0] == "c" or (not edges and _is_title(tokens)):
            continue
        if matrix is None:
            matrix = np.zeros(_shape(tokens, line), dtype=np.uint8)
            continue
        if edges == len(matrix):
            raise on_line(line, f"more edges than the {edges} that the header 'NODES EDGES' states")
        ends = _edge(tokens, matrix.shape[1], line)
        width = width or len(tokens)
        if len(tokens) != width:
            raise on_line(line, "some edges have a weight and some none; is the file cut short?")
        matrix[edges, ends] = 1
        edges += 1
    if matrix is None:
        raise DQIError(f"the file has no numbers; {_HEADER}")
    if edges < len(matrix):
        raise DQIError(
            f"the header 'NODES EDGES' states {len(matrix)} edges, but the file has {edges}; "
            "is it cut short?"
        )
    return MaxLinSat.xorsat(matrix, [1] * edges)


def _is_title(tokens: list[str]) -> bool:
    # Skipping a damaged edge by mistake is harmless: the count then disagrees with the header.
    return not is_number(tokens[0]) or any(len(word) > 2 and word.isalpha() for word in tokens)


def _shape(tokens: list[str], line: int) -> tuple[int, int]:
    counts = [parse_number(token, line) for token in tokens]
    if len(counts) != 2 or min(counts) < 0:
        raise on_line(line, f"{_HEADER}, not {brief(' '.join(tokens))}")
    n, m = counts
    with blaming(line):
        check_shape(m, n)
    return m, n


def _edge(tokens: list[str], n: int, line: int) -> list[int]:
    if len(tokens) not in (2, 3):
        raise on_line(line, f"an edge is 'U V' or 'U V WEIGHT', not {brief(' '.join(tokens))}")
    u, v = (parse_number(token, line) for token in tokens[:2])
    for node in (u, v):
        if not 1 <= node <= n:
            raise on_line(line, f"node {node} is outside 1 … {n}; Gset counts nodes from 1")
    if u == v:
        raise on_line(line, f"node {u} has a self-loop, which no cut crosses; remove it")
    if len(tokens) == 3 and not _ONE.fullmatch(tokens[2]):
        raise on_line(line, f"the weight is {brief(tokens[2])}, but only weight 1 is supported")
    return [u - 1, v - 1]
