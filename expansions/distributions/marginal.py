"""One univariate sympy.stats distribution, read with care: its support, its density, its points."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import sympy
from sympy import Interval, oo

from expansions.limits import MAX_POINTS

# sympy gives these the support (0, oo), whatever their parameters.
_SUPPORTS: dict[str, Callable[..., sympy.Set]] = {
    "Davis": lambda b, n, lowest: Interval(lowest, oo),
    "Frechet": lambda a, scale, lowest: Interval(lowest, oo),
    "Kumaraswamy": lambda a, b: Interval(0, 1),
}


class UnknownMeanError(Exception):
    """The mean cannot be found in this way. The message, if there is one, says why."""


class InfiniteMeanError(Exception):
    """The mean does not exist."""


def family_of(distribution: object) -> str:
    """sympy's name for a distribution's family.

    >>> from sympy.stats import Gamma
    >>> family_of(Gamma("X", 2, 1).pspace.distribution)
    'Gamma'
    """
    return type(distribution).__name__.removesuffix("Distribution")


class Marginal:
    """The distribution of a plain `symbol`, from `low` to `high`. Its `parameters` may hold other ones.

    >>> from sympy.stats import Frechet
    >>> marginal = Marginal(Frechet("X", 7, 1, -5).pspace.distribution)
    >>> marginal.family, marginal.low, marginal.high
    ('Frechet', -5, oo)
    """

    def __init__(self, distribution: Any) -> None:
        from sympy.stats.crv import ContinuousDistribution  # slow to import

        self._distribution = distribution
        self.family, self.parameters = family_of(distribution), distribution.args
        self.free_symbols: set[sympy.Symbol] = distribution.free_symbols
        self.is_continuous = isinstance(distribution, ContinuousDistribution)
        self.low, self.high = -oo, oo
        if hasattr(distribution, "pmf"):
            self.is_finite = True
        else:
            known = _SUPPORTS.get(self.family)
            self._support: Any = known(*self.parameters) if known else distribution.set
            if self._support.is_empty:
                raise ValueError(f"the {self.family} distribution has no values with {self.parameters}")
            self.low, self.high = self._support.inf, self._support.sup
            self.is_finite = not self.is_continuous and not (self.high - self.low).has(oo)
        sign = ("positive" if self.is_continuous else "nonnegative") if self.low.is_nonnegative else "real"
        self.symbol = sympy.Dummy("v", **{sign: True})

    @cached_property
    def density(self) -> sympy.Expr:
        """The density or the probability at `symbol`. It holds from `low` to `high` only."""
        return self._distribution.pdf(self.symbol)

    def cdf(self, point: sympy.Expr) -> sympy.Expr:
        """The cdf at a point that is known to lie from `low` to `high`, where sympy has a formula for it."""
        if point in (self.low, self.high):
            return sympy.Integer(int(point == self.high))
        inside = sympy.Dummy(real=True)
        formula = self._distribution.cdf(inside)
        pieces = [piece.expr for piece in formula.args] if formula.is_Piecewise else [formula]
        varying = [piece for piece in pieces if piece.has(inside)]  # the others hold outside the support
        value = (varying[0] if len(varying) == 1 else formula).xreplace({inside: point})
        if value.has(sympy.Piecewise, sympy.Integral):
            raise UnknownMeanError
        return value

    @cached_property
    def count(self) -> sympy.Expr:
        """The number of points, without listing them where they may be many."""
        if hasattr(self._distribution, "high"):
            return self._distribution.high - self._distribution.low + 1
        return sympy.Integer(len(self.points)) if self.is_finite else oo

    @cached_property
    def points(self) -> list[tuple[sympy.Expr, sympy.Expr]]:
        """The values that a finite distribution can take, with their probabilities."""
        if hasattr(self._distribution, "high"):
            if not self.count.is_Integer or getattr(self._distribution, "is_symbolic", False):
                raise UnknownMeanError
            _check_count(int(self.count))
        if hasattr(self._distribution, "pmf"):
            chances = self._distribution.dict
        elif self.free_symbols & self._support.free_symbols:
            raise UnknownMeanError
        else:
            values = self._support & sympy.S.Integers if self._support.is_Interval else self._support
            _check_count(len(values))
            chances = {k: self._distribution.pdf(k) for k in values}
        points: list[tuple[sympy.Expr, sympy.Expr]] = [
            (sympy.S(k), _without_beta(sympy.S(p))) for k, p in chances.items() if p
        ]
        total = sympy.Add(*(p for _, p in points))
        if any(p.is_negative for _, p in points) or (total.is_number and abs(total - 1) > 1e-9):
            raise ValueError(
                f"the probabilities of a distribution must not be negative and must add up to 1, but one has "
                f"{', '.join(str(p) for _, p in points[:6])}{', ...' * (len(points) > 6)} (total {total})"
            )
        return points


def _check_count(count: int) -> None:
    if count > MAX_POINTS:
        raise ValueError(
            f"the distribution has more than {MAX_POINTS:,} values, which is the limit for summing over "
            "them; give a table of moments"
        )


def _without_beta(chance: sympy.Expr) -> sympy.Expr:
    return sympy.gammasimp(chance.rewrite(sympy.gamma)) if chance.has(sympy.beta) else chance
