"""Plug in your own decoder: majority vote, for MaxCut on a ring.

The errors on a ring's edges form a repetition code. Its lookup table grows exponentially with the
ring, and this decoder takes O(m log m) gates.
"""

import numpy as np
from qiskit import QuantumCircuit, QuantumRegister

from qiskit_dqi import MaxLinSat, SyndromeCode, TooLargeError, estimate_resources, solve, verify


def ring(size: int) -> MaxLinSat:
    """Edge i joins the nodes i and i + 1."""
    return MaxLinSat.maxcut([(node, (node + 1) % size) for node in range(size)])


def add_bit(circuit: QuantumCircuit, bit, counter: QuantumRegister, carries: QuantumRegister):
    """counter += bit, with the carries at zero before and after."""
    chain = [bit, *carries]
    for place in range(len(carries)):
        circuit.ccx(chain[place], counter[place], chain[place + 1])
    for place in reversed(range(len(carries))):
        circuit.cx(chain[place + 1], counter[place + 1])
        circuit.ccx(chain[place], counter[place], chain[place + 1])
    circuit.cx(bit, counter[0])


def majority_decoder(code: SyndromeCode, ell: int) -> QuantumCircuit:
    """Clear the error of the one edge that ``rest`` holds.

    A node's syndrome is the XOR of its two edges' errors. So running XORs round the ring tell
    which edges differ from the held one, which is in error exactly if more than ``ell`` do.
    """
    size, bits = code.problem.n, code.problem.n.bit_length()
    held = int(np.flatnonzero(code.rest_matrix[0])[0])
    syndrome, rest = QuantumRegister(size, "syndrome"), QuantumRegister(1, "rest")
    counter, carries = QuantumRegister(bits + 1, "counter"), QuantumRegister(bits, "carries")
    vote = QuantumCircuit(syndrome, rest, counter, carries)

    # From this start, the counter's top bit turns to 1 at the count ell + 1.
    start = 2**bits - ell - 1
    vote.x([counter[place] for place in range(bits) if start >> place & 1])
    differs = [syndrome[(held + step) % size] for step in range(1, size)]
    for step, bit in enumerate(differs):
        if step:
            vote.cx(differs[step - 1], bit)
        add_bit(vote, bit, counter, carries)

    circuit = vote.copy()
    circuit.cx(counter[-1], rest[0])
    return circuit.compose(vote.inverse())


def main() -> None:
    print(solve(ring(9), decoder=majority_decoder, weights="optimal", seed=1))

    large = ring(61)
    try:
        estimate_resources(large, decoder="lookup")
    except TooLargeError as error:
        print(f"\nOn a ring of 61, {error}.\n")
    print(verify(large, decoder=majority_decoder, seed=1), end="\n\n")
    print(estimate_resources(large, decoder=majority_decoder, state_prep="direct"))


if __name__ == "__main__":
    main()
