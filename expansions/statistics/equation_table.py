"""The table from which `numeric` solves estimating equations on data, and builds an interval.

It has the keys of an `interval_table` whose quantities are the variables, with no derivatives; and under
"system" the `Stacked` equations. Its keys and their meanings are part of the stored format:

- "unknowns": their names, the user's first.
- "starts", "is_unique", "is_linear" and "positive", as in `Stacked`.
- "equations": for each sample, its part of every equation and of their first three derivatives. These take
  its columns, the samples' fractions of n if there are several, the unknowns, and one direction per order.
- "statistic": its limit as n grows and three derivatives, which take the same but for the columns.

An "estimate", where the statistic holds n, takes the fractions, the unknowns and n.
"""

from collections.abc import Sequence
from typing import Any

import sympy

from expansions.algebra.forms import Form
from expansions.algebra.logistic import without_expit
from expansions.algebra.ring import Ring
from expansions.algebra.series import Series
from expansions.algebra.symbols import n
from expansions.algebra.traversal import replaced
from expansions.codegen.emitter import Formula
from expansions.statistics.equations import Equations
from expansions.statistics.ranges import formula_range
from expansions.statistics.sample_size import SizedFunction
from expansions.statistics.stacked import Stacked

_ORDERS = ("value", "first", "second", "third")


def equation_table(equations: Equations, prefix: str) -> dict[str, Any]:
    """The table, with functions whose names begin with `prefix`.

    >>> from expansions.statistics.equations import read_equations
    >>> table = equation_table(read_equations("exp(m)", solve={"m": "E(tanh(X - m))"}), prefix="")
    >>> table["range"], table["system"]["unknowns"]
    ((0, oo), ('m',))
    """
    variables, size = equations.variables, len(equations.variables)
    table: dict[str, Any] = {
        "statistic": str(equations.expressions[0]),
        "variables": tuple(map(str, variables)),
        "range": (-sympy.oo, sympy.oo),
        "positive_range": (-sympy.oo, sympy.oo),
        "quantities": Formula(f"{prefix}quantities", variables, variables, "The columns themselves."),
        "monomials": tuple(tuple(int(i == j) for j in range(size)) for i in range(size)),
        "moments": {},
        "positions": (),
        "derivatives": None,
    }
    optional: dict[str, Any] = {
        "constants": (*map(str, equations.constants), *sorted(equations.unspecified)),
        "samples": tuple(tuple(map(str, sample)) for sample in equations.samples if equations.samples[1:]),
        "notes": equations.notes,
    }
    if not optional["constants"]:
        table |= _derived(Stacked(equations), prefix)
    return table | {key: value for key, value in optional.items() if value}


def _derived(stacked: Stacked, prefix: str) -> dict[str, Any]:
    limit, samples = _limit(stacked.statistic, stacked.unknowns), stacked.equations.samples
    ends = formula_range(without_expit(limit), dict.fromkeys(stacked.fractions, (sympy.S.Zero, sympy.S.One)))
    system = {
        **stacked.advice,
        "is_linear": stacked.is_linear,
        "equations": tuple(
            derivative_formulas(stacked, f"{prefix}equations_{i}", terms, columns, order=3)
            for i, (terms, columns) in enumerate(zip(stacked.terms, samples, strict=True), 1)
        ),
        "statistic": derivative_formulas(stacked, f"{prefix}statistic", [limit], (), order=3),
    }
    table: dict[str, Any] = {"range": ends, "positive_range": ends, "system": system}
    if stacked.statistic.has(n):
        arguments = [*stacked.fractions, *stacked.unknowns, n]
        table["estimate"] = Formula(f"{prefix}estimate", (stacked.statistic,), arguments, "At a finite n.")
    return table


def derivative_formulas(
    stacked: Stacked, stem: str, functions: Sequence[sympy.Expr], columns: Sequence[sympy.Symbol], order: int
) -> tuple[Formula, ...]:
    """Some functions of the unknowns, and their derivatives up to an order."""
    arguments, formulas = [*columns, *stacked.fractions, *stacked.unknowns], []
    for k, name in enumerate(_ORDERS[: order + 1]):
        arguments = [*arguments, *(stacked.direction(k) if k else ())]
        summary = f"The {name} derivative, along {' and '.join('uvw'[:k])}." if k else ""
        results = tuple(_guarded(stacked.derivative(function, k)) for function in functions)
        formulas.append(Formula(f"{stem}_{name}", results, arguments, summary))
    return tuple(formulas)


def _guarded(function: sympy.Expr) -> sympy.Expr:
    """A polygamma function has a root between any two poles, and SciPy may never return from far below 0."""
    return replaced(
        function,
        sympy.polygamma,
        lambda k, u: sympy.polygamma(k, u if u.is_number else sympy.Piecewise((u, u > 0))),
    )


def _limit(statistic: sympy.Expr, unknowns: Sequence[sympy.Symbol]) -> sympy.Expr:
    if not statistic.has(n):
        return statistic
    sized = SizedFunction(without_expit(statistic), set(unknowns), ring := Ring())
    series = sized.taylor({u: Series.of([Form(ring) + u], sized.extra + 1) for u in unknowns})
    return series[0].constant().to_sympy()
