"""From a series of cumulants to the Edgeworth and Cornish-Fisher terms."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from math import factorial

import sympy

from expansions.algebra.arguments import checked_flag
from expansions.algebra.hermite import hermite_transform
from expansions.algebra.ring import Polynomial
from expansions.algebra.series import Series
from expansions.algebra.symbols import n, x
from expansions.edgeworth.coefficients import NamedCumulants, named_cumulants
from expansions.edgeworth.parts import PARTS, chosen_parts
from expansions.edgeworth.printing import Layout, Setting
from expansions.formulas.display import TypesetTuple, shown_as
from expansions.formulas.page import Page, Printed

Terms = tuple[sympy.Expr, ...]


def cdf_series(cumulants: Sequence[Series[Polynomial]]) -> Series[Polynomial]:
    """(F - Phi)/phi, from the cumulants of a variable that tends to the standard normal.

    >>> from expansions.algebra.ring import Ring
    >>> ring = Ring()
    >>> cdf_series([Series(map(ring, kappa)) for kappa in [(0, 0), (1, 0), (0, 6)]])  # the third is 6 e
    Series([0, 1 - x**2])
    """
    excess = sum((kappa * x**r / factorial(r) for r, kappa in enumerate(cumulants, 1)), cumulants[0] * 0)
    ratio = (excess - excess[0]).exp() - 1  # of generating functions, where t**k stands for He_k phi
    # He_k phi integrates to -He_(k-1) phi.
    return ratio.map(lambda term: -hermite_transform(term / x, x))


def quantile_series(cdf: Series[Polynomial]) -> Series[Polynomial]:
    """The quantile at Phi(x), less x: Lagrange's inversion, as Hill and Davis (1968) apply it."""
    total = cdf * 0
    for k, power in enumerate(cdf.powers(cdf.order), 1):
        for j in range(k - 1, 0, -1):
            power = power.map(lambda term: term.diff(x)) - power * (j * x)
        total += power / ((-1) ** k * factorial(k))
    return total


def normalizing_series(cdf: Series[Polynomial]) -> Series[Polynomial]:
    """Phi^-1(F(x)) - x, by Taylor's series of Phi^-1 about Phi(x)."""
    ring = cdf.zero.ring
    coefficients = [ring.zero, ring.one]
    for k in range(1, cdf.order):
        coefficients.append((coefficients[k].diff(x) + coefficients[k] * (k * x)) / (k + 1))
    return cdf.compose(coefficients)


