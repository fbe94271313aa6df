"""Decoded Quantum Interferometry as Qiskit circuits."""
