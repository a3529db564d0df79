"""Formula text, compiled to its table. No other file of `numeric` imports the symbolic layer."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

Samples = tuple[tuple[str, ...], ...]  # the variables of each independent sample


@lru_cache(maxsize=128)
def formula_table(text: str, samples: Samples | None = None) -> Mapping[str, Any]:
    """What a generated module calls INTERVAL. The text is parsed, and never run.

    >>> formula_table("E(X^2)/E(Y)")["variables"]
    ('X', 'Y')
    """
    from expansions.statistics.interval_table import compiled_table  # so that `numeric` starts without sympy

    return compiled_table(text, samples=samples)
