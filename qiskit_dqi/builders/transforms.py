"""Builders of the two Fourier transforms over F_p: of amplitudes, and of values."""

from __future__ import annotations

from qiskit import QuantumCircuit

from qiskit_dqi.blocks.gate import block_circuit, check_width
from qiskit_dqi.builders.checks import switch
from qiskit_dqi.pipeline.plan import CHOICES, choose_qft
from qiskit_dqi.support.errors import DQIError, one_of, whole_number
from qiskit_dqi.support.field import bit_width, check_prime, primitive_root
from qiskit_dqi.transforms.ntt import transform
from qiskit_dqi.transforms.polylog_qft import PolylogQft, error_bound


def qft(
    p: int, *, method: str = "exact", error: float | None = None, inverse: bool = False
) -> QuantumCircuit:
    """QFT_p: ``|x⟩ → Σ_k exp(2πi·xk/p)|k⟩/√p`` for x < p, and the identity on larger values.

    ``metadata["qft_error"]`` bounds the error in operator norm; it is 0 if nothing was left out.

    Registers: ``value`` (b).

    Args:
        p: A prime.
        method: ``exact`` takes O(p log p) gates. ``polylog`` takes O(log² p), and leaves out the
            smallest rotations as far as ``error`` allows.
        error: The operator-norm error allowed to ``polylog``; 1e-9 by default.
        inverse: Build the inverse transform.
    """
    p, method = check_prime(p), one_of("method", method, CHOICES["qft"])
    if error is not None and method == "exact":
        raise DQIError("error belongs to method='polylog', and method is 'exact'")
    block = choose_qft(p, method, error)
    circuit = block_circuit(block, "qft_p", inverse=switch("inverse", inverse))
    bound = error_bound(p, block.reach) if isinstance(block, PolylogQft) else 0
    circuit.metadata["qft_error"] = float(bound)
    return circuit


def ntt(
    p: int, *, length: int | None = None, method: str = "auto", inverse: bool = False
) -> QuantumCircuit:
    """The number-theoretic transform, in place: ``values[j] ← Σ_i root^(ij)·values[i]``.

    The root is γ^((p − 1)/length) for the smallest primitive root γ, and stands in
    ``metadata["root"]``. Input and output are both in natural order.

    Registers: ``values`` (length·b).

    Args:
        p: A prime.
        length: A divisor of p − 1; by default p − 1.
        method: ``direct`` is one quadratic kernel. ``cooley-tukey`` splits the length into direct
            kernels of prime length, ``rader`` takes Rader's convolution for each odd prime, and
            ``auto`` takes the cheaper kernel for each.
        inverse: Build the inverse transform, with its factor 1/length.
    """
    p, method = check_prime(p), one_of("method", method, CHOICES["ntt"])
    length = p - 1 if length is None else whole_number("length", length, 1)
    if (p - 1) % length:
        raise DQIError(f"length = {length} does not divide p − 1 = {p - 1}")
    check_width(length * bit_width(p))
    root = pow(primitive_root(p), (p - 1) // length, p)
    block = transform(p, length, root, method)
    circuit = block_circuit(block, "ntt", inverse=switch("inverse", inverse))
    circuit.metadata["root"] = root
    return circuit
