import itertools

import numpy as np
import pytest
import sympy as sp
from scipy import integrate, optimize, signal

import expansions as ex
from expansions.spectra.quadratic_forms import form_variance, trend_autocorrelations

u = sp.Symbol("u", real=True)


@pytest.mark.parametrize(
    ("name", "roughness", "curvature"),
    [("parzen", "151/280", "6"), ("tukey-hanning", "3/4", "pi**2/4"), ("flat-top", "4/3", "0")],
)
def test_the_named_windows_have_their_published_constants(name, roughness, curvature):
    window = ex.LagWindow(name)
    assert (window.roughness, window.curvature) == (sp.S(roughness), sp.S(curvature))
    weight = sp.lambdify(u, window(u))
    assert integrate.quad(lambda s: weight(s) ** 2, -1, 1, points=[-0.5, 0, 0.5])[0] == pytest.approx(
        float(window.roughness)
    )


def test_tukey_hanning_and_parzen_are_scipys_tapers():
    hann = sp.lambdify(u, ex.LagWindow("tukey-hanning")(u))(np.linspace(-1, 1, 21))
    parzen = sp.lambdify(u, ex.LagWindow("parzen")(u))(np.arange(-10, 11) / 10.5)
    np.testing.assert_allclose(hann, signal.windows.hann(21), atol=1e-15)
    np.testing.assert_allclose(parzen, signal.windows.parzen(21), atol=1e-14)


def test_a_window_with_a_corner_has_no_optimal_lag():
    bartlett = ex.LagWindow("1 - x")
    assert (bartlett.roughness, bartlett.curvature) == (sp.Rational(2, 3), sp.oo)
    assert (bartlett(-sp.S.Half), bartlett(2)) == (sp.S.Half, 0)
    with pytest.raises(ValueError, match="no such optimal lag"):
        bartlett.optimal_lag(400, 1)


@pytest.mark.parametrize(("at_end", "eta"), [(False, 0), (True, 1)])
def test_the_optimal_lag_minimises_the_squared_error(at_end, eta):
    best = optimize.minimize_scalar(
        lambda lag: (6 * 3 / lag**2) ** 2 + (1 + eta) * 151 / 280 * lag / 500, bounds=(1, 100)
    )
    assert float(ex.LagWindow("parzen").optimal_lag(500, 3, at_end=at_end)) == pytest.approx(best.x, rel=1e-5)


@pytest.mark.parametrize(
    ("window", "message"),
    [("parsen", "unknown window"), ("2 - u", "must be 1 at 0"), ("1 - a*u", "one variable")],
)
def test_a_bad_window_is_refused_with_the_cause(window, message):
    with pytest.raises(ValueError, match=message):
        ex.LagWindow(window)


def test_a_quadratic_forms_variance_matches_enumeration_for_skewed_noise():
    matrix = np.array([[1.0, 2, -1], [2, 3, 0.5], [-1, 0.5, -2]])
    law = {-0.5: 0.8, 2.0: 0.2}  # mean 0, variance 1
    outcomes = np.array(list(itertools.product(law, repeat=3)))
    chances = np.vectorize(law.get)(outcomes).prod(axis=1)
    values = np.einsum("is,st,it->i", outcomes, matrix, outcomes)
    kurtosis = sum(chance * value**4 for value, chance in law.items()) - 3
    derived = form_variance(np.sum(matrix**2), np.sum(np.diag(matrix) ** 2), kurtosis)
    assert float(derived) == pytest.approx(chances @ values**2 - (chances @ values) ** 2)


def test_the_trends_autocorrelations_match_a_numerical_basis():
    lag, n = sp.symbols("lag n")
    basis = np.linalg.qr(np.vander(np.arange(9.0), 2, increasing=True))[0].T
    for trend, derived in zip(basis, trend_autocorrelations(1, lag, n), strict=True):
        values = [float(derived.subs({lag: k, n: 9})) for k in range(9)]
        np.testing.assert_allclose(values, np.correlate(trend, trend, "full")[8:], atol=1e-14)


def test_the_curvature_of_a_bessel_window_is_that_of_its_series():
    assert ex.LagWindow(sp.besselj(0, sp.Symbol("u"))).curvature == sp.Rational(1, 4)


def test_daniells_window_is_1_at_0():
    window = ex.LagWindow("sin(pi*u)/(pi*u)")
    assert (window(0), window("1/2"), window(2)) == (1, 2 / sp.pi, 0)


def test_a_size_that_is_not_positive_is_refused():
    window = ex.LagWindow("parzen")
    with pytest.raises(ValueError, match="n must be positive, not 0"):
        window.optimal_lag(0, 1)
    with pytest.raises(ValueError, match="max_lag must be positive, not -3"):
        window.variance(100, -3)
    with pytest.raises(TypeError, match="at_end must be True or False"):
        window.variance(100, 3, at_end="no")
