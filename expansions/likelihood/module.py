"""A likelihood, or the expansion of an estimate, as the source of a module that stands alone."""

from collections.abc import Callable, Iterable
from functools import partial
from itertools import combinations
from typing import Any

import sympy

from expansions.algebra.symbols import n, x
from expansions.algebra.traversal import symbols_in
from expansions.codegen.arguments import Arguments
from expansions.codegen.emitter import FORMAT_VERSION, Constant, Formula
from expansions.codegen.modules import module_source
from expansions.codegen.operations import Language
from expansions.edgeworth.module import series_formulas, usage
from expansions.likelihood.derivation import EstimateDerivation, GivenModel
from expansions.likelihood.evaluation import family_table
from expansions.likelihood.interval_table import likelihood_table
from expansions.likelihood.member import Member
from expansions.likelihood.ratio import bartlett_factors
from expansions.statistics.expansion import Expansion

_MODEL = """\
{opening} by maximum likelihood, for the log density

{model.log_density}

of {model.variable} from {model.support[0]} to {model.support[1]}{discrete}.{given}

With m for the values of the symbols by name ({symbols}):
{usage}
{notes}"""
_USAGE = "log_density({variable}, {m}), information({m}), bias(n, {m}), bartlett_factor(names, {m})."


def likelihood_source(member: Member, language: Language) -> str:
    """The module for a family. The `member` shows its standing expectations as symbols."""
    from expansions.likelihood import calling, quadrature, runtime  # which import SciPy

    model, parameters = member.model, member.family.parameters
    subsets = [tested for k in range(len(parameters)) for tested in combinations(parameters, k + 1)]
    factor, positions = bartlett_factors(member), range(len(parameters))
    information = [_derived(partial(_information, member, r, s)) for r in positions for s in positions]
    biases = [_derived(partial(_bias, member, parameter)) for parameter in parameters]
    factors = [_derived(partial(factor, tested)) for tested in subsets]
    density, *support = (
        model.restored(model.signed(part).xreplace(member.values))
        for part in (model.log_density, *model.support)
    )
    results = [r for r in (*information, *biases, *factors) if not isinstance(r, str)]
    module = _Module(member, results)

    def formulas(stem: str, found: Iterable[sympy.Expr | str], summary: str) -> list[Formula | str]:
        return [
            r if isinstance(r, str) else module.formula(f"{stem}_{i}", r, summary)
            for i, r in enumerate(found, 1)
        ]

    keys = ("_and_".join(str(parameter) for parameter in tested) for tested in subsets)
    table = {
        "log_density": module.arguments.formula(
            "log_density_at", density, "The log density.", model.variable
        ),
        "support": module.formula("support", sympy.Tuple(*support), "The ends of the support."),
        "discrete": model.discrete,
        "information": formulas("information", information, "An element of the information, by rows."),
        "bias": formulas("bias", biases, "The first term of a parameter's bias."),
        "bartlett_factor": dict(zip(keys, formulas("bartlett", factors, "A Bartlett factor."), strict=True)),
    }
    tables = [Constant("PARAMETERS", tuple(map(str, parameters))), *module.tables(table)]
    if language == "python":
        known = {
            c: member.values[model.signed(c)] for c in model.constants if model.signed(c) in member.values
        }
        numbers = model.with_constants({c: value for c, value in known.items() if value.is_number})
        purpose = "What numeric.likelihood_interval reads."
        tables.append(Constant("LIKELIHOOD", likelihood_table(numbers, "interval_"), purpose))
    calls = _USAGE.format(variable=model.variable, m="m" if language == "r" else "**m")
    return module_source(
        tables, module.summary("Estimation", calls), [runtime, calling, quadrature], language
    )


