"""Means of functions of sympy.stats variables.

sympy's own `E` integrates symbolically, which may never return, and lets a divergent integral pass.
"""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import cache
from math import log10
from typing import Any

import sympy
from sympy import stats
from sympy.stats.rv import RandomSymbol

from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.traversal import NOT_FINITE, symbols_in
from expansions.distributions.assumptions import Assumptions
from expansions.distributions.closed_forms import exact_mean
from expansions.distributions.cubature import Floats, joint_mean, weighted_sample
from expansions.distributions.distribution import GivenMoments
from expansions.distributions.marginal import InfiniteMeanError, Marginal, UnknownMeanError, family_of
from expansions.distributions.quadrature import DIGITS, NOT_REAL, numerical_mean
from expansions.distributions.termwise import termwise
from expansions.formulas.events import Indicator, in_steps
from expansions.formulas.mean import E

_DIGITS = 45  # of a numerical raw moment; most of them cancel in a central moment
_MOST_CONSTANTS = 3  # such as log(2) + log(3) + ..., in a moment that is kept exact
_MOST_LISTED = 21  # points of a family that has a closed form as well
_STEPS = (sympy.sign, sympy.floor, sympy.ceiling, sympy.Heaviside, sympy.Rel)
_LEAST_ACCURACY = 1e-10  # of what is left
_ZERO = sympy.Dummy("zero", real=True)
_UNIVARIATE = (
    stats.crv.ContinuousDistribution,
    stats.drv.DiscreteDistribution,
    stats.frv.SingleFiniteDistribution,
)

# Families that are simpler as made of others. `new` takes a family's name and parameters.
_COMPOSITE: dict[str, Callable[..., sympy.Expr]] = {
    "BetaNoncentral": lambda new, a, b, shift: new("Beta", a + new("Poisson", shift / 2), b),
    "Hermite": lambda new, a, b: new("Poisson", a) + 2 * new("Poisson", b),
    "Skellam": lambda new, a, b: new("Poisson", a) - new("Poisson", b),
    "UniformSum": lambda new, count: sympy.Add(*(new("Uniform", 0, 1) for _ in range(count))),
}


