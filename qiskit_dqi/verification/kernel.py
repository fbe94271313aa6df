"""The compiled loop that runs reversible gates on 256 basis states at once."""

from __future__ import annotations

import numba
import numpy as np
from numpy.typing import NDArray

from qiskit_dqi.blocks import Wires
from qiskit_dqi.blocks.operations import CODES

Planes = NDArray[np.uint64]
WORDS = 4
LANES = 64 * WORDS
_X, _CX, _SWAP, _AND, _AND_DG, _CSWAP = (
    CODES[name] for name in ("x", "cx", "swap", "and", "and_dg", "cswap")
)


@numba.njit(nogil=True)
def permute(
    planes: Planes, codes: NDArray[np.int8], wires: Wires, uses: Wires, broken_ands: Planes
) -> None:
    """Run the gates on each row of ``uses``, and mark the lanes in which an AND is not one."""
    for use in uses:
        for gate in range(len(codes)):
            code = codes[gate]
            a, b, c = use[wires[gate, 0]], use[wires[gate, 1]], use[wires[gate, 2]]
            if code == _CX:
                for word in range(WORDS):
                    planes[b, word] ^= planes[a, word]
            elif code == _X:
                for word in range(WORDS):
                    planes[a, word] = ~planes[a, word]
            elif code == _SWAP:
                for word in range(WORDS):
                    planes[a, word], planes[b, word] = planes[b, word], planes[a, word]
            elif code == _CSWAP:
                for word in range(WORDS):
                    difference = planes[a, word] & (planes[b, word] ^ planes[c, word])
                    planes[b, word] ^= difference
                    planes[c, word] ^= difference
            else:
                for word in range(WORDS):
                    if code == _AND:
                        broken_ands[word] |= planes[c, word]
                    planes[c, word] ^= planes[a, word] & planes[b, word]
                    if code == _AND_DG:
                        broken_ands[word] |= planes[c, word]
