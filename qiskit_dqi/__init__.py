"""Decoded Quantum Interferometry as Qiskit circuits."""

from __future__ import annotations

import importlib
from typing import Any

__version__ = "0.1.0"

# Names load on first use: the command line starts quickly, and problems and theory need no Qiskit.
_HOMES = {
    "support.errors": ["DQIError", "MissingExtraError", "TooLargeError"],
    "problems": ["OPI", "MaxLinSat", "Problem", "load_problem"],
    "decoders": ["Decoder", "SyndromeCode"],
    "pipeline": ["dqi_circuit"],
    "export": ["measure_uncomputations", "save_circuit"],
    "resources": ["ResourceReport", "ResourceSweep", "estimate_resources", "sweep_resources"],
    "simulation": ["Simulation", "simulate"],
    "verification": ["Verification", "verify"],
    "hardware": ["TranspileReport", "transpile_circuit", "transpile_report"],
    "solving": ["SolveResult", "decode_result", "solve"],
}
_MODULES = ("builders", "plotting", "theory")


def __getattr__(name: str) -> Any:
    if name in _MODULES:
        return importlib.import_module(f"{__name__}.{name}")
    for home, names in _HOMES.items():
        if name in names:
            return getattr(importlib.import_module(f"{__name__}.{home}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
