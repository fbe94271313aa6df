"""Reading a sparse binary matrix in MacKay's alist format.

The file gives the numbers of columns and rows, the largest weight (number of ones) of each, the
weight of every column and of every row, and then where the ones are, first by column and then
again by row. Places count from 1, and zeros pad the lists.
"""

from __future__ import annotations

import numpy as np

from qiskit_dqi.formats.file_matrix import FileMatrix
from qiskit_dqi.formats.text import blaming, data_lines, on_line, parse_number
from qiskit_dqi.problems.sparse_rows import check_size
from qiskit_dqi.support.errors import DQIError


def read_alist(text: str) -> FileMatrix:
    """The matrix, once its two listings are seen to agree."""
    lines = [
        (line, [parse_number(token, line) for token in tokens]) for line, tokens in data_lines(text)
    ]
    if not lines:
        raise DQIError("the file has no numbers")
    first, sizes = lines[0]
    if len(sizes) == 3:
        raise on_line(first, "the non-binary alist format is not supported")
    if len(sizes) != 2 or min(sizes) < 0:
        raise on_line(first, "an alist file starts with the line 'COLUMNS ROWS'")
    width, height = sizes
    with blaming(first):
        check_size(width, height)
    numbers = np.array([number for _, row in lines for number in row], dtype=np.int64)
    line_of = np.repeat([line for line, _ in lines], [len(row) for _, row in lines])
    end = 4 + width + height
    if len(numbers) < end:
        raise DQIError("the file ends among the weights; is it cut short?")
    weights = numbers[4:end]
    stray = (weights < 0) | (weights > np.repeat([height, width], [width, height]))
    if stray.any():
        at = 4 + stray.argmax()
        raise on_line(line_of[at], f"the weight {numbers[at]} does not fit the matrix")
    ones = int(weights[:width].sum())
    if ones != weights[width:].sum():
        raise DQIError(
            f"the columns' weights add up to {ones}, but the rows' to {weights[width:].sum()}"
        )
    listed = end + np.flatnonzero(numbers[end:])
    if len(listed) != 2 * ones:
        doubt = "; is it cut short?" if len(listed) < 2 * ones else ""
        raise DQIError(f"the weights call for {2 * ones} places, but it has {len(listed)}{doubt}")
    places, limits = numbers[listed] - 1, np.repeat([height, width], ones)
    stray = (places < 0) | (places >= limits)
    if stray.any():
        at = stray.argmax()
        raise on_line(line_of[listed[at]], f"{places[at] + 1} is outside 1 … {limits[at]}")
    owners = np.repeat(np.r_[np.arange(width), np.arange(height)], weights)
    rows, columns = places[:ones], owners[:ones]
    by_column, by_row = rows * width + columns, owners[ones:] * width + places[ones:]
    if len(np.unique(by_column)) < ones:
        raise DQIError("a column lists one row twice")
    stray = ~np.isin(by_column, by_row)
    if stray.any():
        at = stray.argmax()
        raise on_line(
            line_of[listed[at]],
            f"column {columns[at] + 1} lists row {rows[at] + 1}, which does not list that column",
        )
    return FileMatrix((height, width), rows, columns, np.ones_like(rows), p=2)
