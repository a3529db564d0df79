"""A generic kernel's results, with a kernel's numbers put in, are those derived for that kernel."""

import pickle

import pytest
import sympy
from scipy import integrate

import expansions as ex
from expansions import h, n, x

f, m, sigma = map(sympy.Function, ["f", "m", "sigma"])
SKEWED = ex.Kernel("12*u^2*(1 - u)", support=(0, 1))


def number(formula):
    curves = {f(x): sympy.exp(-x * x / 2) + x / 9, m(x): sympy.exp(x / 2), sigma(x): 1 + x}
    at_point = formula.subs(curves | {sympy.Function("F")(x): x}).doit()
    return float(at_point.subs({x: sympy.Rational(1, 3), h: sympy.Rational(1, 2), n: 7}))


@pytest.mark.parametrize(
    ("definition", "kernel", "options"),
    [
        ("f(h)", "triangular", {}),
        ("f(h)", SKEWED, {"kernel_order": 1}),
        ("f(h)", "triweight", {"kernel_order": 4, "derivative": 2}),
        ("multiplicative", "epanechnikov", {}),
        ("additive", "biweight", {"derivative": 1}),
        ("2*f(h) - f(2h)", SKEWED, {"kernel_order": 1}),
        ("jones-foster", "gaussian", {}),
        ("f4(h) + f(h) - f(2h)", "gaussian", {"derivative": 1}),
        ("tau-weighted", "epanechnikov", {}),
        ("two-stage", "epanechnikov", {}),
        ("two-stage", "gaussian", {"kernel_order": 4}),
        ("cdf", "biweight", {}),
        ("cdf", SKEWED, {"kernel_order": 1}),
        ("local-quadratic", "gaussian", {"derivative": 1}),
        ("local-linear", "triangular", {"boundary": "right", "distance": 0.25}),
    ],
)
def test_putting_in_a_kernels_numbers_gives_its_own_results(definition, kernel, options):
    generic = ex.estimator(definition, kernel="generic", **options)
    own = ex.estimator(definition, kernel=kernel, **options)
    stated = ex.Kernel(kernel).of_order(4) if options.get("kernel_order") == 4 else kernel
    power = own.bias_order + 2
    values = generic.integrals(kernel if definition == "two-stage" else stated, power)
    for general, special in [(generic.bias(power), own.bias(power)), (generic.variance, own.variance)]:
        assert number(general.xreplace(values)) == pytest.approx(number(special), rel=1e-12)
    assert generic.given(kernel=kernel).amse == own.amse


def test_the_amise_is_in_the_symbols_of_the_pivots():
    amise = ex.estimator("f(h)", kernel="generic").amise
    (B02,) = ex.kernel_expansion("asymptotic").variance.free_symbols & amise.free_symbols
    assert str(B02) == "B02"
    assert amise.coeff(B02) == 1 / (n * h)


def test_a_kernel_of_the_wrong_order_or_shape_has_no_numbers_to_put_in():
    for order, kernel in [(4, "gaussian"), (2, SKEWED)]:
        with pytest.raises(ValueError, match="derives them again"):
            ex.estimator("f(h)", kernel="generic", kernel_order=order).integrals(kernel)


def test_the_variance_of_a_two_stage_derivative_is_the_integral_of_its_equivalent_kernel():
    def kernel(u):
        return 0.75 * max(1 - u * u, 0)

    def slope(u):
        return -1.5 * u * (abs(u) < 1)

    def equivalent(u):
        ends = max(-1.5, u - 1), min(1.5, u + 1)
        both = integrate.quad(lambda t: slope(u - t) * kernel(t / 1.5) / 1.5, *ends)[0]
        return slope(u) + slope(u / 1.5) / 1.5**2 - both

    expected = 2 * integrate.quad(lambda u: equivalent(u) ** 2, 0, 2.5, points=[0.5, 1, 1.5])[0]
    derived = ex.estimator("two-stage", kernel="epanechnikov", derivative=1)
    assert float(derived.variance_constant) == pytest.approx(expected, rel=1e-7)


def test_results_show_primes_and_are_still_plain_sympy():
    derived = ex.estimator("nadaraya-watson", kernel="generic")
    for result in (derived, derived.show(), derived.bias(), derived.amise, derived.local_bandwidth):
        assert "m''(x)" in repr(result)
        assert "m''(x)" in result._repr_latex_()
        assert "Derivative" not in repr(result)
    assert pickle.loads(pickle.dumps(derived)).amise == pickle.loads(pickle.dumps(derived.amise))
    assert set(map(str, derived.legend)) == {"B02", "B21"}
