"""Measured bits, as Qiskit stores them, back to solutions."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from qiskit_dqi.pipeline.plan import make_plan
from qiskit_dqi.problems import Problem
from qiskit_dqi.problems.checks import seeded
from qiskit_dqi.solving.counts import Bits, Counts
from qiskit_dqi.solving.result import SolveResult
from qiskit_dqi.solving.scoring import Shots, Source, describe_plan, score
from qiskit_dqi.support.errors import DQIError
from qiskit_dqi.support.field import bit_width

if TYPE_CHECKING:
    from qiskit import QuantumCircuit

_METADATA_KEYS = frozenset(["p", "n", "m", "weights", "options", "notes"])
# The options that decide whether a circuit has the register `accept`.
_MASK_OPTIONS = frozenset(["weights", "mask_rate", "optimize"])


def check_problem(problem: object) -> None:
    if not isinstance(problem, Problem):
        raise DQIError(f"expected an OPI or MaxLinSat problem, not {type(problem).__name__}")


def _shots(problem: Problem, solution: Bits, accept: Bits) -> Shots:
    b = bit_width(problem.p)
    if solution.shape[1] != problem.n * b:
        raise DQIError(
            f"the register 'solution' has {solution.shape[1]} bits, and this problem needs "
            f"{problem.n * b}"
        )
    if not len(solution):
        raise DQIError("the result holds no shot")
    values = solution[accept.all(axis=1)].reshape(-1, problem.n, b) @ 2 ** np.arange(b)
    samples = values[(values < problem.p).all(axis=1)]
    return Shots(samples, len(solution) - len(values), len(values) - len(samples))


def _only_pub(result: Any) -> Any:
    from qiskit.primitives import PrimitiveResult, PubResult

    if isinstance(result, PrimitiveResult):
        if len(result) != 1:
            raise DQIError(f"the result holds {len(result)} circuits; pass one, as in result[0]")
        result = result[0]
    if not isinstance(result, PubResult):
        raise DQIError(f"expected a Sampler's result or counts, not {type(result).__name__}")
    return result


def sampled_shots(result: Any, problem: Problem) -> Shots:
    """The shots of a Sampler's result."""
    from qiskit.primitives import BitArray

    registers = {
        name: np.unpackbits(
            bits.array.reshape(-1, bits.array.shape[-1])[:, ::-1],
            axis=1,
            count=bits.num_bits,
            bitorder="little",
        )
        for name, bits in _only_pub(result).data.items()
        if name in ("solution", "accept") and isinstance(bits, BitArray)
    }
    if "solution" not in registers:
        raise DQIError("the result has no register 'solution', so it is not of a DQI circuit")
    solution = registers["solution"]
    return _shots(problem, solution, registers.get("accept", solution[:, :0]))


def _is_dqi(metadata: object) -> bool:
    return isinstance(metadata, Mapping) and metadata.keys() >= _METADATA_KEYS


def _recorded(metadata: dict[str, Any], problem: Problem, options: dict[str, Any]) -> Source:
    """A circuit as its own metadata describes it."""
    for name in ("p", "n", "m"):
        if metadata[name] != getattr(problem, name):
            raise DQIError(
                f"the circuit was built for {name} = {metadata[name]}, and this problem has "
                f"{name} = {getattr(problem, name)}"
            )
    if options:
        built = metadata["options"]
        asked = make_plan(problem, **{"ell": built["ell"]} | options).options()
        for name in options:
            if asked[name] != built.get(name):
                raise DQIError(f"the circuit was built with {name} = {built.get(name)!r}")
    return Source("stored", metadata)


