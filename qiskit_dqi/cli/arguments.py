"""The flags that every command shares: the instance, and the options of its circuit."""

from __future__ import annotations

import argparse
from typing import Any

from qiskit_dqi.pipeline.plan import CHOICES, OPTION_NAMES
from qiskit_dqi.problems import OPI, Problem, load_problem
from qiskit_dqi.problems.loading import FORMATS
from qiskit_dqi.support.errors import DQIError

_HELP = {
    "weights": "the product mask, or Dicke states with the best weights",
    "state_prep": "how each error's amplitudes are made",
    "qram": "the circuit that stands for a QRAM call",
    "qft": "the Fourier transform over F_p",
    "ntt": "the number-theoretic transform",
    "decoder": "auto is euclid for OPI, else lookup",
    "errors": "streamed measures each error away, in a dynamic circuit",
    "optimize": "picks the options that are left unset",
}


def add_instance(parser: argparse.ArgumentParser, **p_settings: Any) -> None:
    """The instance file, or the size of an OPI instance. ``p_settings`` adapt the flag ``--p``."""
    group = parser.add_argument_group("instance")
    group.add_argument("instance", nargs="?", help="a JSON, CSV/TSV, DIMACS or Gset file")
    group.add_argument("--input-format", choices=FORMATS, help="by default the content decides")
    usual: dict[str, Any] = {"type": int, "help": "the prime of a random OPI"}
    group.add_argument("--p", **usual | p_settings)
    group.add_argument("--n", type=int, help="the number of coefficients (default: p//10 + 1)")
    group.add_argument("--seed", type=int, help="makes the instance and the run repeatable")


def read_instance(args: argparse.Namespace) -> Problem:
    if args.instance is not None:
        return load_problem(args.instance, format=args.input_format, p=args.p, n=args.n)
    if args.p is None:
        raise DQIError("give an instance file, or --p for a random OPI instance")
    return OPI.random(args.p, args.n, seed=args.seed)


def _rate(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        return text


def add_circuit_options(parser: argparse.ArgumentParser) -> None:
    """One flag for each option of ``dqi_circuit``."""
    group = parser.add_argument_group("circuit", "The first choice of each is the default.")
    group.add_argument("--ell", type=int, help="the largest error weight")
    group.add_argument(
        "--mask-rate", type=_rate, metavar="RATE", help="a number or 'paper' (default: the best)"
    )
    for name, choices in CHOICES.items():
        group.add_argument(f"--{name.replace('_', '-')}", choices=choices, help=_HELP[name])
    group.add_argument(
        "--qft-error", type=float, metavar="ERROR", help="allowed to each polylog transform"
    )


def circuit_options(args: argparse.Namespace) -> dict[str, Any]:
    """The options that were given."""
    return {name: value for name in OPTION_NAMES if (value := getattr(args, name)) is not None}
