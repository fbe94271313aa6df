"""A sparse state, bit-sliced, that runs the circuit's own gates.

Each qubit is one Python integer with a bit for each basis term, so a reversible gate acts on all
terms in one operation. A narrow block that makes superpositions is *fused*: its gates run once on
each value that occurs, and the resulting columns are applied to all terms.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from qiskit_dqi.blocks import Block, Wires
from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.blocks.flatten import (
    NO_BIT,
    FlatGates,
    body,
    flatten_operations,
    leaves,
    placements,
)
from qiskit_dqi.blocks.operations import CODES, PERMUTATIONS, Call, Operation
from qiskit_dqi.support.errors import TooLargeError
from qiskit_dqi.support.field import Integers

Amplitudes = NDArray[np.complex128]
# Outputs and their amplitudes for one input, or None if the block leaves its work qubits dirty.
_Column = tuple[Integers, Amplitudes] | None

MAX_TERMS = 20_000_000
# Far above rounding noise, and far below any amplitude that counts.
_NEGLIGIBLE = 1e-13
_ALWAYS_FUSED_WIDTH, _LARGEST_FUSED_WIDTH = 6, 11
_X, _CX, _SWAP, _CSWAP = (CODES[name] for name in ("x", "cx", "swap", "cswap"))
_PHASES = {
    "z": math.pi,
    "s": math.pi / 2,
    "sdg": -math.pi / 2,
    "t": math.pi / 4,
    "tdg": -math.pi / 4,
}


def gate_matrix(name: str, angle: float) -> Amplitudes:
    """The matrix of a one-qubit primitive."""
    cos, sin = math.cos(angle / 2), math.sin(angle / 2)
    root = (1 + 1j * (-1 if name == "sxdg" else 1)) / 2
    matrices = {
        "x": [[0, 1], [1, 0]],
        "y": [[0, -1j], [1j, 0]],
        "h": [[0.5**0.5, 0.5**0.5], [0.5**0.5, -(0.5**0.5)]],
        "rx": [[cos, -1j * sin], [-1j * sin, cos]],
        "ry": [[cos, -sin], [sin, cos]],
        "rz": [[cos - 1j * sin, 0], [0, cos + 1j * sin]],
        "sx": [[root, root.conjugate()], [root.conjugate(), root]],
    }
    diagonal = [[1, 0], [0, cmath.exp(1j * _PHASES.get(name, angle))]]
    return np.array(matrices.get(name.removesuffix("dg"), diagonal), dtype=np.complex128)


def _pack(bits: NDArray[np.bool_ | np.uint8]) -> int:
    return int.from_bytes(np.packbits(bits, bitorder="little").tobytes(), "little")


def _groups(bits: NDArray[np.uint8]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """For columns of bits: one column of each distinct kind, and the kind of each column."""
    keys = np.zeros((len(bits) // 64 + 1, bits.shape[1]), dtype=np.uint64)
    for index, row in enumerate(bits):
        keys[index // 64] |= row.astype(np.uint64) << np.uint64(index % 64)
    order = np.lexsort(keys)
    ordered = keys[:, order]
    starts = np.concatenate([[True], (ordered[:, 1:] != ordered[:, :-1]).any(axis=0)])
    kinds = np.empty_like(order)
    kinds[order] = np.cumsum(starts) - 1
    return order[starts], kinds


class SparseState:
    """Basis terms and their amplitudes, on qubits that start at zero."""

    def __init__(self, qubits: int) -> None:
        self.planes = [0] * qubits
        self.amplitudes: Amplitudes = np.ones(1, dtype=np.complex128)
        # Classical bits, which conditional gates read.
        self.outcomes: dict[int, bool] = {}
        self._columns: dict[tuple[Block, bool], dict[int, _Column]] = {}

    def __len__(self) -> int:
        return len(self.amplitudes)

    def bits(self, plane: int) -> NDArray[np.uint8]:
        """One entry for each term."""
        packed = np.frombuffer(plane.to_bytes((len(self) + 7) // 8, "little"), dtype=np.uint8)
        return np.unpackbits(packed, count=len(self), bitorder="little")

    def read(self, wires: Iterable[int]) -> Integers:
        """The little-endian value of at most 63 qubits in each term."""
        values = np.zeros(len(self), dtype=np.int64)
        for position, wire in enumerate(wires):
            if self.planes[wire]:
                values |= self.bits(self.planes[wire]).astype(np.int64) << position
        return values

    def write(self, wires: Iterable[int], values: Integers) -> None:
        for position, wire in enumerate(wires):
            self.planes[wire] = _pack(values >> position & 1 == 1)

    def set_bits(self, wire: int, bits: NDArray[np.bool_ | np.uint8]) -> None:
        self.planes[wire] = _pack(bits)

    def weight_outside(self, wires: Iterable[int]) -> float:
        """The probability that any qubit but these is not zero."""
        kept, stray = set(wires), 0
        for wire, plane in enumerate(self.planes):
            stray |= 0 if wire in kept else plane
        return self.probability(stray)

    def probability(self, plane: int) -> float:
        return float(np.sum(np.abs(self.amplitudes[self.bits(plane) == 1]) ** 2))

    def project(self, wire: int, value: bool) -> None:
        """Keep the terms in which a qubit has this value, and normalise."""
        kept = self.bits(self.planes[wire]) == value
        self.planes = [plane and _pack(self.bits(plane)[kept]) for plane in self.planes]
        self.amplitudes = self.amplitudes[kept] / np.linalg.norm(self.amplitudes[kept])

    def apply(self, operations: Iterable[Operation], qubits: Wires | None = None) -> None:
        """Run unitary operations, whose wire i is ``qubits[i]``."""
        qubits = np.arange(len(self.planes)) if qubits is None else qubits
        for operation in operations:
            if isinstance(operation, Call):
                self._call(operation, qubits)
            elif operation.name in PERMUTATIONS and operation.bits is None:
                self._permute(flatten_operations([operation]), qubits[None])
            else:
                for name, wires, angle, bit in flatten_operations([operation]).each():
                    if bit == NO_BIT or self.outcomes.get(bit):
                        self._gate(name, qubits[wires].tolist(), angle)

    def _call(self, call: Call, qubits: Wires) -> None:
        if cost(call.block).is_permutation:
            for gates, uses in leaves([call], qubits):
                self._permute(gates, uses)
        else:
            for row in placements(call, qubits):
                if not self._fuse(call, row.tolist()):
                    self.apply(body(call), row)

    def _permute(self, gates: FlatGates, uses: Wires) -> None:
        planes, ones, codes = self.planes, (1 << len(self)) - 1, gates.codes.tolist()
        for use in uses:
            for code, a, b, c in zip(codes, *use[gates.wires.T].tolist(), strict=True):
                if code == _CX:
                    planes[b] ^= planes[a]
                elif code == _X:
                    planes[a] ^= ones
                elif code == _SWAP:
                    planes[a], planes[b] = planes[b], planes[a]
                elif code == _CSWAP:
                    difference = planes[a] & (planes[b] ^ planes[c])
                    planes[b] ^= difference
                    planes[c] ^= difference
                else:
                    planes[c] ^= planes[a] & planes[b]

    def _gate(self, name: str, wires: list[int], angle: float) -> None:
        if name == "global_phase":
            self.amplitudes *= cmath.exp(1j * angle)
        elif name == "cz":
            self.amplitudes[self.bits(self.planes[wires[0]] & self.planes[wires[1]]) == 1] *= -1
        elif len(wires) > 1:
            raise ValueError(f"the sparse engine cannot apply a conditional {name}")
        elif (matrix := gate_matrix(name, angle))[0, 1] == 0:
            self.amplitudes *= matrix.diagonal()[self.bits(self.planes[wires[0]])]
        else:
            self._mix(wires, self.read(wires), np.arange(2), matrix.T)

    def _mix(
        self, wires: Sequence[int], rows: Integers, outputs: Integers, matrix: Amplitudes
    ) -> None:
        """Send each term to ``outputs`` on ``wires``, weighted by its row of ``matrix``."""
        others = [wire for wire, plane in enumerate(self.planes) if plane and wire not in wires]
        bits = np.empty((len(others), len(self)), dtype=np.uint8)
        for index, wire in enumerate(others):
            bits[index] = self.bits(self.planes[wire])
        examples, kinds = _groups(bits)
        if len(examples) * max(matrix.shape) > 4 * MAX_TERMS:
            raise TooLargeError(
                f"the state has grown towards {len(examples) * len(outputs):,} terms, past the "
                f"sparse engine's limit of {MAX_TERMS:,}; use a smaller instance or exact options"
            )
        before = np.zeros((len(examples), len(matrix)), dtype=np.complex128)
        before[kinds, rows] = self.amplitudes
        after = before @ matrix
        kinds, columns = np.nonzero(np.abs(after) > _NEGLIGIBLE)
        self.amplitudes = after[kinds, columns]
        origins = examples[kinds]
        for wire, row in zip(others, bits, strict=True):
            self.planes[wire] = _pack(row[origins])
        self.write(wires, outputs[columns])

    def _fuse(self, call: Call, qubits: list[int]) -> bool:
        width = call.block.width
        if width > _LARGEST_FUSED_WIDTH or any(self.planes[wire] for wire in qubits[width:]):
            return False
        inputs, rows = np.unique(self.read(qubits[:width]), return_inverse=True)
        if width > _ALWAYS_FUSED_WIDTH and len(self) < 2 * len(inputs):
            return False
        known = self._columns.setdefault((call.block, call.inverse), {})
        missing = [value for value in inputs.tolist() if value not in known]
        if missing:
            known.update(zip(missing, self._run_columns(call, len(qubits), missing), strict=True))
        columns = [column for value in inputs.tolist() if (column := known[value]) is not None]
        if len(columns) < len(inputs):
            return False
        outputs = np.unique(np.concatenate([values for values, _ in columns]))
        matrix = np.zeros((len(inputs), len(outputs)), dtype=np.complex128)
        for row, (values, amplitudes) in zip(matrix, columns, strict=True):
            row[np.searchsorted(outputs, values)] = amplitudes
        if np.array_equal(inputs, outputs) and np.count_nonzero(matrix.diagonal()) == len(
            inputs
        ) == np.count_nonzero(matrix):
            self.amplitudes *= matrix.diagonal()[rows]
        else:
            self._mix(qubits[:width], rows, outputs, matrix)
        return True

    def _run_columns(self, call: Call, qubits: int, inputs: list[int]) -> list[_Column]:
        """Run a block on all ``inputs`` at once, each tagged by a copy on further qubits."""
        width = call.block.width
        state, tags = SparseState(qubits + width), range(qubits, qubits + width)
        state._columns = self._columns
        state.amplitudes = np.ones(len(inputs), dtype=np.complex128)
        for wires in (range(width), tags):
            state.write(wires, np.array(inputs))
        state.apply(body(call))
        if any(state.planes[width:qubits]):
            return [None] * len(inputs)
        outputs, origins = state.read(range(width)), state.read(tags)
        return [(outputs[origins == x], state.amplitudes[origins == x]) for x in inputs]
