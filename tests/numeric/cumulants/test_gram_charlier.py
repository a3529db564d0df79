import numpy as np
import pytest
from scipy import stats

import numeric as nm


def test_the_density_has_just_the_given_cumulants():
    cumulants = [30, 60, 240, 1440, 11520, 115200]  # of a chi-square
    x, step = np.linspace(-70, 130, 4001, retstep=True)
    density = nm.from_cumulants(cumulants, series="gram-charlier").pdf(x)
    moments = [step * (density * x**r).sum() for r in range(7)]
    np.testing.assert_allclose(moments, [stats.chi2.moment(r, 30) for r in range(7)], rtol=1e-10)


def test_four_cumulants_give_two_hermite_terms():
    z = np.linspace(-4, 4, 9)
    expected = stats.norm.pdf(z) * (1 + 0.3 * (z**3 - 3 * z) / 6 + 0.8 * (z**4 - 6 * z**2 + 3) / 24)
    np.testing.assert_allclose(nm.from_cumulants([0, 1, 0.3, 0.8], series="gram-charlier").pdf(z), expected)


def test_the_quantile_inverts_the_cdf():
    series, p = nm.from_cumulants([1, 4, 2, 12], series="gram-charlier"), np.array([1e-200, 1e-5, 0.3, 0.9])
    assert series.notes == ()
    np.testing.assert_allclose([series.cdf(series.ppf(p)), series.sf(series.isf(p))], [p, p], rtol=1e-9)
    assert series.ppf([0, 1]).tolist() == [-np.inf, np.inf]


def test_a_negative_density_is_noted_and_can_be_rearranged():
    series = nm.from_cumulants([0, 1, 1.2, 6], series="gram-charlier", rearrange=True)
    p = np.linspace(0.01, 0.99, 50)
    assert "negative" in series.notes[0]
    assert "gram-charlier" in repr(series)
    np.testing.assert_allclose(series.cdf(series.ppf(p)), p, atol=1e-4)


def test_an_unknown_series_is_refused():
    with pytest.raises(ValueError, match="gram-charlier"):
        nm.from_cumulants([0, 1], series="gram")
