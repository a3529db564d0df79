"""Biases, variances, terms and Bartlett factors, against exact distributions and published values."""

import pickle
from functools import cache

import mpmath
import numpy as np
import pytest
import sympy
from scipy import integrate, optimize, special, stats
from sympy import Rational, pi, zeta

import expansions as ex
from expansions import n, x
from expansions.likelihood.evaluation import expectations_at
from expansions.likelihood.likelihood import member_of
from expansions.likelihood.named import FAMILIES
from expansions.likelihood.regularity import regular_members

POSITIVE, REAL, UNIT = (0, None), (None, None), (0, 1)
family = cache(ex.Likelihood)


def first_biases(likelihood):
    return [float(n * likelihood.expand(p, order=1).bias) for p in likelihood.parameters]


@pytest.mark.parametrize(
    ("name", "values", "expected"),
    [
        ("gamma", {"shape": 3, "scale": 2}, [8.371821757, -1.973753854]),
        ("beta", {"a": 2, "b": 3}, [5.464614367, 8.672541063]),
        ("weibull", {"shape": 2, "scale": 3}, [2.759061383, -0.1389724707]),
        ("logistic", {"scale": 1}, [0, -9 * (3 + 4 * np.pi**2) / (4 * (3 + np.pi**2) ** 2)]),
        ("cauchy", {}, [0, 0]),
        ("negative binomial", {"size": 2, "mean": 3}, [15.14174109, 0]),
    ],
)
def test_the_first_biases_are_the_known_ones(name, values, expected):
    assert first_biases(family(name).given(values)) == pytest.approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("name", "estimated", "tested", "expected"),
    [
        ("exponential", None, [], "1/6"),
        ("bernoulli", None, [], "(1 - p*(1 - p))/(6*p*(1 - p))"),
        ("poisson", None, [], "1/(6*mean)"),
        ("cauchy", ("location",), [], "3/4"),
        ("cauchy", None, ["location"], "7/4"),
        ("logistic", ("location",), [], "3/20"),
        ("inverse gaussian", None, ["shape"], "11/6"),  # a chi-square pivot, as for the normal variance
    ],
)
def test_the_bartlett_factors_are_the_known_ones(name, estimated, tested, expected):
    assert sympy.cancel(family(name, estimated).bartlett_factor(*tested) - ex.parse(expected)) == 0


def test_the_weibull_shapes_bartlett_factor_is_free_of_the_parameters():
    known = 36 / pi**2 - 144 * zeta(3) / pi**4 + 360 * zeta(3) ** 2 / pi**6 - Rational(3, 5)
    assert sympy.expand(family("weibull").bartlett_factor("shape") - known) == 0


def test_the_gamma_shape_has_its_second_terms():
    gamma = family("gamma").given(shape=3)
    shape = gamma.expand("shape", order=3)
    found = [shape.bias.coeff(n, -2), shape.variance.coeff(n, -2), gamma.bartlett_factor("shape")]
    assert list(map(float, found)) == pytest.approx([25.08225007, 175.8082049, 1.778249557], rel=1e-9)


@pytest.mark.parametrize("shape", [50, 2.37, 10**7])
def test_a_given_bias_keeps_its_digits_when_evaluated(shape):
    with mpmath.workdps(60):
        a = mpmath.mpf(str(shape))
        psi1, psi2 = mpmath.psi(1, a), mpmath.psi(2, a)
        known = float((a * psi1 - a**2 * psi2 - 2) / (2 * (a * psi1 - 1) ** 2))
    bias = family("gamma").given(shape=shape).expand("shape", order=1).bias
    assert float(bias.evalf().subs(n, 1)) == pytest.approx(known, rel=1e-10)


@pytest.mark.parametrize("information", [None, "expected", "observed"])
def test_the_terms_to_order_4_approach_the_exact_cdf_of_a_normal_sd(information):
    options = {"studentize": True, "information": information} if information else {}
    cdf = family("normal").expand("sd", order=4, **options).cdf()

    def error(size):
        step = 0.7 / np.sqrt(2 * size)
        ratio = 1 / (1 - step) if information else 1 + step
        return float(cdf.subs({x: 0.7, n: size})) - stats.chi2(size - 1).cdf(size * ratio**2)

    assert error(400) / error(1600) == pytest.approx(2**5, rel=0.1)


def test_students_t_is_the_studentized_normal_mean():
    by_means = ex.expand("mean", studentize=True).given(X="Normal(0, 1)")
    assert family("normal").expand("mean", studentize=True).cdf_terms == by_means.cdf_terms


@pytest.mark.parametrize("information", ["expected", "observed"])
def test_a_curved_family_is_studentized_as_its_explicit_estimate_is(information):
    curved = ex.Likelihood("-log(t) - log(2*pi)/2 - (X - t)^2/(2*t^2)", {"t": POSITIVE}).given(t=1)
    t = "((sqrt(E(X)^2 + 4*E(X^2)) - E(X))/2)"
    square = f"3/{t}^2" if information == "expected" else f"(3*E(X^2)/{t}^4 - 2*E(X)/{t}^3 - 1/{t}^2)"
    pivot = ex.expand(f"({t} - 1)*sqrt({square})").given(X="Normal(1, 1)")
    found = curved.expand("t", studentize=True, information=information)
    assert [sympy.expand(a - b) for a, b in zip(found.cdf_terms, pivot.cdf_terms, strict=True)] == [0, 0]


def test_the_limits_for_an_exponential_rate_are_the_gamma_quantiles():
    limits = family("exponential").expand("rate", studentize=True).limit_terms
    quantiles = ex.expand("mean").given(X="Exponential(1)").quantile_terms
    assert [sympy.expand(c + q.subs(x, -x)) for c, q in zip(limits, quantiles, strict=True)] == [0, 0]


