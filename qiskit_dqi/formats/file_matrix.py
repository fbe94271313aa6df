"""A matrix as a file gives it."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from qiskit_dqi.support.field import Integers


class FileMatrix(NamedTuple):
    """Whole numbers at distinct places, which are counted from 0."""

    shape: tuple[int, int]
    rows: Integers
    columns: Integers
    values: Integers
    p: int | None = None
    """The field, if the file states it."""

    @classmethod
    def from_array(cls, array: ArrayLike) -> FileMatrix:
        """From a matrix with its zeros."""
        dense = np.asarray(array)
        rows, columns = np.nonzero(dense)
        return cls(
            (len(dense), dense.shape[1]), rows, columns, dense[rows, columns].astype(np.int64)
        )
