"""The symbols and the domain that come with a variance function."""

from typing import Any

import sympy as sp

from expansions.formulas.parser import as_expression
from expansions.transformations.powers import Domain, typical


def find_parameter(symbols: set[sp.Symbol]) -> sp.Symbol:
    named = [s for s in symbols if s.name in ("theta", "\N{GREEK SMALL LETTER THETA}")]
    candidates = named or list(symbols) or [sp.Symbol("theta")]
    if len(candidates) > 1:
        found = ", ".join(sorted(s.name for s in candidates))
        raise ValueError(f"cannot tell which of {found} is the parameter; use one symbol called theta for it")
    return candidates[0]


def unused_symbol(name: str, symbols: set[sp.Symbol]) -> sp.Symbol:
    return unused_symbol(name + "0", symbols) if name in {s.name for s in symbols} else sp.Symbol(name)


def read_domain(domain: tuple[Any, Any]) -> Domain:
    if len(domain) != 2:
        raise ValueError(f"domain must be a pair (low, high), not {domain!r}")
    low, high = (
        infinity if end is None or end == infinity else as_expression(end, name="domain")
        for end, infinity in zip(domain, (-sp.oo, sp.oo), strict=True)
    )
    if not typical(high - low).is_extended_positive:
        raise ValueError(f"domain must be (low, high) with low < high, not {domain!r}")
    return low, high