class RandomVariables(GivenMoments):
    """Each variable is an expression in sympy.stats variables, which give whatever the `table` lacks.

    >>> X = sympy.Symbol("X")
    >>> exponential = RandomVariables([X], {X: stats.Exponential("X", 1)}, {}, Ring())
    >>> exponential.moment((3,)), exponential.expectation(sympy.log(X))
    (2, -EulerGamma)
    """

    def __init__(
        self,
        quantities: Sequence[sympy.Expr],
        variables: Mapping[sympy.Symbol, sympy.Expr],
        table: Mapping[sympy.Expr, sympy.Expr],
        ring: Ring,
    ) -> None:
        self.marginals: dict[sympy.Symbol, Marginal] = {}  # each after those that its parameters depend on
        self._processes: set[sympy.Basic] = set()
        self.error = 0.0  # relative, of the worst moment that was found numerically
        self._stand_in, self._mean = cache(self._new_stand_in), cache(self._mean_of_one)
        self._cells = cache(self._new_cells)
        self._normals = cache(lambda joint: sympy.Matrix([self._new("Normal", 0, 1) for _ in joint.mu]))
        self.assumptions, known_sign = Assumptions(variables.values()), ring.sign
        ring.sign = lambda value: self.assumptions.sign(value) or known_sign(value)
        self.given = {name: self._plain(self.assumptions.apply(value)) for name, value in variables.items()}
        self._tabled = symbols_in(*table) - set(variables)  # the variables that have moments alone
        super().__init__(quantities, table, ring)

    def expectation(self, function: sympy.Expr) -> sympy.Expr:
        if function not in self._table and function.free_symbols.isdisjoint(self._tabled):
            self._table[function] = self._averaged(function)
        return super().expectation(function)

    def factored(self, value: Polynomial) -> sympy.Expr:
        """In the user's own symbols; and in decimals, if it is not exact."""
        result = self.assumptions.restore(super().factored(value))
        return result.evalf(min(DIGITS, int(-log10(self.error)))) if self.error else result

    def assumed(self, value: sympy.Expr) -> sympy.Expr:
        return self.assumptions.apply(value)

    def conditions(self) -> list[sympy.Expr]:
        return self.assumptions.conditions()

    def _averaged(self, function: sympy.Expr) -> sympy.Expr:
        value = self.assumed(in_steps(function).xreplace(self.given))
        try:
            try:
                return self._one_at_a_time(value)
            except InfiniteMeanError:
                if value.is_polynomial(*self.marginals) or not value.has(sympy.Add):
                    raise
                return self._all_at_once(value)  # one term's infinite mean may cancel another's
            except UnknownMeanError:
                return self._all_at_once(value)
        except InfiniteMeanError:
            raise ValueError(
                f"the distribution does not have the moments needed: E({function}) does not exist; "
                "lower the order, or choose a distribution with lighter tails"
            ) from None
        except UnknownMeanError as error:
            reason = str(error) or "no way to work it out is known here"
            raise ValueError(
                f"cannot find the moment E({function}): {reason}; a table of moments can be given instead"
            ) from None

    def _directly(self, factors: Mapping[sympy.Expr, int], central: sympy.Expr) -> sympy.Expr | None:
        """Raw moments that were found numerically may not have the digits to give a central one."""
        loss = sympy.S.One
        for quantity, power in factors.items() if self.error else ():
            square = self.expectation(quantity**2)
            loss *= abs(square / (square - self.expectation(quantity) ** 2 or square or 1)) ** (power / 2)
        if not loss.is_comparable or loss * self.error <= 10.0**-DIGITS:
            return None
        if self.error > 10.0**-DIGITS:  # the raw moments are only floats
            with suppress(UnknownMeanError):
                means = {E(quantity): self.expectation(quantity) for quantity in factors}
                return self._all_at_once(in_steps(central.xreplace(means)).xreplace(self.given))
        if loss * self.error > _LEAST_ACCURACY:
            raise ValueError(
                f"the spread of {', '.join(map(str, factors))} is too small beside its mean for the "
                "accuracy of its numerical moments; subtract a constant, or give a table of central moments"
            )
        return None

    def notes(self) -> list[str]:
        lattice = [str(q) for q in self.quantities if self._is_discrete(q)]
        notes = [
            f"The moments exist only if {rest} > {low}." for rest, low in self.assumptions.bounds.items()
        ]
        notes += self._lattice_notes(lattice)
        if any(marginal.family == "VonMises" for marginal in self.marginals.values()):
            notes.append("A VonMises variable runs from 0 to 2*pi, as in sympy, whatever its centre.")
        if self.error:
            notes.append("Some moments were found numerically, so the results are not exact.")
        return notes

    def nodes(self, variables: Sequence[sympy.Symbol]) -> tuple[list[Floats], Floats]:
        """The columns and weights of a sample that stands for the distribution, to a few digits."""
        return weighted_sample([v.xreplace(self.given) for v in variables], list(self.marginals.values()))

    def notes_on(self, functions: Sequence[sympy.Expr], name: str) -> list[str]:
        """The note on lattices, if all these functions of the variables are discrete."""
        return self._lattice_notes([name] * all(map(self._is_discrete, functions)))

    def _is_discrete(self, function: sympy.Expr) -> bool:
        value = in_steps(function).xreplace(self.given)
        smooth = value.xreplace({step: sympy.Dummy() for step in value.atoms(*_STEPS)})
        continuous = (v for v, marginal in self.marginals.items() if marginal.is_continuous)
        return value.has(*self.marginals) and not smooth.has(*continuous)

    def _plain(self, value: sympy.Basic) -> sympy.Basic:
        """The same, with an ordinary symbol for each random one."""
        if isinstance(value, RandomSymbol | sympy.Indexed):
            return self._stand_in(value)
        if type(value).__module__ == stats.Expectation.__module__:  # of a plain symbol, it would be wrong
            raise ValueError(f"{value} is left unevaluated; put its value in its place, as from .doit()")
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
        if component and family_of(distribution) == "Multinomial":
            return self._cells(variable.base)[variable.indices[0]]
        if component or not isinstance(distribution, _UNIVARIATE):
            raise ValueError(
                f"cannot take moments of {variable}; build it from univariate sympy.stats variables or "
                "components of a multivariate normal or a multinomial, or give a table of moments"
            )
        if (process := getattr(variable.pspace, "process", None)) and family_of(distribution) != "Bernoulli":
            if process in self._processes:
                raise ValueError(
                    f"{variable} depends on its process at other times; use independent increments"
                )
            self._processes.add(process)
        distribution = self._plain(distribution)
        write = _COMPOSITE.get(family_of(distribution))
        if write and (family_of(distribution) != "UniformSum" or distribution.args[0].is_Integer):
            return write(self._new, *distribution.args)
        return self._added(Marginal(distribution))

    def _new_cells(self, multinomial: Any) -> list[sympy.Expr]:
        """One trial falls in one cell. Of several, each cell takes its share of those that are left."""
        trials, chances = multinomial.pspace.distribution.args
        if trials == 1:
            cell = self._new("FiniteRV", dict(enumerate(chances)))
            return [Indicator(sympy.Eq(cell, i)) for i in range(len(chances))]
        cells: list[sympy.Expr] = []
        for i, chance in enumerate(chances[:-1]):
            share = chance / (1 - sympy.Add(*chances[:i])) if chance else chance
            cells.append(self._new("Binomial", trials - sympy.Add(*cells), share))
        return [*cells, trials - sympy.Add(*cells)]

    def _new(self, family: str, *parameters: object) -> sympy.Symbol:
        return self._added(Marginal(getattr(stats, family)("V", *parameters).pspace.distribution))

    def _added(self, marginal: Marginal) -> sympy.Symbol:
        self.marginals[marginal.symbol] = marginal
        return marginal.symbol

    def _one_at_a_time(self, value: sympy.Expr) -> sympy.Expr:
        for v, marginal in reversed(self.marginals.items()):
            has_closed_form = marginal.family in ("Binomial", "Die")
            is_listed = marginal.is_finite and (
                not has_closed_form or marginal.count in range(_MOST_LISTED + 1)
            )
            value = self._sum_over(value, v) if is_listed else termwise(value, v, self._mean_or_mark)
        value = value.xreplace({_ZERO: sympy.S.Zero})
        if value.has(*NOT_FINITE):
            raise InfiniteMeanError
        if value.has(sympy.I) or value.is_extended_real is False:
            raise UnknownMeanError(NOT_REAL)
        return value

    def _mean_or_mark(self, function: sympy.Expr, v: sympy.Symbol) -> sympy.Expr:
        """A factor of 0 would hide that the rest of its term has no mean, as in one normal over another."""
        return self._mean(function, v) or _ZERO

    def _all_at_once(self, value: sympy.Expr) -> sympy.Expr:
        symbols = value.free_symbols
        for v, marginal in reversed(self.marginals.items()):
            symbols = symbols | marginal.free_symbols if v in symbols else symbols
        if names := ", ".join(sorted(map(str, symbols - set(self.marginals)))):
            raise UnknownMeanError(f"no closed form in {names} is known here, so give numbers for {names}")
        present = [marginal for v, marginal in self.marginals.items() if v in symbols]
        if all(marginal.is_finite for marginal in present):
            return self._one_at_a_time(value)  # which says why not
        mean, error = (
            joint_mean(value, present) if present[1:] else numerical_mean(value, present[0], _DIGITS)
        )
        self.error = max(self.error, error)
        return mean

    def _sum_over(self, function: sympy.Expr, v: sympy.Symbol) -> sympy.Expr:
        if not function.has(v):
            return function
        total = sympy.Add(*(p * function.xreplace({v: k}) for k, p in self.marginals[v].points))
        if total.is_number and len(sympy.Add.make_args(total)) > _MOST_CONSTANTS and total.is_real:
            self.error = max(self.error, 10.0 ** (1 - _DIGITS))
            return sympy.Rational(str(total.evalf(_DIGITS)))
        return total

    def _mean_of_one(self, function: sympy.Expr, v: sympy.Symbol) -> sympy.Expr:
        marginal = self.marginals[v]
        with suppress(UnknownMeanError):
            return exact_mean(function, marginal, self._require)
        if marginal.is_finite:
            return self._sum_over(function, v)
        value, error = numerical_mean(function, marginal, _DIGITS)
        self.error = max(self.error, error)
        return value

    def _require(self, positive: sympy.Expr) -> None:
        if positive.is_positive is False:
            raise InfiniteMeanError
        if not positive.is_positive:
            if positive.has(*self.marginals):
                raise UnknownMeanError
            self.assumptions.require(positive)