class EdgeworthSeries(Printed):
    """The expansions of a variable T that tends to the standard normal, in powers of ``n**(-1/2)``.

    `expand_cumulants` returns one, and an `Expansion` is one. Each ``*_terms`` is a tuple of polynomials in
    `x`, for the powers 1 to `order`, derived when first read.

    Attributes
    ----------
    order : int
        The highest power that is kept.

    Examples
    --------
    >>> import expansions as ex
    >>> chi2 = ex.expand_cumulants([ex.n, 2 * ex.n, 8 * ex.n], order=1)
    >>> chi2.quantile_terms
    (sqrt(2)*x**2/3 - sqrt(2)/3,)
    """

    def __init__(self, cumulants: Callable[[], Sequence[Series[Polynomial]]], order: int) -> None:
        self._derive_cumulants = cumulants
        self.order = order

    @cached_property
    def _cumulants(self) -> Sequence[Series[Polynomial]]:
        return self._derive_cumulants()

    @cached_property
    def _cdf(self) -> Series[Polynomial]:
        return cdf_series(self._cumulants)

    @cached_property
    def _symmetric_cdf(self) -> Series[Polynomial]:
        return self._cdf.map(lambda p: (p - p.substitute(x, -x)) / 2)

    def _express(self, polynomial: Polynomial) -> sympy.Expr:
        return polynomial.to_sympy(collect=x)

    def _terms(self, series: Series[Polynomial]) -> Terms:
        return tuple(map(self._express, series.terms[1:]))

    def _in_n(self, series: Series[Polynomial]) -> sympy.Expr:
        return in_n(map(self._express, series), first=0)

    @cached_property
    def cumulants(self) -> Terms:
        """The cumulants 1, 2, ... of T, as series in `n`."""
        return self._typeset("cumulants", map(self._in_n, self._cumulants))

    @cached_property
    def cdf_terms(self) -> Terms:
        r"""The Edgeworth terms of T's cdf.

        .. math:: P(T \le x) = \Phi(x) + \phi(x) \sum_r n^{-r/2} p_r(x)
        """
        return self._typeset("cdf", self._terms(self._cdf))

    @cached_property
    def pdf_terms(self) -> Terms:
        r"""The Edgeworth terms of T's density.

        .. math:: f_T(x) = \phi(x) \Bigl(1 + \sum_r n^{-r/2} d_r(x)\Bigr)
        """
        return self._typeset("pdf", self._terms(self._cdf.map(lambda p: p.diff(x) - p * x)))

    @cached_property
    def quantile_terms(self) -> Terms:
        r"""The Cornish-Fisher terms of T's quantile.

        .. math:: F_T^{-1}(\Phi(x)) = x + \sum_r n^{-r/2} q_r(x)
        """
        return self._typeset("quantile", self._terms(quantile_series(self._cdf)))

    @cached_property
    def normalizing_terms(self) -> Terms:
        r"""The terms of the polynomial that makes T standard normal.

        .. math:: \Phi^{-1}(P(T \le x)) = x + \sum_r n^{-r/2} u_r(x)
        """
        return self._typeset("normalizing", self._terms(normalizing_series(self._cdf)))

    @cached_property
    def symmetric_cdf_terms(self) -> Terms:
        r"""The terms of the cdf of abs(T). For a function of means, those of odd r are zero.

        .. math:: P(|T| \le x) = 2 \Phi(x) - 1 + 2 \phi(x) \sum_r n^{-r/2} s_r(x)
        """
        return self._typeset("symmetric-cdf", self._terms(self._symmetric_cdf))

    @cached_property
    def symmetric_quantile_terms(self) -> Terms:
        r"""The terms of the quantile of abs(T).

        .. math:: F_{|T|}^{-1}(2 \Phi(x) - 1) = x + \sum_r n^{-r/2} t_r(x)
        """
        return self._typeset("symmetric-quantile", self._terms(quantile_series(self._symmetric_cdf)))

    def cdf(self) -> sympy.Expr:
        """The whole series for T's cdf.

        Returns
        -------
        sympy.Expr
            One expression in `x` and `n`.
        """
        return self._whole("cdf", (1 + sympy.erf(x / sympy.sqrt(2))) / 2 + _PHI * in_n(self.cdf_terms))

    def pdf(self) -> sympy.Expr:
        """The whole series for T's density.

        Returns
        -------
        sympy.Expr
            One expression in `x` and `n`.
        """
        return self._whole("pdf", _PHI * (1 + in_n(self.pdf_terms)))

    def quantile(self) -> sympy.Expr:
        """The whole series for T's quantile at Phi(x).

        Returns
        -------
        sympy.Expr
            One expression in `x` and `n`.
        """
        return self._whole("quantile", x + in_n(self.quantile_terms))

    def show(self, terms: str | Sequence[str] = "cdf", *, hermite: bool = False) -> Page:
        """Lay out some parts in full, as a paper would. Only those are derived.

        Parameters
        ----------
        terms : str or list of str, default "cdf"
            One or more of "cdf", "pdf", "quantile", "normalizing", "symmetric-cdf", "symmetric-quantile" and
            "cumulants"; for a statistic also "limit", "statistic-cumulants", "value", "asymptotic-variance",
            "bias" and "variance"; or "all".
        hermite : bool, default False
            Write each term in Hermite polynomials, and not in powers of x.

        Returns
        -------
        Page
            It prints as text and is typeset in Jupyter. It has ``.latex()`` and ``.text(width)``.

        Examples
        --------
        >>> import expansions as ex
        >>> ex.expand("mean").show("pdf", hermite=True)
        Standardized ...
          d1(x) = lambda3*He_3(x)/6
          d2(x) = lambda4*He_4(x)/24 + lambda3^2*He_6(x)/72
        ...
        """
        names = chosen_parts(terms, self._offered())
        return self._layout(brief=False).page(names, checked_flag(hermite, "hermite"))

    def _offered(self) -> list[str]:
        return [name for name, part in PARTS.items() if part.letter and hasattr(type(self), part.attribute)]

    def _setting(self) -> Setting:
        return Setting()

    @cached_property
    def _names(self) -> NamedCumulants | None:
        return named_cumulants(self._cumulants, self._express)

    @cached_property
    def _in_names(self) -> EdgeworthSeries:
        names = self._names
        return EdgeworthSeries(lambda: names.cumulants, self.order) if names else self

    def _layout(self, brief: bool = True) -> Layout:
        return Layout(self, self._setting(), brief)

    def _typeset(self, name: str, terms: Iterable[sympy.Expr]) -> Terms:
        return TypesetTuple(terms, lambda: self._layout().terms(name))

    def _whole(self, name: str, expression: sympy.Expr) -> sympy.Expr:
        return shown_as(expression, lambda: self._layout().whole(name))

    def _page(self) -> Page:
        return self._layout().page(["cdf"])


_PHI = sympy.exp(-(x**2) / 2) / sympy.sqrt(2 * sympy.pi)


def in_n(terms: Iterable[sympy.Expr], first: int = 1) -> sympy.Expr:
    """The sum of n**(-r/2) times the r-th term, counting from `first`.

    >>> in_n([x, x**2])
    x**2/n + x/sqrt(n)
    """
    return sympy.Add(*(term * n ** sympy.Rational(-r, 2) for r, term in enumerate(terms, first)))
