"""The legend under a statistic's formulas."""

import re
from collections import defaultdict
from collections.abc import Sequence

import sympy

from expansions.distributions.parameters import Parameter
from expansions.formulas.page import INDENT, Row

_MOST_LISTED = 5  # moments of one family; more than these share a line of the legend
_INDICES = "ijklmpqrstuv"


def legend_rows(legend: Sequence[Parameter]) -> list[Row]:
    """A line for each symbol, and one for all of a large family of moments.

    >>> import expansions as ex
    >>> legend_rows(ex.expand("mean").legend)[0][1:]
    [mu, ': mean of X']
    """
    families: dict[str, list[Parameter]] = defaultdict(list)
    for parameter in legend:
        families[_family(parameter.symbol.name)].append(parameter)
    rows: list[Row] = []
    for name, members in families.items():
        if len(members) > _MOST_LISTED and (meaning := _meaning_of_all(name, members)):
            rows.append([INDENT, sympy.Symbol(name), f": {meaning}"])
        else:
            rows += [[INDENT, member.symbol, f": {member.meaning}"] for member in members]
    return rows


def _family(name: str) -> str:
    """alpha_i_j for alpha_2_1, and lambda_i for lambda3."""
    if not (match := re.match(r"(alpha|lambda)(\d+|(?:_\d+)+)", name)):
        return name
    return "_".join([match[1], *_INDICES[: match[2].count("_") or 1]]) + name[match.end() :]


def _meaning_of_all(name: str, members: Sequence[Parameter]) -> str | None:
    quantities: dict[int, sympy.Expr] = {}
    for member in members:
        counts = re.findall(r"\d+", re.split(r"_[^\d]", member.symbol.name)[0])
        quantities.update(zip((i for i, count in enumerate(counts) if int(count)), member.of, strict=False))
    if sorted(quantities) != list(range(len(counts))) or len(counts) > len(_INDICES):
        return None
    kind = "central moment" if members[0].kind == "moment" else "cumulant"
    names = ", ".join(str(quantities[i]) for i in sorted(quantities))
    return f"standardized {kind} {', '.join(_INDICES[: len(counts)])} of {names}"
