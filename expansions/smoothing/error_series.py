"""The coverage error of a kernel interval for the density itself (Withers and Nadarajah, 2.5 to 4.5).

Three quantities are small: m^(-1/2), the bias in standard deviations, and h. The error is a series in them,
whose terms are indexed by the three powers.
"""

from functools import cache

import sympy
from sympy import Expr, Symbol

from expansions.algebra.indices import Index
from expansions.algebra.ring import Polynomial
from expansions.algebra.series import Series
from expansions.algebra.symbols import x
from expansions.smoothing.cumulants import h, joint_cumulants
from expansions.smoothing.estimated_corrections import Z, shifted_terms, small, with_estimates
from expansions.smoothing.expansion import kernel_expansion
from expansions.smoothing.pivots import PIVOTS, KernelMeans, at_moments, k2

bias = Symbol("delta", real=True)


@cache
def error_terms(pivot: str, *, two_sided: bool, corrected: bool) -> dict[Index, Expr]:
    """(coverage - level)/phi(x), to the second degree in the small quantities, or if two-sided the fourth."""
    degree = 4 if two_sided else 2
    expansion = kernel_expansion(pivot, order=2)
    # A pivot whose variance is not one has an error of order h, which outweighs every other term in h.
    limit = expansion.variance != 1
    moments = KernelMeans.limit() if limit else PIVOTS[pivot].moments
    statistic = PIVOTS[pivot].statistic
    if corrected:
        statistic -= _estimated_correction(pivot, two_sided=two_sided, limit=limit)
    terms = shifted_terms(at_moments(statistic, moments), moments, degree, bias)
    one_sided = _shifted_cdf(terms, degree)
    if limit:
        variance = expansion.variance.subs(k2, joint_cumulants(moments.means)((2,)))
        one_sided += x * h * (1 / sympy.sqrt(variance)).diff(h).subs(h, 0)
    total = one_sided - one_sided.xreplace({x: -x}) if two_sided else one_sided
    return sympy.Poly(total, small, bias, h, domain=sympy.EXRAW).as_dict()


def leading_terms(terms: dict[Index, Expr]) -> dict[Index, Expr]:
    """The terms that are not another one times small quantities."""

    def outweighs(one: Index, other: Index) -> bool:
        return one != other and all(i <= j for i, j in zip(one, other, strict=True))

    return {own: term for own, term in terms.items() if not any(outweighs(other, own) for other in terms)}


def _estimated_correction(pivot: str, *, two_sided: bool, limit: bool) -> Expr:
    """The correction to z, over sqrt(m), with estimates in the place of the w_i."""
    expansion = kernel_expansion(pivot, order=2, limit=limit)
    if two_sided:
        return with_estimates(small**3 * expansion.symmetric_quantile_terms[1])
    return with_estimates(small**2 * expansion.quantile_terms[0])


def _shifted_cdf(terms: Series[Polynomial], degree: int) -> Expr:
    """(F(x - bias) - Phi(x))/phi(x) by Taylor's series, where F = Phi + phi ``terms``."""
    ring = terms.zero.ring
    derivative: Polynomial = sum((term * small**r for r, term in enumerate(terms)), ring.zero)
    total = derivative
    for j in range(1, degree + 1):
        derivative = derivative.diff(x) - derivative * x + int(j == 1)
        total += derivative * ((-bias) ** j / sympy.factorial(j))
    kept = (
        coefficient * small**i * bias**j
        for i, part in enumerate(total.substitute(Z, x).coefficients(small))
        for j, coefficient in enumerate(part.coefficients(bias)[: degree + 1 - i])
    )
    return sum(kept, ring.zero).to_sympy()
