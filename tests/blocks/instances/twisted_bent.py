"""Small instances of the blocks that make the errors of twisted bent sets."""

from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.preparation.twisted_bent import TwistedBentError


def build():
    cost(TwistedBentError((0b0101, 0b1000, 0b0100, 0)))
