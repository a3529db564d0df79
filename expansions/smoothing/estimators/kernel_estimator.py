"""`KernelEstimator`: the results of `asymptotics.py`, as users call them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

import sympy
from sympy import Expr

from expansions.codegen.modules import Compilable
from expansions.codegen.operations import Language
from expansions.formulas.page import Page, Printed
from expansions.formulas.parser import FormulaLike
from expansions.smoothing.estimators.asymptotics import Asymptotics
from expansions.smoothing.estimators.given import Given
from expansions.smoothing.estimators.named_integrals import values_in
from expansions.smoothing.estimators.page import legend_of, page_of, results_of
from expansions.smoothing.estimators.rules import rules_source
from expansions.smoothing.kernels import Kernel


@dataclass(frozen=True, eq=False, repr=False)
class KernelEstimator(Compilable, Printed):
    r"""A kernel estimator's bias, variance and best bandwidths, as `estimator` returns them.

    The results are exact sympy expressions in ``ex.h``, ``ex.n`` and ``ex.x``, the density ``f(x)`` and its
    integral ``F(x)``; for a regression, also in Y's mean ``m(x)`` and standard deviation ``sigma(x)`` at x.
    They hold as h shrinks and the variance tends to 0. A prompt or a notebook shows them as a paper would.

    Notes
    -----
    For a bias :math:`h^p b(x)`, a variance :math:`v(x)/(n h^q)` and a weight :math:`w`,

    .. math:: \mathrm{AMISE} = h^{2p} \int b^2 w + \frac{\int v w}{n h^q},

    which is least where :math:`h^{2p + q} = q \int v w / (2 p n \int b^2 w)`. See docs/kernels.md.

    Examples
    --------
    >>> import expansions as ex
    >>> ex.estimator("local-polynomial", degree=1, kernel="generic").amse
    B21^2*h^4*m''(x)^2/4 + B02*sigma(x)^2/(n*h*f(x))
    """

    _asymptotics: Asymptotics
    _derive_with: Callable[..., Any]  # the same estimator, with other options

    @property
    def name(self) -> str:
        """The estimator's name, or its formula."""
        return self._asymptotics.name

    @property
    def dimension(self) -> int:
        """The number of variables. In more than one the point is ``x1``, ``x2``, ..."""
        return self._asymptotics.dimension

    def bias(self, power: int | None = None) -> Expr:
        """Return the bias as a series in h, without its terms in 1/(n h).

        Parameters
        ----------
        power : int, optional
            The last power of h. By default only the leading term is given.

        Returns
        -------
        sympy.Expr

        Examples
        --------
        >>> import expansions as ex
        >>> ex.estimator("2*f(h) - f(sqrt(2)*h)").bias(6)
        -h^4*f''''(x)/4 - h^6*f^(6)(x)/8
        """
        return self._asymptotics.bias(power)

    @property
    def bias_order(self) -> int:
        """The lowest power of h in the bias."""
        return self._asymptotics.bias_order

    @property
    def variance_constant(self) -> Expr:
        """The integrated square of the equivalent kernel; for a distribution function, 2 int u K G."""
        return self._asymptotics.variance_constant

    @property
    def variance(self) -> Expr:
        """The leading variance; for a distribution function, its first two terms."""
        return self._asymptotics.variance

    @property
    def amse(self) -> Expr:
        """The asymptotic mean squared error at x: the leading bias squared, plus the variance."""
        return self._asymptotics.amse

    @property
    def amise(self) -> Expr:
        """The integral over x of `amse` times the weight."""
        return self._asymptotics.amise

    @property
    def optimal_bandwidth(self) -> Expr:
        """The h that minimises `amise`."""
        return self._asymptotics.optimal_bandwidth

    @property
    def local_bandwidth(self) -> Expr:
        """The h that minimises `amse`."""
        return self._asymptotics.local_bandwidth

    @property
    def bandwidth_exponent(self) -> Expr:
        """The power of n to which the best bandwidths are proportional."""
        return self._asymptotics.bandwidth_exponent

    @property
    def notes(self) -> tuple[str, ...]:
        """Plain sentences on what the results rest on."""
        return self._asymptotics.notes

    def bandwidth_constant(self, reference: object = None) -> Expr:
        r"""Return the constant of the best bandwidth, under a reference density.

        Parameters
        ----------
        reference : sympy.stats variable or formula, optional
            The density, on the line; by default the normal. A regression has none.

        Returns
        -------
        sympy.Expr
            The c in `optimal_bandwidth` = c sigma n^r, where sigma is the reference's standard deviation and
            r is the `bandwidth_exponent`. Where an integral has no closed form, it is a float of 15 digits.

        Notes
        -----
        For a regression c is the kernel's factor in the best bandwidths. The local one is
        :math:`c\,(n f b^2/\sigma^2)^r`, where b is the leading bias, scaled so that the highest derivative of
        m has the coefficient 1.

        Examples
        --------
        >>> import expansions as ex
        >>> from sympy.stats import Gamma
        >>> ex.estimator("kernel").bandwidth_constant(Gamma("X", 5, 1)).evalf(4)
        0.8449
        >>> ex.estimator("local-linear", kernel="epanechnikov").bandwidth_constant()
        15**(1/5)
        """
        return self._asymptotics.bandwidth_constant(reference)

    def equivalent_kernel(self, point: FormulaLike = "u") -> Expr:
        r"""Return the kernel L whose estimate this one follows, where the density is flat.

        Parameters
        ----------
        point : formula, default "u"
            The argument of L.

        Returns
        -------
        sympy.Expr

        Notes
        -----
        Derivative r of a density is about the mean of :math:`L((x - X)/h)/h^{r + 1}`, and that of a
        regression the mean of :math:`L((X - x)/h)\,Y/(f(x) h^{r + 1})`. A distribution function is the
        integral of L's estimate.

        Examples
        --------
        >>> import expansions as ex
        >>> ex.estimator("local-polynomial", degree=2, kernel="generic").equivalent_kernel()
        K(u)*(B21*u^2 - B41)/(B21^2 - B41)
        """
        return self._asymptotics.equivalent_kernel(point)

    def given(self, table: Mapping[Any, Any] | None = None, /, **known: Any) -> Self:
        """Return the same results with a kernel, with formulas for functions, or with values for symbols.

        Parameters
        ----------
        table : dict, optional
            The same as the keywords.
        **known
            ``kernel`` is as for `estimator`. ``f``, ``F``, ``m``, ``sigma``, the weight ``w`` and the start
            ``f0`` are formulas in x, whose other symbols are positive. ``f`` may be a distribution; else
            ``support`` is the range of the data. A value for ``x`` goes into the results that are at a point.

        Returns
        -------
        KernelEstimator

        Examples
        --------
        >>> import expansions as ex
        >>> fit = ex.estimator("local-linear", kernel="generic")
        >>> fit.given(kernel="epanechnikov", f="Uniform(0, 1)", m="x^2", sigma=1, w=1).optimal_bandwidth
        (15/(4*n))^(1/5)
        """
        if not isinstance(table, Mapping | None):
            raise TypeError(f"given takes names and values, as in given(f='Normal(0, 1)'), not {table!r:.40}")
        entries = {getattr(key, "name", str(key)): value for key, value in {**(table or {}), **known}.items()}
        options = {"kernel": entries.pop("kernel")} if "kernel" in entries else {}
        own = self._asymptotics
        given = own.given.with_more(entries, self.dimension)
        if unknown := [name for name in entries if name not in own.givable(given)]:
            raise ValueError(
                f"this estimator has no {unknown[0]}; give any of {', '.join(own.givable(given))}"
            )
        if (distance := own.smoother.window.distance).free_symbols:
            options["distance"] = Given(values=given.values).put(distance)
        derived: Self = self._derive_with(**options) if options else self
        return replace(derived, _asymptotics=replace(derived._asymptotics, given=given))

    @property
    def legend(self) -> dict[Expr, str]:
        """The meaning of each integral of a generic kernel that is named in `amse`."""
        return legend_of(self._asymptotics, {"amse": self.amse})

    def integrals(self, kernel: str | Kernel, power: int | None = None) -> dict[Expr, Expr]:
        """Return a kernel's values for the integrals that a generic kernel's results name.

        Parameters
        ----------
        kernel : str or Kernel
            It must have the generic kernel's order, and its symmetry.
        power : int, optional
            The last power of h in the bias, as for `bias`.

        Returns
        -------
        dict
            The value of each integral in the bias and in the variance.

        Examples
        --------
        >>> import expansions as ex
        >>> ex.estimator("f(h)", derivative=1, kernel="generic").integrals("epanechnikov")
        {B21: 1/5, R1: 3/2}
        """
        window, concrete = self._asymptotics.smoother.window, Kernel(kernel)
        stated = window.kernel
        if concrete.order < stated.order or (stated.is_symmetric and not concrete.is_symmetric):
            raise ValueError(
                f"the results are for a {'symmetric ' * stated.is_symmetric}kernel of order {stated.order}, "
                f"and {kernel} is not one; given(kernel=...) derives them again"
            )
        return values_in(sympy.Tuple(self.bias(power), self.variance), replace(window, kernel=concrete))

    def show(self, terms: str | list[str] = "all", *, power: int | None = None) -> Page:
        """Lay out some of the results, or all that there are.

        Parameters
        ----------
        terms : str or list of str, default "all"
            The results' names, such as "bias, amise".
        power : int, optional
            The last power of h in the bias, as for `bias`.

        Returns
        -------
        Page
            It prints as text, is typeset in a notebook, and has ``.latex()`` and ``.text(width)``.

        Examples
        --------
        >>> import expansions as ex
        >>> ex.estimator("cdf").show("bias, variance")
        The kernel estimator of the distribution function
          bias ~ h^2*f'(x)/2
          variance ~ ...
        """
        return page_of(self._asymptotics, *results_of(self._asymptotics, terms, power))

    def _page(self) -> Page:
        return page_of(
            self._asymptotics, *results_of(self._asymptotics, ["bias", "variance"], None, strict=False)
        )

    def _module_source(self, language: Language) -> str:
        return rules_source(self._asymptotics, language)


def asymptotics_of(estimator: KernelEstimator) -> Asymptotics:
    """What its results come from. It is for this package's use, and so not an attribute.

    >>> import expansions as ex
    >>> asymptotics_of(ex.estimator("local-linear")).smoother.is_regression
    True
    """
    return estimator._asymptotics
