"""The plug-in estimates of standing expectations, which are sample means at the estimated root."""

from functools import cache
from itertools import combinations_with_replacement
from math import prod

import sympy

from expansions.algebra.forms import Form
from expansions.algebra.indices import factorials_of
from expansions.algebra.logistic import without_expit
from expansions.algebra.series import Series
from expansions.algebra.taylor import taylor_series
from expansions.distributions.parameters import Parameter
from expansions.statistics.root_series import Positions, RootSeries
from expansions.statistics.sample import IndependentSamples


class RootEstimates:
    """The legend's estimates as series, as `Estimates` has those of a function of means.

    Each function that is averaged is a product of quantities, and its derivatives are sums of such products.
    """

    def __init__(
        self, sample: IndependentSamples, estimator: RootSeries, legend: tuple[Parameter, ...], weight: int
    ) -> None:
        self.sample, self.estimator, self.legend = sample, estimator, legend
        self.quantities = quantities = estimator.quantities
        self._names = {
            function: sympy.Dummy() for function in quantities.functions[: len(sample.monomials[0])]
        }
        symbols = list(self._names.values())
        every = (positions for k in range(1, weight + 1) for positions in quantities.products(k))
        self._products = {quantities.product(each): sympy.Mul(*(symbols[i] for i in each)) for each in every}
        self._derivative = cache(self._differentiated)

    def of(self, expression: sympy.Expr, order: int) -> Series[Form]:
        """The estimate of a function of the legend's symbols."""
        shifts, unknowns = self.estimator.shifts(order), self.estimator.equations.unknowns
        arguments = {unknown: shift + unknown for unknown, shift in zip(unknowns, shifts, strict=True)}
        for parameter in self.legend:
            if parameter.kind == "expectation" and expression.has(parameter.symbol):
                every = (combinations_with_replacement(range(len(shifts)), k) for k in range(order + 1))
                terms = (
                    prod((shifts[i] for i in each), start=self._mean(parameter.of[0], each, order))
                    for group in every
                    for each in group
                )
                arguments[parameter.symbol] = sum(terms, shifts[0] * 0)
        return taylor_series(expression, arguments, Form.constant)

    def _mean(self, function: sympy.Expr, positions: Positions, order: int) -> Series[Form]:
        """The sample mean of a derivative at the true root, over its factorials."""
        terms = sympy.Poly(self._derivative(function, positions), *self._names.values()).terms()
        means = (self.sample.mean(powers, order) * without_expit(c) for powers, c in terms)
        return sum(means, Series.of([Form(self.sample.ring)], order)) / factorials_of(positions)

    def _differentiated(self, function: sympy.Expr, positions: Positions) -> sympy.Expr:
        if not positions:
            return self._products[function]
        lower, unknown = (
            self._derivative(function, positions[:-1]),
            self.estimator.equations.unknowns[positions[-1]],
        )
        total = lower.diff(unknown)
        for quantity, name in self._names.items():
            if lower.has(name):
                slope = self.quantities.coordinates(quantity.diff(unknown))
                total += lower.diff(name) * sum(
                    c * self._names.get(member, member) for member, c in slope.items()
                )
        return total
