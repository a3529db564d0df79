"""The roots of estimating equations, against closed forms, enumeration and published formulas."""

import math
import pickle
import shutil
import subprocess

import numpy as np
import pytest
from scipy import integrate, optimize, special, stats

import expansions as ex

LINE = {"a": "E(Y - a - b*X)", "b": "E(X*Y) = E(X*(a + b*X))"}
PLANE = {u: f"E({v}*(Y - a - b*X - c*Z))" for u, v in zip("abc", "1XZ", strict=True)}
LOGISTIC = {"a": "E(Y - expit(a + b*X))", "b": "E(X*(Y - expit(a + b*X)))"}
POISSON = {"a": "E(Y - exp(a + b*X))", "b": "E(X*(Y - exp(a + b*X)))"}
LOCATION = {"m": "E(tanh(X - m))"}
GENERIC = {"solve": {"m": "E(psi(X - m))"}, "functions": "psi"}
N = ex.n


def test_least_squares_agrees_symbol_for_symbol_with_the_named_slope():
    solved, named = ex.expand("b", solve=LINE, order=1), ex.expand("slope", order=1)
    assert (solved.cdf_terms, solved.bias) == (named.cdf_terms, named.bias)


def test_a_root_that_is_solved_as_a_series_has_the_terms_of_its_closed_form():
    equations = {"m": "E(X - m)", "s": "s^2 = E((X - m)^2)"}
    solved = ex.expand("s/m", solve=equations, studentize=True).given(X="Exponential(1)")
    closed = ex.expand("SD(X)/E(X)", studentize=True).given(X="Exponential(1)")
    for name in ("cdf_terms", "limit_terms", "statistic_cumulants"):
        assert [
            (a - b).expand() for a, b in zip(getattr(solved, name), getattr(closed, name), strict=True)
        ] in (
            [0] * 2,
            [0] * 4,
        )
    assert "other roots" in solved.notes[0]


def test_several_samples_have_the_terms_of_the_closed_form():
    laws = {"X": "Exponential(1)", "Y": "Gamma(3, 1)", "f1": "1/3"}
    solved = ex.expand("r", solve={"r": "E(Y) = r^2*E(X)"}, samples=["X", "Y"], studentize=True)
    closed = ex.expand("sqrt(E(Y)/E(X))", samples=["X", "Y"], studentize=True)
    pairs = zip(solved.given(laws).cdf_terms, closed.given(laws).cdf_terms, strict=True)
    assert [(a - b).expand() for a, b in pairs] == [0, 0]


def test_least_squares_with_two_regressors_has_the_variance_of_an_inverse_wishart():
    laws = {"X": "Normal(0, 1)", "Z": "Normal(0, 1)", "Y": "1 + 2*X - Z + Normal(0, 1)"}
    slope = ex.expand("b", solve=PLANE).given(laws)
    assert (slope.value, slope.bias, slope.variance) == (2, 0, 1 / N + 4 / N**2)  # 1/(n - 4)
    residual = ex.expand("n/(n - 3)*E((Y - a - b*X - c*Z)^2)", solve=PLANE, order=1).given(laws)
    assert (residual.value, residual.bias) == (1, 0)


@pytest.mark.parametrize(
    ("equations", "law", "mean", "skew"),
    [
        (LOGISTIC, "Bernoulli(expit(X - 1))", special.expit, lambda mu: (mu * (1 - mu), 1 - 2 * mu)),
        (POISSON, "Poisson(exp(X - 1))", np.exp, lambda mu: (mu, 1)),
    ],
)
def test_a_regression_has_the_bias_of_cordeiro_and_mccullagh(equations, law, mean, skew):
    """-(X'WX)^-1 X'W (h k3/k2)/2, with h for the variance of the linear predictor."""
    rows, chances = np.column_stack([np.ones(3), np.arange(3)]), np.array([1, 2, 1]) / 4
    weights, ratio = skew(mean(rows @ [-1, 1]))
    inverse = np.linalg.inv(rows.T * chances * weights @ rows)
    bias = -inverse @ rows.T @ (chances * weights * ratio * np.diag(rows @ inverse @ rows.T)) / 2
    slope = ex.expand("b", solve=equations, order=1).given(X="Binomial(2, 1/2)", Y=law)
    assert float(slope.value) == pytest.approx(1)
    assert float(slope.bias * N) == pytest.approx(bias[1])


