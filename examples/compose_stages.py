"""Compose DQI from the stage builders, with weights of our own, and compare it with theory."""

import numpy as np

from qiskit_dqi import OPI, builders, estimate_resources, simulate, theory

problem = OPI.random(p=7, n=5, seed=1)
weights = np.ones(3) / np.sqrt(3)

circuit = builders.chain(
    builders.dicke_mask(problem.m, weights),
    builders.error_stage(problem, qram="one-hot"),
    builders.syndrome_stage(problem, ntt="rader"),
    builders.decoder_stage(problem, ell=2, decoder="fast-euclid"),
    builders.fourier_stage(problem, measure=True),
)
print(estimate_resources(circuit), end="\n\n")

probabilities = simulate(circuit).probabilities
reference = theory.reference_distribution(problem, weights)
print(f"mean satisfied, simulated: {np.sum(probabilities * theory.satisfied_table(problem)):.4f}")
print(f"mean satisfied, theory:    {theory.expected_satisfied(problem, weights):.4f}")
assert np.allclose(probabilities, reference)
