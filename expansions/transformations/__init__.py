"""From a variance function to its transformations, its pivots and their intervals."""

from expansions.transformations.variance_function import VarianceFunction

__all__ = ["VarianceFunction"]
