"""The flags for the options of a circuit, which every command shares."""

from __future__ import annotations

import argparse
from collections.abc import Callable
from typing import Any

from qiskit_dqi.pipeline.options import CHOICES, OPTION_NAMES

_HELP = {
    "weights": "the product mask, the best weights by theory or by prediction, or w0,w1,…",
    "state_prep": "how each error's amplitudes are made",
    "qram": "the circuit that stands for a QRAM call",
    "qft": "the Fourier transform over F_p",
    "ntt": "the number-theoretic transform",
    "decoder": "auto is euclid for OPI, else lookup, or min-sum if no table fits",
    "errors": "how the errors are held: all m at once, one at a time, or only the non-zero ones",
    "optimize": "picks the options that are left unset, for the least of this count",
}


def _number_or_word(kind: type) -> Callable[[str], Any]:
    def convert(text: str) -> Any:
        try:
            return kind(text)
        except ValueError:
            return text

    return convert


def _weights(text: str) -> list[float] | str:
    try:
        return [float(part) for part in text.strip("[]").replace(",", " ").split()]
    except ValueError:
        return text


class _NamesOrList(tuple[str, ...]):
    """Choices that argparse lists, and that also let a list of numbers pass."""

    def __contains__(self, value: object) -> bool:
        return isinstance(value, list) or super().__contains__(value)


def add_circuit_options(parser: argparse.ArgumentParser) -> None:
    """One flag for each option of ``dqi_circuit``."""
    group = parser.add_argument_group("circuit", "The first choice of each is the default.")
    add = group.add_argument
    add("--ell", type=_number_or_word(int), help="the largest error weight, or 'best'")
    add(
        "--mask-rate",
        type=_number_or_word(float),
        metavar="RATE",
        help="a number or 'paper' (default: the best)",
    )
    for name, choices in CHOICES.items():
        if name == "weights":
            add("--weights", type=_weights, choices=_NamesOrList(choices), help=_HELP[name])
        else:
            add(f"--{name.replace('_', '-')}", choices=choices, help=_HELP[name])
    add("--qft-error", type=float, metavar="ERROR", help="allowed to each approximate transform")
    add_tolerances(group)
    add("--rounds", type=int, help="of the decoders bit-flip and min-sum")
    add("--precision", type=int, metavar="BITS", help="of a message of min-sum")


def add_tolerances(parser: argparse._ActionsContainer) -> None:
    """The flags that trade exactness for cost."""
    parser.add_argument(
        "--max-failure",
        type=float,
        metavar="SHARE",
        help="of the state that a Reed–Solomon decoder may lose (default: 0)",
    )
    parser.add_argument(
        "--error-budget", type=float, metavar="ERROR", help="allowed to the whole circuit, in norm"
    )


def circuit_options(args: argparse.Namespace) -> dict[str, Any]:
    """The options that were given."""
    return {name: value for name in OPTION_NAMES if (value := getattr(args, name)) is not None}
