"""What `numeric` is handed as text, compiled: a log density, or a function of the parameters."""

from collections.abc import Mapping
from typing import Any

import sympy

from expansions.algebra.traversal import arguments_of, symbols_in
from expansions.codegen.emitter import Formula
from expansions.codegen.modules import compiled
from expansions.formulas.mean import E
from expansions.formulas.parser import Ends, as_ends, read
from expansions.likelihood.floating_point import stabilized
from expansions.likelihood.interval_table import free, free_derivatives, likelihood_table
from expansions.likelihood.reading import read_model
from expansions.likelihood.regularity import regular_members
from expansions.statistics.ranges import formula_range

_QUANTILE = sympy.Function("quantile")


def compiled_family(
    log_density: str, parameters: Mapping[str, Ends], support: Ends | None, discrete: bool
) -> dict[str, Any]:
    """A log density's table, with NumPy functions in it. The family is checked, but nothing else is derived.

    >>> compiled_family("log(t) - t*X", {"t": (0, None)}, (0, None), False)["parameters"]
    {'t': (0.0, inf)}
    """
    model = read_model(log_density, parameters, support, discrete)
    if not model.constants:
        regular_members(model)
    return compiled(likelihood_table(model, "interval_"))


def compiled_function(text: str, ranges: Mapping[str, Ends]) -> dict[str, Any]:
    """A formula's "arguments", its "range", and its "derivatives": its free value, gradient and Hessian.

    It may hold the names in `ranges`, and such terms as quantile(0.9), which have the median's range.

    >>> table = compiled_function("a*b", {"a": (0, None), "b": (0, 1), "c": (None, None)})
    >>> table["arguments"], table["range"]
    (('a', 'b'), (0.0, inf))
    """
    value = read(text, symbols=ranges, functions={"quantile": _QUANTILE}).expression
    if value.has(E):
        raise ValueError(f"{text!r:.60} has a mean of the data in it; write it in {', '.join(ranges)}")
    ends = {name: as_ends(pair, name=name) for name, pair in ranges.items()}
    for call in value.atoms(_QUANTILE):
        if not (probability := arguments_of(call)[0]).is_comparable:
            raise ValueError(f"quantile takes a number, as in quantile(0.9), not {probability}")
        ends[name := f"quantile({float(probability)!r})"] = ends["median"]
        value = value.xreplace({call: sympy.Symbol(name)})
    names = sorted(map(str, symbols_in(value)))
    if (unknown := set(names) - set(ends)) or not names:
        found = f"there is no parameter {min(unknown)!r}" if unknown else f"{value} is a constant"
        raise ValueError(f"{found}; choose from {', '.join(ranges)}, quantile(p), or a formula in them")
    signs = {name: "positive" if ends[name][0].is_nonnegative else "real" for name in names}
    signed = {name: sympy.Symbol(name, **{sign: True}) for name, sign in signs.items()}
    value = value.xreplace({sympy.Symbol(name): symbol for name, symbol in signed.items()})
    arguments = {symbol: ends[name] for name, symbol in signed.items()}
    own = formula_range(value, arguments)
    results = free_derivatives(stabilized(free(value, own), {}), arguments)
    derivatives = Formula("derivatives", results, list(arguments))
    return compiled({"arguments": tuple(names), "range": own, "derivatives": derivatives})
