"""The walk over addresses that needs one work qubit for each address bit."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from qiskit_dqi.blocks import Builder, Wire, Wires
from qiskit_dqi.support.field import Integers


def walk(
    c: Builder, address: Wires, keys: Integers, control: Wire | None = None
) -> Iterator[tuple[int, Wire]]:
    """For each of the rising ``keys``: its position, and a qubit set if ``address`` equals it.

    A CNOT turns the flag of a left child into its sibling's, which is the cancellation that the
    paper points out, so M = 2^k keys take M−2 ANDs and as many uncomputations.
    """
    if len(keys):
        yield from _visit(c, address, keys, 0, len(keys), control)


def _visit(
    c: Builder, address: Wires, keys: Integers, start: int, stop: int, control: Wire | None
) -> Iterator[tuple[int, Wire]]:
    if not len(address):
        if control is None:
            with c.compute() as always:
                control = c.work()
                c.x(control)
            yield start, control
            always.undo()
        else:
            yield start, control
        return
    bit, lower = address[-1], address[:-1]
    boundary = (int(keys[start]) >> len(lower) | 1) << len(lower)
    middle = max(start, min(stop, int(np.searchsorted(keys, boundary))))
    has_left, has_right = middle > start, middle < stop
    with c.borrow(int(control is not None)) as spare:
        flag = bit if control is None else spare[0]
        if has_left:
            c.x(bit)
        if control is not None:
            c.and_(control, bit, flag)
        if has_left:
            yield from _visit(c, lower, keys, start, middle, flag)
        if has_left and has_right:
            c.x(bit)
            if control is not None:
                c.cx(control, flag)
        if has_right:
            yield from _visit(c, lower, keys, middle, stop, flag)
        if control is not None:
            c.unand(control, bit, flag)
        if not has_right:
            c.x(bit)


def sketch_walk(c: Builder, bits: int, keys: Integers, *, controlled: bool = False) -> None:
    """The gates of :func:`walk` in closed form."""
    if not len(keys):
        return
    if bits == 0 and not controlled:
        c.work()
        c.assume("x", 2)
    nodes = 1
    for depth in range(bits):
        prefixes = keys >> (bits - 1 - depth)
        children = prefixes[np.flatnonzero(np.diff(prefixes, prepend=-1))]
        c.assume("x", 2 * int(np.count_nonzero(children % 2 == 0)))
        if controlled or depth:
            c.work()
            c.assume("and", nodes)
            c.assume("and_dg", nodes)
            c.assume("cx", len(children) - nodes)
        nodes = len(children)
