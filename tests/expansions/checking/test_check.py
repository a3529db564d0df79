import flint
import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy.stats import Exponential

import expansions as ex

x, y, f = sp.Symbol("x"), sp.Symbol("y"), sp.Function("f")

# Hall (1992), equations (2.54) and (2.55).
STUDENTIZED_P1 = "lambda3*(2x^2 + 1)/6"
STUDENTIZED_P2 = "x*(lambda4*(x^2 - 3)/12 - lambda3^2*(x^4 + 2x^2 - 3)/18 - (x^2 + 3)/4)"
BINORMAL = {"X": "Normal(0, 1)", "Y": "rho*X + sqrt(1 - rho^2)*Normal(0, 1)"}


@pytest.mark.parametrize(
    ("claimed", "derived"),
    [
        ("(x^2 - 1)/(x - 1)", "x + 1"),
        ("1/(n - 1) - 1/n", "1/(n^2 - n)"),
        ("(1 - r^2)/sqrt(4 - 4r^2)", "sqrt(1 - r^2)/2"),
        ("1/(sqrt(2) - 1)", "sqrt(2) + 1"),
        ("sqrt(n^2*sigma^2)", "n*sigma"),
        ("sqrt(x^2)", "abs(x)"),
        ("x^(a - 1)*x", "x^a"),
        ("sin(2x)", "2sin(x)*cos(x)"),
        ("gamma(x + 2)", "(x^2 + x)*gamma(x)"),
        ("log(n*h)", "log(n) + log(h)"),
        ("erfc(x)", "1 - erf(x)"),
        ("E((X - E(X))^2)", "E(X^2) - E(X)^2"),
        ("0.1 + 0.2", 0.3),
        ("x*n", sp.Symbol("x", real=True) * ex.n),
        ("f(2x)*(x + 1)", f(2 * x) * x + f(2 * x)),
    ],
)
def test_an_identity_is_proved(claimed, derived):
    result = ex.check(claimed, derived)
    assert (result.verdict, result.proved, result.holds, bool(result)) == ("equal", True, True, True)


@pytest.mark.parametrize(
    ("claimed", "derived"),
    [
        ("sqrt(2 + sqrt(3))", "(sqrt(6) + sqrt(2))/2"),
        ("gamma(x)*gamma(1 - x)", "pi/sin(pi*x)"),
        ("E(sin(X)^2)", "1 - E(cos(X)^2)"),
        ("(a + b + c + d + g)^900", "((a + b + c + d)^2 + 2g*(a + b + c + d) + g^2)^450"),
        (1 / 3, "1/3"),
        (
            sp.polygamma(0, x + 1),
            sp.polygamma(0, 2 * x + 2) * 2 - sp.polygamma(0, x + sp.S(3) / 2) - sp.log(4),
        ),
    ],
)
def test_an_identity_that_is_only_tested_says_so(claimed, derived):
    result = ex.check(claimed, derived)
    assert (result.verdict, result.proved) == ("equal", False)
    assert "tested numerically" in repr(result)


@pytest.mark.parametrize(
    ("claimed", "derived"),
    [
        ("sqrt(x^2)", "x"),
        ("abs(x - 50000)", "50000 - x"),
        ("asin(sin(x))", "x"),
        ("x + exp(-1000)", "x"),
        ("(x + 1)^2 + 1e-500", "x^2 + 2x + 1"),
        ("exp(pi*sqrt(163))", "262537412640768744"),
        ("(x - 1)*(x - 2)*(x - 3)*(x - 4)*(x - 5)", "0"),
        ("sin(pi*n)", "0"),
        ("E(X*Y)", "E(X)*E(Y)"),
        ("E(log(X))", "log(E(X))"),
        ("exp(exp(exp(exp(x))))", "exp(exp(exp(exp(x + 1))))"),
        ("exp((x + 2)^99)", "x"),
        (f(x).diff(x, 2), f(x).diff(x)),
    ],
)
def test_a_near_miss_is_proved_different(claimed, derived):
    result = ex.check(claimed, derived)
    assert (result.verdict, result.proved, result.holds, bool(result)) == ("different", True, False, False)
    assert result.counterexample.difference != 0
    assert repr(result).startswith("different (proved)")


@pytest.mark.parametrize(
    ("claimed", "derived"),
    [
        ("sqrt(-1 - x^2)", "log(-1 - x^2)"),
        ("1/((x + 1)^2 - x^2 - 2x - 1)", "1"),
        ("1", sp.Integral(f(x), (x, 0, 1))),
    ],
)
def test_what_cannot_be_evaluated_is_undecided(claimed, derived):
    result = ex.check(claimed, derived)
    assert (result.verdict, result.proved, result.holds, bool(result)) == ("undecided", False, None, False)


def test_an_unknown_function_has_one_value_at_each_place():
    assert ex.check(
        f(sp.atan(x) + sp.atan(1 / x)) * f(-sp.atan(x) - sp.atan(1 / x)), f(sp.pi / 2) * f(-sp.pi / 2)
    )


