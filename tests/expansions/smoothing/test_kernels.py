import numpy as np
import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate, optimize, stats

import expansions as ex
from expansions.smoothing import bandwidths
from expansions.smoothing.kernel_formulas import NAMED_KERNELS

u = sp.Symbol("u", real=True)

OWN = {
    "cosine": ("pi/4*cos(pi*t/2)", (-1, 1)),
    "laplace": ("exp(-abs(u))/2", None),
    "tricube": ("70/81*(1 - abs(u)^3)^3", (-1, 1)),
    "tent": ("max(0, 1 - abs(u))", None),
    "one-sided": ("exp(-u)", (0, np.inf)),
    "shifted normal": ("exp(-(u - 1)^2/2)/sqrt(2*pi)", None),
    "twicing": ("2*exp(-u^2/2)/sqrt(2*pi) - exp(-u^2/4)/sqrt(4*pi)", None),
    "logistic": ("1/(exp(u) + 2 + exp(-u))", None),
    "piecewise": (sp.Piecewise((sp.Rational(3, 4) * (1 - u**2), u**2 < 1)), None),
    "decimal": (0.25, (-2, 2.0)),
}


def quadrature(kernel, r, i):
    function = sp.lambdify(u, kernel(u), "math")
    low, high = (float(np.clip(float(end), -60, 60)) for end in kernel.support)
    breaks = [point for point in (-5, 0, 5) if low < point < high]
    return integrate.quad(lambda t: t**r * function(t) ** i, low, high, points=breaks)[0]


@pytest.mark.parametrize("name", [*NAMED_KERNELS, *OWN])
def test_the_exact_integrals_agree_with_quadrature(name):
    formula, support = OWN.get(name, (name, None))
    kernel = ex.Kernel(formula, support=support)
    for r, i in [(0, 2), (1, 1), (2, 1), (2, 3)]:
        assert float(kernel.integral(r, i)) == pytest.approx(quadrature(kernel, r, i), abs=1e-9)
    assert kernel.order == {"one-sided": 1, "shifted normal": 1, "twicing": 4}.get(name, 2)


@pytest.mark.parametrize("name", NAMED_KERNELS)
def test_berlinets_kernels_have_the_order_asked_for(name):
    kernel = ex.Kernel(name).of_order(6)
    assert kernel.order == 6
    assert [quadrature(kernel, r, 1) for r in range(6)] == pytest.approx([1, 0, 0, 0, 0, 0], abs=1e-9)


@settings(derandomize=True, max_examples=10, deadline=None)
@given(st.integers(0, 3), st.integers(0, 3), st.integers(1, 5))
def test_any_beta_kernel_can_be_raised_to_any_order(a, b, order):
    shape = (1 + u) ** a * (1 - u) ** b
    kernel = ex.Kernel(shape / sp.integrate(shape, (u, -1, 1)), support=(-1, 1)).of_order(order)
    assert kernel.integral(0, 1) == 1
    assert kernel.order >= order


def test_the_two_constructions_agree_at_the_gaussian_fourth_order_and_then_part():
    gaussian = ex.Kernel("gaussian")
    assert (
        gaussian.bias_corrected() == gaussian.of_order(4) == ex.Kernel("(3 - z^2)/2*exp(-z^2/2)/sqrt(2*pi)")
    )
    assert gaussian.bias_corrected().bias_corrected() != gaussian.of_order(6)


@pytest.mark.parametrize(
    ("kernel", "order"), [("biweight", 4), ("triweight", 4), (OWN["shifted normal"][0], 3)]
)
def test_correcting_the_bias_raises_the_order(kernel, order):
    corrected = ex.Kernel(kernel).bias_corrected()
    moments = [quadrature(corrected, r, 1) for r in range(corrected.order + 1)]
    assert corrected.order == order
    assert moments[:-1] == pytest.approx([1] + [0] * (order - 1), abs=1e-9)
    assert abs(moments[-1]) > 1e-3


