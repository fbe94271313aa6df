"""The whole DQI circuit: its options, and the joining of its stages."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from qiskit_dqi.decoders import Decoder
from qiskit_dqi.pipeline.assembly import assemble
from qiskit_dqi.pipeline.plan import Plan
from qiskit_dqi.pipeline.planning import Destination, make_plan
from qiskit_dqi.problems import Problem
from qiskit_dqi.support.errors import DQIError

if TYPE_CHECKING:
    from qiskit import QuantumCircuit

__all__ = ["dqi_circuit"]


class _Unitary(Destination):
    def check(self, plan: Plan) -> None:
        if plan.holder.is_dynamic:
            raise DQIError(
                f"errors = '{plan.errors}' measures as it runs, so it has no form with "
                "measure=False; use 'stored' or 'sparse'"
            )


def dqi_circuit(
    problem: Problem,
    *,
    ell: int | str | None = None,
    mask_rate: float | str | None = None,
    weights: str | Sequence[float] | None = None,
    state_prep: str | None = None,
    qram: str | None = None,
    qft: str | None = None,
    qft_error: float | None = None,
    ntt: str | None = None,
    decoder: str | Decoder | None = None,
    errors: str | None = None,
    optimize: str | None = None,
    max_failure: float | None = None,
    rounds: int | None = None,
    precision: int | None = None,
    measure: bool = True,
) -> QuantumCircuit:
    """Build the DQI circuit of a problem, with one labelled gate for each stage.

    The classical register ``solution`` takes x_0 … x_(n−1), each little-endian. The register
    ``accept`` is all ones on a valid shot, and is absent if nothing is post-selected. The
    circuit's ``metadata`` is plain JSON: ``ell``, ``weights`` (w_0 … w_ℓ), ``accept_chances``, the
    resolved ``options`` and ``notes`` for the reader.

    An option left at None takes the value that ``optimize`` picks, or else the first one listed.

    Args:
        problem: The instance.
        ell: The largest error weight ℓ; by default min(⌊d/2⌋ − 1, ⌊m − Σρ_i⌋), for the dual
            distance d. With 2ℓ ≥ d decoding can fail, and such shots are rejected. ``"best"``
            takes the ℓ with the best predicted score.
        mask_rate: The chance that a mask bit is 1, or ``"paper"`` for the paper's asymptotic rule.
            By default the rate with the best expected value after trimming.
        weights: ``binomial`` for the product mask and its trim, ``optimal`` for the best weights
            by the expectation theorem, ``fitted`` for the best predicted score of this instance
            and decoder, or your own real w_0 … w_ℓ, which are scaled to norm 1.
        state_prep: ``grover`` (exact), ``grover-approx`` (one QRAM call, for sets of size
            (p − 1)/2) or ``direct`` (amplitudes computed classically), which is the default for
            twisted bent sets.
        qram: ``log-ancilla``, ``one-hot``, or ``two-level``, which reads a set in O(√p) Toffoli
            gates.
        qft: ``exact`` or ``polylog``.
        qft_error: The operator-norm error allowed to each ``polylog`` transform; 1e-9 by default.
        ntt: ``auto``, ``direct``, ``cooley-tukey`` or ``rader``.
        decoder: ``auto`` (``euclid`` for OPI, else ``lookup``), ``euclid``, ``euclid-compact``,
            ``euclid-qram``, ``fast-euclid``, ``lookup``, ``bit-flip``, ``min-sum``, or your own
            :class:`Decoder`.
        errors: ``stored`` holds all m entries of the error. ``streamed`` measures each away as
            soon as it has joined the syndrome, and so makes a dynamic circuit. ``sparse`` holds
            only the ℓ entries that can be non-zero.
        optimize: ``none``, or the count to make least: ``toffoli``, ``t``, ``qubits`` or
            ``two-qubit``.
        max_failure: The share of the state that a Reed–Solomon decoder may lose; 0 by default.
        rounds: The rounds of ``bit-flip`` or ``min-sum``.
        precision: The bits of a message of ``min-sum``.
        measure: If False, nothing is measured. The solution is then on the qubits ``syndrome``,
            in the part of the state where every qubit of ``flag`` is 1.
    """
    from qiskit_dqi.blocks.gate import program_circuit

    if not isinstance(measure, bool):
        raise DQIError(f"measure must be True or False, not {measure!r}")
    plan = make_plan(
        problem,
        None if measure else _Unitary(),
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
        max_failure=max_failure,
        rounds=rounds,
        precision=precision,
    )
    return program_circuit(assemble(plan, measure=measure))
