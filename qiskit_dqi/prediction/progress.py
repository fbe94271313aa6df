"""Progress of predictions, which run deep inside the resolving of options."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_LISTENER: ContextVar[Callable[[str], None] | None] = ContextVar("listener", default=None)


@contextmanager
def reporting(progress: Callable[[str], None] | None) -> Iterator[None]:
    """Inside, long predictions call ``progress`` with a line of text now and then."""
    token = _LISTENER.set(progress)
    try:
        yield
    finally:
        _LISTENER.reset(token)


def say(message: str) -> None:
    if listener := _LISTENER.get():
        listener(message)
