"""The plain lag-window estimate and its limits, against direct sums and dense quadratic forms."""

import numpy as np
import pytest
from scipy import linalg, signal, stats

import numeric as nm
from numeric.spectral.series import autocovariances

Z = stats.norm.ppf(0.975)
SERIES = nm.ARMA(ar=[0.7]).rvs(400, random_state=0) + 3
WINDOWS = {
    "parzen": lambda u: np.where(u < 0.5, 1 - 6 * u**2 + 6 * u**3, 2 * np.clip(1 - u, 0, 1) ** 3),
    "tukey-hanning": lambda u: (1 + np.cos(np.pi * np.minimum(u, 1))) / 2,
    "flat-top": lambda u: np.clip(2 - 2 * u, 0, 1),
}


def form(weights, frequency, detrend="constant"):
    """The matrix A for which the one-sided estimate is x'Ax, with a weight for each lag."""
    n = len(weights)
    matrix = linalg.toeplitz(2 * weights * np.cos(2 * np.pi * frequency * np.arange(n)) / n)
    for axis in (0, 1) if detrend else ():
        matrix = signal.detrend(matrix, axis, type=detrend)
    return matrix


def direct(series, weights, frequencies, detrend="constant"):
    return np.array([series @ form(weights, f, detrend) @ series for f in frequencies])


def parzen(n, lag):
    return WINDOWS["parzen"](np.arange(n) / lag)


def flat_top(series):
    """Politis's taper, from his rule read literally."""
    n, centred = len(series), series - series.mean()
    small = (
        np.abs(np.correlate(centred, centred, "full")[n:]) < 2 * (np.log(n) / n) ** 0.5 * centred @ centred
    )
    flat = next(m for m in range(1, n) if small[m : m + 5].all())
    return WINDOWS["flat-top"](np.arange(n) / (2 * flat))


@pytest.mark.parametrize("window", WINDOWS)
@pytest.mark.parametrize("detrend", ["constant", "linear", False])
def test_the_estimate_is_the_direct_sum(window, detrend):
    frequencies = [0.31, 0, 0.013, 0.5]
    result = nm.spectral_interval(SERIES, frequencies, window=window, max_lag=12.5, detrend=detrend)
    expected = direct(SERIES, WINDOWS[window](np.arange(400) / 12.5), frequencies, detrend)
    np.testing.assert_allclose(result.estimate, expected.clip(0), rtol=1e-9)


def test_the_estimate_is_scipys_periodogram_smoothed():
    frequencies, power = signal.periodogram(SERIES, fs=50, nfft=800)
    power[[0, -1]] *= 2  # scipy's two end bins are half as wide as the others
    smoothed = np.fft.rfft(np.fft.irfft(power) * np.r_[parzen(401, 20), parzen(400, 20)[:0:-1]]).real
    result = nm.spectral_interval(SERIES, frequencies, fs=50, max_lag=20)
    np.testing.assert_allclose(result.estimate, smoothed, rtol=1e-9)


@pytest.mark.parametrize(("options", "tolerance"), [({"max_lag": 15}, 1e-12), ({}, 0.02)])
def test_the_spectrum_integrates_to_the_variance(options, tolerance):
    result = nm.spectral_interval(SERIES, fs=12, **options)
    assert result.frequency[[0, -1]].tolist() == [0, 6]
    assert np.trapezoid(result.estimate, result.frequency) == pytest.approx(SERIES.var(), rel=tolerance)


@pytest.mark.parametrize(("n", "count"), [(9, 9), (1000, 30), (16384, 5), (50_001, 300)])
def test_autocovariances_in_blocks_are_the_direct_sums(n, count):
    x = np.random.default_rng(n).normal(size=n)
    expected = [x[k:] @ x[: n - k] / n for k in range(count)]
    np.testing.assert_allclose(autocovariances(x, count), expected, atol=1e-13)


@pytest.mark.parametrize(
    ("method", "factor"),
    [
        ("wald", lambda c: 1 + c),
        ("stabilized", np.exp),
        ("score", lambda c: 1 / (1 - c)),
        ("normalized", lambda c: (1 - c / 3) ** -3),
        (
            "chi2",
            lambda c: 2 * (Z / c) ** 2 / stats.chi2.ppf(stats.norm.cdf(-Z * np.sign(c)), 2 * (Z / c) ** 2),
        ),
    ],
)
def test_the_asymptotic_limits_are_the_papers(method, factor):
    result = nm.spectral_interval(
        SERIES, [0, 1 / 6, 0.5], fs=1.0, max_lag=8, method=method, variance="asymptotic", bias="ignore"
    )
    c = Z * np.sqrt(np.array([2, 1, 2]) * 151 / 280 * 8 / 400)
    np.testing.assert_allclose(tuple(result), result.estimate * [factor(-c), factor(c)], rtol=1e-9)


