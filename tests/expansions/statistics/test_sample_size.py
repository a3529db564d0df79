"""Statistics that hold the sample size, constants, or a function with no formula."""

import pickle

import mpmath
import pytest
import sympy as sp
from sympy.stats import Exponential, Gamma

import expansions as ex

n, x = ex.n, ex.x
NORMAL = {"X": "Normal(0, 1)"}


def test_the_mean_of_s_is_the_series_of_the_chi_distributions():
    bias = ex.expand("sqrt(n/(n - 1)*Var(X))", order=6).given(NORMAL).bias
    assert bias == -1 / (4 * n) - 7 / (32 * n**2) - 19 / (128 * n**3)
    exact = sp.sqrt(2 / (n - 1)) * sp.gamma(n / 2) / sp.gamma((n - 1) / 2) - 1
    assert abs((bias - exact).subs(n, 200).evalf(30)) < 200.0**-4


@pytest.mark.parametrize(
    ("statistic", "given"),
    [
        ("n/(n - 1)*Var(X)", {}),
        ("n*E(X^2)/(n - 1) - n*E(X)^2/(n - 1)", {}),
        ("E((X - E(X))^2*n)/n*n/(n - 1)", {}),
        (ex.k_statistic(3), {}),
        (ex.k_statistic(4), {}),
        ("sqrt(n/2)*gamma((n - 1)/2)/gamma(n/2)*SD(X)", NORMAL),
        ("(1 - 1/n)^(n*E(X))", {"X": "Poisson(t)"}),
        ("(n - 1)/(n*E(X))", {"X": "Exponential(t)"}),
        ("n*E(X) - (n - 1)*E(X)", {}),
    ],
)
def test_an_unbiased_estimator_has_no_term_of_bias(statistic, given):
    assert ex.expand(statistic, order=4).given(given).bias == 0


@pytest.mark.parametrize(
    "logit", ["log((n*E(X) + 1/2)/(n - n*E(X) + 1/2))", "log(n*E(X) + 1/2) - log(n - n*E(X) + 1/2)"]
)
def test_the_bias_of_haldanes_logit_is_that_of_the_binomial(logit):
    size, p = 2000, mpmath.mpf(1) / 4
    chances = (mpmath.binomial(size, k) * p**k * (1 - p) ** (size - k) for k in range(size + 1))
    mean = sum(chance * mpmath.log((k + 0.5) / (size - k + 0.5)) for k, chance in enumerate(chances))
    bias = ex.expand(logit, order=4).given(X="Bernoulli(1/4)").bias
    assert float(bias.subs(n, size)) == pytest.approx(float(mean + mpmath.log(3)), rel=0.02)


def test_the_unbiased_variance_has_the_terms_of_a_chi_square():
    cumulants = [2 ** (r - 1) * sp.factorial(r - 1) / (n - 1) ** (r - 1) for r in range(1, 6)]
    expected = ex.expand_cumulants(cumulants, order=3).cdf_terms
    found = ex.expand("n/(n - 1)*Var(X)", order=3).given(NORMAL).cdf_terms
    assert [sp.expand(a - b) for a, b in zip(found, expected, strict=True)] == [0, 0, 0]


def test_the_standard_error_is_that_of_the_limit():
    # With W = n/(n - 1), T = (W m - 1)/(s/sqrt(n)): the shift W m - m is studentized too.
    plain = ex.expand("E(X) + E(X)/n", studentize=True).given(X="Normal(0, 1)")
    assert sp.expand(plain.cumulants[1] - (1 + 5 / n)) == 0  # (1 + 1/n)**2 times the plain pivot's 1 + 3/n


@pytest.mark.parametrize(
    ("statistic", "message"),
    [
        ("sqrt(n)*E(X)/SD(X)", r"divide it by sqrt\(n\)"),
        ("n*E(X)", "divide it by n"),
        ("Var(X)/n", "multiply it by n"),
        ("E(X) + 1/sqrt(n)", "would not be centred"),
        ("log(n*E(X))", "must tend to a function"),
        ("E(X)^n", "must tend to a function"),
        ("n*E(log(X + 1/n))/n*n/(n - 1)", "sample size is inside log"),
        ("c*E(X - c)", r"constants=\['c'\]"),
        ("x*E(X)", "x is the argument"),
        ("p + q", "is a constant"),
    ],
)
def test_what_has_no_expansion_is_refused_with_the_cause(statistic, message):
    with pytest.raises(ValueError, match=message):
        _ = ex.expand(statistic).bias


def test_a_name_that_is_only_inside_a_mean_stays_a_variable():
    assert [str(v) for v in ex.expand("E(n*X)").variables] == ["n", "X"]


