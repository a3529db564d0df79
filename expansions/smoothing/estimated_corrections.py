"""Pivots with corrections estimated from the same sample (Withers and Nadarajah, sections 4.1 to 4.4)."""

from collections.abc import Iterator

import sympy
from sympy import Expr, Symbol

from expansions.algebra.forms import Form
from expansions.algebra.ring import Polynomial
from expansions.algebra.series import Series
from expansions.algebra.symbols import x
from expansions.algebra.taylor import taylor_series
from expansions.edgeworth.engine import SmoothFunction, smooth_function
from expansions.edgeworth.terms import cdf_series
from expansions.limits import MAX_KERNEL_POWER
from expansions.smoothing.cumulants import joint_cumulants, standardized_cumulant, w
from expansions.smoothing.pivots import KernelMeans, estimate, target

small = Symbol("e", positive=True)  # m^(-1/2)
Z = sympy.Dummy("z")  # the normal quantile in a correction, held apart from the cdf's argument

_POWERS = range(1, MAX_KERNEL_POWER + 1)


def with_estimates(term: Expr) -> Expr:
    """A term at the normal quantile `Z`, with the sample's own w1 and l_r in the place of the true ones."""
    cumulant = joint_cumulants(estimate)
    shapes = {
        standardized_cumulant(r): cumulant((r,)) / sympy.sqrt(cumulant((2,))) ** r
        for r in _POWERS
        if term.has(standardized_cumulant(r))
    }
    return term.xreplace({x: Z, w(1): estimate(1), **shapes})


def shifted_terms(
    statistic: Expr, moments: KernelMeans, order: int, bias: Expr = sympy.S.Zero
) -> Series[Polynomial]:
    """The cdf terms of the pivot less ``bias``, when the target lies that many deviations below the mean."""
    count = max(i for i in _POWERS if statistic.has(estimate(i)))
    means = {estimate(i): moments.means(i) for i in range(1, count + 1)}
    errors = smooth_function(estimate(1), means, moments.cumulant, 0).errors
    zero, ring = Form(errors.ring), errors.ring
    slopes = {symbol: Form.of_error(ring, i) for i, symbol in enumerate(means, 1)}
    slopes |= {target: zero - bias * sympy.sqrt(moments.cumulant((2,))), small: zero + 1}
    centres = {**means, target: moments.means(1), small: sympy.S.Zero}
    arguments = {
        symbol: Series.of([zero + centres[symbol], slope], order + 1) for symbol, slope in slopes.items()
    }
    taylor = taylor_series(statistic - bias * small, arguments, Form.constant)
    return cdf_series(SmoothFunction(taylor, errors).cumulants)


def kernel_limit_terms(statistic: Expr, moments: KernelMeans, order: int) -> Iterator[Expr]:
    """Each is minus the first cdf term that is left once the estimates of the earlier ones are taken off.

    Unlike `statistics.confidence_limits`, it works on the formula, to which the coverage error adds a bias.
    """
    for r in range(1, order + 1):
        term = (-shifted_terms(statistic, moments, r)[r].substitute(Z, x)).reduced().to_sympy(collect=x)
        yield term
        statistic -= small ** (r + 1) * with_estimates(term)
