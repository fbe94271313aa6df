"""The exact output of a DQI circuit, from running its gates."""

from qiskit_dqi.simulation.engines import simulate
from qiskit_dqi.simulation.outcome import Simulation
from qiskit_dqi.simulation.state import State

__all__ = ["Simulation", "State", "simulate"]
