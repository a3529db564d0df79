"""Derivatives, the distribution function and regressions, against quadrature at a small h."""

from math import factorial

import numpy as np
import pytest
import sympy
from scipy import stats

import expansions as ex
from expansions import h, n, x

AT = 0.4
CURVES = {"f": "Normal(1, 2)", "m": "sin(2x) + exp(x)", "sigma": "1 + x/2"}
DESIGN = stats.norm(1, 2)
SKEWED = ex.Kernel("4*(u + 1)^2*(2 - u)/27", support=(-1, 2))
SEMICIRCLE = ex.Kernel("2*sqrt(1 - u^2)/pi", support=(-1, 1))
U = sympy.Symbol("U", real=True)


def nodes(*knots):
    """Gauss and Legendre's rule between each pair of knots."""
    points, weights = np.polynomial.legendre.leggauss(60)
    low, width = np.array(knots[:-1])[:, None], np.diff(knots)[:, None]
    return (low + width * (points + 1) / 2).ravel(), (width * weights / 2).ravel()


def reach(kernel):
    return np.clip([float(end) for end in ex.Kernel(kernel).support], -10, 10)


def shape(kernel, derivative=0):
    return sympy.lambdify(U, ex.Kernel(kernel)(U).diff(U, derivative).replace(sympy.DiracDelta, lambda *_: 0))


def at(formula, b):
    return float(formula.subs({h: b, n: 1}))


def assert_each_term_helps(derived, exact_bias, b):
    """The series' error is of the order of the first term that it leaves out."""
    first = derived.bias_order
    errors = [abs(at(derived.bias(power), b) / exact_bias - 1) for power in (first, first + 2)]
    assert errors[0] < 10 * b
    assert errors[1] < 10 * b * b * errors[0]


@pytest.mark.parametrize(
    ("kernel", "r"), [("gaussian", 1), ("gaussian", 4), ("epanechnikov", 1), ("triweight", 3), (SKEWED, 1)]
)
def test_a_derivatives_bias_and_variance_are_those_of_quadrature(kernel, r):
    derived = ex.estimator("f(h)", kernel=kernel, derivative=r).given(f=CURVES["f"], x=AT)
    truth = float(sympy.exp(-((x - 1) ** 2) / 8).diff(x, r).subs(x, AT)) / np.sqrt(8 * np.pi)
    u, weights = nodes(reach(kernel)[0], 0, reach(kernel)[1])

    def moment(b, power):
        return weights @ ((shape(kernel, r)(u) / b ** (r + 1)) ** power * DESIGN.pdf(AT - b * u)) * b

    assert_each_term_helps(derived, moment(0.1, 1) - truth, 0.1)
    assert at(derived.variance, 1e-3) == pytest.approx(moment(1e-3, 2), rel=1e-3)


@pytest.mark.parametrize("kernel", ["gaussian", "triangular", "uniform", "exp(-abs(u))/2", SKEWED])
def test_the_distribution_functions_bias_and_second_term_are_those_of_quadrature(kernel):
    derived = ex.estimator("cdf", kernel=kernel).given(f=CURVES["f"], x=AT)
    low, high = np.clip([float(end) for end in ex.Kernel(kernel).support], -30, 30)
    u, weights = nodes(low, 0, high)
    K, rules = shape(kernel), [nodes(low, min(end, 0), end) for end in u]
    G = np.array([each @ (K(points) * np.ones_like(points)) for points, each in rules])

    def moment(b, power):
        return DESIGN.cdf(AT - b * high) + weights @ (G**power * DESIGN.pdf(AT - b * u)) * b

    assert_each_term_helps(derived, moment(0.05, 1) - DESIGN.cdf(AT), 0.05)
    b, empirical = 1e-4, DESIGN.cdf(AT) * DESIGN.sf(AT)
    gain = moment(b, 2) - moment(b, 1) ** 2 - empirical
    assert at(derived.variance, b) - empirical == pytest.approx(gain, rel=1e-3)


def fitted(kernel, degree, derivative, b, low, high):
    """The weighted least squares fit to the whole population, and n times its sandwich variance."""
    ends = max(low, -reach(kernel)[1]), min(high, -reach(kernel)[0])
    u, weights = nodes(ends[0], 0, ends[1])
    X, K, powers = AT + b * u, shape(kernel)(-u), u[:, None] ** np.arange(degree + 1)
    masses = weights * b * DESIGN.pdf(X)
    rows = np.linalg.solve(powers.T * K * masses @ powers, powers.T * K)
    influence = rows[derivative] * factorial(derivative) / b**derivative
    return influence * masses @ (np.sin(2 * X) + np.exp(X)), influence**2 * masses @ (1 + X / 2) ** 2


PLACES = [
    ("gaussian", {}, -np.inf, np.inf),
    ("epanechnikov", {"boundary": "left"}, 0, np.inf),
    ("triangular", {"boundary": "right", "distance": 0.5}, -np.inf, 0.5),
]
FITS = [(degree, derivative) for degree in range(4) for derivative in range(degree + 1)]


