"""A user's decoder as a block."""

from __future__ import annotations

import math

from qiskit_dqi.blocks import Block, Builder, Shapes, Wires, frozen
from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.blocks.wires import carve, join
from qiskit_dqi.decoders.code import Decoder, SyndromeCode, decoder_registers
from qiskit_dqi.support.errors import DQIError


@frozen
class CustomDecoder(Block):
    """Runs ``inner`` on the qubits of ``syndrome``, ``rest`` and as much work as it has left."""

    shapes: tuple[tuple[str, tuple[int, ...]], ...]
    inner: Block

    def registers(self) -> Shapes:
        return dict(self.shapes)

    def build(self, c: Builder, syndrome: Wires, rest: Wires) -> None:
        work = c.work(self.inner.width - self.width)
        qubits = join(syndrome.reshape(-1), rest.reshape(-1), work)
        c.call(self.inner, *carve(qubits, self.inner.registers().values()))


def custom_decoder(decoder: Decoder, code: SyndromeCode, ell: int) -> Block:
    """Build a user's decoder, and check what can be checked without running it."""
    from qiskit import QuantumCircuit

    from qiskit_dqi.blocks.importing import CircuitBlock

    built = decoder(code, ell)
    inner = CircuitBlock(built.copy()) if isinstance(built, QuantumCircuit) else built
    if not isinstance(inner, Block):
        raise DQIError(f"a decoder must return a QuantumCircuit, not {type(built).__name__}")
    shapes = decoder_registers(code)
    syndrome, rest = map(math.prod, shapes.values())
    if inner.width < syndrome + rest:
        raise DQIError(
            f"the decoder's circuit has {inner.width} qubits, but needs {syndrome} for the "
            f"syndrome and {rest} for the rest"
        )
    # Counting refuses a circuit that is not made of unitary gates.
    cost(inner)
    return CustomDecoder(tuple(shapes.items()), inner)
