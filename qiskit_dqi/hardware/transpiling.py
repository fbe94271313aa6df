"""A problem or a circuit in a backend's own gates, on its own qubits."""

from __future__ import annotations

import copy
import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from qiskit import QuantumCircuit
from qiskit.exceptions import QiskitError
from qiskit.providers import BackendV2
from qiskit.transpiler import Target, generate_preset_pass_manager

from qiskit_dqi.export.size import expanded_size
from qiskit_dqi.hardware.backends import get_backend, one_line
from qiskit_dqi.hardware.isa import measures_last
from qiskit_dqi.hardware.lowering import Lowered
from qiskit_dqi.hardware.report import gate_cost
from qiskit_dqi.hardware.routing import Router, working_chip
from qiskit_dqi.pipeline.assembly import assemble
from qiskit_dqi.pipeline.plan import make_plan
from qiskit_dqi.problems import Problem
from qiskit_dqi.support.errors import DQIError, TooLargeError, whole_number
from qiskit_dqi.support.field import bit_width

MAX_GATES = 200_000
# Effort is set by size, never by the clock, so that a seed always gives the same circuit.
_TRIAL_GATES, _MOST_TRIALS, _THOROUGH_GATES = 4000, 8, 20_000
# Up to this many pairs of qubits in turn: the width of the beam, and its rounds.
_EFFORT = ((100, 100, 4), (600, 30, 5), (3000, 12, 2), (math.inf, 4, 1))
_TOLERATED_LOSS = 1.25


def _check_width(qubits: int, backend: BackendV2, *, at_least: bool = False) -> None:
    if backend.num_qubits and qubits > backend.num_qubits:
        raise TooLargeError(
            f"the circuit is too wide: it needs {'at least ' * at_least}{qubits:,} qubits and "
            f"{backend.name} has {backend.num_qubits:,}; take a smaller instance, or count it "
            "with `resources`"
        )


def _problem_circuit(
    problem: Problem, backend: BackendV2, options: dict[str, Any]
) -> QuantumCircuit:
    _check_width(problem.n * bit_width(problem.p), backend, at_least=True)
    plan = make_plan(problem, **options | {"optimize": options.get("optimize") or "two-qubit"})
    if plan.ell:
        _check_width(len(problem.active), backend, at_least=True)
    program = assemble(plan)
    _check_width(program.counts().qubits, backend)
    return program.to_circuit()


def _general_candidates(
    circuit: QuantumCircuit, target: Target, rng: np.random.Generator
) -> Iterator[QuantumCircuit]:
    """Qiskit's own layout and routing, from fewer seeds as the circuit grows."""
    trials = min(max(_TRIAL_GATES // max(len(circuit), 1), 1), _MOST_TRIALS)
    trials = trials if target.build_coupling_map() is not None else 1
    level = 3 if len(circuit) <= _THOROUGH_GATES else 2
    for seed in rng.integers(2**31, size=trials).tolist():
        yield generate_preset_pass_manager(level, target=target, seed_transpiler=seed).run(circuit)


def _searched_candidates(
    lowered: Lowered, target: Target, rng: np.random.Generator
) -> Iterator[QuantumCircuit]:
    """The package's own routing, where it applies.

    It keeps no track of unmeasured qubits, so it is only for a circuit that measures a solution.
    """
    circuit = lowered.circuit
    if len(circuit) > _THOROUGH_GATES or not measures_last(circuit):
        return
    others = {item.name for item in circuit.data if not item.is_standard_gate()}
    if others != {"measure"} or all(register.name != "solution" for register in circuit.cregs):
        return
    chip = working_chip(target)
    if chip is None or len(chip.neighbours) < circuit.num_qubits:
        return
    router = Router(lowered, chip)
    width, rounds = next(effort for most, *effort in _EFFORT if router.meetings <= most)
    routed = router.search(width, rounds, rng)
    # Qiskit then finds the best qubits for the route's shape. Its first stage would remove swaps.
    finishing = generate_preset_pass_manager(3, target=target, seed_transpiler=0)
    finishing.init = None
    yield finishing.run(routed)


def _best(candidates: list[QuantumCircuit], target: Target) -> QuantumCircuit:
    """The fewest two-qubit gates, unless they lie on much worse qubits."""
    costs = [gate_cost(candidate, target) for candidate in candidates]
    losses = [-(cost.log_success or 0.0) for cost in costs]
    ranks = [
        (loss > _TOLERATED_LOSS * min(losses), cost.two_qubit_gates, loss)
        for cost, loss in zip(costs, losses, strict=True)
    ]
    return candidates[ranks.index(min(ranks))]


def transpile_circuit(
    problem_or_circuit: Problem | QuantumCircuit,
    backend: str | BackendV2,
    *,
    seed: int | None = None,
    **options: Any,
) -> QuantumCircuit:
    """Compile for a backend, with as few two-qubit gates as a few seconds of search find.

    The result keeps the classical registers and the metadata. Run from all zeros, as a backend
    runs it, it accepts as often and gives the same distribution on accepted shots. It need not be
    the same unitary, because gates are made cheaper where a qubit is known to be zero. If the
    circuit measures a register ``solution``, read results from the classical registers alone: the
    result's ``layout`` may not trace the original qubits.

    Args:
        problem_or_circuit: An instance, or any circuit of at most 200,000 gates once expanded.
        backend: A ``BackendV2``, or a name as :func:`get_backend` takes.
        seed: Picks the layouts that are tried. None is the same as 0, so counts are repeatable.
        **options: For an instance, those of :func:`~qiskit_dqi.dqi_circuit`. Here ``optimize``
            is ``two-qubit`` unless you set it.

    Raises:
        TooLargeError: If the circuit is wider than the backend, or has too many gates.
    """
    rng = np.random.default_rng(0 if seed is None else whole_number("seed", seed, 0))
    backend = get_backend(backend)
    if isinstance(problem_or_circuit, Problem):
        circuit = _problem_circuit(problem_or_circuit, backend, options)
    elif not isinstance(problem_or_circuit, QuantumCircuit):
        kind = type(problem_or_circuit).__name__
        raise DQIError(f"expected a problem or a QuantumCircuit, not {kind}")
    elif given := [name for name, value in options.items() if value is not None]:
        raise DQIError(f"the option {given[0]} is for a problem, and this circuit is already built")
    else:
        circuit = problem_or_circuit
        _check_width(circuit.num_qubits, backend)
    if (gates := expanded_size(circuit)) > MAX_GATES:
        raise TooLargeError(
            f"the circuit has {gates:,} gates, past the limit of {MAX_GATES:,} for "
            "transpiling, and noise would drown its signal; count it with `resources` instead"
        )
    try:
        lowered, target = Lowered(circuit), backend.target
        candidates = list(_general_candidates(lowered.circuit, target, rng))
        candidates += _searched_candidates(lowered, target, rng)
    except QiskitError as error:
        raise DQIError(f"cannot transpile for {backend.name}: {one_line(error)}") from error
    transpiled = _best(candidates, target)
    transpiled.metadata = copy.deepcopy(circuit.metadata)
    return transpiled
