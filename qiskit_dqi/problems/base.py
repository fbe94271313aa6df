"""What every problem shares: m constraints ``B[i]·x ∈ S_i`` on n variables in a finite field."""

from __future__ import annotations

import json
import os
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any, NoReturn, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from qiskit_dqi.problems.checks import (
    FORMAT,
    FORMAT_2,
    MAX_ENTRIES,
    MAX_FILE_BYTES,
    check_galois_field,
    holds_elements,
    read_only,
)
from qiskit_dqi.problems.sparse_rows import SparseRows
from qiskit_dqi.problems.twisted_bent import FAMILY, TwistedBentSets
from qiskit_dqi.support.errors import DQIError, TooLargeError
from qiskit_dqi.support.field import BinaryField, Field, Integers
from qiskit_dqi.support.output import write_atomically

_CHUNK = 2**20


@dataclass(frozen=True)
class DualDistance:
    """The minimum distance d of the code ker Bᵀ, or a proven lower bound on it."""

    value: int
    """The fewest rows of B that are linearly dependent; m + 1 if all are independent."""
    exact: bool
    """False if ``value`` is only a lower bound."""
    reason: str
    """A phrase that says where the value comes from. It counts rows from 1."""


class Problem(ABC):
    """Find the vector x of n field elements for which the most constraints ``B[i]·x ∈ S_i`` hold.

    This is the base of :class:`OPI` and :class:`MaxLinSat`. Problems are immutable, hashable and
    picklable, and compare by value. Labels and notes are no part of that value.
    """

    field: Field
    """The finite field, F_p or GF(2^b), with its classical arithmetic."""
    p: int
    """The order of the field: a prime, or 2^b."""
    q: int
    """The same as ``p``, under the name that is usual for GF(2^b)."""
    m: int
    """The number of constraints."""
    n: int
    """The number of variables."""
    sets: Sequence[tuple[int, ...]]
    """The allowed values of each constraint, as sorted tuples. Twisted bent sets are listed on
    demand."""
    labels: tuple[Hashable, ...] | None = None
    """For MaxCut, the node that each variable stands for; None for any other problem."""
    notes: tuple[str, ...] = ()
    """What was assumed when the problem was read from a file, one sentence each."""

    def __init__(self, field: Field, n: int, sets: Sequence[tuple[int, ...]]) -> None:
        vars(self).update(field=field, p=field.order, q=field.order, m=len(sets), n=n, sets=sets)

    @property
    @abstractmethod
    def matrix(self) -> Integers:
        """The read-only m × n matrix B."""

    @property
    def sparse_rows(self) -> SparseRows:
        """The non-zero entries of B as plain arrays, for the package's own use.

        :meta private:
        """
        return SparseRows.from_dense(self.matrix)

    @property
    def sparse_matrix(self) -> Any:
        """A copy of B as a ``scipy.sparse.csr_array``, with sorted columns and no stored zeros."""
        return self.sparse_rows.to_scipy()

    @property
    @abstractmethod
    def dual_distance(self) -> DualDistance:
        """The distance of ker Bᵀ, which limits the error weight that can be decoded."""

    @abstractmethod
    def describe(self) -> str:
        """One short line that names the problem and its size."""

    @abstractmethod
    def to_dict(self) -> dict[str, Any]:
        """The problem as plain JSON data in the oldest format that holds it."""

    @cached_property
    def set_sizes(self) -> Integers:
        """The size of each set."""
        if isinstance(self.sets, TwistedBentSets):
            return read_only(np.full(self.m, self.sets.size, dtype=np.int64))
        return read_only(np.fromiter(map(len, self.sets), np.int64, self.m))

    @cached_property
    def active(self) -> Integers:
        """The indices of the constraints whose set is neither empty nor the whole field."""
        varies = (self.set_sizes > 0) & (self.set_sizes < self.p)
        return read_only(np.flatnonzero(varies).astype(np.int64))

    def indicator(self, index: int) -> NDArray[np.uint8]:
        """For each of the q field elements, 1 if it is in the set of this constraint, else 0."""
        if isinstance(self.sets, TwistedBentSets):
            return self.sets.holds(index, np.arange(self.q))
        member = np.zeros(self.q, dtype=np.uint8)
        member[list(self.sets[index])] = 1
        return member

    def satisfied(self, x: ArrayLike) -> Any:
        """Count the constraints that a solution satisfies.

        Args:
            x: One vector of n field elements, or a batch of shape (k, n).

        Returns:
            An int for one vector, and an array of k ints for a batch.
        """
        solutions = self._clean_solutions(x)
        batch = solutions.reshape(-1, self.n)
        counts = np.empty(len(batch), dtype=np.int64)
        step = max(1, _CHUNK // self.m)
        for start in range(0, len(batch), step):
            values = self._evaluate(batch[start : start + step])
            counts[start : start + step] = self._holds(values).sum(axis=1)
        return counts if solutions.ndim == 2 else int(counts[0])

    def cut(self, satisfied: Any) -> Any:
        """For MaxCut, the weight of a cut that satisfies this many constraints; else None.

        An edge of weight −1 is satisfied when it is not cut, so the two differ by the number of
        such edges. ``satisfied`` may be a count, a mean or an array of them.
        """
        return None if self.labels is None else satisfied - self._negative_edges

    def annotated(
        self, *, labels: Iterable[Hashable] | None = None, notes: Iterable[str] = ()
    ) -> Self:
        """An equal problem with further notes, or with labels, for which it must be a graph.

        :meta private:
        """
        twin = object.__new__(type(self))
        vars(twin).update(vars(self), notes=(*self.notes, *notes))
        if labels is not None:
            vars(twin)["labels"] = tuple(labels)
        return twin

    def format_solution(self, x: ArrayLike) -> str:
        """One solution as people write it: a polynomial, the two sides of a cut, or a vector."""
        solution = self._clean_solutions(x)
        if solution.ndim != 1:
            raise DQIError(f"format_solution takes one solution, not a batch of {len(solution)}")
        return self._format(solution.tolist())

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the problem as JSON, whole or not at all."""
        text = json.dumps(self.to_dict()) + "\n"
        if len(text) > MAX_FILE_BYTES:
            raise TooLargeError(
                f"cannot write {path}: its {len(text):,} bytes are past the limit of "
                f"{MAX_FILE_BYTES:,} for an instance file; pickle the problem instead"
            )
        write_atomically(path, text)

    def _annotations(self) -> dict[str, Any]:
        """What a pickle holds beside the value."""
        return {"labels": self.labels, "notes": self.notes}

    @cached_property
    def _negative_edges(self) -> int:
        return self.sets.count((0,))

    def _format(self, x: list[int]) -> str:
        return str(x)

    def _evaluate(self, batch: Integers) -> Integers:
        """B·x for each row x of the batch."""
        return self.field.matmul(batch, self.matrix.T)

    def _holds(self, values: Integers) -> NDArray[Any]:
        """Whether each value is in its set; the last axis runs over the constraints."""
        if isinstance(self.sets, TwistedBentSets):
            return self.sets.holds(np.arange(self.m), values)
        offsets, keys = self._membership
        wanted = values + offsets
        return keys[np.searchsorted(keys, wanted)] == wanted

    def _same_matrix(self, other: Problem) -> bool:
        return np.array_equal(self.matrix, other.matrix)

    def _as_dict(self, kind: str, version: str = FORMAT, **fields: object) -> dict[str, Any]:
        if isinstance(self.field, BinaryField):
            version, fields = FORMAT_2, {"modulus": self.field.modulus, **fields}
        order = {"p" if version == FORMAT else "q": self.q}
        return {"format": version, "problem": kind, **order, **fields, "sets": self._sets_as_json()}

    def _sets_as_json(self) -> object:
        if isinstance(self.sets, TwistedBentSets):
            return {"family": FAMILY, "matrices": self.sets.matrices.tolist()}
        total = int(self.set_sizes.sum())
        if total > MAX_ENTRIES:
            raise TooLargeError(
                f"the sets hold {total:,} values, past the limit of {MAX_ENTRIES:,} for JSON; "
                "pickle the problem instead"
            )
        return [list(members) for members in self.sets]

    def _clean_solutions(self, x: ArrayLike) -> Integers:
        for part in (x, *x[:1]) if isinstance(x, list | tuple) else (x,):
            check_galois_field("x", part, self.field)
        try:
            array = np.asarray(x)
        except ValueError:
            raise DQIError(f"every solution must have n = {self.n} entries") from None
        if array.ndim not in (1, 2) or array.shape[-1] != self.n:
            raise DQIError(f"a solution has n = {self.n} entries, but x has shape {array.shape}")
        if array.size and array.dtype.kind not in "biuf":
            raise DQIError(f"a solution holds whole numbers in 0 … {self.p - 1}, not {array.dtype}")
        valid = holds_elements(array, self.field)
        if not valid.all():
            value = array[~valid][0].item()
            if 0 <= value < self.p:
                raise DQIError(f"a solution holds whole numbers, not {value}")
            raise DQIError(f"x holds {value}, which is outside {self.field} (0 … {self.p - 1})")
        return array.astype(np.int64, copy=False)

    @cached_property
    def _membership(self) -> tuple[Integers, Integers]:
        """Offsets and sorted keys: v is in set i exactly if offsets[i] + v is a key."""
        distinct = {id(members): members for members in self.sets}
        offset = {key: place * self.p for place, key in enumerate(distinct)}
        keys = np.fromiter(chain.from_iterable(distinct.values()), np.int64)
        keys += np.repeat(list(offset.values()), [len(s) for s in distinct.values()])
        offsets = np.array([offset[id(members)] for members in self.sets], dtype=np.int64)
        # The last key is above every query, so a search never runs off the end.
        return offsets, np.append(keys, len(distinct) * self.p)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Problem) or type(other) is not type(self):
            return NotImplemented
        if (self.field, self.m, self.n) != (other.field, other.m, other.n):
            return False
        if isinstance(self.sets, TwistedBentSets) or isinstance(other.sets, TwistedBentSets):
            return self.sets == other.sets
        # Shared sets are compared once, not once a constraint.
        pairs = {(id(a), id(b)): (a, b) for a, b in zip(self.sets, other.sets, strict=True)}
        return all(a == b for a, b in pairs.values()) and self._same_matrix(other)

    def __hash__(self) -> int:
        if isinstance(self.sets, TwistedBentSets):
            return hash((self.field, self.n, self.sets))
        return hash((self.field, self.n, self.set_sizes.tobytes(), self.sets[0], self.sets[-1]))

    def __repr__(self) -> str:
        return f"<{self.describe()}>"

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"cannot set {name}: a problem is immutable")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"cannot delete {name}: a problem is immutable")


def count_constraints(m: int) -> str:
    """The last words of a problem's description."""
    return "1 constraint" if m == 1 else f"{m} constraints"


def check_problem(problem: object) -> None:
    """Refuse anything but a problem, and say what to do with a circuit or a file name."""
    if isinstance(problem, Problem):
        return
    advice = ""
    if hasattr(problem, "num_qubits"):
        advice = "; give the problem, and to solve or verify your circuit add circuit=…"
    elif isinstance(problem, str | os.PathLike):
        advice = "; read a file with load_problem"
    raise DQIError(f"expected an OPI or MaxLinSat problem, not {type(problem).__name__}{advice}")
