"""From what the user gives to a cumulant generating function, having checked that it is one."""

import random
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import mpmath
import sympy
from sympy import S

from expansions.algebra.symbols import n, x
from expansions.algebra.traversal import replaced, symbols_in
from expansions.algebra.zero import vanishes
from expansions.distributions.generating import cumulant_function, t
from expansions.distributions.given_values import entries, parameters_of, random_names
from expansions.distributions.lattices import in_exponentials
from expansions.formulas.distributions import read_given
from expansions.formulas.parser import as_expression, plain
from expansions.saddlepoints.curves import Curve, Place, change
from expansions.saddlepoints.steps import Steps

_X = sympy.Symbol("the_distribution")
_TRIALS = 40  # sets of values for the parameters, of which one must give a distribution
_NOT_ONE = "K(t) = {} is not a cumulant generating function: {}"


@dataclass(frozen=True)
class Generating:
    """K, with what must be `positive` in its parameters, and an `example` of values for them."""

    function: sympy.Expr
    curve: Curve
    mean: sympy.Expr
    variance: sympy.Expr
    positive: list[sympy.Expr]
    example: dict[sympy.Symbol, sympy.Expr]


def read_generating(source: Any, given: Mapping[Any, Any] | None) -> Generating:
    """Read a distribution, or K itself.

    >>> read_generating("2*Exponential(rate)", {"rate": 4}).function
    -log(1 - t/2)
    """
    value = _value(source, given)
    positive: list[sympy.Expr] = []
    if is_random := bool(random_names(value)):
        function, positive = cumulant_function(value)
    else:
        function = value.xreplace({s: t for s in symbols_in(value) if s.name == t.name})
        if not function.has(t):
            raise ValueError(
                f"{function} is neither random nor a function of t; give a distribution such as "
                "'Exponential(1)', or a cumulant generating function such as '-log(1 - t)'"
            )
    if function.has(sympy.I, S.Infinity, S.NegativeInfinity, S.NaN, S.ComplexInfinity) and not is_random:
        raise ValueError(_NOT_ONE.format(function, "it must be real and finite near t = 0"))
    start, curve = change(_prepared(function))
    if not vanishes(sympy.expand_log(start, force=True)):
        advice = "; if this is the moment generating function, give its logarithm" * (start == 1)
        found = "not finite" if start.has(t) else start
        raise ValueError(_NOT_ONE.format(function, f"K(0) must be 0, but is {found}{advice}"))
    series = curve.series(Place(Steps(exact=True), 2))
    mean, variance = (shortest(series[r].expression * r) for r in (1, 2))
    if is_random and vanishes(variance):
        raise ValueError(f"the distribution has the single value {mean}, so its mean has no tails")
    faults = []
    for example in _examples(symbols_in(function, *positive) - {t}, positive):
        fault = _fault(function.xreplace(example), variance.xreplace(example), is_random)
        if not fault:
            return Generating(function, curve, mean, variance, positive, example)
        faults.append(fault + (", and no values of its parameters that were tried mend that" * bool(example)))
    raise ValueError(_NOT_ONE.format(function, faults[0]) if faults else "no parameters give a distribution")


def _value(source: Any, given: Mapping[Any, Any] | None) -> sympy.Expr:
    if isinstance(source, Mapping):
        from sympy.stats import FiniteRV  # slow to import

        table = {
            as_expression(k, name="a value"): as_expression(p, name="a chance") for k, p in source.items()
        }
        source = FiniteRV("X", table)
    if hasattr(source, "rvs"):
        raise TypeError(
            "give a scipy distribution as text such as 'Gamma(2, 1)', or as a sympy.stats variable"
        )
    if not isinstance(given or {}, Mapping):
        raise TypeError(f"given must be a dict such as {{'rate': 2}}, not {type(given).__name__}")
    source = source if isinstance(source, str) else as_expression(source, name="the distribution")
    try:
        known = read_given({**(given or {}), _X: source}, ())
    except ValueError as error:
        raise ValueError(str(error).replace(f"in the value of {_X}: ", "")) from None
    value = known.pop(_X)
    names = {symbol.name: symbol for symbol in parameters_of(value)}
    for key, number in known.items():
        if str(key) not in names or key == t:
            raise ValueError(f"{key} is given, but is no parameter of the distribution")
        value = value.xreplace({names.pop(str(key)): entries(key, number, ())[key]})
    if taken := names.keys() & {x.name, n.name, *([t.name] if random_names(value) else [])}:
        raise ValueError(
            f"the symbol {min(taken)} cannot be a parameter: the results are for the mean of n at the point "
            "x, and K is a function of t; rename it"
        )
    return value


