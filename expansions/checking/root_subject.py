"""A claim about the root of estimating equations, which may be written in any expectations at that root."""

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, cast

import sympy as sp

from expansions.algebra.arguments import Progress
from expansions.algebra.logistic import without_expit
from expansions.algebra.ring import Polynomial, Ring
from expansions.algebra.span import Span
from expansions.algebra.symbols import n, x
from expansions.algebra.traversal import arguments_of, is_whole_power, replaced, symbols_in
from expansions.checking.derivatives import as_functions, with_formulas
from expansions.checking.subject import GivenTable, Subject, constants_in, unknown_outside_means
from expansions.distributions.given_values import as_function, parameters_of
from expansions.distributions.parameters import Parameter
from expansions.formulas.distributions import read_given
from expansions.formulas.mean import E
from expansions.formulas.parser import plain
from expansions.statistics.expansion import Expansion, derivation_of
from expansions.statistics.given_root import GivenRoot
from expansions.statistics.roles import sizes_in
from expansions.statistics.stacked import sign_of

_HYPERBOLIC = (sp.tanh, sp.cosh, sp.sinh, sp.sech)


def subject_of(
    expansion: Expansion, given: GivenTable | None, symbols: set[sp.Symbol], progress: Progress
) -> Subject:
    """The subject of the right kind."""
    kind = RootSubject if type(derivation_of(expansion).given) is GivenRoot else Subject
    return kind(expansion, given, symbols, progress)


