"""Reading a statistic as a smooth function of the means of monomials."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import sympy
from sympy.core.function import AppliedUndef

from expansions.algebra.forms import Form, powers_of
from expansions.algebra.indices import Index
from expansions.algebra.series import Series
from expansions.algebra.symbols import n
from expansions.algebra.traversal import symbols_in
from expansions.formulas.events import Indicator
from expansions.formulas.mean import E
from expansions.formulas.named import STATISTICS, formula_of
from expansions.formulas.parser import Reading, as_expression, read
from expansions.formulas.summaries import SUMMARIES
from expansions.limits import MAX_FUNCTION_DEPTH
from expansions.statistics.design import Design
from expansions.statistics.monomial_means import MonomialMeans
from expansions.statistics.roles import Names, Samples, alphabetical, names_of, roles_in
from expansions.statistics.sample_size import statistic_series

_STEPS = (sympy.sign, sympy.floor, sympy.ceiling, sympy.Heaviside, Indicator)
NOT_SMOOTH = (sympy.Abs, sympy.Min, sympy.Max, sympy.Piecewise, *_STEPS)


@dataclass(frozen=True)
class FunctionsOfMeans:
    """One or more statistics of the same data, each `written` as the user gave it.

    The quantities are the variables, and the functions of them that are not polynomials, such as log(X);
    `sample_of` has the position among the `samples` of each one's own. The functions are in the constants,
    `n`, and the symbols of `means`, each the mean of a product of powers of the quantities.
    """

    expressions: tuple[sympy.Expr, ...]
    variables: tuple[sympy.Symbol, ...]
    quantities: tuple[sympy.Expr, ...]
    functions: tuple[sympy.Expr, ...]
    means: dict[sympy.Symbol, Index]
    constants: tuple[sympy.Symbol, ...]
    samples: tuple[tuple[sympy.Symbol, ...], ...]
    sample_of: tuple[int, ...]
    written: tuple[str, ...]
    notes: tuple[str, ...]

    @property
    def solve(self) -> Mapping[sympy.Symbol, sympy.Expr]:
        """The equations that the statistics came from, if any."""
        return {}

    def taylor(
        self, design: Design, order: int, values: Mapping[sympy.Symbol, sympy.Expr]
    ) -> list[Series[Form]]:
        """Each statistic as a series in the design's errors. This is all that an estimator has to give."""

        def means(order: int) -> dict[sympy.Symbol, Series[Form]]:
            return {symbol: design.mean(powers, order) for symbol, powers in self.means.items()}

        return [statistic_series(each.xreplace(values), means, design.ring, order) for each in self.functions]

    def positive_means(self) -> set[int]:
        """The positions of the quantities whose mean has its logarithm or a root taken."""
        parts = (part for function in self.functions for part in function.atoms(sympy.log, sympy.Pow))
        arguments = {
            part.args[0] for part in parts if not (isinstance(part, sympy.Pow) and part.exp.is_Integer)
        }
        return {k.index(1) for mean, k in self.means.items() if mean in arguments and sum(k) == 1}

    @property
    def unspecified(self) -> set[str]:
        """The names of the functions that have no formula."""
        return unspecified_in(self.expressions)

    def specified(
        self, constants: Mapping[sympy.Symbol, sympy.Expr], functions: Mapping[str, sympy.Lambda]
    ) -> "FunctionsOfMeans":
        """The same statistics, with values for some constants and formulas for some functions."""
        expressions = with_formulas(self.expressions, constants, functions)
        check_still_present(self.variables, expressions)
        rest = symbols_in(*expressions) - set(self.variables)
        found = read_statistics(*expressions, constants=rest, samples=self.samples)
        return replace(found, written=described(self.written, constants, functions), notes=self.notes)


def unspecified_in(expressions: Iterable[sympy.Expr]) -> set[str]:
    """The names of the functions in these expressions that have no formula."""
    return {call.func.__name__ for each in expressions for call in each.atoms(AppliedUndef)}


def with_formulas(
    expressions: Iterable[sympy.Expr],
    constants: Mapping[sympy.Symbol, sympy.Expr],
    functions: Mapping[str, sympy.Lambda],
) -> list[sympy.Expr]:
    """The expressions, with these values for constants and these formulas for functions."""
    found = [each.xreplace(constants) for each in expressions]
    for name, formula in functions.items():
        calls = {call.func for each in found for call in each.atoms(AppliedUndef)}
        for function in (function for function in calls if function.__name__ == name):
            found = [each.replace(function, formula) for each in found]
    return found


