import numpy as np
import pytest
from scipy import integrate, stats

import numeric as nm


@pytest.mark.parametrize("number", range(1, 16))
def test_marron_and_wands_densities_lie_within_three_of_zero(number):
    mixture = nm.NormalMixture.marron_wand(number)
    means, sds = np.array(mixture.means), np.array(mixture.sds)
    assert max((means + 3 * sds).max(), -(means - 3 * sds).min()) == pytest.approx(3, abs=1e-12)
    assert stats.kstest(mixture.rvs(2000, number), mixture.cdf).pvalue > 1e-3
    assert mixture.cdf(mixture.ppf([0, 1e-9, 0.3, 0.99, 1])) == pytest.approx(
        [0, 1e-9, 0.3, 0.99, 1], rel=1e-9
    )


def test_the_smoothed_density_and_the_variance_match_quadrature():
    mixture, t = nm.NormalMixture.named("politis"), np.linspace(-15, 15, 6001)
    first, second = (np.trapezoid(stats.norm.pdf(0.7, t, 0.4) ** r * mixture.pdf(t), t) for r in (1, 2))
    assert mixture.smoothed(0.7, bandwidth=0.4) == pytest.approx(first, rel=1e-10)
    assert mixture.estimate_variance(0.7, bandwidth=0.4, n=30) == pytest.approx((second - first**2) / 30)
    assert mixture.var() == pytest.approx(np.trapezoid((t - mixture.mean()) ** 2 * mixture.pdf(t), t))


@pytest.mark.parametrize("order", [1, 2, 5])
def test_each_derivative_integrates_to_the_one_before(order):
    mixture = nm.NormalMixture.marron_wand(8)
    area = integrate.quad(mixture.derivative, -1, 1.2, args=(order,))[0]
    assert area == pytest.approx(np.diff(mixture.derivative([-1, 1.2], order - 1))[0])


@pytest.mark.parametrize(
    "model",
    [
        nm.ARMA(),
        nm.ARMA(ma=[0.9, -0.5, -0.3]),
        nm.ARMA(ar=[0.99]),
        nm.ARMA(ar=[1.2, -0.8], ma=[0.7], innovations=stats.expon(scale=2)),
    ],
)
def test_a_series_has_its_spectrums_covariances_from_the_first_value(model):
    series, f = model.rvs((40_000, 3), 0), np.linspace(0, 6, 20_001)
    covariances = [
        np.trapezoid(model.spectrum(f, fs=12) * np.cos(2 * np.pi * f * k / 12), f) for k in range(3)
    ]
    products = series[:, :1] * series
    assert (np.abs(products.mean(0) - covariances) < 4 * products.std(0) / 200).all()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: nm.ARMA(ar=[0.5, 0.5]), "not stationary"),
        (lambda: nm.ARMA(innovations=stats.cauchy()), "finite, positive variance"),
        (lambda: nm.NormalMixture([0.5, 0.6], [0, 1], [1, 1]), "add up to 1"),
        (lambda: nm.NormalMixture([1], [0, 1], [1]), "each component"),
        (lambda: nm.NormalMixture([1], [0], [0]), "positive"),
        (lambda: nm.NormalMixture.marron_wand(16), "from 1"),
        (lambda: nm.NormalMixture.named("paw"), "claw"),
    ],
)
def test_an_impossible_population_is_refused(make, message):
    with pytest.raises(ValueError, match=message):
        make()


def test_a_bivariate_normal_draws_from_a_seed_as_the_other_populations_do():
    population = nm.BivariateNormal(0.5, means=[0, 1])
    assert np.array_equal(population.rvs(3, 7), population.rvs(3, np.random.default_rng(7)))
    assert {population} == {nm.BivariateNormal(0.5, means=(0.0, 1.0))}
