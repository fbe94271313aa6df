"""The flags for the options of a circuit, which every command shares."""

from __future__ import annotations

import argparse
from typing import Any

from qiskit_dqi.pipeline.plan import CHOICES, OPTION_NAMES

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
