"""The one place that turns a file into text, and the errors that point into it."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from qiskit_dqi.problems.checks import MAX_CONSTRAINTS, MAX_FILE_BYTES, brief
from qiskit_dqi.support.errors import DQIError, TooLargeError

MAX_LINES = 2 * MAX_CONSTRAINTS
MAX_FIELDS = 2**24
MAX_DIGITS = 18

# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_FOREIGN = (
    (b"PK\x03\x04", "a spreadsheet or zip archive; export it as CSV, or unpack it"),
    (b"\xd0\xcf\x11\xe0", "a spreadsheet; export it as CSV"),
    (b"\x1f\x8b", "compressed with gzip; unpack it"),
)
# pandas writes 3 as 3.0 and numpy as 3.000000e+00, but 3.000 could be three thousand.
_WHOLE = re.compile(rf"([+-]?[0-9]{{1,{MAX_DIGITS}}})(?:\.(?:00?|0{{4,}}))?")
_SCIENTIFIC = re.compile(r"[+-]?[0-9](\.[0-9]{1,30})?[eE]\+?[01]?[0-9]")
# A spreadsheet's error value, such as #REF!, stands for lost data and starts no comment.
_COMMENT = re.compile(r'^[\s"]*%|//|#(?![A-Z/0]{3,9}[!?]|N/A)')
_SEPARATORS = str.maketrans(',;"', "   ")


def on_line(line: int, cause: str) -> DQIError:
    """The error for a fault on this line, counted from 1."""
    return DQIError(f"line {line}: {cause}")


@contextmanager
def blaming(line: int) -> Iterator[None]:
    """Put this line's number on the errors of checks that know nothing of files."""
    try:
        yield
    except TooLargeError as error:
        raise TooLargeError(f"line {line}: {error}") from None
    except DQIError as error:
        raise on_line(line, str(error)) from None


def read_text(path: Path) -> str:
    """The file's text, with plain newlines and spaces and no byte-order mark."""
    try:
        if path.is_dir():
            raise DQIError("it is a folder, not a file")
        too_large = path.stat().st_size > MAX_FILE_BYTES
        with path.open("rb") as stream:
            # A pipe has no size, so the read is bounded too.
            data = b"" if too_large else stream.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise DQIError(f"cannot read it: {error.strerror}") from None
    if too_large or len(data) > MAX_FILE_BYTES:
        raise TooLargeError(
            f"the file is past the limit of {MAX_FILE_BYTES // 2**20} MiB; use a smaller instance"
        )
    text = _decode(data).replace("\r\n", "\n").replace("\r", "\n").replace("\xa0", " ")
    text = text.replace("\ufeff", "").removesuffix("\x1a")
    if not text.strip():
        raise DQIError("the file is empty")
    if "\0" in text:
        raise DQIError("it is not a text file")
    return text


def _decode(data: bytes) -> str:
    for magic, kind in _FOREIGN:
        if data.startswith(magic):
            raise DQIError(f"the file is {kind}")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and data[:2].count(0) == 1:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    if encoding is None:
        # Whatever carries meaning is ASCII, so a legacy code page can only spoil titles.
        return data.decode("utf-8", errors="replace")
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        raise DQIError(f"the file is cut short, or is not valid {encoding.upper()}") from None


def numbered_lines(text: str) -> list[tuple[int, str]]:
    """Each line with its number, counted from 1."""
    if text.count("\n") > MAX_LINES:
        raise TooLargeError(
            f"the file is past the limit of {MAX_LINES:,} lines; use a smaller instance"
        )
    if max(map(text.count, ",;|\t ")) > MAX_FIELDS:
        raise TooLargeError(
            f"the file is past the limit of {MAX_FIELDS:,} fields; use a smaller instance"
        )
    return list(enumerate(text.removesuffix("\n").split("\n"), 1))


def _value(token: str) -> int | None:
    if match := _WHOLE.fullmatch(token):
        return int(match[1])
    if _SCIENTIFIC.fullmatch(token) and float(token).is_integer():
        return int(float(token))
    return None


def is_number(token: str) -> bool:
    """Whether the token spells a whole number."""
    return _value(token) is not None


def parse_number(token: str, line: int) -> int:
    """The whole number that a token spells."""
    if (value := _value(token)) is not None:
        return value
    if token.isascii() and token.isdigit():
        raise on_line(line, f"a number of {len(token)} digits is too long")
    raise on_line(line, f"{brief(token)} is not a whole number")


def words(line: str) -> list[str]:
    """The words of a line before any comment, also after a trip through a spreadsheet."""
    return without_comment(line).translate(_SEPARATORS).split()


def without_comment(line: str) -> str:
    """The line up to its comment."""
    return _COMMENT.split(line, maxsplit=1)[0]
