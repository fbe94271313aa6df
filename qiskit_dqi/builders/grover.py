"""Builders of the uniform state u, the paper's two rotations, and the state G of a set."""

from __future__ import annotations

from collections.abc import Iterable

from qiskit import QuantumCircuit
from qiskit.circuit import ParameterExpression

from qiskit_dqi.blocks.gate import block_circuit
from qiskit_dqi.builders.checks import angle
from qiskit_dqi.preparation.errors import member_table
from qiskit_dqi.preparation.grover import (
    ApproximateGrover,
    Diffusion,
    ExactGrover,
    GroverState,
    SetPhase,
)
from qiskit_dqi.problems.checks import clean_set
from qiskit_dqi.qram.access import FORMS
from qiskit_dqi.support.errors import DQIError, one_of
from qiskit_dqi.support.field import field_of
from qiskit_dqi.theory import approximate_grover_error
from qiskit_dqi.transforms.uniform import Uniform


def _set_in_memory(p: int, members: Iterable[int], qram: str) -> tuple[bytes, str]:
    field = field_of(p)
    table = member_table(field.order, clean_set("members", members, field))
    return table, one_of("qram", qram, FORMS)


def uniform_superposition(p: int) -> QuantumCircuit:
    """``|0⟩ → |u⟩ = Σ_x |x⟩/√p``, exactly.

    Cost: O(b), and as many rotations.

    Registers: ``value`` (b).

    Args:
        p: A prime, or 2^b.
    """
    return block_circuit(Uniform(field_of(p).order), "uniform")


def controlled_diffusion(p: int, phi: float | ParameterExpression) -> QuantumCircuit:
    """If ``control`` is set, ``D^φ = |u⟩⟨u| + exp(iφ)·(I − |u⟩⟨u|)``.

    Cost: O(b), and as many rotations. Source: the paper, Section 3.3 and Appendix A.

    Registers: ``control`` (1), ``value`` (b).

    Args:
        p: A prime, or 2^b.
        phi: The angle φ, or a ``Parameter``.
    """
    return block_circuit(Diffusion(field_of(p).order, angle("phi", phi)), "diffusion")


def controlled_set_phase(
    p: int, members: Iterable[int], psi: float | ParameterExpression, *, qram: str = "log-ancilla"
) -> QuantumCircuit:
    """If ``control`` is set, Ξ^ψ: ``|x⟩ → exp(iψ)|x⟩`` for x in the set, and ``|x⟩`` otherwise.

    Cost: two calls of :func:`qram_c_data` and one rotation, or one call for the number ψ = π.
    Source: the paper, Section 3.3 and Appendix A.

    Registers: ``control`` (1), ``value`` (b).

    Args:
        p: A prime, or 2^b.
        members: A subset of the field.
        psi: The angle ψ, or a ``Parameter``.
        qram: The form of :func:`qram_c_data` that reads the set.
    """
    block = SetPhase(*_set_in_memory(p, members, qram), angle("psi", psi))
    return block_circuit(block, "set_phase")


def grover_state(p: int, members: Iterable[int], *, qram: str = "log-ancilla") -> QuantumCircuit:
    """Exact Grover preparation: ``|0⟩|0⟩ → |0⟩|u⟩`` and ``|1⟩|0⟩ → |1⟩|G⟩``.

    For a set S of density ρ, ``|G⟩ = Σ_x ([x ∈ S] − ρ)|x⟩/√(pρ(1 − ρ))``, which is orthogonal to u.

    Cost: O(1/√min(ρ, 1 − ρ)) calls of :func:`qram_c_data`; three for ρ near 1/2. Source: the paper,
    Section 3.3 and Appendix A.

    Registers: ``control`` (1), ``value`` (b).

    Args:
        p: A prime, or 2^b.
        members: The set S, of any size from 1 to p − 1.
        qram: The form of :func:`qram_c_data` that reads the set.
    """
    table, form = _set_in_memory(p, members, qram)
    if table.count(1) in (0, field_of(p).order):
        raise DQIError(f"{'a full' if table[0] else 'an empty'} set is constant and has no state G")
    return block_circuit(GroverState(ExactGrover(table, form)), "grover")


def approximate_grover_state(
    p: int, members: Iterable[int], *, qram: str = "log-ancilla"
) -> QuantumCircuit:
    """:func:`grover_state` with one QRAM_C call, and ``−Ξ^π|u⟩`` in place of ``|G⟩``.

    The two states have overlap √(1 − 1/p²). Their distance in norm, about 1/p, stands in
    ``metadata["grover_error"]``.

    Cost: one call of :func:`qram_c_data`, and :func:`uniform_superposition`. Source: the paper,
    Appendix A.2.

    Registers: ``control`` (1), ``value`` (b).

    Args:
        p: An odd prime.
        members: A set of (p − 1)/2 elements.
        qram: The form of :func:`qram_c_data` that reads the set.
    """
    block = GroverState(ApproximateGrover(*_set_in_memory(p, members, qram)))
    circuit = block_circuit(block, "grover_approx")
    circuit.metadata["grover_error"] = approximate_grover_error(p, 1, 1.0)
    return circuit
