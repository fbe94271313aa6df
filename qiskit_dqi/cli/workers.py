"""The flags that spread a command's work over processes or a cluster."""

from __future__ import annotations

import argparse
from concurrent.futures import Executor
from contextlib import AbstractContextManager, nullcontext

from qiskit_dqi.support.parallel import process_pool


def add_worker_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("workers").add_mutually_exclusive_group()
    group.add_argument("--jobs", type=int, default=1, help="processes to work in (default: 1)")
    group.add_argument("--scheduler", metavar="ADDRESS", help="work on this Dask cluster")


def workers(args: argparse.Namespace) -> AbstractContextManager[Executor | str | None]:
    """The ``executor`` that the flags ask for."""
    return process_pool(args.jobs) if args.scheduler is None else nullcontext(args.scheduler)
