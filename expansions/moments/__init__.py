"""Moments and cumulants: of a distribution, of statistics at finite n, and their unbiased estimates."""

from expansions.moments.conversions import bell_polynomial, cumulant_from_moments, moment_from_cumulants
from expansions.moments.exact import exact_cumulant
from expansions.moments.unbiased import k_statistic, unbiased_moment

__all__ = [
    "bell_polynomial",
    "cumulant_from_moments",
    "exact_cumulant",
    "k_statistic",
    "moment_from_cumulants",
    "unbiased_moment",
]
