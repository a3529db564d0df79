"""One formula of an expansion, asked for by name, and the expansion that options describe."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import sympy as sp

from expansions.edgeworth.parts import PARTS, Part
from expansions.edgeworth.terms import EdgeworthSeries
from expansions.formulas.distributions import read_given
from expansions.statistics.expansion import Expansion, expand


class Term(NamedTuple):
    """One formula of an expansion."""

    part: Part
    number: int

    @classmethod
    def named(cls, text: str) -> "Term":
        """Read "p2", "cdf2", "cdf 2" or "bias"."""
        if not isinstance(text, str):
            raise TypeError(f"term must be text such as 'p1' or 'bias', not {type(text).__name__}")
        match = re.fullmatch(r"(\D+?)[-:]?([0-9]{0,3})", "-".join(text.lower().replace("_", " ").split()))
        word, index = (match[1], int(match[2] or 0)) if match else ("", 0)
        for name, part in PARTS.items():
            if (
                word
                and word in (name, name.removesuffix("s"), part.letter)
                and bool(index) == bool(part.letter)
            ):
                return cls(part, index)
        series = ", ".join(f"{part.letter}1 ({name})" for name, part in PARTS.items() if part.letter)
        single = ", ".join(name for name, part in PARTS.items() if not part.letter)
        raise ValueError(f"unknown term {text[:40]!r}; choose {single}; or, with any number for 1, {series}")

    @property
    def least_order(self) -> int:
        """The lowest order at which the formula has its leading term."""
        return max(self.number - self.part.lag, 1)

    @property
    def cumulant(self) -> int:
        """Which cumulant the formula is, if it is a series in n; otherwise 0."""
        return self.number if self.part.lag else {"bias": 1, "variance": 2}.get(self.part.attribute, 0)

    @property
    def is_of_pivot(self) -> bool:
        """Whether it is a cumulant of T, and not of the statistic."""
        return self.part.attribute == "cumulants"

    @property
    def first_order(self) -> int:
        """The order of a series' first term, apart from the statistic's value. Every second order has one."""
        return abs(self.cumulant - 2)

    def power_at(self, order: int) -> sp.Rational:
        """The power of n that a series reaches at this order."""
        return -sp.Rational(order + (0 if self.is_of_pivot else self.cumulant), 2)

    def require_order(self, order: int) -> None:
        """Refuse an order at which there is no such formula."""
        if self.number - self.part.lag > order:
            raise ValueError(f"{self} needs order {self.least_order}, but the order is {order}")

    def of(self, expansion: EdgeworthSeries) -> sp.Expr:
        """The formula."""
        if not hasattr(type(expansion), self.part.attribute):
            raise ValueError(f"an expansion from cumulants has no {self.part.attribute}; it has no statistic")
        self.require_order(expansion.order)
        value = getattr(expansion, self.part.attribute)
        return value[self.number - 1] if self.part.letter else value

    def __str__(self) -> str:
        return f"{self.part.letter}{self.number}" if self.part.letter else self.part.name


def expansion_of(statistic: str | sp.Expr, given: Mapping[Any, Any] | None, **options: Any) -> Expansion:
    """`expand`, and then `given`, whose distributions may be text.

    >>> expansion_of("mean", {"X": "Poisson(4)"}, order=1).asymptotic_variance
    4
    """
    expansion = expand(statistic, **options)
    table = {} if given is None else read_given(given, expansion.variables)
    return expansion.given(table) if table else expansion
