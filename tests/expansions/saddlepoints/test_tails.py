"""The generated module, against exact distributions and against its own formulas in many digits."""

import warnings
from functools import cache

import mpmath
import numpy as np
import pytest
import sympy as sp
from scipy import special, stats
from sympy.stats import ChiNoncentral

import expansions as ex

t = sp.Symbol("t")
DEPTHS = np.array([1e-300, 1e-100, 1e-20, 1e-6, 0.01, 0.45])


@cache
def derived(text, **options):
    return ex.saddlepoint(text, **options)


@cache
def module(text, **options):
    return derived(text, **options).compile()


@pytest.mark.parametrize(
    ("text", "n", "exact", "depth", "tolerance"),
    [
        ("Exponential(1)", 5, stats.gamma(5, scale=1 / 5), 0, 0.02),
        ("Exponential(1)", 1, stats.expon(), 0, 0.09),
        ("1e-150*ChiSquared(3)", 4, stats.chi2(12, scale=1e-150 / 4), 0, 0.02),
        ("1e150*Uniform(-1, 0)", 6, stats.irwinhall(6, loc=-1e150, scale=1e150 / 6), 2, 0.02),
        ("1e9 + Normal(0, 2)", 4, stats.norm(1e9, 1), 0, 1e-4),
        ("GaussianInverse(1, 5)", 4, stats.invgauss(1 / 20, scale=20), 0, 0.03),
        ("Laplace(1, 2)", 1, stats.laplace(1, 2), 0, 0.14),
        ("Logistic(1, 2)", 1, stats.logistic(1, 2), 0, 0.08),
        ("Gumbel(1, 0)", 1, stats.gumbel_r(), 0, 0.09),
        ("Beta(2, 3)", 1, stats.beta(2, 3), 2, 0.06),
        ("Normal(2, 1)^2 + ChiSquared(2)", 3, stats.ncx2(9, 12, scale=1 / 3), 2, 0.02),
        (ChiNoncentral("C", 3, 2) ** 2, 3, stats.ncx2(9, 12, scale=1 / 3), 2, 0.02),
        ("ChiSquared(3 + 2*Poisson(2))", 3, stats.ncx2(9, 12, scale=1 / 3), 2, 0.02),
    ],
)
def test_both_tails_keep_their_relative_accuracy(text, n, exact, depth, tolerance):
    tail, p = module(text), DEPTHS[depth:]
    low, high = tail.quantile(p, n), tail.isf(p, n)
    np.testing.assert_allclose([tail.cdf(low, n), tail.sf(high, n)], [p, p], rtol=1e-5)
    np.testing.assert_allclose([exact.cdf(low), exact.sf(high)], [p, p], rtol=tolerance)
    np.testing.assert_allclose(tail.pdf(low, n), exact.pdf(low), rtol=tolerance)
    np.testing.assert_allclose(tail.sf(high, n, method="r-star"), p, rtol=tolerance)
    np.testing.assert_allclose(tail.quantile([0, 1], n), exact.support(), atol=1e-9 * abs(high[-1] - low[-1]))


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("-log(1 - t)", {}),
        ("log((exp(t) - 1)/t)", {}),
        ("log(pi*t/sin(pi*t))", {}),
        ("Uniform(a, b) + Normal(0, 1/100)", {"a": -3, "b": 500}),
        ("3*((exp(t) - 1)/t - 1) + t^2", {}),
        ("log(p*exp(t^2/2) + (1 - p)*exp(m*t + t^2))", {"p": 0.25, "m": 3}),
        ("log(1/(2*(1 - t)) + sinh(t)/(2*t))", {}),
        ("Binomial(m, p)", {"m": 2**40, "p": 2**-35}),
        ("Geometric(p)", {"p": 2**-30}),
    ],
)
def test_the_floats_agree_with_the_formulas_through_the_mean(text, values):
    """The formulas are 0/0 at the mean, and so are taken in 120 digits."""
    tail, compiled, n = derived(text, span=0), module(text, span=0), 20
    known = {symbol: sp.Rational(values[symbol.name]) for symbol in tail.parameters}
    cgf = tail.cgf.xreplace(known)
    derivatives = sp.lambdify(t, [cgf.diff(t, r) for r in range(5)], "mpmath", cse=True)
    sd = float(sp.sqrt(tail.variance.xreplace(known)))
    with mpmath.workdps(120):
        for tau in (sign * size for sign in (-1, 1) for size in (1e-12, 1e-4, 0.02, 0.03, 0.06, 0.26, 0.9)):
            root = mpmath.mpf(tau / sd)
            k, x, second, third, fourth = derivatives(root)
            w, u = np.sign(tau) * mpmath.sqrt(2 * n * (root * x - k)), root * mpmath.sqrt(n * second)
            factor = 1 + (fourth / second**2 / 8 - 5 * third**2 / second**3 / 24) / n
            expected = [
                mpmath.ncdf(-w) + mpmath.npdf(w) * (1 / u - 1 / w),
                mpmath.ncdf(w + mpmath.log(u / w) / w),
                mpmath.npdf(w) * mpmath.sqrt(n / second) * factor,
            ]
            found = [
                compiled.sf(float(x), n, **values),
                compiled.cdf(float(x), n, method="r-star", **values),
                compiled.pdf(float(x), n, **values),
            ]
            np.testing.assert_allclose(found, np.array(expected, float), rtol=1e-8)


