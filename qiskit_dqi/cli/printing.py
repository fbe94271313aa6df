"""Results go to standard output, and progress to standard error."""

from __future__ import annotations

import argparse
import json
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

_QUIET_SECONDS = 2.0
_REMINDER_SECONDS = 10.0


def show(args: argparse.Namespace, data: dict[str, Any], text: object) -> None:
    """Print ``data`` if ``--json`` was given, and otherwise ``text``."""
    print(json.dumps(data, allow_nan=False) if args.json else text)


def progress_printer() -> Callable[[str], None]:
    """A progress callback that prints at most one line every two seconds."""
    start = last = time.monotonic()

    def report(message: str) -> None:
        nonlocal last
        if (now := time.monotonic()) - last >= _QUIET_SECONDS:
            last = now
            print(f"[{now - start:4.0f} s] {message}", file=sys.stderr, flush=True)

    return report


@contextmanager
def steady_progress() -> Iterator[Callable[[str], None]]:
    """Repeats the last message during a step that reports nothing, such as a job in a queue."""
    printer, finished, latest = progress_printer(), threading.Event(), "starting"

    def report(message: str) -> None:
        nonlocal latest
        printer(latest := message)

    def remind() -> None:
        while not finished.wait(_REMINDER_SECONDS):
            printer(latest)

    threading.Thread(target=remind, daemon=True).start()
    try:
        yield report
    finally:
        finished.set()
