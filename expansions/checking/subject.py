"""The statistic that a claim is about, and what the claim's symbols mean for it."""

from collections.abc import Mapping
from contextlib import suppress

import sympy as sp

from expansions.algebra.arguments import Progress
from expansions.algebra.symbols import n, x
from expansions.algebra.traversal import symbols_in
from expansions.checking.notation import MomentNotation, letter_and_index
from expansions.distributions.given_values import parameters_of, random_names
from expansions.formulas.distributions import read_given
from expansions.formulas.mean import E
from expansions.formulas.parser import as_expression, plain
from expansions.statistics.derivation import Derivation
from expansions.statistics.expansion import Expansion, derivation_of, expand
from expansions.statistics.given import Given

GivenTable = Mapping[str, object] | Mapping[sp.Expr, object] | Mapping[int, object]


class Subject:
    """An expansion under what is `given`, which may also define the `symbols` of a claim."""

    def __init__(
        self, expansion: Expansion, given: GivenTable | None, symbols: set[sp.Symbol], progress: Progress
    ) -> None:
        self.definitions: dict[sp.Expr, sp.Expr] = {}
        table = {} if given is None else self._table(expansion, given, set(map(plain, symbols)))
        self.expansion, self.progress = expansion.given(table) if table else expansion, progress
        known = derivation_of(self.expansion).given
        # A distribution records the moments that were asked of it, so the caller's own is left alone.
        self.given = known if table else Given(known.statistics, known.kind, known.known)
        self.parameters = {s.name for value in known.known.values() for s in parameters_of(value)}
        kind = "moment" if known.is_distribution else known.kind
        self.moments = MomentNotation(known.notation, kind, self.parameters)
        self.notes = derivation_of(self.expansion).notes

    @property
    def symbols(self) -> list[str]:
        """The names of the parameters that were given, and of the lowest moments."""
        shapes = ["lambda3", "lambda4", "alpha4"] if len(self.moments.means) == 1 else []
        legend = (parameter.symbol for parameter in self.expansion.legend)
        return list(
            dict.fromkeys(map(str, [*sorted(self.parameters), *shapes, *self.moments.parameters, *legend]))
        )

    @property
    def conditions(self) -> list[sp.Expr]:
        """Quantities in the given parameters that must be positive."""
        deviations = (value for name, value in self.given.values.items() if name.startswith("sigma"))
        return [*self.given.distribution.conditions(), *deviations]

    def at(self, order: int, studentize: bool) -> Expansion:
        """The expansion of the same statistic, with other options."""
        return Expansion(Derivation(self.given, order), studentize, self.progress)

    def rewritten(self, formula: sp.Expr) -> sp.Expr:
        """A formula in the expansion's symbols, with whatever is given put in."""
        defined = formula.xreplace({s: self.definitions.get(plain(s), s) for s in symbols_in(formula)})
        # A distribution's own mu or rho is set aside, since a moment may have the same name.
        own = {s: sp.Dummy() for s in symbols_in(defined) if s.name in self.parameters}
        rewritten = self.moments.rewritten(defined.xreplace(own))
        present = symbols_in(rewritten) & set(self.moments.parameters)
        values = {s: self.given.distribution.value_of(self.moments.parameters[s]) for s in present}
        rewritten = rewritten.xreplace(values | {dummy: symbol for symbol, dummy in own.items()})
        return rewritten.xreplace({mean: self._mean(mean) for mean in rewritten.atoms(E)})

    def unknown(self, rewritten: sp.Expr) -> set[sp.Expr]:
        """The symbols and the means of a rewritten claim that have no meaning for this statistic."""
        known = {x.name, n.name, *self.parameters, *map(str, self.moments.parameters)}
        means, averaged = rewritten.atoms(E), known - {x.name} | set(map(str, self.expansion.variables))
        outside = symbols_in(rewritten.xreplace(dict.fromkeys(means, x)))
        free = (mean for mean in means if self.given.known or not set(map(str, symbols_in(mean))) <= averaged)
        return {*free, *(symbol for symbol in outside if symbol.name not in known)}

    def _mean(self, mean: E) -> sp.Expr:
        """A mean that is none of the statistic's moments, where the distribution gives it."""
        if self.given.laws and symbols_in(mean) <= set(self.given.laws):
            with suppress(ValueError):
                return expand(mean, order=0).given({v: self.given.laws[v] for v in symbols_in(mean)}).value
        return self.given.known.get(mean, mean)

    def _table(
        self, expansion: Expansion, given: GivenTable, symbols: set[sp.Symbol]
    ) -> dict[sp.Expr, object]:
        """What to tell the expansion. MomentNotation in any notation become values of its own symbols."""
        constants, known = _constants(given, expansion.variables), derivation_of(expansion).given
        exact = {
            key: value if isinstance(value, str) else constants.get(sp.Symbol(str(key)), value)
            for key, value in given.items()
        }
        table = read_given(exact, expansion.variables)
        moments = MomentNotation(known.notation, known.kind)
        values = {key: value for key, value in constants.items() if not key.is_Symbol or moments.index(key)}
        raw = all(isinstance(key, E) or letter_and_index(key)[0] == "m" for key in values)
        if raw or not set(table) <= set(constants):  # a distribution, or a table of its means
            values = {}
        self.definitions = {
            key: value for key, value in constants.items() if key not in values and key.is_Symbol
        }
        own = {key for key in symbols & set(self.definitions) if not moments.index(key)} - {x, plain(n)}
        earlier = {sp.Symbol(name): value for name, value in known.values.items()} if values else {}
        rest = {key: value for key, value in table.items() if key not in own and key not in values}
        return rest | moments.solved(earlier | values)


def _constants(given: GivenTable, variables: tuple[sp.Symbol, ...]) -> dict[sp.Expr, sp.Expr]:
    """The symbols and the means that are given values which are not random."""
    found: dict[sp.Expr, sp.Expr] = {}
    for name, entry in given.items():
        with suppress(ValueError, TypeError):  # a distribution, or a list of moments
            key, value = plain(as_expression(name)), as_expression(entry)
            is_mean = isinstance(key, E) and symbols_in(key) <= set(variables)
            if (is_mean or key.is_Symbol) and key not in variables and not random_names(value):
                found[key] = value.xreplace(found)
    return found
