"""Statistics of several independent samples."""

from itertools import product

import pytest
import sympy as sp
from scipy import stats

import expansions as ex

n, x = ex.n, ex.x
TWO = ["X", "Y"]
NORMALS = {"X": "Normal(0, 1)", "Y": "Normal(0, 1)"}


def test_welchs_terms_for_an_exponential_and_a_gamma():
    welch = ex.expand("E(X) - E(Y)", samples=TWO, studentize=True)
    p1, p2 = welch.given(X="Exponential(1)", Y="Gamma(3, 1)", f1="1/3", f2="2/3").cdf_terms
    assert sp.expand(p1 - sp.sqrt(30) * (2 * x**2 + 1) / 150) == 0
    assert sp.expand(p2 + x**5 / 375 - 209 * x**3 / 3000 + 2287 * x / 1000) == 0


def test_welchs_statistic_of_equal_normal_samples_is_students():
    welch = ex.expand("E(X) - E(Y)", samples=TWO, studentize=True, order=6).given(NORMALS, f1="1/2")
    exact = stats.t.cdf(1.5 * (98 / 100) ** 0.5, 98)  # the variances have the divisor n/2
    assert float(welch.cdf().subs({x: 1.5, n: 100})) == pytest.approx(exact, abs=2e-7)


def test_the_error_for_a_ratio_of_variances_falls_as_its_order_says():
    ratio = ex.expand("(n1/(n1 - 1)*Var(X))/(n2/(n2 - 1)*Var(Y))", samples=TWO, order=3).given(
        NORMALS, f1="1/4"
    )

    def error(size):
        point = 1 + 0.7 * float(sp.sqrt(ratio.asymptotic_variance / size))
        return float(ratio.cdf().subs({x: 0.7, n: size})) - stats.f.cdf(point, size / 4 - 1, 3 * size / 4 - 1)

    assert error(2000) / error(8000) == pytest.approx(16, rel=0.15)


def test_the_cumulants_of_a_polynomial_are_those_found_by_enumeration():
    # Two observations of (X, Y) and one of U; the series ends, and so is exact at n = 3.
    given = {"X": "Bernoulli(1/3)", "Y": "X + Bernoulli(1/2)", "U": "Bernoulli(1/4)", "f1": "2/3"}
    found = ex.expand("E(X*Y)*E(U) + E(X)", samples=[("X", "Y"), "U"], order=6).given(given)
    chances = [sp.Rational(1, k) for k in (3, 2, 3, 2, 4)]
    moments = [0, 0, 0]
    for a, b, c, d, u in product((0, 1), repeat=5):
        weight = sp.prod(p if k else 1 - p for p, k in zip(chances, (a, b, c, d, u), strict=True))
        value = sp.Rational((a * (a + b) + c * (c + d)) * u + a + c, 2)
        moments = [m + weight * value**r for r, m in enumerate(moments, 1)]
    m1, m2, m3 = moments
    expected = [m1, m2 - m1**2, m3 - 3 * m1 * m2 + 2 * m1**3]
    assert [kappa.subs(n, 3) for kappa in found.statistic_cumulants[:3]] == expected


def test_cohens_d_has_hedges_bias_and_variance():
    cohen = ex.expand("(E(X) - E(Y))/sqrt((n1*Var(X) + n2*Var(Y))/(n - 2))", samples=TWO, order=1)
    known = cohen.given(X="Normal(d, 1)", Y="Normal(0, 1)")
    d, (f1, f2) = sp.Symbol("d"), (p.symbol for p in known.legend)
    assert (known.value, known.bias) == (d, 3 * d / (4 * n))
    assert known.asymptotic_variance == d**2 / 2 + 1 / (f1 * f2)


def test_a_log_odds_ratio_has_woolfs_variance():
    odds = ex.expand("logit(E(X)) - logit(E(Y))", samples=TWO).given(X="Bernoulli(1/5)", Y="Bernoulli(1/2)")
    assert odds.given(f2="1/3").asymptotic_variance == sp.Rational(25, 4) * sp.Rational(3, 2) + 4 * 3


def test_three_samples_have_the_cumulants_of_a_sum():
    contrast = ex.expand("E(X) + E(Y) - 2*E(Z)", samples=["Z", "X", "Y"], order=1)
    known = contrast.given(X="Poisson(1)", Y="Poisson(2)", Z="Poisson(3)", f1="1/2", f2="1/3")
    assert known.statistic_cumulants[2] == (1 * 9 + 2 * 36 - 8 * 3 * 4) / n**2


def test_each_symbol_names_its_own_sample():
    expansion = ex.expand("E(X)/E(Y) - E(U)", samples=[("X", "Y"), "U"], order=1)
    names = {str(p.symbol) for p in expansion.legend}
    assert {"rho_X_Y", "alpha_2_1_X_Y", "alpha3_U", "f1", "f2"} <= names
    assert not any("U" in name and "X" in name for name in names)
    assert not expansion.given(alpha3_U=0, rho_X_Y=0).cdf_terms[0].has(*sp.symbols("alpha3_U rho_X_Y"))


def test_limit_terms_of_a_sample_that_does_not_matter_are_those_of_the_other():
    welch = ex.expand("E(X) - E(Y)", samples=TWO, studentize=True)
    values = {"sigma_Y": 0, "f1": 1, "lambda3_X": 2, "lambda4_X": 6, "sigma_X": 1}
    values = {p.symbol: values.get(str(p.symbol), p.symbol) for p in welch.legend}
    alone = ex.expand("E(X)", studentize=True).given(lambda3=2, lambda4=6).limit_terms
    assert [sp.expand(a.xreplace(values) - b) for a, b in zip(welch.limit_terms, alone, strict=True)] == [
        0,
        0,
    ]


@pytest.mark.parametrize(
    ("statistic", "samples", "message"),
    [
        ("E(X*Y)", TWO, "pairs observations of different samples"),
        ("Var(X - Y)", TWO, "pairs observations of different samples"),
        ("P(X < Y)", TWO, "U-statistic"),
        ("E(X) - E(Y)", ["X"], "leaves out Y"),
        ("E(X) - E(Y)", ["X", ("X", "Y")], "names X twice"),
        ("E(X) - E(Y)", ["X", "Z"], "not one of the variables"),
        ("E(X) - E(Y)", [TWO, []], "no variable"),
        ("E(X) - E(Y)", "XY", "must list each sample"),
    ],
)
def test_samples_that_do_not_fit_the_statistic_are_refused(statistic, samples, message):
    with pytest.raises((ValueError, TypeError), match=message):
        ex.expand(statistic, samples=samples)


@pytest.mark.parametrize("fractions", [{"f1": 10, "f2": 20}, {"f1": 1}, {"f1": -0.5, "f2": 1.5}, {"f2": 0}])
def test_fractions_must_be_positive_and_add_up_to_one(fractions):
    with pytest.raises(ValueError, match="add up to 1"):
        ex.expand("E(X) - E(Y)", samples=TWO).given(fractions)


@pytest.mark.parametrize(
    "fractions", [{"f1": 10 / 30, "f2": 20 / 30}, {"f1": 1 / 3, "f2": 1 - 1 / 3}, {"f2": 2 / 3}]
)
def test_a_fraction_may_be_the_float_of_a_ratio_of_sizes(fractions):
    difference = ex.expand("E(X) - E(Y)", samples=["X", "Y"], order=0)
    assert 2 * difference.given(sigma_X=1, sigma_Y=1, **fractions).asymptotic_variance == 9
