"""The options ``qft`` and ``qft_error`` as a block."""

from __future__ import annotations

from qiskit_dqi.blocks import Block
from qiskit_dqi.fields import FieldGates
from qiskit_dqi.support.errors import DQIError, one_of
from qiskit_dqi.theory.checks import fraction
from qiskit_dqi.transforms.polylog_qft import polylog_qft

METHODS = ("exact", "polylog")
DEFAULT_QFT_ERROR = 1e-9


def choose_fourier(gates: FieldGates, method: str, error: float | None) -> Block:
    """The Fourier transform of one element. In characteristic 2 it is always exact, and short."""
    if one_of("qft", method, METHODS) == "exact":
        if error is not None:
            raise DQIError("qft_error belongs to qft='polylog', and qft is 'exact'")
        return gates.fourier()
    allowed = DEFAULT_QFT_ERROR if error is None else fraction("qft_error", error, below_one=True)
    if gates.field.characteristic == 2:
        return gates.fourier()
    return polylog_qft(gates.field.order, allowed)
