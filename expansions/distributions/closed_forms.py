"""Exact means: from a family's construction, from its generating function, or from a simple density."""

from collections.abc import Callable
from contextlib import suppress

import sympy
from sympy import exp, log
from sympy.functions.combinatorial.numbers import stirling

from expansions.algebra.ring import Ring
from expansions.algebra.series import Series
from expansions.algebra.taylor import taylor_series
from expansions.algebra.traversal import arguments_of
from expansions.algebra.zero import vanishes
from expansions.distributions.families import FAMILIES, Elements, Require, Shape
from expansions.distributions.marginal import InfiniteMeanError, Marginal, UnknownMeanError
from expansions.distributions.probabilities import mean_of_steps

_T = sympy.Dummy("t", real=True)

# Moment generating functions, by sympy's name for the family and in the order of its parameters there.
_FINITE_EVERYWHERE: dict[str, Callable[..., sympy.Expr]] = {
    "Binomial": lambda trials, p, yes, no: (p * exp(yes * _T) + (1 - p) * exp(no * _T)) ** trials,
    "Poisson": lambda mean: exp(mean * (exp(_T) - 1)),
}
_FINITE_NEAR_ZERO: dict[str, Callable[..., sympy.Expr]] = {
    "FlorySchulz": lambda a: exp(_T) * (a / (1 - (1 - a) * exp(_T))) ** 2,
    "GaussianInverse": lambda mean, k: exp(k / mean * (1 - sympy.sqrt(1 - 2 * mean**2 * _T / k))),
    "Geometric": lambda p: p * exp(_T) / (1 - (1 - p) * exp(_T)),
    "Logarithmic": lambda p: log(1 - p * exp(_T)) / log(1 - p),
    "NegativeBinomial": lambda r, p: (p / (1 - (1 - p) * exp(_T))) ** r,
}
_GENERATING = _FINITE_EVERYWHERE | _FINITE_NEAR_ZERO


def exact_mean(function: sympy.Expr, marginal: Marginal, require: Require) -> sympy.Expr:
    """The mean of a product of functions of the marginal's symbol.

    >>> from sympy.stats import Zeta
    >>> zeta = Marginal(Zeta("X", 7).pspace.distribution)
    >>> exact_mean(zeta.symbol**2, zeta, require=lambda positive: None)
    zeta(5)/zeta(7)
    """
    v, elements = marginal.symbol, Elements(require)
    if function.has(sympy.Heaviside) and not marginal.is_finite:
        with suppress(UnknownMeanError):
            return mean_of_steps(function, marginal, require)
    if write := FAMILIES.get(marginal.family):
        return elements.mean(function.xreplace({v: write(elements, *marginal.parameters)}))
    if marginal.family in _GENERATING:
        return _from_generating_function(marginal, Shape.of(function, v))
    if marginal.is_continuous:
        return _from_density(function, marginal, elements)
    return _sum_of_powers(marginal, Shape.of(function, v), require)


def generating_function(
    marginal: Marginal, t: sympy.Symbol
) -> tuple[sympy.Expr, dict[sympy.Dummy, sympy.Expr]]:
    """The mean of exp(t v) for a t near 0, and the values of any symbols that stand for its parameters.

    Those are for its logarithm: an exact power such as p**(10**9) would never be worked out.

    >>> from sympy.stats import Exponential
    >>> generating_function(Marginal(Exponential("X", 1).pspace.distribution), sympy.Symbol("t"))
    (1/(1 - t), {})
    """
    if marginal.family in _GENERATING:
        values = {sympy.Dummy(positive=True): parameter for parameter in marginal.parameters}
        return _GENERATING[marginal.family](*values).xreplace({_T: t}), values
    return exact_mean(exp(t * marginal.symbol), marginal, require=lambda positive: None), {}


def _from_generating_function(marginal: Marginal, shape: Shape) -> sympy.Expr:
    """The mean of v**k exp(t v) is the k-th derivative at t."""
    if not shape.is_polynomial or (shape.rate and marginal.family in _FINITE_NEAR_ZERO):
        raise UnknownMeanError
    function, ring, k = _GENERATING[marginal.family](*marginal.parameters), Ring(), int(shape.power)
    series = taylor_series(function, {_T: Series.of([ring(shape.rate), ring.one], k)}, ring)
    return series[k].to_sympy() * sympy.factorial(k)


def _sum_of_powers(marginal: Marginal, shape: Shape, require: Require) -> sympy.Expr:
    if marginal.family == "Die" and shape.is_polynomial and not shape.rate:
        (sides,), degree = marginal.parameters, shape.power + 1
        return (sympy.bernoulli(degree, sides + 1) - sympy.bernoulli(degree, 1)) / (degree * sides)
    if marginal.family == "Zeta" and not shape.logarithms and not shape.rate:
        (s,) = marginal.parameters
        require(s - shape.power - 1)
        return sympy.zeta(s - shape.power) / sympy.zeta(s)
    if marginal.family == "YuleSimon" and shape.is_polynomial and not shape.rate:
        (rho,), k = marginal.parameters, shape.power
        require(rho - k)
        falling = [sympy.factorial(j) ** 2 / sympy.ff(rho - 1, j) for j in range(k + 1)]  # moments of v - 1
        return sympy.Add(*(stirling(k + 1, j + 1) * moment for j, moment in enumerate(falling)))
    raise UnknownMeanError


def _from_density(function: sympy.Expr, marginal: Marginal, elements: Elements) -> sympy.Expr:
    """Average over a uniform or exponential variable on the support, weighted by the densities' ratio."""
    low, high, density = marginal.low, marginal.high, marginal.density
    if isinstance(density, sympy.Piecewise) and len(density.args) == 2 and density.args[1].args[0] == 0:
        density = arguments_of(density.args[0])[0]  # right only if its integral is 1, which is tested below
    if low == -sympy.oo or density.has(sympy.Piecewise, sympy.Sum, sympy.Integral):
        raise UnknownMeanError
    element = elements.gamma() if high == sympy.oo else elements.beta()
    value, scale = (
        (low + element, exp(element)) if high == sympy.oo else (low + (high - low) * element, high - low)
    )
    weight = scale * density.xreplace({marginal.symbol: value})
    try:
        if vanishes(elements.mean(weight) - 1):
            return elements.mean(function.xreplace({marginal.symbol: value}) * weight)
    except InfiniteMeanError:  # one term's mean, which another's may cancel
        if not weight.has(sympy.Add):
            raise
    raise UnknownMeanError
