"""The sample means of monomials, from which every statistic and its standard error are made."""

from fractions import Fraction
from functools import cache
from operator import add

from expansions.algebra.forms import Form, error, exponents
from expansions.algebra.indices import Powers
from expansions.algebra.recurrence import blocks
from expansions.algebra.ring import Polynomial
from expansions.algebra.series import Series
from expansions.algebra.taylor import taylor_series
from expansions.distributions.population import Population, binomial_terms
from expansions.edgeworth.engine import SmoothFunction
from expansions.edgeworth.sampling_errors import Errors
from expansions.statistics.statistic import Statistics


class Sample:
    """Independent observations of a population. Each monomial in Z gets an error U_i when it is first met."""

    def __init__(self, population: Population) -> None:
        self.population = population
        self.ring = population.ring
        self.monomials: list[Powers] = [(0,) * len(population.means)]
        self.errors = Errors(self.ring, self._cumulant, population.shorten)
        self._moment = cache(self._moment_of_product)

    def mean(self, powers: Powers, order: int) -> Series:
        """The sample mean of a monomial in Z: its true mean, plus e times its error."""
        if powers not in self.monomials:
            self.monomials.append(powers)
        i = self.monomials.index(powers)
        deviation = Form(self.ring, [(error(i), self.ring.one)] if i else [])
        return Series.of([Form(self.ring) + self.population.moment(powers), deviation], order)

    def shifted_mean(self, powers: Powers, order: int) -> Series:
        """The sample mean of a monomial in the quantities themselves."""
        terms = binomial_terms(powers, self.population.means, self.population.scales)
        return sum(
            (self.mean(lower, order) * c for lower, c in terms if c), Series.of([Form(self.ring)], order)
        )

    def taylor(self, statistics: Statistics, order: int) -> list[Series]:
        """Each statistic as a series in e, to the power `order`."""
        means = {symbol: self.shifted_mean(powers, order) for symbol, powers in statistics.means.items()}
        return [taylor_series(function, means, Form.constant) for function in statistics.functions]

    def studentized(self, function: SmoothFunction, order: int) -> Series:
        """The pivot, with its standard deviation estimated by sum g_i g_j (m_ij - m_i m_j) at the sample."""
        derivatives = {
            powers: derivative
            for i, powers in enumerate(self.monomials)
            if any(derivative := Series(form.diff(i) for form in function.scaled.terms[: order + 1]))
        }
        variance = Series.of([Form(self.ring)], order)
        for a, left in derivatives.items():
            row = Series.of([Form(self.ring)], order)
            for b, right in derivatives.items():
                product = self.mean(tuple(map(add, a, b)), order) - self.mean(a, order) * self.mean(b, order)
                row += right * product
            variance += left * (self._shortened(row) if self.errors.names else row)
        ratio = Series([Form(self.ring) + 1, *variance.terms[1:]])
        return self._shortened(function.pivot * self._shortened(ratio).power(Fraction(-1, 2)))

    def _shortened(self, series: Series) -> Series:
        return series.map(lambda form: form.map(self.errors.abridged))

    def _moment_of_product(self, monomial: int) -> Polynomial:
        factors = [(count, self.monomials[i]) for i, count in enumerate(exponents(monomial)) if count]
        size = len(self.monomials[0])
        return self.population.moment(tuple(sum(k * powers[j] for k, powers in factors) for j in range(size)))

    def _cumulant(self, monomial: int) -> Polynomial:
        lower = (
            (ways, self.errors.cumulant(block), rest)
            for block, _, ways in blocks(monomial, sum(exponents(monomial)) - 1)
            if block != monomial and (rest := self._moment(monomial - block))
        )
        return self._moment(monomial) - self.ring.dot(lower)