@pytest.mark.parametrize(
    ("degree", "derivative", "kernel", "place", "low", "high"),
    [
        *((*fit, *place) for fit in FITS for place in PLACES),
        (1, 0, "gaussian", {"boundary": "left", "distance": "c"}, -0.75, np.inf),
        (2, 1, "biweight", {"boundary": "right", "distance": "c"}, -np.inf, 0.75),
        (0, 0, SKEWED, {}, -np.inf, np.inf),
        (1, 1, SKEWED, {"boundary": "left", "distance": 1.5}, -1.5, np.inf),
    ],
)
def test_a_fits_bias_and_variance_are_those_of_quadrature(degree, derivative, kernel, place, low, high):
    derived = ex.estimator("local-polynomial", degree=degree, derivative=derivative, kernel=kernel, **place)
    series = derived.given(CURVES, x=AT)
    if place.get("distance") == "c":
        symbolic = series.variance
        series = series.given(c=0.75)
        (c,) = symbolic.free_symbols - {h, n}
        assert at(symbolic.subs(c, 0.75), 1) == pytest.approx(at(series.variance, 1))
    truth = float((sympy.sin(2 * x) + sympy.exp(x)).diff(x, derivative).subs(x, AT))
    b, last = 0.04, series.bias_order + 3
    exact = fitted(kernel, degree, derivative, b, low, high)[0] - truth
    assert at(series.bias(), b) == pytest.approx(exact, rel=0.2)
    assert at(series.bias(last), b) == pytest.approx(exact, rel=5e-5)
    expected = fitted(kernel, degree, derivative, 1e-4, low, high)[1]
    assert at(series.variance, 1e-4) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(("kernel", "place", "low", "high"), PLACES)
def test_an_equivalent_kernel_picks_out_one_power(kernel, place, low, high):
    derived = ex.estimator("local-cubic", derivative=2, kernel=kernel, **place)
    u, weights = nodes(*sorted({*reach(kernel), 0, 0.5}))
    values = sympy.lambdify(U, derived.equivalent_kernel(U))(u)
    assert [weights @ (values * u**j) for j in range(4)] == pytest.approx([0, 0, 2, 0], abs=1e-9)
    assert weights @ values**2 == pytest.approx(float(derived.variance_constant))
    assert not values[(u < low) | (u > high)].any()


def test_the_normal_scale_constants_are_the_textbooks():
    assert ex.estimator("f(h)", derivative=1).bandwidth_constant() ** 7 == sympy.Rational(4, 5)
    assert ex.estimator("cdf").bandwidth_constant() ** 3 == 4
    gradient = ex.estimator("f(h)", derivative=(1, 0), dimension=2)
    assert gradient.variance_constant == 1 / (8 * sympy.pi)


@pytest.mark.parametrize(
    ("degree", "derivative", "gaussian", "epanechnikov"),
    [(1, 0, 0.776, 1.719), (3, 0, 1.160, 3.243), (2, 1, 0.884, 2.275), (3, 2, 1.006, 2.893)],
)
def test_a_fits_constants_are_fan_and_gijbels(degree, derivative, gaussian, epanechnikov):
    for kernel, printed in {"gaussian": gaussian, "epanechnikov": epanechnikov}.items():
        derived = ex.estimator("local-polynomial", degree=degree, derivative=derivative, kernel=kernel)
        assert float(derived.bandwidth_constant()) == pytest.approx(printed, abs=1e-3)


@pytest.mark.parametrize(
    ("name", "options", "given", "ends", "weight"),
    [
        ("f(h)", {"derivative": 2}, {"f": "Gamma(9, 1)"}, (0, 15, 60), 1),
        ("f(h)", {"weight": "x^2"}, {"f": "Normal(0, 1)"}, (-9, 0, 9), x**2),
        ("cdf", {"kernel": SKEWED}, {"f": "Beta(3, 4)"}, (0, 1), 1),
        ("cdf", {}, {"F": "x^2 (3 - 2x)", "support": (0, 1)}, (0, 1), 1),
        ("nadaraya-watson", {"weight": "(abs(x) < 1)"}, CURVES, (-1, 1), 1),
        ("local-quadratic", {"derivative": 1}, CURVES | {"f": "2x (0 < x < 1)", "w": "f(x)"}, (0, 1), 2 * x),
    ],
)  # fmt: skip
def test_the_amise_is_the_amses_integral_and_the_bandwidths_minimise_them(name, options, given, ends, weight):
    derived = ex.estimator(name, **options).given(given)
    points, weights = nodes(*ends)
    amise = derived.amise.subs(n, 100).evalf()
    pointwise = sympy.lambdify(x, (derived.amse * weight).subs({n: 100, h: 0.3}))
    assert float(amise.subs(h, 0.3)) == pytest.approx(weights @ pointwise(points), rel=1e-8)
    local = derived.given(x=0.2)
    for error, best in [(amise, derived.optimal_bandwidth), (local.amse, local.local_bandwidth)]:
        slope = error.subs(n, 100).diff(h)
        b = float(best.subs(n, 100))
        assert slope.subs(h, 0.999 * b) < 0 < slope.subs(h, 1.001 * b)


