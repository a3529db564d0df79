"""The table from which `numeric` builds a statistic's confidence interval.

The built-in statistics and every generated module have one. It holds the statistic's first three derivatives
in the means of products of the standardized quantities, which is all that an interval to order 2 needs.
Its keys and their meanings are part of the stored format. The derivatives are those of the statistic's limit
as n grows, since that is what an interval is for. Only a statistic that needs them has these keys:

- "samples": each independent sample's variables; and "quantity_variables": those of each quantity.
- "estimate": the statistic itself, where it holds n. Its arguments are the "estimate_moments".
- "constants": the names of constants and functions that have no value, and so allow no interval.
- "notes": on how the formula was read.
- "system": estimating equations, which `equation_table` describes.

Among the moments, a "size" is n, and a "fraction" is the share of n in the sample of the quantity marked.
"""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

import sympy

from expansions.algebra.forms import exponents
from expansions.algebra.indices import factorials_of
from expansions.algebra.ring import Ring
from expansions.algebra.roots import lowest_terms
from expansions.algebra.symbols import n
from expansions.algebra.traversal import arguments_of
from expansions.codegen.emitter import Formula
from expansions.codegen.modules import compiled
from expansions.codegen.spelling import identifiers
from expansions.distributions.parameters import Parameter
from expansions.statistics.closed_root import SolvedEquations
from expansions.statistics.derivation import Derivation, nothing_given
from expansions.statistics.equation_table import equation_table
from expansions.statistics.equations import Equations, Solve, read_equations
from expansions.statistics.ranges import statistic_range
from expansions.statistics.roles import Samples
from expansions.statistics.statistic import FunctionsOfMeans, read_statistics

ORDER = 2


class Derivatives:
    """A statistic's derivatives in the means of `monomials`, products of the standardized quantities.

    `values` has each one that is not zero, under the positions of its monomials; () gives the statistic.
    """

    def __init__(self, statistics: FunctionsOfMeans) -> None:
        self.derivation = derivation = Derivation(nothing_given(statistics, "moments"), ORDER)
        self.monomials = tuple(derivation.monomials)
        values = {}
        for r, form in enumerate(derivation.taylor[0]):
            for monomial, coefficient in form.of_degree(r).terms.items():
                counts = exponents(monomial)[1:]
                positions = tuple(i for i, count in enumerate(counts) for _ in range(count))
                values[positions] = coefficient.to_sympy() * factorials_of(positions)
        self.values = {(): sympy.S.Zero} | dict(
            sorted(values.items(), key=lambda item: (len(item[0]), item[0]))
        )
        self.legend = derivation.meanings(self.values.values())


def estimate_at_n(derivation: Derivation) -> sympy.Expr:
    """The statistic at a finite n, in the legend's symbols."""
    given, design = derivation.given, derivation.sample
    means = {mean: design.mean(k, 0)[0].constant().to_sympy() for mean, k in given.statistics.means.items()}
    # Multiplied out, a location cancels exactly, and not only to within rounding.
    return _tidied(given.statistics.functions[0].xreplace({**given.constants, **means}), design.ring)


def _tidied(node: sympy.Expr, ring: Ring) -> sympy.Expr:
    inner = node.func(*(_tidied(part, ring) for part in arguments_of(node))) if node.args else node
    return lowest_terms(ring(inner)).to_sympy() if inner.is_Add else inner


def interval_table(statistic: str | sympy.Expr | FunctionsOfMeans | Equations, prefix: str) -> dict[str, Any]:
    """The table, with functions whose names begin with `prefix`.

    >>> interval_table("variance", prefix="")["positions"]
    ((), (1,), (0, 0))
    """
    if isinstance(statistic, Equations | SolvedEquations):  # on data, a solver sees a singular Jacobian
        return equation_table(statistic if isinstance(statistic, Equations) else statistic.equations, prefix)
    statistics = statistic if isinstance(statistic, FunctionsOfMeans) else read_statistics(statistic)
    quantities, variables = statistics.quantities, statistics.variables
    table = {
        "statistic": str(statistics.expressions[0]),
        "variables": tuple(map(str, variables)),
        "range": (-sympy.oo, sympy.oo),
        "positive_range": (-sympy.oo, sympy.oo),
        "quantities": Formula(
            f"{prefix}quantities",
            quantities,
            variables,
            "The functions of the data that are averaged.",
        ),
    }
    optional: dict[str, Any] = {
        "constants": (*map(str, statistics.constants), *sorted(statistics.unspecified)),
        "notes": statistics.notes,
    }
    if len(statistics.samples) > 1:
        optional["samples"] = tuple(tuple(map(str, sample)) for sample in statistics.samples)
    if len(variables) > 1 and quantities != variables:
        optional["quantity_variables"] = tuple(
            tuple(str(v) for v in variables if q.has(v)) for q in quantities
        )
    if optional["constants"]:
        table |= {"quantities": None, "moments": {}, "monomials": (), "positions": (), "derivatives": None}
    else:
        table |= _derived(statistics, prefix)
    return table | {key: value for key, value in optional.items() if value}


def _derived(statistics: FunctionsOfMeans, prefix: str) -> dict[str, Any]:
    derivatives = Derivatives(statistics)
    legend, value = derivatives.legend, derivatives.values[()]
    table = {
        "range": statistic_range(value, legend),
        "positive_range": statistic_range(value, legend, positive=statistics.variables),
        "moments": moment_table(legend, statistics.quantities),
        "monomials": derivatives.monomials,
        "positions": tuple(derivatives.values),
        "derivatives": Formula(
            f"{prefix}derivatives",
            tuple(derivatives.values.values()),
            [parameter.symbol for parameter in legend],
            'The statistic, and its derivatives in the means of the "monomials" at the table\'s "positions".',
        ),
    }
    if statistics.functions[0].has(n):
        estimate = estimate_at_n(derivatives.derivation)
        used = derivatives.derivation.meanings([estimate])
        arguments = [*(parameter.symbol for parameter in used), n]
        table["estimate"] = Formula(
            f"{prefix}estimate", (estimate,), arguments, "The statistic at a finite n."
        )
        table["estimate_moments"] = moment_table(used, statistics.quantities) | {n.name: ("size", ())}
    return table


def moment_table(legend: Iterable[Parameter], quantities: Sequence[sympy.Expr]) -> dict[str, Any]:
    """Each symbol's kind, and its power of each quantity."""
    return {python_name(p.symbol): (p.kind, p.powers_in(quantities)) for p in legend}


def python_name(symbol: sympy.Symbol) -> str:
    return identifiers([symbol.name])[0]


def compiled_table(
    statistic: str, samples: Samples | None = None, solve: Solve | None = None
) -> dict[str, Any]:
    """The table of a formula, with NumPy functions in it. Nothing else of the statistic is derived.

    >>> compiled_table("E(X)/E(Y)")["variables"]
    ('X', 'Y')
    """
    read = read_statistics if solve is None else partial(read_equations, solve=solve)
    return compiled(interval_table(read(statistic, samples=samples), "interval_"))
