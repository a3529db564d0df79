"""The mean of the log likelihood ratio, from which Bartlett's factor comes (Bartlett 1937; Lawley 1956)."""

from collections.abc import Callable, Sequence
from functools import cache

import sympy

from expansions.algebra.forms import Form
from expansions.algebra.ring import Polynomial
from expansions.algebra.series import Series
from expansions.likelihood.derivation import EstimateDerivation, GivenModel
from expansions.likelihood.member import Member
from expansions.statistics.root_series import RootSeries

_T = sympy.Dummy("t")


def mean_ratio(scores: RootSeries, shifts: Sequence[Series[Form]]) -> Series[Polynomial]:
    """E(W) to the power e**2, for W = 2 (l(estimates) - l(true parameters)), where `scores` has l's gradient.

    The difference is the integral of the score along the straight path. The `shifts` of the estimates are
    needed to e**2 only: l is stationary there, so their next term changes W by O(e**4).
    """
    ring, errors, zeros = scores.design.ring, scores.design.errors, list(scores.equations.means)
    on_path = scores.arguments([Series.of(shift.terms, 3) * _T for shift in shifts], zeros)

    def integral(value: Polynomial) -> Polynomial:
        return sum((c / (k + 1) for k, c in enumerate(value.coefficients(_T))), ring.zero)

    # Each factor is of the order e, which makes up for the factor n.
    products = (
        (1, Series.of(shift.terms[1:], 2), Series(form.map(integral) for form in on_path[zero].terms[1:]))
        for shift, zero in zip(shifts, zeros, strict=True)
    )
    return errors.expectation(shifts[0].dot(products) * 2)


def bartlett_factors(member: Member) -> Callable[[Sequence[sympy.Symbol]], sympy.Expr]:
    """From the parameters tested, b in E(W) = df (1 + b/n).

    W is the ratio for all the parameters, less that for those which are not tested.
    """
    every = member.family.parameters

    @cache
    def excess(estimated: tuple[sympy.Symbol, ...]) -> Polynomial:
        """n (E(W) - df)."""
        if not estimated:
            return member.ring.zero
        derivation = EstimateDerivation(GivenModel(member, estimated, estimated), 2)
        if derivation.is_nested:
            raise ValueError(
                "with more than two parameters and no closed form, the Bartlett factor is too long to write; "
                "first put in the parameters' values, with .given"
            )
        return mean_ratio(derivation.estimator, derivation.shifts(2))[2]

    def factor(tested: Sequence[sympy.Symbol]) -> sympy.Expr:
        return member.factored(
            (excess(every) - excess(tuple(p for p in every if p not in tested))) / len(tested)
        )

    return factor
