"""The design of independent observations, in one sample or in several."""

from collections.abc import Sequence
from operator import add

import sympy

from expansions.algebra.forms import Form, Monomial, error, exponents
from expansions.algebra.indices import Index
from expansions.algebra.recurrence import cumulants_from
from expansions.algebra.ring import Polynomial
from expansions.algebra.series import Series
from expansions.distributions.distribution import Distribution, binomial_terms
from expansions.edgeworth.sampling_errors import SamplingErrors
from expansions.statistics.design import Design


class IndependentSamples(Design):
    """Each of the distribution's quantities is observed in the sample that `sample_of` gives.

    The samples' sizes are their `fractions` of n. Each monomial in Z gets an error U_i when first met.

    >>> from expansions.statistics.expansion import derivation_of, expand
    >>> design = derivation_of(expand("E(X) - E(Y)", samples=["X", "Y"])).sample
    >>> design.errors.variance(design.mean((0, 1), order=1)[1])
    sigma_Y**2/f2
    """

    def __init__(
        self, distribution: Distribution, sample_of: Sequence[int], fractions: Sequence[sympy.Expr]
    ) -> None:
        self.distribution, self.ring, self._sample_of = distribution, distribution.ring, sample_of
        self.monomials = [(0,) * len(distribution.means)]
        self._reciprocals = [self.ring(1 / fraction) for fraction in fractions]
        self._of_one = cumulants_from(self._moment_of_product, self.ring.dot, distribution.shorten)
        cumulant = self._cumulant if len(fractions) > 1 else self._of_one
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
        if self.sample(a) != self.sample(b):
            return Series.of([Form(self.ring)], order)
        within = mean(tuple(map(add, a, b)), order) - mean(a, order) * mean(b, order)
        return within * self._reciprocals[self.sample(a)]

    def sample(self, powers: Index) -> int:
        """The sample in which a monomial is observed."""
        return self._sample_of[next(i for i, power in enumerate(powers) if power)]

    def _cumulant(self, monomial: Monomial) -> Polynomial:
        """The r-th cumulants of means of f n observations are those of one, over (f n)**(r - 1)."""
        counts = exponents(monomial)
        first, *others = {self.sample(self.monomials[i]) for i, count in enumerate(counts) if count}
        return (
            self.ring.zero
            if others
            else self._of_one(monomial) * self._reciprocals[first] ** (sum(counts) - 1)
        )

    def _moment_of_product(self, monomial: Monomial) -> Polynomial:
        factors = [(count, self.monomials[i]) for i, count in enumerate(exponents(monomial)) if count]
        size = len(self.monomials[0])
        return self.distribution.moment(
            tuple(sum(k * powers[j] for k, powers in factors) for j in range(size))
        )