def _prepared(function: sympy.Expr) -> sympy.Expr:
    """A quotient may hide a linear term, and 1 + erf(u) would cancel in the lower tail."""
    terms = (
        sympy.apart(term, t) if term.is_rational_function(t) and not term.is_polynomial(t) else term
        for term in sympy.Add.make_args(in_exponentials(function))
    )
    return replaced(sympy.Add(*terms), sympy.erf, lambda u: sympy.erfc(-u, evaluate=False) - 1)


def shortest(value: sympy.Expr) -> sympy.Expr:
    """As it is, factored or expanded: whichever has the fewest operations."""
    return min(value, sympy.factor(value), sympy.expand(value), key=sympy.count_ops)


def _examples(
    symbols: set[sympy.Symbol], positive: list[sympy.Expr]
) -> Iterator[dict[sympy.Symbol, sympy.Expr]]:
    """Small positive values first, which suit probabilities, rates and shapes alike."""
    draw = random.Random(0)
    for trial in range(_TRIALS if symbols else 1):
        example = {
            s: sympy.Rational(draw.randint(50, 250), 1009) * draw.choice([1, 20, -1][: 1 + trial // 3])
            for s in sorted(symbols, key=str)
        }
        example = {
            s: -abs(v) if s.is_negative else abs(v) if s.is_positive else v for s, v in example.items()
        }
        if all(each.xreplace(example).is_positive for each in positive):
            yield example


def _fault(function: sympy.Expr, variance: sympy.Expr, is_random: bool) -> str | None:
    """Why a formula with numbers for its parameters is no cumulant generating function, if that shows."""
    if not variance.is_positive:
        return f"it must be strictly convex, but K''(0), the variance, is {plain(variance)}"
    if is_random:
        return None
    unit = 1 / sympy.sqrt(variance)
    standardized = function.xreplace({t: t * unit})
    with mpmath.workdps(100):
        values = sympy.lambdify(t, (standardized, standardized.diff(t, 2)), "mpmath", docstring_limit=0)
        for side in (-1, 1):
            if (turn := _inflection(values, side)) is not None:
                return f"it is not convex: K''(t) turns negative at t = {(turn * unit).n(3)}"
    if function.is_polynomial(t) and sympy.degree(function, t) > 2:
        return "no polynomial past the second degree is one; for a few cumulants, use expand_cumulants"
    return None


def _inflection(values: Callable[[Any], Any], side: int) -> sympy.Expr | None:
    """The first place where K'' falls through 0. Past a pole, or where K is not real, it is free to."""

    def curvature(tau: Any) -> Any:
        try:
            value, second = values(tau)
        except (ZeroDivisionError, ValueError):
            return -mpmath.inf
        return mpmath.re(second) if abs(mpmath.im(value) - branch) < 1e-30 else -mpmath.inf

    inner = mpmath.mpf(side) / 997
    branch = mpmath.im(values(inner)[0])  # as of log(exp(t) - 1) - log(t), whose parts are not real
    while curvature(outer := inner * 1.2) > -1e-40:
        if abs(inner := outer) > 1000:
            return None
    for _ in range(60):
        middle = (inner + outer) / 2
        inner, outer = (middle, outer) if curvature(middle) > -1e-40 else (inner, middle)
    is_falling = curvature(0.99 * inner) > 1e-20  # and not just lost in rounding
    return sympy.Float(outer) if is_falling and -1e-6 < curvature(outer) < 0 else None
