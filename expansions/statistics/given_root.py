"""What is known of the distribution under which estimating equations have their true root."""

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import cached_property
from typing import Any

import sympy

from expansions.algebra.logistic import without_expit
from expansions.algebra.ring import Ring
from expansions.distributions.distribution import GivenMoments
from expansions.distributions.parameters import Kind, Parameter
from expansions.distributions.standing import Standing, StandingExpectations
from expansions.statistics.equations import Equations
from expansions.statistics.given import Given
from expansions.statistics.root_series import Quantities


class GivenRoot(Given):
    """With no distribution, each unknown stands for its true root, and expectations are left standing."""

    statistics: Equations  # type: ignore[assignment]

    def __init__(self, statistics: Equations, kind: Kind, known: Mapping[sympy.Expr, Any]) -> None:
        super().__init__(statistics, kind, known)  # type: ignore[arg-type]
        self._met = [0]  # how many symbols there are for the products of at most each weight

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.statistics, self.kind, self.known)

    @cached_property
    def distribution(self) -> GivenMoments:
        """It gives the `expectation` of any function of the variables."""
        equations = self.statistics
        if not self.is_distribution:
            linear = [
                zero
                for zero in equations.zeros
                if all(not zero.diff(m).has(*equations.means) for m in equations.means)
            ]
            zeros = {zero.xreplace(equations.means).xreplace(self.constants): sympy.S.Zero for zero in linear}
            taken = map(str, (*equations.variables, *equations.unknowns, *equations.constants))
            return StandingExpectations(equations.variables, zeros, Ring(), self.values, taken)
        if not self.laws:
            return GivenMoments((), self.table, Ring())
        from expansions.distributions.random_variables import RandomVariables  # slow, for sympy.stats

        return RandomVariables((), self.laws, self.table, Ring())

    def expectation(self, function: sympy.Expr) -> sympy.Expr:
        """The mean of a function of the variables."""
        return self.distribution.expectation(without_expit(function) if self.is_distribution else function)

    @cached_property
    def root(self) -> dict[sympy.Symbol, sympy.Expr]:
        """Each unknown's true value."""
        return {unknown: self.values.get(unknown.name, unknown) for unknown in self.statistics.unknowns}

    @cached_property
    def true_values(self) -> dict[sympy.Symbol, Parameter]:
        return {}

    @property
    def constants(self) -> dict[sympy.Symbol, sympy.Expr]:
        """What to put in the place of each constant, fraction and unknown."""
        return (
            super().constants
            if self.is_distribution
            else dict(zip((p.symbol for p in self.fractions), self._shares, strict=True))
        ) | self.root

    @cached_property
    def quantities(self) -> Quantities:
        """The derivatives that are averaged, at the true root."""
        return Quantities(self.statistics, self.constants)

    def meet(self, weight: int) -> None:
        """Name the expectations up to a weight, so that no name depends on what was asked for first."""
        while isinstance(self.distribution, StandingExpectations) and len(self._met) <= weight:
            for product in self.quantities.products(len(self._met)):
                self.expectation(product)
            self._met.append(len(self.distribution.parameters))

    def legend(self, weight: int) -> tuple[Parameter, ...]:
        """The roots, the expectations of products of at most this weight, and the fractions, if symbols."""
        if not isinstance(self.distribution, StandingExpectations):
            return self.free_fractions
        self.meet(weight)
        equations = self.statistics
        zeros = (*equations.solve.values(), *map(equations.in_means, equations.zeros[len(equations.solve) :]))
        roots = (Standing(u, "root", (zero,), ()) for u, zero in zip(equations.unknowns, zeros, strict=True))
        named = (*roots, *self.distribution.parameters[: self._met[weight]])
        return (*(p for p in named if p.symbol.name not in self.values), *self.free_fractions)

    def named(self, symbols: Collection[sympy.Symbol]) -> list[Parameter]:
        return [parameter for parameter in self.legend(len(self._met) - 1) if parameter.symbol in symbols]

    def _check(self, legend: Callable[[], Sequence[Parameter]]) -> None:
        pass
