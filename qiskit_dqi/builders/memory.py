"""Builders of the paper's random-access gates R_C and R_Q."""

from __future__ import annotations

from collections.abc import Iterable, Sized

import numpy as np
from qiskit import QuantumCircuit

from qiskit_dqi.blocks.gate import block_circuit
from qiskit_dqi.problems.checks import as_list, brief
from qiskit_dqi.qram.access import FORMS, QUANTUM_FORMS, QramRead, QramReadData, QramSwap
from qiskit_dqi.support.errors import DQIError, TooLargeError, one_of, whole_number
from qiskit_dqi.support.field import MAX_PRIME


def qram_q(size: int, *, form: str = "log-ancilla") -> QuantumCircuit:
    """R_Q: swaps ``interface`` with ``memory[address]``, for an address below ``size``.

    Cost: O(M); see ``form``. Source: the paper, Appendix D.

    Registers: ``address`` (⌈log₂ size⌉), ``interface`` (1), ``memory`` (size).

    Args:
        size: The number M of qubits in the memory; it need not be a power of two.
        form: ``log-ancilla`` walks the addresses with under log₂ M work qubits: M Fredkin gates
            and, for M a power of two, 2M − 4 Toffoli gates, half of which uncompute an AND.
            ``one-hot`` decodes the address onto M work qubits: 3M − 2 Fredkin gates.
    """
    block = QramSwap(whole_number("size", size, 1), one_of("form", form, QUANTUM_FORMS))
    return block_circuit(block, "qram_q")


def qram_c(size: int, *, form: str = "log-ancilla") -> QuantumCircuit:
    """R_C on a quantum register: ``interface ^= memory[address]``, for an address below ``size``.

    Cost: O(M). Source: the paper, Appendix D.

    Registers: ``address`` (⌈log₂ size⌉), ``interface`` (1), ``memory`` (size).

    Args:
        size: The number M of qubits in the memory; it need not be a power of two.
        form: As for :func:`qram_q`, with a Toffoli gate in place of each cell's Fredkin gate.
    """
    block = QramRead(whole_number("size", size, 1), one_of("form", form, QUANTUM_FORMS))
    return block_circuit(block, "qram_c")


def qram_c_data(data: Iterable[int], *, form: str = "log-ancilla") -> QuantumCircuit:
    """R_C on classical data: ``interface ^= data[address]``, for an address below M = len(data).

    Cost: O(M) or O(√M); see ``form``. Source: the paper, Appendix D.

    Registers: ``address`` (⌈log₂ M⌉), ``interface`` (1).

    Args:
        data: The bits, which are compiled into the circuit. There may be up to 2²¹.
        form: ``log-ancilla`` or ``one-hot`` as for :func:`qram_q`, with a CNOT for each 1 in the
            data; or ``two-level``, which takes O(√M) Toffoli gates and work qubits.
    """
    cells = data if isinstance(data, Sized) and len(data) > MAX_PRIME else as_list("data", data)
    if len(cells) > MAX_PRIME:
        raise TooLargeError(f"{len(cells):,} bits of data are past the limit of {MAX_PRIME:,}")
    if not cells:
        raise DQIError("data is empty")
    for cell in cells:
        if not isinstance(cell, int | np.integer | np.bool_) or cell not in (0, 1):
            raise DQIError(f"data holds {brief(cell)}, which is not a bit")
    block = QramReadData(bytes(map(int, cells)), one_of("form", form, FORMS))
    return block_circuit(block, "qram_c")
