"""The code that a decoder decodes, and the protocol that every decoder follows."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Protocol

import numpy as np

from qiskit_dqi.blocks import Block, Shapes
from qiskit_dqi.fields import gates_for
from qiskit_dqi.problems import OPI, Problem
from qiskit_dqi.support.field import Integers, bit_width
from qiskit_dqi.transforms.linear import in_place_product

if TYPE_CHECKING:
    from qiskit import QuantumCircuit


class SyndromeCode:
    """What the syndrome stage leaves of an error y, which is indexed like the constraints.

    The register ``syndrome`` holds ``syndrome_matrix @ y``, which is Bᵀy, and the register ``rest``
    holds ``rest_matrix @ y``. Together they determine y.

    Attributes:
        problem: The instance.
        bits: Qubits of one element, b.
        rest_size: Elements in ``rest``: m minus the rank of B.
        slots: For each constraint, the element of ``syndrome`` followed by ``rest`` that holds
            its error before the stage. For OPI, z = γ^i has slot i.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.bits = bit_width(problem.p)
        self.slots: Integers
        self._map: Block | None = None
        if isinstance(problem, OPI):
            self.slots = problem.field.logarithm(np.arange(1, problem.p))
            self.rest_size = problem.m - problem.n
        else:
            self._map, self.slots = in_place_product(problem.p, problem.matrix.T)
            self.rest_size = self._map.size - problem.n

    @property
    def syndrome_matrix(self) -> Integers:
        """Bᵀ."""
        return self.problem.matrix.T

    @cached_property
    def rest_matrix(self) -> Integers:
        """For OPI, the rows z^n … z^(p−2). Otherwise rows that each pick one entry of y."""
        field, n = self.problem.field, self.problem.n
        rows = np.arange(n, n + self.rest_size)[:, None]
        if self._map is None:
            return field.power(field.generator, rows * self.slots)
        return (rows == self.slots).astype(np.int64)


def syndrome_block(code: SyndromeCode, ntt: str) -> Block:
    """The syndrome stage, on the elements of ``syndrome`` followed by ``rest``."""
    return code._map or gates_for(code.problem.field).transform(ntt)


def decoder_registers(code: SyndromeCode) -> Shapes:
    return {"syndrome": (code.problem.n, code.bits), "rest": (code.rest_size, code.bits)}


class Decoder(Protocol):
    """Builds the circuit that clears ``rest`` for every error of weight at most ``ell``.

    The circuit's qubits are ``syndrome`` (n·b), then ``rest`` (``rest_size``·b), then any work
    qubits. Elements are in order, each little-endian. It is unitary, leaves ``syndrome`` as it
    was and its work qubits at zero, and adds no phase that depends on the error.
    """

    def __call__(self, code: SyndromeCode, ell: int, /) -> QuantumCircuit | Block:
        """The decoder's circuit for this code."""
