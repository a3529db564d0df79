"""Spectra that slope down to the lowest frequencies."""

import numpy as np
import pytest

import numeric as nm
from numeric._generated.spectra import power_law_curvature
from numeric.spectral.frequencies import Frequencies


def power_law(power, n, replications):
    """Series whose one-sided density is 2 f^power."""
    noise = np.fft.rfft(np.random.default_rng(0).normal(size=(replications, 4 * n)))
    return np.fft.irfft(noise * np.fft.rfftfreq(4 * n).clip(1 / (4 * n)) ** (power / 2))[:, :n]


@pytest.mark.parametrize("power", [-3, -5 / 3, -1, 1])
def test_a_power_law_is_covered_from_low_frequencies_to_high(power):
    n = 8192
    at = np.array([12 / n, 24 / n, 80 / n, 1 / 16, 1 / 4])
    result = nm.spectral_interval(power_law(power, n, 10), at, axis=1)
    assert np.mean((result.low < 2 * at**power) & (2 * at**power < result.high)) > 0.85
    assert np.median(result.fractional_difference) == pytest.approx(-power / 2, abs=0.07)
    assert any("long memory" in note for note in result.notes)


def test_the_area_under_flicker_noise_is_near_its_variance():
    series = power_law(-1, 8192, 5)
    result = nm.spectral_interval(series, axis=1)
    ratios = np.trapezoid(result.estimate, result.frequency) / series.var(axis=1)
    assert ratios.mean() == pytest.approx(1, abs=0.08)  # one ratio has a standard deviation of about 0.06


def test_with_long_memory_a_result_does_not_depend_on_the_other_frequencies():
    series, at = power_law(-1, 20_000, 1)[0], [0, 0.0003, 0.002, 0.3]
    alone = [nm.spectral_interval(series, each).high for each in at]
    np.testing.assert_allclose(nm.spectral_interval(series, at).high, alone, rtol=1e-9)


def test_a_short_memory_mostly_gets_the_arma_filter_alone():
    series = nm.ARMA(ar=[0.7]).rvs((20, 1000), random_state=0)
    default, plain = (nm.spectral_interval(series, 0.01, axis=1, bias=bias) for bias in ("auto", "prewhiten"))
    assert np.isclose(default.high, plain.high).sum() >= 16  # 95% do, so 19 with a standard error of 1


def test_the_curvature_of_a_power_law_is_its_second_difference():
    values = np.array([0.299, 0.3, 0.301]) ** -1.7
    assert power_law_curvature(0.3, -1.7) == pytest.approx(np.diff(values, 2)[0] / 1e-6 / values[1], rel=1e-3)


def test_a_long_sum_at_uneven_frequencies_is_the_direct_one():
    terms, cycles = np.random.default_rng(0).normal(size=(2, 1001)), np.array([0, 0.1234, 0.5])
    direct = terms @ np.exp(-2j * np.pi * np.outer(np.arange(1001), cycles))
    np.testing.assert_allclose(Frequencies(cycles).transform(terms), direct, atol=1e-9)