def test_a_box_cox_power_gives_the_gamma_functions_ratio():
    p = sp.Symbol("p")
    bias = ex.expand("E(X)^p", order=4).given(X=Exponential("X", 1)).bias
    exact = sp.gamma(n + p) / sp.gamma(n) / n**p - 1
    assert abs((bias - exact).subs({n: 100, p: sp.Rational(1, 3)}).evalf(30)) < 100.0**-3


def test_a_constant_is_the_users_own_symbol_and_may_be_given_before_or_after():
    r = sp.Symbol("r", positive=True)
    sharpe = ex.expand((ex.parse("E(X)") - r) / ex.parse("SD(X)"), order=1)
    law = {"X": Gamma("X", 4, 1)}
    expected = ex.expand("(E(X) - 1)/SD(X)", order=1).given(law).bias
    assert sharpe.given(law).bias.subs(r, 1) == expected
    assert sharpe.given(law).given(r=1).bias == sharpe.given(r=1).given(law).bias == expected


def test_a_constant_may_be_a_parameter_of_the_distribution():
    c = sp.Symbol("c", real=True)
    square = ex.expand("E((X - c)^2)", constants=["c"])
    assert (
        square.given(X="Normal(c, 1)").variance
        == square.given(X=sp.stats.Normal("X", c, 1)).variance
        == 2 / n
    )


def test_a_constant_that_is_named_as_a_moment_is_that_moment():
    t = ex.expand("(E(X) - mu)/SD(X)")
    assert t.value == 0
    assert t.cdf_terms == ex.expand("E(X)", studentize=True).cdf_terms
    assert "mu is taken for the true mean of X." in t.notes


def test_a_capital_letter_outside_the_means_gets_a_note():
    assert "taken for a constant" in ex.expand("E(X) + Y").notes[0]


@pytest.mark.parametrize(("formula", "function"), [("log", sp.log), ("u^3", lambda u: u**3)])
def test_an_unspecified_function_gives_what_each_formula_does(formula, function):
    general = ex.expand("g(E((X - c)^2))", constants=["c"], functions=["g"], studentize=True)
    known = general.given(X="Exponential(1)", c=0)
    expected = ex.expand(function(ex.parse("E(X^2)")), studentize=True).given(X="Exponential(1)")
    assert known.given(g=formula).cdf_terms == expected.cdf_terms
    for found, term in zip(known.cdf_terms, expected.cdf_terms, strict=True):
        assert sp.expand(found.replace(sp.Function("g"), function).doit() - term) == 0


def test_a_function_of_two_means_has_the_bias_of_the_delta_method():
    g = sp.Function("g")
    bias = ex.expand(g(ex.parse("E(X)"), ex.parse("E(Y)"))).bias
    assert sp.simplify(bias.replace(g, lambda a, b: a / b).doit() - ex.expand("ratio").bias) == 0


def test_a_copy_keeps_what_was_declared():
    expansion = ex.expand("c*g(E(X) - E(Y))", functions="g", samples=["X", "Y"]).given(f1=0.25)
    assert pickle.loads(pickle.dumps(expansion)).bias == expansion.bias


def test_a_bias_needs_only_its_own_moments():
    heavy = ex.expand("variance").given(X="StudentT(5)")
    assert heavy.bias == -sp.Rational(5, 3) / n
    with pytest.raises(ValueError, match="does not exist"):
        _ = heavy.cdf_terms


def test_a_square_at_zero_has_the_cumulants_of_a_chi_square():
    square = ex.expand("E(X)^2", order=3).given(X="Normal(0, 2)")
    assert (square.bias, square.variance, square.asymptotic_variance) == (4 / n, 32 / n**2, 0)
    assert square.statistic_cumulants[2] == 512 / n**3


def test_a_probit_is_expanded_though_few_points_lie_in_its_domain():
    variance = ex.expand("probit(E(X))", order=0).asymptotic_variance
    assert variance.subs(dict.fromkeys(variance.free_symbols, sp.S.Half)) == sp.pi / 2


@pytest.mark.parametrize("power", [1 / 3, 0.123456789])
@pytest.mark.parametrize("formula", ["E(X)^p", "E(X)^p + E(X)"])
def test_a_power_of_many_digits_gives_the_general_powers_term(formula, power):
    general = ex.expand(formula, order=1)
    point = {"mu": 1.5, "sigma": 0.7, "lambda3": 2.0, "x": 0.3, "p": power}
    own, expected = (
        float(term.xreplace({symbol: point[symbol.name] for symbol in term.free_symbols}))
        for term in (general.given(p=power).cdf_terms[0], general.cdf_terms[0])
    )
    assert own == pytest.approx(expected)
