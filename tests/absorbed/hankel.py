"""Which errors are degenerate, and the state without them, from determinants alone."""

import math
from itertools import combinations, product

import numpy as np

from qiskit_dqi import theory

# The options of the three circuits, for fields so small that many errors are degenerate.
EXACT = {"errors": "absorbed"}
QUICK = {"errors": "absorbed", "max_failure": 0.5}
IN_PLACE = {"errors": "absorbed-in-place", "max_failure": 0.5}


def is_kept(field, syndrome, weight, ell, options):
    if not options.get("max_failure"):
        return True
    sequence = syndrome[: 2 * ell][:: -1 if options["errors"] == "absorbed" else 1]
    matrices = (sequence[np.add.outer(range(size), range(size))] for size in range(1, weight))
    return all(len(field.row_reduce(matrix)[1]) == len(matrix) for matrix in matrices)


def restricted_reference(problem, weights, options):
    """The amplitude of each solution from the errors that are kept. It is not normalised."""
    field, q, ell = problem.field, problem.q, len(weights) - 1
    singles = [theory.error_amplitudes(q, members) for members in problem.sets]
    state, matrix = np.zeros((q,) * problem.n, dtype=complex), problem.matrix
    for k, weight in enumerate(weights):
        for support in map(list, combinations(range(problem.m), k)):
            errors = np.array([*product(range(1, q), repeat=k)], dtype=int)
            for values, syndrome in zip(errors, field.matmul(errors, matrix[support]), strict=True):
                if is_kept(field, syndrome, k, ell, options):
                    amplitude = math.prod(
                        singles[i][y] for i, y in zip(support, values, strict=True)
                    )
                    state[tuple(syndrome)] = weight * amplitude / math.comb(problem.m, k) ** 0.5
    for _ in range(problem.n):
        state = np.moveaxis(field.fourier(state), -1, 0)
    return state
