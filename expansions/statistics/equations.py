"""Reading estimating equations, and statistics that are smooth functions of their roots and of means."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

import sympy

from expansions.algebra.logistic import with_expit
from expansions.algebra.symbols import n, x
from expansions.algebra.traversal import arguments_of, symbols_in
from expansions.formulas.mean import E
from expansions.formulas.named import formula_of
from expansions.formulas.parser import Reading, as_expression, parse, read
from expansions.limits import MAX_UNKNOWNS
from expansions.statistics.roles import Names, Samples, names_of, roles_in
from expansions.statistics.statistic import (
    NOT_SMOOTH,
    check_still_present,
    described,
    read_statistic,
    sample_of,
    unspecified_in,
    with_formulas,
)

Solve: TypeAlias = Mapping[str, str | sympy.Expr] | Mapping[sympy.Symbol, str | sympy.Expr | sympy.Equality]


@dataclass(frozen=True)
class Equations:
    """Statistics of the roots of equations: `solve` has an expression that is 0 for each unknown.

    `functions` and `zeros` are those statistics and expressions in the constants, the `unknowns` and the
    symbols of `means`. Each of those is the mean of a function of one sample's variables and of the unknowns.
    A mean that stands inside another is one more unknown, after the user's.
    """

    expressions: tuple[sympy.Expr, ...]
    solve: dict[sympy.Symbol, sympy.Expr]
    variables: tuple[sympy.Symbol, ...]
    constants: tuple[sympy.Symbol, ...]
    samples: tuple[tuple[sympy.Symbol, ...], ...]
    unknowns: tuple[sympy.Symbol, ...]
    functions: tuple[sympy.Expr, ...]
    zeros: tuple[sympy.Expr, ...]
    means: dict[sympy.Symbol, sympy.Expr]
    written: tuple[str, ...]
    notes: tuple[str, ...]

    @property
    def unspecified(self) -> set[str]:
        """The names of the functions that have no formula."""
        return unspecified_in([*self.expressions, *self.solve.values()])

    def is_linear(self, zero: sympy.Expr) -> bool:
        """Whether one of the `zeros` is a sum of means, and so the mean of one function."""
        return not any(zero.diff(mean).has(*self.means) for mean in self.means)

    def in_means(self, function: sympy.Expr) -> sympy.Expr:
        """One of the `functions` or `zeros`, with E(...) for each symbol of a mean."""
        return function.xreplace({mean: E(averaged) for mean, averaged in self.means.items()})

    def specified(
        self, constants: Mapping[sympy.Symbol, sympy.Expr], functions: Mapping[str, sympy.Lambda]
    ) -> "Equations":
        """The same, with values for some constants and formulas for some functions."""
        expressions = with_formulas(self.expressions, constants, functions)
        zeros = with_formulas(list(self.solve.values()), constants, functions)
        check_still_present(self.variables, [*expressions, *zeros])
        rest = symbols_in(*expressions, *zeros) - {*self.variables, *self.solve}
        solve = dict(zip(self.solve, zeros, strict=True))
        found = read_equations(*expressions, solve=solve, constants=rest, samples=self.samples)
        return replace(found, written=described(self.written, constants, functions), notes=self.notes)


def read_equations(
    *statistics: str | sympy.Expr,
    solve: Solve,
    constants: Names = (),
    functions: Names = (),
    samples: Samples | None = None,
) -> Equations:
    """Read statistics and the equations that define their unknowns, and refuse what is not smooth.

    >>> equations = read_equations("exp(m)", solve={"m": "E(tanh(X - m)) = 0"})
    >>> equations.unknowns, equations.variables, list(equations.means.values())
    ((m,), (X,), [tanh(X - m)])
    """
    names = _unknowns(solve)
    constants, functions = names_of(constants, "constants"), names_of(functions, "functions")
    if both := [name for name in names if name in (*constants, *functions)]:
        raise ValueError(f"{both[0]} is an unknown of solve, so it cannot also be a constant or a function")
    symbols = [*names, *constants]
    readings = [_statistic(each, names, symbols, functions) for each in statistics]
    readings += [_equation(*item, symbols, functions) for item in zip(names, solve.values(), strict=True)]
    present = {
        s.name: s for s in symbols_in(*(reading.expression for reading in readings[len(statistics) :]))
    }
    if absent := [name for name in names if name not in present]:
        raise ValueError(f"the unknown {absent[0]} is in none of the equations, so they do not determine it")
    roles = roles_in([reading.expression for reading in readings], symbols, samples)
    if not roles.variables:
        raise ValueError("the equations hold no data; write them in means, as in {'m': 'E(tanh(X - m))'}")

    everything = [with_expit(reading.expression.xreplace(roles.renamed)) for reading in readings]
    expressions, zeros = everything[: len(statistics)], everything[len(statistics) :]
    unknowns = [next(s for s in symbols_in(*zeros) if s.name == name) for name in names]
    for unknown, zero in zip(unknowns, zeros, strict=True):
        _check_equation(unknown, zero, unknowns)
    reader = _Means(roles.samples, {*unknowns, *roles.constants, *roles.variables})
    in_means = [reader.function(each) for each in everything]
    for expression, function in zip(expressions, in_means, strict=False):
        if function.free_symbols.isdisjoint([*unknowns, *reader.means.values()]):
            raise ValueError(
                f"the statistic {expression} is a constant; write a function of {', '.join(names)}"
            )
    inner = [reader.function(mean - unknown) for mean, unknown in reader.inner.items()]
    for averaged in reader.means:
        _check_smooth(averaged, [*unknowns, *reader.inner.values()])
    return Equations(
        expressions=tuple(expressions),
        solve=dict(zip(unknowns, zeros, strict=True)),
        variables=roles.variables,
        constants=tuple(constant for constant in roles.constants if constant not in unknowns),
        samples=roles.samples,
        unknowns=(*unknowns, *reader.inner.values()),
        functions=tuple(in_means[: len(statistics)]),
        zeros=(*in_means[len(statistics) :], *inner),
        means={symbol: averaged for averaged, symbol in reader.means.items()},
        written=tuple(" ".join(str(statistic).split()) for statistic in statistics),
        notes=tuple(dict.fromkeys(note for reading in readings for note in reading.notes)),
    )


class _Means:
    """`function` rewrites a formula in the symbols of `means`, and names the means that are `inner`."""

    def __init__(self, samples: Sequence[Sequence[sympy.Symbol]], symbols: set[sympy.Symbol]) -> None:
        self.samples, self._taken = samples, set(map(str, symbols))
        self.variables = {variable for sample in samples for variable in sample}
        self.means: dict[sympy.Expr, sympy.Symbol] = {}
        self.inner: dict[sympy.Expr, sympy.Symbol] = {}

    def function(self, formula: sympy.Expr) -> sympy.Expr:
        outer: dict[sympy.Symbol, sympy.Expr] = {}
        blanked = formula.xreplace(
            {mean: self._blank(mean, outer) for mean in sympy.ordered(formula.atoms(E))}
        )
        slopes = {blank: blanked.diff(blank) for blank in outer if blanked.has(blank)}
        if any(slope.has(*outer, n) for slope in slopes.values()):
            return blanked.xreplace({blank: self._symbol(self._flat(outer[blank])) for blank in slopes})
        # A sum of means is the mean of a sum, which has one error where they have several.
        sums: dict[int, sympy.Expr] = {}
        for blank, slope in slopes.items():
            averaged = self._flat(outer[blank])
            i = sample_of(averaged, self.samples) if averaged.has(*self.variables) else 0
            sums[i] = sums.get(i, sympy.S.Zero) + slope * averaged
        rest = blanked.xreplace(dict.fromkeys(outer, sympy.S.Zero))
        if len(sums) == 1 and not rest.has(n):
            return self._symbol(sympy.Add(rest, *sums.values()))
        return sympy.Add(rest, *map(self._symbol, sums.values()))

    def _blank(self, mean: E, outer: dict[sympy.Symbol, sympy.Expr]) -> sympy.Symbol:
        outer[blank := sympy.Dummy()] = arguments_of(mean)[0]
        return blank

    def _flat(self, averaged: sympy.Expr) -> sympy.Expr:
        """Smaller means come first, so that those inside an inner mean have their names before it."""
        for mean in sympy.ordered(averaged.atoms(E)):
            name = f"mean{len(self.inner) + 1}"
            self.inner.setdefault(mean, sympy.Symbol(name + "_" * (name in self._taken)))
        return averaged.xreplace(self.inner)

    def _symbol(self, averaged: sympy.Expr) -> sympy.Expr:
        if averaged.has(n):
            raise ValueError("the sample size n is inside E(...); keep it outside, or use a constant")
        if not averaged.has(*self.variables):
            return averaged
        sample_of(averaged, self.samples)
        return self.means.setdefault(averaged, sympy.Dummy("mean"))


def _unknowns(solve: Solve) -> list[str]:
    if not isinstance(solve, Mapping) or not solve:
        raise TypeError(
            "solve must be a dict with an equation for each unknown, as in {'m': 'E(tanh(X - m))'}, "
            f"not {solve!r:.60}"
        )
    names = names_of(list(solve), "solve")
    if repeated := [name for name in names if names.count(name) > 1]:
        raise ValueError(f"solve names {repeated[0]} twice; give each unknown one equation")
    if reserved := {x.name, n.name}.intersection(names):
        raise ValueError(f"the expansion itself uses {min(reserved)}, so an unknown needs another name")
    if len(names) > MAX_UNKNOWNS:
        raise ValueError(f"solve has {len(names)} unknowns, past the limit of {MAX_UNKNOWNS}")
    return names


def _statistic(
    statistic: str | sympy.Expr, unknowns: list[str], symbols: list[str], functions: list[str]
) -> Reading:
    is_name = isinstance(statistic, str) and statistic.strip() in unknowns  # even if that is "mean"
    is_word = str(statistic).isidentifier() and formula_of(str(statistic)) == str(statistic)
    if is_word and not is_name and str(parse(str(statistic))) not in unknowns:
        raise ValueError(f"the statistic {statistic} is not one of the unknowns ({', '.join(unknowns)})")
    reading = read_statistic(f"({statistic})" if is_name else statistic, symbols, functions)
    _check_smooth(reading.expression, [s for s in symbols_in(reading.expression) if s.name in unknowns])
    return reading


def _equation(name: str, equation: object, symbols: list[str], functions: list[str]) -> Reading:
    """An expression that is 0, from that or from two sides."""
    if isinstance(equation, sympy.Equality):
        equation = equation.lhs - equation.rhs
    if not isinstance(equation, str):
        return read_statistic(as_expression(equation, name=f"the equation for {name}"), symbols, functions)
    unspecified = {function: sympy.Function(function) for function in functions}
    try:
        left, *right = (
            read(side, functions=unspecified, symbols=[*symbols, n.name]) for side in _sides(equation)
        )
        zero = left.expression - sympy.Add(*(side.expression for side in right))
        notes = tuple(note for side in (left, *right) for note in side.notes)
        return Reading(read_statistic(zero, symbols, functions).expression, notes)
    except ValueError as error:
        raise ValueError(f"in the equation for {name}: {error}") from None


def _sides(text: str) -> list[str]:
    """The text, split at a sign of equality that is outside any bracket."""
    depth = 0
    for i, character in enumerate(text):
        depth += (character in "([{") - (character in ")]}")
        if character == "=" and not depth and text[i - 1 : i] not in ("<", ">", "!"):
            return [text[:i], text[i + 1 :].removeprefix("=")]
    return [text]


def _check_equation(unknown: sympy.Symbol, zero: sympy.Expr, unknowns: Sequence[sympy.Symbol]) -> None:
    if not zero.has(*unknowns):
        raise ValueError(
            f"the equation for {unknown} holds no unknown; each is an expression that is 0 at the root, or "
            f"has two sides, as in '{unknown} = {zero}'"
        )
    if zero.has(n):
        raise ValueError(
            f"the equation for {unknown} holds the sample size n, which only the statistic may; "
            "put a constant in its place"
        )
    _check_smooth(zero, unknowns)


def _check_smooth(formula: sympy.Expr, unknowns: Sequence[sympy.Symbol]) -> None:
    for part in sympy.ordered(formula.atoms(*NOT_SMOOTH)):
        if present := [unknown for unknown in unknowns if part.has(unknown)]:
            raise ValueError(
                f"{part} is not smooth in {present[0]}, so the root has no Taylor series; use a smooth "
                "function in its place, such as tanh(u) or u/sqrt(1 + u^2) for Huber's psi or a sign, and "
                "expit(u/h) for the step that defines a quantile"
            )