def test_the_wrong_sign_is_found_in_the_exponential_mean():
    term = ex.expand("E(X)", order=1).given(X=Exponential("X", 1)).cdf_terms[0]
    result = ex.check("(x**2 - 1)/3", term)
    third = sp.Rational(1, 3)
    assert result.holds is False
    assert result.coefficients == ((x**2, third, -third), (1, -third, third))
    assert "wrong sign" in result.notes[0]


def test_only_the_coefficient_at_fault_is_listed():
    result = ex.check(STUDENTIZED_P2.replace("x^2 + 3", "x^2 + 1"), "mean", term="p2", studentize=True)
    [(monomial, claimed, derived)] = result.coefficients
    assert (monomial, claimed - derived) == (x, sp.Rational(1, 2))


def test_without_x_the_coefficients_are_of_every_symbol_that_enters_as_a_polynomial():
    result = ex.check("2k2^2/n + k4/n", ex.exact_cumulant(ex.k_statistic(2), 2, basis="cumulants"))
    assert result.coefficients == ((sp.Symbol("k2") ** 2, 2 / ex.n, 2 / (ex.n - 1)),)


def test_a_counterexample_for_means_is_a_sample():
    example = ex.check("E(X^2)", "E(X)^2").counterexample
    [sample] = example.point.values()
    assert float(example.claimed) == pytest.approx(float(sum(value**2 for value in sample) / len(sample)))


@pytest.mark.parametrize(
    ("claimed", "statistic", "options"),
    [
        (STUDENTIZED_P1, "mean", {"term": "cdf 1", "studentize": True}),
        (STUDENTIZED_P2, "E(X)", {"term": "p2", "studentize": True}),
        (STUDENTIZED_P2, "mean", {"term": "p2", "studentize": True, "given": {"lambda3": 0}}),
        (STUDENTIZED_P2, "mean", {"term": "p2", "studentize": True, "given": {"alpha4": 3}}),
        (STUDENTIZED_P2, "mean", {"term": "p2", "studentize": True, "given": {"X": "Gamma(a, sigma)"}}),
        (STUDENTIZED_P2, "mean", {"term": "p2", "studentize": True, "given": {"X": [1, 2, 6, 24]}}),
        ("-lambda3*(x^2 - 1)/6", "mean", {"term": "p1", "given": {1: 1, 2: 2, 3: 6}}),
        ("k3/k2^(3/2)*(x^2 - 1)/6", "mean", {"term": "q1"}),
        ("E((X - E(X))^3)/(m2 - m1^2)^(3/2)*(x^2 - 1)/6", "mean", {"term": "quantile1"}),
        ("(alpha4 - 3)/n", "mean", {"term": "k4"}),
        ("(n - 1)*((n - 1)*mu4 - (n - 3)*sigma^4)/n^3", "variance", {"term": "variance"}),
        (STUDENTIZED_P2, "mean", {"term": "p2", "studentize": True, "given": {"mu3": 0, "k2": 4, "mu4": 48}}),
        ("-x*(x^2 + 3)/4", "mean", {"term": "p2", "studentize": True, "given": {"k3": 0, "mu4": "3sigma^4"}}),
        ("g*(1 - x^2)/6", "mean", {"term": "p1", "given": {"X": "Exponential(1)", "g": "lambda3"}}),
        ("s^2", "variance", {"term": "value", "given": {"s": 2, "X": "Normal(0, s)"}}),
        ("sqrt(a^2*s^2)", "mean", {"term": "value", "given": {"X": "Gamma(a, s)"}}),
        (
            "2k_1_1 - rho",
            "covariance",
            {"term": "value", "given": {"X": "Normal(0, 1)", "Y": "rho*X + Poisson(1)"}},
        ),
        ("mu11", "covariance", {"term": "value"}),
        ("log(E(X)) - 1/2", "E(log(X))", {"term": "value", "given": {"X": "LogNormal(2, 1)"}}),
        ("E((X*E(Y) - Y*E(X))^2)/E(Y)^4", "ratio", {"term": "asymptotic-variance"}),
        ("E(log(X)^2) - E(log(X))^2", "E(log(X))", {"term": "asymptotic_variance"}),
        ("(1 - rho^2)^2", "correlation", {"term": "asymptotic-variance", "given": BINORMAL}),
    ],
)
def test_textbook_results_hold_in_their_own_notation(claimed, statistic, options):
    assert repr(ex.check(claimed, statistic, **options)) == "equal (proved)"
    assert ex.check(f"{claimed} + 1", statistic, **options).holds is False


def test_an_expansion_may_be_checked_in_another_basis_than_its_own():
    assert ex.check(STUDENTIZED_P2, ex.expand("mean", studentize=True, basis="moments"), term="p2")
    assert ex.check("(x^2 - 1)/3", ex.expand_cumulants([0, ex.n, 2 * ex.n], order=1), term="q1")


def test_a_symbol_that_only_the_claim_has_is_pointed_out():
    assert "Only the claimed formula has gamma" in ex.check("gamma*x", "lambda3*x").notes[0]


