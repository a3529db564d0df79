"""An expansion, as the source of a module that stands alone."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import sympy
from sympy.core.function import AppliedUndef

from expansions.algebra.symbols import n, x
from expansions.algebra.traversal import symbols_in
from expansions.codegen.arguments import Arguments
from expansions.codegen.emitter import FORMAT_VERSION, Constant, Formula
from expansions.codegen.modules import module_source
from expansions.codegen.operations import Language
from expansions.edgeworth.module import series_formulas, usage
from expansions.statistics.derivation import Derivation
from expansions.statistics.interval_table import estimate_at_n, interval_table

if TYPE_CHECKING:
    from expansions.statistics.expansion import Expansion

# A reader of version 1 would pair independent samples, and give a statistic that holds n as its limit.
_LATER_VERSION = 2
_SIZE = "sample_size"  # not n, which the series take beside the moments

_SUMMARY = """\
The distribution of T = sqrt(n) (estimate - true value)/s, to the power n**(-{order}/2), for

{statistic}

E(...) is a mean, and s**2 is {variance}.{samples}

m {gets} moments({columns}) gives the symbols below from data. With those, or with values of your own:
{usage}

{legend}
"""


def statistic_source(expansion: Expansion, derivation: Derivation, language: Language) -> str:
    """The module for a statistic."""
    from expansions.edgeworth import runtime as series_runtime  # which imports SciPy
    from expansions.statistics import runtime

    module = _Module(expansion, derivation)
    tables = module.tables()
    if language == "python":
        purpose = "What numeric.statistic_interval reads. It holds for any distribution."
        tables.append(Constant("INTERVAL", interval_table(module.statistics, "interval_"), purpose))
    return module_source(tables, module.summary(language), [runtime, series_runtime], language)


class _Module:
    """The names, tables and description that both languages share."""

    def __init__(self, expansion: Expansion, derivation: Derivation) -> None:
        self.expansion, self.statistics = expansion, derivation.given.statistics
        self.is_several = len(expansion.samples) > 1
        self.samples = expansion.samples if self.is_several else (expansion.variables,)
        self.variables = tuple(str(variable) for sample in self.samples for variable in sample)
        self.at_n = [estimate_at_n(derivation.at(0))] if self.statistics.functions[0].has(n) else []
        expressions = [expansion.value, expansion.asymptotic_variance, *expansion.cdf_terms, *self.at_n]
        self.legend = derivation.meanings(expressions)
        self.inside = sorted(symbols_in(*self.statistics.quantities) - set(expansion.variables), key=str)
        first = [*(p.symbol.name for p in self.legend), *[_SIZE] * len(self.at_n), *map(str, self.inside)]
        self.arguments = Arguments(expressions, [x, n], first)

    def tables(self) -> list[Constant]:
        """What the runtime reads, and what was asked for."""
        expansion, arguments, names = self.expansion, self.arguments, self.arguments.names
        quantities = [q for sample in self.samples for q in self._quantities(sample)]
        moments: dict[str, Any] = {
            names[p.symbol.name]: (p.kind, p.powers_in(quantities)) for p in self.legend
        }
        variance = expansion.asymptotic_variance
        formulas = {
            "estimate": arguments.formula("statistic_value", expansion.value, "The statistic."),
            "variance": arguments.formula("statistic_variance", variance, "The asymptotic variance."),
            **series_formulas(expansion, arguments),
        }
        for estimate in self.at_n:
            formulas["at_n"] = arguments.formula(
                "statistic_at_n", estimate, "The statistic at a finite n.", n
            )
            moments[names[_SIZE]] = ("size", ())
        samples = tuple(self._sample(i, sample) for i, sample in enumerate(self.samples, 1))
        return [
            Constant("FORMAT_VERSION", _LATER_VERSION if self.is_several or self.at_n else FORMAT_VERSION),
            Constant("STATISTIC", str(expansion.statistic)),
            Constant("VARIABLES", self.variables),
            Constant("ORDER", expansion.order),
            Constant("STUDENTIZED", expansion.studentize),
            Constant("SYMBOLS", arguments.all),
            Constant("SAMPLES", samples, "Each sample's variables, and its quantities."),
            Constant("MOMENTS", moments, "Each symbol's kind, and its power of each of the quantities."),
            Constant("FORMULAS", formulas),
        ]

    def summary(self, language: Language) -> str:
        """The module's opening comment."""
        expansion, names = self.expansion, self.arguments.names
        constants = {constant.name for constant in self.statistics.constants}
        meanings = {
            name: "a constant" if label in constants else "a parameter of the given distribution"
            for label, name in names.items()
        }
        meanings |= {names[p.symbol.name]: p.meaning for p in self.legend} | self.arguments.meanings
        if self.at_n:
            meanings[names[_SIZE]] = "n, for estimate; without it, estimate gives the limit as n grows"
        listed = " and ".join(f"({', '.join(map(str, sample))})" for sample in self.samples)
        inside = (f"{names[constant.name]}=..." for constant in self.inside)
        return _SUMMARY.format(
            order=expansion.order,
            statistic=expansion.statistic,
            variance=f"the {'plug-in estimate of the ' if expansion.studentize else ''}asymptotic variance",
            samples=f"\nThe samples {listed} are independent, and n is their total size." * self.is_several,
            gets="<-" if language == "r" else "=",
            columns=", ".join([*self.variables, *inside]),
            usage=usage("estimate({m}), asymptotic_variance({m})", language),
            legend="\n".join([*map(": ".join, meanings.items()), *expansion.notes]),
        )

    def _quantities(self, sample: tuple[sympy.Symbol, ...]) -> tuple[sympy.Expr, ...]:
        return tuple(quantity for quantity in self.statistics.quantities if quantity.has(*sample))

    def _sample(self, i: int, sample: tuple[sympy.Symbol, ...]) -> dict[str, Any]:
        quantities = self._quantities(sample)
        if calls := sympy.Tuple(*quantities).atoms(AppliedUndef):
            return {"unspecified": min(call.func.__name__ for call in calls)}
        constants = [constant for constant in self.inside if constant in symbols_in(*quantities)]
        name, summary = f"quantities_{i}", "The functions of the data that are averaged."
        return {
            "variables": tuple(map(str, sample)),
            "constants": tuple(self.arguments.names[constant.name] for constant in constants),
            "quantities": Formula(name, quantities, [*sample, *constants], summary),
        }
