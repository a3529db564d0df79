"""The expansions of a kernel estimate's pivots in powers of m = n h, by the engine for functions of means."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, cached_property

from sympy import Expr

from expansions.edgeworth.arguments import checked_order
from expansions.edgeworth.engine import SmoothFunction, smooth_function
from expansions.edgeworth.printing import Page
from expansions.edgeworth.symbols import n
from expansions.edgeworth.terms import EdgeworthSeries, Terms
from expansions.smoothing.cumulants import h
from expansions.smoothing.estimated import limit_terms
from expansions.smoothing.kernels import Kernel
from expansions.smoothing.pivots import (
    PIVOTS,
    Population,
    at_population,
    estimate,
    power_integral,
    read_pivot,
    target,
)

MAX_KERNEL_LIMIT_ORDER = 6  # of `limit_terms`


class KernelExpansion(EdgeworthSeries):
    """The expansions of T/sqrt(`variance`) in powers of m**(-1/2), where m = n h.

    The terms are read as in any `EdgeworthSeries`, with m in the place of n; whole expressions have n*h for
    m.

    >>> root = kernel_expansion("root", order=1)
    >>> root.variance, root.coefficient(1, 1)
    (k2/(B02*w1), -k2/(4*sqrt(B02)*w1**(3/2)))
    """

    def __init__(self, function: SmoothFunction, studentized: Expr | None, population: Population) -> None:
        super().__init__(lambda: function.cumulants, function.pivot.order)
        self._function, self._studentized, self._population = function, studentized, population

    @property
    def variance(self) -> Expr:
        """The pivot's leading variance, a_21."""
        return self._function.variance.to_sympy()

    def coefficient(self, r: int, i: int) -> Expr:
        """a_ri, the coefficient of m**-i in the r-th cumulant of T/sqrt(m)."""
        return self._function.coefficient(r, i)

    @cached_property
    def limit_terms(self) -> Terms:
        """Withers' terms c_r: P(T <= x + sum m**(-r/2) c_r(x)) = Phi(x) when the c_r are estimated too.

        So the lower confidence limit at that value of T, with the sample's own w1 and l_r, has the level
        Phi(x) + O(m**(-(order + 1)/2)) for the estimate's mean. Only c_1 is a quantile term. The source is
        Withers and Nadarajah, section 4.3.

        >>> kernel_expansion("empirical", order=1).limit_terms
        (-l3*x**2/3 - l3/6,)
        """
        if self._studentized is None:
            raise ValueError("limit_terms are for the asymptotic, root and empirical pivots only")
        if self.variance != 1:
            raise ValueError(f"this pivot's variance is {self.variance}, not 1; expand it with limit=True")
        if self.order > MAX_KERNEL_LIMIT_ORDER:
            raise ValueError(f"limit_terms go up to the order {MAX_KERNEL_LIMIT_ORDER}, not {self.order}")
        return tuple(limit_terms(self._studentized, self._population, self.order))

    @property
    def cumulants(self) -> Terms:
        return tuple(_in_m(self._in_n(cumulant)) for cumulant in self._cumulants)

    def cdf(self) -> Expr:
        return _in_m(super().cdf())

    def pdf(self) -> Expr:
        return _in_m(super().pdf())

    def quantile(self) -> Expr:
        return _in_m(super().quantile())

    def _page(self) -> Page:
        page = super()._page()
        text, latex = page.form
        return replace(page, form=(text.replace("n**(", "(n h)**("), latex.replace("n^{-", "(nh)^{-")))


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

    The terms of a named pivot are in h, w1, k2 and l_r = k_r/k2^(r/2), and those of a formula in h and the
    w_i. ``limit=True`` lets h tend to zero, which leaves w1 and the integrals B02, B03, ... of the powers of
    K. A ``kernel`` puts its own in for them; ``Kernel(...).tau_weighted(2)`` gives the tau-weighted pivot.
    The source is Withers and Nadarajah, section 2.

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
    named = isinstance(pivot, str) and pivot in PIVOTS
    centred = statistic.xreplace({target: population.means(1)}) if named else statistic
    means = {estimate(i): population.means(i) for i in range(1, chosen.estimates + 1)}
    function = smooth_function(centred, means, population.cumulant, order)
    return KernelExpansion(function, statistic if named and pivot != "standardized" else None, population)


def _power_integrals(kernel: Kernel) -> Callable[[int], Expr]:
    return cache(lambda i: kernel.integral(0, i))


def _in_m(expression: Expr) -> Expr:
    return expression.xreplace({n: n * h})
