"""Formulas as papers write them."""

import math

import numpy as np
import pytest
import sympy as sp
from scipy import special, stats

import expansions as ex
from expansions import E, parse
from expansions.cli.options import given_table
from expansions.formulas.events import Indicator
from expansions.formulas.parser import read
from expansions.smoothing.estimators.names import is_estimator

x, u = sp.symbols("x u")
G = {"g": sp.Function("g")}
DATA = {"X": np.array([1.0, 2.0, 2.0, 4.5, 7.0, 11.0]), "Y": np.array([3.0, -1.0, 0.5, 2.0, -4.0, 6.0])}
X, Y = DATA.values()


def at_data(formula):
    rows = [{sp.Symbol(name): sp.Float(v[i]) for name, v in DATA.items()} for i in range(len(X))]
    means = formula.replace(E, lambda inside: sum(inside.xreplace(row) for row in rows) / len(rows))
    return float(means.subs("n", len(X)))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Var(X + Y)", np.var(X + Y)),
        ("sd(X)/MEAN(X)", stats.variation(X)),
        ("COV(X, Y^2)", np.cov(X, Y**2, ddof=0)[0, 1]),
        ("atanh(Cor(log(X), Y))", np.arctanh(np.corrcoef(np.log(X), Y)[0, 1])),
        ("Skew(X/E(X))", stats.skew(X)),
        ("kurt(X - Y)", stats.kurtosis(X - Y)),
        (r"\frac{1}{n - 1}\sum_{i=1}^n (X_i - \bar X)^2", np.var(X, ddof=1)),
        (r"\sum X_i Y_i / \sum X_i^2", X @ Y / (X @ X)),
        (r"\sum_i (X_i - \frac1n \sum_j X_j)^3", np.sum((X - X.mean()) ** 3)),
        (r"\overline{XY} - \bar{X}_n \bar Y", np.cov(X, Y, ddof=0)[0, 1]),
        ("E(XY) - E(X)E(Y)", np.cov(X, Y, ddof=0)[0, 1]),
        (r"\mathbb{E} X^2 - (\mathbb E X)^2", np.var(X)),
        ("E(X)^2E(X(Y - 1))", X.mean() ** 2 * np.mean(X * (Y - 1))),
        ("E|Y|", np.abs(Y).mean()),
        ("P(X <= 2) + 10 P(X < 2)", 3 / 6 + 10 / 6),
        (r"\Pr(1 < X \le 7, Y > 0)", 2 / 6),
        ("P(X = 2) - P(X ≠ 2) + mean(X < Y)", 2 / 6 - 4 / 6 + 1 / 6),
        (r"E[X \mathbf{1}_{\{Y \geq 2\}}]/E(I(Y >= 2))", X[Y >= 2].mean()),
        ("Var(X | Y > 0)", X[Y > 0].var()),
    ],
)
def test_a_statistic_has_the_value_that_numpy_gives(text, expected):
    assert at_data(parse(text)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "function"),
    [
        ("Phi(x)", stats.norm.cdf),
        (r"\varphi(x)", stats.norm.pdf),
        (r"\phi''(x)", lambda v: (v**2 - 1) * stats.norm.pdf(v)),
        (r"\Phi^{-1}(x)", stats.norm.ppf),
        ("logit(x)", special.logit),
        ("expit(x)", special.expit),
        ("digamma(x)", special.digamma),
        (r"\psi'(x) + trigamma(x) + polygamma(1, x)", lambda v: 3 * special.polygamma(1, v)),
        ("He_5(x)", lambda v: special.eval_hermitenorm(5, v)),
        ("x!", lambda v: math.gamma(v + 1)),
    ],
)
def test_a_function_and_its_derivative_generate_code_that_agrees_with_scipy(text, function):
    formula, module = parse(text), {}
    exec(ex.numpy_module({"value": formula, "slope": formula.diff(x)}), module)
    assert module["value"](0.3) == pytest.approx(function(0.3))
    assert module["slope"](0.3) == pytest.approx((function(0.3001) - function(0.2999)) / 0.0002, rel=1e-5)


