"""What holds of every spectral interval, whatever the options, and what is refused."""

import itertools

import numpy as np
import pandas as pd
import pytest

import numeric as nm

SERIES = nm.ARMA(ar=[0.6, -0.3], ma=[0.7]).rvs(300, random_state=0)
AT = [0, 0.07, 0.3, 0.5]
OPTIONS = [
    {},
    {"simultaneous": True},
    {"max_lag": 10, "method": "score", "variance": "asymptotic"},
    {"bias": "flat-top", "max_lag": "local-plug-in", "window": "tukey-hanning"},
    {"bias": "undersmooth", "variance": "empirical", "detrend": "linear"},
    {"window": "flat-top", "method": "normalized"},
]
each_option = pytest.mark.parametrize("options", OPTIONS, ids=str)


def curves(series, frequencies=AT, **options):
    result = nm.spectral_interval(series, frequencies, **options)
    return np.array([result.estimate, result.low, result.high])


@each_option
def test_a_shift_changes_nothing_and_a_scale_enters_squared(options):
    expected = curves(SERIES, **options)
    np.testing.assert_allclose(curves(SERIES + 1e9, **options), expected, rtol=1e-5)
    for scale in (1e-9, -1e9):
        np.testing.assert_allclose(curves(SERIES * scale, **options), expected * scale**2, rtol=1e-8)


@each_option
def test_the_sampling_frequency_only_changes_the_units(options):
    np.testing.assert_allclose(
        curves(SERIES, np.multiply(AT, 44_100), fs=44_100, **options), curves(SERIES, **options) / 44_100
    )


def test_linear_detrending_removes_any_line():
    tilted = SERIES + 1e4 - 37 * np.arange(300)
    np.testing.assert_allclose(curves(tilted, detrend="linear"), curves(SERIES, detrend="linear"), rtol=1e-8)


@pytest.mark.parametrize("options", [OPTIONS[0], *OPTIONS[2:]], ids=str)
def test_a_result_does_not_depend_on_the_other_frequencies(options):
    grid = np.linspace(0, 0.5, 101)
    alone = [curves(SERIES, grid[i], **options) for i in (0, 14, 100)]
    np.testing.assert_allclose(curves(SERIES, grid, **options)[:, [0, 14, 100]].T, alone, rtol=1e-9)


def test_any_container_gives_the_same_result_and_is_unchanged():
    whole = np.rint(SERIES * 20).astype(np.int8)
    frozen = whole.astype(float)
    frozen.flags.writeable = False
    containers = [whole, whole.tolist(), whole.astype(np.float32), whole.astype(float), frozen]
    for series in [*containers, np.ma.array(whole), pd.Series(whole, index=range(300, 0, -1), dtype="Int64")]:
        for detrend in ("constant", False):
            np.testing.assert_array_equal(curves(series, detrend=detrend), curves(frozen, detrend=detrend))
        np.testing.assert_array_equal(series, np.rint(SERIES * 20))


def test_a_batch_is_its_series_one_at_a_time():
    batch = np.column_stack([SERIES, SERIES[::-1] ** 2])
    np.testing.assert_allclose(curves(batch, axis=0), np.stack([curves(one) for one in batch.T], axis=1))


@pytest.mark.parametrize("simultaneous", [False, True])
def test_intervals_are_nested_as_the_level_rises(simultaneous):
    levels = (0.01, 0.5, 0.9, 0.95, 0.999, 1 - 1e-12)
    limits = np.array([curves(SERIES, None, confidence_level=p, simultaneous=simultaneous) for p in levels])
    assert (np.diff(np.concatenate([limits[::-1, 1], limits[:, 2]]), axis=0) >= 0).all()


def test_a_one_sided_limit_is_an_end_of_a_two_sided_interval():
    _, low, high = curves(SERIES, confidence_level=0.9)
    np.testing.assert_allclose(curves(SERIES, alternative="less")[1:], [[0] * 4, high])
    np.testing.assert_allclose(curves(SERIES, alternative="greater")[1:], [low, [np.inf] * 4])


@each_option
def test_the_recorded_options_give_the_result_again(options):
    result = nm.spectral_interval(SERIES, AT, **options)
    names = ("window", "bias", "variance", "method", "detrend", "simultaneous")
    named = {name: getattr(result, name) for name in names}
    np.testing.assert_array_equal(
        curves(SERIES, max_lag=result.lag_rule or result.max_lag, **named)[2], result.high
    )


@each_option
def test_degenerate_series_give_ordered_limits_or_a_message(options):
    answered = 0
    for n, detrend in itertools.product((8, 9, 41, 300), ("constant", "linear", False)):
        time = np.arange(n)
        spikes = [time == place for place in (0, n // 2, n - 1)]
        for series in [*spikes, time % 2, time, time**2, np.sin(time), 0.5**time, time > n / 2, SERIES[:n]]:
            try:
                estimate, low, high = curves(series, **options | {"detrend": detrend})
            except ValueError as error:
                refusal = str(error)
            else:
                answered, refusal = answered + 1, ""
                assert (np.isfinite(estimate) & (low >= 0) & (low < high)).all()
            assert not refusal or any(
                word in refusal for word in ("straight line", "recurrence", "max_lag is")
            )
    assert answered >= 50


@pytest.mark.parametrize("nan_policy", ["raise", "omit"])
def test_a_missing_value_is_an_error_that_names_its_place(nan_policy):
    gap = np.arange(300) == 17
    for series in (np.where(gap, np.nan, SERIES), np.ma.array(SERIES, mask=gap), pd.Series(SERIES).mask(gap)):
        with pytest.raises(ValueError, match=r"index 17.*shift time"):
            nm.spectral_interval(series, nan_policy=nan_policy)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"series": [1, 2]}, "at least 8"),
        ({"series": [3.0] * 50}, "constant"),
        ({"series": SERIES * 1e200}, "rescale"),
        ({"series": SERIES.reshape(2, -1)}, "axis"),
        ({"series": SERIES + 1j}, "complex"),
        ({"frequencies": np.pi / 3}, "not radians"),
        ({"frequencies": []}, "empty"),
        ({"fs": 0}, "fs must be positive"),
        ({"max_lag": 301}, "length of the series"),
        ({"max_lag": np.nan}, "max_lag"),
        ({"window": "hamming"}, "parzen"),
        ({"method": "percentile"}, "stabilized"),
        ({"detrend": "quadratic"}, "linear"),
        ({"simultaneous": "no"}, "simultaneous"),
        ({"max_lag": "adaptive", "bias": "ignore"}, "plug-in"),
        ({"bias": "prewhiten", "variance": "asymptotic"}, "exact"),
        ({"bias": "decompose", "max_lag": 10}, "follows the frequency"),
        ({"bias": "flat-top", "window": "flat-top"}, "no leading bias"),
    ],
)
def test_bad_input_is_refused_with_the_cause(arguments, message):
    with pytest.raises((ValueError, TypeError), match=message):
        nm.spectral_interval(**{"series": SERIES} | arguments)
