"""Tables written by rotations, against Qiskit's statevector."""

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from qiskit.quantum_info import Statevector

from qiskit_dqi.blocks.gate import block_circuit
from qiskit_dqi.qram.rotation_table import RotationTable


@settings(max_examples=20, deadline=None, derandomize=True)
@given(st.integers(1, 5), st.integers(0, 3), st.booleans(), st.integers(0, 999))
def test_each_address_gets_its_state_and_phase(address_bits, target_bits, is_real, seed):
    generator, size = np.random.default_rng(seed), 2**address_bits
    keys = generator.choice(size, generator.integers(1, min(size, 12) + 1), replace=False)
    states = generator.normal(size=(len(keys), 2**target_bits, 2)) @ [1, 0 if is_real else 1j]
    states[:, 1:] *= generator.random(states[:, 1:].shape) < 0.6
    states /= np.linalg.norm(states, axis=1, keepdims=True)
    values = np.arange(2**target_bits)
    table = RotationTable.of((address_bits, target_bits), keys[:, None], values, states)
    circuit = block_circuit(table)
    start, expected = np.zeros((2, 2**circuit.num_qubits), dtype=complex)
    start[keys] = generator.normal(size=len(keys))
    expected[keys[:, None] | values << address_bits] = start[keys, None] * states
    np.testing.assert_allclose(Statevector(start).evolve(circuit).data, expected, atol=1e-10)


def cnots(bits, keys, values):
    circuit = block_circuit(RotationTable.of((bits, 1), keys, values))
    return circuit.decompose().count_ops()["cx"]


def test_sums_and_products_of_bits_take_the_fewest_cnots():
    keys = np.arange(32)
    assert cnots(5, keys, keys >> 3 & 1) == 1
    assert cnots(5, keys, np.bitwise_count(keys & 0b10110).astype(int) % 2) == 3
    assert cnots(5, keys, keys & keys >> 4 & 1) == 3


def test_the_cnots_follow_the_entries_and_not_the_address_bits():
    generator = np.random.default_rng(0)
    keys = generator.choice(2**30, 40, replace=False)
    assert cnots(30, keys, generator.integers(2, size=40)) <= 50
