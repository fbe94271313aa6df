"""Runs circuits. A basis state is a tuple of integers, one for each named register."""

from collections import defaultdict
from pathlib import Path

import galois
import numpy as np
from qiskit import QuantumCircuit, transpile
from qiskit_aer import AerSimulator
from qiskit_aer.library import SaveMatrixProductState, SetMatrixProductState

from qiskit_dqi.blocks.flatten import flatten_operations
from qiskit_dqi.blocks.importing import circuit_program

INSTANCES = Path(__file__).parents[1] / "examples" / "instances"
# The decompositions of a matrix product state leave errors of about 1e-9.
AER_ROUNDING = 1e-7
AER_BASIS = ["x", "y", "z", "h", "s", "sdg", "t", "tdg", "sx", "p", "rx", "ry", "rz", "u"]
AER_BASIS += ["cx", "cz", "swap", "ccx", "cswap", "measure", "reset", "if_else"]


def field(p):
    return galois.GF(p, compile="python-calculate")


def word(elements, p):
    """The value of a register that holds these elements of F_p."""
    return sum(int(x) << i * (p - 1).bit_length() for i, x in enumerate(elements))


def elements(value, count, p):
    b = (p - 1).bit_length()
    return [value >> i * b & (1 << b) - 1 for i in range(count)]


def layout(circuit):
    """The name and size of each register before ``work``."""
    return [(r.name, r.size) for r in circuit.qregs if r.name != "work"]


def basis_index(circuit, values):
    """The number of the basis state with these values, and with its work qubits at zero."""
    index = start = 0
    for (_, size), value in zip(layout(circuit), values, strict=True):
        assert 0 <= value < 1 << size
        index, start = index | int(value) << start, start + size
    return index


def lowered(circuit):
    """The circuit in Aer's gates, expanded by Qiskit and not by the package."""
    return transpile(
        circuit, basis_gates=AER_BASIS, optimization_level=0, qubits_initially_zero=False
    )


def _matrix_product_state(terms, qubits):
    """Aer's canonical form of Σ terms[index]·|index⟩."""
    gammas, lambdas = [], [np.ones(1)]
    indices, rest = list(terms), np.array([list(terms.values())], dtype=complex)
    for _ in range(qubits):
        tails = {tail: i for i, tail in enumerate({index >> 1 for index in indices})}
        tensor = np.zeros((2, len(rest), len(tails)), dtype=complex)
        for index, column in zip(indices, rest.T, strict=True):
            tensor[index & 1, :, tails[index >> 1]] = column
        left, values, right = np.linalg.svd(tensor.reshape(-1, len(tails)), full_matrices=False)
        kept = values > 1e-13
        gammas.append(left[:, kept].reshape(2, len(rest), -1) / lambdas[-1][:, None])
        lambdas.append(values[kept])
        indices, rest = list(tails), values[kept, None] * right[kept]
    gammas[-1] = gammas[-1] * rest[0, 0]
    # Aer misreads an array that is not contiguous.
    pairs = [tuple(np.ascontiguousarray(gamma)) for gamma in gammas]
    return pairs, [list(values) for values in lambdas[1:-1]]


def run_on_aer(circuit, terms=None, *, seed=0):
    """One shot on Σ terms[index]·|index⟩: the final amplitude as a function of the index."""
    flat, qubits = lowered(circuit), circuit.num_qubits
    whole = QuantumCircuit(flat.qubits, flat.clbits)
    whole.append(SetMatrixProductState(_matrix_product_state(terms or {0: 1}, qubits)), flat.qubits)
    whole.compose(flat, inplace=True, copy=False)
    whole.append(SaveMatrixProductState(qubits, label="state"), flat.qubits)
    whole.global_phase = 0
    # By default Aer drops Schmidt values below 1e-8.
    aer = AerSimulator(
        method="matrix_product_state", matrix_product_state_truncation_threshold=1e-26
    )
    gammas, lambdas = aer.run(whole, shots=1, seed_simulator=seed).result().data()["state"]

    def amplitude(index):
        row = np.exp([1j * flat.global_phase])
        for qubit, (gamma, values) in enumerate(zip(gammas, [*lambdas, 1], strict=True)):
            row = row @ gamma[index >> qubit & 1] * values
        return row[0]

    return amplitude


