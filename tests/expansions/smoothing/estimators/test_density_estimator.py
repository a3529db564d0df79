"""Bias series, variances and bandwidths, against quadrature and the published constants."""

import mpmath
import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate, stats
from sympy import Rational, sqrt
from sympy import stats as random

import expansions as ex
from expansions import h, n, x

f = sympy.Function("f")
KAPPA = 2 + sqrt(2) / 4 - 2 * sqrt(6) / 3
MIXTURE = (sympy.exp(-(x**2) / 2) + sympy.exp(-((x - 1) ** 2) / 8) / 2) / sqrt(8 * sympy.pi)


def smoothed(y, bandwidth):
    return (stats.norm.pdf(y, 0, np.hypot(1, bandwidth)) + stats.norm.pdf(y, 1, np.hypot(2, bandwidth))) / 2


def smoothed_cdf(y, bandwidth):
    return (stats.norm.cdf(y, 0, np.hypot(1, bandwidth)) + stats.norm.cdf(y, 1, np.hypot(2, bandwidth))) / 2


def mean_of(term, at, b):
    y = at + b * np.linspace(-12, 12, 1201)
    return np.trapezoid(term(y) * smoothed(y, 0), y)


def two_stage(at, b, r):
    return mean_of(lambda y: stats.norm.pdf(y, at, b) * smoothed(at, r * b) / smoothed(y, r * b), at, b)


def transformation(at, b):
    g = smoothed(at, b)
    return mean_of(lambda y: g * stats.norm.pdf(smoothed_cdf(y, b), smoothed_cdf(at, b), b * g), at, b)


def variable(at, b, r):
    return mean_of(
        lambda y: stats.norm.pdf(y, at, b * np.sqrt(smoothed(at, r * b) / smoothed(y, r * b))), at, b
    )


@pytest.mark.parametrize(
    ("name", "options", "functional"),
    [
        (
            "f(h)^(4/3)/f(2h)^(1/3)",
            {},
            lambda at, b: smoothed(at, b) ** (4 / 3) / smoothed(at, 2 * b) ** (1 / 3),
        ),
        ("two-stage", {}, lambda at, b: two_stage(at, b, 1.5)),
        ("hossjer-ruppert", {}, transformation),
        ("variable-bandwidth", {}, lambda at, b: variable(at, b, 0)),
        ("variable-bandwidth", {"pilot_ratio": 0.5}, lambda at, b: variable(at, b, 0.5)),
    ],
)
def test_each_term_of_the_bias_series_brings_it_closer_to_the_functional(name, options, functional):
    at, b = 0.4, 0.04
    exact = functional(at, b) - smoothed(at, 0)
    series = ex.estimator(name, **options).bias(8).subs(f(x), MIXTURE).doit().subs(x, at)
    partial_sums = np.cumsum([float(series.coeff(h, k)) * b**k for k in (4, 6, 8)])
    assert (abs(partial_sums / exact - 1) < [5e-2, 1e-3, 2e-5]).all()


@pytest.mark.parametrize(
    ("name", "ninth_power", "printed"),
    [
        ("multiplicative", KAPPA / 2, 0.8928),
        ("additive", 64 * KAPPA / 105, 0.9126),
        ("fourth-order", Rational(72, 35), 1.0834),
        ("jones-linton-nielsen", KAPPA, 0.9642),
        ("hossjer-ruppert", 4 * KAPPA / 11, 0.8617),
        ("variable-bandwidth", Rational(72, 467), 0.8124),
    ],
)
def test_constants_are_di_marzio_and_taylors(name, ninth_power, printed):
    constant = ex.bandwidth_constant(name)
    assert sympy.expand(constant**9 - ninth_power) == 0
    assert round(float(constant), 4) == printed


@pytest.mark.parametrize("dimension", [1, 2, 3, 5])
def test_the_plain_constant_is_silvermans_in_any_dimension(dimension):
    constant = ex.estimator("kernel", dimension=dimension).bandwidth_constant()
    assert constant ** (dimension + 4) == Rational(4, dimension + 2)


@pytest.mark.parametrize(
    ("name", "options"),
    [("two-stage", {"pilot_ratio": 2}), ("two-stage", {"kernel_order": 4}), ("hossjer-ruppert", {}),
     ("variable-bandwidth", {"pilot_ratio": 1}), ("jones-foster", {})],
)  # fmt: skip
def test_the_equivalent_kernel_has_the_moments_of_the_bias_that_is_linear_in_the_density(name, options):
    derived = ex.estimator(name, **options)
    ripple = sympy.Symbol("ripple")
    response = (
        derived.bias(8).subs(f(x), 1 + ripple * sympy.exp(x)).doit().diff(ripple).subs({ripple: 0, x: 0})
    )

    def transform(kernel, scale):
        return sum((scale * h) ** k * kernel.integral(k, 1) / sympy.factorial(k) for k in range(9))

    parts = derived._definition.equivalent_kernel().items()
    expected = sum(
        weight * sympy.prod(transform(*part) for part in convolution) for convolution, weight in parts
    )
    assert sympy.expand(expected - 1 - response) + sympy.O(h**9) == sympy.O(h**9)