@pytest.mark.parametrize(
    ("paper", "plain"),
    [
        ("x(x^2 + 3) + 2 x y + (a)(b) + n^2(n + 1)", "x*(x^2 + 3) + 2*x*y + a*b + n^2*(n + 1)"),
        ("p(1 - p) + P(1 - P)", "p*(1 - p) + P*(1 - P)"),
        (
            r"\frac{1 - 6pq}{npq} + \frac{E(income)}{E(body_mass)}",
            "(1 - 6*p*q)/(n*p*q) + E(income)/E(body_mass)",
        ),
        (r"\frac12 \frac x2 \sqrt[3]{y} \sqrt2 {a \over b + 1}", "x/4*y^(1/3)*sqrt(2)*a/(b + 1)"),
        (
            r"\ln^2 x + \tanh^{-1} r + \log_2 x + \log X \log Y",
            "log(x)^2 + atanh(r) + log2(x) + log(X)*log(Y)",
        ),
        (
            r"\mu_{2,1} + \mu'_2 + \mu_3' + \sigma^2_X + \hat\lambda_3",
            "mu_2_1 + m2 + m3 + sigma_X^2 + lambdahat3",
        ),
        (r"X_1 + X_{1} + \kappa_3x", "2*X_1 + kappa3*x"),
        ("⅙λ₃x⁻¹ + √n X̄ + (1 - 1/n)ⁿ", "lambda3/(6*x) + sqrt(n)*E(X) + (1 - 1/n)^n"),
        (r"||x| - |y|| + 2|x||y| + \left|x\right|", "abs(abs(x) - abs(y)) + 2*abs(x)*abs(y) + abs(x)"),
        (r"n!/(3!(n - 3)!) + \binom52", "factorial(n)/(6*factorial(n - 3)) + 10"),
        (r"e^{-x^2/2} \Gamma(n/2) \gamma(x + 1)", "exp(-x^2/2)*gamma(n/2)*gamma*(x + 1)"),
        (r"$$\begin{aligned} & 2 \left( x \right. \\ & \quad \left. + 1 \right). \end{aligned}$$", "2*x + 2"),
        ("mean*var + P*I + Phi", "Phi + I*P + var*mean"),
    ],
)
def test_paper_notation_means_what_plain_text_does(paper, plain):
    assert sp.expand(parse(paper) - parse(plain)) == 0


@pytest.mark.parametrize(("text", "order"), [("g'", 1), ("g''", 2), (r"g^{\prime\prime}", 2), ("g^{(4)}", 4)])
def test_a_prime_differentiates_a_declared_function(text, order):
    derivative = parse(f"{text}(2u)", functions=G)
    assert derivative.replace(G["g"], sp.sin).doit() == sp.sin(x).diff(x, order).subs(x, 2 * u)


