"""The expansion of any smooth function of means."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property
from typing import Any

import sympy

from expansions.algebra.arguments import Progress, checked_flag, checked_order, checked_progress, silent
from expansions.algebra.forms import Form
from expansions.algebra.ring import Polynomial
from expansions.algebra.series import Series
from expansions.codegen.modules import Compilable
from expansions.codegen.operations import Language
from expansions.distributions.parameters import Parameter
from expansions.edgeworth.engine import SmoothFunction, cumulant_series
from expansions.edgeworth.from_cumulants import CumulantExpansion
from expansions.edgeworth.printing import Setting
from expansions.edgeworth.terms import EdgeworthSeries, Terms, in_n
from expansions.formulas.display import TypesetTuple
from expansions.formulas.page import Page
from expansions.formulas.parser import FormulaLike
from expansions.statistics.confidence_limits import limit_terms
from expansions.statistics.derivation import Basis, Derivation, nothing_given
from expansions.statistics.equations import Solve, read_equations
from expansions.statistics.lattice import lattice_series
from expansions.statistics.legend import legend_rows
from expansions.statistics.module import statistic_source
from expansions.statistics.page import offered_parts, page_without_terms, setting_of
from expansions.statistics.roles import Names, Samples
from expansions.statistics.root_derivation import derivation_for
from expansions.statistics.statistic import read_statistics


def expand(
    statistic: str | sympy.Expr,
    *,
    order: int = 2,
    studentize: bool = False,
    constants: Names = (),
    functions: Names = (),
    samples: Samples | None = None,
    solve: Solve | None = None,
    basis: Basis = "auto",
    progress: Progress | None = None,
) -> Expansion:
    r"""Derive the Edgeworth expansion of a smooth function of means, with its bias and variance.

    Parameters
    ----------
    statistic : str or sympy.Expr
        g: a name, such as "variance" or "correlation", or a smooth function of means ``E(...)``, as text or
        in sympy. Outside the means, ``n`` is the sample size and any other name is a constant.
    order : int, default 2
        The highest power of ``n**(-1/2)`` that is kept. 0 gives the normal approximation.
    studentize : bool, default False
        Divide by the plug-in estimate of s (divisor n), and not by the true s.
    constants : list of str, optional
        The names of constants that stand inside a mean.
    functions : list of str, optional
        The names of smooth functions that have no formula.
    samples : list, optional
        The variables of each independent sample, as ``["X", "Y"]`` or ``[("X", "Y"), ("U", "V")]``. n is then
        the total size, f1, f2, ... are the samples' fractions of it, and n1, n2, ... their sizes.
    solve : dict, optional
        An estimating equation for each unknown: an expression in means that is 0, or has two sides. The
        statistic may then hold the unknowns, inside a mean or outside. See docs/equations.md.
    basis : {"auto", "cumulants", "moments"}
        Write the results in standardized cumulants, or in standardized central moments. "auto" takes
        cumulants for a function of one variable's mean and variance in each sample, and else moments.
    progress : callable, optional
        Called with a stage's name, the steps done and the steps in all.

    Returns
    -------
    Expansion
        Each of its results is derived when first read.

    See Also
    --------
    expand_cumulants : Start from a variable's cumulants.
    expand_jointly : Several statistics together.
    exact_cumulant : Exact results, for a polynomial in means.

    Notes
    -----
    With :math:`\bar W` the sample means, :math:`\mu` the true ones and :math:`s^2` the asymptotic variance,

    .. math::

        T = \sqrt{n}\,\frac{g(\bar W) - g(\mu)}{s}, \qquad
        P(T \le x) \approx \Phi(x) + \phi(x) \sum_{r=1}^{\text{order}} n^{-r/2} p_r(x).

    The method is that of Withers (1982); the signs are those of Hall (1992). See docs/deriving.md.

    Examples
    --------
    >>> expand("E(X)", order=1, studentize=True).cdf_terms
    (lambda3*x**2/3 + lambda3/6,)
    >>> expand("variance").bias
    -sigma**2/n
    >>> expand("E(X) - E(Y)", samples=["X", "Y"]).asymptotic_variance
    sigma_Y**2/f2 + sigma_X**2/f1
    """
    studentize, order = checked_flag(studentize, "studentize"), checked_order(order)
    if solve is None:
        statistics = read_statistics(statistic, constants=constants, functions=functions, samples=samples)
        derivation = Derivation(nothing_given(statistics, basis), order)
    else:
        equations = read_equations(
            statistic, solve=solve, constants=constants, functions=functions, samples=samples
        )
        derivation = derivation_for(equations, basis, order)
    return Expansion(derivation, studentize, checked_progress(progress))


class Expansion(EdgeworthSeries, Compilable):
    """The series for a statistic's T, and its bias, variance and cumulants: what `expand` returns.

    It is an `EdgeworthSeries`. Each result is derived when first read, and needs only its own moments.

    Attributes
    ----------
    statistic : sympy.Expr
        The formula, in means.
    variables : tuple of sympy.Symbol
        Its variables, in alphabetical order.
    samples : tuple of tuple of sympy.Symbol
        The variables of each independent sample.
    order : int
        The highest power of ``n**(-1/2)`` that is kept.
    studentize : bool
        Whether T is divided by an estimate of the standard deviation.

    Examples
    --------
    >>> ratio = expand("E(X)/E(Y)", order=1)
    >>> ratio.variables, ratio.value, ratio.legend[0]
    ((X, Y), mu_X/mu_Y, mu_X: mean of X)
    """

    def __init__(self, derivation: Derivation, studentize: bool, progress: Progress) -> None:
        self._derivation, self._progress = derivation, progress
        self.statistic: sympy.Expr = derivation.given.statistics.expressions[0]
        self.variables = derivation.given.statistics.variables
        self.samples = derivation.given.statistics.samples
        self.studentize = studentize
        _ = derivation.at(0).taylor  # so that a statistic which is not smooth is refused here
        super().__init__(self._derive, derivation.order)

    def given(self, table: Mapping[Any, Any] | None = None, /, **known: Any) -> Expansion:
        """The same expansion, for one distribution.

        Give each variable as text, as an expression in sympy.stats variables, or as the list of its raw
        moments. Or give a table of raw or central moments, or values for some of the legend's symbols.
        Constants, functions and the samples' fractions may be given with either.

        Parameters
        ----------
        table : dict, optional
            Values by name or by mean, as in ``{"E(X)": 1, "E((X - E(X))**2)": 1}``.
        **known
            Values by name, as in ``X="Gamma(k, 1)"`` or ``lambda3=2``.

        Returns
        -------
        Expansion
            A new one. What was not given stays a symbol.

        Examples
        --------
        >>> from sympy.stats import Exponential
        >>> mean = expand("E(X)", order=1)
        >>> mean.given(X=Exponential("X", 1)).cdf_terms
        (1/3 - x**2/3,)
        >>> mean.given(X=[1, 2, 6]).cdf_terms == mean.given(lambda3=2).cdf_terms == _
        True
        """
        expansion = Expansion(self._derivation.with_given(table, known), self.studentize, self._progress)
        if expansion._derivation.given.is_distribution:
            try:  # a distribution that gives no result at all is refused here
                _ = expansion._derivation.at(1).bias()
            except ValueError:
                _ = expansion.asymptotic_variance
        return expansion

    def on_lattice(self, span: FormulaLike = "auto", offset: FormulaLike = "auto") -> CumulantExpansion:
        """The series for the mean of a variable whose values are offset + k span, for whole k.

        Its cumulants have Sheppard's adjustments, and its module's cdf has the continuity correction, so that
        the error keeps its order.

        Parameters
        ----------
        span, offset : number, str or sympy.Expr, default "auto"
            The lattice of one observation. "auto" recognises that of a distribution that is given.

        Returns
        -------
        EdgeworthSeries
            As from `expand_cumulants`.

        Examples
        --------
        >>> poisson = expand("mean").given(X="Poisson(1)")
        >>> poisson.on_lattice().cdf_terms[1] - poisson.cdf_terms[1]
        x/24
        """
        return lattice_series(self, self._derivation.given, span, offset)

    @property
    def legend(self) -> tuple[Parameter, ...]:
        """The symbols that the results may hold, each with its meaning."""
        legend = self._derivation.legend
        return TypesetTuple(legend, lambda: Page(legend_rows(legend)))

    @property
    def notes(self) -> tuple[str, ...]:
        """Plain sentences on where the results should not be trusted."""
        if self._derivation.given.is_distribution:
            with suppress(ValueError):  # the notes tell of the moments that have been asked for
                _ = self._cumulants
        return self._derivation.notes

    @property
    def value(self) -> sympy.Expr:
        """The statistic at the true means, and at an infinite n."""
        first = self._derivation.at(0)
        return first.express(first.taylor[0][0].constant())

    @property
    def asymptotic_variance(self) -> sympy.Expr:
        """The limit of n times the statistic's variance, which is the square of s."""
        first = self._derivation.at(0)
        return first.express(first.function.variance)

    @cached_property
    def statistic_cumulants(self) -> Terms:
        """The cumulants 1, 2, ... of the statistic itself. The r-th runs to ``n**(-(r + order)/2)``."""
        self._derivation.check_moments(estimated=1)
        if not self._function.is_degenerate:
            self._derivation.check_size(self._function.pivot)
        first, *others = self._derivation.cumulants(self._progress)
        return self._typeset("statistic-cumulants", (self.value + first, *others))

    @cached_property
    def bias(self) -> sympy.Expr:
        """The first terms of the bias, as a series in `n`.

        Orders 0 to 2 give the term in ``1/n``, and orders 3 and 4 add that in ``1/n**2``.
        """
        return self._derivation.for_cumulant(1).bias()

    @cached_property
    def variance(self) -> sympy.Expr:
        """The first terms of the variance, as a series in `n`.

        Orders 0 and 1 give the term in ``1/n``, and orders 2 and 3 add that in ``1/n**2``.
        """
        return self._derivation.for_cumulant(2).cumulants(self._progress, count=2)[1]

    @cached_property
    def limit_terms(self) -> Terms:
        r"""The terms of Withers' confidence limits, which allow for being estimated.

        Notes
        -----
        With sample moments (divisor n) in s and in each term,

        .. math:: \text{estimate} - \frac{s}{\sqrt{n}} \Bigl(x + \sum_r n^{-r/2} c_r(x)\Bigr)

        is a lower limit whose level is :math:`\Phi(x) + O(n^{-(\text{order} + 1)/2})` (Withers 1983). Only
        :math:`c_1` is a quantile term. They need ``studentize=True``.
        """
        if not self.studentize:
            raise ValueError("confidence limits need an estimated variance; expand with studentize=True")
        given = self._derivation.given
        if given.known:  # the estimates are of every moment, so the values go in only at the end
            general = self._derivation.general()
            terms, sample = Expansion(general, True, self._progress).limit_terms, self._derivation.sample
            values = {p.symbol: given.value_of(p) for p in general.meanings(terms)}
            return self._typeset("limit", (self._express(sample.ring(t.xreplace(values))) for t in terms))
        self._derivation.check_moments(estimated=3)
        self._derivation.check_size(self._function.pivot)
        estimates = self._derivation.estimates()
        return self._typeset("limit", map(self._express, limit_terms(self._pivot, estimates, self._progress)))

    @property
    def _function(self) -> SmoothFunction:
        return self._derivation.function

    @cached_property
    def _pivot(self) -> Series[Form]:
        if not self.studentize:
            return self._function.pivot
        sample = self._derivation.sample
        if sample.errors.names and self.order > 1:  # nothing cancels, so studentizing adds many terms
            self._derivation.check_size(sample.studentized(self._function, self.order - 1))
        return sample.studentized(self._function, self.order)

    def _derive(self) -> list[Series[Polynomial]]:
        self._derivation.check_moments(estimated=2 if self.studentize else 1)
        self._derivation.check_size(self._function.pivot)
        return cumulant_series(self._pivot, self._function.errors, self._progress)

    def _express(self, polynomial: Polynomial) -> sympy.Expr:
        return self._derivation.express(polynomial)

    def _terms(self, series: Series[Polynomial]) -> Terms:
        terms = []
        for r in range(1, self.order + 1):
            terms.append(self._express(series[r]))
            self._progress("terms", r, self.order)
        return tuple(terms)

    def _module_source(self, language: Language) -> str:
        return statistic_source(self, self._derivation, language)

    def __reduce__(self) -> tuple[Any, ...]:
        return Expansion, (self._derivation, self.studentize, silent)

    def _offered(self) -> list[str]:
        return offered_parts(self.studentize)

    def _setting(self) -> Setting:
        return setting_of(self._derivation, self.studentize)

    def _page(self) -> Page:
        try:
            return super()._page()
        except ValueError as reason:
            return page_without_terms(self._layout(), reason)


def one_cumulant(expansion: Expansion, r: int, *, of_pivot: bool) -> sympy.Expr:
    """The r-th of `cumulants` or of `statistic_cumulants`, without the far greater work of the higher ones.

    >>> one_cumulant(expand("variance", order=5), 1, of_pivot=False)
    sigma**2 - sigma**2/n
    """
    derivation, progress = expansion._derivation, expansion._progress
    if of_pivot:
        derivation.check_moments(estimated=2 if expansion.studentize else 1)
        kappa = cumulant_series(expansion._pivot, derivation.sample.errors, progress, count=r)[-1]
        return in_n(map(derivation.factored, kappa), first=0)
    return expansion.value + expansion.bias if r == 1 else derivation.cumulants(progress, count=r)[-1]


def derivation_of(expansion: Expansion) -> Derivation:
    """What an expansion was derived from. It is for this package's use, and so not an attribute.

    >>> derivation_of(expand("variance")).given.statistics.quantities
    (X,)
    """
    return expansion._derivation
