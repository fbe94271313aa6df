"""Builders of the two Fourier transforms over a field: of amplitudes, and of values."""

from __future__ import annotations

from qiskit import QuantumCircuit

from qiskit_dqi.blocks.gate import block_circuit, check_width
from qiskit_dqi.builders.checks import switch
from qiskit_dqi.fields import gates_for
from qiskit_dqi.pipeline.fourier import choose_fourier, fourier_error
from qiskit_dqi.pipeline.options import CHOICES
from qiskit_dqi.support.errors import DQIError, one_of, whole_number
from qiskit_dqi.support.field import field_of
from qiskit_dqi.transforms.ntt import transform


def qft(
    p: int,
    *,
    method: str = "exact",
    error: float | None = None,
    inverse: bool = False,
    modulus: int | None = None,
) -> QuantumCircuit:
    """QFT_p: ``|x⟩ → Σ_k exp(2πi·xk/p)|k⟩/√p`` for x < p, and the identity on larger values.

    In GF(2^b) the phase is (−1)^Tr(xk), for the trace Tr, and every method gives the same exact
    circuit of Hadamard and CNOT gates.

    ``metadata["qft_error"]`` bounds the error in operator norm; it is 0 if nothing was left out.

    Cost: O(p log p) gates for ``exact`` and ``rounded``, by Rader's reindexing, and O(log² p) for
    ``polylog``. Source: for ``polylog``, Mosca and Zalka, arXiv:quant-ph/0301093.

    Registers: ``value`` (b).

    Args:
        p: A prime, or 2^b.
        method: ``exact``; ``rounded``, which is ``exact`` with its tables of phases rounded as far
            as ``error`` allows, for far fewer rotations; or ``polylog``, which leaves out the
            smallest rotations as far as ``error`` allows.
        error: The operator-norm error allowed to ``polylog`` or ``rounded``; 1e-9 by default.
        inverse: Build the inverse transform.
        modulus: For p = 2^b, the field's polynomial, as in :class:`~qiskit_dqi.OPI`.
    """
    field, method = field_of(p, modulus), one_of("method", method, CHOICES["qft"])
    if error is not None and method == "exact":
        raise DQIError("error belongs to method='polylog' or 'rounded', and method is 'exact'")
    block = choose_fourier(gates_for(field), method, error)
    circuit = block_circuit(block, "qft_p", inverse=switch("inverse", inverse))
    circuit.metadata["qft_error"] = fourier_error(block)
    return circuit


def ntt(
    p: int,
    *,
    length: int | None = None,
    method: str = "auto",
    inverse: bool = False,
    modulus: int | None = None,
) -> QuantumCircuit:
    """The number-theoretic transform, in place: ``values[j] ← Σ_i root^(ij)·values[i]``.

    The root is γ^((p − 1)/length) for the field's smallest generator γ, and stands in
    ``metadata["root"]``. Input and output are both in natural order.

    Cost: O(length·log length) products by constants if the length has small prime factors, and
    O(length²) for ``direct``. Source: the paper, Appendix B. In GF(2^b) it is CNOTs and swaps
    alone, by the additive FFT of Gao and Mateer.

    Registers: ``values`` (length·b).

    Args:
        p: A prime, or 2^b.
        length: p − 1 by default; for a prime p, any divisor of that.
        method: ``direct`` is one quadratic kernel. ``cooley-tukey`` splits the length into direct
            kernels of prime length, ``rader`` takes Rader's convolution for each odd prime, and
            ``auto`` takes the cheaper kernel for each. GF(2^b) has only ``auto``.
        inverse: Build the inverse transform, with its factor 1/length.
        modulus: For p = 2^b, the field's polynomial, as in :class:`~qiskit_dqi.OPI`.
    """
    field, method = field_of(p, modulus), one_of("method", method, CHOICES["ntt"])
    p = field.order
    length = p - 1 if length is None else whole_number("length", length, 1)
    if (p - 1) % length:
        raise DQIError(f"length = {length} does not divide p − 1 = {p - 1}")
    check_width(length * field.bits)
    root = int(field.power(field.generator, (p - 1) // length))
    if length == p - 1:
        block = gates_for(field).transform(method)
    elif p == field.characteristic:
        block = transform(p, length, root, method)
    else:
        raise DQIError(f"in {field} the transform has the one length {p - 1}, not {length}")
    circuit = block_circuit(block, "ntt", inverse=switch("inverse", inverse))
    circuit.metadata["root"] = root
    return circuit
