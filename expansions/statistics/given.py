"""What ``.given(...)`` is told: random variables, a table of moments, or values of the legend's symbols."""

from collections.abc import Mapping, Sequence
from math import log10
from typing import Any

import sympy

from expansions.algebra.indices import Index
from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.roots import factored, inverse_square_root
from expansions.distributions.given_values import entries, random_names
from expansions.distributions.parameters import Kind, Notation, Parameter
from expansions.distributions.population import KnownPopulation, Population, SymbolicPopulation
from expansions.formulas.doubts import doubtful_names
from expansions.formulas.mean import E
from expansions.statistics.statistic import FunctionsOfMeans


class Given:
    """All that is known of the distribution, by name. With nothing known, the moments stay symbols."""

    def __init__(self, statistics: FunctionsOfMeans, kind: Kind, known: Mapping[sympy.Expr, Any]) -> None:
        self.statistics, self.kind, self.known = statistics, kind, known
        self.notation = Notation(statistics.quantities, statistics.positive_means())
        self.table = {key.args[0]: value for key, value in known.items() if isinstance(key, E)}
        named = {key: value for key, value in known.items() if isinstance(key, sympy.Symbol)}
        self.laws = {key: value for key, value in named.items() if key in statistics.variables}
        self.values = {key.name: value for key, value in named.items() if key not in self.laws}
        self.is_distribution = bool(self.table or self.laws)
        self._variables: Any = None
        if self.laws:
            from expansions.distributions.random_variables import (
                RandomVariables,  # sympy.stats is slow to import
            )

            self._variables = RandomVariables(self.laws)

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

    def population(self) -> Population:
        """The moments, in a ring of their own."""
        if not self.is_distribution:
            return SymbolicPopulation(self.notation, self.kind, self.values)
        ring = Ring(self._variables.assumptions.sign) if self.laws else Ring()
        return KnownPopulation(ring, self.statistics.quantities, self._mean, self._central_moment)

    def value_of(self, parameter: Parameter, population: Population) -> sympy.Expr:
        """The value of a parameter; of a standardized moment, where a distribution is given."""
        if not self.is_distribution:
            return self.values.get(parameter.symbol.name, parameter.symbol)
        quantities = self.statistics.quantities
        if parameter.kind == "mean":
            return population.means[quantities.index(parameter.of[0])].to_sympy()
        squares = (tuple(2 * (q == other) for other in quantities) for q in parameter.of)
        scales = [inverse_square_root(population.moment(square)) for square in squares]
        if parameter.kind == "deviation":
            return 1 / scales[0]
        moment = population.moment(parameter.powers_in(quantities)).to_sympy()
        return moment * sympy.Mul(*map(pow, scales, parameter.powers))

    def _mean(self, function: sympy.Expr) -> sympy.Expr:
        if function == 1 or function in self.table:
            return self.table.get(function, function)
        if function.free_symbols <= set(self.laws):
            return self._variables.mean(function)
        raise ValueError(f"the table does not have the moments needed: add E({function}), or lower the order")

    def _central_moment(self, powers: Index) -> sympy.Expr | None:
        """The table's own entry, if it has one. Otherwise raw moments must serve."""
        pairs = [(q, k) for q, k in zip(self.statistics.quantities, powers, strict=True) if k]
        product = sympy.Mul(*((q - E(q)) ** k for q, k in pairs))
        if product in self.table or sum(powers) < 2:
            return self.table.get(product)
        raw = sympy.Mul(*(q**k for q, k in pairs))
        if self.laws:
            return self._variables.central_moment(pairs)
        if raw not in self.table and any(key.has(E) for key in self.table):
            return self._mean(product)
        return None

    @property
    def notes(self) -> tuple[str, ...]:
        """What the results rest on."""
        if self.laws:
            return tuple(self._variables.notes(self.statistics.quantities))
        return () if self.table else tuple(doubtful_names(*self.statistics.expressions))

    @property
    def conditions(self) -> list[sympy.Expr]:
        """Quantities in the distribution's parameters that must be positive."""
        return self._variables.assumptions.conditions() if self.laws else []

    def factored(self, value: Polynomial) -> sympy.Expr:
        """A quantity in lowest terms and in the user's own symbols; in decimals, if it is not exact."""
        if not self.laws:
            return factored(value)
        result = self._variables.assumptions.restore(factored(value))
        return result.evalf(min(15, int(-log10(error)))) if (error := self._variables.error) else result
