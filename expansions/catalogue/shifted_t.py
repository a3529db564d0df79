"""The expansion of a t statistic whose mean is not zero: the empirical pivot of a biased estimate."""

import sympy as sp

from expansions.algebra.symbols import x
from expansions.codegen.emitter import Constant, Formula
from expansions.statistics.expansion import expand


def entries() -> list[Formula | Constant]:
    expansion = expand("E(X)/sqrt(E(X**2) - E(X)**2)", order=2, basis="moments")
    mean, sd, *moments = (parameter.symbol for parameter in expansion.legend)
    shift = sp.Symbol("shift")
    unit = {mean: shift, sd: sp.S.One}
    return [
        Formula(
            "ratio_variance",
            expansion.asymptotic_variance.xreplace(unit),
            (shift, *moments[:2]),
            "n times the variance of mean/sd, whose true value is `shift`; alpha_r are standardized moments.",
        ),
        Formula(
            "ratio_cdf_terms",
            tuple(term.xreplace(unit) for term in expansion.cdf_terms),
            (x, shift, *moments),
            "(p1, p2): the standardized ratio's cdf is Phi + phi (p1/sqrt(n) + p2/n).",
        ),
    ]
