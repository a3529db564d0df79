"""Exact means of steps: the probability that a variable lies between bounds, and sums over such counts."""

import sympy

from expansions.algebra.traversal import arguments_of
from expansions.distributions.families import Require
from expansions.distributions.marginal import Marginal, UnknownMeanError

_MOST_COUNTS = 200  # that are summed one by one

# The families whose cdf in sympy is in closed form, and has been checked against their density.
WITH_CDF = (
    *("Cauchy", "ChiSquared", "Exponential", "Gamma", "Laplace", "Logistic", "LogNormal"),
    *("Normal", "Pareto", "Rayleigh", "Uniform"),
)


def mean_of_steps(function: sympy.Expr, marginal: Marginal, require: Require) -> sympy.Expr:
    """The mean of a product of Heaviside's steps in the marginal's symbol; for counts, times any factor.

    >>> from sympy.stats import Exponential
    >>> exponential = Marginal(Exponential("X", 1).pspace.distribution)
    >>> mean_of_steps(sympy.Heaviside(2 - exponential.symbol), exponential, require=print)
    1 - exp(-2)
    """
    v, is_event = marginal.symbol, True
    lows: list[sympy.Expr] = [marginal.low]
    highs: list[sympy.Expr] = [marginal.high]
    for factor in sympy.Mul.make_args(function):
        step, power = factor.as_base_exp()
        if not (isinstance(step, sympy.Heaviside) and power.is_positive):
            is_event = False
            continue
        inside = arguments_of(step)[0]
        slope = inside.diff(v)
        if slope.has(v) or not (slope.is_positive or slope.is_negative):
            raise UnknownMeanError
        (lows if slope.is_positive else highs).append(-inside.xreplace({v: 0}) / slope)
    if not marginal.is_continuous:
        return _sum_between(function, marginal, sympy.Max(*lows), sympy.Min(*highs), is_event)
    if not is_event or marginal.family not in WITH_CDF:
        raise UnknownMeanError
    # A bound that is a symbol is taken to lie within the support, and a note says so.
    low, high = _innermost(lows, 1, require), _innermost(highs, -1, require)
    if (high - low).is_nonpositive:
        return sympy.S.Zero
    if not (high - low).has(sympy.oo, -sympy.oo) and (high - low).is_positive is None:
        require(high - low)
    return marginal.cdf(high) - marginal.cdf(low)


def _innermost(bounds: list[sympy.Expr], side: int, require: Require) -> sympy.Expr:
    """The greatest lower bound, or the least upper one. The first is the support's."""
    end, *others = bounds
    bound = side * sympy.Max(*(side * other for other in others)) if others else end
    if bound.has(sympy.Max):
        raise UnknownMeanError
    if bound == end or (side * (bound - end)).is_nonpositive:
        return end
    if (side * (bound - end)).is_extended_positive is None and not end.is_infinite:
        require(side * (bound - end))
    return bound


def _sum_between(
    function: sympy.Expr, marginal: Marginal, low: sympy.Expr, high: sympy.Expr, is_event: bool
) -> sympy.Expr:
    """An event with no upper bound is 1 less the rest."""
    if high == sympy.oo and is_event:
        return 1 - _sum_between(1 - function, marginal, marginal.low, low, is_event=False)
    first, last = sympy.ceiling(low), sympy.floor(high)
    if not (first.is_Integer and last.is_Integer and last - first < _MOST_COUNTS):
        raise UnknownMeanError
    term = function * marginal.density
    return sympy.Add(*(term.xreplace({marginal.symbol: sympy.Integer(k)}) for k in range(first, last + 1)))
