"""Small instances of the blocks of sparse errors."""

from qiskit_dqi.blocks.counting import cost
from qiskit_dqi.preparation.sorted_list import SortedList


def build():
    for start in (0, 1):
        cost(SortedList(7, (0.5, 0.5, -0.5, 0.5), start))
