"""Output files that are written whole or not at all."""

from __future__ import annotations

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from qiskit_dqi.support.errors import DQIError


def check_destination(path: str | os.PathLike[str]) -> Path:
    """Refuse a path that cannot take a file, before any long work is spent on it."""
    target = Path(path)
    if target.is_dir():
        raise DQIError(f"cannot write {target}: it is a folder")
    if not target.parent.is_dir():
        raise DQIError(f"cannot write {target}: the folder {target.parent} does not exist")
    if target.exists() and not target.is_file():
        raise DQIError(f"cannot write {target}: it is not a regular file")
    return target


@contextmanager
def open_atomically(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A stream that replaces ``path`` in one step at the end; a failure leaves the old file."""
    target = check_destination(path).resolve()
    draft = target.with_name(f".{secrets.token_hex(8)}.tmp")
    try:
        with draft.open("xb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise DQIError(f"cannot write {path}: {error.strerror}") from error
    finally:
        draft.unlink(missing_ok=True)


def write_atomically(path: str | os.PathLike[str], content: str | bytes) -> None:
    """Replace ``path`` with ``content`` in one step; a failure leaves the old file as it was."""
    with open_atomically(path) as stream:
        stream.write(content.encode() if isinstance(content, str) else content)
