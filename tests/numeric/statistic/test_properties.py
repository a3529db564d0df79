import numpy as np
import pandas as pd
import pytest

import numeric as nm
from numeric._generated.statistics import STATISTICS

RNG = np.random.default_rng(0)
X = RNG.integers(1, 9, size=50) ** 2
Y = X + RNG.integers(1, 60, size=50)
OPTIONS = [{}, {"method": "monotone"}, {"order": 2}, {"symmetric": True}]
RESAMPLED = [{"method": method, "n_resamples": 49, "rng": 0} for method in ("percentile", "bootstrap-t")]
# The power of the data's unit in each statistic, and how it moves when the data do.
UNITS = {"variance": 2, "covariance": 2} | dict.fromkeys(
    ["mean", "standard-deviation", "geometric-mean", "harmonic-mean", "intercept"], 1
)
SHIFTS = {"mean": 1} | dict.fromkeys(
    ["variance", "standard-deviation", "skewness", "kurtosis", "covariance", "correlation", "slope"], 0
)


def interval(name, x, y, **options):
    result = nm.statistic_interval((x, y)[: len(STATISTICS[name]["variables"])], name, **options)
    return np.array([result.estimate, result.low, result.high])


@pytest.mark.parametrize("name", SHIFTS)
def test_a_shift_of_a_billion_moves_the_interval_accordingly(name):
    for options in OPTIONS:
        moved = interval(name, X + 1e9, Y + 1e9, **options) - SHIFTS[name] * 1e9
        assert moved == pytest.approx(interval(name, X, Y, **options), rel=1e-8)


@pytest.mark.parametrize("name", STATISTICS)
def test_a_change_of_units_scales_the_interval(name):
    for scale in (1e-9, 1e9):
        for options in OPTIONS:
            scaled = interval(name, X * scale, Y * scale, **options) / scale ** UNITS.get(name, 0)
            assert scaled == pytest.approx(interval(name, X, Y, **options), rel=1e-10)


@pytest.mark.parametrize("name", STATISTICS)
def test_the_order_of_the_rows_does_not_matter(name):
    rows = np.random.default_rng(1).permutation(len(X))
    assert interval(name, X[rows], Y[rows]) == pytest.approx(interval(name, X, Y), rel=1e-10)


def read_only(values):
    values = values.astype(float)
    values.flags.writeable = False
    return values


@pytest.mark.parametrize("form", [list, np.int8, np.float32, np.float64, np.ma.array, pd.Series, read_only])
def test_any_array_like_gives_the_same_interval_and_is_left_unchanged(form):
    x, y = form(X), form(Y)
    assert interval("correlation", x, y).tolist() == interval("correlation", X, Y).tolist()
    assert (list(x), list(y)) == (list(X), list(Y))


@pytest.mark.parametrize("name", STATISTICS)
def test_default_intervals_are_nested_and_inside_the_range(name):
    x, y = np.random.default_rng(2).lognormal(0, 1.5, size=(2, 300, 7))
    levels = [0.01, 0.5, 0.8, 0.9, 0.95, 0.99, 0.9999, 1 - 1e-12]
    _, lows, highs = np.stack([interval(name, x, y, confidence_level=p, axis=1) for p in levels], axis=1)
    ends = [np.full((1, 300), end) for end in STATISTICS[name]["positive_range"]]
    ladder = np.concatenate([ends[0], lows[::-1], highs, ends[1]])
    assert (ladder[1:] >= ladder[:-1] - 1e-12).all()


@pytest.mark.parametrize("name", STATISTICS)
@pytest.mark.parametrize("x", [[1, 2], [0.1] * 7, [0.1] * 6 + [5], [0] * 6 + [1], [1, 2, 1, 2], [-1, 0, 1]])
def test_degenerate_data_give_ordered_limits_or_a_message(name, x):
    for y in (x, np.arange(len(x)) ** 2):
        for options in OPTIONS + RESAMPLED:
            try:
                _, low, high = interval(name, x, y, **options)
                outcome = low <= high
            except ValueError as error:
                outcome = "is undefined" in str(error) and "0/0" not in str(error)
            assert outcome, options