def test_a_long_bandwidth_minimises_its_error_too():
    derived = ex.estimator("local-cubic", kernel="generic", boundary="left").given(CURVES, x=AT)
    values = derived.integrals("biweight") | {n: 100}
    best, slope = float(derived.local_bandwidth.xreplace(values)), derived.amse.xreplace(values).diff(h)
    assert slope.subs(h, 0.999 * best) < 0 < slope.subs(h, 1.001 * best)


def test_a_term_that_vanishes_for_what_is_given_is_not_the_leading_one():
    flat = ex.estimator("nadaraya-watson", boundary="left").given(m="1")
    assert flat.bias() == 0
    with pytest.raises(ValueError, match="vanishes"):
        _ = flat.local_bandwidth
    assert ex.estimator("local-quadratic", derivative=2).given(m="x^3", f="Normal(0, 1)").bias_order == 2
    assert ex.estimator("nadaraya-watson", boundary="left", distance=1, kernel="uniform").bias_order == 2


def test_a_boundary_that_dominates_the_integrated_error_is_noted():
    assert "ends of the data" in ex.estimator("nadaraya-watson").given(f="Uniform(0, 1)").notes[0]
    assert ex.estimator("local-linear").given(f="Uniform(0, 1)").notes == ()


def test_a_kernel_with_no_closed_form_has_its_constant_by_quadrature():
    # For the logistic kernel G (1 - G) is K itself, and psi is its integral.
    assert float(ex.estimator("cdf", kernel="exp(-u)/(1 + exp(-u))^2").variance_constant) == pytest.approx(1)


@pytest.mark.parametrize(
    ("name", "options", "given", "cause"),
    [
        ("f(h)", {"kernel": "epanechnikov", "derivative": 2}, {}, "not smooth enough for derivative 2"),
        ("two-stage", {"kernel": "uniform", "derivative": 1}, {}, "not smooth enough.*it jumps"),
        ("f(h)", {"kernel": SEMICIRCLE, "derivative": 1}, {}, "no finite"),
        ("f(h)", {"kernel": "generic", "derivative": 1}, {"kernel": "uniform"}, "not smooth enough"),
        ("local-linear", {"derivative": 2}, {}, "degree 1 has no derivative 2"),
        ("local-linear", {"degree": 2}, {}, "has the degree 1"),
        ("local-linear", {"kernel_order": 4}, {}, "singular"),
        ("local-linear", {"boundary": "top"}, {}, "left, right"),
        ("local-linear", {"distance": 1}, {}, "left or the right"),
        ("local-linear", {"boundary": "left", "distance": "c"}, {"c": -1}, "from 0 up"),
        ("local-linear", {"boundary": "left"}, {}, "local_bandwidth"),
        ("local-linear", {}, CURVES | {"w": 1}, "diverges"),
        ("local-linear", {}, CURVES | {"f": "2x"}, "does not integrate to 1"),
        ("local-linear", {}, {"m": "sin(t)"}, "formula in x"),
        ("local-linear", {}, {"f": "Uniform(0, 1)", "x": 2}, "outside the data"),
        ("local-linear", {}, {"m": "abs(x)", "x": 0}, "where it is smooth"),
        ("local-linear", {}, {"m": "abs(x)", "f": "Uniform(-1, 1)", "w": 1}, "too rough"),
        ("local-linear", {}, {"m": "sigma(x)", "sigma": "m(x)"}, "by one another"),
        ("cdf", {"derivative": 1}, {}, "is the density"),
        ("f(h)", {"degree": 1}, {}, "goes with a regression"),
        ("f(h)", {"derivative": -1}, {}, "derivative must be"),
        ("f(h)", {}, {"m": "x"}, "has no m"),
        ("f(h)", {}, {"f": "Poisson(1)"}, "continuous"),
        ("f(h)", {}, {"f": "Exponential(1)"}, "too rough"),
    ],
)  # fmt: skip
def test_what_cannot_be_derived_is_refused_with_the_cause(name, options, given, cause):
    with pytest.raises(ValueError, match=cause):
        _ = ex.estimator(name, **options).given(given).amise


def test_an_unknown_name_is_refused_in_one_sentence():
    with pytest.raises(ValueError, match="unknown estimator 'NW'; give a formula"):
        ex.estimator("NW")
    with pytest.raises(ValueError, match="no family is named 'zipf'; choose from"):
        ex.Likelihood("zipf")


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: ex.estimator("kernel").given(f="x", x=-1), ValueError, "f is -1 at x = -1"),
        (lambda: ex.estimator("two-stage", pilot_ratio="2*h"), ValueError, "a constant, not 2"),
        (lambda: ex.estimator("kernel").bias(True), TypeError, "power must be a whole number"),
        (lambda: ex.estimator("kernel").show(3), ValueError, "has no term '3'"),
        (lambda: ex.estimate_cumulant("f(h)", smoothed="no"), TypeError, "smoothed must be True or False"),
    ],
)
def test_an_argument_that_would_give_a_wrong_formula_is_refused(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_a_numpy_integer_serves_as_a_power_and_as_a_dimension():
    assert ex.estimator("kernel", dimension=np.int64(1)).bias(np.int64(4)) == ex.estimator("kernel").bias(4)
