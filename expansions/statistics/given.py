"""What ``.given(...)`` is told: random variables, a table of moments, or values of symbols and functions."""

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import cached_property
from typing import Any, Self, cast

import sympy

from expansions.algebra.ring import Ring
from expansions.algebra.traversal import is_larger, symbols_in
from expansions.algebra.zero import vanishes
from expansions.distributions.distribution import Distribution, GivenMoments
from expansions.distributions.given_values import as_function, parameters_of, random_names, read_entries
from expansions.distributions.parameters import Kind, Notation, Parameter, fraction_symbol
from expansions.distributions.unknown import AnyDistribution
from expansions.formulas.doubts import doubtful_constants, doubtful_names
from expansions.formulas.mean import E
from expansions.statistics.sample import IndependentSamples
from expansions.statistics.statistic import FunctionsOfMeans

_LONGEST = 200  # nodes of a result that sympy is asked to factor


class Given:
    """All that is known of the distribution and the design, by name. What is not known stays a symbol.

    >>> from expansions.statistics.statistic import read_statistics
    >>> given = Given(read_statistics("mean"), "cumulant", {sympy.Symbol("lambda3"): sympy.S(2)})
    >>> given.distribution.moment((3,)), given.distribution.moment((4,))
    (2, lambda4 + 3)
    """

    def __init__(self, statistics: FunctionsOfMeans, kind: Kind, known: Mapping[sympy.Expr, Any]) -> None:
        self.statistics, self.kind, self.known = statistics, kind, known
        means = {key: value for key, value in known.items() if isinstance(key, E)}
        self.table = {cast(sympy.Expr, mean.args[0]): value for mean, value in means.items()}
        named = {key: value for key, value in known.items() if isinstance(key, sympy.Symbol)}
        self.laws = {key: value for key, value in named.items() if key in statistics.variables}
        self.values = {key.name: value for key, value in named.items() if key not in self.laws}
        self.is_distribution = bool(self.table or self.laws)
        several = enumerate(statistics.samples if len(statistics.samples) > 1 else (), 1)
        self.fractions = [Parameter(fraction_symbol(i), "fraction", sample, ()) for i, sample in several]
        self._shares = _completed([self.values.pop(p.symbol.name, p.symbol) for p in self.fractions])

    @cached_property
    def notation(self) -> Notation:
        """The names of the moments."""
        statistics = self.statistics
        return Notation(statistics.quantities, statistics.positive_means(), statistics.sample_of)

    def named(self, symbols: Collection[sympy.Symbol]) -> list[Parameter]:
        """The legend of these symbols. They are known by their names, so that nothing is derived for it."""
        named = () if self.is_distribution else (self.notation.named(self.kind, s.name) for s in symbols)

        def place(p: Parameter) -> tuple[int, bool, list[int]]:
            return sum(p.powers), p.kind != "mean", [-k for k in p.powers_in(self.statistics.quantities)]

        return [p for p in (*sorted(filter(None, named), key=place), *self.fractions) if p.symbol in symbols]

    @cached_property
    def distribution(self) -> Distribution:
        """The distribution of the statistics' quantities."""
        if not self.is_distribution:
            return AnyDistribution(self.notation, self.kind, self.values, Ring())
        return self._stated_distribution(self.statistics.quantities)

    def _stated_distribution(self, quantities: Sequence[sympy.Expr]) -> GivenMoments:
        """That of the random variables and the table of moments that were given."""
        if not self.laws:
            return GivenMoments(quantities, self.table, Ring())
        from expansions.distributions.random_variables import RandomVariables  # slow, for sympy.stats

        return RandomVariables(quantities, self.laws, self.table, Ring())

    def design(self) -> IndependentSamples:
        """A new design, which has met no errors yet."""
        return IndependentSamples(self.distribution, self.statistics.sample_of, self.shares)

    @property
    def shares(self) -> list[sympy.Expr]:
        """Each sample's fraction of n."""
        return [self.value_of(fraction) for fraction in self.fractions] or [sympy.S.One]

    @property
    def free_fractions(self) -> tuple[Parameter, ...]:
        """Those that are still symbols."""
        return tuple(p for p in self.fractions if any(share.has(p.symbol) for share in self.shares))

    def value_of(self, parameter: Parameter) -> sympy.Expr:
        """What a line of a legend comes to."""
        if parameter.kind == "fraction":
            return self.distribution.assumed(self._shares[self.fractions.index(parameter)])
        return self.distribution.value_of(parameter)

    def with_unit_total(self, result: sympy.Expr) -> sympy.Expr:
        """Use that the fractions add up to 1, where a statistic holds them and that shortens a result."""
        symbols = [fraction.symbol for fraction in self.fractions]
        if not any(each.has(*symbols) for each in self.statistics.functions) or is_larger(result, _LONGEST):
            return result
        if self._shares != symbols:
            return result
        rest = 1 - sympy.Add(*symbols[:-1])
        expanded = sympy.expand(result.xreplace({symbols[-1]: rest}))
        terms = expanded.as_coefficients_dict(*symbols_in(result) - set(symbols), sympy.Dummy()).items()
        rewritten = sympy.Add(*(m * sympy.factor(c).xreplace({-rest: -symbols[-1]}) for m, c in terms))
        return min(result, rewritten, key=sympy.count_ops)

    @cached_property
    def true_values(self) -> dict[sympy.Symbol, Parameter]:
        """The constants that are named as a moment is, like mu in (E(X) - mu)/SD(X), and stand for it."""
        named = {c: self.notation.named(self.kind, c.name) for c in self.statistics.constants}
        found = {constant: parameter for constant, parameter in named.items() if parameter}
        for constant, parameter in found.items():
            if any(quantity.has(constant) for quantity in self.statistics.quantities):
                raise ValueError(
                    f"the results use {constant} for the {parameter.meaning}; rename the constant"
                )
        return found

    @property
    def constants(self) -> dict[sympy.Symbol, sympy.Expr]:
        """What to put in the place of each constant and fraction in the statistics."""
        own = {constant: self.distribution.assumed(constant) for constant in self.statistics.constants}
        parameters = self.true_values | {fraction.symbol: fraction for fraction in self.fractions}
        return own | {symbol: self.value_of(parameter) for symbol, parameter in parameters.items()}

    @property
    def notes(self) -> tuple[str, ...]:
        """What the results rest on. A name that was given a distribution is meant as a variable."""
        meanings = [f"{c} is taken for the true {p.meaning}." for c, p in self.true_values.items()]
        meanings += doubtful_constants(self.statistics.constants)
        doubts = () if self.is_distribution else self._doubts()
        return (*self.statistics.notes, *meanings, *doubts, *self.distribution.notes())

    def _doubts(self) -> list[str]:
        return doubtful_names(*map(E, self.statistics.variables))

    def updated(
        self,
        table: Mapping[Any, Any] | None,
        named: Mapping[str, Any],
        legend: Callable[[], Sequence[Parameter]],
    ) -> Self:
        """Add what the user passed, having checked it."""
        if table is not None and not isinstance(table, Mapping):
            raise TypeError(
                f"name what is given, as in given(X=...), or pass a dict; found {type(table).__name__}"
            )
        items = [*(table or {}).items(), *((sympy.Symbol(key), value) for key, value in named.items())]
        unspecified = self.statistics.unspecified
        functions = {str(key): as_function(key, value) for key, value in items if str(key) in unspecified}
        own = {c.name: c for c in self.statistics.constants if c not in self.true_values}
        rest = [(key, value) for key, value in items if str(key) not in functions]
        entries = read_entries(rest, self.statistics.variables, kept=[*own, *self._kept_names])
        constants = {
            own[str(key)]: not_random(key, entries.pop(key)) for key in list(entries) if str(key) in own
        }
        if self.is_distribution and not set(map(str, entries)) <= set(self._kept_names):
            raise ValueError("the distribution is already given; start again from the general expansion")

        known = {key: _put(value, constants) for key, value in {**self.known, **entries}.items()}
        namesakes = {s.name: s for value in known.values() for s in parameters_of(value)}
        constants |= {c: namesakes[name] for name, c in own.items() if namesakes.get(name, c) != c}
        statistics = self.statistics
        if constants or functions:
            statistics = statistics.specified(constants, functions)
            known = {_put(key, constants): value for key, value in known.items()}
        new = type(self)(statistics, self.kind, known)
        new._check(legend)
        return new

    @property
    def _kept_names(self) -> list[str]:
        """Those that may be given beside a distribution."""
        return [fraction.symbol.name for fraction in self.fractions]

    def _check(self, legend: Callable[[], Sequence[Parameter]]) -> None:
        variables = self.statistics.variables
        for key, value in self.known.items():
            if key not in variables:
                self._check_entry(key, value, legend)
        if self.is_distribution and not set(self.values) <= set(self._kept_names):
            raise ValueError(
                "give either the variables' distribution or values of the legend's symbols, not both"
            )
        missing = [str(v) for v in variables if v not in self.laws]
        if self.laws and missing and not self.table:
            raise ValueError(
                f"no distribution is given for {', '.join(missing)}; give one for every variable"
                + "".join(f". {doubt[:-1]}" for doubt in self._doubts())
            )
        if self.table and not self.laws:
            self.distribution.check_variances()

    def _check_entry(
        self, key: sympy.Expr, value: sympy.Expr, legend: Callable[[], Sequence[Parameter]]
    ) -> None:
        variables, constants = self.statistics.variables, self.statistics.constants
        is_mean = isinstance(key, E) and {*map(str, key.free_symbols)} <= {
            *map(str, (*variables, *constants))
        }
        if not is_mean and str(key) not in self._kept_names:
            parameter = self.notation.named(self.kind, str(key))
            if parameter is None or AnyDistribution(self.notation, self.kind, {}, Ring()).fixes(parameter):
                symbols = dict.fromkeys(map(str, (*(p.symbol for p in legend()), *constants)))
                raise ValueError(
                    f"{key} is not a variable of the statistic ({', '.join(map(str, variables))}), a mean of "
                    f"those, or a symbol of its legend ({', '.join(symbols)})"
                )
            parameter.check(value)
        not_random(key, value)