def test_an_m_estimator_has_the_cumulants_that_enumeration_gives():
    location = ex.expand("m", solve=LOCATION, order=3).given(X="2*Bernoulli(1/3)")
    n = 1000
    roots = [
        optimize.brentq(lambda m, k=k: k * np.tanh(2 - m) - (n - k) * np.tanh(m), -1, 3) for k in range(n + 1)
    ]
    chances = stats.binom.pmf(np.arange(n + 1), n, 1 / 3)
    mean = chances @ roots
    assert float((location.value + location.bias).subs(N, n)) == pytest.approx(mean, abs=100 / n**3)
    assert float(location.variance.subs(N, n)) == pytest.approx(
        chances @ (roots - mean) ** 2, abs=1000 / n**3
    )
    assert any("numerically" in note for note in location.notes)


def test_the_sandwich_gives_the_mean_that_enumeration_gives():
    pivot = ex.expand("m", solve=LOCATION, order=1, studentize=True).given(X="2*Bernoulli(1/3)")
    n, total = 2000, 0
    for k in range(500, 850):
        m = optimize.brentq(lambda m, k=k: k * np.tanh(2 - m) - (n - k) * np.tanh(m), -1, 3)
        square = (k * np.tanh(2 - m) ** 2 + (n - k) * np.tanh(m) ** 2) / n
        total += (
            stats.binom.pmf(k, n, 1 / 3) * math.sqrt(n / square) * (1 - square) * (m - float(pivot.value))
        )
    assert float(pivot.cumulants[0].subs(N, n)) == pytest.approx(total, rel=0.02)


def test_the_true_root_of_a_continuous_distribution_agrees_with_quadrature():
    root = optimize.brentq(lambda m: integrate.quad(lambda u: np.tanh(u - m) * np.exp(-u), 0, 60)[0], 0, 2)
    general = ex.expand("m", solve=LOCATION, order=0)
    assert float(general.given(X="Exponential(1)").value) == pytest.approx(root)
    with pytest.raises(ValueError, match=r"m = 1 does not solve .* m = 0\.8463"):
        general.given(X="Exponential(1)", m=1)


def test_a_root_is_recognized_among_the_parameters():
    intercept = ex.expand("a", solve=POISSON, order=1).given(X="Normal(0, 1)", Y="Poisson(exp(c + d*X))")
    assert ex.check("-exp(-c - d^2/2)/n", intercept.bias)
    assert str(intercept.value) == "c"


def test_the_names_of_expectations_do_not_depend_on_what_is_asked_first():
    low, high = (ex.expand("b", solve=LOGISTIC, order=order) for order in (1, 2))
    assert high.bias == low.bias == pickle.loads(pickle.dumps(low)).bias
    assert list(high.legend[: len(low.legend)]) == list(low.legend)


@pytest.mark.parametrize(("sign", "holds"), [("-", True), ("+", False)])
def test_the_textbook_bias_of_an_m_estimator_is_checked(sign, holds):
    names = {"A": "E(psi(X - m)^2)", "B": "E(psi'(X - m))", "C": "E(psi(X - m)*psi'(X - m))"}
    claim = f"(A*E(psi''(X - m))/(2*B^3) {sign} C/B^2)/n + O(n^-2)"
    assert ex.check(claim, "m", term="bias", given=names, **GENERIC).holds is holds


