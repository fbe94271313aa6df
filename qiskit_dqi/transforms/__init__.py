"""Fourier transforms of amplitudes, and linear maps of values."""