@pytest.mark.parametrize("name", ["gaussian", "triangular"])
def test_the_tau_weights_minimise_the_leading_variance(name):
    kernel = ex.Kernel(name)
    area = np.array([np.nan, *(quadrature(kernel, 0, i) for i in range(1, 7))])
    i = np.arange(1, 4)
    covariance = area[i[:, None] + i] / np.outer(area[i], area[i])

    def variance(free):
        weights = np.append(free, 1 - free.sum())
        return weights @ covariance @ weights

    best = optimize.minimize(variance, np.zeros(2), tol=1e-12)
    assert np.array(kernel.tau_weights(3)[:2], float) == pytest.approx(best.x, rel=1e-3)
    assert float(kernel.tau_weighted(3).integral(0, 2)) == pytest.approx(best.fun)


def test_a_kernel_is_zero_outside_its_support():
    assert [ex.Kernel("epanechnikov")(point) for point in (-2, 0.5, 1.5)] == [0, sp.Rational(9, 16), 0]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ex.Kernel("gausian"), "one of gaussian"),
        (lambda: ex.Kernel("1 - u^2", support=(-1, 1)), "divide it by 4/3"),
        (lambda: ex.Kernel("3/4*(1 - u^2)"), "give its support"),
        (lambda: ex.Kernel("0"), "integrates to 0"),
        (lambda: ex.Kernel("a*u"), "one variable"),
        (lambda: ex.Kernel("1", support=(1, 0)), "low < high"),
        (lambda: ex.Kernel("uniform", support=(0, 1)), "support of its own"),
        (lambda: ex.Kernel("1/(pi*(1 + u^2))").order, "diverges"),
        (lambda: ex.Kernel("1/(pi*(1 + u^2))").integral(1, 1), "diverges"),
        (lambda: ex.Kernel("epanechnikov").bias_corrected(), r"derivative 1 jumps; use of_order\(4\)"),
        (lambda: ex.Kernel("uniform").tau_weights(2), "linearly dependent"),
        (lambda: ex.Kernel("gaussian").of_order(10**6), "limit"),
        (lambda: ex.Kernel("gaussian").integral(0, 0), "i must be from 1"),
    ],
)
def test_a_bad_kernel_is_refused_with_the_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize(
    ("name", "published"),
    [("gaussian", 1.06), ("epanechnikov", 2.34), ("biweight", 2.78), ("triweight", 3.15)],
)
def test_the_normal_scale_constants_are_the_familiar_ones(name, published):
    assert round(float(bandwidths.normal_scale(ex.Kernel(name))), 2) == published


def test_the_amse_bandwidth_minimises_the_amse():
    n, roughness, moment, density, derivative = 500, 0.48, -3, 0.3, 0.9
    best = optimize.minimize_scalar(
        lambda h: (h**4 * moment * derivative / 24) ** 2 + roughness * density / (n * h), bounds=(0.05, 3)
    )
    derived = bandwidths.amse_bandwidth(n, 4, roughness, moment, density, derivative)
    assert float(derived) == pytest.approx(best.x, abs=1e-4)


@pytest.mark.parametrize("r", [0, 4, 10])
def test_the_normal_functionals_agree_with_quadrature(r):
    hermite = np.polynomial.HermiteE.basis(r)
    reference = integrate.quad(lambda t: hermite(t) * stats.norm.pdf(t) ** 2, -12, 12)[0]
    assert float(bandwidths.normal_functional(r)) == pytest.approx(reference)


def test_the_functional_bandwidth_is_wand_and_joness_under_a_normal():
    at_zero = bandwidths.gaussian_derivative(6).subs(u, 0)
    derived = bandwidths.functional_bandwidth(100, 6, at_zero, bandwidths.normal_functional(8))
    assert float(derived) == pytest.approx(2**0.5 * (2 / 700) ** (1 / 9))


def test_none_is_an_open_end_of_the_support():
    assert ex.Kernel("exp(-u)", support=(0, None)).integral(3, 1) == 6


def test_a_moment_of_very_high_degree_needs_no_deep_recursion():
    assert ex.Kernel("u^20*exp(-u)/2432902008176640000", support=(0, None)).integral(0, 60) == (
        sp.factorial(1200) / sp.factorial(20) ** 60 / 60**1201
    )