def not_random(key: sympy.Expr, value: sympy.Expr) -> sympy.Expr:
    """The value, which must hold no random variable."""
    if random_names(value):
        raise TypeError(f"{key} is a constant of the distribution, but its value {value} is random")
    return value


def _put(value: sympy.Expr, constants: Mapping[sympy.Symbol, sympy.Expr]) -> sympy.Expr:
    by_name = {constant.name: number for constant, number in constants.items()}
    return value.xreplace({s: by_name[s.name] for s in parameters_of(value) if s.name in by_name})


def _unrounded(fraction: sympy.Expr) -> sympy.Expr:
    """The ratio of two sizes that a float such as 10/30 stands for."""
    if not isinstance(fraction, sympy.Rational):
        return fraction
    simple = fraction.limit_denominator(10**6)
    return simple if abs(simple - fraction) < 1e-15 else fraction


def _completed(fractions: list[sympy.Expr]) -> list[sympy.Expr]:
    """The fractions add up to 1, which gives the last one that is left."""
    fractions = list(map(_unrounded, fractions))
    left = [i for i, fraction in enumerate(fractions) if fraction == fraction_symbol(i + 1)]
    rest = 1 - sympy.Add(*(fraction for i, fraction in enumerate(fractions) if i not in left))
    is_wrong = rest.is_positive is False if left else not (vanishes(rest) or not fractions)
    if is_wrong or any(fraction.is_positive is False for fraction in fractions):
        raise ValueError(
            "the samples' fractions of n must be positive and add up to 1, but are "
            f"{', '.join(map(str, fractions))}; for samples of 10 and 20, give f1='1/3' and f2='2/3'"
        )
    is_implied = (
        len(left) == 1 and not rest.has(fractions[left[0]]) and not vanishes(rest - fractions[left[0]])
    )
    return [rest if is_implied and i in left else fraction for i, fraction in enumerate(fractions)]
