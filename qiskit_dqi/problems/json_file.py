"""Reading the format ``qiskit-dqi/1``."""

from __future__ import annotations

import json
from typing import Any

import numpy as np

from qiskit_dqi.problems.base import Problem
from qiskit_dqi.problems.checks import FORMAT, MAX_CONSTRAINTS, brief, is_whole
from qiskit_dqi.problems.max_linsat import MaxLinSat
from qiskit_dqi.problems.opi import OPI
from qiskit_dqi.problems.text import on_line
from qiskit_dqi.support.errors import DQIError, TooLargeError

MAX_NESTING = 16
_MAX_BRACKETS = 2 * MAX_CONSTRAINTS + 64
_KEYS = {"opi": ("p", "n", "sets"), "max-linsat": ("p", "matrix", "sets")}
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'[]{}"'))


def read_json(text: str) -> Problem:
    """The problem that a JSON document describes."""
    data = _parse(text)
    if not isinstance(data, dict):
        raise DQIError(f'the file must hold one JSON object with "format": "{FORMAT}"')
    if "format" not in data:
        raise DQIError(f'the key "format" is missing; an instance has "format": "{FORMAT}"')
    if data["format"] != FORMAT:
        raise DQIError(
            f"the format {brief(data['format'])} is unknown; this version reads {FORMAT}"
        )
    kind = data.get("problem")
    if not isinstance(kind, str) or kind not in _KEYS:
        raise DQIError(f'"problem" must be "opi" or "max-linsat", not {brief(kind)}')
    for key in _KEYS[kind]:
        if key not in data:
            raise DQIError(f'the key "{key}" is missing')
    for key in ("p", "n", "m"):
        if key in data and not is_whole(data[key]):
            raise DQIError(f'"{key}" must be a whole number, not {brief(data[key])}')
    if kind == "opi" and "matrix" in data:
        raise DQIError('an "opi" problem has no "matrix"; to use one, say "problem": "max-linsat"')
    problem = (OPI if kind == "opi" else MaxLinSat)(*(data[key] for key in _KEYS[kind]))
    for key, actual in (("n", problem.n), ("m", problem.m)):
        if data.get(key, actual) != actual:
            raise DQIError(f'"{key}" is {brief(data[key])}, but the data have {key} = {actual}')
    return problem


def _parse(text: str) -> Any:
    _check_structure(text)
    try:
        return json.loads(text, object_pairs_hook=_without_duplicates)
    except json.JSONDecodeError as error:
        if not text[error.pos :].strip() or error.msg.startswith("Unterminated"):
            raise on_line(error.lineno, "the JSON ends too early; is the file cut short?") from None
        cause = f"{error.msg[0].lower()}{error.msg[1:]}".removesuffix(" at")
        raise on_line(error.lineno, f"not valid JSON: {cause} at column {error.colno}") from None
    except DQIError:
        raise
    except ValueError:
        raise DQIError("a number has too many digits") from None


def _check_structure(text: str) -> None:
    """Refuse what would exhaust the parser's stack or memory, before it starts."""
    if sum(map(text.count, '[{"')) > _MAX_BRACKETS:
        raise TooLargeError(
            f"the JSON is past the limit of {MAX_CONSTRAINTS:,} constraints; use a smaller instance"
        )
    unescaped = text.encode().replace(b"\\\\", b"").replace(b'\\"', b"")
    brackets = b"".join(unescaped.translate(None, _NOT_STRUCTURE).split(b'"')[::2])
    # Past this many, some closing bracket has no partner, and the parser stops there.
    codes = np.frombuffer(brackets[: 2 * _MAX_BRACKETS], dtype=np.uint8)
    depth = np.cumsum(np.where((codes == ord("[")) | (codes == ord("{")), 1, -1))
    if depth.max(initial=0) > MAX_NESTING:
        raise TooLargeError(
            f"the JSON is nested past the limit of {MAX_NESTING} levels; an instance needs 3"
        )


def _without_duplicates(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result: dict[str, Any] = {}
    for key, value in pairs:
        if key in result:
            raise DQIError(f"the key {brief(key)} appears twice")
        result[key] = value
    return result
