"""Quantum random access: the paper's gates R_C and R_Q, and classical tables."""