def test_the_tail_at_the_mean_is_the_limit():
    assert module("Exponential(1)").sf(1, 5) == pytest.approx(0.5 - 2 / (6 * np.sqrt(10 * np.pi)), rel=1e-13)


def test_the_distance_from_either_end_keeps_its_digits():
    gaps = 2.0 ** -np.arange(2, 52, 7)
    uniform = module("Uniform(0, 1)")
    np.testing.assert_allclose(uniform.sf(1 - gaps, 4), uniform.cdf(gaps, 4), rtol=1e-10)
    np.testing.assert_allclose(uniform.cdf(1e-70, 4), (4e-70) ** 4 / 24, rtol=0.03)


def test_outside_the_support_the_values_are_exact():
    uniform, x = module("Uniform(0, 1)"), [-np.inf, -3, 0, 1, 1.5, np.inf]
    assert uniform.cdf(x, 4).tolist() == [0, 0, 0, 1, 1, 1]
    assert uniform.sf(x, 4).tolist() == [1, 1, 1, 0, 0, 0]
    assert not uniform.pdf(x, 4).any()
    exponential = module("Exponential(1)")
    assert exponential.pdf([-1, 0, 1e20, np.inf], 1) == pytest.approx([0, 1, 0, 0], rel=0.01, abs=0)
    assert exponential.sf([1e20, np.inf], 1).tolist() == [0, 0]


@pytest.mark.parametrize(
    ("text", "n", "exact", "offset", "span", "tolerance"),
    [
        ("Binomial(20, 0.3)", 1, stats.binom(20, 0.3), 0, 1, 0.012),
        ("Poisson(0.1)", 1, stats.poisson(0.1), 0, 1, 0.02),
        ("7 + Poisson(2)/10", 3, stats.poisson(6), 7, 0.1, 0.01),
        ("Geometric(0.2)", 5, stats.nbinom(5, 0.2), 1, 1, 0.01),
        ("Poisson(Gamma(2, 1))", 3, stats.nbinom(6, 0.5), 0, 1, 0.01),
        ("log(cosh(t))", 30, stats.binom(30, 0.5), -1, 2, 0.012),
        ("Bernoulli(1e-9)", 4 * 10**9, stats.poisson(4), 0, 1, 0.01),
    ],
)
def test_a_lattice_has_scipys_steps(text, n, exact, offset, span, tolerance):
    tail, k = module(text), np.arange(-2, 40)
    x, between = offset + span * k / n, offset + span * (k + 0.7) / n
    for points in (x, between):
        np.testing.assert_allclose(tail.sf(points, n), exact.sf(k), rtol=tolerance)
        np.testing.assert_allclose(tail.cdf(points, n), exact.cdf(k), rtol=tolerance)
    np.testing.assert_allclose(tail.pdf(x, n), exact.pmf(k), rtol=tolerance)
    assert not tail.pdf(between, n).any()
    np.testing.assert_allclose(tail.quantile(tail.cdf(x[2:8], n), n), x[2:8], atol=1e-12)
    np.testing.assert_allclose(tail.isf(tail.sf(x[2:8], n), n), x[2:8], atol=1e-12)


def test_a_table_agrees_with_its_convolution():
    tail, masses = ex.saddlepoint({0: 0.2, 1: 0.4, 2: 0.1, 3: 0.3}).compile(), np.ones(1)
    for _ in range(12):
        masses = np.convolve(masses, [0.2, 0.4, 0.1, 0.3])
    x = np.arange(37) / 12
    np.testing.assert_allclose(tail.cdf(x[:18], 12), masses.cumsum()[:18], rtol=0.03)
    np.testing.assert_allclose(tail.pdf(x[[0, -1]], 12), masses[[0, -1]], rtol=1e-10)
    assert tail.sf(x[-2:], 12) == pytest.approx([0.3**12, 0], rel=1e-10, abs=0)