def check_still_present(variables: Iterable[sympy.Symbol], expressions: Sequence[sympy.Expr]) -> None:
    """Refuse values that make a variable drop out, as p = 0 does in E(X)^p."""
    if lost := [variable for variable in variables if variable not in symbols_in(*expressions)]:
        raise ValueError(
            f"with these values the statistic is {expressions[0]}, and nothing depends on {lost[0]}; "
            "give other values, or expand that statistic itself"
        )


def described(
    written: Iterable[str],
    constants: Mapping[sympy.Symbol, sympy.Expr],
    functions: Mapping[str, sympy.Lambda],
) -> tuple[str, ...]:
    """Each statistic as it was written, followed by what was put in: "E(X)^p, p = 2"."""
    values = ", ".join(f"{name} = {value}" for name, value in (*constants.items(), *functions.items()))
    return tuple(f"{each}, {values}" for each in written)


def read_statistics(
    *statistics: str | sympy.Expr,
    constants: Names = (),
    functions: Names = (),
    samples: Samples | None = None,
) -> FunctionsOfMeans:
    """Read names, formulas or sympy expressions, and refuse what is not a smooth function of means."""
    constants, functions = names_of(constants, "constants"), names_of(functions, "functions")
    readings = [read_statistic(statistic, constants, functions) for statistic in statistics]
    roles = roles_in([reading.expression for reading in readings], constants, samples)
    if roles.samples[1:] and any(SUMMARIES["sum"].note in reading.notes for reading in readings):
        raise ValueError("with several samples n is the total size; write a sum as n1*E(X), or n2*E(Y)")
    expressions = tuple(reading.expression.xreplace(roles.renamed) for reading in readings)
    reader = MonomialMeans(expressions, roles)
    in_means = tuple(map(reader.function, expressions))
    for expression, function in zip(expressions, in_means, strict=True):
        if function.free_symbols.isdisjoint(reader.means.values()):
            raise ValueError(
                f"the statistic {expression} is a constant; write a function of means such as E(X)"
            )
    quantities = sorted(reader.quantities, key=lambda q: (not q.is_Symbol, alphabetical(q)))
    used = symbols_in(*in_means)
    means = {
        symbol: tuple(powers_of(monomial, len(quantities))[reader.quantities[q]] for q in quantities)
        for monomial, symbol in reader.means.items()
        if symbol in used
    }
    for powers in means.values():
        sample_of(sympy.Mul(*map(pow, quantities, powers)), roles.samples)
    return FunctionsOfMeans(
        expressions=expressions,
        variables=roles.variables,
        quantities=tuple(quantities),
        functions=in_means,
        means=means,
        constants=roles.constants,
        samples=roles.samples,
        sample_of=tuple(sample_of(quantity, roles.samples) for quantity in quantities),
        written=tuple(" ".join(str(statistic).split()) for statistic in statistics),
        notes=tuple(dict.fromkeys(note for reading in readings for note in reading.notes)),
    )


def sample_of(averaged: sympy.Expr, samples: Sequence[Sequence[sympy.Symbol]]) -> int:
    """The position of the one sample whose variables this function of an observation holds."""
    first, *others = (i for i, sample in enumerate(samples) if averaged.has(*sample))
    if others:
        raise ValueError(
            f"E({averaged}) pairs observations of different samples, which are independent and may differ in "
            "size; average within each sample, or put these variables in one. (A mean over all pairs is a "
            "U-statistic, which is not supported.)"
        )
    return first


def read_statistic(statistic: str | sympy.Expr, constants: list[str], functions: list[str]) -> Reading:
    """One name, formula or expression, which must be smooth outside its means."""
    if isinstance(statistic, str):
        unspecified = {name: sympy.Function(name) for name in functions}
        reading = read(formula_of(statistic), functions=unspecified, symbols=[*constants, n.name])
    else:
        reading = Reading(as_expression(statistic, name="a statistic"), ())
    expression = reading.expression
    if expression.is_Symbol and str(expression) not in constants:
        raise ValueError(
            f"{expression} is a variable outside any E(...), and not the name of a statistic; "
            f"write E({expression}) for its mean, or choose from {', '.join(STATISTICS)}"
        )
    means = {mean: sympy.Dummy("mean") for mean in expression.atoms(E)}
    outside = expression.xreplace(means)
    if (depth := _depth(outside)) > MAX_FUNCTION_DEPTH:
        raise ValueError(
            f"the statistic nests functions {depth} deep, past the limit of {MAX_FUNCTION_DEPTH}"
        )
    for part in outside.atoms(*NOT_SMOOTH):
        if part.has(*means.values()):
            raise ValueError(
                f"the statistic is not smooth: it applies {part.func.__name__} to a mean; "
                "write the branch that holds at the true means, such as E(X) or -E(X) for abs(E(X))"
            )
    return reading


def _depth(node: sympy.Basic) -> int:
    return max(map(_depth, node.args), default=0) + (node.is_Pow or node.is_Function)
