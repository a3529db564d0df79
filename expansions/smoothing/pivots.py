"""Withers and Nadarajah's pivots, each a smooth function of the estimates w^_i, and their expansions in m = n h."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import sympy
from sympy import Expr, Symbol, sqrt

from expansions.edgeworth.arguments import checked_order
from expansions.edgeworth.engine import SmoothFunction, smooth_function
from expansions.edgeworth.symbols import n
from expansions.edgeworth.terms import EdgeworthSeries, Terms
from expansions.formulas.parser import as_expression
from expansions.moments.indices import Index
from expansions.smoothing.cumulants import (
    Means,
    h,
    joint_cumulants,
    means_from_cumulants,
    standardized_cumulant,
    w,
)
from expansions.smoothing.kernels import Kernel

MAX_KERNEL_POWER = 8  # the highest i of a w_i in a user's own statistic

k2 = Symbol("k2", positive=True)
target = Symbol("f", positive=True)


@cache
def estimate(i: int) -> Symbol:
    """The symbol for the estimate of w_i."""
    return sympy.Dummy(f"estimate{i}", positive=True)


def power_integral(i: int) -> Expr:
    """The symbol B0i, for the integral of K^i."""
    return sympy.S.One if i == 1 else Symbol(f"B0{i}", **{"real" if i % 2 else "positive": True})


@dataclass(frozen=True)
class Population:
    """The means w_i in some parameters, and the bandwidth at which the cumulants are taken."""

    means: Means
    bandwidth: Expr = h

    @classmethod
    def of(cls, mean: Expr, variance: Expr) -> "Population":
        """In the estimate's mean, its k_2 and its standardized cumulants."""
        first = {1: mean, 2: variance}
        return cls(
            means_from_cumulants(lambda r: first.get(r, standardized_cumulant(r) * sqrt(variance) ** r))
        )

    @classmethod
    def limit(cls, integral: Callable[[int], Expr] = power_integral) -> "Population":
        """As h tends to zero, where w_i = w1 B0i."""
        return cls(lambda i: w(1) * integral(i), sympy.S.Zero)

    @property
    def cumulant(self) -> Callable[[Index], Expr]:
        return joint_cumulants(self.means, self.bandwidth)


@dataclass(frozen=True)
class Pivot:
    """sqrt(m) times ``statistic``, a function of the first ``estimates`` w^_i and of the target f."""

    statistic: Expr
    estimates: int
    population: Population


_ERROR = estimate(1) - target
_GENERAL = Population.of(w(1), k2)
# A pivot that does not change with the estimate's location and scale is derived far faster at mean 0 and k_2 = 1.
_STANDARD = Population.of(sympy.S.Zero, sympy.S.One)

PIVOTS = {
    "standardized": Pivot(_ERROR / sqrt(k2), 1, _GENERAL),
    "asymptotic": Pivot(_ERROR / sqrt(power_integral(2) * estimate(1)), 1, _GENERAL),
    "root": Pivot(2 * (sqrt(estimate(1)) - sqrt(target)) / sqrt(power_integral(2)), 1, _GENERAL),
    "empirical": Pivot(_ERROR / sqrt(estimate(2) - h * estimate(1) ** 2), 2, _STANDARD),
}


class KernelExpansion(EdgeworthSeries):
    """The expansions of T/sqrt(`variance`) in powers of m**(-1/2), where m = n h.

    The terms are read as in any `EdgeworthSeries`, with m in the place of n; whole expressions have n*h for m.

    >>> root = kernel_expansion("root", order=1)
    >>> root.variance, root.coefficient(1, 1)
    (k2/(B02*w1), -k2/(4*sqrt(B02)*w1**(3/2)))
    """

    def __init__(self, function: SmoothFunction) -> None:
        super().__init__(function.cumulants)
        self._function = function

    @property
    def variance(self) -> Expr:
        """The pivot's leading variance, a_21."""
        return self._function.variance.to_sympy()

    def coefficient(self, r: int, i: int) -> Expr:
        """a_ri, the coefficient of m**-i in the r-th cumulant of T/sqrt(m)."""
        return self._function.coefficient(r, i)

    @property
    def cumulants(self) -> Terms:  # type: ignore[override]
        return tuple(_in_m(self._in_n(cumulant)) for cumulant in self._cumulants)

    def cdf(self) -> Expr:
        return _in_m(super().cdf())

    def pdf(self) -> Expr:
        return _in_m(super().pdf())

    def quantile(self) -> Expr:
        return _in_m(super().quantile())

    def __repr__(self) -> str:
        return super().__repr__().replace("n**(-r/2)", "(n h)**(-r/2)")

    def _repr_latex_(self) -> str:
        return super()._repr_latex_().replace("+ n^{-", "+ (nh)^{-")


