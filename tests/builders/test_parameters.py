import pickle

import numpy as np
import pytest
from qiskit import qpy, transpile
from qiskit.circuit import Parameter
from qiskit.quantum_info import Statevector

from qiskit_dqi import DQIError, builders, estimate_resources, save_circuit

BUILDERS = {
    "rate": lambda value: builders.product_mask(3, value),
    "phi": lambda value: builders.controlled_diffusion(5, value),
    "psi": lambda value: builders.controlled_set_phase(5, [1, 3], value),
}


def image(circuit):
    """The image of a random state in which the work qubits are at zero."""
    named = 2 ** (circuit.num_qubits - circuit.num_ancillas)
    state = np.zeros(2**circuit.num_qubits)
    state[:named] = np.random.default_rng(0).normal(size=named)
    return Statevector(state).evolve(circuit).data


def through_a_file(circuit, folder):
    save_circuit(circuit, folder / "a.qpy")
    with (folder / "a.qpy").open("rb") as stream:
        return qpy.load(stream)[0]


FORMS = {
    "itself": lambda circuit, _: circuit,
    "inverse": lambda circuit, _: circuit.inverse(),
    "chain": lambda circuit, _: builders.chain(circuit, circuit),
    "transpiled": lambda c, _: transpile(c, basis_gates=["u", "cx"], optimization_level=0),
    "pickled": lambda circuit, _: pickle.loads(pickle.dumps(circuit)),
    "saved": through_a_file,
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", BUILDERS)
def test_binding_gives_the_circuit_of_the_number(name, form, tmp_path):
    build, x = BUILDERS[name], Parameter("x")
    circuit = FORMS[form](build(x / 2), tmp_path)
    assert list(circuit.parameters) == [x]
    for value in (0.3, 1.4):
        bound, expected = (
            circuit.assign_parameters([value]),
            FORMS[form](build(value / 2), tmp_path),
        )
        assert not bound.parameters
        np.testing.assert_allclose(image(bound), image(expected), atol=1e-9)


@pytest.mark.parametrize("name", BUILDERS)
def test_a_bound_circuit_counts_as_that_of_the_number(name):
    circuit = BUILDERS[name](Parameter("x"))
    bound, direct = map(estimate_resources, (circuit.assign_parameters([0.3]), BUILDERS[name](0.3)))
    assert bound.stages == direct.stages
    with pytest.raises(DQIError, match="unbound parameter"):
        estimate_resources(circuit)
