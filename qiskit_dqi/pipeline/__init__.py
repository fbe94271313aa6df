"""The whole DQI circuit: its options, and the joining of its stages."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qiskit_dqi.decoders import Decoder
from qiskit_dqi.pipeline.assembly import assemble
from qiskit_dqi.pipeline.plan import make_plan
from qiskit_dqi.problems import Problem

if TYPE_CHECKING:
    from qiskit import QuantumCircuit

__all__ = ["dqi_circuit"]


def dqi_circuit(
    problem: Problem,
    *,
    ell: int | None = None,
    mask_rate: float | str | None = None,
    weights: str | None = None,
    state_prep: str | None = None,
    qram: str | None = None,
    qft: str | None = None,
    qft_error: float | None = None,
    ntt: str | None = None,
    decoder: str | Decoder | None = None,
    errors: str | None = None,
    optimize: str | None = None,
) -> QuantumCircuit:
    """Build the DQI circuit of a problem, with one labelled gate for each stage.

    The classical register ``solution`` takes x_0 … x_(n−1), each little-endian. The register
    ``accept`` is all ones on a valid shot, and is absent if nothing is post-selected. The
    circuit's ``metadata`` is plain JSON: ``ell``, ``weights`` (w_0 … w_ℓ), the resolved
    ``options`` and ``notes`` for the reader.

    An option left at None takes the value that ``optimize`` picks, or else the first one listed.

    Args:
        problem: The instance.
        ell: The largest error weight, with 2ℓ below the dual distance d. By default
            min(⌊d/2⌋ − 1, ⌊m − Σρ_i⌋).
        mask_rate: The chance that a mask bit is 1, or ``"paper"`` for the paper's asymptotic rule.
            By default the rate with the best expected value after trimming.
        weights: ``binomial`` for the product mask and its trim, or ``optimal`` for Dicke states
            with the best weights and no post-selection.
        state_prep: ``grover`` (exact), ``grover-approx`` (one QRAM call, for sets of size
            (p − 1)/2) or ``direct`` (amplitudes computed classically).
        qram: ``log-ancilla``, ``one-hot``, or ``two-level``, which reads a set in O(√p) Toffoli
            gates.
        qft: ``exact`` or ``polylog``.
        qft_error: The operator-norm error allowed to each ``polylog`` transform; 1e-9 by default.
        ntt: ``auto``, ``direct``, ``cooley-tukey`` or ``rader``.
        decoder: ``auto`` (``euclid`` for OPI, else ``lookup``), ``euclid``, ``euclid-compact``,
            ``euclid-qram``, ``fast-euclid``, ``lookup``, or your own :class:`Decoder`.
        errors: ``stored``, or ``streamed``, which measures each error away as soon as it has
            joined the syndrome and so makes a dynamic circuit.
        optimize: ``none``, ``toffoli``, ``qubits`` or ``two-qubit``.
    """
    plan = make_plan(
        problem,
        ell=ell,
        mask_rate=mask_rate,
        weights=weights,
        state_prep=state_prep,
        qram=qram,
        qft=qft,
        qft_error=qft_error,
        ntt=ntt,
        decoder=decoder,
        errors=errors,
        optimize=optimize,
    )
    return assemble(plan).to_circuit()
