"""The table from which `numeric` builds a statistic's confidence interval.

The built-in statistics and every generated module have one. It holds the statistic's first three derivatives
in the means of products of the standardized quantities, which is all that an interval to order 2 needs.
Its keys and their meanings are part of the stored format.
"""

from collections.abc import Iterable, Sequence
from math import factorial, prod
from typing import Any

import sympy

from expansions.algebra.forms import exponents
from expansions.codegen.emitter import Constant, Formula, emit
from expansions.codegen.spelling import identifiers
from expansions.distributions.parameters import Parameter
from expansions.statistics.derivation import Derivation, nothing_given
from expansions.statistics.ranges import statistic_range
from expansions.statistics.statistic import read_statistics

ORDER = 2


class Derivatives:
    """A statistic's derivatives in the means of `monomials`, products of the standardized quantities.

    `values` has each one that is not zero, under the positions of its monomials; () gives the statistic.
    """

    def __init__(self, statistic: str | sympy.Expr) -> None:
        self.statistics = read_statistics(statistic)
        derivation = Derivation(nothing_given(self.statistics, "moments"), ORDER)
        self.monomials = tuple(derivation.monomials)
        values = {}
        for form in derivation.taylor[0]:
            for monomial, coefficient in form.terms.items():
                counts = exponents(monomial)[1:]
                positions = tuple(i for i, count in enumerate(counts) for _ in range(count))
                values[positions] = coefficient.to_sympy() * prod(map(factorial, counts))
        self.values = {(): sympy.S.Zero} | dict(
            sorted(values.items(), key=lambda item: (len(item[0]), item[0]))
        )
        used = sympy.Tuple(*values.values()).free_symbols
        self.legend = [parameter for parameter in derivation.legend if parameter.symbol in used]


def interval_table(statistic: str | sympy.Expr, prefix: str) -> dict[str, Any]:
    """The table, with functions whose names begin with `prefix`.

    >>> interval_table("variance", prefix="")["positions"]
    ((), (1,), (0, 0))
    """
    derivatives = Derivatives(statistic)
    statistics, legend, value = derivatives.statistics, derivatives.legend, derivatives.values[()]
    quantities, variables = statistics.quantities, statistics.variables
    return {
        "statistic": str(statistics.expressions[0]),
        "variables": tuple(map(str, variables)),
        "range": statistic_range(value, legend),
        "positive_range": statistic_range(value, legend, positive=variables),
        "quantities": Formula(
            f"{prefix}quantities", quantities, variables, "The functions of the data that are averaged."
        ),
        "moments": moment_table(legend, quantities),
        "monomials": derivatives.monomials,
        "positions": tuple(derivatives.values),
        "derivatives": Formula(
            f"{prefix}derivatives",
            tuple(derivatives.values.values()),
            [parameter.symbol for parameter in legend],
            'The statistic, and its derivatives in the means of the "monomials" at the table\'s "positions".',
        ),
    }


def moment_table(legend: Iterable[Parameter], quantities: Sequence[sympy.Expr]) -> dict[str, Any]:
    """Each symbol's kind, and its power of each quantity."""
    return {python_name(p.symbol): (p.kind, p.powers_in(quantities)) for p in legend}


def python_name(symbol: sympy.Symbol) -> str:
    return identifiers([symbol.name])[0]


def compiled_table(statistic: str, samples: Sequence[str | Sequence[str]] | None = None) -> dict[str, Any]:
    """The table of a formula, with NumPy functions in it. Nothing else of the statistic is derived.

    >>> compiled_table("E(X)/E(Y)")["variables"]
    ('X', 'Y')
    """
    source = emit([Constant("INTERVAL", interval_table(statistic, "interval_"))], "One interval's table.")
    names: dict[str, Any] = {}
    exec(compile(source, "<interval table>", "exec", dont_inherit=True), names)
    return names["INTERVAL"]
