"""The inner loops of the classical twins, compiled by numba.

Cases lie along the last axis, so that the processor's vector instructions work on many at once.
"""

from __future__ import annotations

from typing import Any

import numba
import numpy as np
from numpy.typing import NDArray

from qiskit_dqi.support.field import Integers

Bits = NDArray[np.uint8]


@numba.njit(cache=True, nogil=True)
def add_rows(word: Bits, sources: Integers, targets: Integers) -> None:
    """XOR row ``sources[i]`` onto row ``targets[i]``, for each i in turn."""
    for step in range(len(sources)):
        source, target = word[sources[step]], word[targets[step]]
        for case in range(len(source)):
            target[case] ^= source[case]


@numba.njit(cache=True, nogil=True)
def flip_bits(syndromes: Bits, starts: Integers, checks: Integers, thresholds: Integers) -> Bits:
    """The XOR of each bit's flips. ``thresholds`` has a row for each round."""
    cases = syndromes.shape[1]
    flips = np.zeros((len(starts) - 1, cases), dtype=np.uint8)
    votes, flip = np.empty(cases, dtype=np.int32), np.empty(cases, dtype=np.uint8)
    for demands in thresholds:
        for bit, threshold in enumerate(demands):
            votes[:] = 0
            for edge in range(starts[bit], starts[bit + 1]):
                parity = syndromes[checks[edge]]
                for case in range(cases):
                    votes[case] += parity[case]
            total = flips[bit]
            for case in range(cases):
                flip[case] = votes[case] >= threshold
                total[case] ^= flip[case]
            for edge in range(starts[bit], starts[bit + 1]):
                parity = syndromes[checks[edge]]
                for case in range(cases):
                    parity[case] ^= flip[case]
    return flips


@numba.njit(cache=True, nogil=True)
def pass_messages(
    parities: Bits, starts: Integers, bits: Integers, beliefs: Any, rounds: int, largest: int
) -> None:
    """Layered min-sum on ``beliefs``, in place. A sign is held as 0 or −1, for use with XOR."""
    cases, number = beliefs.shape[1], np.int16
    messages = np.zeros((len(bits), cases), dtype=np.int8)
    signs = np.empty(cases, dtype=number)
    least, second = np.empty(cases, dtype=number), np.empty(cases, dtype=number)
    for _ in range(rounds):
        for check, parity in enumerate(parities):
            for case in range(cases):
                signs[case], least[case], second[case] = -number(parity[case]), largest, largest
            for edge in range(starts[check], starts[check + 1]):
                belief, message = beliefs[bits[edge]], messages[edge]
                for case in range(cases):
                    value = number(belief[case] - message[case])
                    sign = number(value >> 15)
                    size = number(value ^ sign)
                    belief[case] = value
                    signs[case] ^= sign
                    second[case] = min(second[case], max(least[case], size))
                    least[case] = min(least[case], size)
            for edge in range(starts[check], starts[check + 1]):
                belief, message = beliefs[bits[edge]], messages[edge]
                for case in range(cases):
                    value, first, other = belief[case], least[case], second[case]
                    sign = number(value >> 15)
                    size = other if number(value ^ sign) == first else first
                    sign = number(sign ^ signs[case])
                    reply = number(number(size ^ sign) - sign)
                    message[case], belief[case] = reply, value + reply
