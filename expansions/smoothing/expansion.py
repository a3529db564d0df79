"""The expansions of a kernel estimate's pivots in powers of m = n h, by the engine for functions of means."""

import re
from functools import cached_property

from sympy import Expr

from expansions.algebra.arguments import checked_flag, checked_order
from expansions.algebra.budget import check_taylor
from expansions.algebra.ring import Polynomial
from expansions.algebra.symbols import n
from expansions.algebra.traversal import symbols_in
from expansions.edgeworth.engine import SmoothFunction, smooth_function
from expansions.edgeworth.printing import Setting
from expansions.edgeworth.terms import EdgeworthSeries, Terms
from expansions.limits import MAX_KERNEL_LIMIT_ORDER, MAX_PIVOT_SIZE
from expansions.smoothing.cumulants import h, w
from expansions.smoothing.estimated_corrections import kernel_limit_terms
from expansions.smoothing.kernels import Kernel
from expansions.smoothing.page import kernel_setting
from expansions.smoothing.pivots import (
    PIVOTS,
    KernelMeans,
    at_moments,
    estimate,
    power_integral,
    read_pivot,
    target,
)


class KernelExpansion(EdgeworthSeries):
    """The expansions of T/sqrt(`variance`) in powers of m**(-1/2), where m = n h.

    The terms are those of an `EdgeworthSeries`, with m in the place of n; whole expressions have n*h for m.

    >>> root = kernel_expansion("root", order=1)
    >>> root.variance, root.coefficient(1, 1)
    (k2/(B02*w1), -k2/(4*sqrt(B02)*w1**(3/2)))
    """

    def __init__(
        self,
        function: SmoothFunction,
        studentized: Expr | None,
        moments: KernelMeans,
        kernel: Kernel | None,
        pivot: Expr,
    ) -> None:
        super().__init__(lambda: function.cumulants, function.pivot.order)
        self._function, self._studentized, self._moments = function, studentized, moments
        self._kernel, self._pivot = kernel, pivot

    def _for_kernel(self, expression: Expr) -> Expr:
        """The B0i go in last, as the ring cannot simplify sums of roots or integrals left unevaluated."""
        if (kernel := self._kernel) is None:
            return expression
        powers = (int(s.name[2:]) for s in symbols_in(expression) if re.fullmatch(r"B0[1-9]\d*", s.name))
        return expression.xreplace({power_integral(i): kernel.integral(0, i) for i in powers})

    def _express(self, polynomial: Polynomial) -> Expr:
        return self._for_kernel(super()._express(polynomial))

    @property
    def variance(self) -> Expr:
        """The pivot's leading variance, a_21."""
        return self._for_kernel(self._function.variance.to_sympy())

    def coefficient(self, r: int, i: int) -> Expr:
        """a_ri, the coefficient of m**-i in the r-th cumulant of T/sqrt(m)."""
        return self._for_kernel(self._function.coefficient(r, i))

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
        terms = kernel_limit_terms(self._studentized, self._moments, self.order)
        return self._typeset("limit", map(self._for_kernel, terms))

    @property
    def cumulants(self) -> Terms:
        return self._typeset("cumulants", (_in_m(self._in_n(cumulant)) for cumulant in self._cumulants))

    def _whole(self, name: str, expression: Expr) -> Expr:
        return super()._whole(name, _in_m(expression))

    def _offered(self) -> list[str]:
        has_limits = self._studentized is not None and self.variance == 1
        return [name for name in super()._offered() if has_limits or name != "limit"]

    def _setting(self) -> Setting:
        return kernel_setting(self._pivot, self.variance, self.order)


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
    moments = KernelMeans.limit() if checked_flag(limit, "limit") else chosen.moments
    statistic = at_moments(chosen.statistic, moments)
    named = isinstance(pivot, str) and pivot in PIVOTS
    if not named:
        _check_size(statistic, chosen.estimates, order)
    centred = statistic.xreplace({target: moments.means(1)}) if named else statistic
    means = {estimate(i): moments.means(i) for i in range(1, chosen.estimates + 1)}
    function = smooth_function(centred, means, moments.cumulant, order)
    at_means = {estimate(i): w(i) for i in range(1, chosen.estimates + 1)}
    shown = chosen.statistic - (0 if named else chosen.statistic.xreplace(at_means))
    studentized = statistic if named and pivot != "standardized" else None
    expansion = KernelExpansion(
        function,
        studentized,
        moments,
        None if kernel is None else Kernel(kernel),
        shown,
    )
    if expansion.variance.expand() == 0:
        raise ValueError(f"with this kernel the pivot {pivot} has no variance; choose another of either")
    return expansion


def _check_size(statistic: Expr, estimates: int, order: int) -> None:
    used = sum(statistic.has(estimate(i)) for i in range(1, estimates + 1))
    if used * (order + 2) > MAX_PIVOT_SIZE:
        raise ValueError(
            f"a formula in {used} of the w_i is past the limit of order {MAX_PIVOT_SIZE // used - 2}; "
            "lower the order"
        )
    check_taylor(used, statistic.count_ops(), order)


def _in_m(expression: Expr) -> Expr:
    return expression.xreplace({n: n * h})
