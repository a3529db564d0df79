"""Withers' (1983) confidence limits, whose terms allow for being estimated (Withers and Nadarajah, 4.3)."""

from collections.abc import Callable, Sequence
from functools import cache, partial

import sympy

from expansions.algebra.arguments import Progress
from expansions.algebra.forms import Form
from expansions.algebra.indices import Index
from expansions.algebra.recurrence import cumulants_from
from expansions.algebra.ring import Polynomial
from expansions.algebra.series import Series
from expansions.algebra.symbols import x
from expansions.algebra.taylor import taylor_series
from expansions.distributions.distribution import binomial_terms
from expansions.distributions.parameters import Parameter
from expansions.edgeworth.engine import cumulant_series
from expansions.edgeworth.terms import cdf_series
from expansions.statistics.sample import IndependentSamples

_Shapes = Callable[[int], Callable[[Index], Series[Form]]]  # from the series' order, and then the powers
_Z = sympy.Dummy("z")  # the normal quantile, held apart from the cdf's argument until each term is found


def limit_terms(pivot: Series[Form], estimates: "Estimates", progress: Progress) -> list[Polynomial]:
    """The c_r for which P(T - sum e**r c_r(x, sample) <= x) is Phi(x) to the pivot's order.

    Each is minus the first cdf term that the earlier ones leave. Subtracting its estimate cancels that term,
    and the estimate's error joins the later ones.
    """
    sample, order = estimates.sample, pivot.order
    if order > 1 and sample.errors.names:  # a name would hide from its estimate what it depends on
        raise ValueError(
            "this statistic's confidence limits are too long to derive past order 1; "
            "numeric.statistic_interval evaluates those of order 2 from data"
        )
    terms: list[Polynomial] = []
    for r in range(1, order + 1):
        progress("confidence limits", r - 1, order)
        left = cdf_series(cumulant_series(Series.of(pivot.terms, r), sample.errors))[r]
        terms.append(-left.substitute(_Z, x).reduced())
        if r < order:
            estimate = estimates.of(terms[-1].substitute(x, _Z).to_sympy(collect=_Z), order - r)
            pivot -= Series([*[pivot.zero] * r, *estimate])
    progress("confidence limits", order, order)
    return terms


class Estimates:
    """The plug-in estimates of a legend's parameters, as series about their true values.

    >>> from expansions.statistics.expansion import derivation_of, expand
    >>> estimates = derivation_of(expand("mean")).estimates()
    >>> variance = estimates.of(sympy.Symbol("sigma", positive=True) ** 2, order=2)
    >>> estimates.sample.errors.expectation(variance)  # its bias is -sigma**2/n
    Series([sigma**2, 0, -sigma**2])
    """

    def __init__(
        self, sample: IndependentSamples, legend: Sequence[Parameter], quantities: Sequence[sympy.Expr]
    ) -> None:
        self.sample, self.quantities = sample, quantities
        self.legend = {parameter.symbol: parameter for parameter in legend if parameter.kind != "fraction"}
        self._moments: _Shapes = cache(lambda order: cache(partial(self._standardized_moment, order=order)))
        self._cumulants: _Shapes = cache(lambda order: cumulants_from(self._moments(order)))

    def of(self, expression: sympy.Expr, order: int) -> Series[Form]:
        """The estimate of a function of the parameters."""
        used = [parameter for symbol, parameter in self.legend.items() if symbol in expression.free_symbols]
        if not used:
            return Series.of([Form(self.sample.ring) + expression], order)
        return taylor_series(expression, {p.symbol: self._estimate(p, order) for p in used}, Form.constant)

    def _estimate(self, parameter: Parameter, order: int) -> Series[Form]:
        powers = parameter.powers_in(self.quantities)
        if parameter.kind == "mean":
            return self.sample.mean(powers, order)
        if parameter.kind == "deviation":
            return self._variance(powers.index(1), order).power(sympy.S.Half) * parameter.symbol
        shape = self._moments if parameter.kind == "moment" else self._cumulants
        return shape(order)(powers)

    def _unit(self, i: int, power: int) -> tuple[int, ...]:
        return tuple(power * (j == i) for j in range(len(self.quantities)))

    def _variance(self, i: int, order: int) -> Series[Form]:
        return (
            self.sample.centred_mean(self._unit(i, 2), order)
            - self.sample.centred_mean(self._unit(i, 1), order) ** 2
        )

    def _standardized_moment(self, powers: tuple[int, ...], order: int) -> Series[Form]:
        ones = [self.sample.ring.one] * len(powers)
        total = Series.of([Form(self.sample.ring)], order)
        for lower, coefficient in binomial_terms(powers, [-one for one in ones], ones):
            term = self.sample.centred_mean(lower, order) * coefficient
            for i, (k, j) in enumerate(zip(powers, lower, strict=True)):
                term *= self.sample.centred_mean(self._unit(i, 1), order) ** (k - j)
            total += term
        for i, k in enumerate(powers):
            total *= self._variance(i, order).power(sympy.Rational(-k, 2))
        return total
