"""Distributions: the expectation of any function of one observation."""