@pytest.mark.parametrize("kernel", ["gaussian", "epanechnikov", "triangular"])
def test_the_two_stage_variance_is_that_of_a_numerical_convolution(kernel):
    u, step = np.linspace(-16, 16, 8001, retstep=True)
    shape = sympy.lambdify(x, ex.Kernel(kernel)(x))
    main, pilot = shape(u), shape(u / 1.5) / 1.5
    equivalent = main + pilot - np.convolve(main, pilot, "same") * step
    constant = ex.estimator("two-stage", kernel=kernel).variance_constant
    assert float(constant) == pytest.approx(np.sum(equivalent**2) * step, rel=1e-4)


def test_a_pilot_that_oversmooths_more_and_more_adds_no_variance():
    r = sympy.Symbol("r", positive=True)
    constant = ex.estimator("two-stage", pilot_ratio=r, dimension=2).variance_constant
    assert sympy.limit(constant, r, sympy.oo) == ex.estimator("kernel", dimension=2).variance_constant


@settings(derandomize=True, max_examples=8, deadline=None)
@given(st.fractions(1, 4, max_denominator=5).filter(lambda c: c != 1), st.booleans())
def test_a_generalized_jackknife_of_any_two_bandwidths_has_fourth_order_bias(c, geometric):
    a = f"({c * c / (c * c - 1)})"
    formula = f"f(h)^{a}*f(({c})*h)^(1 - {a})" if geometric else f"{a}*f(h) + (1 - {a})*f(({c})*h)"
    expected = Rational(c) ** 2 * h**4 * (int(geometric) * f(x).diff(x, 2) ** 2 / f(x) - f(x).diff(x, 4)) / 8
    assert sympy.expand(ex.estimator(formula).bias() - expected) == 0


def test_the_optimal_bandwidths_are_where_the_errors_are_flat():
    derived = ex.estimator("multiplicative")
    values = dict.fromkeys(derived.amise.atoms(sympy.Integral), 3) | {n: 100}
    assert (
        abs(derived.amise.xreplace(values).diff(h).subs(h, derived.optimal_bandwidth.xreplace(values)).n())
        < 1e-12
    )
    slope = derived.amse.diff(h).subs(h, derived.local_bandwidth)
    assert abs(slope.subs(f(x), MIXTURE).doit().subs({x: 0.3, n: 100}).n()) < 1e-12


@pytest.mark.parametrize(
    ("reference", "population"),
    [(random.Gamma("X", 9, 2), stats.gamma(9, scale=2)), (random.StudentT("X", 5), stats.t(5)),
     (random.Logistic("X", 0, 1), stats.logistic()), (random.Normal("X", 1, 3), stats.norm(1, 3))],
)  # fmt: skip
def test_the_constant_under_another_reference_agrees_with_quadrature(reference, population):
    def curvature(y, step=2e-3):
        return (population.pdf(y - step) - 2 * population.pdf(y) + population.pdf(y + step)) / step**2

    y = np.linspace(*population.ppf([1e-9, 1 - 1e-9]), 20001)
    expected = (2 * np.sqrt(np.pi) * integrate.trapezoid(curvature(y) ** 2, y)) ** -0.2 / population.std()
    assert float(ex.bandwidth_constant("kernel", reference=reference)) == pytest.approx(expected, rel=1e-5)


def test_a_reference_may_be_a_formula():
    assert ex.bandwidth_constant("additive", reference="exp(-t^2)/sqrt(pi)").evalf(20) == pytest.approx(
        mpmath.root(64 * KAPPA.evalf(20) / 105, 9)
    )


@pytest.mark.parametrize(
    ("definition", "options", "cause"),
    [
        ("multiplictive", {}, "did you mean 'multiplicative'"),
        ("f(h)^2", {}, "tends to f\\*\\*2"),
        ("f(h) + f(h)^2 - f(2h)^2", {}, "depends on the data's units"),
        ("f(h^2)", {}, "positive multiple of h"),
        ("f(-h)", {}, "positive multiple of h"),
        ("f(2)", {}, "positive multiple of h"),
        ("sqrt(2)", {}, "has 0 kernel estimates"),
        ("__import__('os')", {}, "."),
        ("kernel", {"pilot_ratio": 2}, "has no pilot"),
        ("two-stage", {"pilot_ratio": -1}, "must be positive"),
        ("hossjer-ruppert", {"dimension": 2}, "on the line only"),
        ("kernel", {"dimension": 0}, "dimension must be"),
        ("f(h) + abs(f(h) - f(2h))", {}, "not smooth"),
    ],
)
def test_what_is_not_an_estimator_is_refused_with_the_cause(definition, options, cause):
    with pytest.raises(ValueError, match=cause):
        ex.estimator(definition, **options).bias()


@pytest.mark.parametrize(
    ("reference", "cause"),
    [(random.Laplace("X", 0, 1), "too rough"), (random.Exponential("X", 1), "too rough"),
     (random.Poisson("X", 1), "continuous"), ("exp(-x^2)", "not 1"),
     (random.Cauchy("X", 0, 1), "finite variance")],
)  # fmt: skip
def test_a_reference_for_which_there_is_no_constant_is_refused(reference, cause):
    with pytest.raises(ValueError, match=cause):
        ex.bandwidth_constant("kernel", reference=reference)


def test_a_reference_may_be_given_as_text():
    as_text, as_variable = (
        ex.bandwidth_constant("f(h)", reference=law) for law in ("Gamma(5, 1)", random.Gamma("X", 5, 1))
    )
    assert as_text == as_variable != ex.bandwidth_constant("f(h)")
