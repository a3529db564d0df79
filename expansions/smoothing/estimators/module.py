"""A function of kernel estimates, as the source of a module that stands alone."""

from typing import Any

import sympy

from expansions.codegen.emitter import FORMAT_VERSION, Constant
from expansions.codegen.modules import module_source
from expansions.codegen.operations import Language
from expansions.smoothing.estimators import runtime
from expansions.smoothing.estimators.combination import Combination
from expansions.smoothing.estimators.definition import Definition

_SUMMARY = """\
The density estimator {name}, where f(b) is the kernel estimate with bandwidth b.

Its bias is about {bias}, and its variance about {variance:.6g} f(x)/(n h).

density(data, x) gives the estimate, and bandwidth(data) the normal scale rule.
{use}
"""
_USE = {
    "python": "For intervals, pass this module to numeric.density_interval as `estimator`.",
    "r": "Load them with source(). A call without x, such as density(data), still goes to stats::density.",
}


def check_writable(name: str, definition: Definition, dimension: int) -> None:
    """Refuse all but a function of kernel estimates on the line, with numbers for its parameters."""
    if not isinstance(definition, Combination) or dimension != 1:
        raise ValueError(
            f"code is generated for functions of kernel estimates in one dimension, and {name} "
            "is not one here; numeric.density_interval has the other estimators by name"
        )
    whole = sympy.Tuple(definition.function, *(each.scale for each in definition.estimates.values()))
    if unknown := whole.free_symbols - set(definition.estimates):
        raise ValueError(f"{name} has the parameter {min(map(str, unknown))}; put a number in its place")


def estimator_source(
    entry: dict[str, Any], bias: sympy.Expr, variance_constant: sympy.Expr, language: Language
) -> str:
    """The module for an estimator's table. R gets only the part that its own functions read."""
    summary = _SUMMARY.format(
        name=entry["name"], bias=bias, variance=float(variance_constant), use=_USE[language]
    )
    table = Constant("ESTIMATOR", entry, "What numeric.density_interval reads.")
    if language == "r":
        part = {key: entry[key] for key in ("name", "normal_scale", "estimate")}
        table = Constant("ESTIMATOR", part | {"kernel": {"order": entry["kernel"]["order"]}})
    return module_source([Constant("FORMAT_VERSION", FORMAT_VERSION), table], summary, [runtime], language)
