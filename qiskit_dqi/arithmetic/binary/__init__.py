"""Arithmetic in GF(2^b), where every map that is linear over F_2 takes CNOTs alone."""
