"""The symbols that stand for a distribution's moments, and what each means."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import sympy

Kind = Literal["mean", "deviation", "moment", "cumulant"]


@dataclass(frozen=True)
class Parameter:
    """One line of a legend.

    `of` holds functions of the variables. A "mean" or a standard "deviation" is of one of them. With Z_i for
    each one standardized, a "moment" is E prod Z_i**powers[i], and a "cumulant" the like joint cumulant.
    """

    symbol: sympy.Symbol
    kind: Kind
    of: tuple[sympy.Expr, ...]
    powers: tuple[int, ...]

    @property
    def meaning(self) -> str:
        """The definition, in words."""
        names = ", ".join(map(str, self.of))
        if self.kind in ("mean", "deviation"):
            return f"{self.kind.replace('deviation', 'standard deviation')} of {names}"
        if self.powers == (1, 1):
            return f"correlation of {names}"
        kind = "central moment" if self.kind == "moment" else "cumulant"
        common = _COMMON.get((self.kind, self.powers), "")
        return f"standardized {kind} {', '.join(map(str, self.powers))} of {names}{common}"

    def powers_in(self, quantities: Sequence[sympy.Expr]) -> tuple[int, ...]:
        """The powers, with a zero for each of these quantities that is absent."""
        counts = dict(zip(self.of, self.powers, strict=True))
        return tuple(counts.get(quantity, 0) for quantity in quantities)

    def __repr__(self) -> str:
        return f"{self.symbol}: {self.meaning}"


_LETTERS = {"moment": "alpha", "cumulant": "lambda"}
_COMMON: dict[tuple[str, tuple[int, ...]], str] = {
    ("moment", (3,)): " (skewness)",
    ("moment", (4,)): " (kurtosis)",
    ("cumulant", (3,)): " (skewness)",
    ("cumulant", (4,)): " (excess kurtosis)",
}


class Notation:
    """Names: mu, sigma, lambda3, alpha3 for one quantity; mu_X, rho, lambda_2_1, alpha_2_1 for several.

    >>> Notation([sympy.Symbol("X")], set()).shape("cumulant", (3,))
    lambda3: standardized cumulant 3 of X (skewness)
    """

    def __init__(self, quantities: Sequence[sympy.Expr], positive_means: set[int]) -> None:
        self.quantities, self.positive_means = quantities, positive_means
        labels = [
            str(q) if q.is_Symbol else re.sub(r"\W", "", str(q).replace("1/", "inv")) for q in quantities
        ]
        if len(set(labels)) < len(labels) or not all(re.fullmatch(r"\w{1,20}", label) for label in labels):
            labels = [str(i + 1) for i in range(len(labels))]
        self.suffixes = [f"_{label}" for label in labels] if len(labels) > 1 else [""]

    def names(self, kind: Kind, name: str) -> bool:
        """Whether this is one of the notation's symbols."""
        suffix = "(" + "|".join(self.suffixes) + ")"
        powers = r"\d+" if len(self.suffixes) == 1 else rf"(_\d+){{{len(self.suffixes)}}}"
        return bool(re.fullmatch(f"(mu|sigma){suffix}|rho({suffix}{suffix})?|{_LETTERS[kind]}{powers}", name))

    def mean(self, i: int) -> Parameter:
        """The mean of the i-th quantity."""
        sign = {"positive" if i in self.positive_means else "real": True}
        return Parameter(sympy.Symbol(f"mu{self.suffixes[i]}", **sign), "mean", (self.quantities[i],), (1,))

    def deviation(self, i: int) -> Parameter:
        """The standard deviation of the i-th quantity."""
        symbol = sympy.Symbol(f"sigma{self.suffixes[i]}", positive=True)
        return Parameter(symbol, "deviation", (self.quantities[i],), (1,))

    def shape(self, kind: Kind, powers: tuple[int, ...]) -> Parameter:
        """A standardized moment or cumulant, other than those that are 0 or 1 by definition."""
        present = [i for i, power in enumerate(powers) if power]
        letter = _LETTERS[kind]
        if len(powers) == 1:
            name = f"{letter}{powers[0]}"
        elif sum(powers) == 2:
            name = "rho" if len(powers) == 2 else "rho" + "".join(self.suffixes[i] for i in present)
        else:
            name = "_".join([letter, *map(str, powers)])
        of = tuple(self.quantities[i] for i in present)
        return Parameter(sympy.Symbol(name), kind, of, tuple(powers[i] for i in present))
