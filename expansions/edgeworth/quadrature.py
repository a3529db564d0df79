"""Means that have no closed form, by quadrature or summation in a bounded number of steps."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

import mpmath
import sympy

from expansions.edgeworth.families import InfiniteMeanError, NoClosedFormError

DIGITS = 15
_TOLERANCE = 10.0**-DIGITS
_MOST_TERMS = 5_000


def numerical_mean(function: sympy.Expr, v: sympy.Symbol, distribution: Any) -> sympy.Rational:
    """E function(v), for a sympy.stats distribution whose parameters are numbers."""
    density = distribution.pdf(v)
    if (function * density).free_symbols - {v} or density.has(sympy.Sum, sympy.Integral):
        raise NoClosedFormError
    with mpmath.workdps(DIGITS + 10):
        if isinstance(distribution.set, sympy.Interval):
            points = _landmarks(function * density, v, distribution)
            mass, value = (_integral(_callable(f * density, v), points) for f in (1, function))
        else:
            mass, value = (_sum(_callable(f * density, v), distribution.set) for f in (1, function))
        if abs(mass - 1) > 10 * _TOLERANCE or mpmath.im(value):
            raise NoClosedFormError
        exact = Fraction(mpmath.nstr(value, DIGITS + 7))
    simple = exact.limit_denominator(10**6)  # keeps zeros, and relations between moments, exact
    return sympy.Rational(simple if abs(simple - exact) <= abs(exact) * 1e-19 else exact)


def _callable(expression: sympy.Expr, v: sympy.Symbol) -> Callable[[Any], Any]:
    function = sympy.lambdify(v, expression, "mpmath")

    def checked(point: Any) -> Any:
        try:
            return function(mpmath.mpf(point))
        except ZeroDivisionError:
            raise InfiniteMeanError from None

    return checked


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
    return [mpmath.mpf(point.evalf(DIGITS + 10) if point.is_finite else float(point)) for point in points]


def _integral(function: Callable[[Any], Any], points: Sequence[Any]) -> Any:
    parts = [mpmath.quad(function, piece, error=True, maxdegree=7) for piece in pairwise(points)]
    size = sum(abs(value) for value, _ in parts)
    # mpmath's estimate of the error is absolute, and never more than 1.
    if not mpmath.isfinite(size) or sum(error for _, error in parts) > min(size * _TOLERANCE, 0.1):
        raise NoClosedFormError
    return mpmath.chop(sum(value for value, _ in parts), size * _TOLERANCE / 1e5)


def _sum(function: Callable[[Any], Any], support: sympy.Set) -> Any:
    if not support.inf.is_Integer:
        raise NoClosedFormError
    total = size = previous = mpmath.mpf(0)
    for k in range(int(support.inf), int(support.inf) + _MOST_TERMS):
        term = function(k)
        total, size = total + term, size + abs(term)
        if not mpmath.isfinite(size):
            raise InfiniteMeanError
        if abs(term) + abs(previous) < size * _TOLERANCE / 1e10 or k == support.sup:
            return total
        previous = term
    raise NoClosedFormError
