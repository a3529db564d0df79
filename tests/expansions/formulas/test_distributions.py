import numpy as np
import pytest
import sympy as sp
from scipy import stats

import expansions as ex
from expansions.formulas.distributions import DISTRIBUTIONS, read_given

X, Y = sp.symbols("X Y")

# With the parameters that each name is documented to take.
PEERS = {
    "Bernoulli(0.3)": stats.bernoulli(0.3),
    "Beta(2, 3)": stats.beta(2, 3),
    "Binomial(7, 0.3)": stats.binom(7, 0.3),
    "Chi(3)": stats.chi(3),
    "ChiSquared(3)": stats.chi2(3),
    "Exponential(2)": stats.expon(scale=0.5),
    "FDistribution(3, 9)": stats.f(3, 9),
    "Gamma(2, 3)": stats.gamma(2, scale=3),
    "GammaInverse(5, 3)": stats.invgamma(5, scale=3),
    "GaussianInverse(2, 4)": stats.invgauss(0.5, scale=4),
    "Geometric(0.3)": stats.geom(0.3),
    "Gumbel(2, 3)": stats.gumbel_r(3, 2),
    "Laplace(2, 3)": stats.laplace(2, 3),
    "Logistic(2, 3)": stats.logistic(2, 3),
    "LogNormal(1, 0.5)": stats.lognorm(0.5, scale=np.e),
    "NegativeBinomial(4, 0.3)": stats.nbinom(4, 0.3),
    "Normal(2, 3)": stats.norm(2, 3),
    "Pareto(2, 5)": stats.pareto(5, scale=2),
    "Poisson(3)": stats.poisson(3),
    "Rayleigh(2)": stats.rayleigh(scale=2),
    "StudentT(5)": stats.t(5),
    "Uniform(2, 5)": stats.uniform(2, 3),
    "Weibull(2, 3)": stats.weibull_min(3, scale=2),
}


@pytest.mark.parametrize("text", PEERS)
def test_each_distribution_has_scipys_mean_and_variance(text):
    mean = ex.expand("mean", order=0).given(read_given({"X": text}, (X,)))
    assert [float(mean.value), float(mean.asymptotic_variance)] == pytest.approx(PEERS[text].stats())


def test_every_distribution_with_moments_is_compared():
    assert {text.partition("(")[0] for text in PEERS} == set(DISTRIBUTIONS) - {"Cauchy"}


def test_each_distribution_written_is_independent_of_the_others():
    table = read_given({"X": "Normal(0, 1) - Normal(0, 1)"}, (X,))
    assert ex.expand("mean", order=0).given(table).asymptotic_variance == 2


def test_a_parameter_may_be_random():
    table = read_given({"rate": "Gamma(2, 1)", "X": "Poisson(rate)"}, (X,))
    assert ex.expand("mean", order=0).given(table).asymptotic_variance == 4


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ({"X": "Gamma(2)"}, r"Gamma\(shape, scale\) takes 2"),
        ({"X": "gamma(2, 1)"}, "did you mean Gamma"),
        ({"X": "normal(0, 1)"}, "did you mean Normal"),
        ({"X": "Normal"}, r"write Normal\(mean, sd\)"),
        ({"X": "Normal(0, -1)"}, "must be positive"),
        ({"X": "3"}, "not random"),
        ({"X": "2*Y", "Y": "Normal(0, 1)"}, "Y is used before"),
        ({"X": "Normal(0, 1)", X: "Normal(0, 1)"}, "twice"),
    ],
)
def test_a_mistake_is_named(entries, message):
    with pytest.raises(ValueError, match=message):
        read_given(entries, (X, Y))
