"""A decoder for any code: QRAM_C over the table of all light errors."""

from __future__ import annotations

from itertools import combinations, product

import numpy as np

from qiskit_dqi.blocks import Block, Builder, Shapes, Wires, frozen
from qiskit_dqi.decoders.code import SyndromeCode, decoder_registers
from qiskit_dqi.qram.sparse_load import QramLoadSparse
from qiskit_dqi.support.errors import TooLargeError
from qiskit_dqi.support.field import Integers
from qiskit_dqi.theory.ell import light_error_count

MAX_ENTRIES = 50_000
MAX_TABLE_BITS = 50_000_000


def _images(code: SyndromeCode, matrix: Integers, ell: int) -> bytes:
    """The bits of ``matrix @ y`` for each light error y, one byte a bit."""
    p = code.problem.p
    images = [np.zeros((1, len(matrix)), dtype=np.int64)]
    for weight in range(1, ell + 1):
        values = np.array(list(product(range(1, p), repeat=weight)))
        for support in combinations(code.problem.active.tolist(), weight):
            images.append(code.problem.field.matmul(values, matrix[:, support].T))
    return b"".join(
        (image[..., None] >> np.arange(code.bits) & 1).astype(np.uint8).tobytes()
        for image in images
    )


@frozen
class LookupDecoder(Block):
    """Clears ``rest``, which holds the table's entry at the address ``syndrome``."""

    shapes: tuple[tuple[str, tuple[int, ...]], ...]
    table: QramLoadSparse

    def registers(self) -> Shapes:
        return dict(self.shapes)

    def build(self, c: Builder, syndrome: Wires, rest: Wires) -> None:
        if rest.size:
            c.call(self.table, syndrome.reshape(-1), rest.reshape(-1), inverse=True)


def lookup_decoder(code: SyndromeCode, ell: int) -> Block:
    problem = code.problem
    entries = light_error_count(problem.p, len(problem.active), ell, stop_above=MAX_ENTRIES)
    address_bits, value_bits = problem.n * code.bits, code.rest_size * code.bits
    if entries > MAX_ENTRIES or entries * (address_bits + value_bits) > MAX_TABLE_BITS:
        raise TooLargeError(
            f"the lookup decoder for ell = {ell} needs at least {entries:,} entries of "
            f"{address_bits + value_bits:,} bits, past the limit of {MAX_ENTRIES:,} entries and "
            f"{MAX_TABLE_BITS:,} bits; lower ell or use another decoder"
        )
    keys, values = (_images(code, m, ell) for m in (code.syndrome_matrix, code.rest_matrix))
    table = QramLoadSparse(address_bits, value_bits, keys, values)
    return LookupDecoder(tuple(decoder_registers(code).items()), table)
