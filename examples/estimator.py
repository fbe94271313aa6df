"""The mean number of satisfied constraints from an Estimator, which cannot discard shots.

DQI keeps a shot only if its flags are 1. With O the objective and Π the projector on those flags,
the mean of the accepted shots is <OΠ>/<Π>. <O> alone would count the rejected shots too.
"""

from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.transpiler import CouplingMap
from qiskit_aer.primitives import EstimatorV2

from qiskit_dqi import (
    MaxLinSat,
    accept_observable,
    dqi_circuit,
    objective_observable,
    theory,
    transpile_circuit,
)

problem = MaxLinSat.maxcut([(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)])
circuit = dqi_circuit(problem, state_prep="direct", measure=False)
observables = [objective_observable(problem, circuit), accept_observable(circuit)]

backend = GenericBackendV2(16, coupling_map=CouplingMap.from_grid(4, 4), seed=1)
transpiled = transpile_circuit(circuit, backend)
placed = [observable.apply_layout(transpiled.layout) for observable in observables]

# Without noise. For a device, take its provider's Estimator.
satisfied, accepted = EstimatorV2().run([(transpiled, placed)]).result()[0].data.evs
expected = theory.expected_satisfied(problem, circuit.metadata["weights"])
print(f"chance of acceptance:      {accepted:.4f}")
print(f"mean satisfied, estimated: {satisfied / accepted:.4f}")
print(f"mean satisfied, theory:    {expected:.4f}")
assert abs(satisfied / accepted - expected) < 1e-6
