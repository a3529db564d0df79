from math import factorial

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy import integrate, special, stats

import numeric as nm

LEVELS = np.array([0.001, 0.025, 0.3, 0.5, 0.9, 0.999])
ROUGH = [[0, 1, 0, 12], [0, 1, 2], [0, 1, -1.5, 1], [0, 1, 2, 6, 24, 120]]


def gamma(shape, count):
    return [shape * factorial(r) for r in range(count)]


@pytest.mark.parametrize("order", [0, 1, 2, 5, 10, 12])
@pytest.mark.parametrize("function", ["cdf", "sf", "pdf", "ppf", "isf"])
def test_the_error_for_a_gamma_falls_at_the_rate_of_the_order(function, order):
    def error(shape):
        exact = stats.gamma(shape)
        at = LEVELS if function in ("ppf", "isf") else shape + np.sqrt(shape) * np.linspace(-2, 2, 21)
        unit = shape ** {"pdf": -0.5, "ppf": 0.5, "isf": 0.5}.get(function, 0)
        found = getattr(nm.from_cumulants(gamma(shape, order + 2)), function)(at)
        return np.abs(found - getattr(exact, function)(at)).max() / unit

    assert error(64) < 1.5 * error(16) / 2 ** (order + 1) + 1e-14


def test_order_ten_gives_a_gamma_to_many_places():
    found, exact = nm.from_cumulants(gamma(100, 12)), stats.gamma(100)
    assert_allclose(found.ppf(LEVELS), exact.ppf(LEVELS), rtol=1e-11)
    assert_allclose(found.cdf(exact.ppf(LEVELS)), LEVELS, atol=1e-10)


def test_a_lower_order_leaves_out_the_higher_cumulants():
    assert nm.from_cumulants(gamma(9, 20), order=2) == nm.from_cumulants(gamma(9, 4))


def test_the_upper_tail_keeps_its_digits():
    normal = nm.from_cumulants([0, 1])
    assert_allclose(
        [normal.sf(20), normal.isf(1e-80)], [stats.norm.sf(20), stats.norm.isf(1e-80)], rtol=1e-12
    )
    assert normal.notes == ()


@pytest.mark.parametrize(("mean", "scale"), [(0, 1), (1e9, 1), (-5, 1e-6), (0, 1e9), (0, 1e-60)])
def test_trouble_is_found_at_any_location_and_scale(mean, scale):
    # The density is phi (1 + He_4/2), and the quantile z + He_3/2.
    heavy = nm.from_cumulants([mean, scale**2, 0, 12 * scale**4])
    spans = (np.array(heavy.negative_density) - mean) / scale
    assert_allclose(spans, [[-(5**0.5), -1], [1, 5**0.5]], atol=1e-6)
    assert_allclose(heavy.decreasing_quantile, [special.ndtr([-(3**-0.5), 3**-0.5])])
    assert "density is negative" in repr(heavy)
    assert "not monotone" in repr(heavy)


def test_a_very_narrow_negative_dip_is_found():
    assert len(nm.from_cumulants([0, 1, 0, 4 + 1e-8]).negative_density) == 2
    assert nm.from_cumulants([0, 1, 0, 4 - 1e-8]).negative_density == ()


@pytest.mark.parametrize("cumulants", ROUGH)
def test_rearranging_is_sorting_the_values(cumulants):
    raw, rearranged = nm.from_cumulants(cumulants), nm.from_cumulants(cumulants, rearrange=True)
    x, q = np.linspace(-12, 12, 100_001), (np.arange(100_000) + 0.5) / 100_000
    assert_allclose(rearranged.cdf(x), np.sort(raw.cdf(x)).clip(0, 1), atol=5e-4)
    assert_allclose(rearranged.ppf(q)[2000:-2000], np.sort(raw.ppf(q))[2000:-2000], atol=2e-3)
    assert_allclose(integrate.cumulative_trapezoid(rearranged.pdf(x), x), rearranged.cdf(x[1:]), atol=5e-4)
    assert_allclose(rearranged.cdf(x) + rearranged.sf(x), 1, atol=1e-6)
    assert_allclose(rearranged.isf(LEVELS), rearranged.ppf(1 - LEVELS), atol=1e-5)


def test_rearranging_leaves_alone_what_was_in_order():
    raw, rearranged = nm.from_cumulants(gamma(15, 3)), nm.from_cumulants(gamma(15, 3), rearrange=True)
    x = np.linspace(10, 50, 41)
    assert raw.negative_density
    assert_allclose(rearranged.sf(x), raw.sf(x), rtol=1e-6)
    assert_allclose(rearranged.ppf(LEVELS), raw.ppf(LEVELS), rtol=1e-6)


@settings(derandomize=True, max_examples=20, deadline=None)
@given(st.lists(st.floats(-20, 20), max_size=12))
def test_a_rearranged_series_is_a_distribution(shape):
    found = nm.from_cumulants([0, 1, *shape], rearrange=True)
    x = np.array([-np.inf, *np.linspace(-45, 45, 2001), np.inf])
    cdf, ppf = found.cdf(x), found.ppf(np.linspace(0, 1, 1001))
    assert (cdf[0], cdf[-1], ppf[0], ppf[-1]) == (0, 1, -np.inf, np.inf)
    assert np.diff(cdf).min() > -1e-15
    assert np.diff(ppf).min() >= 0
    assert found.pdf(x).min() >= 0


def test_integers_give_what_floats_give_and_are_not_changed():
    integers = np.array(gamma(10**6, 12))
    floats = integers.astype(float)
    assert_array_equal(nm.from_cumulants(integers).ppf(LEVELS), nm.from_cumulants(floats).ppf(LEVELS))
    assert integers.tolist() == floats.tolist() == gamma(10**6, 12)


@pytest.mark.parametrize("function", ["cdf", "sf", "pdf", "ppf", "isf"])
@pytest.mark.parametrize("shape", [(), (0,), (3, 5000)])
def test_the_result_has_the_shape_of_the_argument(function, shape):
    assert getattr(nm.from_cumulants([0, 1, 0.5]), function)(np.full(shape, 0.3)).shape == shape


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: nm.from_cumulants([1]), "mean, variance"),
        (lambda: nm.from_cumulants([0, 0, 1]), "must be positive"),
        (lambda: nm.from_cumulants([0, 1, np.nan]), "finite"),
        (lambda: nm.from_cumulants([1] * 40), "limit"),
        (lambda: nm.from_cumulants([0, 1, 1], order=2), "needs 4 cumulants"),
        (lambda: nm.from_cumulants([0, 1e-300, 1, 1]), "too large"),
        (lambda: nm.from_cumulants([0, 1]).ppf(95), "probability"),
        (lambda: nm.from_cumulants([0, 1]).cdf([0, np.nan]), "missing"),
    ],
)
def test_bad_input_is_refused_with_its_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()
