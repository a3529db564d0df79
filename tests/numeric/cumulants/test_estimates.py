from math import comb

import numpy as np
import pandas as pd
import pytest
import sympy as sp
from numpy.testing import assert_allclose
from scipy import stats

import numeric as nm

DATA = np.random.default_rng(0).geometric(0.2, 40)


@pytest.mark.parametrize("index", [1, 2, 3, 4])
def test_the_first_four_are_scipys(index):
    assert_allclose(nm.k_statistic(DATA, index), stats.kstat(DATA, index), rtol=1e-11)


@pytest.mark.parametrize("index", range(1, 15))
def test_each_is_unbiased_over_all_samples_of_coin_tosses(index):
    n, t = 20, sp.Symbol("t")
    samples = np.tri(n + 1, n, -1)
    chances = [comb(n, k) * 0.25**k * 0.75 ** (n - k) for k in range(n + 1)]
    cumulant = t  # of a Bernoulli variable: each is t (1 - t) times the derivative of the last
    for _ in range(index - 1):
        cumulant = sp.expand(t * (1 - t) * cumulant.diff(t))
    assert_allclose(
        nm.k_statistic(samples, index, axis=1) @ chances, float(cumulant.subs(t, 0.25)), rtol=1e-8
    )


@pytest.mark.parametrize("index", [2, 4, 8])
@pytest.mark.parametrize("offset", [1e9, 1e15, 10**18])
def test_an_offset_costs_no_accuracy(index, offset):
    assert_allclose(nm.k_statistic(DATA + offset, index), nm.k_statistic(DATA, index), rtol=1e-11)


def test_a_list_of_long_integers_keeps_its_last_digits():
    assert nm.k_statistic([10**30 + 1, 10**30 + 2, 10**30 + 6], 2) == pytest.approx(7)


LONG = [10**18 + 1, 10**18 + 2, 10**18 + 6]


@pytest.mark.parametrize(
    ("data", "options"),
    [
        (np.array([[1, 2, 6], LONG]), {"axis": 1}),
        (np.array([LONG, [-each for each in LONG]]).T, {"axis": 0}),
        ([LONG, LONG], {"axis": -1}),
        (list(np.array(LONG)), {}),
        (pd.DataFrame({"time": LONG}), {}),
        (pd.Series([*LONG, None], dtype="Int64"), {"nan_policy": "omit"}),
        ([np.nan, *LONG], {"nan_policy": "omit"}),
        (np.ma.masked_equal([0, *LONG], 0), {"nan_policy": "omit"}),
    ],
)
def test_long_integers_keep_their_last_digits_in_any_container(data, options):
    assert_allclose(nm.k_statistic(data, 2, **options), 7)


@pytest.mark.parametrize("scale", [1e-30, 1e29])
def test_it_scales_as_a_cumulant(scale):
    assert_allclose(nm.k_statistic(DATA * scale, 10), nm.k_statistic(DATA, 10) * scale**10, rtol=1e-10)


@pytest.mark.parametrize("kind", [list, np.float32, np.int8, pd.Series, np.ma.masked_array])
def test_any_kind_of_array_gives_the_same_and_is_not_changed(kind):
    data = kind(DATA - 9)
    assert_allclose(nm.k_statistic(data, 5), nm.k_statistic(DATA, 5))
    assert list(data) == list(DATA - 9)


def test_constant_data_have_no_higher_cumulants():
    assert [nm.k_statistic([0.1] * 7, index) for index in (2, 3, 6)] == [0, 0, 0]


def test_missing_values_are_left_out_only_on_request():
    assert nm.k_statistic([1, np.nan, 3], 2, nan_policy="omit") == 2
    with pytest.raises(ValueError, match="missing"):
        nm.k_statistic([1, np.nan, 3], 2)


@pytest.mark.parametrize(
    ("data", "index", "message"),
    [([1, 2, 3], 4, "at least 4"), (DATA, 0, "from 1"), (DATA, 99, "limit"), (DATA * 1e300, 2, "too large")],
)
def test_what_cannot_be_estimated_is_refused(data, index, message):
    with pytest.raises(ValueError, match=message):
        nm.k_statistic(data, index)
