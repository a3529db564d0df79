"""Seeded simulations. Each tolerance is about three standard errors."""

import numpy as np
import pytest
from scipy import stats

import numeric as nm

GRID = np.linspace(0, 0.5, 65)


def covered(model, n, replications, frequencies=GRID, **options):
    series, truth = model.rvs((replications, n), random_state=0), model.spectrum(frequencies)
    low, high = nm.spectral_interval(series, frequencies, axis=1, **options)
    return (low <= truth) & (truth <= high)


def three_errors(replications):
    return 3 * (0.95 * 0.05 / replications) ** 0.5


@pytest.mark.parametrize(
    "model",
    [
        nm.ARMA(ma=[0.9, -0.5, -0.3]),
        nm.ARMA(ar=[0.95, -0.9025]),
        nm.ARMA(ar=[-0.6], innovations=stats.laplace()),
    ],
    ids=["trough", "sharp peak", "heavy tails"],
)
def test_the_default_covers_at_the_ends_and_between(model):
    coverage = covered(model, 600, 700, np.array([0, 1 / 6, 1 / 3, 1 / 2])).mean(axis=0)
    np.testing.assert_allclose(coverage, 0.95, atol=three_errors(700))


def test_the_default_covers_in_a_trough_that_a_long_autoregression_would_fill():
    assert covered(nm.ARMA(ma=[0.98]), 2000, 150, 0.5).mean() > 0.95 - three_errors(150)


def test_the_default_band_holds_at_all_frequencies_at_once():
    held = covered(nm.ARMA(ar=[0.7], ma=[0.7]), 500, 500, simultaneous=True).all(axis=1)
    assert held.mean() == pytest.approx(0.95, abs=three_errors(500))


@pytest.mark.parametrize("alternative", ["two-sided", "less"])
def test_a_fixed_windows_band_holds_for_white_noise(alternative):
    held = covered(nm.ARMA(), 500, 800, max_lag=20, simultaneous=True, alternative=alternative).all(axis=1)
    assert held.mean() == pytest.approx(0.95, abs=three_errors(800))


@pytest.mark.parametrize(("frequencies", "count"), [([0.2], 1), ([0.2, 0.2], 1), ([0.4, 0.1, 0.25], 3)])
def test_a_band_at_distant_frequencies_is_nearly_sidaks(frequencies, count):
    noise = np.random.default_rng(0).normal(size=2000)
    band = nm.spectral_interval(noise, frequencies, max_lag=100, simultaneous=True)
    sidak = nm.spectral_interval(noise, frequencies, max_lag=100, confidence_level=0.95 ** (1 / count))
    # The count of crossings includes a leap from below the band to above it, which Sidak's does not.
    assert (band.high >= sidak.high * (1 - 1e-9)).all()
    np.testing.assert_allclose(tuple(band), tuple(sidak), rtol=1e-9 if count == 1 else 1e-3)


def test_a_band_settles_as_its_grid_is_refined():
    series = nm.ARMA(ar=[0.7]).rvs(500, random_state=0)
    coarse, fine = (
        nm.spectral_interval(series, np.linspace(0, 0.5, steps + 1), simultaneous=True)
        for steps in (200, 20_000)
    )
    np.testing.assert_allclose(coarse.high, fine.high[::100], rtol=1e-3)