@pytest.mark.parametrize(
    ("claim", "psi"),
    [
        ("E(tanh(X - m)^2)/E(1/cosh(X - m)^2)^2", "tanh(X - m)"),
        (
            "(1 - E(1/(1 + (X - m)^2)) - E((X - m)^4/(1 + (X - m)^2)^2))"
            "/E((1 - (X - m)^2)/(1 + (X - m)^2)^2)^2",
            "(X - m)/(1 + (X - m)^2)",
        ),
        ("E((X - m)^2)", "X - m"),
    ],
)
def test_a_claim_may_write_its_expectations_in_another_way(claim, psi):
    assert ex.check(claim, "m", term="asymptotic-variance", solve={"m": f"E({psi})"})
    assert ex.check(f"2*{claim}", "m", term="asymptotic-variance", solve={"m": f"E({psi})"}).holds is False


def test_a_generated_module_solves_its_equations():
    module = ex.expand("m", solve={"m": "E(tanh((X - m)/c))"}, constants="c", order=1).compile()
    data = 1000 + np.random.default_rng(0).exponential(size=(30, 2))
    found = module.moments(data, c=2)
    for column, root, variance in zip(data.T, found["m"], module.asymptotic_variance(**found), strict=True):
        psi = np.tanh((column - root) / 2)
        assert psi.mean() == pytest.approx(0, abs=1e-10)
        assert variance == pytest.approx(4 * np.mean(psi**2) / np.mean(1 - psi**2) ** 2)
    assert module.FORMAT_VERSION == 2


def test_a_generated_module_keeps_its_digits_or_gives_no_number():
    slope, intercept = (ex.expand(unknown, solve=LOGISTIC, order=1).compile() for unknown in "ba")
    x, y = np.array([1.0, 2, 3, 3, 4, 6]), [0, 1, 0, 1, 0, 1]
    near, far = (slope.cdf(1, 50, **slope.moments(x + offset, y)) for offset in (-3, 2000))
    assert far == pytest.approx(near)
    with pytest.raises(ValueError, match="centre"):
        intercept.moments(x + 2000, y)
    with pytest.raises(ValueError, match="no root"):
        slope.moments(x, [0, 0, 0, 1, 1, 1])


@pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed")
def test_the_generated_r_solves_the_equations_as_python_does(tmp_path):
    slope, data = (
        ex.expand("b", solve=LOGISTIC, order=1),
        ([2001, 2002, 2003, 2003, 2004, 2006], [0, 1, 0, 1, 0, 1]),
    )
    call = "cat(cdf(1, 50, moments({})))".format(", ".join(f"c{tuple(column)}" for column in data))
    (path := tmp_path / "slope.R").write_text(ex.generate(slope, language="r") + call)
    module, printed = slope.compile(), subprocess.check_output(["Rscript", path], text=True)
    assert float(printed) == pytest.approx(module.cdf(1, 50, **module.moments(*data)))


@pytest.mark.parametrize(
    ("statistic", "solve", "message"),
    [
        ("m", {"m": "E(sign(X - m))"}, "not smooth in m.*tanh"),
        ("m", {"m": "E(max(-1, min(1, X - m)))"}, "not smooth in m.*Huber"),
        ("m", {"m": "P(X <= m) = 1/2"}, "not smooth in m.*quantile"),
        ("q", LOCATION, "not one of the unknowns"),
        ("m", {"m": "E(X)"}, "none of the equations"),
        ("m", {"m": "m - 1"}, "no data"),
        ("m", {"m": "E(tanh(X - m)) - m/n"}, "sample size"),
        ("a", {"a": "E(tanh(X - a - b))", "b": "E(tanh(X - a - b))"}, "singular"),
        ("x", {"x": "E(X - x)"}, "another name"),
    ],
)
def test_bad_equations_are_refused_with_their_cause(statistic, solve, message):
    with pytest.raises(ValueError, match=message):
        ex.expand(statistic, solve=solve)


@pytest.mark.parametrize(
    ("solve", "laws"),
    [
        (PLANE, {"X": "Normal(0, 1)", "Z": "2*X", "Y": "Normal(0, 1)"}),
        (LOGISTIC, {"X": "Bernoulli(1/2)", "Y": "X"}),
    ],
)
def test_a_distribution_without_a_regular_root_is_refused(solve, laws):
    with pytest.raises(ValueError, match="no root"):
        ex.expand("b", solve=solve, order=0).given(laws)
