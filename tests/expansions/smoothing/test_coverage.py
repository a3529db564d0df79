import numpy as np
import pytest
import sympy as sp
from scipy import optimize, stats

import expansions as ex
from expansions.smoothing.coverage import p

R = sp.Rational


def at(expression, **values):
    return float(expression.xreplace({s: sp.S(values[s.name]) for s in expression.free_symbols}))


@pytest.mark.parametrize(
    ("pivot", "two_sided", "corrected", "rate", "exponent"),
    [
        ("empirical", False, False, p / (2 * p + 2), 1 / (p + 1)),
        ("empirical", False, True, 2 * p / (2 * p + 3), 3 / (2 * p + 3)),
        ("empirical", True, False, p / (p + 1), 1 / (p + 1)),
        ("empirical", True, True, 2 * p / (p + 2), 2 / (p + 2)),
        ("asymptotic", True, False, R(1, 2), R(1, 2)),
        ("root", True, True, R(2, 3), R(2, 3)),
    ],
)
def test_the_rates_are_the_published_functions_of_the_kernel_order(
    pivot, two_sided, corrected, rate, exponent
):
    error = ex.coverage_error(pivot, two_sided=two_sided, corrected=corrected)
    assert sp.cancel(error.rate - rate) == 0 == sp.cancel(error.exponent - exponent)


def test_a_kernel_of_order_one_is_a_case_of_its_own():
    errors = [ex.coverage_error("asymptotic", two_sided=False, kernel_order=order) for order in (1, 2, 7)]
    assert [(e.rate, e.exponent) for e in errors] == [(R(1, 4), R(1, 2)), *[(R(1, 3), R(1, 3))] * 2]


@pytest.mark.parametrize("corrected", [False, True])
def test_the_series_gives_the_exact_coverage_of_a_biased_gamma_estimate(corrected):
    # With B0r = (r - 1)! and w1 = 1 the estimate is a mean of m exponentials.
    m, delta, z = 2500, 0.03, 1.7
    integrals = {f"B0{r}": sp.factorial(r - 1) for r in range(2, 7)}
    term = ex.kernel_expansion("asymptotic", limit=True).symmetric_quantile_terms[1]
    coefficient = corrected * at(term, x=z, w1=1, **integrals)

    def miss(estimate, sign):
        return estimate + sign * np.sqrt(estimate / m) * (z + coefficient / (estimate * m)) - (1 - delta / 50)

    ends = [optimize.brentq(miss, 0.5, 2, args=(sign,), xtol=1e-15) for sign in (1, -1)]
    exact = np.diff(stats.gamma(m, scale=1 / m).cdf(ends))[0] - (2 * stats.norm.cdf(z) - 1)
    series = ex.coverage_error("asymptotic", corrected=corrected).series
    derived = stats.norm.pdf(z) * at(series, x=z, m=m, delta=delta, h=0, w1=1, **integrals)
    assert derived == pytest.approx(exact, abs=2e-9)


@pytest.mark.parametrize("two_sided", [False, True])
@pytest.mark.parametrize("rho", [-0.2, 0.3])
@pytest.mark.parametrize("b04", [1.1, 5.0])
def test_no_constant_has_a_smaller_leading_error(two_sided, rho, b04):
    order, z = 4, 1.96
    leading = ex.coverage_error("empirical", two_sided=two_sided).leading
    c = sp.Symbol("c", positive=True)
    values = {"x": z, "m": c, "delta": rho * c ** (order + 0.5), "l3": 1, "l4": b04}
    error = sp.lambdify(c, abs(leading.xreplace({s: values[s.name] for s in leading.free_symbols})))
    best = at(ex.coverage_constant(two_sided=two_sided), x=z, p=order, rho=rho, B02=1, B03=1, B04=b04)
    assert error(best) <= error(np.geomspace(0.05, 5, 5000)).min() + 1e-12


def test_an_unknown_interval_is_refused():
    with pytest.raises(ValueError, match="one of asymptotic, root, empirical"):
        ex.coverage_error("standardized")
    with pytest.raises(ValueError, match="at least 1"):
        ex.coverage_error("root", kernel_order=0)
    with pytest.raises(TypeError, match="two_sided must be True or False"):
        ex.coverage_constant(two_sided="no")
