"""The error of QFT_p in operator norm, from its gates, at sizes too entangled for Aer."""

import numpy as np
import pytest

from qiskit_dqi import builders
from qiskit_dqi.blocks.gate import block_circuit
from qiskit_dqi.blocks.importing import circuit_program
from qiskit_dqi.simulation.sparse_state import SparseState
from qiskit_dqi.transforms.polylog_qft import PolylogQft, error_bound


def operator_error(circuit, p):
    """The norm of the circuit minus F_p, on all values below p with the work qubits at zero."""
    bits, operations = (p - 1).bit_length(), circuit_program(circuit).operations
    overlaps = np.zeros((p, p), dtype=complex)
    for x in range(p):
        state = SparseState(circuit.num_qubits)
        state.write(range(bits), np.array([x]))
        state.apply(operations)
        dirty = np.any([state.bits(plane) for plane in state.planes[bits:]], axis=0)
        values = state.read(range(bits))[~dirty]
        fourier = np.exp(2j * np.pi * np.outer(range(p), values) / p) * (values < p) / np.sqrt(p)
        overlaps[:, x] = fourier.conj() @ state.amplitudes[~dirty]
    # Both maps are isometries, so (U − F)†(U − F) = 2 − F†U − U†F.
    return np.sqrt(abs(2 - np.linalg.eigvalsh(overlaps + overlaps.conj().T).min()))


def rotations(circuit):
    return circuit_program(circuit).counts().rotations


@pytest.mark.parametrize(
    "p", [23, *(pytest.param(p, marks=pytest.mark.slow) for p in (37, 47, 101))]
)
def test_the_exact_form_has_no_error(p):
    assert operator_error(builders.qft(p), p) < 1e-6


@pytest.mark.parametrize("p", [5, *(pytest.param(p, marks=pytest.mark.slow) for p in (11, 23))])
def test_the_polylog_form_is_exact_with_every_rotation(p):
    circuit = builders.qft(p, method="polylog")
    assert circuit.metadata["qft_error"] == 0
    assert operator_error(circuit, p) < 1e-6


@pytest.mark.slow
def test_a_truncation_stays_within_the_bound():
    p = 17
    circuit = block_circuit(PolylogQft(p, 3))
    assert rotations(circuit) == rotations(builders.qft(p, method="polylog")) - 6
    assert 1e-3 < operator_error(circuit, p) <= error_bound(p, 3) < 1.2


def test_a_larger_error_drops_more_rotations():
    errors = [1e-9, 1e-3, 1e-2, 0.5]
    circuits = [builders.qft(65537, method="polylog", error=error) for error in errors]
    counts = list(map(rotations, circuits))
    assert counts == sorted(set(counts), reverse=True)
    assert all(c.metadata["qft_error"] <= error for c, error in zip(circuits, errors, strict=True))
