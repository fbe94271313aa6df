"""The exact output of a DQI circuit, from running its gates."""

from qiskit_dqi.simulation.engines import simulate
from qiskit_dqi.simulation.outcome import Simulation

__all__ = ["Simulation", "simulate"]
