"""Means that have no closed form, by quadrature or summation in a bounded number of steps."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache, lru_cache
from itertools import pairwise
from typing import Any

import mpmath
import sympy

from expansions.distributions.families import InfiniteMeanError, NoClosedFormError

DIGITS = 15
_TOLERANCE = 10.0**-DIGITS
_MOST_TERMS = 20_000
_HUGE = 1e15  # as an exponent

Function = Callable[[Any], Any]


def numerical_mean(function: sympy.Expr, v: sympy.Symbol, distribution: Any) -> sympy.Rational:
    """E function(v), for a sympy.stats distribution whose parameters are numbers."""
    return mean_and_error(function, v, distribution, DIGITS + 10)[0]


def mean_and_error(
    function: sympy.Expr, v: sympy.Symbol, distribution: Any, digits: int
) -> tuple[sympy.Rational, float]:
    """The same, worked to so many digits, and a bound on its error beside E abs(function(v))."""
    density = distribution.pdf(v)
    if (function * density).free_symbols - {v} or density.has(sympy.Sum, sympy.Integral):
        raise NoClosedFormError
    with mpmath.workdps(digits):
        weight, factor = _remembered(density, v, digits), _callable(function, v)
        integrands = (weight, lambda point: weight(point) and weight(point) * factor(point))
        if isinstance(distribution.set, sympy.Interval):
            points = _landmarks(function * density, v, distribution)
            (mass, _), (value, error) = (_integral(f, points) for f in integrands)
        else:
            (mass, _), (value, error) = (_sum(f, distribution.set) for f in integrands)
        if abs(mass - 1) > 10 * _TOLERANCE or mpmath.im(value):
            raise NoClosedFormError
        error = max(float(error), float(abs(mass - 1)), 10.0 ** (6 - digits))
        exact = Fraction(mpmath.nstr(value, digits - 3))
    simple = exact.limit_denominator(10**6)  # keeps zeros, and relations between moments, exact
    return sympy.Rational(
        simple if abs(simple - exact) <= abs(exact) * 10.0 ** (6 - digits) else exact
    ), error


def _callable(expression: sympy.Expr, v: sympy.Symbol) -> Function:
    function = sympy.lambdify(v, expression, [{"exp": _exp}, "mpmath"])

    def checked(point: Any) -> Any:
        try:
            return function(mpmath.mpf(point))
        except ZeroDivisionError:
            raise InfiniteMeanError from None

    return checked


@lru_cache(maxsize=4)
def _remembered(density: sympy.Expr, v: sympy.Symbol, digits: int) -> Function:
    """Every moment of a distribution asks for its density at the same points."""
    return lru_cache(maxsize=2 * _MOST_TERMS)(_callable(density, v))


def _exp(exponent: Any) -> Any:
    """In a far tail, exp(-exp(v)) has an exponent that no memory could hold."""
    if abs(exponent) < _HUGE:
        return mpmath.exp(exponent)
    return mpmath.exp(_HUGE) if exponent > 0 else mpmath.mpf(0)


def _landmarks(integrand: sympy.Expr, v: sympy.Symbol, distribution: Any) -> list[Any]:
    """The support's ends, the integrand's corners and poles, and places that the parameters suggest."""
    sizes = [a for a in distribution.args if isinstance(a, sympy.Expr) and a.is_comparable]
    corners = [part.args[0] for part in integrand.atoms(sympy.Abs, sympy.sign, sympy.Pow, sympy.log)]
    corners += [part.args[0] - part.args[1] for part in integrand.atoms(sympy.Min, sympy.Max, sympy.Rel)]
    roots = [-c.subs(v, 0) / c.diff(v) for c in corners if c.diff(v).is_comparable and c.diff(v)]
    places = [0, *sizes, *roots, *(a + k * b for a, b in pairwise(sizes) for k in (-8, 8))]
    low, high = distribution.set.inf, distribution.set.sup
    inside = {place for place in map(sympy.S, places) if low < place < high}
    points = sorted({low, high, *inside})
    return [mpmath.mpf(point.evalf(mpmath.mp.dps) if point.is_finite else float(point)) for point in points]


def _integral(function: Function, points: Sequence[Any]) -> tuple[Any, Any]:
    # mpmath's estimate of the error is absolute, and never more than 1, so the integrand is scaled first.
    function = cache(function)
    size = mpmath.quad(lambda point: abs(function(point)), points, maxdegree=4)
    if not size:
        return size, size
    # A divergent integral's size is set by a few far points, and changes wildly with the rule.
    ratio = mpmath.quad(lambda point: abs(function(point)) / size, points, maxdegree=5)
    value, error = mpmath.quad(lambda point: function(point) / size, points, error=True, maxdegree=7)
    if not (0.01 < ratio < 100 and abs(value) < 2 * ratio and error <= _TOLERANCE):
        raise NoClosedFormError
    return mpmath.chop(value, 1e5 * mpmath.eps) * size, error


def _sum(function: Function, support: sympy.Set) -> tuple[Any, Any]:
    if not support.inf.is_Integer:
        raise NoClosedFormError
    total = size = previous = mpmath.mpf(0)
    for k in range(int(support.inf), int(support.inf) + _MOST_TERMS):
        term = function(k)
        total, size = total + term, size + abs(term)
        if not mpmath.isfinite(size):
            raise InfiniteMeanError
        if abs(term) + abs(previous) < size * mpmath.eps or k == support.sup:
            return total, mpmath.eps
        previous = term
    raise NoClosedFormError