def estimate_source(expansion: Expansion, member: Member, language: Language) -> str:
    """The module for an estimate's expansion."""
    from expansions.edgeworth import runtime as series_runtime  # which imports SciPy
    from expansions.likelihood import calling, estimate_runtime, quadrature

    singles = {
        "estimate": expansion.value,
        "asymptotic_variance": expansion.asymptotic_variance,
        "bias": expansion.bias,
        "variance": expansion.variance,
    }
    module = _Module(member, [*singles.values(), *expansion.cdf_terms])
    table = {
        key: module.formula(f"{key}_of", value, f"The {key.replace('_', ' ')}.")
        for key, value in singles.items()
    }
    tables = [
        Constant("STATISTIC", str(expansion.statistic)),
        Constant("ORDER", expansion.order),
        Constant("STUDENTIZED", expansion.studentize),
        *module.tables(table | series_formulas(expansion, module.arguments)),
    ]
    scale = "estimated" if expansion.studentize else "true"
    opening = (
        f"The distribution of T = sqrt(n) (estimate - true value)/s, to the power n**(-{expansion.order}/2), "
        f"where s**2 is the {scale} asymptotic variance. The estimate is that of {expansion.statistic}"
    )
    calls = usage("estimate({m}), asymptotic_variance({m}), bias(n, {m}), variance(n, {m})", language)
    runtimes = [estimate_runtime, calling, quadrature, series_runtime]
    return module_source(tables, module.summary(opening, calls), runtimes, language)


def _derived(derive: Callable[[], sympy.Expr]) -> sympy.Expr | str:
    """A result, or why there is none. The rest of the module is of use without it."""
    try:
        return derive()
    except ValueError as reason:
        return str(reason)


def _information(member: Member, r: int, s: int) -> sympy.Expr:
    return member.factored(member.information[r][s])


def _bias(member: Member, parameter: sympy.Symbol) -> sympy.Expr:
    given = GivenModel(member, [parameter], member.family.parameters)
    return EstimateDerivation(given, order=1).bias()


class _Module:
    """The names, tables and description that the modules and the languages share."""

    def __init__(self, member: Member, results: list[sympy.Expr]) -> None:
        self.member, self.model = member, member.model
        self.point = sympy.Tuple(*map(self.model.restored, member.point.every.values()))
        present = symbols_in(*results)
        self.standing = {s: factors for s, factors in member.family.standing.items() if s in present}
        free = [s.name for s in self.model.range_of if s in self.point.free_symbols]
        self.arguments = Arguments([*results, self.point], [x, n], free)

    def formula(self, name: str, value: Any, summary: str) -> Formula:
        """A function of the symbols that a result holds."""
        return self.arguments.formula(name, value, summary, *([n] if n in symbols_in(value) else []))

    @property
    def symbols(self) -> list[str]:
        """The names of the values that a caller gives."""
        return [
            name
            for label, name in self.arguments.names.items()
            if label not in {s.name for s in self.standing}
        ]

    def tables(self, formulas: dict[str, Any]) -> list[Constant]:
        """What `calling` reads."""
        names, functions = self.arguments.names, self.member.family.quantities.functions
        used = sorted({i for factors in self.standing.values() for i in factors})
        expectations = {
            names[s.name]: tuple(map(used.index, factors)) for s, factors in self.standing.items()
        }
        family = family_table(self.model, [functions[i] for i in used]) if used else {}
        family["member"] = self.formula("member", self.point, "The model's parameters and constants.")
        ranges = {names[s.name]: ends for s, ends in self.model.range_of.items() if s.name in names}
        return [
            Constant("FORMAT_VERSION", FORMAT_VERSION),
            Constant("SYMBOLS", tuple(self.symbols)),
            Constant("RANGES", ranges | {"n": (0, sympy.oo)}),
            Constant("EXPECTATIONS", expectations, "A quantity's mean, or a central moment of several."),
            Constant("FAMILY", family, "What quadrature needs."),
            Constant("FORMULAS", formulas),
        ]

    def summary(self, opening: str, calls: str) -> str:
        """The module's opening comment."""
        restored = self.model.restored
        given = ", ".join(f"{symbol} = {restored(value)}" for symbol, value in self.member.values.items())
        notes = self.member.notes()
        notes += ["Expectations that have no closed form are found by quadrature or summation."] * bool(
            self.standing
        )
        return _MODEL.format(
            opening=opening,
            model=self.model,
            discrete=", at whole numbers" * self.model.discrete,
            given=f" It is given that {given}." * bool(given),
            symbols=", ".join(self.symbols) or "none is left",
            usage=calls,
            notes="".join(f"\n{note}" for note in notes),
        )
