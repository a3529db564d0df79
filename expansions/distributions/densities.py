"""Closed forms for the moments of a distribution that is known by its density or its generating function."""

from typing import Any

import sympy
from sympy import exp

from expansions.algebra.ring import Ring
from expansions.algebra.series import Series
from expansions.algebra.taylor import taylor_series
from expansions.distributions.families import Elements, NoClosedFormError, Shape

MAX_POINTS = 2_000  # of a finite distribution whose moments have no closed form

_T = sympy.Dummy("t", real=True)

# These have a closed moment generating function in sympy; True where it is finite everywhere.
GENERATED = {
    "GaussianInverse": False,
    "Geometric": False,
    "Hermite": True,
    "Logarithmic": False,
    "NegativeBinomial": False,
    "Poisson": True,
    "Skellam": True,
}


def family_of(distribution: Any) -> str:
    """sympy's name for a distribution's family."""
    return type(distribution).__name__.removesuffix("Distribution")


def points_of(distribution: Any) -> list[tuple[sympy.Expr, sympy.Expr]]:
    """The values that a finite distribution can take, with their probabilities."""
    if hasattr(distribution, "high") and distribution.high - distribution.low >= MAX_POINTS:
        raise ValueError(
            f"the distribution has more than {MAX_POINTS:,} values, which is the limit for summing over "
            "them; give a table of moments"
        )
    chances = ((sympy.S(k), sympy.S(p)) for k, p in distribution.dict.items() if p)
    return [(k, sympy.gammasimp(p.rewrite(sympy.gamma)) if p.has(sympy.beta) else p) for k, p in chances]


def from_generating_function(distribution: Any, shape: Shape) -> sympy.Expr:
    """The mean of v**k exp(t v): a derivative of the moment generating function."""
    family = family_of(distribution)
    if shape.is_polynomial and family == "Die" and not shape.rate:
        sides, degree = distribution.sides, shape.power + 1
        return (sympy.bernoulli(degree, sides + 1) - sympy.bernoulli(degree, 1)) / (degree * sides)
    if shape.is_polynomial and family == "Binomial":
        trials, p, success, failure = distribution.args
        function = (p * exp(success * _T) + (1 - p) * exp(failure * _T)) ** trials
    elif shape.is_polynomial and family in GENERATED and (GENERATED[family] or not shape.rate):
        function = distribution.moment_generating_function(_T)
    else:
        raise NoClosedFormError
    ring, k = Ring(), int(shape.power)
    series = taylor_series(function, {_T: Series.of([ring(shape.rate), ring.one], k)}, ring)
    return series[k].to_sympy() * sympy.factorial(k)


def weighted_element(elements: Elements, distribution: Any) -> tuple[sympy.Expr, sympy.Expr]:
    """A uniform or exponential variable on a distribution's support, and the ratio of the two densities.

    A density in pieces is taken by its first, so the caller must see that the ratio's mean is 1.
    """
    low, high = distribution.set.start, distribution.set.end
    if low == -sympy.oo:
        raise NoClosedFormError
    element = elements.gamma() if high == sympy.oo else elements.beta()
    value, weight = (
        (low + element, exp(element)) if high == sympy.oo else (low + (high - low) * element, high - low)
    )
    density = distribution.pdf(_T)
    if isinstance(density, sympy.Piecewise) and len(density.args) == 2 and density.args[1].expr == 0:
        density = density.args[0].expr
    if density.has(sympy.Piecewise, sympy.Sum, sympy.Integral):
        raise NoClosedFormError
    return value, weight * density.xreplace({_T: value})
