import mpmath
import pytest
import sympy as sp

from expansions.transformations.variance_function import METHODS, VarianceFunction

CORRELATION = VarianceFunction("(1 - rho^2)^2", third_moment="-6*rho*(1 - rho^2)^3")
# Each with the methods that have no closed form.
FAMILIES = {
    "theta": "",
    "theta^2": "",
    "p*(1 - p)": "normalized",
    "theta + theta^2/r": "normalized",
    "theta^3": "",
    "theta^4": "normalized",
    "1 + theta^2": "normalized",
    "(1 + theta^2)^2": "normalized",
    "1 - theta^2": "normalized",
    "2 - theta": "",
    "c*theta^p": "score normalized",
    "exp(theta)": "normalized",
    "theta^2*(1 - theta)": "score normalized",
    "theta^2*(1 + theta)": "score normalized",
    "theta*(1 + theta)^2": "score normalized",
    "theta*(1 - theta)^2": "score normalized",
    "theta^3*(1 - theta)": "stabilized score normalized",
    "4": "",
}


def at(family, expression, *point):
    constants = dict.fromkeys(family.variance.free_symbols - {family.theta}, sp.Rational(13, 10))
    arguments = (family.theta, family.t, family.c)[: len(point)]
    return sp.lambdify(arguments, expression.xreplace(constants), "mpmath", cse=True, docstring_limit=0)(
        *point
    )


@pytest.mark.parametrize("variance", FAMILIES)
def test_closed_limits_put_the_pivot_at_plus_and_minus_c(variance):
    family = VarianceFunction(variance)
    for method in METHODS:
        limits = family.interval(method)
        assert (limits is None) == (method in FAMILIES[variance])
        for limit, sign in zip(limits or (), (1, -1), strict=False):
            theta = at(family, limit, None, 0.4, 0.05)
            assert complex(at(family, family.pivot(method), theta, 0.4)) == pytest.approx(sign * 0.05)


@pytest.mark.parametrize("variance", FAMILIES)
def test_the_transformations_have_their_defining_slopes(variance):
    family = VarianceFunction(variance)
    g, h = family.stabilizing.diff(family.theta), family.normalizing
    assert complex(at(family, g**2 * family.variance, 0.4)) == pytest.approx(1)
    slope = h.diff(family.theta)
    defect = family.third_moment * slope + 3 * family.variance**2 * slope.diff(family.theta)
    assert abs(at(family, defect, 0.4)) < 1e-12
    assert at(family, slope, 0.4) > 0


def test_fishers_z_both_stabilizes_and_normalizes_a_correlation():
    assert CORRELATION.domain == (-1, 1)
    assert at(CORRELATION, CORRELATION.stabilizing, 0.3) == pytest.approx(mpmath.atanh(0.3))
    assert CORRELATION.normalizing == CORRELATION.stabilizing
    assert CORRELATION.skewness("stabilized") == 0


@pytest.mark.parametrize("method", METHODS)
def test_bias_and_skewness_match_a_long_poisson_sum(method):
    family, n = VarianceFunction("theta"), 4000
    pivot = sp.lambdify(family.t, family.pivot(method).subs(family.theta, 1), "math")
    counts = range(n - 600, n + 600)
    law = [
        (n**0.5 * pivot(k / n), mpmath.exp(k * mpmath.log(n) - n - mpmath.loggamma(k + 1))) for k in counts
    ]
    mean = sum(value * p for value, p in law)
    third = sum((value - mean) ** 3 * p for value, p in law)
    assert float(mean * n**0.5) == pytest.approx(at(family, family.bias(method), 1), abs=0.01)
    assert float(third * n**0.5) == pytest.approx(at(family, family.skewness(method), 1), abs=0.01)


@pytest.mark.parametrize("variance", ["theta*log(1 + theta) + sin(theta)^2", "(1 + theta)^100 + 1"])
def test_what_has_no_closed_form_stays_an_integral(variance):
    family = VarianceFunction(variance, domain=(0, None))
    assert family.stabilizing.has(sp.Integral)
    assert family.interval("stabilized") is None
    slope = family.stabilizing.diff(family.theta)
    assert at(family, slope**2 * family.variance, 0.4) == pytest.approx(1)


@pytest.mark.parametrize(
    ("variance", "options", "message"),
    [
        ("a*b", {}, "which of a, b"),
        ("-theta^2", {}, "nowhere"),
        ("theta", {"domain": (None, 0)}, "not positive"),
        ("theta", {"domain": (2, 1)}, "low < high"),
    ],
)
def test_a_variance_that_cannot_be_one_is_refused(variance, options, message):
    with pytest.raises(ValueError, match=message):
        VarianceFunction(variance, **options)


def test_a_domain_that_hangs_on_a_parameters_size_is_not_guessed():
    with pytest.raises(ValueError, match="depends on its parameters"):
        VarianceFunction("(1 - p)*theta")
    assert VarianceFunction("-a*theta").domain[1] == 0


@pytest.mark.parametrize(
    ("variance", "domain", "message"),
    [
        ("theta*(1 - theta)", (0, 2), "not positive inside the domain"),
        ("theta", (-1, 100), "not positive inside the domain"),
        ("theta", 3, "domain must be a pair"),
        ("theta", "01", "domain must be a pair"),
        ("E(X)", None, "holds no E"),
    ],
)
def test_what_is_no_variance_on_the_whole_domain_is_refused(variance, domain, message):
    with pytest.raises(ValueError, match=message):
        VarianceFunction(variance, domain=domain)
