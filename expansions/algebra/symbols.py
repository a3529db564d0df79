"""The two symbols in which every expansion is written."""

import sympy

x = sympy.Symbol("x")
"""The argument of every term: a point of the distribution, or a standard normal quantile."""

n = sympy.Symbol("n", positive=True)
"""The sample size."""