@pytest.mark.parametrize(
    ("claimed", "derived", "options"),
    [
        ("sqrt(n/(n - 1)^2)", "sqrt(n)/(n - 1)", {}),
        ("abs(alpha4 - 1)", "alpha4 - 1", {}),
        ("sqrt(k2^2)", "k2", {}),
        ("sqrt((1 - p)^2)*p", "variance", {"term": "value", "given": {"X": "Bernoulli(p)"}}),
        ("sqrt((b - a)^2/12)", "sd", {"term": "value", "given": {"X": "Uniform(a, b)"}}),
        ("abs(s)", "sd", {"term": "value", "given": {"sigma": "s"}}),
    ],
)
def test_an_impossible_size_moment_or_parameter_is_no_counterexample(claimed, derived, options):
    assert ex.check(claimed, derived, **options)


def test_what_fails_where_a_sign_is_zero_is_not_proved():
    assert ex.check("sign(x - 1)^2", "1").holds is False
    assert ex.check("x*sign(x)", "abs(x)").proved


def test_rounding_proves_no_difference():
    assert not ex.check(0.1 * x + 0.2 * x - 0.3 * x, 0).proved


def test_moments_found_numerically_prove_nothing():
    expansion = ex.expand("E(atan(X))", order=0).given(X=Exponential("X", 1))
    value = ex.check("1", expansion, term="value")
    assert (value.holds, value.proved) == (False, False)
    again = ex.check(value.derived, expansion, term="value")
    assert (again.holds, again.proved) == (True, False)


def test_rounded_numbers_need_a_tolerance():
    assert "rtol" in ex.check("1.06", ex.bandwidth_constant("kernel")).notes[0]
    assert ex.check("1.06", ex.bandwidth_constant("kernel"), rtol=1e-3)
    assert not ex.check("1.07", ex.bandwidth_constant("kernel"), rtol=1e-3)
    assert ex.check("0.3333x^2 - 0.33333", "(x^2 - 1)/3", rtol=1e-3)


def test_a_symbol_may_be_named_as_positive():
    assert ex.check("sqrt(a^2*b)", "a*sqrt(b)", positive=["a"]).proved


def test_the_precision_of_flint_is_put_back():
    before = flint.ctx.prec
    ex.check("sin(x)", "x")
    assert flint.ctx.prec == before


def test_names_stay_text_in_jupyter():
    assert r"\text{the derived one has a}\_\text{b.}" in ex.check("c", "a_b")._repr_latex_().replace(
        "; ", r"}\text{"
    )


@pytest.mark.parametrize(
    ("claimed", "derived", "options", "message"),
    [
        ("x +", "x", {}, "in the claimed formula: expected"),
        ("x", "__import__('os')", {}, "in the derived formula: unexpected"),
        ("x", "mean", {}, "which term"),
        ("x + O(x^2)", "x", {}, "a power of n"),
        ("x", "mean", {"term": "p0"}, "unknown term"),
        ("x", "mean", {"term": "p2", "order": 1}, "needs order 2"),
        ("x", "x", {"studentize": True}, "goes with a statistic"),
        ("X", "E(X)", {}, "outside any"),
        ("x", "x", {"positive": ["a"]}, "neither formula"),
        ("x", "x", {"rtol": -1}, "rtol"),
        (sp.nan, "x", {}, "no finite value"),
    ],
)
def test_bad_input_is_refused_with_its_cause(claimed, derived, options, message):
    with pytest.raises(ValueError, match=message):
        ex.check(claimed, derived, **options)


formulas = st.recursive(
    st.sampled_from([x, y, sp.Rational(-2, 3), sp.Integer(5)]),
    lambda parts: st.one_of(
        st.builds(sp.Add, parts, parts),
        st.builds(sp.Mul, parts, parts),
        st.builds(lambda part, k: (part**2 + 1) ** k, parts, st.sampled_from([-1, 2, sp.S.Half, -sp.S.Half])),
        st.builds(lambda part, g: g(part), parts, st.sampled_from([sp.atan, sp.cos])),
    ),
    max_leaves=5,
)


@settings(derandomize=True, max_examples=40, deadline=None)
@given(formulas, formulas)
def test_rewriting_keeps_a_formula_equal_and_a_counterexample_is_true(left, right):
    assert ex.check(sp.expand(left * right), left * right)
    if example := ex.check(left, right).counterexample:
        found = (left - right).xreplace(example.point).evalf(30)
        assert float(found) == pytest.approx(float(example.difference), rel=1e-12)
    else:
        assert abs((left - right).subs({x: 0.37, y: -1.9}).evalf()) < 1e-9


@pytest.mark.parametrize(
    ("derived", "options"), [("mean", {}), ("t", {"solve": {"t": "E(tanh(X - t))"}})], ids=["mean", "root"]
)
def test_a_difference_of_means_does_not_hide_an_unknown_factor(derived, options):
    result = ex.check("q*(E(exp(X)) - E(sin(X)))", derived, term="asymptotic-variance", **options)
    assert result.verdict == "undecided"
    assert "What does q mean?" in result.notes[0]


def test_a_difference_of_means_does_not_hide_a_variable_outside_them():
    with pytest.raises(ValueError, match=r"X is inside an E.* and also outside"):
        ex.check("X*(E(X) - E(X^2))", "E(X)")
