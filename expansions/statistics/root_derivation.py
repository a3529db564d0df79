"""The derivation for the roots of estimating equations.

To expand the roots under a model of one's own, as a likelihood does with its score:

1. `read_equations(statistic, solve={parameter: E(score)})` takes sympy expressions, and keeps their symbols.
   Two fits of the same data are one system, with other names for the second fit's unknowns.
2. Subclass `GivenRoot`, and set `is_distribution`. Override `distribution` with a `GivenMoments` whose
   `expectation` takes any function of the variables, and `root` with each unknown's true value, which may
   be its own symbol. `StandingExpectations` names those that have no closed form; list them in `legend`.
3. `Expansion(RootDerivation(given, order), studentize, progress)` is then the expansion. The derivation's
   `taylor` has each statistic's series, and `sample.errors.expectation` averages one.
"""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, get_args

import sympy

from expansions.algebra.arguments import check_choice
from expansions.algebra.budget import check_powers, check_steps
from expansions.algebra.forms import Form
from expansions.algebra.indices import Index
from expansions.algebra.logistic import without_expit
from expansions.algebra.ring import Polynomial
from expansions.algebra.series import Series
from expansions.algebra.symbols import n
from expansions.distributions.parameters import Parameter
from expansions.distributions.standing import RawMoments
from expansions.statistics.closed_root import solved
from expansions.statistics.derivation import Basis, Derivation, nothing_given
from expansions.statistics.equations import Equations
from expansions.statistics.given_root import GivenRoot
from expansions.statistics.root_estimates import RootEstimates
from expansions.statistics.root_series import RootSeries
from expansions.statistics.sample import IndependentSamples

_SPARE = 2  # more terms of the root, which a statistic that holds n may need


class RootDerivation(Derivation):
    """The statistics' Taylor series in the errors of the means of the equations' derivatives.

    >>> from expansions.statistics.equations import read_equations
    >>> equations = read_equations("m", solve={"m": "E(atan(X - m))"})
    >>> RootDerivation(GivenRoot(equations, "moment", {}), order=0).function.variance
    nu1/nu2**2
    """

    given: GivenRoot

    def __init__(self, given: GivenRoot, order: int) -> None:
        self.given, self.order = given, order
        self._others = {order: self}
        for function in (*given.statistics.functions, *given.statistics.zeros):
            check_powers(function)

    @cached_property
    def sample(self) -> IndependentSamples:  # type: ignore[override]
        """The design, whose quantities are the derivatives that this order needs."""
        given, quantities = self.given, self.given.quantities
        spare = _SPARE * any(function.has(n) for function in given.statistics.functions)
        functions = quantities.up_to(self.order + 2 + spare)

        def expectation(powers: Index) -> sympy.Expr:
            given.meet(sum(k * weight for k, weight in zip(powers, quantities.weights, strict=False)))
            return given.expectation(sympy.Mul(*map(pow, functions, powers)))

        moments = RawMoments(functions, given.distribution, expectation)
        return IndependentSamples(moments, quantities.sample_of, given.shares)

    @cached_property
    def estimator(self) -> RootSeries:
        """The roots, as series in the design's errors."""
        is_long = not self.given.is_distribution and len(self.given.statistics.unknowns) > 2
        return RootSeries(self.given.quantities, self.sample, abbreviate=is_long)

    @cached_property
    def taylor(self) -> list[Series[Form]]:
        self._check_steps(factors=self.order + 1, excess=self.order)
        found = self.estimator.taylor(self.order + 1)
        return [series.map(lambda form: form.map(Polynomial.reduced)) for series in found]

    def check_moments(self, estimated: int) -> None:
        self._check_steps(factors=2 * self.order, excess=self.order, times=estimated**self.order)

    def _check_steps(self, factors: int, excess: int, times: int = 1) -> None:
        """Count the products of so many errors, where a k-th derivative takes k of the `excess`."""
        quantities = self.given.quantities
        counts = [1] + [0] * max(factors, excess + 1)
        for weight in quantities.weights[: len(quantities.up_to(excess + 1))]:
            for total in range(weight, len(counts)):
                counts[total] += counts[total - weight]
        check_steps(sum(counts) * times * (self.order + 2) ** 2)

    @cached_property
    def legend(self) -> tuple[Parameter, ...]:
        return self.given.legend(self.order + 2)

    @property
    def monomials(self) -> list[Index]:  # type: ignore[override]
        """Those whose errors enter to first order."""
        return [(0,) * i + (1,) for i in range(len(self.given.quantities.up_to(2)))]

    def estimates(self) -> Any:
        return RootEstimates(self.sample, self.estimator, self.legend, self.order + 2)

    def estimate_at_n(self) -> sympy.Expr:
        """The first statistic at a finite n, in the legend's symbols."""
        arguments = self.estimator.arguments(self.estimator.shifts(0), self.given.statistics.functions)
        values = {symbol: series[0].constant().to_sympy() for symbol, series in arguments.items()}
        return without_expit(self.given.statistics.functions[0]).xreplace(self.given.fixed | values)

    def __reduce__(self) -> tuple[Any, ...]:
        return RootDerivation, (self.given, self.order)


class _SolvedDerivation(Derivation):
    """That of a closed form, until a value is given for one of the unknowns that it no longer holds."""

    def with_given(self, table: Mapping[Any, Any] | None, named: Mapping[str, Any]) -> Derivation:
        statistics: Any = self.given.statistics
        keys = [*named, *(table if isinstance(table, Mapping) else ())]
        if set(map(str, keys)).isdisjoint(map(str, statistics.solve)):
            return super().with_given(table, named)
        unsolved = GivenRoot(
            statistics.equations, "moment", self.given.known if self.given.is_distribution else {}
        )
        return RootDerivation(unsolved, self.order).with_given(table, named)


def derivation_for(equations: Equations, basis: Basis, order: int) -> Derivation:
    """The derivation under any distribution: of the closed form if there is a short one, or of the root."""
    if statistics := solved(equations):
        return _SolvedDerivation(nothing_given(statistics, basis), order)
    check_choice(basis, "basis", get_args(Basis))
    return RootDerivation(GivenRoot(equations, "moment", {}), order)
