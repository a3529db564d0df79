"""Cumulants from data, and a distribution from cumulants."""

from numeric.cumulants.approximation import Approximation, from_cumulants
from numeric.cumulants.estimates import k_statistic

__all__ = ["Approximation", "from_cumulants", "k_statistic"]
