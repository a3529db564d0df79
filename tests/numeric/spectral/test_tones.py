"""Tones are found, measured and drawn with their power as area; noise is not taken for them."""

import numpy as np
import pytest

import numeric as nm
from numeric import plots

N = 1000
WHITE = np.random.default_rng(0).normal(size=N)


def waves(tones, n=N):
    """Each tone is its number of cycles in the series, and its amplitude."""
    return sum(a * np.cos(2 * np.pi * cycles * np.arange(n) / n + cycles) for cycles, a in tones)


def area(result):
    return np.trapezoid(result.estimate, result.frequency)


@pytest.mark.parametrize(
    ("tones", "noise"),
    [
        ([(236.5, 3), (100, 0.3)], WHITE / 10),
        ([(31.3 * j, 1 / j) for j in range(1, 9)], WHITE / 20),
        ([(200.2, 1), (201.7, 0.7)], WHITE / 10),
        ([(2.5, 1)], WHITE / 10),
        ([(498.7, 1)], WHITE / 10),
        ([(300.4, 3)], nm.ARMA(ar=[0.9]).rvs(N, random_state=0)),
        ([(100.3, 1), (400, 1e-5)], WHITE / 1e8),
        ([(100.3, 1)], 0),
    ],
    ids=["two", "harmonics", "close", "near 0", "near fs/2", "red noise", "100 dB apart", "no noise"],
)
def test_each_tone_is_reported_and_the_area_is_the_variance(tones, noise):
    series, (cycles, amplitudes) = waves(tones) + noise, np.transpose(tones)
    result = nm.spectral_interval(series, fs=N)
    np.testing.assert_allclose([tone.frequency for tone in result.tones], cycles, atol=0.05)
    np.testing.assert_allclose([tone.power for tone in result.tones], amplitudes**2 / 2, rtol=0.15)
    assert result.frequency[result.estimate.argmax()] == pytest.approx(cycles[0], abs=0.05)
    assert area(result) == pytest.approx(series.var(), rel=0.05)
    assert "tone" in result.notes[0]
    assert repr(result).count("Tone at") == len(tones)


def test_an_alternating_series_has_all_its_variance_at_the_nyquist_frequency():
    result = nm.spectral_interval(np.arange(N) % 2)
    np.testing.assert_allclose([*result.tones[0], area(result)], [0.5, 0.25, 0.25], rtol=1e-6)


def test_linear_detrending_does_not_disturb_a_tone():
    series = waves([(4.3, 1)]) + WHITE / 1e4 + np.arange(N)
    np.testing.assert_allclose(
        nm.spectral_interval(series, detrend="linear").tones, [[0.0043, 0.5]], rtol=1e-3
    )


def test_each_series_of_a_batch_has_its_own_tones_and_area():
    batch = np.array([waves([(50.5, 2)]), np.zeros(N), waves([(333.3, 5)])]) + WHITE
    result = nm.spectral_interval(batch, fs=N, axis=1)
    assert [[round(tone.frequency, 1) for tone in tones] for tones in result.tones] == [[50.5], [], [333.3]]
    np.testing.assert_allclose(area(result), batch.var(axis=1), rtol=0.05)


def test_beside_a_strong_tone_the_interval_covers_the_noise():
    noise = np.random.default_rng(1).normal(size=(40, 400))
    low, high = nm.spectral_interval(noise + waves([(80.4, 100)], 400), [0.19, 0.21, 0.4], axis=1)
    assert np.mean((low < 2) & (high > 2)) > 0.85
    assert np.median(high / low) < 2


@pytest.mark.parametrize("ar", [[], [0.99], [-0.95], [1.57, -0.9]], ids=str)
def test_noise_is_seldom_taken_for_a_tone(ar):
    series = nm.ARMA(ar=ar).rvs((20, 300), random_state=0)
    assert sum(map(len, nm.spectral_interval(series, 0.25, axis=1).tones)) <= 1


def test_the_default_grid_resolves_a_peak_of_the_noise_that_is_narrower_than_its_steps():
    series = nm.ARMA(ar=[0.9995, -0.999]).rvs(50_000, random_state=0)
    result = nm.spectral_interval(series)
    assert result.tones == ()
    assert area(result) == pytest.approx(series.var(), rel=0.1)


def test_the_plot_marks_the_tones():
    axes = nm.spectral_interval(waves([(250, 20)]) + WHITE / 100, fs=N).plot(plots.new_axes())
    assert axes.get_legend().get_texts()[-1].get_text() == "tone at 250, power 200"


@pytest.mark.parametrize("options", [{"bias": "prewhiten"}, {"max_lag": "adaptive"}])
def test_naming_the_filter_alone_leaves_tones_in_and_the_grid_even(options):
    result = nm.spectral_interval(waves([(250, 2)]) + WHITE, **options)
    assert (result.bias, result.tones, result.frequency.size) == ("prewhiten", None, 513)
