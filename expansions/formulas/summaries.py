"""Var, SD, Cov, Cor, Skew and Kurt, written out in means. Every divisor is n."""

import sympy as sp

from expansions.formulas.arithmetic import power
from expansions.formulas.mean import E
from expansions.formulas.signature import Signature


def _varies(node: sp.Basic) -> bool:
    return not isinstance(node, E) and (node.is_Symbol or any(map(_varies, node.args)))


def _covariance(first: sp.Expr, second: sp.Expr) -> sp.Expr:
    for each in (first, second):
        if each.has(E) and not _varies(each):
            raise ValueError(
                "this summarizes the observations, but is applied to a mean, which is the same for all of "
                "them; for the sampling variance or skewness of a statistic, expand it and take its cumulants"
            )
    return E(first * second) - E(first) * E(second)


def _deviation(quantity: sp.Expr, exponent: int = 1) -> sp.Expr:
    return power(_covariance(quantity, quantity), sp.Rational(exponent, 2))


def _standardized(quantity: sp.Expr, order: int) -> sp.Expr:
    return E(power(quantity - E(quantity), sp.Integer(order))) * _deviation(quantity, -order)


_VARIANCE = Signature(
    lambda x: _deviation(x, 2), note="Var has the divisor n. R's var has n - 1, and is n/(n - 1)*Var(X)."
)
_DEVIATION = Signature(
    _deviation, note="SD has the divisor n. R's sd has n - 1, and is sqrt(n/(n - 1))*SD(X)."
)
_COVARIANCE = Signature(
    _covariance, ("X", "Y"), "Cov has the divisor n. R's cov has n - 1, and is n/(n - 1)*Cov(X, Y)."
)
_CORRELATION = Signature(lambda x, y: _covariance(x, y) * _deviation(x, -1) * _deviation(y, -1), ("X", "Y"))
_SKEWNESS = Signature(
    lambda x: _standardized(x, 3), note="Skew is m3/m2^(3/2), in moments with the divisor n."
)
_KURTOSIS = Signature(
    lambda x: _standardized(x, 4) - 3,
    note="Kurt is the excess kurtosis m4/m2^2 - 3, in moments with the divisor n.",
)

SUMMARIES = {
    "mean": Signature(E),
    "sum": Signature(lambda x: sp.Symbol("n") * E(x), note="A sum is read as n times a mean."),
    **dict.fromkeys(("Var", "variance"), _VARIANCE),
    **dict.fromkeys(("SD", "std"), _DEVIATION),
    **dict.fromkeys(("Cov", "covariance"), _COVARIANCE),
    **dict.fromkeys(("Cor", "corr", "correlation"), _CORRELATION),
    **dict.fromkeys(("Skew", "skewness"), _SKEWNESS),
    **dict.fromkeys(("Kurt", "kurtosis"), _KURTOSIS),
}
"""By their names, which may be written in any letter case."""

DIVISOR_NOTES = {summary.note for summary in (_VARIANCE, _DEVIATION, _COVARIANCE, _SKEWNESS)}
