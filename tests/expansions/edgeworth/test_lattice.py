import numpy as np
import pytest
import sympy
from scipy import stats

import expansions as ex


def largest_error(series, n):
    """For the mean of n variables 1 + 2 Poisson(1/2), at its values."""
    k = np.arange(3 * n)
    return np.abs(series.cdf(np.sqrt(n / 2) * (2 * k / n - 1), n) - stats.poisson.cdf(k, n / 2)).max()


@pytest.mark.parametrize("order", [1, 2, 4])
def test_on_a_lattice_the_error_keeps_its_order(order):
    series = ex.expand("mean", order=order).given(X="1 + 2*Poisson(1/2)").on_lattice().compile()
    assert largest_error(series, 100) / largest_error(series, 400) == pytest.approx(2 ** (order + 1), rel=0.1)


def test_a_proportion_is_on_a_lattice_whatever_the_distribution():
    series = ex.expand("P(X <= 0)").given(X="Normal(0, 1)").on_lattice().compile()
    k = np.arange(41)
    for shift in (0, 0.9):
        found = series.cdf((k + shift - 20) / np.sqrt(10), 40)
        np.testing.assert_allclose(found, stats.binom.cdf(k, 40, 0.5), atol=0.1 / 40**2)


def test_a_sum_takes_its_span_from_the_user():
    total = ex.expand_cumulants([ex.n] * 4, span=1).compile()
    k = np.arange(80)
    np.testing.assert_allclose(total.cdf((k - 36) / 6, 36), stats.poisson.cdf(k, 36), atol=1e-4)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ex.expand("mean").on_lattice(), "name the span"),
        (lambda: ex.expand("mean").given(X="Exponential(1)").on_lattice(), "name the span"),
        (lambda: ex.expand("mean", studentize=True).on_lattice(1), "not studentized"),
        (lambda: ex.expand("variance").on_lattice(1), "only a mean"),
        (lambda: ex.expand_cumulants([0, 1 / ex.n, 0, 0], span=1), "a mean's is 1/n"),
    ],
)
def test_a_lattice_that_is_not_there_is_refused(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize("lattice", [{"span": sympy.I}, {"span": 1, "offset": sympy.oo}])
def test_a_lattice_must_be_real(lattice):
    with pytest.raises(ValueError, match="must be real"):
        ex.expand_cumulants([ex.n] * 4, **lattice)
