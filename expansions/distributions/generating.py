"""The cumulant generating function K(t) of an expression in random variables."""

from collections.abc import Mapping
from contextlib import suppress
from itertools import pairwise
from typing import cast

import sympy
from sympy import S, exp, log

from expansions.algebra.ring import Ring
from expansions.algebra.traversal import arguments_of
from expansions.distributions.closed_forms import exact_mean, generating_function
from expansions.distributions.given_values import random_names
from expansions.distributions.marginal import InfiniteMeanError, Marginal, UnknownMeanError, family_of
from expansions.limits import MAX_DEGREE, MAX_MIXTURE

t = sympy.Symbol("t")
"""The argument of a generating function."""

_RATE = sympy.Symbol("rate of v", real=True)

Marginals = Mapping[sympy.Symbol, Marginal]


def cumulant_function(value: sympy.Expr) -> tuple[sympy.Expr, list[sympy.Expr]]:
    """K(t) for an expression in sympy.stats variables, and what must be positive in its parameters.

    >>> from sympy.stats import Exponential
    >>> cumulant_function(Exponential("X", sympy.Symbol("r")))
    (-log(1 - t/r), [r])
    """
    from expansions.distributions.random_variables import RandomVariables  # slow, for sympy.stats

    name = sympy.Symbol("the variable")
    law = RandomVariables([], {name: _without_noncentral(value)}, {}, Ring())
    function, restore = _log_mean_exp(t * law.given[name], law.marginals, {}, 1), law.assumptions.restore
    conditions = (each for each in law.conditions() if not (each.is_number or random_names(each)))
    return restore(function), list(map(restore, conditions))


def _without_noncentral(value: sympy.Expr) -> sympy.Expr:
    """A noncentral chi-square is a central one, with a Poisson count of further pairs of degrees."""
    from sympy import stats

    for variable in value.atoms(stats.rv.RandomSymbol):
        if family_of(law := getattr(variable.pspace, "distribution", None)) == "ChiNoncentral":
            degrees, shift = arguments_of(cast(sympy.Expr, law))
            count = stats.Poisson(f"{variable} count", shift**2 / 2)
            value = value.xreplace(
                {variable: sympy.sqrt(stats.ChiSquared(str(variable), degrees + 2 * count))}
            )
    return value


def _log_mean_exp(
    exponent: sympy.Expr, marginals: Marginals, fixed: dict[sympy.Symbol, sympy.Expr], cases: int
) -> sympy.Expr:
    """A finite variable that switches between others is listed. The rest are averaged, from the last."""
    for v, marginal in marginals.items():
        is_switch = not _is_linear(exponent, v) or exponent.diff(v).has(*marginals)
        if marginal.is_finite and is_switch and marginal.free_symbols.isdisjoint(marginals):
            points = _points(marginal, cases)
            given = (
                _log_mean_exp(exponent.xreplace({v: k}), marginals, fixed | {v: k}, cases * len(points))
                for k, _ in points
            )
            return log(sympy.Add(*(p * exp(each) for (_, p), each in zip(points, given, strict=True))))
    for v, marginal in reversed(list(marginals.items())):
        if exponent.has(v):
            other, own = exponent.as_independent(v, as_Add=True)
            exponent = (other + _over_one(own, marginal)).xreplace(fixed)
    return exponent


def _over_one(exponent: sympy.Expr, marginal: Marginal) -> sympy.Expr:
    v = marginal.symbol
    if _is_linear(exponent, v):
        with suppress(UnknownMeanError, InfiniteMeanError):
            own = _of_marginal(marginal)
            return exponent.xreplace({v: S.Zero}) + own.xreplace({_RATE: exponent.diff(v)})
    elif marginal.is_finite:
        return log(sympy.Add(*(p * exp(exponent.xreplace({v: k})) for k, p in _points(marginal))))
    elif marginal.family == "Normal" and exponent.is_polynomial(v) and _is_linear(exponent.diff(v), v):
        mean, sd = marginal.parameters  # complete the square
        a, b, c = (exponent.diff(v, r).xreplace({v: mean}) * sd**r for r in range(3))
        return sympy.factor(a + b**2 / (1 - c) / 2) - log(1 - c) / 2
    else:
        with suppress(UnknownMeanError, InfiniteMeanError):
            return _logarithm(exact_mean(exp(sympy.expand(exponent)), marginal, lambda positive: None))
    if _is_heavy(exponent.xreplace({t: S.One}), marginal):
        raise ValueError(
            f"the distribution has no generating function: a tail of this {marginal.family} variable is "
            "heavier than any exponential's, so E(exp(t*X)) is infinite on that side of t = 0; take "
            "logarithms of the data, or use the Edgeworth series from expand"
        )
    raise ValueError(
        f"no closed form is known here for the generating function of this {marginal.family} variable, if it "
        "has one; give K(t) as a formula in t, or use the Edgeworth series from expand"
    )