def kernel_expansion(
    pivot: str | Expr, *, order: int = 2, kernel: Kernel | str | None = None, limit: bool = False
) -> KernelExpansion:
    """Expand a pivot of a kernel density estimate in powers of m**(-1/2), where m = n h.

    With w^_i the mean of K((x - X_j)/h)^i/h and w_i its expectation, the pivot T is sqrt(m) times

    - "standardized": (w^1 - w1)/sqrt(k2), where k2 = w2 - h w1^2 is m times the variance of w^1;
    - "asymptotic": (w^1 - w1)/sqrt(B02 w^1);
    - "root": 2 (sqrt(w^1) - sqrt(w1))/sqrt(B02);
    - "empirical": (w^1 - w1)/sqrt(w^2 - h w^1^2);
    - t(w^) - t(w), for a formula t in w1, w2, ... and h.

    The terms of a named pivot are in h, w1, k2 and l_r = k_r/k2^(r/2), and those of a formula in h and the w_i.
    ``limit=True`` lets h tend to zero, which leaves w1 and the integrals B02, B03, ... of the powers of K. A
    ``kernel`` puts its own in for them; ``Kernel(...).tau_weighted(2)`` gives the tau-weighted pivot. The
    source is Withers and Nadarajah, section 2.

    >>> kernel_expansion("empirical", order=1).cdf_terms
    (l3*x**2/3 + l3/6,)
    >>> kernel_expansion("root", order=1, kernel="uniform", limit=True).quantile_terms
    (-sqrt(2)*x**2/(24*sqrt(w1)) - sqrt(2)/(12*sqrt(w1)),)
    """
    chosen, order = read_pivot(pivot), checked_order(order)
    if limit not in (True, False):
        raise TypeError(f"limit must be True or False, not {limit!r}")
    integral = power_integral if kernel is None else _power_integrals(Kernel(kernel))
    population = Population.limit(integral) if limit else chosen.population
    statistic = at_population(chosen.statistic, population).xreplace({power_integral(2): integral(2)})
    if isinstance(pivot, str) and pivot in PIVOTS:
        statistic = statistic.xreplace({target: population.means(1)})
    means = {estimate(i): population.means(i) for i in range(1, chosen.estimates + 1)}
    return KernelExpansion(smooth_function(statistic, means, population.cumulant, order))


def at_population(statistic: Expr, population: Population) -> Expr:
    """Put in the constants that a statistic takes from the population."""
    return statistic.xreplace({h: population.bandwidth, k2: population.cumulant((2,))})


def read_pivot(pivot: str | Expr) -> Pivot:
    """A pivot by its name, or from a formula in w1, w2, ... and h."""
    if isinstance(pivot, str) and pivot in PIVOTS:
        return PIVOTS[pivot]
    formula = as_expression(pivot, name="pivot")
    estimates = {w(i).name: estimate(i) for i in range(1, MAX_KERNEL_POWER + 1)}
    names = {symbol.name for symbol in formula.free_symbols}
    if "x" in names or "n" in names:
        raise ValueError(f"the pivot {formula} uses x or n, the symbols of the expansion itself; rename it")
    if beyond := [name for name in names - set(estimates) if name[0] == "w" and name[1:].isdigit()]:
        raise ValueError(f"the pivot uses {min(beyond)}; the limit is w1 to w{MAX_KERNEL_POWER}")
    used = [i for i, name in enumerate(estimates, 1) if name in names]
    if not used:
        raise ValueError(
            f"unknown pivot {pivot!r}; give a formula in w1, w2, ... or one of {', '.join(PIVOTS)}"
        )
    known = {**estimates, **{symbol.name: symbol for symbol in (h, k2, target, power_integral(2))}}
    statistic = formula.xreplace({symbol: known.get(symbol.name, symbol) for symbol in formula.free_symbols})
    return Pivot(statistic, max(used), Population(w))


def _power_integrals(kernel: Kernel) -> Callable[[int], Expr]:
    return cache(lambda i: kernel.integral(0, i))


def _in_m(expression: Expr) -> Expr:
    return expression.xreplace({n: n * h})