@pytest.mark.parametrize(
    ("text", "message", "column"),
    [
        ("1/6n", "two ways", 3),
        ("a/(b + 1)(c + 1)", "two ways", 9),
        (r"\log x y", "two ways", 7),
        (r"\log n/n", "two ways", 6),
        ("√2π", "two ways", 2),
        (r"2\frac12", "two ways", 1),
        (r"\sigma(X)", "two ways", 0),
        (r"\mathbb{E}(X - \mu)^2", "two ways", 19),
        ("2 sqr(x + 1)", "did you mean sqrt", 2),
        (r"\frac{g(x + 1)}{2}", "declare it", 6),
        (r"x + \lamda_3", r"did you mean \\lambda", 4),
        ("1 + \frac{1}{2}", "raw string", 4),
        ("E(body mass)", "expected an operator", 7),
        ("1 000", "expected an operator", 2),
        ("X <= 1", r"inside P\(", 2),
        ("P(X < 1 or X > 2)", "'and' only", 8),
        (r"x \text{ where } y", "expected an operator", 2),
        ("mean(abs(X_i - X_j))", "U-statistic", 15),
        ("P(X)", "condition", 0),
        ("exp(rate=2)", "no names", 8),
        ("Var(E(X))", "applied to a mean", 0),
        ("Var(logit(logit(logit(logit(logit(Var(X)))))))", "applied to a mean", 0),
        ("1 + median(X)", "order statistic is not supported.*bootstrap", 4),
        ("quantile(X, 0.9)", "order statistic", 0),
        ("X_{(1)}", "order statistic", 0),
        ("max(X)", "order statistic", 0),
        (r"\sum_{i<j} |X_i - X_j|", "U-statistic.*not supported", 0),
        (r"\sum_i X_i \sum_j X_i X_j", "U-statistic", 18),
        ("E|X_i - X_j|", "U-statistic", 8),
        ("E(X_t X_{t-1})", "lagged series is not supported", 6),
        ("Cor(X, X[t-1])", "lagged", 7),
        ("Cor(X, lag(X))", "lagged", 7),
    ],
)
def test_what_is_ambiguous_mistyped_or_unsupported_is_pointed_at(text, message, column):
    with pytest.raises(ValueError, match=message) as refusal:
        parse(text)
    assert str(refusal.value).splitlines()[-1] == " " * (4 + column) + "^"


@pytest.mark.parametrize("name", ["median", "Kendall's tau", "Gini", "lag-1 autocorrelation"])
def test_the_name_of_an_unsupported_statistic_is_told_what_to_use(name):
    with pytest.raises(ValueError, match=r"not supported.*bootstrap"):
        ex.expand(name)


@pytest.mark.parametrize(
    "text",
    [
        "Kurt(X + " * 9 + "Y" + ")" * 9,
        "phi'(" * 11 + "(x + y + 1)^99" + ")" * 11,
        "digamma(" * 6 + "0.1" + ")" * 6,
        "g'(" * 9 + "x" + ")" * 9,
        "g" + "'" * 99 + "(x)",
        "1_{" * 5000,
        r"\bar " * 5000,
    ],
    ids=lambda text: text[:6],
)
def test_notation_that_would_grow_without_bound_is_refused(text):
    with pytest.raises(ValueError, match="limit"):
        parse(text, functions=G)


def test_a_name_before_a_bracket_is_a_factor_only_if_it_is_known():
    assert read("c(X + 1)", symbols=["c"]).expression == parse("c*(X + 1)")
    with pytest.raises(ValueError, match="unknown function"):
        parse("c(X + 1)")


def test_a_sum_is_refused_where_n_is_not_its_number_of_terms():
    with pytest.raises(ValueError, match="total size"):
        ex.expand("sum(X)/n1 - E(Y)", samples=["X", "Y"])


def test_a_callers_function_comes_first():
    assert parse("var(x) + P(x)", functions={"var": sp.sin, "P": sp.cos}) == sp.sin(x) + sp.cos(x)


def test_notes_give_the_conventions():
    assert "R's var has n - 1" in read("var(X)").notes[0]
    assert "excess" in read("Kurt(X)").notes[0]
    assert "w times t" in read(r"\frac{1}{E(wt)}").notes[0]
    assert read(r"\frac{1}{E(wt)}", symbols=["wt"]) == (parse("1/E(wt)"), ())


def test_a_probability_is_the_mean_of_an_indicator():
    assert parse("P(x <= 1)") == E(Indicator(x <= 1))


def test_the_commands_tell_an_estimator_from_a_statistic():
    assert all(map(is_estimator, ["f(h)^2/f(2h)", r"\frac{f_4\left(h\right)}{2}", "f4(h)"]))
    assert not any(map(is_estimator, ["f(mean(X))", r"f(\bar X)", "f(E[X])", "f(P(X < 1))", "mean"]))


def test_a_given_probability_is_split_at_its_last_sign():
    assert given_table(["P(X <= 1) = 0.3", "q=P(X=1)"]) == {"P(X <= 1)": "0.3", "q": "P(X=1)"}
