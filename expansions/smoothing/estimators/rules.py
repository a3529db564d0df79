"""A kernel estimator's constants and bandwidth rules, as the source of a module that stands alone."""

from types import ModuleType

import sympy
from sympy import Expr, oo
from sympy.core.function import AppliedUndef

from expansions.algebra.symbols import n, x
from expansions.codegen.arguments import Arguments
from expansions.codegen.emitter import FORMAT_VERSION, Constant, Formula
from expansions.codegen.modules import module_source
from expansions.codegen.operations import Language
from expansions.formulas.writing import Text
from expansions.smoothing.bandwidths import gaussian_derivative
from expansions.smoothing.cumulants import h
from expansions.smoothing.estimators import pilot_runtime, references, scale_runtime
from expansions.smoothing.estimators.asymptotics import Asymptotics
from expansions.smoothing.estimators.named_integrals import named_integrals
from expansions.smoothing.estimators.page import RESULTS, results_of
from expansions.smoothing.estimators.symbols import f, m, w
from expansions.smoothing.integrals import u

_SUMMARIES = {
    "bias": "The leading bias.",
    "variance": "The asymptotic variance.",
    "amse": "The asymptotic mean squared error at a point.",
    "amise": "The asymptotic mean integrated squared error.",
    "local_bandwidth": "The bandwidth that minimises amse.",
    "optimal_bandwidth": "The bandwidth that minimises amise.",
    "bandwidth_constant": "The constant of the bandwidth rule.",
    "variance_constant": "The kernel's factor in the variance.",
    "equivalent_kernel": "The weight of an observation, where the density is flat.",
}


def rules_source(estimator: Asymptotics, language: Language) -> str:
    """A function for each result, with an argument for whatever is not a number; and a rule for data."""
    smoother = estimator.smoother
    if smoother.window.farthest != oo:
        raise ValueError(
            f"this kernel's formulas change where {smoother.window.distance} passes "
            f"{smoother.window.farthest}; give the distance as a number"
        )
    found, notes = results_of(estimator, "all", None)
    results, meanings = _with_names(found, estimator)
    constants = [
        Constant("FORMAT_VERSION", FORMAT_VERSION),
        Constant("BIAS_ORDER", estimator.bias_order, "The lowest power of h in the bias."),
        Constant(
            "BANDWIDTH_EXPONENT", estimator.bandwidth_exponent, "The power of n in the best bandwidths."
        ),
        *(
            Constant(name.upper(), results.pop(name), _SUMMARIES[name])
            for name in RESULTS
            if name.endswith("constant") and name in results and results[name].is_number
        ),
    ]
    if results.get("equivalent_kernel", u).atoms(AppliedUndef, sympy.Integral):
        del results["equivalent_kernel"]
    leading = [n, h, sympy.Symbol("u")]
    arguments = Arguments(list(results.values()), positional=leading)
    formulas = [
        arguments.formula(name, value, _SUMMARIES[name], *(s for s in leading if value.has(s)))
        for name, value in results.items()
    ]
    runtimes: list[ModuleType] = []
    if any(constant.name == "BANDWIDTH_CONSTANT" for constant in constants):
        runtimes, tables = _rule_for_data(estimator)
        constants += tables
    legend = [f"{name}: {meaning}" for name, meaning in (arguments.meanings | meanings).items()]
    paragraphs = [
        f"{smoother.title(estimator.name)}: its constants and bandwidth rules.",
        "\n".join(legend),
        *notes,
    ]
    return module_source([*constants, *formulas], "\n\n".join(filter(None, paragraphs)), runtimes, language)


def _with_names(results: dict[str, Expr], estimator: Asymptotics) -> tuple[dict[str, Expr], dict[str, str]]:
    """Put a number or a named argument in the place of each integral. Also return what the names mean."""
    everything = sympy.Tuple(*(value for name, value in results.items() if name != "equivalent_kernel"))
    names: dict[Expr, Expr] = {}
    meanings = {}
    for part, named in named_integrals(everything, estimator.smoother.window).items():
        if not part.is_Symbol:
            names[part] = sympy.Symbol(f"convolution_{len(names) + 1}")
        meanings[str(names.get(part, part))] = named.meaning
    squared_bias = estimator.squared_bias if "amise" in results else sympy.S.One
    integrals = everything.atoms(sympy.Integral)
    for integral in sympy.ordered(integrals):
        if not (integral.free_symbols or integral.atoms(AppliedUndef)):
            names[integral] = integral.evalf(20)
            continue
        stem = "bias_integral" if squared_bias.has(integral) else "variance_integral"
        count = sum(name.startswith(stem) for name in meanings)
        names[integral] = sympy.Symbol(f"{stem}_{count + 1}" if count else stem)
        meanings[str(names[integral])] = Text().write(integral)
    return {name: value.xreplace(names) for name, value in results.items()}, meanings


def _rule_for_data(estimator: Asymptotics) -> tuple[list[ModuleType], list[Constant]]:
    """The normal scale rule; or for a regression inside the data, the rule from a polynomial pilot."""
    bias, smoother = estimator.leading[1], estimator.smoother
    if estimator.dimension > 1 or estimator.given.functions or smoother.window.boundary:
        return [], []
    if not smoother.is_regression:
        return [scale_runtime], []
    if estimator.weight != w(x):
        return [], []
    slopes = {d: d.derivative_count for d in bias.atoms(sympy.Derivative) if d.has(m)}
    symbols = sympy.symbols(f"m_1:{max(slopes.values()) + 1}")
    normal = {
        d: f(x) * sympy.cancel(gaussian_derivative(d.derivative_count) / gaussian_derivative(0))
        for d in bias.atoms(sympy.Derivative) - slopes.keys()
    }
    shape = (bias / references.kernel_factor(bias)).xreplace(
        normal | {d: symbols[k - 1] for d, k in slopes.items()}
    )
    summary = "The bias without the kernel's factor, from m's derivatives at u, where X is standard normal."
    pilot = {
        "derivatives": len(symbols),
        "bias": Formula("pilot_bias", sympy.expand(shape), [u, *symbols], summary),
    }
    return [pilot_runtime], [Constant("PILOT", pilot)]