def test_a_compound_poisson_has_its_mass_at_zero():
    tail, counts = module("Gamma(Poisson(2), 1)"), np.arange(1, 400)[:, None]
    x = np.array([0.3, 1, 2, 5, 20])
    exact = (stats.poisson.pmf(counts, 10) * special.gammaincc(counts, 5 * x)).sum(axis=0)
    np.testing.assert_allclose(tail.sf(x, 5), exact, rtol=0.005)
    assert tail.cdf([-1e-9, 0, 1e-12], 5) == pytest.approx([0, np.exp(-10), np.exp(-10)], rel=1e-6, abs=0)
    with warnings.catch_warnings(action="ignore"):  # just short of the turn
        assert (np.diff(tail.cdf(np.geomspace(1e-12, 5, 500), 5)) >= 0).all()


def test_a_mixture_of_normals_agrees_with_its_binomial_sum():
    tail = ex.saddlepoint("B*Normal(0, 1) + (1 - B)*Normal(2, 2)", given={"B": "Bernoulli(0.7)"}).compile()
    k, x = np.arange(11)[:, None], np.array([-2, 0, 0.6, 1.5, 4, 22])
    parts = stats.norm.sf(10 * x, 2 * (10 - k), np.sqrt(k + 4 * (10 - k)))
    np.testing.assert_allclose(tail.sf(x, 10), (stats.binom.pmf(k, 10, 0.7) * parts).sum(axis=0), rtol=0.01)


def test_the_density_gains_a_power_of_n_with_each_term():
    for order in (0, 2, 4):
        tail = module("Gamma(k, 1)", order=order)
        errors = [tail.pdf(3, n, k=2) / stats.gamma.pdf(3, 2 * n, scale=1 / n) - 1 for n in (10, 20)]
        assert errors[0] / errors[1] == pytest.approx(2 ** (order // 2 + 1), rel=0.1)


def test_every_argument_broadcasts():
    tail, x, n, k = (
        module("Gamma(k, 1)", order=2),
        np.array([[[2.0]], [[5.0]]]),
        np.array([[4], [9]]),
        [1, 3, 1],
    )
    np.testing.assert_allclose(tail.sf(x, n, k=k), stats.gamma.sf(x, n * k, scale=1 / n), rtol=0.005)
    assert isinstance(tail.sf(2, 5, k=1), float)
    assert tail.quantile([], 5, k=1).shape == (0,)


def test_past_a_function_that_is_not_steep_the_module_refuses():
    tail = module("(1 - t)^(3/2) - 1")
    assert tail.sf(-1, 3) == pytest.approx(0.1549, rel=0.06)  # by inverting K numerically
    for call in (lambda: tail.sf(0.5, 3), lambda: tail.pdf(0.5, 3), lambda: tail.isf(1e-9, 3)):
        with pytest.raises(ValueError, match="without being steep"):
            call()


def test_an_impossible_tail_is_replaced_with_a_warning():
    with pytest.warns(RuntimeWarning, match="needs a larger n"):
        assert 0 < module("Gamma(k, 1)", order=2).sf(0.02, 1, k=0.01) < 1
    with pytest.warns(RuntimeWarning, match="needs a larger n"):
        module("GaussianInverse(1, 0.2)").cdf(1.5, 1)
    with warnings.catch_warnings(action="error"):
        module("Gamma(k, 1)", order=2).sf(0.02, 1000, k=0.01)


@pytest.mark.parametrize(("n", "is_rough"), [(3, True), (30, False)])
def test_a_tail_that_is_far_from_the_exact_one_has_a_warning(n, is_rough):
    exact = stats.invgauss(5 / n, scale=n / 5)
    for depth in (0.025, 1e-3, 1e-6):
        with warnings.catch_warnings(record=True, action="always") as caught:
            found = module("GaussianInverse(1, 0.2)").sf(exact.isf(depth), n)
        assert bool(caught) == is_rough
        assert found / depth < 0.5 if is_rough else found == pytest.approx(depth, rel=0.05)


@pytest.mark.parametrize(
    ("arguments", "named", "message"),
    [
        ((np.nan, 5), {"p": 0.5}, "missing values"),
        ((1, 0), {"p": 0.5}, "must be positive"),
        ((1, 2.5), {"p": 0.5}, "whole number"),
        ((1, 5), {}, "give p by name"),
        ((1, 5), {"p": 0.5, "q": 1}, "q is no parameter"),
        ((1, 5), {"p": 1.5}, "no distribution with p = 1.5"),
        ((1, 5), {"p": 0.5, "method": "exact"}, "method must be"),
    ],
)
def test_bad_arguments_are_named(arguments, named, message):
    with pytest.raises((ValueError, TypeError), match=message):
        module("Binomial(3, p)").sf(*arguments, **named)
