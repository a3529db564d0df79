import numpy as np
import pytest
from scipy import stats

import numeric as nm
from numeric.populations.adapters import adapt


@pytest.mark.parametrize(
    "given",
    [
        stats.norm(1, 2),
        stats.Normal(mu=1, sigma=2),
        nm.NormalMixture([1], [1], [2]),
        nm.NormalMixture([0.3, 0.7, 0], [1, 1, 50], [2, 2, 1]),
        stats.Mixture([stats.Normal(mu=1, sigma=2)] * 2),
    ],
)
def test_every_way_of_giving_a_normal_has_its_tails_moments_and_samples(given):
    population = adapt(given)
    assert population.has_density
    assert [population.sf(21), population.cdf(-19)] == pytest.approx([7.619853024e-24] * 2, rel=1e-9, abs=0)
    assert [population.ppf(7.619853024e-24), population.isf(7.619853024e-24)] == pytest.approx([-19, 21])
    (values,), weights = population.nodes(8)
    assert [population.mean(), population.var(), weights @ (values - 1) ** 4] == pytest.approx([1, 4, 48])
    assert stats.kstest(population.sampler()((500,), np.random.default_rng(0)), "norm", (1, 2)).pvalue > 1e-3


def test_a_discrete_distribution_of_either_interface_has_no_density():
    for given in [stats.binom(5, 0.3), *([stats.Binomial(n=5, p=0.3)] if hasattr(stats, "Binomial") else [])]:
        (values,), weights = adapt(given).nodes(3)
        assert weights @ values**2 == pytest.approx(3.3)
        with pytest.raises(TypeError, match="continuous"):
            nm.exact_coverage(given, 1, n=10, bandwidth=0.5)


def test_a_series_takes_innovations_of_either_interface():
    newer, frozen = (nm.ARMA(ar=[0.5], innovations=e) for e in (stats.Uniform(a=0, b=2), stats.uniform(0, 2)))
    assert newer.spectrum(0.1) == pytest.approx(frozen.spectrum(0.1))
    assert newer.rvs(20, 0) == pytest.approx(frozen.rvs(20, 0))
