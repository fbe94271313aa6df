"""Reading max-XORSAT from DIMACS with XOR lines."""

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

_XOR = re.compile(r"x(?=[-+\d]|$)")
_HEADER = "'p cnf VARIABLES CLAUSES'"


def read_dimacs(text: str) -> MaxLinSat:
    """The problem with one constraint a line: an odd number of its literals is true."""
    matrix = None
    parities: list[int] = []
    for line, content in numbered_lines(text):
        if content.strip() == "%" and parities:  # ends the files of SATLIB
            break
        tokens = words(content.lower())
        if not tokens or tokens[0].startswith("c"):
            continue
        if tokens[0] == "p":
            if matrix is not None:
                raise on_line(line, "a second header; a file holds one problem")
            matrix = np.zeros(_shape(tokens, line), dtype=np.uint8)
        elif _XOR.match(tokens[0]):
            if matrix is None:
                raise on_line(line, f"the header {_HEADER} must come before the first XOR line")
            if len(parities) == len(matrix):
                raise on_line(line, f"more clauses than the {len(matrix)} that the header states")
            parity = 1
            for literal in _literals(" ".join(tokens)[1:].split(), matrix.shape[1], line):
                matrix[len(parities), abs(literal) - 1] ^= 1
                parity ^= literal < 0
            parities.append(parity)
        elif matrix is None:
            continue  # a title
        elif is_number(tokens[0]):
            raise on_line(line, "OR clauses are not supported, only XOR lines such as 'x1 -2 3 0'")
        else:
            raise on_line(line, f"{brief(content.strip())} is not an XOR line such as 'x1 -2 3 0'")
    if matrix is None:
        raise DQIError(f"the header {_HEADER} is missing")
    if len(parities) < len(matrix):
        raise DQIError(
            f"the header states {len(matrix)} clauses, but the file has {len(parities)}; "
            "is it cut short?"
        )
    return MaxLinSat.xorsat(matrix, parities)


def _shape(tokens: list[str], line: int) -> tuple[int, int]:
    if tokens[1:2] == ["wcnf"]:
        raise on_line(line, "weighted clauses (wcnf) are not supported")
    if len(tokens) != 4 or tokens[1] not in ("cnf", "xcnf", "xor"):
        raise on_line(line, f"the header must be {_HEADER}")
    n, m = (parse_number(token, line) for token in tokens[2:])
    if min(m, n) < 0:
        raise on_line(line, "the counts in the header must be positive")
    with blaming(line):
        check_shape(m, n)
    return m, n


def _literals(tokens: list[str], n: int, line: int) -> list[int]:
    literals = [parse_number(token, line) for token in tokens]
    if 0 in literals[:-1]:
        raise on_line(line, "0 ends a clause, but more follows; write one clause a line")
    if literals[-1:] != [0]:
        raise on_line(line, "the clause does not end in 0; is the file cut short?")
    for literal in literals:
        if abs(literal) > n:
            raise on_line(line, f"variable {abs(literal)} is outside the header's 1 … {n}")
    return literals[:-1]
