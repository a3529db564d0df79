"""Exact polynomials and truncated series, in which every derivation is done."""
