"""A dictionary of counts as bits. Qiskit writes the first register last, and each big-endian."""

from __future__ import annotations

import numbers
import re
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qiskit_dqi.problems.checks import brief
from qiskit_dqi.solving.scoring import MAX_SHOTS
from qiskit_dqi.support.errors import DQIError, TooLargeError, whole_number

Bits = NDArray[np.uint8]

_BINARY = re.compile(r"[01]+([ _][01]+)*")
_PREFIXED = re.compile(r"0x[0-9a-fA-F]+|0b[01]+")


def _parse(key: object) -> tuple[int, tuple[int, ...] | None]:
    """A key's value and, if it is a bit string, the size of each of its groups from the right."""
    if isinstance(key, numbers.Integral) and not isinstance(key, bool) and int(key) >= 0:
        return int(key), None
    if isinstance(key, str) and _PREFIXED.fullmatch(key):
        return int(key, 0), None
    if isinstance(key, str) and _BINARY.fullmatch(key):
        groups = re.split("[ _]", key)
        return int("".join(groups), 2), tuple(map(len, reversed(groups)))
    raise DQIError(f"the key {brief(key)} is not a bit string, a hexadecimal string or a number")


class Counts:
    """Checked counts.

    Attributes:
        groups: The sizes that the keys show, in the circuit's order: one for each register, or
            one in all without spaces. None if the keys are numbers.
    """

    def __init__(self, counts: Mapping[Any, Any]) -> None:
        parsed = [_parse(key) for key in counts]
        self._values = [value for value, _ in parsed]
        self._repeats = [
            whole_number(f"the count of {brief(key)}", count, 0) for key, count in counts.items()
        ]
        if not (shots := sum(self._repeats)):
            raise DQIError("the counts hold no shot")
        if shots > MAX_SHOTS:
            raise TooLargeError(f"{shots:,} shots is past the limit of {MAX_SHOTS:,}; split them")
        self.groups = parsed[0][1]
        for key, (_, groups) in zip(counts, parsed, strict=True):
            if groups != self.groups:
                first = brief(next(iter(counts)))
                raise DQIError(f"the keys {first} and {brief(key)} differ in length or form")

    def check_width(self, width: int) -> None:
        """Refuse keys that cannot come from a circuit with this many classical bits."""
        found = sum(self.groups) if self.groups else max(width, max(self._values).bit_length())
        if found != width:
            raise DQIError(
                f"the keys have {found} bits, and the circuit measures {width}; give the problem "
                "and the options that it was built with, or the circuit itself"
            )

    def bits(self, indices: list[int]) -> Bits:
        """These classical bits of each shot, one shot a row."""
        rows = [[value >> index & 1 for index in indices] for value in self._values]
        return np.repeat(np.array(rows, dtype=np.uint8), self._repeats, axis=0)
