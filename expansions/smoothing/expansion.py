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
    """The expansions of a kernel estimate's pivot, as `kernel_expansion` returns them.

    They are those of T over the root of its `variance`, in powers of :math:`m^{-1/2}`, where m = n h. The
    terms are those of an `EdgeworthSeries`, with m in the place of n; whole expressions have ``n*h`` for m.

    Examples
    --------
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
        r"""Return one coefficient of a cumulant of the pivot.

        Parameters
        ----------
        r : int
            Which cumulant.
        i : int
            Which power of 1/m.

        Returns
        -------
        sympy.Expr
            The :math:`a_{ri}` in :math:`\kappa_r(T/\sqrt{m}) = \sum_i a_{ri} m^{-i}`.
        """
        return self._for_kernel(self._function.coefficient(r, i))

    @cached_property
    def limit_terms(self) -> Terms:
        r"""Withers' terms c_r, for a confidence limit whose corrections are estimated too.

        Notes
        -----
        With the sample's own w1 and l_r in each term,

        .. math:: P\Big(T \le x + \sum_r m^{-r/2} \hat c_r(x)\Big) = \Phi(x) + O(m^{-(\text{order} + 1)/2}).

        That value of T gives a lower limit for the estimate's mean. Only c_1 is a quantile term. The source
        is Withers and Nadarajah, section 4.3.

        Examples
        --------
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
        """The cumulants 1, 2, ... of the standardized pivot, as series in n h."""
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
    r"""Expand the distribution of a kernel density estimate's pivot, in powers of 1/sqrt(n h).

    Parameters
    ----------
    pivot : str or sympy.Expr
        A name from the list below, or a formula t in w1, w2, ... and h.
    order : int, default 2
        The highest power of :math:`m^{-1/2}` to keep, where m = n h.
    kernel : str or Kernel, optional
        Puts its own integrals in for B02, B03, ... ``Kernel(...).tau_weighted(2)`` gives the tau-weighted
        pivot.
    limit : bool, default False
        Let h tend to zero, which leaves w1 and the integrals B02, B03, ... of the powers of K.

    Returns
    -------
    KernelExpansion
        The terms of a named pivot are in h, w1, k2 and :math:`l_r = k_r/k_2^{r/2}`, and those of a formula in
        h and w1, w2, ...

    See Also
    --------
    kernel_cumulant : The cumulants k_r.
    coverage_error : The error of the interval from a pivot.

    Notes
    -----
    Let :math:`\hat w_i` be the sample mean of :math:`K((x - X)/h)^i/h`, and :math:`w_i` its expectation. The
    pivot T is :math:`\sqrt m` times

    - "standardized": :math:`(\hat w_1 - w_1)/\sqrt{k_2}`, where :math:`k_2 = w_2 - h w_1^2` is m times the
      estimate's variance;
    - "asymptotic": :math:`(\hat w_1 - w_1)/\sqrt{B_{02} \hat w_1}`;
    - "root": :math:`2 (\sqrt{\hat w_1} - \sqrt{w_1})/\sqrt{B_{02}}`;
    - "empirical": :math:`(\hat w_1 - w_1)/\sqrt{\hat w_2 - h \hat w_1^2}`;
    - a formula: :math:`t(\hat w) - t(w)`.

    The source is Withers and Nadarajah, section 2.

    Examples
    --------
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
