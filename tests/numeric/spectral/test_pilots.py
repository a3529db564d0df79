"""The prewhitening filter: its fit, its residuals, and the variance that it adds."""

import numpy as np
import pytest
from scipy import linalg, signal, stats

import numeric as nm
from numeric.spectral.autoregression import burg, with_filter
from numeric.spectral.filters import multiplied
from numeric.spectral.frequencies import Frequencies
from numeric.spectral.lags import Smoothing, Windows
from numeric.spectral.moments import relative_moments
from numeric.spectral.pilots import Pilot, fitted
from numeric.spectral.series import excess_kurtosis


def test_the_fast_burg_fit_is_the_textbook_recursion():
    series = nm.ARMA(ar=[1.2, -0.8], ma=[0.5]).rvs(60, random_state=0)
    forward, backward, a = series, series, np.ones(1)
    for found in burg(series, 12).filters[1:]:
        forward, backward = forward[1:], backward[:-1]
        reflection = -2 * forward @ backward / (forward @ forward + backward @ backward)
        forward, backward = forward + reflection * backward, backward + reflection * forward
        a = np.append(a, 0) + reflection * np.append(a, 0)[::-1]
        np.testing.assert_allclose(found, a, atol=1e-9)
    assert a.size == 13


def test_levinsons_recursion_runs_backwards_for_a_stable_filter_only():
    fit = burg(nm.ARMA(ma=[0.8]).rvs(100, random_state=0), 5)
    np.testing.assert_allclose(with_filter(fit.filters[-1]).variances, fit.variances)
    assert with_filter(np.poly([0.5, 1.01])) is None


def test_a_convolution_in_blocks_is_numpys():
    series, taps = np.split(np.random.default_rng(0).normal(size=10_100), [10_063])
    np.testing.assert_allclose(multiplied(series, taps), np.convolve(series, taps, "valid"), atol=1e-12)


@pytest.mark.parametrize(
    ("ar", "ma"), [([], []), ([1, -0.9], []), ([], [-0.8]), ([0.7], [0.7]), ([0.5], [0, 0.6])]
)
def test_the_pilot_mostly_finds_the_model_and_its_innovations(ar, ma):
    found = 0
    for noise in np.random.default_rng(0).normal(size=(20, 20_500)):
        series = signal.lfilter([1, *ma], [1, *np.negative(ar)], noise)[500:]
        pilot = fitted(series)
        assert np.std(pilot.residuals(series) - noise[500 + pilot.orders[0] :]) < 0.06
        if pilot.orders == (len(ar), len(ma)):
            found += 1
            coefficients = [*-pilot.regressive[1:], *pilot.moving[1:]]
            np.testing.assert_allclose(coefficients, ar + ma, atol=4 / 20_000**0.5)
    assert found > 10  # a criterion like Akaike's takes too high an order about one time in four


def test_the_residuals_have_no_transient_from_the_unknown_start():
    noise = np.append(100, np.random.default_rng(0).normal(size=200))
    b = np.array([1, 0.9])
    pilot = Pilot(np.ones(1), b, with_filter(b), with_filter(b))
    assert np.abs(pilot.residuals(np.convolve(noise, b, "valid")) - noise[1:]).max() < 1


@pytest.mark.parametrize(("a", "b"), [([1, -0.9], [1]), ([1, -1, 0.8], [1]), ([1, -0.7], [1, 0.8, 0.3])])
def test_the_pilots_variance_is_that_of_the_delta_method(a, b):
    # To first order, log(estimate) is linear in the innovations' autocorrelations, each of variance 1/n.
    n, lags, cycles = 10**7, np.arange(1, 400), np.array([0, 1e-9, 0.003, 0.16, 0.4999, 0.5])
    impulse = np.eye(1, lags.size)[0]
    scores = [linalg.toeplitz(signal.lfilter([1], c, impulse), np.zeros(len(c)))[:, :-1] for c in (a, b)]
    projection = (basis := linalg.orth(np.hstack(scores))) @ basis.T
    weights = np.clip(1 - np.arange(400) / 9, 0, 1)
    waves = 2 * np.cos(2 * np.pi * np.outer(cycles, lags))
    influence = waves @ projection + (waves * weights[1:]) @ (np.eye(lags.size) - projection)

    product = with_filter(np.convolve(a, b))
    pilot = Pilot(np.array(a), np.array(b), product, product)
    smoothing = Smoothing(np.empty(n), pilot, "parzen", Frequencies(cycles))
    found = relative_moments(smoothing, Windows(np.array([[9]]), weights[None, :9], np.ones((1, 1))))
    np.testing.assert_allclose(n * found.variance, 2 + np.sum(influence**2, axis=1), rtol=1e-5)


def test_the_kurtosis_counts_heavy_tails_and_clusters():
    rng = np.random.default_rng(0)
    assert excess_kurtosis(rng.laplace(size=200_000)) == pytest.approx(
        stats.laplace.stats(moments="k"), abs=0.4
    )
    # The variance is 1/2 or 3/2 in runs of 4: the squares' long-run variance is 2 * 5/4 + 4 * 1/4.
    clustered = rng.normal(size=200_000) * rng.choice([0.5, 1.5], 50_000).repeat(4) ** 0.5
    assert excess_kurtosis(clustered) == pytest.approx(3.5 - 2, abs=0.3)


def test_work_past_the_limits_is_refused():
    series = np.sin(np.arange(200_000)) + np.random.default_rng(0).normal(size=200_000)
    with pytest.raises(ValueError, match="order times max_lag"):
        nm.spectral_interval(series, 0.1, max_lag=200_000, bias="prewhiten")
    with pytest.raises(ValueError, match="unevenly spaced"):
        nm.spectral_interval(series, np.geomspace(1e-6, 0.5, 100_000), max_lag=200_000)
