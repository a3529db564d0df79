"""The design of one sample of independent observations."""

from operator import add

from expansions.algebra.forms import Form, Monomial, error, exponents
from expansions.algebra.indices import Index
from expansions.algebra.recurrence import cumulants_from
from expansions.algebra.ring import Polynomial
from expansions.algebra.series import Series
from expansions.distributions.distribution import Distribution, binomial_terms
from expansions.edgeworth.sampling_errors import SamplingErrors
from expansions.statistics.design import Design


class OneSample(Design):
    """Independent observations of a distribution. Each monomial in Z gets an error U_i when first met."""

    def __init__(self, distribution: Distribution) -> None:
        self.distribution = distribution
        self.ring = distribution.ring
        self.monomials = [(0,) * len(distribution.means)]
        cumulant = cumulants_from(self._moment_of_product, self.ring.dot, distribution.shorten)
        self.errors = SamplingErrors(self.ring, cumulant, distribution.shorten)

    def mean(self, powers: Index, order: int) -> Series[Form]:
        terms = binomial_terms(powers, self.distribution.means, self.distribution.scales)
        zero = Series.of([Form(self.ring)], order)
        return sum((self.centred_mean(lower, order) * c for lower, c in terms if c), zero)

    def centred_mean(self, powers: Index, order: int) -> Series[Form]:
        """The sample mean of a monomial in Z: its true mean, plus e times its error."""
        if powers not in self.monomials:
            self.monomials.append(powers)
        i = self.monomials.index(powers)
        deviation = Form(self.ring, [(error(i), self.ring.one)] if i else [])
        return Series.of([Form(self.ring) + self.distribution.moment(powers), deviation], order)

    def estimated_covariance(self, i: int, j: int, order: int) -> Series[Form]:
        a, b, mean = self.monomials[i], self.monomials[j], self.centred_mean
        return mean(tuple(map(add, a, b)), order) - mean(a, order) * mean(b, order)

    def _moment_of_product(self, monomial: Monomial) -> Polynomial:
        factors = [(count, self.monomials[i]) for i, count in enumerate(exponents(monomial)) if count]
        size = len(self.monomials[0])
        return self.distribution.moment(
            tuple(sum(k * powers[j] for k, powers in factors) for j in range(size))
        )