def _is_linear(exponent: sympy.Expr, v: sympy.Symbol) -> bool:
    return not exponent.has(v) or bool(exponent.is_polynomial(v) and not exponent.diff(v).has(v))


def _points(marginal: Marginal, cases: int = 1) -> list[tuple[sympy.Expr, sympy.Expr]]:
    """With probabilities that add up to 1, as rounded ones may not."""
    if not marginal.count.is_Integer or marginal.count * cases > MAX_MIXTURE:
        raise ValueError(
            f"a distribution's values can be listed only if they are at most {MAX_MIXTURE}, and this "
            f"{marginal.family} variable makes {marginal.count * cases}; give K(t) as a formula in t"
        )
    total = sympy.Add(*(p for _, p in marginal.points))
    return [(k, p / total if total.is_number else p) for k, p in marginal.points]


def _of_marginal(marginal: Marginal) -> sympy.Expr:
    with suppress(UnknownMeanError):
        mean, values = generating_function(marginal, _RATE)
        return _logarithm(mean).xreplace(values)
    if marginal.is_finite:
        return log(sympy.Add(*(p * exp(k * _RATE) for k, p in _points(marginal))))
    return _logarithm(_by_parts(marginal))


def _by_parts(marginal: Marginal) -> sympy.Expr:
    """For a density that is made of polynomials."""
    v, z = marginal.symbol, sympy.Dummy(real=True)
    if not marginal.is_continuous or marginal.free_symbols or (marginal.high - marginal.low).is_infinite:
        raise UnknownMeanError
    density = marginal.density.replace(sympy.beta, lambda *a: sympy.beta(*a).rewrite(sympy.gamma))
    knots = {k for side in density.atoms(sympy.Rel) for k in sympy.solve((side.lhs - side.rhs).subs(v, z), z)}
    inside = (k for k in knots if marginal.low < k < marginal.high)
    total = S.Zero
    for low, high in pairwise(sorted({marginal.low, *inside, marginal.high})):
        piece = density.xreplace({side: side.subs(v, (low + high) / 2) for side in density.atoms(sympy.Rel)})
        if not piece.is_polynomial(v) or (degree := sympy.degree(piece, v)) > MAX_DEGREE:
            raise UnknownMeanError
        for r in range(degree + 1):
            primitive = (-1) ** r * piece.diff(v, r) * exp(v * _RATE) / _RATE ** (r + 1)
            total += primitive.xreplace({v: high}) - primitive.xreplace({v: low})
    return total


def _logarithm(mean: sympy.Expr) -> sympy.Expr:
    """Of a product, factor by factor; but any that are 0 at t = 0, and so change sign, stay together."""
    mean = sympy.gammasimp(mean) if mean.has(sympy.gamma) else mean  # s gamma(s) is 0 times infinity
    product = sympy.together(mean) if mean.is_Add else mean
    factors = [factor.as_base_exp() for factor in sympy.Mul.make_args(product)]
    kept = [(base, power) for base, power in factors if power.is_Integer and base is not S.Exp1]
    if all(base.xreplace({_RATE: S.Zero, t: S.Zero}).is_positive for base, _ in kept):
        kept = []
    apart = (power * log(base) for base, power in factors if (base, power) not in kept)
    return sympy.Add(*apart, log(sympy.Mul(*(base**power for base, power in kept))))


def _is_heavy(value: sympy.Expr, marginal: Marginal) -> bool:
    """Whether -log(density)/abs(value) tends to 0 in a tail, with any parameters at one set of values."""
    v = marginal.symbol
    with suppress(TypeError, ValueError, ArithmeticError, NotImplementedError):
        ratio = -log(marginal.density) / abs(value)
        ratio = ratio.xreplace(dict.fromkeys(ratio.free_symbols - {v}, S(3)))
        for end in {marginal.low, marginal.high} & {S.Infinity, S.NegativeInfinity}:
            near, far = (ratio.xreplace({v: sympy.Float(10.0**k) * sympy.sign(end)}).n() for k in (20, 60))
            if 0 <= far < near / 2:
                return True
    return False
