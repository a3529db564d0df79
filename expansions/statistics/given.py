"""What ``.given(...)`` is told: random variables, a table of moments, or values of the legend's symbols."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, cast

import sympy

from expansions.algebra.ring import Ring
from expansions.distributions.distribution import AnyDistribution, Distribution, GivenMoments
from expansions.distributions.given_values import entries, random_names
from expansions.distributions.parameters import Kind, Notation, Parameter
from expansions.formulas.doubts import doubtful_names
from expansions.formulas.mean import E
from expansions.statistics.statistic import FunctionsOfMeans


class Given:
    """All that is known of the distribution, by name. With nothing known, the moments stay symbols."""

    def __init__(self, statistics: FunctionsOfMeans, kind: Kind, known: Mapping[sympy.Expr, Any]) -> None:
        self.statistics, self.kind, self.known = statistics, kind, known
        self.notation = Notation(statistics.quantities, statistics.positive_means())
        means = {key: value for key, value in known.items() if isinstance(key, E)}
        self.table = {cast(sympy.Expr, mean.args[0]): value for mean, value in means.items()}
        named = {key: value for key, value in known.items() if isinstance(key, sympy.Symbol)}
        self.laws = {key: value for key, value in named.items() if key in statistics.variables}
        self.values = {key.name: value for key, value in named.items() if key not in self.laws}
        self.is_distribution = bool(self.table or self.laws)

    @cached_property
    def distribution(self) -> Distribution:
        """The distribution of the statistics' quantities."""
        if not self.is_distribution:
            return AnyDistribution(self.notation, self.kind, self.values, Ring())
        if not self.laws:
            return GivenMoments(self.statistics.quantities, self.table, Ring())
        from expansions.distributions.random_variables import RandomVariables  # slow, for sympy.stats

        return RandomVariables(self.statistics.quantities, self.laws, self.table, Ring())

    @property
    def notes(self) -> tuple[str, ...]:
        """What the results rest on. A name that was given a distribution is meant as a variable."""
        doubts = () if self.is_distribution else doubtful_names(*self.statistics.expressions)
        return (*doubts, *self.distribution.notes())

    def updated(
        self, table: Mapping[Any, Any] | None, named: Mapping[str, Any], legend: Sequence[Parameter]
    ) -> "Given":
        """Add what the user passed, having checked it."""
        if table is not None and not isinstance(table, Mapping):
            raise TypeError(
                f"name what is given, as in given(X=...), or pass a dict; found {type(table).__name__}"
            )
        if self.is_distribution:
            raise ValueError("the distribution is already given; start again from the general expansion")
        known = dict(self.known)
        for key, value in [*(table or {}).items(), *((sympy.Symbol(k), v) for k, v in named.items())]:
            known |= entries(key, value, self.statistics.variables)
        known.pop(sympy.S.One, None)  # the moment of order 0
        for key, value in known.items():
            self._check(key, value, legend)
        new = Given(self.statistics, self.kind, known)
        if new.is_distribution and new.values:
            raise ValueError(
                "give either the variables' distribution or values of the legend's symbols, not both"
            )
        missing = [str(v) for v in self.statistics.variables if v not in new.laws]
        if new.laws and missing and not new.table:
            raise ValueError(
                f"no distribution is given for {', '.join(missing)}; give one for every variable"
                + "".join(f". {doubt[:-1]}" for doubt in doubtful_names(*self.statistics.expressions))
            )
        return new

    def _check(self, key: sympy.Expr, value: sympy.Expr, legend: Sequence[Parameter]) -> None:
        variables = self.statistics.variables
        if key in variables:
            return
        is_mean = isinstance(key, E) and key.free_symbols <= set(variables)
        if not (is_mean or (isinstance(key, sympy.Symbol) and self.notation.names(self.kind, key.name))):
            raise ValueError(
                f"{key} is not a variable of the statistic ({', '.join(map(str, variables))}), a mean of "
                f"those, or a symbol of its legend ({', '.join(str(p.symbol) for p in legend)})"
            )
        if random_names(value):
            raise TypeError(f"{key} is a constant of the distribution, but its value {value} is random")
        if str(key).startswith("sigma") and value.is_positive is False:
            raise ValueError(f"{key} is a standard deviation and must be positive, not {value}")
