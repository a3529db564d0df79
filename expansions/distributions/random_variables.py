"""Means of functions of sympy.stats variables.

sympy's own `E` integrates symbolically, which may never return, and lets a divergent integral pass.
"""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import sympy
from sympy.stats.rv import RandomSymbol

from expansions.algebra.zero import vanishes
from expansions.distributions.assumptions import Assumptions
from expansions.distributions.densities import (
    GENERATED,
    family_of,
    from_generating_function,
    points_of,
    weighted_element,
)
from expansions.distributions.families import FAMILIES, Elements, InfiniteMeanError, NoClosedFormError, Shape
from expansions.distributions.quadrature import mean_and_error
from expansions.distributions.termwise import termwise

_DIGITS = 45  # of a numerical raw moment; most of them cancel in a central moment
_MOST_CONSTANTS = 3  # such as log(2) + log(3) + ..., in a moment that is kept exact
_STEPS = (sympy.sign, sympy.floor, sympy.ceiling, sympy.Heaviside, sympy.Rel)
_LEAST_ACCURACY = 1e-10  # of what is left


class RandomVariables:
    """The joint distribution of named expressions in sympy.stats variables."""

    def __init__(self, given: Mapping[sympy.Symbol, sympy.Expr]) -> None:
        self.elements = Elements(self._require)
        self.distributions: dict[sympy.Symbol, Any] = {}  # each after those that its parameters depend on
        self.error = 0.0  # relative, of the worst moment that was found numerically
        self._stand_in, self._mean = cache(self._new_stand_in), cache(self._mean_of_one)
        self._points = cache(points_of)
        self._normals = cache(lambda joint: sympy.Matrix([self.elements.normal() for _ in joint.mu]))
        self.assumptions = Assumptions(given.values())
        self.given = {name: self._plain(self.assumptions.apply(value)) for name, value in given.items()}

    def mean(self, function: sympy.Expr) -> sympy.Expr:
        """The mean of a function of the named variables."""
        value = function.xreplace(self.given)
        try:
            for v in reversed(self.distributions):
                value = self._sum_over(value, v) if self._is_listed(v) else termwise(value, v, self._mean)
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
                f"cannot find the moment E({function}): it may not exist or not be real, and it has no "
                "closed form that is known here; give numbers for the parameters, or give a table of moments"
            ) from None
        return value

    def check_cancellation(self, powers: Sequence[tuple[sympy.Expr, int]]) -> None:
        """Before a central moment is taken as a difference of raw ones, some of them numerical."""
        loss = sympy.S.One
        for quantity, power in powers if self.error else ():
            square = self.mean(quantity**2)
            loss *= abs(square / (square - self.mean(quantity) ** 2 or square or 1)) ** (power / 2)
        if loss.is_comparable and loss * self.error > _LEAST_ACCURACY:
            raise ValueError(
                f"the spread of {', '.join(str(q) for q, _ in powers)} is too small beside its mean for the "
                "moments to be found numerically; subtract a constant, or give a table of central moments"
            )

    def notes(self, quantities: Sequence[sympy.Expr]) -> list[str]:
        """What results about these functions of the variables rest on."""
        lattice = [str(q) for q in quantities if self._is_discrete(q.xreplace(self.given))]
        notes = [
            f"The moments exist only if {rest} > {low}." for rest, low in self.assumptions.bounds.items()
        ]
        if lattice:
            notes.append(
                f"The distribution of {', '.join(lattice)} is discrete. On a lattice the true cdf has jumps "
                "of the order n**(-1/2), which these terms leave out; the cumulants are still right."
            )
        if self.error:
            notes.append("Some moments were found numerically, so the results are not exact.")
        return notes

    def _is_discrete(self, value: sympy.Expr) -> bool:
        finite = {v for v, distribution in self.distributions.items() if not _is_continuous(distribution)}
        random = {*self.distributions, *self.elements.means}
        smooth = value.xreplace({step: sympy.Dummy() for step in value.atoms(*_STEPS)})
        return bool(value.free_symbols & random) and smooth.free_symbols & random <= finite

    def _plain(self, value: sympy.Basic) -> sympy.Basic:
        """The same, with an ordinary symbol for each random one."""
        if isinstance(value, RandomSymbol | sympy.Indexed):
            return self._stand_in(value)
        return value.func(*map(self._plain, value.args)) if value.has(RandomSymbol) else value

    def _new_stand_in(self, variable: Any) -> sympy.Expr:
        component = isinstance(variable, sympy.Indexed)
        distribution: Any = getattr(
            getattr(variable.base if component else variable, "pspace", None), "distribution", None
        )
        if family_of(distribution) == "Compound":
            distribution = distribution.args[0]
        if component and family_of(distribution) == "MultivariateNormal":
            lower, diagonal = sympy.Matrix(distribution.sigma).LDLdecomposition(hermitian=False)
            self.assumptions.positive.extend(diagonal.diagonal())
            normals = lower * diagonal.applyfunc(sympy.sqrt) * self._normals(distribution)
            return distribution.mu[variable.indices[0]] + normals[variable.indices[0]]
        if (
            component
            or not (hasattr(distribution, "pmf") or hasattr(distribution, "set"))
            or family_of(distribution).startswith("Multi")
        ):
            raise ValueError(
                f"cannot take moments of {variable}; build it from univariate sympy.stats variables or "
                "components of a multivariate normal, or give a table of moments"
            )
        distribution = self._plain(distribution)
        positive = _is_continuous(distribution) and distribution.set.inf.is_nonnegative
        v = sympy.Dummy("v", positive=True) if positive else sympy.Dummy("v", real=True)
        self.distributions[v] = distribution
        return v

    def _is_listed(self, v: sympy.Symbol) -> bool:
        distribution = self.distributions[v]
        if family_of(distribution) in ("Binomial", "Die"):
            return bool(distribution.high.is_Integer and distribution.high <= 20)
        return hasattr(distribution, "pmf") and not getattr(distribution, "is_symbolic", False)

    def _sum_over(self, function: sympy.Expr, v: sympy.Symbol) -> sympy.Expr:
        if not function.has(v):
            return function
        total = sympy.Add(*(p * function.xreplace({v: k}) for k, p in self._points(self.distributions[v])))
        if total.is_number and len(sympy.Add.make_args(total)) > _MOST_CONSTANTS and total.is_real:
            self.error = max(self.error, 10.0 ** (1 - _DIGITS))
            return sympy.Rational(str(total.evalf(_DIGITS)))
        return total

    def _mean_of_one(self, function: sympy.Expr, v: sympy.Symbol) -> sympy.Expr:
        distribution = self.distributions[v]
        try:
            return self._closed_form(function, v)
        except NoClosedFormError:
            if hasattr(distribution, "pmf"):
                if distribution.is_symbolic:
                    raise
                return self._sum_over(function, v)
        value, error = mean_and_error(function, v, distribution, _DIGITS)
        self.error = max(self.error, error)
        return value

    def _closed_form(self, function: sympy.Expr, v: sympy.Symbol) -> sympy.Expr:
        distribution, known = self.distributions[v], set(self.elements.means)
        if write := FAMILIES.get(family_of(distribution)):
            return self._over_elements(
                function.xreplace({v: write(self.elements, *distribution.args)}), known
            )
        if family_of(distribution) in GENERATED or not _is_continuous(distribution):
            return from_generating_function(distribution, Shape.of(function, v))
        value, weight = weighted_element(self.elements, distribution)
        try:
            if vanishes(self._over_elements(weight, known) - 1):
                return self._over_elements(function.xreplace({v: value}) * weight, known)
        except InfiniteMeanError:  # one term's mean, which another's may cancel
            if not weight.has(sympy.Add):
                raise
        raise NoClosedFormError

    def _over_elements(self, function: sympy.Expr, skip: Any = ()) -> sympy.Expr:
        # Gamma variables come first: a normal one's odd powers would hide that their means are infinite.
        present = [v for v in self.elements.means if v in function.free_symbols and v not in skip]
        for element in sorted(present, key=lambda v: not v.is_positive):
            function = termwise(function, element, lambda f, v: self.elements.means[v](Shape.of(f, v)))
        return function

    def _require(self, positive: sympy.Expr) -> None:
        if positive.is_positive is False:
            raise InfiniteMeanError
        if not positive.is_positive:
            if not positive.free_symbols.isdisjoint({*self.distributions, *self.elements.means}):
                raise NoClosedFormError
            self.assumptions.require(positive)


def _is_continuous(distribution: Any) -> bool:
    return not hasattr(distribution, "pmf") and isinstance(distribution.set, sympy.Interval)
