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
from expansions.distributions.parameters import Parameter
from expansions.edgeworth.module import series_formulas, usage
from expansions.statistics.derivation import Derivation
from expansions.statistics.interval_table import estimate_at_n, interval_table
from expansions.statistics.root_derivation import RootDerivation
from expansions.statistics.root_module import RootTables

if TYPE_CHECKING:
    from expansions.statistics.expansion import Expansion

# A reader of version 1 would pair independent samples, give a statistic that holds n as its limit, and
# fail on equations.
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
    from expansions.statistics import moment_runtime, root_runtime, runtime

    has_root = isinstance(derivation, RootDerivation)
    module = (_RootModule if has_root else _Module)(expansion, derivation)
    tables = module.tables()
    if language == "python":
        purpose = "What numeric.statistic_interval reads. It holds for any distribution."
        tables.append(Constant("INTERVAL", interval_table(module.statistics, "interval_"), purpose))
    runtimes = [runtime, root_runtime if has_root else moment_runtime, series_runtime]
    return module_source(tables, module.summary(language), runtimes, language)


class _Module:
    """The names, tables and description that both languages share."""

    places = "its power of each of the quantities"

    def __init__(self, expansion: Expansion, derivation: Derivation) -> None:
        self.expansion, self.statistics = expansion, derivation.given.statistics
        self.is_several = len(expansion.samples) > 1
        self.samples = expansion.samples if self.is_several else (expansion.variables,)
        self.variables = tuple(str(variable) for sample in self.samples for variable in sample)
        self.at_n = [self._estimate(derivation.at(0))] if self.statistics.functions[0].has(n) else []
        expressions = [expansion.value, expansion.asymptotic_variance, *expansion.cdf_terms, *self.at_n]
        self.legend = derivation.meanings(expressions)
        self.inside = self._inside()
        first = [*(p.symbol.name for p in self.legend), *[_SIZE] * len(self.at_n), *map(str, self.inside)]
        self.arguments = Arguments(expressions, [x, n], first)

    def tables(self) -> list[Constant]:
        """What the runtime reads, and what was asked for."""
        expansion, arguments, names = self.expansion, self.arguments, self.arguments.names
        moments: dict[str, Any] = {names[p.symbol.name]: (p.kind, self._place(p)) for p in self.legend}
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
        is_later = self.is_several or self.at_n or self.statistics.solve
        return [
            Constant("FORMAT_VERSION", _LATER_VERSION if is_later else FORMAT_VERSION),
            Constant("STATISTIC", str(expansion.statistic)),
            Constant("VARIABLES", self.variables),
            Constant("ORDER", expansion.order),
            Constant("STUDENTIZED", expansion.studentize),
            Constant("SYMBOLS", arguments.all),
            Constant("SAMPLES", samples, "Each sample's variables, and its quantities."),
            Constant("MOMENTS", moments, f"Each symbol's kind, and {self.places}."),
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
        equations = self.statistics.solve.values()
        return _SUMMARY.format(
            order=expansion.order,
            statistic="\n".join([str(expansion.statistic), *(f"where {zero} = 0" for zero in equations)]),
            variance=f"the {'plug-in estimate of the ' if expansion.studentize else ''}asymptotic variance",
            samples=f"\nThe samples {listed} are independent, and n is their total size." * self.is_several,
            gets="<-" if language == "r" else "=",
            columns=", ".join([*self.variables, *inside]),
            usage=usage("estimate({m}), asymptotic_variance({m})", language),
            legend="\n".join([*map(": ".join, meanings.items()), *expansion.notes]),
        )

    def _estimate(self, derivation: Derivation) -> sympy.Expr:
        return estimate_at_n(derivation)

    def _inside(self) -> list[sympy.Symbol]:
        return sorted(symbols_in(*self.statistics.quantities) - set(self.expansion.variables), key=str)

    def _place(self, parameter: Parameter) -> object:
        return parameter.powers_in([q for sample in self.samples for q in self._quantities(sample)])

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


class _RootModule(_Module):
    """The symbols are roots, and means at the root."""

    places = "its place among the SYSTEM's unknowns or expectations, or among the samples"
    statistics: Any

    def __init__(self, expansion: Expansion, derivation: Derivation) -> None:
        super().__init__(expansion, derivation)
        self._tables = RootTables(self.statistics, self.legend)

    def tables(self) -> list[Constant]:
        return [*super().tables(), self._tables.system()]

    def _estimate(self, derivation: Any) -> sympy.Expr:
        return derivation.estimate_at_n()

    def _inside(self) -> list[sympy.Symbol]:
        return list(self.statistics.constants)

    def _place(self, parameter: Parameter) -> object:
        return self._tables.places[parameter]

    def _quantities(self, sample: tuple[sympy.Symbol, ...]) -> tuple[sympy.Expr, ...]:
        calls = sympy.Tuple(*self.statistics.zeros, *self.statistics.means.values()).atoms(AppliedUndef)
        return (*sample, *self.inside, *calls)
