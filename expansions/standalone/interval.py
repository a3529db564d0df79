"""The table from which `numeric` builds a statistic's confidence interval.

The built-in statistics and every generated module have one. It is always for the studentized statistic, in
standardized central moments and free of any distribution, whichever expansion the module was made from.
Its keys and their meanings are part of the stored format.
"""

from collections.abc import Iterable, Sequence
from typing import Any

import sympy

from expansions.codegen.emitter import Formula
from expansions.codegen.spelling import identifiers
from expansions.edgeworth.expansion import Expansion, expand
from expansions.edgeworth.parameters import Parameter
from expansions.edgeworth.statistic import read_statistics
from expansions.edgeworth.symbols import x
from expansions.standalone.ranges import statistic_range

# Each of Withers' terms is some twenty times as long as the last; past this size the next is not attempted.
MAX_LIMIT_TERM_NODES = 2_000


def studentized(statistic: str | sympy.Expr, order: int) -> Expansion:
    """The expansion to `order`, or to the highest order below it whose confidence limits are within reach."""
    expansion = expand(statistic, order=0, studentize=True, basis="moments")
    for higher in range(1, order + 1):
        try:
            candidate = expand(statistic, order=higher, studentize=True, basis="moments")
            last = candidate.limit_terms[-1]
        except ValueError:  # past the limits on a derivation's size
            break
        expansion = candidate
        if sum(1 for _ in sympy.preorder_traversal(last)) > MAX_LIMIT_TERM_NODES:
            break
    return expansion


def interval_table(expansion: Expansion, prefix: str) -> dict[str, Any]:
    """The table for an expansion from `studentized`. Its functions' names begin with `prefix`."""
    value, variance = expansion.value, expansion.asymptotic_variance
    symbols = [parameter.symbol for parameter in expansion.legend]
    direct = [symbol for symbol in symbols if value.has(symbol)]
    quantities = read_statistics(expansion.statistic).quantities
    used = sympy.Tuple(
        value, variance, *expansion.limit_terms, *expansion.symmetric_quantile_terms
    ).free_symbols
    return {
        "statistic": str(expansion.statistic),
        "variables": tuple(map(str, expansion.variables)),
        "range": statistic_range(value, expansion.legend),
        "quantities": Formula(
            f"{prefix}quantities",
            quantities,
            expansion.variables,
            "The functions of the data that are averaged.",
        ),
        "moments": moment_table((p for p in expansion.legend if p.symbol in used), quantities),
        "estimate": Formula(f"{prefix}estimate", value, direct, "The statistic."),
        "gradient": Formula(
            f"{prefix}gradient", tuple(map(value.diff, direct)), direct, "The statistic's derivatives."
        ),
        "variance": formula(f"{prefix}variance", variance, symbols, "The asymptotic variance."),
        "limit_terms": terms(f"{prefix}limit", expansion.limit_terms, symbols, "Withers' confidence limit"),
        "symmetric_terms": terms(
            f"{prefix}symmetric", expansion.symmetric_quantile_terms, symbols, "the quantile of abs(T)"
        ),
    }


def moment_table(legend: Iterable[Parameter], quantities: Sequence[sympy.Expr]) -> dict[str, Any]:
    """Each symbol's kind, and its power of each quantity."""
    table = {}
    for parameter in legend:
        powers = dict(zip(parameter.of, parameter.powers, strict=True))
        table[python_name(parameter.symbol)] = (parameter.kind, tuple(powers.get(q, 0) for q in quantities))
    return table


def python_name(symbol: sympy.Symbol) -> str:
    return identifiers([symbol.name])[0]


def formula(name: str, expression: sympy.Expr, symbols: Sequence[sympy.Symbol], summary: str) -> Formula:
    """A function of only those symbols that the expression holds."""
    present = expression.free_symbols
    return Formula(name, expression, [symbol for symbol in symbols if symbol in present], summary)


def terms(
    name: str, expressions: Sequence[sympy.Expr], symbols: Sequence[sympy.Symbol], of: str
) -> tuple[Formula, ...]:
    """A function of x for each power of n**(-1/2)."""
    return tuple(
        Formula(
            f"{name}_term_{r}",
            term,
            [x, *filter(term.free_symbols.__contains__, symbols)],
            f"Term {r} of {of}.",
        )
        for r, term in enumerate(expressions, 1)
    )
