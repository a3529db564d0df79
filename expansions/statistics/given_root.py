"""What is known of the distribution under which estimating equations have their true root."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import cached_property
from typing import Any, cast

import sympy

from expansions.algebra.logistic import without_expit
from expansions.algebra.ring import Ring
from expansions.algebra.span import Span
from expansions.distributions.distribution import GivenMoments
from expansions.distributions.parameters import Kind, Parameter
from expansions.distributions.standing import Standing, StandingExpectations
from expansions.formulas.mean import E
from expansions.statistics.equations import Equations
from expansions.statistics.given import Given, not_random
from expansions.statistics.root_series import Quantities
from expansions.statistics.true_root import TrueRoot


class GivenRoot(Given):
    """What is known of the distribution, and the true root under it.

    With no distribution, each unknown stands for its true root, and expectations are left standing.

    >>> from expansions.statistics.equations import read_equations
    >>> GivenRoot(read_equations("m", solve={"m": "E(atan(X - m))"}), "moment", {}).legend(weight=1)
    (m: true root,)
    """

    statistics: Equations  # type: ignore[assignment]

    def __init__(self, statistics: Equations, kind: Kind, known: Mapping[sympy.Expr, Any]) -> None:
        super().__init__(statistics, kind, known)  # type: ignore[arg-type]
        self._met = [0]  # how many symbols there are for the products of at most each weight
        self._span = Span(statistics.variables)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.statistics, self.kind, self.known)

    @cached_property
    def distribution(self) -> GivenMoments:
        """It gives the `expectation` of any function of the variables."""
        equations = self.statistics
        if not self.is_distribution:
            linear = (zero.xreplace(equations.means) for zero in filter(equations.is_linear, equations.zeros))
            zeros = {zero.xreplace(self.constants): sympy.S.Zero for zero in linear}
            taken = map(str, (*equations.variables, *equations.unknowns, *equations.constants))
            return StandingExpectations(equations.variables, zeros, Ring(), self.values, taken)
        return self._stated_distribution(())

    def expectation(self, function: sympy.Expr) -> sympy.Expr:
        """The mean of a function of the variables."""
        if not self.is_distribution:
            return self.distribution.expectation(function)
        if not self.table:
            return self.distribution.expectation(without_expit(function))
        terms = self._span.terms(without_expit(function)).items()
        return sympy.Add(*(c.to_sympy() * self.distribution.expectation(term) for term, c in terms))

    @cached_property
    def root(self) -> dict[sympy.Symbol, sympy.Expr]:
        """Each unknown's true value."""
        if self.is_distribution:
            return {unknown: self._true_root.point[unknown] for unknown in self.statistics.unknowns}
        return {unknown: self.values.get(unknown.name, unknown) for unknown in self.statistics.unknowns}

    @cached_property
    def _true_root(self) -> TrueRoot:
        named = (unknown for unknown in self.statistics.solve if unknown.name in self.values)
        return TrueRoot(self, {u: self.distribution.assumed(self.values[u.name]) for u in named})

    @cached_property
    def true_values(self) -> dict[sympy.Symbol, Parameter]:
        """No constant stands for a moment, since no moment has a name such as mu here."""
        return {}

    @property
    def fixed(self) -> dict[sympy.Symbol, sympy.Expr]:
        """What to put in the place of each constant and fraction."""
        if self.is_distribution:
            return super().constants
        return {fraction.symbol: share for fraction, share in zip(self.fractions, self._shares, strict=True)}

    @property
    def constants(self) -> dict[sympy.Symbol, sympy.Expr]:
        """What to put in the place of each constant, fraction and unknown."""
        return self.fixed | self.root

    @cached_property
    def quantities(self) -> Quantities:
        """The derivatives that are averaged, at the true root."""
        return Quantities(self.statistics, self.constants)

    def meet(self, weight: int) -> None:
        """Name the expectations up to a weight, so that no name depends on what was asked for first."""
        while isinstance(self.distribution, StandingExpectations) and len(self._met) <= weight:
            for positions in self.quantities.products(len(self._met)):
                self.expectation(self.quantities.product(positions))
            self._met.append(len(self.distribution.parameters))

    def legend(self, weight: int) -> tuple[Parameter, ...]:
        """The roots, the expectations of products of at most this weight, and the fractions, if symbols."""
        if not isinstance(self.distribution, StandingExpectations):
            return self.free_fractions
        return (*(p for p in self.every(weight) if p.symbol.name not in self.values), *self.free_fractions)

    def every(self, weight: int) -> tuple[Parameter, ...]:
        """The roots and the standing expectations, with those that have values."""
        self.meet(weight)
        equations = self.statistics
        inner = zip(equations.unknowns[::-1], equations.zeros[: len(equations.solve) - 1 : -1], strict=False)
        means = {unknown: (zero.xreplace(equations.means) + unknown,) for unknown, zero in inner}
        roots = (Standing(unknown, "root", means.get(unknown, ()), ()) for unknown in equations.unknowns)
        return (*roots, *cast(StandingExpectations, self.distribution).parameters[: self._met[weight]])

    def named(self, symbols: Collection[sympy.Symbol]) -> list[Parameter]:
        """A root is listed also where only the meaning of an expectation holds it."""
        legend = self.legend(len(self._met) - 1)
        held = sympy.Tuple(*(p.of[0] for p in legend if p.symbol in symbols and p.kind == "expectation"))
        return [p for p in legend if p.symbol in symbols or (p.kind == "root" and held.has(p.symbol))]

    def value_of(self, parameter: Parameter) -> sympy.Expr:
        if parameter.kind == "root":
            return self.root[parameter.symbol]
        if parameter.kind == "expectation" and self.is_distribution:
            return self.expectation(parameter.of[0].xreplace(self.constants))
        return super().value_of(parameter)

    @property
    def notes(self) -> tuple[str, ...]:
        found = vars(self).get("_true_root")
        return (*super().notes, *(found.notes if found else ()), *self._lattice_notes())

    def _lattice_notes(self) -> list[str]:
        if not self.laws or self.table:
            return []
        terms = list(map(without_expit, self.quantities.up_to(1)))
        return self.distribution.notes_on(terms, "the equations' terms")  # type: ignore[attr-defined]

    @property
    def _kept_names(self) -> list[str]:
        return [*super()._kept_names, *map(str, self.statistics.solve)]

    def _check_entry(
        self, key: sympy.Expr, value: sympy.Expr, legend: Callable[[], Sequence[Parameter]]
    ) -> None:
        equations = self.statistics
        names = [*map(str, (*equations.variables, *equations.constants))]
        is_mean = isinstance(key, E) and set(map(str, key.free_symbols)) <= set(names)
        is_named = re.fullmatch(r"(nu)+\d+", str(key)) and str(key) in (p.symbol.name for p in legend())
        if not (is_mean or is_named or str(key) in self._kept_names):
            variables, unknowns = (", ".join(map(str, own)) for own in (equations.variables, equations.solve))
            raise ValueError(
                f"{key} is not a variable of the equations ({variables}), a mean of those alone, an unknown "
                f"({unknowns}), or a symbol of the legend"
            )
        not_random(key, value)
