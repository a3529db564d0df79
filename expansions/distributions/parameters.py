"""The symbols that stand for a distribution's moments, and what each means."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Literal

import sympy

from expansions.formulas.events import Indicator

Kind = Literal["mean", "deviation", "moment", "cumulant", "fraction", "expectation", "root"]


@dataclass(frozen=True)
class Parameter:
    """One line of a legend.

    `of` holds functions of the variables. A "mean" or a standard "deviation" is of one of them. With Z_i for
    each one standardized, a "moment" is E prod Z_i**powers[i], and a "cumulant" the like joint cumulant.
    A "fraction" is the share of n that the sample of these variables has.

    >>> Parameter(sympy.Symbol("rho"), "moment", sympy.symbols("X Y"), (1, 1))
    rho: correlation of X, Y
    """

    symbol: sympy.Symbol
    kind: Kind
    of: tuple[sympy.Expr, ...]
    powers: tuple[int, ...]

    @property
    def meaning(self) -> str:
        """The definition, in words."""
        names = ", ".join(map(str, self.of))
        if self.kind == "fraction":
            return f"size of the sample of {names}, over n"
        if self.kind == "mean" and isinstance(self.of[0], Indicator):
            return f"probability that {' and '.join(map(str, self.of[0].relations))}"
        if self.kind in ("mean", "deviation"):
            return f"{self.kind.replace('deviation', 'standard deviation')} of {names}"
        if self.powers == (1, 1):
            return f"correlation of {names}"
        kind = "central moment" if self.kind == "moment" else "cumulant"
        common = _COMMON.get((self.kind, self.powers), "")
        return f"standardized {kind} {', '.join(map(str, self.powers))} of {names}{common}"

    def check(self, value: sympy.Expr) -> None:
        """Refuse a value that it cannot have."""
        if self.kind == "deviation" and value.is_positive is False:
            raise ValueError(f"{self.symbol} is a standard deviation and must be positive, not {value}")
        is_chance = self.kind == "mean" and isinstance(self.of[0], Indicator)
        if is_chance and (value.is_positive is False or (1 - value).is_positive is False):
            raise ValueError(f"{self.symbol} is a probability and must lie between 0 and 1, not {value}")

    def powers_in(self, quantities: Sequence[sympy.Expr]) -> tuple[int, ...]:
        """The powers, with a zero for each of these quantities that is absent. A fraction marks its own."""
        if self.kind == "fraction":
            return tuple(int(quantity.has(*self.of)) for quantity in quantities)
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


def is_fixed_by_standardizing(powers: Sequence[int]) -> bool:
    """Whether this is the mean of 1, of a Z or of a Z**2, which is the same under every distribution.

    >>> is_fixed_by_standardizing((0, 2)), is_fixed_by_standardizing((1, 1))
    (True, False)
    """
    return sum(powers) == max(powers) <= 2


def fraction_symbol(position: int) -> sympy.Symbol:
    """The fraction of n that is in the first, second, ... sample.

    >>> fraction_symbol(1)
    f1
    """
    return sympy.Symbol(f"f{position}", positive=True)


class Notation:
    """Names: mu, sigma, lambda3, alpha3 for one quantity; mu_X, rho, lambda_2_1, alpha_2_1 for several.

    Where `sample_of` puts the quantities in several samples, a shape counts those of its own sample alone,
    and ends in their names: lambda3_X, alpha_2_1_U_V.

    >>> Notation([sympy.Symbol("X")], set()).shape("cumulant", (3,))
    lambda3: standardized cumulant 3 of X (skewness)
    """

    def __init__(
        self, quantities: Sequence[sympy.Expr], positive_means: set[int], sample_of: Sequence[int] = ()
    ) -> None:
        self.quantities, self.positive_means = quantities, positive_means
        self.sample_of = sample_of or [0] * len(quantities)
        labels = [
            str(q) if q.is_Symbol else re.sub(r"\W", "", str(q).replace("1/", "inv")) for q in quantities
        ]
        labels = [str(i + 1) if quantities[i].has(Indicator) else label for i, label in enumerate(labels)]
        if len(set(labels)) < len(labels) or not all(re.fullmatch(r"\w{1,20}", label) for label in labels):
            labels = [str(i + 1) for i in range(len(labels))]
        self.suffixes = [f"_{label}" for label in labels] if len(labels) > 1 else [""]

    def named(self, kind: Kind, name: str) -> Parameter | None:
        """The mean, the standard deviation, or the shape of this kind that has this name, if there is one."""
        positions = range(len(self.quantities))
        numbers = [int(digits) for digits in re.findall(r"\d{1,3}", name)]
        samples = [self._beside(i) for i in positions]
        shapes = [dict.fromkeys(pair, 1) for sample in samples for pair in combinations(sample, 2)]
        shapes += [dict(zip(sample, numbers, strict=False)) for sample in samples]
        candidates = (
            *map(self.mean, positions),
            *map(self.deviation, positions),
            *(self.shape(kind, tuple(k.get(i, 0) for i in positions)) for k in shapes if any(k.values())),
        )
        return next((parameter for parameter in candidates if parameter.symbol.name == name), None)

    def mean(self, i: int) -> Parameter:
        """The mean of the i-th quantity."""
        is_positive = i in self.positive_means or isinstance(self.quantities[i], Indicator)
        sign = {"positive" if is_positive else "real": True}
        return Parameter(sympy.Symbol(f"mu{self.suffixes[i]}", **sign), "mean", (self.quantities[i],), (1,))

    def deviation(self, i: int) -> Parameter:
        """The standard deviation of the i-th quantity."""
        symbol = sympy.Symbol(f"sigma{self.suffixes[i]}", positive=True)
        return Parameter(symbol, "deviation", (self.quantities[i],), (1,))

    def shape(self, kind: Kind, powers: tuple[int, ...]) -> Parameter:
        """A standardized moment or cumulant, other than those that are 0 or 1 by definition."""
        present = [i for i, power in enumerate(powers) if power]
        counted, letter = self._beside(*present), _LETTERS[kind]
        sample = "".join(self.suffixes[i] for i in counted) if len(counted) < len(powers) else ""
        if len(counted) == 1:
            name = f"{letter}{sum(powers)}{sample}"
        elif sum(powers) == 2:
            name = "rho" if len(powers) == 2 else "rho" + "".join(self.suffixes[i] for i in present)
        else:
            name = "_".join([letter, *(str(powers[i]) for i in counted)]) + sample
        of = tuple(self.quantities[i] for i in present)
        return Parameter(sympy.Symbol(name), kind, of, tuple(powers[i] for i in present))

    def _beside(self, *positions: int) -> list[int]:
        """The positions of the quantities that are in the same samples as these."""
        samples = {self.sample_of[i] for i in positions}
        return [i for i, sample in enumerate(self.sample_of) if sample in samples]
