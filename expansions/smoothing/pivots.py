"""Withers and Nadarajah's pivots, each a smooth function of the estimates w^_i."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import sympy
from sympy import Expr, Symbol, sqrt

from expansions.algebra.indices import Index
from expansions.algebra.traversal import symbols_in
from expansions.formulas.parser import as_expression
from expansions.limits import MAX_KERNEL_POWER
from expansions.smoothing.cumulants import (
    Means,
    h,
    joint_cumulants,
    means_from_cumulants,
    standardized_cumulant,
    w,
)
from expansions.smoothing.generic import integral_symbol

k2 = Symbol("k2", positive=True)
target = Symbol("f", positive=True)


@cache
def estimate(i: int) -> Symbol:
    """The symbol for the estimate of w_i."""
    return sympy.Dummy(f"estimate{i}", positive=True)


def power_integral(i: int) -> Expr:
    """The symbol B0i, for the integral of K^i."""
    return sympy.S.One if i == 1 else integral_symbol(0, i)


@dataclass(frozen=True)
class KernelMeans:
    """The means w_i in some parameters, and the bandwidth at which the cumulants are taken."""

    means: Means
    bandwidth: Expr = h

    @classmethod
    def of(cls, mean: Expr, variance: Expr) -> "KernelMeans":
        """In the estimate's mean, its k_2 and its standardized cumulants."""
        first = {1: mean, 2: variance}
        return cls(
            means_from_cumulants(lambda r: first.get(r, standardized_cumulant(r) * sqrt(variance) ** r))
        )

    @classmethod
    def limit(cls) -> "KernelMeans":
        """As h tends to zero, where w_i = w1 B0i."""
        return cls(lambda i: w(1) * power_integral(i), sympy.S.Zero)

    @property
    def cumulant(self) -> Callable[[Index], Expr]:
        return joint_cumulants(self.means, self.bandwidth)


@dataclass(frozen=True)
class Pivot:
    """sqrt(m) times ``statistic``, a function of the first ``estimates`` w^_i and of the target f."""

    statistic: Expr
    estimates: int
    moments: KernelMeans


_ERROR = estimate(1) - target
_GENERAL = KernelMeans.of(w(1), k2)
# A pivot that does not depend on the estimate's location and scale is derived far faster at 0 and 1.
_STANDARD = KernelMeans.of(sympy.S.Zero, sympy.S.One)

PIVOTS = {
    "standardized": Pivot(_ERROR / sqrt(k2), 1, _GENERAL),
    "asymptotic": Pivot(_ERROR / sqrt(power_integral(2) * estimate(1)), 1, _GENERAL),
    "root": Pivot(2 * (sqrt(estimate(1)) - sqrt(target)) / sqrt(power_integral(2)), 1, _GENERAL),
    "empirical": Pivot(_ERROR / sqrt(estimate(2) - h * estimate(1) ** 2), 2, _STANDARD),
}


def at_moments(statistic: Expr, moments: KernelMeans) -> Expr:
    """Put in the constants that a statistic takes from the moments."""
    return statistic.xreplace({h: moments.bandwidth, k2: moments.cumulant((2,))})


def read_pivot(pivot: str | Expr) -> Pivot:
    """A pivot by its name, or from a formula in w1, w2, ... and h."""
    if isinstance(pivot, str) and pivot in PIVOTS:
        return PIVOTS[pivot]
    formula = as_expression(pivot, name="pivot")
    estimates = {w(i).name: estimate(i) for i in range(1, MAX_KERNEL_POWER + 1)}
    names = {symbol.name for symbol in symbols_in(formula)}
    if "x" in names or "n" in names:
        raise ValueError(f"the pivot {formula} uses x or n, the symbols of the expansion itself; rename it")
    if beyond := [name for name in names - set(estimates) if name[0] == "w" and name[1:].isdigit()]:
        raise ValueError(f"the pivot uses {min(beyond)}; the limit is w1 to w{MAX_KERNEL_POWER}")
    used = [i for i, name in enumerate(estimates, 1) if name in names]
    if not used:
        raise ValueError(
            f"unknown pivot {pivot!r}; give a formula in w1, w2, ... or one of {', '.join(PIVOTS)}"
        )
    known = {**estimates, **{str(symbol): symbol for symbol in (h, k2, target, power_integral(2))}}
    statistic = formula.xreplace({symbol: known.get(symbol.name, symbol) for symbol in symbols_in(formula)})
    return Pivot(statistic, max(used), KernelMeans(w))
