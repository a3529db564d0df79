"""An expansion, as the source of a module that stands alone."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import sympy

from expansions.algebra.symbols import x
from expansions.algebra.traversal import symbols_in
from expansions.codegen.arguments import Arguments
from expansions.codegen.emitter import FORMAT_VERSION, Constant, Formula
from expansions.codegen.modules import module_source
from expansions.codegen.operations import Language
from expansions.edgeworth.module import series_formulas, usage
from expansions.statistics.interval_table import interval_table
from expansions.statistics.statistic import FunctionsOfMeans

if TYPE_CHECKING:
    from expansions.statistics.expansion import Expansion

_SUMMARY = """\
The distribution of T = sqrt(n) (estimate - true value)/s, to the power n**(-{order}/2), for

{statistic}

E(...) is a mean, and s**2 is {variance}.

m {gets} moments({columns}) gives the symbols below from data. With those, or with values of your own:
{usage}

{legend}
"""


def statistic_source(expansion: Expansion, statistics: FunctionsOfMeans, language: Language) -> str:
    """The module for a statistic."""
    from expansions.edgeworth import runtime as series_runtime  # which imports SciPy
    from expansions.statistics import runtime

    expressions = [expansion.value, expansion.asymptotic_variance, *expansion.cdf_terms]
    present = symbols_in(*expressions)
    legend = [parameter for parameter in expansion.legend if parameter.symbol in present]
    arguments = Arguments(expressions, [x], [parameter.symbol for parameter in legend])
    names, variables = arguments.names, tuple(map(str, statistics.variables))
    meanings = {names[parameter.symbol]: parameter.meaning for parameter in legend} | arguments.meanings
    formulas = {
        "estimate": arguments.formula("statistic_value", expressions[0], "The statistic."),
        "variance": arguments.formula("statistic_variance", expressions[1], "The asymptotic variance."),
        **series_formulas(expansion, arguments),
    }
    lines = [
        f"{name}: {meanings.get(name, 'a parameter of the given distribution')}" for name in names.values()
    ]
    summary = _SUMMARY.format(
        order=expansion.order,
        statistic=expansion.statistic,
        variance=f"the {'plug-in estimate of the ' if expansion.studentize else ''}asymptotic variance",
        gets="<-" if language == "r" else "=",
        columns=", ".join(variables),
        usage=usage("estimate({m}), asymptotic_variance({m})", language),
        legend="\n".join([*lines, *expansion.notes]),
    )
    tables = [
        Constant("FORMAT_VERSION", FORMAT_VERSION),
        Constant("STATISTIC", str(expansion.statistic)),
        Constant("VARIABLES", variables),
        Constant("ORDER", expansion.order),
        Constant("STUDENTIZED", expansion.studentize),
        Constant("SYMBOLS", tuple(names.values())),
        Constant(
            "SAMPLES",
            (_sample("quantities", statistics.variables, statistics.quantities),),
            "Each sample's variables, and its quantities.",
        ),
        Constant(
            "MOMENTS",
            {names[p.symbol]: (p.kind, p.powers_in(statistics.quantities)) for p in legend},
            "Each symbol's kind, and its power of each of the quantities.",
        ),
        Constant("FORMULAS", formulas),
    ]
    if language == "python":
        purpose = "What numeric.statistic_interval reads. It holds for any distribution."
        tables.append(Constant("INTERVAL", interval_table(statistics, "interval_"), purpose))
    return module_source(tables, summary, [runtime, series_runtime], language)


def _sample(name: str, variables: Sequence[sympy.Symbol], quantities: Sequence[sympy.Expr]) -> dict[str, Any]:
    summary = "The functions of the data that are averaged."
    return {
        "variables": tuple(map(str, variables)),
        "constants": (),
        "quantities": Formula(name, tuple(quantities), variables, summary),
    }