def _assumed(
    problem: Problem, options: dict[str, Any], has_accept: bool | None
) -> tuple[Source, bool]:
    """A circuit that is known only by the caller's options, and whether it has ``accept``."""
    plan = make_plan(problem, **options)
    if plan.is_post_selected and has_accept is False and not options.keys() & _MASK_OPTIONS:
        plan = make_plan(problem, **options, weights="optimal")
    if has_accept not in (None, plan.is_post_selected):
        raise DQIError(
            f"the shots {'have' if has_accept else 'lack'} the bit 'accept', unlike the circuit of "
            "these options; give the problem and the options that it was built with"
        )
    note = (
        f"the shots do not record their circuit; it is taken to have ℓ = {plan.ell} and "
        f"{plan.weights} weights"
    )
    return Source("stored", describe_plan(plan), (note,)), plan.is_post_selected


def _from_counts(counts: Counts, problem: Problem, options: dict[str, Any]) -> tuple[Shots, Source]:
    """The registers are ``solution``, then ``accept`` if any, then those of a dynamic circuit."""
    b, groups = bit_width(problem.p), counts.groups
    size, erasure = problem.n * b, len(problem.active) * b
    if groups and groups[0] == size:
        has_accept: bool | None = groups[1:2] == (1,)
    elif groups:
        has_accept = {1: True, erasure + 1: True, erasure: False}.get(groups[0] - size)
        if len(groups) > 1 or has_accept is None:
            raise DQIError(
                f"the keys have {' + '.join(map(str, groups[::-1]))} bits, and this problem's "
                f"circuit measures {size} for the solution and at most one for 'accept'"
            )
    else:
        has_accept = None
    source, has_accept = _assumed(problem, options, has_accept)
    if not groups:
        is_streamed = source.circuit["options"]["errors"] == "streamed"
        counts.check_width(size + has_accept + erasure * is_streamed)
    return _shots(problem, counts.bits([*range(size)]), counts.bits([size] * has_accept)), source


def _from_circuit(counts: Counts, problem: Problem, circuit: QuantumCircuit) -> Shots:
    counts.check_width(circuit.num_clbits)
    indices = {bits.name: [circuit.find_bit(bit).index for bit in bits] for bits in circuit.cregs}
    return _shots(problem, *(counts.bits(indices.get(name, [])) for name in ("solution", "accept")))


def decode_result(
    result_or_counts: Any,
    problem: Problem,
    *,
    circuit: QuantumCircuit | None = None,
    seed: int | None = None,
    **options: Any,
) -> SolveResult:
    """Post-select, decode and score the stored shots of a DQI circuit.

    Theory's figure needs the circuit's weights. A Sampler's result records them. For counts, give
    ``circuit`` or ``options``; otherwise the default ℓ is taken, with binomial weights if the keys
    have the bit ``accept`` and optimal weights if not, and a note says so.

    Args:
        result_or_counts: A ``PrimitiveResult`` of one circuit, one of its entries, or a dictionary
            of counts over all classical registers. Keys are bit strings, with or without spaces,
            hexadecimal strings or integers.
        problem: The instance that the circuit was built for.
        circuit: The circuit that ran, transpiled or not.
        seed: Makes the truncation heuristic repeatable.
        **options: Those that :func:`~qiskit_dqi.dqi_circuit` was given.
    """
    check_problem(problem)
    rng = seeded(seed)
    options = {name: value for name, value in options.items() if value is not None}
    if circuit is not None and not _is_dqi(getattr(circuit, "metadata", None)):
        raise DQIError("circuit must come from dqi_circuit, and still have its metadata")
    source = None if circuit is None else _recorded(circuit.metadata, problem, options)
    if not isinstance(result_or_counts, Mapping):
        pub = _only_pub(result_or_counts)
        if _is_dqi(metadata := pub.metadata.get("circuit_metadata")):
            source = _recorded(metadata, problem, options)
        shots = sampled_shots(pub, problem)
        source = source or _assumed(problem, options, "accept" in pub.data)[0]
    elif source:
        shots = _from_circuit(Counts(result_or_counts), problem, circuit)
    else:
        shots, source = _from_counts(Counts(result_or_counts), problem, options)
    return score(problem, shots, source, rng)