def assert_acts(circuit, action, inputs, *, like=None, seed=0):
    """On Aer, a random superposition of ``inputs`` ends as ``action`` says, phases included.

    ``action(*values)`` gives a basis state, or a dict from basis states to amplitudes. The whole
    norm must lie on those, so the work qubits are back at zero. A circuit that has lost its
    registers takes them from ``like``.
    """
    like, inputs = like or circuit, list(dict.fromkeys(inputs))
    weights = np.random.default_rng(seed).normal(size=(len(inputs), 2)) @ [1, 1j]
    weights /= np.linalg.norm(weights)
    expected = defaultdict(complex)
    for values, weight in zip(inputs, weights, strict=True):
        image = action(*values)
        for result, amplitude in (image if isinstance(image, dict) else {image: 1}).items():
            expected[basis_index(like, result)] += weight * amplitude
    terms = {basis_index(like, v): weight for v, weight in zip(inputs, weights, strict=True)}
    found = list(map(run_on_aer(circuit, terms, seed=seed), expected))
    assert abs(np.linalg.norm(list(expected.values())) - 1) < 1e-9
    np.testing.assert_allclose(found, list(expected.values()), rtol=0, atol=AER_ROUNDING)


def assert_computes(circuit, function, inputs):
    """A circuit of classical gates takes each basis state in ``inputs`` to ``function(*values)``.

    This is quick for many inputs. It also checks that each AND starts or ends at zero, as marked.
    """
    inputs = list(inputs)

    def planes(states):
        rows = [f"{basis_index(circuit, state):0{circuit.num_qubits}b}" for state in states]
        return [int("".join(column), 2) for column in zip(*rows, strict=True)][::-1]

    bits, ones = planes(inputs), (1 << len(inputs)) - 1
    for name, wires, _, _ in flatten_operations(circuit_program(circuit).operations).each():
        assert name in ("x", "cx", "ccx", "and", "and_dg", "swap", "cswap")
        assert name != "and" or not bits[wires[-1]]
        swaps, change = name.endswith("swap"), ones
        for control in wires[: -1 - swaps]:
            change &= bits[control]
        if swaps:
            change &= bits[wires[-2]] ^ bits[wires[-1]]
            bits[wires[-2]] ^= change
        bits[wires[-1]] ^= change
        assert name != "and_dg" or not bits[wires[-1]]
    assert bits == planes(function(*values) for values in inputs)


def solution_amplitudes(circuit, problem, *, seed=0):
    """On Aer, the amplitude of each x in an accepted run, with every other qubit at zero.

    The qubits are found from the measurements, which are then left out, so the amplitudes carry
    the square root of the chance of acceptance.
    """
    roles = {bit: (r.name, i) for r in circuit.cregs for i, bit in enumerate(r)}
    unmeasured, solution, accepted = circuit.copy_empty_like(), {}, 0
    for item in circuit.data:
        register, position = roles[item.clbits[0]] if item.name == "measure" else (None, 0)
        if register == "solution":
            solution[position] = circuit.find_bit(item.qubits[0]).index
        elif register == "accept":
            accepted |= 1 << circuit.find_bit(item.qubits[0]).index
        else:
            unmeasured._append(item)
    amplitude = run_on_aer(unmeasured, seed=seed)
    result = np.zeros((problem.p,) * problem.n, dtype=complex)
    for x in np.ndindex(result.shape):
        value = word(x, problem.p)
        result[x] = amplitude(accepted | sum((value >> i & 1) << q for i, q in solution.items()))
    return result
