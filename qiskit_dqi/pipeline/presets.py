"""What each value of ``optimize`` picks for the options that are left unset."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from qiskit_dqi.arithmetic.products import DEFAULT_GROUP
from qiskit_dqi.arithmetic.toeplitz import Multiplier
from qiskit_dqi.blocks import Block
from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.decoders.reed_solomon import MAX_STEPWISE_ELL, METHODS, ReedSolomonDecoder
from qiskit_dqi.problems import OPI, Problem
from qiskit_dqi.qram.access import QramReadData
from qiskit_dqi.theory.ell import light_error_count
from qiskit_dqi.transforms.exact_qft import ExactQft
from qiskit_dqi.transforms.polylog_qft import polylog_qft

# A streamed circuit has a different constant for each entry of B, so it is counted entry by entry.
MAX_STREAMED_ENTRIES = 2_000_000
# Repairing the phases takes up to this many elements, so dropping fewer saves no qubits.
_REPAIR_ELEMENTS = 16
# Up to here a table has fewer gates than Euclid's arithmetic.
_SMALL_TABLE = 1000
# Products that share one reduction: each more saves Toffoli gates and takes b² qubits.
_GROUPS = {"toffoli": 5, "qubits": 1}


def multiplier(p: int, optimize: str) -> Multiplier:
    return Multiplier(p, _GROUPS.get(optimize, DEFAULT_GROUP))


def can_stream(problem: Problem, decoder: object) -> bool:
    return isinstance(problem, OPI) and decoder in ("auto", *METHODS)


def _least(count: str, values: Iterable[str], block: Callable[[str], Block]) -> str:
    return min(values, key=lambda value: getattr(cost(block(value)), count))


def _decoder(problem: Problem, ell: int, optimize: str, methods: Iterable[str]) -> str:
    products = multiplier(problem.p, optimize)
    return _least(optimize, methods, lambda m: ReedSolomonDecoder(products, problem.n, ell, m))


def _fewest_toffoli(problem: Problem, ell: int, given: dict[str, Any]) -> dict[str, str]:
    p = problem.p
    picks = {
        "qram": _least("toffoli", ["log-ancilla", "two-level"], lambda f: QramReadData(bytes(p), f))
    }
    if "qft_error" not in given:
        transforms = {"exact": ExactQft(p), "polylog": polylog_qft(p, 0)}
        picks["qft"] = _least("toffoli", transforms, transforms.__getitem__)
    if isinstance(problem, OPI) and "decoder" not in given:
        picks["decoder"] = _decoder(problem, ell, "toffoli", ["euclid", "fast-euclid"])
    return picks


def _fewest_qubits(problem: Problem, ell: int, given: dict[str, Any]) -> dict[str, str]:
    picks = {}
    if isinstance(problem, OPI) and "decoder" not in given and ell <= MAX_STEPWISE_ELL:
        picks["decoder"] = _decoder(problem, ell, "qubits", ["euclid", "euclid-compact"])
    if (
        can_stream(problem, given.get("decoder", "auto"))
        and given.get("ntt", "auto") == "auto"
        and problem.m - problem.n > _REPAIR_ELEMENTS
        and problem.m * problem.n <= MAX_STREAMED_ENTRIES
    ):
        picks["errors"] = "streamed"
    return picks


def _fewest_two_qubit(problem: Problem, ell: int, given: dict[str, Any]) -> dict[str, str]:
    entries = light_error_count(problem.p, len(problem.active), ell, stop_above=_SMALL_TABLE)
    is_small = entries <= _SMALL_TABLE and given.get("errors") != "streamed"
    return {
        "weights": "binomial" if "mask_rate" in given else "optimal",
        "state_prep": "direct",
        "decoder": "lookup" if is_small else "auto",
    }


_PRESETS = {"toffoli": _fewest_toffoli, "qubits": _fewest_qubits, "two-qubit": _fewest_two_qubit}


def preferences(problem: Problem, ell: int, given: dict[str, Any]) -> dict[str, str]:
    """The options that ``given["optimize"]`` would like, whether or not they are set."""
    if given.get("optimize") not in _PRESETS:
        return {}
    # Over F_2 the mask is the error itself, so the direct preparation costs nothing.
    binary = {"state_prep": "direct"} if problem.p == 2 else {}
    return binary | _PRESETS[given["optimize"]](problem, ell, given)
