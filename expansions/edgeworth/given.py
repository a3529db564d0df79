"""What ``.given(...)`` is told: random variables, a table of moments, or values of the legend's symbols."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import sympy

from expansions.algebra.ring import Polynomial
from expansions.algebra.roots import factored, inverse_square_root, lowest_terms
from expansions.edgeworth.parameters import Kind, Notation, Parameter
from expansions.edgeworth.population import KnownPopulation, Population, SymbolicPopulation
from expansions.edgeworth.statistic import Statistics
from expansions.edgeworth.symbols import n, x
from expansions.formulas.mean import E
from expansions.formulas.parser import as_expression, plain


class Given:
    """All that is known of the distribution, by name. With nothing known, the moments stay symbols."""

    def __init__(self, statistics: Statistics, kind: Kind, known: Mapping[sympy.Expr, Any]) -> None:
        self.statistics, self.kind, self.known = statistics, kind, known
        self.notation = Notation(statistics.quantities, statistics.positive_means())
        self.table = {key.args[0]: value for key, value in known.items() if isinstance(key, E)}
        self.laws = {key: value for key, value in known.items() if key in statistics.variables}
        self.values = {
            key.name: value for key, value in known.items() if key.is_Symbol and key not in self.laws
        }
        self.is_distribution = bool(self.table or self.laws)
        self._variables: Any = None
        if self.laws:
            from expansions.edgeworth.random_variables import RandomVariables  # sympy.stats is slow to import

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
            known |= self._entries(plain(as_expression(key, name="a key of the table")), value, legend)
        new = Given(self.statistics, self.kind, known)
        if new.is_distribution and new.values:
            raise ValueError(
                "give either the variables' distribution or values of the legend's symbols, not both"
            )
        missing = [str(v) for v in self.statistics.variables if v not in new.laws]
        if new.laws and missing and not new.table:
            raise ValueError(
                f"no distribution is given for {', '.join(missing)}; give one for every variable"
            )
        return new

    def _entries(
        self, key: sympy.Expr, value: Any, legend: Sequence[Parameter]
    ) -> dict[sympy.Expr, sympy.Expr]:
        variables = self.statistics.variables
        if key in variables and isinstance(value, Iterable) and not isinstance(value, str | sympy.Basic):
            moments = value.items() if isinstance(value, Mapping) else enumerate(value, 1)
            return {E(key**k): _exact(moment, f"E({key**k})") for k, moment in moments if k}
        parameter = key.is_Symbol and key not in variables and self.notation.names(self.kind, key.name)
        if not (parameter or key in variables or (isinstance(key, E) and key.free_symbols <= set(variables))):
            raise ValueError(
                f"{key} is not a variable of the statistic ({', '.join(map(str, variables))}), a mean of those, or "
                f"a symbol of its legend ({', '.join(str(p.symbol) for p in legend)})"
            )
        value = _exact(value, str(key))
        if parameter and key.name.startswith("sigma") and value.is_positive is False:
            raise ValueError(f"{key} is a standard deviation and must be positive, not {value}")
        return {key: value}

    def population(self) -> Population:
        """The moments, in a ring of their own."""
        if self.is_distribution:
            return KnownPopulation(self.statistics.quantities, self._mean)
        return SymbolicPopulation(self.notation, self.kind, self.values)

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

    @property
    def notes(self) -> tuple[str, ...]:
        """What the results rest on."""
        return tuple(self._variables.notes) if self.laws else ()

    def express(self, polynomial: Polynomial, arguments: Sequence[sympy.Symbol] = (x,)) -> sympy.Expr:
        """A result, collected in its arguments. For one distribution, the coefficients are factored."""
        terms = polynomial.collected(arguments)
        return sympy.Add(*(self._tidy(c) * monomial for monomial, c in terms))

    def _tidy(self, coefficient: Polynomial) -> sympy.Expr:
        if not self.is_distribution:
            return lowest_terms(coefficient, only_if_shorter=True).to_sympy()
        if not self.laws:
            return _factored(coefficient)
        assumptions = self._variables.assumptions
        if self._variables.approximate:
            return assumptions.restore(coefficient.to_sympy()).evalf(15)
        return assumptions.restore(assumptions.settle_signs(_factored(coefficient)))


def _factored(coefficient: Polynomial) -> sympy.Expr:
    return factored(lowest_terms(coefficient).reduced())


def _parameters(value: sympy.Basic) -> set[sympy.Symbol]:
    """The symbols of a value and of its distributions, but not the names of its random variables."""
    names = {part.symbol for part in sympy.preorder_traversal(value) if hasattr(part, "pspace")}
    bound = {v for function in value.atoms(sympy.Lambda) for v in function.variables}
    return value.atoms(sympy.Symbol) - names - bound


def _exact(value: Any, name: str) -> sympy.Expr:
    if hasattr(value, "rvs"):
        raise TypeError(
            f"{name} is a scipy distribution; give a sympy.stats variable, or a list of its moments"
        )
    value = as_expression(value, name=f"the value of {name}")
    if reserved := {symbol.name for symbol in _parameters(value)} & {x.name, n.name}:
        raise ValueError(
            f"the value of {name} has a symbol {min(reserved)}, which the expansion itself uses; rename it"
        )
    if value in (sympy.oo, -sympy.oo, sympy.zoo, sympy.nan):
        raise ValueError(f"the distribution does not have the moments needed: {name} is {value}")
    return value
