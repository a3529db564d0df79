"""Formula text, compiled to its table. No other file of `numeric` imports the symbolic layer."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

Samples = tuple[tuple[str, ...], ...]  # the variables of each independent sample
Solve = tuple[tuple[str, str], ...]  # each unknown, and its estimating equation
Ends = tuple[float | str | None, float | str | None]  # numbers or formulas; None is infinite
Ranges = tuple[tuple[str, Ends], ...]  # each parameter's name, and the ends of its range


@lru_cache(maxsize=128)
def formula_table(text: str, samples: Samples | None = None, solve: Solve | None = None) -> Mapping[str, Any]:
    """What a generated module calls INTERVAL. The text is parsed, and never run.

    >>> formula_table("E(X^2)/E(Y)")["variables"]
    ('X', 'Y')
    """
    from expansions.statistics.interval_table import compiled_table  # so that `numeric` starts without sympy

    return compiled_table(text, samples=samples, solve=dict(solve) if solve else None)


@lru_cache(maxsize=128)
def family_table(log_density: str, ranges: Ranges, support: Ends | None, discrete: bool) -> Mapping[str, Any]:
    """What a generated module calls LIKELIHOOD.

    >>> family_table("log(t) - t*X", (("t", (0, None)),), (0, None), False)["support"]
    (0.0, inf)
    """
    from expansions.likelihood.typed import compiled_family

    return compiled_family(log_density, dict(ranges), support, discrete)


@lru_cache(maxsize=128)
def function_table(text: str, ranges: Ranges) -> Mapping[str, Any]:
    """A function of a family's parameters, with its derivatives.

    >>> function_table("1/t", (("t", (2, None)),))["range"]
    (0.0, 0.5)
    """
    from expansions.likelihood.typed import compiled_function

    return compiled_function(text, dict(ranges))