class RootSubject(Subject):
    """Expectations are compared by the linear relations among their functions, and the equations are used."""

    given: GivenRoot

    def __init__(
        self, expansion: Expansion, given: GivenTable | None, symbols: set[sp.Symbol], progress: Progress
    ) -> None:
        self.general = derivation_of(expansion).general()
        equations = self.general.given.statistics
        self.unspecified, entries = equations.unspecified, dict((given or {}).items())
        self.formulas = {str(g): as_function(g, f) for g, f in entries.items() if str(g) in self.unspecified}
        rest: dict[Any, object] = {
            key: value for key, value in entries.items() if str(key) not in self.formulas
        }
        own = {*map(str, (*equations.solve, *equations.constants, *(p.symbol for p in self.general.legend)))}
        self.definitions = {
            k: v for k, v in constants_in(rest, expansion.variables, self.unspecified).items() if k.is_Symbol
        }
        defined = {
            str(k) for k, v in self.definitions.items() if v.has(E) or k in set(map(plain, symbols))
        } - own
        table = read_given(
            {k: v for k, v in rest.items() if "E" not in str(v) or str(k) not in defined},
            expansion.variables,
            kept=own,
        )
        table = {k: v for k, v in table.items() if str(k) not in defined} | {
            sp.Symbol(g): f for g, f in self.formulas.items()
        }
        self.expansion, self.progress = expansion.given(table) if table else expansion, progress
        self.given = known = derivation_of(self.expansion).given  # type: ignore[assignment]
        self.parameters = {s.name for value in known.known.values() for s in parameters_of(value)}
        self.parameters |= set(map(str, known.statistics.constants))
        self.fractions = {p.symbol: known.value_of(p) for p in known.fractions}
        self.sizes = sizes_in([list(map(str, sample)) for sample in known.statistics.samples])
        self._signs: list[sp.Expr] = []

    @property
    def bounded(self) -> dict[sp.Symbol, sp.Expr]:
        return self._shares

    @property
    def symbols(self) -> list[str]:
        return [*sorted(self.parameters), *(p.symbol.name for p in self.expansion.legend)]

    @property
    def conditions(self) -> list[sp.Expr]:
        return [*super().conditions, *self._signs]

    def rewritten(self, formula: sp.Expr) -> sp.Expr:
        """With a distribution, every expectation is evaluated. Without one, they stay as they are."""
        formula = formula.xreplace({s: self.definitions.get(plain(s), s) for s in symbols_in(formula)})
        given, legend = self.given, self._legend(formula)
        values = {p.symbol.name: given.value_of(p) if p.kind != "expectation" else E(p.of[0]) for p in legend}
        values = {name: value for name, value in values.items() if name not in self.parameters}
        values |= {
            name: size.xreplace(self.fractions)
            for name, size in self.sizes.items()
            if name not in self.parameters
        }
        values |= {
            s.name: given.distribution.assumed(s)
            for s in (*given.statistics.variables, *given.statistics.constants)
        }
        for _ in range(2):  # an expectation holds the root, and constants
            formula = formula.xreplace(
                {s: values.get(s.name, self.definitions.get(plain(s), s)) for s in symbols_in(formula)}
            )
        formula = with_formulas(as_functions(formula, self.unspecified), self.formulas)
        return replaced(formula, E, self._evaluated) if given.is_distribution else formula

    def unknown(self, rewritten: sp.Expr) -> set[sp.Expr]:
        known = {
            x.name,
            n.name,
            *self.parameters,
            *map(str, (*self.given.statistics.unknowns, *self.fractions)),
        }
        inside = set() if self.given.is_distribution else set(map(str, self.expansion.variables))
        means = rewritten.atoms(E)
        strange = (mean for mean in means if not set(map(str, symbols_in(mean))) <= known - {x.name} | inside)
        return {*strange, *unknown_outside_means(rewritten, known)}

    def in_one_form(self, claimed: sp.Expr, derived: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
        """Both in the legend's symbols, as few of them as can be, and in symbols for any other means."""
        if self.given.is_distribution:
            return claimed, derived
        given, equations = self.given, self.given.statistics
        zeros = [equations.in_means(zero).xreplace(given.constants) for zero in equations.zeros]
        named = [
            p
            for p in self._legend(derived)
            if p.kind == "expectation" and (derived.has(p.symbol) or p.symbol.name in given.values)
        ]
        known: dict[sp.Expr, sp.Expr] = {
            self._primed(zero.xreplace(equations.means).xreplace(given.constants)): sp.S.Zero
            for zero in filter(equations.is_linear, equations.zeros)
        }
        known |= {self._primed(p.of[0].xreplace(given.constants)): given.value_of(p) for p in named}
        both: Any = sp.Tuple(
            claimed, derived.xreplace({p.symbol: E(p.of[0].xreplace(given.constants)) for p in named}), *zeros
        )
        both = self._primed(both)
        while inner := [mean for mean in sp.ordered(both.atoms(E)) if not mean.args[0].has(E)]:
            means = _expectations([mean.args[0] for mean in inner], known, equations.variables)
            self._signs += [
                sign * value for f, value in means.items() if (sign := sign_of(f)) and not value.is_number
            ]
            both = both.xreplace({E(function): value for function, value in means.items()})
        for i in range(2, len(both)):  # an equation that is not linear in the means gives one of its symbols
            zero = sp.together(both[i]).as_numer_denom()[0].expand()
            linear = [
                s
                for s in sp.ordered(symbols_in(zero))
                if not zero.diff(s).has(s) and s.name not in self.parameters
            ]
            both = both.xreplace({s: -zero.xreplace({s: 0}) / zero.diff(s) for s in linear[-1:]})
        return both[0], both[1]

    def _primed(self, formula: sp.Expr) -> sp.Expr:
        return without_expit(as_functions(formula, self.unspecified))

    def _legend(self, formula: sp.Expr) -> tuple[Parameter, ...]:
        """The general legend, as far as the formula's symbols reach."""
        given = cast(GivenRoot, self.general.given) if self.given.is_distribution else self.given
        wanted = {s.name for s in symbols_in(formula) if s.name.rstrip("0123456789") in ("nu", "nunu")}
        legends = (given.every(weight) for weight in range(2, max(self.general.order, 4) + 3))
        return next((each for each in legends if wanted <= {p.symbol.name for p in each}), given.every(2))

    def _evaluated(self, function: sp.Expr) -> sp.Expr:
        with suppress(ValueError):
            if symbols_in(function) <= {
                *self.expansion.variables,
                *(s for s in symbols_in(function) if s.name in self.parameters),
            }:
                return self.given.distribution.factored(
                    self.given.distribution.ring(self.given.expectation(function))
                )
        return E(function)


def _expectations(
    functions: Sequence[sp.Expr], known: dict[sp.Expr, sp.Expr], variables: Sequence[sp.Symbol]
) -> dict[sp.Expr, sp.Expr]:
    """In terms of those that are `known`, which gain a new symbol for each that is not.

    Over a common denominator, multiplying out shows every relation among rational functions.
    """
    every = [sp.S.One, *known, *functions]
    has_several = len({call.func for call in sp.Tuple(*every).atoms(*_HYPERBOLIC)}) > 1
    forms = [function.rewrite(sp.exp) if has_several else function for function in every]
    # A sum under a negative power gets a name, so that it is not multiplied out with the rest.
    divisors = {p.base for p in sp.Tuple(*forms).atoms(sp.Pow) if p.base.is_Add and p.exp.is_negative}
    names = {base: sp.Dummy(positive=True) for base in sp.ordered(divisors) if base.has(*variables)}
    ring, restored = Ring(), {name: base for base, name in names.items()}
    masked = [ring(_masked(form, names)) for form in forms]
    common = sp.Mul(*(name ** max(_depth(each, name) for each in masked) for name in restored))
    span, values, found = Span(variables, with_one=False), {}, {}
    for function, form in zip(every, masked, strict=True):
        coordinates = span.coordinates(cleared := (form * common).to_sympy().xreplace(restored))
        if cleared in coordinates and cleared not in values:
            new = sp.S.One if function == 1 else sp.Symbol(str(E(function)), real=True)
            values[cleared] = known.setdefault(function, new)
        found[function] = sp.Add(*(c * values[member] for member, c in coordinates.items()))
    return found


def _masked(node: sp.Expr, names: dict[sp.Expr, sp.Dummy]) -> sp.Expr:
    if isinstance(node, sp.Pow) and node.base in names and node.exp.is_Rational:
        return names[node.base] ** node.exp
    return (
        node.func(*(_masked(part, names) for part in arguments_of(node)))
        if node.is_Add or node.is_Mul or is_whole_power(node)
        else node
    )


def _depth(polynomial: Polynomial, name: sp.Symbol) -> int:
    """A power of the name that clears it from the denominators."""
    degrees = polynomial.raw.degrees()
    return math.ceil(
        sum(
            -unit * int(degrees[i])
            for i, (base, unit) in polynomial.generators.items()
            if base == name and unit < 0
        )
    )
