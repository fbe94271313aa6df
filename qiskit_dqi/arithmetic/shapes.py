"""The registers of the products that several blocks compute, for elements of ``b`` qubits."""

from __future__ import annotations

from qiskit_dqi.blocks import Shapes


def product_shapes(left_size: int, right_size: int, b: int) -> Shapes:
    """Two polynomials, and all coefficients of their product."""
    length = left_size + right_size - 1
    return {"left": (left_size, b), "right": (right_size, b), "target": (length, b)}


def toeplitz_shapes(rows: int, columns: int, b: int) -> Shapes:
    """A Toeplitz matrix, held as one element for each diagonal, a vector, and their product."""
    return {"matrix": (rows + columns - 1, b), "vector": (columns, b), "target": (rows, b)}
