"""Means of functions of sympy.stats variables.

sympy's own `E` integrates symbolically, which may never return, and lets a divergent integral pass.
"""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

import sympy
from sympy.stats.rv import RandomSymbol

from expansions.algebra.ring import Ring
from expansions.algebra.series import Series
from expansions.algebra.taylor import taylor_series
from expansions.edgeworth.assumptions import Assumptions
from expansions.edgeworth.families import (
    FAMILIES,
    GENERATED,
    Elements,
    InfiniteMeanError,
    NoClosedFormError,
    Shape,
)
from expansions.edgeworth.quadrature import DIGITS, numerical_mean

_T = sympy.Dummy("t", real=True)


class RandomVariables:
    """The joint distribution of named expressions in sympy.stats variables."""

    def __init__(self, given: Mapping[sympy.Symbol, sympy.Expr]) -> None:
        self.elements = Elements(self._require)
        self.distributions: dict[sympy.Symbol, Any] = {}  # each after those that its parameters depend on
        self.conditions: dict[sympy.Expr, sympy.Expr] = {}
        self.approximate = False
        self._stand_in, self._mean = cache(self._new_stand_in), cache(self._mean_of_one)
        self._normals = cache(lambda joint: sympy.Matrix([self.elements.normal() for _ in joint.mu]))
        self.assumptions = Assumptions(given.values())
        self.given = {name: self._plain(self.assumptions.apply(value)) for name, value in given.items()}

    def mean(self, function: sympy.Expr) -> sympy.Expr:
        """The mean of a function of the named variables."""
        value = function.xreplace(self.given)
        try:
            for v in reversed(self.distributions):
                value = self._sum_over(value, v) if self._is_listed(v) else _termwise(value, v, self._mean)
            value = self._over_elements(value)
            if value.has(sympy.zoo, sympy.nan, sympy.oo, -sympy.oo):
                raise InfiniteMeanError
            if value.has(sympy.I) or value.is_extended_real is False:
                raise NoClosedFormError
        except InfiniteMeanError:
            raise ValueError(
                f"the distribution does not have the moments needed: E({function}) does not exist; "
                "lower the order, or choose a distribution with lighter tails"
            ) from None
        except NoClosedFormError:
            raise ValueError(
                f"cannot find the moment E({function}): it may not exist or not be real, and it has no closed form "
                "that is known here; give numbers for the parameters, or give a table of moments"
            ) from None
        return value

    @property
    def notes(self) -> list[str]:
        """What the results rest on."""
        discrete = {v for v, distribution in self.distributions.items() if not _is_continuous(distribution)}
        random = {*self.distributions, *self.elements.means}
        lattice = [
            str(k) for k, value in self.given.items() if set() < value.free_symbols & random <= discrete
        ]
        notes = [f"The moments exist only if {least + rest} > 0." for rest, least in self.conditions.items()]
        if lattice:
            notes.append(
                f"The distribution of {', '.join(lattice)} is discrete. On a lattice the true cdf has jumps of the "
                "order n**(-1/2), which these terms leave out; the cumulants are still right."
            )
        if self.approximate:
            notes.append(
                f"Some moments were found numerically, to {DIGITS} digits, so the results are not exact."
            )
        return notes

    def _plain(self, value: sympy.Basic) -> sympy.Basic:
        """The same, with an ordinary symbol for each random one."""
        if isinstance(value, RandomSymbol | sympy.Indexed):
            return self._stand_in(value)
        return value.func(*map(self._plain, value.args)) if value.has(RandomSymbol) else value

    def _new_stand_in(self, variable: Any) -> sympy.Expr:
        component = isinstance(variable, sympy.Indexed)
        distribution = getattr(
            getattr(variable.base if component else variable, "pspace", None), "distribution", None
        )
        if _family(distribution) == "Compound":
            distribution = distribution.args[0]
        if component and _family(distribution) == "MultivariateNormal":
            lower, diagonal = sympy.Matrix(distribution.sigma).LDLdecomposition(hermitian=False)
            normals = lower * diagonal.applyfunc(sympy.sqrt) * self._normals(distribution)
            return distribution.mu[variable.indices[0]] + normals[variable.indices[0]]
        if component or not hasattr(distribution, "set") or _family(distribution).startswith("Multi"):
            raise ValueError(
                f"cannot take moments of {variable}; build it from univariate sympy.stats variables or components "
                "of a multivariate normal, or give a table of moments"
            )
        distribution = self._plain(distribution)
        positive = _is_continuous(distribution) and distribution.set.inf.is_nonnegative
        v = sympy.Dummy("v", positive=True) if positive else sympy.Dummy("v", real=True)
        self.distributions[v] = distribution
        return v

    def _is_listed(self, v: sympy.Symbol) -> bool:
        distribution = self.distributions[v]
        if _family(distribution) == "Binomial":
            return bool(distribution.n.is_Integer and distribution.n <= 20)
        return hasattr(distribution, "pmf") and not getattr(distribution, "is_symbolic", False)

    def _sum_over(self, function: sympy.Expr, v: sympy.Symbol) -> sympy.Expr:
        if not function.has(v):
            return function
        return sympy.Add(
            *(p * function.xreplace({v: sympy.S(k)}) for k, p in self.distributions[v].dict.items() if p)
        )

    def _mean_of_one(self, function: sympy.Expr, v: sympy.Symbol) -> sympy.Expr:
        distribution = self.distributions[v]
        family = _family(distribution)
        try:
            if family not in FAMILIES:
                return _from_generating_function(distribution, Shape.of(function, v))
            known = set(self.elements.means)
            written = function.xreplace({v: FAMILIES[family](self.elements, *distribution.args)})
            return self._over_elements(written, skip=known)
        except NoClosedFormError:
            if hasattr(distribution, "pmf"):
                if distribution.is_symbolic:
                    raise
                return self._sum_over(function, v)
        self.approximate = True
        return numerical_mean(function, v, distribution)

    def _over_elements(self, function: sympy.Expr, skip: Any = ()) -> sympy.Expr:
        # Gamma variables come first: a normal one's odd powers would hide that their means are infinite.
        present = [v for v in self.elements.means if v in function.free_symbols and v not in skip]
        for element in sorted(present, key=lambda v: not v.is_positive):
            function = _termwise(function, element, lambda f, v: self.elements.means[v](Shape.of(f, v)))
        return function

    def _require(self, positive: sympy.Expr) -> None:
        if positive.is_positive is False:
            raise InfiniteMeanError
        if not positive.is_positive:
            if not positive.free_symbols.isdisjoint({*self.distributions, *self.elements.means}):
                raise NoClosedFormError
            constant, rest = positive.as_coeff_Add()
            size, rest = rest.as_content_primitive()
            self.conditions[rest] = min(constant / size, self.conditions.get(rest, sympy.oo))


