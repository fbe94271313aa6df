"""A backend's noise, simulated on Aer for the qubits that a circuit uses."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from qiskit import QuantumCircuit
from qiskit.primitives import PrimitiveResult
from qiskit.providers import BackendV2
from qiskit.transpiler import Target

from qiskit_dqi.hardware.backends import get_backend, one_line
from qiskit_dqi.hardware.report import check_isa, placed_operations, qubits_in_use
from qiskit_dqi.support.errors import DQIError, TooLargeError, whole_number

if TYPE_CHECKING:
    from qiskit_aer.noise import NoiseModel

MAX_QUBITS = 26
MAX_SHOTS = 10_000_000


def _noise_model(circuit: QuantumCircuit, target: Target) -> NoiseModel:
    """Aer's model of the device, for the gates in use alone: the whole of it takes seconds."""
    from qiskit_aer.noise import NoiseModel
    from qiskit_aer.noise.device import basic_device_gate_errors, basic_device_readout_errors

    used = {(operation.name, wires) for operation, wires in placed_operations(circuit)}
    part = Target(num_qubits=target.num_qubits, qubit_properties=target.qubit_properties)
    for name in sorted({name for name, _ in used}):
        table = {wires: entry for wires, entry in target[name].items() if (name, wires) in used}
        if table:
            part.add_instruction(target.operation_from_name(name), table, name=name)
    model = NoiseModel(basis_gates=list(part))
    for wires, error in basic_device_readout_errors(target=part):
        model.add_readout_error(error, wires)
    for name, wires, error in basic_device_gate_errors(target=part):
        model.add_quantum_error(error, name, wires)
    return model


def sample_with_noise(
    isa_circuit: QuantumCircuit, backend: str | BackendV2, *, shots: int, seed: int | None = None
) -> PrimitiveResult:
    """Sample a transpiled circuit on Aer under a backend's noise. Nothing leaves your machine."""
    from qiskit_aer import AerError
    from qiskit_aer.primitives import SamplerV2

    shots = whole_number("shots", shots, 1, MAX_SHOTS)
    rng = np.random.default_rng(None if seed is None else whole_number("seed", seed, 0))
    backend = get_backend(backend)
    check_isa(isa_circuit, backend)
    qubits = len(qubits_in_use(isa_circuit))
    if qubits > MAX_QUBITS:
        raise TooLargeError(f"{qubits} qubits is past the limit of {MAX_QUBITS} for a noisy run")
    method = "density_matrix" if qubits <= 10 else "matrix_product_state"
    settings = {"noise_model": _noise_model(isa_circuit, backend.target), "method": method}
    sampler = SamplerV2(seed=int(rng.integers(2**31)), options={"backend_options": settings})
    try:
        return sampler.run([isa_circuit], shots=shots).result()
    except AerError as error:
        raise DQIError(f"Aer failed: {one_line(error)}") from error
