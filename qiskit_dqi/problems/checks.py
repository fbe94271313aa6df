"""Limits on instances, and the checks that turn users' values into clean ones."""

from __future__ import annotations

import numbers
import reprlib
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from qiskit_dqi.support.errors import DQIError, TooLargeError, whole_number
from qiskit_dqi.support.field import Field, Integers, field_of

FORMAT = "qiskit-dqi/1"
FORMAT_2 = "qiskit-dqi/2"
MAX_ENTRIES = 2**24
MAX_CONSTRAINTS = 2**21
MAX_FILE_BYTES = 2**27


class ConstraintError(DQIError):
    """A fault in one constraint. File readers turn its index into a line number."""

    index: int


def brief(value: object) -> str:
    """A value as an error message quotes it: short and on one line."""
    return " ".join(reprlib.repr(value).split())


def is_whole(value: object) -> bool:
    """Whether ``value`` is an integer, booleans apart."""
    return isinstance(value, numbers.Integral) and not isinstance(value, bool)


def as_list(name: str, values: Any) -> list[Any]:
    """The items of a collection. Text and mappings iterate too, but never as the user meant."""
    if not isinstance(values, str | bytes | Mapping):
        try:
            items = iter(values)
        except TypeError:
            pass
        else:
            return list(items)
    raise DQIError(f"{name} must be a list, not {brief(values)}")


def field_elements(name: str, values: object, field: Field) -> list[int]:
    """A collection of elements of the field, as plain ints."""
    p = field.order
    items = as_list(name, values)
    if not set(map(type, items)) <= {int}:
        for item in items:
            if not is_whole(item):
                raise DQIError(f"{name} holds {brief(item)}, which is not a whole number")
        items = [int(item) for item in items]
    if items and not 0 <= min(items) <= max(items) < p:
        stray = next(item for item in items if not 0 <= item < p)
        raise DQIError(f"{name} holds {brief(stray)}, which is outside {field} (0 … {p - 1})")
    return items


def clean_set(name: str, members: object, field: Field | int) -> tuple[int, ...]:
    """A subset of the field, given as such or by its order, as a sorted tuple."""
    field = field if isinstance(field, Field) else field_of(field)
    items = sorted(field_elements(name, members, field))
    if len(set(items)) < len(items):
        twice = next(item for i, item in enumerate(items) if item == items[i + 1])
        raise DQIError(f"{name} holds {twice} twice")
    return tuple(items)


def clean_sets(sets: list[Iterable[int]], field: Field, label: str) -> tuple[tuple[int, ...], ...]:
    """Every set cleaned. An object given many times is checked once and stays shared."""
    cleaned: dict[int, tuple[int, ...]] = {}
    for index, members in enumerate(sets):
        if id(members) not in cleaned:
            try:
                cleaned[id(members)] = clean_set(f"{label} {index + 1}", members, field)
            except DQIError as error:
                fault = ConstraintError(str(error))
                fault.index = index
                raise fault from None
    return tuple(cleaned[id(members)] for members in sets)


def check_shape(m: int, n: int) -> None:
    """Refuse a matrix that is empty or too large, before it is made."""
    if m == 0 or n == 0:
        raise DQIError(f"the problem has no {'constraints' if m == 0 else 'variables'}")
    if m * n > MAX_ENTRIES:
        raise TooLargeError(
            f"a matrix of {m:,} constraints by {n:,} variables is past the limit of "
            f"{MAX_ENTRIES:,} entries; use a smaller instance"
        )
    if m > MAX_CONSTRAINTS:
        raise TooLargeError(
            f"{m:,} constraints are past the limit of {MAX_CONSTRAINTS:,}; use a smaller instance"
        )


def clean_matrix(matrix: object, field: Field) -> Integers:
    """A private, read-only copy of a matrix over the field."""
    p = field.order
    if isinstance(matrix, np.ndarray) and matrix.ndim == 2:
        check_shape(*matrix.shape)
        if matrix.dtype.kind in "biu" and matrix.min() >= 0 and int(matrix.max()) < p:
            return read_only(np.array(matrix, dtype=np.int64, order="C"))
        matrix = matrix.tolist()
    rows = as_list("the matrix", matrix)
    if rows:
        rows[0] = as_list("row 1 of the matrix", rows[0])
    n = len(rows[0]) if rows else 0
    check_shape(len(rows), n)
    result = np.empty((len(rows), n), dtype=np.int64)
    for index, row in enumerate(rows):
        entries = field_elements(f"row {index + 1} of the matrix", row, field)
        if len(entries) != n:
            raise DQIError(
                f"row {index + 1} of the matrix has length {len(entries)}, but row 1 has length {n}"
            )
        result[index] = entries
    return read_only(result)


def read_only(array: Integers) -> Integers:
    """The array, locked against writing."""
    array.flags.writeable = False
    return array


def seeded(seed: int | np.random.Generator | None) -> np.random.Generator:
    """A random generator from a seed, from fresh entropy, or as given."""
    if seed is None or isinstance(seed, np.random.Generator):
        return np.random.default_rng(seed)
    return np.random.default_rng(whole_number("seed", seed, 0))
