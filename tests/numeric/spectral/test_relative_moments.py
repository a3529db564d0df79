"""What kurtosis and a pilot add to an estimate's moments, and the variance of its slope."""

import itertools

import numpy as np
import pytest
from scipy import linalg, signal

from numeric.spectral.autoregression import with_filter
from numeric.spectral.frequencies import Frequencies
from numeric.spectral.lags import Smoothing, Windows
from numeric.spectral.moments import relative_moments
from numeric.spectral.pilots import Pilot


def moments(n, order, max_lag, cycles, detrend=False, kurtosis=0):
    """For white noise, with a pilot of this order whose true coefficients are 0."""
    pilot = Pilot.of(with_filter(np.eye(1, order + 1)[0]))
    smoothing = Smoothing(np.empty(n), pilot, "parzen", Frequencies(np.array(cycles)), detrend, kurtosis)
    return relative_moments(smoothing, Windows.at("parzen", max_lag, n))


def test_the_variance_matches_enumeration_for_noise_of_random_signs():
    noise = np.array(list(itertools.product([-1, 1], repeat=8)))  # of excess kurtosis -2
    weights = np.pad(signal.windows.parzen(5)[2:], (0, 5)) * np.cos(2 * np.pi * 0.1 * np.arange(8))
    estimates = np.vecdot(noise @ linalg.toeplitz(weights), noise) / 8
    assert moments(8, 0, 2.5, [0.1], kurtosis=-2).variance == pytest.approx(estimates.var())


@pytest.mark.parametrize("detrend", ["constant", "linear"])
def test_detrending_lowers_a_prewhitened_estimate_as_it_does_in_simulation(detrend):
    n, order, cycles = 300, 3, [0, 0.08, 0.2, 0.5]
    noise = np.random.default_rng(0).normal(size=(3000, n))

    def log_estimate(x):
        """With a largest lag of 1 it is the autoregression's own spectrum, here Yule and Walker's."""
        c = np.array([np.vecdot(x[:, k:], x[:, : n - k]) for k in range(order + 1)]).T
        a = np.linalg.solve(c[:, linalg.toeplitz(range(order))], c[:, 1:, None])[..., 0]
        gain = np.abs(1 - a @ np.exp(-2j * np.pi * np.outer(range(1, order + 1), cycles))) ** 2
        return np.log((c[:, :1] - np.vecdot(a, c[:, 1:])[:, None]) / gain)

    changes = log_estimate(signal.detrend(noise, type=detrend)) - log_estimate(noise)
    derived = np.log(moments(n, order, 1, cycles, detrend).mean / moments(n, order, 1, cycles).mean)
    allowed = 4 * changes.std(axis=0) / len(changes) ** 0.5 + (2 * order + 1) ** 2 / n**2  # the next term
    assert (np.abs(changes.mean(axis=0) - derived) < allowed).all()


def test_a_pilot_raises_the_mean_as_a_normal_error_in_the_logarithm_does():
    n, order, cycles = 100, 4, np.array([0, 0.1, 0.3])
    sd = np.linalg.norm(2 * np.cos(2 * np.pi * np.outer(cycles, range(1, order + 1))), axis=1) / n**0.5
    z, weights = np.polynomial.hermite_e.hermegauss(20)
    expected = np.exp(np.outer(sd, z)) @ weights / weights.sum()
    np.testing.assert_allclose(moments(n, order, 1, cycles).mean, expected, rtol=1e-9)


@pytest.mark.parametrize(("order", "max_lag", "tolerance"), [(0, 20, 1e-3), (200, 1, 0.01), (200, 500, 0.01)])
def test_the_slopes_variance_is_that_of_a_difference_quotient(order, max_lag, tolerance):
    # The estimate's error is the sum of 2 weight cos(k w) times autocorrelations, each of variance 1/n.
    n, lags, step = 10**4, np.arange(1, 501), 1e-7
    u, angles = lags / max_lag, np.linspace(0.5, 2.5, 400)[:, None]
    parzen = np.where(u < 0.5, 1 - 6 * u**2 + 6 * u**3, 2 * np.clip(1 - u, 0, 1) ** 3)
    weights = np.where(lags <= order, 1, parzen)
    slopes = 2 * weights * (np.cos(lags * (angles + step)) - np.cos(lags * angles)) / step
    found = moments(n, order, max_lag, [0.2]).slope_variance
    assert found == pytest.approx(np.sum(slopes**2, axis=1).mean() / n, rel=tolerance)
