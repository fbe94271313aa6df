"""Reversible arithmetic on integers, elements of F_p and polynomials."""
