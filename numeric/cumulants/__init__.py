"""Cumulants from data, and a distribution from cumulants."""
