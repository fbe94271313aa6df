"""From a problem to scored solutions, by simulation, on a sampler or from a stored result."""

from qiskit_dqi.solving.decoding import decode_result
from qiskit_dqi.solving.result import SolveResult
from qiskit_dqi.solving.solver import solve

__all__ = ["SolveResult", "decode_result", "solve"]
