"""Turns a user's circuit, such as a chain of stage builders, into what the checks take."""

from __future__ import annotations

from typing import Any

from qiskit import QuantumCircuit

from qiskit_dqi.blocks.gate import as_block_gate
from qiskit_dqi.blocks.importing import circuit_program, stage_name
from qiskit_dqi.blocks.program import Program
from qiskit_dqi.pipeline.options import OPTION_NAMES, given_options
from qiskit_dqi.pipeline.plan import Plan
from qiskit_dqi.problems import Problem
from qiskit_dqi.simulation.circuits import with_readout
from qiskit_dqi.support.errors import DQIError

_MASK_OPTIONS = ("weights", "mask_rate")
# What the stage builders leave in a chain's metadata.
_STAGE_OPTIONS = ("ell", *_MASK_OPTIONS, "state_prep", "qft", "decoder")
_OWN = ("errors", "fourier")


def stated_options(circuit: QuantumCircuit, given: dict[str, Any]) -> dict[str, Any]:
    """What the circuit is meant to be: the given options, and else those in its metadata."""
    if not isinstance(circuit, QuantumCircuit):
        raise DQIError(f"circuit must be a QuantumCircuit, not {type(circuit).__name__}")
    if circuit.parameters:
        raise DQIError("the circuit has unbound Parameters; assign them first")
    given, metadata = given_options(given), circuit.metadata
    stated = {name: metadata.get(name) for name in _STAGE_OPTIONS}
    stated["qft_error"] = metadata.get("qft_error_each")
    if isinstance(resolved := metadata.get("options"), dict):
        stated |= {name: resolved[name] for name in OPTION_NAMES if name in resolved}
    if stated.get("decoder") == "custom":
        del stated["decoder"]
    if given.keys() & {*_MASK_OPTIONS}:
        stated |= dict.fromkeys(_MASK_OPTIONS)
    options = stated | given
    rate = options["mask_rate"]
    if options["weights"] is None if rate is None else isinstance(rate, str) and rate != "paper":
        raise DQIError("the circuit does not state its mask; give weights or mask_rate")
    return options


def composed_program(circuit: QuantumCircuit, problem: Problem, plan: Plan) -> Program:
    """The circuit's gates in stages. Gates with no label that come first are the mask."""
    sizes = {register.name: register.size for register in circuit.qregs}
    if sizes.get("syndrome") != (wanted := problem.n * problem.field.bits):
        raise DQIError(f"the circuit needs a register 'syndrome' of {wanted} qubits")
    if [qubit for register in circuit.qregs for qubit in register] != list(circuit.qubits):
        raise DQIError("the circuit's qubits must be those of its registers, in order")
    for item in circuit.data:
        # The checks find their inputs in the blocks of these stages. A file keeps only the gates.
        if (name := stage_name(item.operation)) in _OWN and not as_block_gate(item.operation):
            raise DQIError(
                f"the stage '{name}' is not a builder's own gate, as after a file or a transpiler; "
                "build it again, or compare the circuit with theory by solve(problem, circuit=…)"
            )
    program = circuit_program(with_readout(circuit))
    if plan.is_post_selected and not program.bits("accept"):
        raise DQIError(
            "this mask and decoder reject some shots, and the circuit has no flag to measure"
        )
    if program.stages and program.stages[0][0] == "gates":
        program.stages[0] = ("mask", program.stages[0][1])
    if "fourier" not in dict(program.stages):
        raise DQIError(
            "the circuit has no stage 'fourier'; give a whole chain, before it is transpiled"
        )
    program.registers = sizes
    return program
