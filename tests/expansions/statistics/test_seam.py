"""A new design or estimator is a small class, and needs no change to the others or to the engine."""

import sympy as sp
from sympy.stats import Exponential, Gamma

import expansions as ex
from expansions.algebra.forms import exponents
from expansions.algebra.series import Series
from expansions.edgeworth.engine import SmoothFunction, cumulant_series
from expansions.edgeworth.sampling_errors import SamplingErrors
from expansions.edgeworth.terms import cdf_series
from expansions.statistics.sample import OneSample

x = ex.x


def sample_and_estimator(statistic, design=OneSample, **distributions):
    derivation = ex.expand(statistic, order=0).given(**distributions)._derivation
    return design(derivation.sample.distribution), derivation.given.statistics


class TwoSamples(OneSample):
    """X is observed n/3 times, and Y 2n/3 times."""

    def __init__(self, distribution):
        super().__init__(distribution)
        whole = self.errors.cumulant

        def cumulant(monomial):
            counts = exponents(monomial)
            return whole(monomial) * self.fraction(len(counts) - 1) ** (1 - sum(counts))

        self.errors = SamplingErrors(self.ring, cumulant)

    def fraction(self, i):
        return sp.Rational(1 if self.monomials[i][0] else 2, 3)

    def estimated_covariance(self, i, j, order):
        same_sample = int(self.fraction(i) == self.fraction(j))
        return super().estimated_covariance(i, j, order) * (same_sample / self.fraction(i))


def test_a_design_of_two_samples_gives_the_terms_of_welchs_statistic():
    design, estimator = sample_and_estimator(
        "E(X) - E(Y)", TwoSamples, X=Exponential("X", 1), Y=Gamma("Y", 3, 1)
    )
    function = SmoothFunction(estimator.taylor(design, 3)[0], design.errors)
    _, p1, p2 = cdf_series(cumulant_series(design.studentized(function, 2), design.errors))
    assert sp.expand(p1.to_sympy() - sp.sqrt(30) * (2 * x**2 + 1) / 150) == 0
    assert sp.expand(p2.to_sympy() + x**5 / 375 - 209 * x**3 / 3000 + 2287 * x / 1000) == 0


def test_the_root_of_an_equation_gives_the_bias_of_its_closed_form():
    design, _ = sample_and_estimator("E(X)", X=Exponential("X", 1))
    mean = design.mean((1,), 5)
    rate = mean * 0 + 1
    for _ in range(5):  # solve 1 - rate * mean = 0, a power at a time
        rate += -(rate * mean) + 1
    bias = cumulant_series(Series(rate.terms[1:]), design.errors)[0]
    assert list(bias) == [0, 1, 0, 1, 0]  # E(1/mean) = n/(n - 1)