def cox_snell(log_density, point, average):
    """The textbook sum, with each expectation found alone."""
    symbols, size = list(map(sympy.Symbol, point)), len(point)
    density, X = ex.parse(log_density), sympy.Symbol("X")

    def mean(function):
        at = sympy.lambdify(X, sympy.Tuple(function, density).subs(point), "scipy")
        return average(lambda value: at(value)[0] * np.exp(at(value)[1]))

    inverse = np.linalg.inv([[-mean(density.diff(a, b)) for b in symbols] for a in symbols])
    thirds = [
        mean(
            density.diff(*(symbols[i] for i in (r, s, t))) / 2
            + density.diff(symbols[r], symbols[s]) * density.diff(symbols[t])
        )
        for r, s, t in np.ndindex(size, size, size)
    ]
    return np.einsum("ar,st,rst->a", inverse, inverse, np.reshape(thirds, (size,) * 3))


@pytest.mark.parametrize(
    ("log_density", "point", "support", "is_closed"),
    [
        ("log(k/s) + (k - 1)*log(X/s) - 2*log(1 + (X/s)^k)", {"k": 3, "s": 2}, POSITIVE, True),
        ("log(a) + a*log(s) - (a + 1)*log(s + X)", {"a": 3, "s": 2}, POSITIVE, True),
        ("2*log(t) - log(1 + t) + log(1 + X) - t*X", {"t": 2}, POSITIVE, True),
        ("log(a*b) + (a - 1)*log(X) + (b - 1)*log(1 - X^a)", {"a": 3, "b": 2}, UNIT, True),  # at a pole
        ("log(b*c) + c + b*X - c*exp(b*X)", {"b": 1, "c": 2}, POSITIVE, False),
    ],
)
def test_a_typed_density_has_cox_and_snells_bias(log_density, point, support, is_closed):
    likelihood = ex.Likelihood(log_density, dict.fromkeys(point, POSITIVE), support)
    end = 1 if support == UNIT else np.inf if is_closed else 6
    expected = cox_snell(log_density, point, lambda f: integrate.quad(f, 0, end)[0])
    assert likelihood.information.has(ex.E) != is_closed
    assert first_biases(likelihood.given(point)) == pytest.approx(expected, rel=1e-6)


def test_a_truncated_poisson_has_the_exact_mean_of_its_likelihood_ratio():
    counts = ex.Likelihood("X*log(m) - log(exp(m) - 1) - log(X!)", {"m": POSITIVE}, (1, None), discrete=True)
    size, m, totals = 200, 3.0, np.arange(4096)
    one = np.where(totals > 0, stats.poisson(m).pmf(totals), 0) / -np.expm1(-m)
    chances = np.fft.irfft(np.fft.rfft(one) ** size)[400:900]
    means = totals[400:900] / size
    fitted = optimize.newton(lambda t: t / -np.expm1(-t) - means, means)
    ratio = 2 * size * (means * np.log(fitted / m) - np.log(special.expm1(fitted) / np.expm1(m)))
    assert size * (chances @ ratio - 1) == pytest.approx(float(counts.given(m=3).bartlett_factor()), rel=0.02)


@pytest.mark.parametrize("name", FAMILIES)
def test_a_named_family_is_regular_and_its_closed_forms_agree_with_quadrature(name):
    moments = member_of(family(name)).family
    values = regular_members(moments.model)[-1]
    member = member_of(family(name).given(values))
    for factors in list(moments.products(3)):
        expected, error = expectations_at(moments.model, moments.quantities.functions, values)(factors)
        assert error < 1e-9
        assert float(member.of(factors).to_sympy()) == pytest.approx(expected, rel=1e-8, abs=1e-12)


def test_a_truncated_family_is_not_taken_for_the_whole_one():
    text = "log(k) + (k - 1)*log(X) - X^k + 1"  # a Weibull beyond 1
    found = ex.Likelihood(text, {"k": POSITIVE}, (1, None)).given(k=2)
    expected = cox_snell(text, {"k": 2}, lambda f: integrate.quad(f, 1, 9)[0])
    assert first_biases(found) == pytest.approx(expected, rel=1e-6)


def test_standing_expectations_do_not_depend_on_a_shift_or_on_the_units():
    secant = ex.Likelihood("-log(pi*s) + log(sech((X - m)/s))", {"m": REAL, "s": POSITIVE})
    unit = first_biases(secant.given(m=0, s=1))
    assert first_biases(secant.given(m=1e12, s=1e-6)) == pytest.approx([0, 1e-6 * unit[1]], rel=1e-9, abs=0)


def test_a_sum_with_a_heavy_tail_is_found():
    yule = ex.Likelihood("log(r) + lbeta(X, r + 1)", {"r": POSITIVE}, (1, None), discrete=True)
    expected = mpmath.nsum(lambda k: stats.yulesimon(2).sf(int(k) - 1) / (k + 2) ** 2, [1, mpmath.inf])
    assert float(yule.given(r=2).information[0]) == pytest.approx(1 / 4 - float(expected), rel=1e-7)


def test_constants_are_given_as_parameters_are():
    quantile = family("exponential").expand("-log(1 - p)/rate", order=1)
    assert quantile.given(p="1 - exp(-3)", rate=2).asymptotic_variance == Rational(9, 4)
    assert "p is no parameter" in quantile.notes[0]


def test_a_likelihood_and_its_expansions_can_be_pickled():
    gamma = family("gamma").given(shape=1)
    shape = gamma.expand("shape", order=1, studentize=True)
    copies = pickle.loads(pickle.dumps((gamma, shape)))
    assert (copies[0].information, copies[1].cdf_terms) == (gamma.information, shape.cdf_terms)
