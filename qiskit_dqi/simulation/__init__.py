"""The exact output of a DQI circuit, from running its gates."""

from qiskit_dqi.simulation.engines import ENGINES, simulate
from qiskit_dqi.simulation.outcome import Simulation

__all__ = ["ENGINES", "Simulation", "simulate"]
