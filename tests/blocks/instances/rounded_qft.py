"""Small instances of the transform with rounded phases."""

from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.transforms.exact_qft import rounded_qft


def build():
    for p, error in [(7, 0.5), (23, 0.1)]:
        cost(rounded_qft(p, error))
