"""Probabilities as statistics, and the cells of a multinomial."""

import pytest
import sympy as sp
from scipy import integrate
from sympy import stats

import expansions as ex
from expansions.distributions.marginal import Marginal
from expansions.distributions.probabilities import WITH_CDF
from expansions.formulas.distributions import DISTRIBUTIONS

n = ex.n
POINTS = {0: sp.Rational(1, 10), 1: sp.Rational(2, 10), 2: sp.Rational(3, 10), 5: sp.Rational(4, 10)}


def test_a_proportion_has_one_symbol_and_the_terms_of_a_bernoulli_mean():
    general = ex.expand("P(X <= 1)", studentize=True)
    (chance,) = general.legend
    assert chance.meaning == "probability that X <= 1"
    expected = ex.expand("mean", studentize=True).given(X="Bernoulli(1/5)").cdf_terms
    assert general.given(mu="1/5").cdf_terms == expected
    assert [sp.expand(t.subs(chance.symbol, sp.Rational(1, 5))) for t in general.cdf_terms] == list(expected)


@pytest.mark.parametrize("basis", ["moments", "cumulants"])
@pytest.mark.parametrize(
    "statistic",
    ["P(X <= 1)/P(X <= 2)", "log(P(X < 1)/P(X > 1))", "E(X*I(X > 1))/P(X > 1)", "P(0 < X < 3)*P(1 < X < 6)"],
)
def test_the_general_terms_of_events_are_those_of_a_given_distribution(statistic, basis):
    general = ex.expand(statistic, order=1, basis=basis)
    (variable,) = general.variables

    def mean(function):
        return sum(p * sp.S(function).subs(variable, k) for k, p in POINTS.items())

    def value(parameter):  # at order 1 a cumulant in the legend is of degree 3 at most, but for one product
        deviations = [sp.sqrt(mean(q**2) - mean(q) ** 2) for q in parameter.of]
        scores = [(q - mean(q)) / s for q, s in zip(parameter.of, deviations, strict=True)]
        moments = {"mean": mean(parameter.of[0]), "deviation": deviations[0]}
        if parameter.kind != "cumulant" or sum(parameter.powers) < 4:
            return moments.get(parameter.kind, mean(sp.prod(map(pow, scores, parameter.powers))))
        ts = sp.symbols(f"t:{len(scores)}")
        generating = sp.log(mean(sp.exp(sum(t * z for t, z in zip(ts, scores, strict=True)))))
        return generating.diff(*zip(ts, parameter.powers, strict=True)).subs(dict.fromkeys(ts, 0))

    known = general.given(X=stats.FiniteRV("X", POINTS))
    values = {p.symbol: value(p) for p in general.legend} | {ex.x: 2, n: 1}
    for part in (lambda e: e.cdf_terms[0], lambda e: e.bias):
        assert float((part(general) - part(known)).xreplace(values)) == pytest.approx(0, abs=1e-10)


def test_nested_events_need_no_symbol_for_their_correlation():
    assert [p.kind for p in ex.expand("P(X <= 1)/P(X <= 2)").legend] == ["mean", "mean"]


@pytest.mark.parametrize(("known", "message"), [({"mu": 2}, "between 0 and 1"), ({"lambda3": 0}, "legend")])
def test_a_proportion_refuses_values_that_it_cannot_have(known, message):
    with pytest.raises(ValueError, match=message):
        ex.expand("P(X > 0)").given(known)


@pytest.mark.parametrize("family", WITH_CDF)
def test_a_probability_in_closed_form_is_the_integral_of_the_density(family):
    variable = getattr(stats, family)("X", *(sp.Rational(3, 2), 3)[-len(DISTRIBUTIONS[family]) :])
    marginal = Marginal(variable.pspace.distribution)
    density = sp.lambdify(marginal.symbol, marginal.density, "mpmath")
    found = ex.expand("P(2 < X <= 3)", order=0).given(X=variable)
    assert not found.value.has(sp.Float)
    assert float(found.value) == pytest.approx(integrate.quad(density, 2, 3)[0], rel=1e-8)


@pytest.mark.parametrize(
    ("event", "law", "expected"),
    [
        ("X = 0", "Poisson(t)", "exp(-t)"),
        ("X > 1", "Poisson(t)", "1 - (1 + t)*exp(-t)"),
        ("X >= 1", "Poisson(t)", "1 - exp(-t)"),
        ("X != 1", "Poisson(t)", "1 - t*exp(-t)"),
        ("X < 3", "Geometric(1/2)", "3/4"),
        ("X > 5/2", "Geometric(1/2)", "1/4"),
        ("2*X > -1", "Uniform(-1, 1)", "3/4"),
        ("-5 < X < 0", "Uniform(-1, 1)", "1/2"),
        ("X <= 1", "Exponential(t)", "1 - exp(-t)"),
    ],
)
def test_a_probability_counts_its_end_points_as_written(event, law, expected):
    found = ex.expand(f"P({event})", order=0).given(X=law).value
    assert sp.simplify(found - ex.parse(expected)) == 0


@pytest.mark.parametrize("trials", [1, 3])
def test_the_log_odds_ratio_of_multinomial_cells_has_woolfs_variance(trials):
    p = [*sp.symbols("p1:4"), 1 - sum(sp.symbols("p1:4"))]
    cells = {"A, B, C, D": f"Multinomial({trials}, {', '.join(map(str, p))})"}
    odds = ex.expand("log(E(A)*E(D)/(E(B)*E(C)))", order=0).given(cells)
    assert sp.simplify(odds.asymptotic_variance - sum(1 / each for each in p) / trials) == 0


def test_cells_may_be_those_of_a_sympy_multinomial():
    p, q, r = sp.symbols("p q r")
    cells = stats.Multinomial("M", 1, p, q, r)
    assert ex.expand("Cov(A, B)").given(A=cells[0], B=cells[1]).value == -p * q


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"A, B": "Multinomial(1, 0.5, 0.4)"}, "sum to 1"),
        ({"A, B": "Normal(0, 1)"}, "2 components"),
        ({"A": "Multinomial(1, p, q)", "B": "A"}, "all the cells at once"),
    ],
)
def test_cells_that_are_not_a_multinomials_are_refused(given, message):
    with pytest.raises(ValueError, match=message):
        ex.expand("E(A)/E(B)").given(given)
