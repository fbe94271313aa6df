"""The mask with optimal weights: a superposition of Dicke states."""

from __future__ import annotations

import numpy as np

from qiskit_dqi.blocks import Block, Builder, Shapes, Wires, frozen
from qiskit_dqi.support.errors import TooLargeError
from qiskit_dqi.transforms.uniform import rotate_zero

# Every rotation of a Dicke state has its own angle, so none can be counted in bulk.
MAX_DICKE_ROTATIONS = 500_000


@frozen
class UnaryWeight(Block):
    """From zero: Σ weights[k]·|the first k qubits set⟩, for real weights, up to a global sign."""

    weights: tuple[float, ...]

    def registers(self) -> Shapes:
        return {"active": (len(self.weights) - 1,)}

    def build(self, c: Builder, active: Wires) -> None:
        at_least = np.cumsum(np.square(self.weights)[::-1])[::-1]
        for k, qubit in enumerate(active):
            if at_least[k + 1]:
                rotate_zero(c, at_least[k + 1] / at_least[k], qubit, active[k - 1] if k else None)
                if (self.weights[k] < 0) != (self.weights[k + 1] < 0):
                    c.z(qubit)


@frozen
class DickeMask(Block):
    """From zero: Σ weights[k]·D(size, k), for real weights, in O(size·ℓ) gates.

    Each qubit in turn is set with probability k/r, where k ones are left for r qubits, as in
    Bärtschi and Eidenbenz, arXiv:1904.07358. Here k is held as a single one, k − 1 places ahead.
    So a qubit takes 2ℓ CNOTs between neighbours and ℓ − 2 Toffoli gates, none for ℓ ≤ 2.
    """

    size: int
    weights: tuple[float, ...]

    makes_symmetric_state = True

    def __post_init__(self) -> None:
        rotations = self.size * (len(self.weights) - 1)
        if rotations > MAX_DICKE_ROTATIONS:
            raise TooLargeError(
                f"Dicke states with m·ℓ = {rotations:,} are past the limit of "
                f"{MAX_DICKE_ROTATIONS:,}; use weights='binomial'"
            )

    def registers(self) -> Shapes:
        return {"mask": (self.size,)}

    def build(self, c: Builder, mask: Wires) -> None:
        ell = len(self.weights) - 1
        UnaryWeight(self.weights).build(c, mask[:ell])
        c.cx(mask[1:ell], mask[: max(ell - 1, 0)])
        for position in range(self.size - 1):
            ahead = mask[position:]
            # The one moves on, and k stays. If it does not, it sets every place back to this qubit.
            for k in range(min(ell, len(ahead) - 1), 0, -1):
                rotate_zero(c, 1 - k / len(ahead), ahead[k], ahead[k - 1])
                c.cx(ahead[k], ahead[k - 1])
            between = ahead[1:ell]
            c.ccx(ahead[0], between[1:], between[:-1])