@pytest.mark.parametrize("window", WINDOWS)
@pytest.mark.parametrize(("detrend", "trends"), [(False, 0), ("constant", 1), ("linear", 2)])
def test_the_exact_moments_are_those_of_the_quadratic_form(window, detrend, trends):
    noise, frequencies = np.random.default_rng(0).normal(size=240), [0, 0.004, 0.02, 0.25, 0.49, 0.5]
    low, high = result = nm.spectral_interval(
        noise, frequencies, window=window, max_lag=16, detrend=detrend, method="stabilized"
    )
    forms = [form(WINDOWS[window](np.arange(240) / 16), f, detrend) / 2 for f in frequencies]
    mean, variance = np.array([(a.trace(), 2 * np.sum(a * a)) for a in forms]).T
    np.testing.assert_allclose(result.estimate / np.sqrt(low * high), mean, rtol=1e-10)
    excess = (np.log(high / low) / (2 * Z)) ** 2 / (variance / mean**2) - 1
    # Without a trend the variance is exact. With one it is an upper bound, close to second order.
    assert excess.min() > -1e-10
    assert excess.max() < 1e-10 + (trends * 16 / 240) ** 2


def test_the_variance_factor_falls_gradually_from_two():
    noise = np.random.default_rng(2).normal(size=20_000)
    frequencies = np.array([0, 0.1, np.pi / 2, np.pi - 0.1, np.pi]) / (2 * np.pi)
    low, high = nm.spectral_interval(noise, frequencies, max_lag=20, method="stabilized")
    factor = (np.log(high / low) / (2 * Z)) ** 2 / (151 / 280 * 20 / 20_000)
    np.testing.assert_allclose(factor, [2, 1.69, 1, 1.69, 2], atol=0.005)


def test_the_flat_top_bias_comes_off_both_finished_ends():
    frequencies, options = [0.02, 1 / 6], {"max_lag": 14, "variance": "asymptotic", "method": "score"}
    plain = nm.spectral_interval(SERIES, frequencies, **options)
    corrected = nm.spectral_interval(SERIES, frequencies, bias="flat-top", **options)
    bias = 6 / 14**2 * direct(SERIES, -(np.arange(400) ** 2) * flat_top(SERIES), frequencies)
    for name in ("estimate", "low", "high"):
        np.testing.assert_allclose(getattr(corrected, name), getattr(plain, name) - bias)


def test_the_exact_variance_allows_for_the_estimated_bias():
    low, high = nm.spectral_interval(SERIES, 0.2, max_lag=14, bias="flat-top", method="stabilized")
    matrix = form(parzen(400, 14) + 6 * (np.arange(400) / 14) ** 2 * flat_top(SERIES), 0.2)
    assert np.log(high / low) / (2 * Z) == pytest.approx(
        np.sqrt(2 * np.sum(matrix**2)) / matrix.trace(), 1e-3
    )


def test_undersmoothing_doubles_the_lag():
    plain = nm.spectral_interval(SERIES, 0.2, max_lag="plug-in", bias="ignore")
    under = nm.spectral_interval(SERIES, 0.2, max_lag="plug-in", bias="undersmooth")
    assert under.max_lag == 2 * plain.max_lag
    assert under.estimate == pytest.approx(direct(SERIES, parzen(400, under.max_lag), [0.2])[0])


def test_the_plug_in_lags_approach_those_from_the_true_spectrum():
    model, n, angles = nm.ARMA(ma=[0.6]), 200_000, np.linspace(0, np.pi, 1000, endpoint=False) + np.pi / 2000
    series = model.rvs(n, random_state=0)

    def best(squared_ratio):
        return (4 * 36 * squared_ratio * n / (151 / 280)) ** 0.2

    density, curvature = 1.36 + 1.2 * np.cos(angles), -1.2 * np.cos(angles)
    overall = nm.spectral_interval(series, 0.1, max_lag="plug-in", bias="ignore")
    local = nm.spectral_interval(series, [0, 1 / 6], max_lag="local-plug-in", bias="ignore")
    assert overall.max_lag == pytest.approx(best(np.sum(curvature**2) / np.sum(density**2)), rel=0.01)
    np.testing.assert_allclose(
        local.max_lag, best(np.array([(1.2 / 2.56) ** 2 / 2, (0.6 / 1.96) ** 2])), 0.01
    )


def test_a_negative_estimate_is_zero_with_a_note_and_a_positive_upper_limit():
    tone = np.sin(np.arange(300)) + np.random.default_rng(0).normal(scale=0.01, size=300)
    result = nm.spectral_interval(tone, window="flat-top", max_lag=20)
    assert result.estimate.min() == 0
    assert (result.high > 0).all()
    assert any("not positive" in note for note in result.notes)
