"""How fast a kernel interval's coverage error can fall (Withers and Nadarajah, Tables 1 and 2)."""

from dataclasses import dataclass
from itertools import product
from typing import Literal, get_args

import sympy
from sympy import Expr, Symbol

from expansions.algebra.arguments import check_choice, checked_flag, whole_number
from expansions.algebra.indices import Index
from expansions.algebra.symbols import n
from expansions.edgeworth.grouping import by_cumulants
from expansions.edgeworth.printing import DENSITY
from expansions.formulas.page import Page, Phrase, Printed
from expansions.smoothing.cumulants import NH, h
from expansions.smoothing.error_series import bias, error_terms, leading_terms

p = Symbol("p", positive=True, integer=True)

StudentizedPivot = Literal["asymptotic", "root", "empirical"]
_ALPHA = sympy.Dummy("alpha")


@dataclass(frozen=True, repr=False)
class CoverageError(Printed):
    r"""An interval's coverage of the density, less its nominal level, as `coverage_error` returns it.

    Attributes
    ----------
    series : sympy.Expr
        The error over phi(x), in m = n h, h and delta, the estimate's bias in standard deviations. Except for
        the empirical pivot, it leaves out products of h with small quantities.
    leading : sympy.Expr
        Its terms that no other outweighs.
    rate : sympy.Expr
        At best the error is of the order :math:`n^{-\text{rate}}`.
    exponent : sympy.Expr
        That needs h of the order :math:`n^{-\text{exponent}}`; no other exponent does as well.
    cancelled_rate : sympy.Expr or None
        For the empirical pivot, the rate where a bandwidth makes the largest terms cancel.

    Examples
    --------
    >>> error = coverage_error("empirical", two_sided=False)
    >>> error.leading
    -delta + l3*(2*x**2 + 1)/(6*sqrt(m))
    >>> error.rate, error.exponent
    (p/(2*(p + 1)), 1/(p + 1))
    """

    series: Expr
    leading: Expr
    rate: Expr
    exponent: Expr
    cancelled_rate: Expr | None

    def _page(self) -> Page:
        error = [
            Phrase("coverage - level ~ ", r"\text{coverage} - \text{level} \sim "),
            DENSITY * by_cumulants(self.leading),
        ]
        return Page(
            [error, ["It is of the order ", n**-self.rate, " where h is of the order ", n**-self.exponent]]
        )


def coverage_error(
    pivot: StudentizedPivot,
    *,
    two_sided: bool = True,
    corrected: bool = False,
    kernel_order: int | None = None,
) -> CoverageError:
    r"""Derive the coverage error of a kernel interval for the density, and its best order.

    Parameters
    ----------
    pivot : {"asymptotic", "root", "empirical"}
        As in `kernel_expansion`.
    two_sided : bool, default True
        If False, the interval is the lower limit at the level Phi(x).
    corrected : bool, default False
        Take the second-order interval: with the first quantile term if one-sided, and the symmetric term if
        two-sided, each with estimated coefficients.
    kernel_order : int, optional
        Without it, the results are in the symbol p.

    Returns
    -------
    CoverageError

    See Also
    --------
    coverage_constant : The constant of the best bandwidth.

    Notes
    -----
    The error is a series in :math:`m^{-1/2}`, :math:`h` and the bias in standard deviations,
    :math:`\delta = O(m^{1/2} h^p)`, where :math:`m = n h`. The source is Withers and Nadarajah, sections 2.5
    to 4.5, and Tables 1 and 2.

    Examples
    --------
    >>> coverage_error("empirical", corrected=True).rate
    2*p/(p + 2)
    >>> coverage_error("asymptotic", two_sided=False, kernel_order=2).rate
    1/3
    """
    check_choice(pivot, "pivot", get_args(StudentizedPivot))
    if kernel_order is not None:
        whole_number(kernel_order, "kernel_order", least=1)
    terms = error_terms(
        pivot, two_sided=checked_flag(two_sided, "two_sided"), corrected=checked_flag(corrected, "corrected")
    )
    leading = leading_terms(terms)
    first, general = (_best(list(terms), list(leading), order) for order in (sympy.S.One, p))
    rate, exponent, cancelled = (
        _for_any_order(*cases).subs(p, kernel_order or p) for cases in zip(first, general, strict=True)
    )
    return CoverageError(
        _total(terms), _total(leading), rate, exponent, cancelled if pivot == "empirical" else None
    )


def _for_any_order(first: Expr, general: Expr) -> Expr:
    cases = (first, sympy.Eq(p, 1)), (general, True)
    return general if general.subs(p, 1) == first else sympy.Piecewise(*cases)


def _total(terms: dict[Index, Expr]) -> Expr:
    return sympy.Add(
        *(sympy.factor(term) * bias**j * h**k / sympy.sqrt(NH) ** i for (i, j, k), term in terms.items())
    )


def _best(terms: list[Index], leading: list[Index], order: Expr) -> tuple[Expr, Expr, Expr]:
    """The greatest rate, the exponent of h that gives it, and the rate that is left if its terms cancel."""

    def rate(powers: Index) -> Expr:
        m = 1 - _ALPHA  # m grows as this power of n, and the bias in deviations is sqrt(m) h^p
        return sympy.expand(powers[0] * m / 2 + powers[1] * (order * _ALPHA - m / 2) + powers[2] * _ALPHA)

    # Each term's rate is linear in the exponent. The minimum of these lines is greatest at the lowest
    # crossing of a rising and a falling one.
    rising, falling = sympy.sift(map(rate, leading), lambda line: line.coeff(_ALPHA).is_positive, binary=True)
    crossings = {}
    for up, down in product(rising, falling):
        (exponent,) = sympy.solve(up - down, _ALPHA)
        crossings[sympy.factor(up.subs(_ALPHA, exponent))] = sympy.factor(exponent)
    best = _least(list(crossings))
    rates = {sympy.factor(rate(powers).subs(_ALPHA, crossings[best])) for powers in terms}
    # The coefficients of the cancelling terms vary with h, so those terms times h are left, among the others.
    return best, crossings[best], _least([sympy.factor(best + crossings[best]), *(rates - {best})])


def _least(values: list[Expr]) -> Expr:
    """The value that no other is below, for any p >= 2."""
    excess = sympy.Dummy(nonnegative=True)
    for value in values:
        if all(sympy.factor((other - value).subs(p, 2 + excess)).is_nonnegative for other in values):
            return value
    return sympy.Min(*values)
