"""The statistic that a claim is about, and what the claim's symbols mean for it."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import cast

import sympy as sp

from expansions.algebra.arguments import Progress
from expansions.algebra.symbols import n, x
from expansions.algebra.traversal import symbols_in
from expansions.checking.derivatives import as_functions, with_formulas
from expansions.checking.notation import MomentNotation, letter_and_index, outside_means
from expansions.checking.proof import in_rising_steps
from expansions.distributions.given_values import as_function, parameters_of, random_names
from expansions.formulas.distributions import read_given
from expansions.formulas.events import Indicator
from expansions.formulas.mean import E
from expansions.formulas.parser import as_expression, plain
from expansions.statistics.expansion import Expansion, derivation_of, expand
from expansions.statistics.given import Given
from expansions.statistics.roles import sizes_in

GivenTable = Mapping[str, object] | Mapping[sp.Expr, object] | Mapping[int, object]


class Subject:
    """An expansion under what is `given`, which may also define the `symbols` of a claim."""

    def __init__(
        self, expansion: Expansion, given: GivenTable | None, symbols: set[sp.Symbol], progress: Progress
    ) -> None:
        self.definitions: dict[sp.Expr, sp.Expr] = {}
        self.formulas: dict[str, sp.Lambda] = {}
        self.unspecified = derivation_of(expansion).given.statistics.unspecified
        table = {} if given is None else self._table(expansion, given, set(map(plain, symbols)))
        self.expansion, self.progress = expansion.given(table) if table else expansion, progress
        known = derivation_of(self.expansion).given
        # A distribution records the moments that were asked of it, so the caller's own is left alone.
        self.given = known if table else Given(known.statistics, known.kind, known.known)
        self.parameters = {s.name for value in known.known.values() for s in parameters_of(value)}
        self.parameters |= {c.name for c in known.statistics.constants if c not in known.true_values}
        roots = getattr(known.statistics, "roots", {})  # of equations that have a closed form
        self.definitions = {
            u: root for u, root in roots.items() if u.name not in self.parameters
        } | self.definitions
        self.fractions = {p.symbol: known.value_of(p) for p in known.fractions}
        self.sizes = sizes_in([list(map(str, sample)) for sample in known.statistics.samples])
        kind = "moment" if known.is_distribution else known.kind
        self.moments = MomentNotation(known.notation, kind, self.parameters)

    @property
    def notes(self) -> tuple[str, ...]:
        """What the expansions that have been derived rest on."""
        return tuple(dict.fromkeys([*derivation_of(self.expansion).notes, *self.given.notes]))

    @property
    def bounded(self) -> dict[sp.Symbol, sp.Expr]:
        """The fractions that are symbols, and the probabilities, each in terms of free positive numbers."""
        chances = [p.symbol for p in self.moments.means if isinstance(p.of[0], Indicator)]
        return self._shares | {p: p / (1 + p) for p in chances if p.name not in self.parameters}

    @property
    def _shares(self) -> dict[sp.Symbol, sp.Expr]:
        free = [symbol for symbol, value in self.fractions.items() if value == symbol]
        rest = 1 - sp.Add(*(value for symbol, value in self.fractions.items() if symbol not in free))
        return {symbol: rest * symbol / sp.Add(*free) for symbol in free if not rest.has(symbol)}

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
        return [*self.given.distribution.conditions(), *deviations, *self.fractions.values()]

    def at(self, order: int, studentize: bool) -> Expansion:
        """The expansion of the same statistic, with other options."""
        return Expansion(type(derivation_of(self.expansion))(self.given, order), studentize, self.progress)

    def rewritten(self, formula: sp.Expr) -> sp.Expr:
        """A formula in the expansion's symbols, with whatever is given put in."""
        formula = with_formulas(as_functions(formula, self.unspecified), self.formulas)
        defined = formula.xreplace({s: self.definitions.get(plain(s), s) for s in symbols_in(formula)})
        sizes = {
            s: self.sizes[s.name]
            for s in symbols_in(defined)
            if s.name in self.sizes.keys() - self.parameters
        }
        defined = defined.xreplace({s: size.xreplace(self.fractions) for s, size in sizes.items()})
        defined = defined.xreplace({event: self._own_event(event) for event in defined.atoms(Indicator)})
        # A distribution's own mu or rho is set aside, since a moment may have the same name.
        own = {s: sp.Dummy() for s in symbols_in(defined) if s.name in self.parameters}
        rewritten = self.moments.rewritten(defined.xreplace(own))
        present = symbols_in(rewritten) & set(self.moments.parameters)
        values = {s: self.given.distribution.value_of(self.moments.parameters[s]) for s in present}
        rewritten = rewritten.xreplace(values | {dummy: symbol for symbol, dummy in own.items()})
        return rewritten.xreplace({mean: self._mean(mean) for mean in rewritten.atoms(E)})

    def unknown(self, rewritten: sp.Expr) -> set[sp.Expr]:
        """The symbols and the means of a rewritten claim that have no meaning for this statistic."""
        known = {x.name, n.name, *self.parameters, *map(str, [*self.moments.parameters, *self.fractions])}
        means, averaged = rewritten.atoms(E), known - {x.name} | set(map(str, self.expansion.variables))
        free = (mean for mean in means if self.given.known or not set(map(str, symbols_in(mean))) <= averaged)
        return {*free, *unknown_outside_means(rewritten, known)}

    def in_one_form(self, claimed: sp.Expr, derived: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
        """A rewritten claim and a derived formula, in the same means."""
        if claimed.has(E) and not self.unknown(claimed):
            return self.moments.in_means(claimed), self.moments.in_means(derived)
        return claimed, derived

    def _own_event(self, event: Indicator) -> sp.Expr:
        """An indicator in terms of the statistic's own, if it is one of those or its complement."""
        own = (q for q in self.given.statistics.quantities if isinstance(q, Indicator))
        forms = (form for quantity in own for form in (quantity, 1 - quantity))
        return next((form for form in forms if in_rising_steps(plain(form - event)) == 0), event)

    def _mean(self, mean: E) -> sp.Expr:
        """A mean that is none of the statistic's moments, where the distribution gives it."""
        if self.given.laws and symbols_in(mean) <= set(self.given.laws):
            with suppress(ValueError):
                return expand(mean, order=0).given({v: self.given.laws[v] for v in symbols_in(mean)}).value
        return self.given.known.get(mean, mean)

    def _table(
        self, expansion: Expansion, given: GivenTable, symbols: set[sp.Symbol]
    ) -> dict[sp.Expr, object]:
        """What to tell the expansion. Moments in any notation become values of its own symbols."""
        known = derivation_of(expansion).given
        self.formulas = {
            str(g): as_function(g, value) for g, value in given.items() if str(g) in self.unspecified
        }
        given = cast("GivenTable", {k: value for k, value in given.items() if str(k) not in self.formulas})
        constants = constants_in(given, expansion.variables)
        fixed = [c for c in known.statistics.constants if c not in known.true_values]
        passed = {*map(str, fixed), *(p.symbol.name for p in known.fractions)}
        exact = {
            key: value if isinstance(value, str) else constants.get(sp.Symbol(str(key)), value)
            for key, value in given.items()
            if not constants.get(sp.Symbol(str(key)), x).has(E)  # a name for a mean, which only defines it
        }
        table = read_given(exact, expansion.variables, kept=passed)
        moments = MomentNotation(known.notation, known.kind, passed)
        values = {key: value for key, value in constants.items() if not key.is_Symbol or moments.index(key)}
        raw = all(isinstance(key, E) or letter_and_index(key)[0] == "m" for key in values)
        if raw or not set(table) <= set(constants):  # a distribution, or a table of its means
            values = {}
        self.definitions = {
            key: value for key, value in constants.items() if key not in values and key.is_Symbol
        }
        # Another name for a moment may go unused, so that one table serves a whole paper.
        aliases = {
            key for key, value in self.definitions.items() if any(map(moments.index, symbols_in(value)))
        }
        defined = (symbols & set(self.definitions) | aliases) - {x, plain(n)}
        own = {key for key in defined if not moments.index(key) and str(key) not in passed}
        earlier = {sp.Symbol(name): value for name, value in known.values.items()} if values else {}
        rest = {key: value for key, value in table.items() if key not in own and key not in values}
        return rest | moments.solved(earlier | values) | {sp.Symbol(g): f for g, f in self.formulas.items()}


def unknown_outside_means(formula: sp.Expr, known: set[str]) -> set[sp.Symbol]:
    """The symbols outside any E(...) whose names are not among the known ones."""
    return {symbol for symbol in outside_means(formula) if symbol.name not in known}


def constants_in(
    given: GivenTable, variables: tuple[sp.Symbol, ...], functions: Iterable[str] = ()
) -> dict[sp.Expr, sp.Expr]:
    """The symbols and the means that are given values which are not random."""
    found: dict[sp.Expr, sp.Expr] = {}
    unspecified = {name: sp.Function(name) for name in functions}
    for name, entry in given.items():
        with suppress(ValueError, TypeError):  # a distribution, or a list of moments
            key, value = plain(as_expression(name)), as_expression(entry, functions=unspecified)
            is_mean = isinstance(key, E) and symbols_in(key) <= set(variables)
            if (is_mean or key.is_Symbol) and key not in variables and not random_names(value):
                found[key] = value.xreplace(found)
    return found
