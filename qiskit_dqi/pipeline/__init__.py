"""The whole DQI circuit: its options, and the joining of its stages."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from qiskit_dqi.blocks import is_symbolic
from qiskit_dqi.blocks.program import Program
from qiskit_dqi.decoders import Decoder
from qiskit_dqi.pipeline.advice import advice
from qiskit_dqi.pipeline.assembly import assemble
from qiskit_dqi.pipeline.plan import Plan
from qiskit_dqi.pipeline.planning import Destination, make_plan
from qiskit_dqi.problems import Problem
from qiskit_dqi.support.errors import DQIError

if TYPE_CHECKING:
    from qiskit import QuantumCircuit
    from qiskit.circuit import ParameterExpression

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
    mask_rate: float | str | ParameterExpression | None = None,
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
    error_budget: float | None = None,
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
            distance d, or less if the lookup table would not fit. With 2ℓ ≥ d decoding can fail,
            and such shots are rejected. ``"best"`` takes the ℓ with the best predicted score that
            accepts half of the shots, and with it the decoder and fitted weights, if unset.
        mask_rate: The chance that a mask bit is 1, or ``"paper"`` for the paper's asymptotic rule.
            By default the rate with the best expected value after trimming. It may be a Qiskit
            ``Parameter``; the metadata then has no weights.
        weights: ``binomial`` for the product mask and its trim, ``optimal`` for the best weights
            by the expectation theorem, ``fitted`` for the best predicted score of this instance
            and decoder, or your own real w_0 … w_ℓ, which are scaled to norm 1.
        state_prep: ``grover`` (exact), ``grover-approx`` (one QRAM call, for sets of size
            (p − 1)/2) or ``direct`` (amplitudes computed classically), which is the default for
            twisted bent sets.
        qram: ``log-ancilla``, ``one-hot``, or ``two-level``, which reads a set in O(√p) Toffoli
            gates.
        qft: ``exact``, ``polylog``, which grows as log² p, or ``rounded``, which is ``exact`` with
            far fewer rotations.
        qft_error: The operator-norm error allowed to each ``polylog`` or ``rounded`` transform;
            1e-9 by default.
        ntt: ``auto``, ``direct``, ``cooley-tukey`` or ``rader``.
        decoder: ``auto``, ``euclid``, ``euclid-compact``, ``euclid-qram``, ``fast-euclid``,
            ``lookup``, ``bit-flip``, ``min-sum``, or your own :class:`Decoder`. ``auto`` is
            ``euclid`` for OPI, and else ``lookup``, or over F_2 ``min-sum`` if no table fits.
        errors: ``stored`` holds all m entries of the error, and ``sparse`` only the ℓ that can be
            non-zero. The others make dynamic circuits, for OPI: ``streamed`` measures each entry
            away once it has joined the syndrome; over GF(2^b), ``absorbed`` takes the fewest
            Toffoli gates and ``absorbed-in-place`` the fewest qubits.
        optimize: ``none``, or the count to make least: ``toffoli``, ``t``, ``qubits`` or
            ``two-qubit``.
        max_failure: The share of the state that a Reed–Solomon decoder may lose; 0 by default.
        rounds: The rounds of ``bit-flip``, 3 by default, or of ``min-sum``, where they grow
            with log m.
        precision: The bits of a message of ``min-sum``, from 2 to 8; 4 by default.
        error_budget: The error in norm allowed to the whole circuit. It sets ``qft_error``, and the
            precision of each rotation for the T count.
        measure: If False, nothing is measured. The solution is then on the qubits ``syndrome``,
            in the part of the state where every qubit of ``flag`` is 1.
    """
    from qiskit_dqi.blocks.gate import program_circuit

    if not isinstance(measure, bool):
        raise DQIError(f"measure must be True or False, not {measure!r}")
    if is_open := is_symbolic(mask_rate):
        weights, errors = "binomial" if weights is None else weights, errors or "stored"
    plan = make_plan(
        problem,
        None if measure else _Unitary(),
        ell=ell,
        mask_rate=None if is_open else mask_rate,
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
        error_budget=error_budget,
    )
    if is_open:
        return program_circuit(_with_open_rate(plan, mask_rate, measure))
    return program_circuit(advised_program(plan, measure=measure))


def advised_program(plan: Plan, *, measure: bool = True) -> Program:
    """The program of a circuit that a user takes away, with :func:`advice` among its notes."""
    program = assemble(plan, measure=measure)
    program.metadata["notes"] += advice(plan, program)
    return program


def _with_open_rate(plan: Plan, rate: Any, measure: bool) -> Program:
    if not plan.mask_rate or plan.errors not in ("stored", "streamed"):
        raise DQIError(
            "a Parameter for mask_rate needs the product mask: ℓ above 0, weights = 'binomial', "
            "and errors = 'stored' or 'streamed'"
        )
    program = assemble(replace(plan, rate_parameter=rate), measure=measure, describe=False)
    program.metadata = advised_program(plan, measure=measure).metadata
    # These follow from the rate.
    program.metadata |= {"weights": None, "mask_rate": None}
    program.metadata["options"]["mask_rate"] = str(rate)
    del program.metadata["accept_chances"]
    return program