def _family(distribution: Any) -> str:
    return type(distribution).__name__.removesuffix("Distribution")


def _is_continuous(distribution: Any) -> bool:
    return not hasattr(distribution, "pmf") and isinstance(distribution.set, sympy.Interval)


def _termwise(function: sympy.Expr, v: sympy.Symbol, mean: Callable[..., sympy.Expr]) -> sympy.Expr:
    """Average a sum over one variable, taking the other factors outside."""
    if not function.has(v):
        return function
    terms = sympy.Add.make_args(sympy.expand(function))
    # That multiplies the other factors into any denominator that holds v.
    terms = [sympy.factor_terms(term) if term.has(sympy.Add) else term for term in terms]
    parts = (term.as_independent(v, as_Add=False) for term in terms)
    return sympy.Add(*(other if part == 1 else other * mean(part, v) for other, part in parts))


def _from_generating_function(distribution: Any, shape: Shape) -> sympy.Expr:
    family = _family(distribution)
    if shape.is_polynomial and family == "Binomial":
        trials, p, success, failure = distribution.args
        function = (p * sympy.exp(success * _T) + (1 - p) * sympy.exp(failure * _T)) ** trials
    elif shape.is_polynomial and family in GENERATED and (GENERATED[family] or not shape.rate):
        function = distribution.moment_generating_function(_T)
    else:
        raise NoClosedFormError
    ring, k = Ring(), int(shape.power)
    series = taylor_series(function, {_T: Series.of([ring(shape.rate), ring.one], k)}, ring)
    return series[k].to_sympy() * sympy.factorial(k)
