import numpy as np
import pytest
import sympy
import sympy.stats as st
from scipy import stats
from sympy import S, sqrt

import expansions as ex
from expansions import n, x
from expansions.distributions.families import FAMILIES

a, b, p, rho, t = sympy.symbols("a b p rho t")
Z, W = st.Normal("Z", 0, 1), st.Normal("W", 0, 1)
MEAN = ex.expand("mean")

PEERS = {
    "Arcsin": ((1, 3), stats.arcsine(1, 2)),
    "Beta": ((2, 3.5), stats.beta(2, 3.5)),
    "BetaPrime": ((2, 7), stats.betaprime(2, 7)),
    "Chi": ((3,), stats.chi(3)),
    "ChiSquared": ((5,), stats.chi2(5)),
    "ExGaussian": ((1, 2, 0.25), stats.exponnorm(2, 1, 2)),
    "Exponential": ((4,), stats.expon(0, 0.25)),
    "FDistribution": ((3, 11), stats.f(3, 11)),
    "Frechet": ((6, 2, 1), stats.invweibull(6, 1, 2)),
    "Gamma": ((2.5, 3), stats.gamma(2.5, 0, 3)),
    "GammaInverse": ((6, 2), stats.invgamma(6, 0, 2)),
    "Gumbel": ((2, 1), stats.gumbel_r(1, 2)),
    "Kumaraswamy": ((2, 1), stats.beta(2, 1)),
    "Laplace": ((1, 2), stats.laplace(1, 2)),
    "Logistic": ((1, 2), stats.logistic(1, 2)),
    "LogLogistic": ((2, 7), stats.fisk(7, 0, 2)),
    "LogNormal": ((1, 0.5), stats.lognorm(0.5, 0, np.e)),
    "Lomax": ((6, 2), stats.lomax(6, 0, 2)),
    "Maxwell": ((2,), stats.maxwell(0, 2)),
    "Nakagami": ((2, 9), stats.nakagami(2, 0, 3)),
    "Normal": ((1, 2), stats.norm(1, 2)),
    "Pareto": ((2, 6), stats.pareto(6, 0, 2)),
    "Rayleigh": ((2,), stats.rayleigh(0, 2)),
    "StudentT": ((7,), stats.t(7)),
    "Triangular": ((1, 5, 2), stats.triang(0.25, 1, 4)),
    "Uniform": ((-1, 3), stats.uniform(-1, 4)),
    "Weibull": ((2, 1.5), stats.weibull_min(1.5, 0, 2)),
    "WignerSemicircle": ((2,), stats.semicircular(0, 2)),
    "GaussianInverse": ((2, 4), stats.invgauss(0.5, 0, 4)),
    "PowerFunction": ((3, 0, 2), stats.powerlaw(3, 0, 2)),
    "Gompertz": ((1, 2), stats.gompertz(2)),
    "Trapezoidal": ((0, 1, 2, 5), stats.trapezoid(0.2, 0.4, 0, 5)),
    "Bernoulli": ((0.3,), stats.bernoulli(0.3)),
    "Binomial": ((10**5, 0.3), stats.binom(10**5, 0.3)),
    "BetaBinomial": ((6, 2, 3), stats.betabinom(6, 2, 3)),
    "Die": ((10**4,), stats.randint(1, 10**4 + 1)),
    "Geometric": ((0.3,), stats.geom(0.3)),
    "Hypergeometric": ((20, 7, 5), stats.hypergeom(20, 7, 5)),
    "Logarithmic": ((0.3,), stats.logser(0.3)),
    "NegativeBinomial": ((3, 0.4), stats.nbinom(3, 0.4)),
    "Poisson": ((2.5,), stats.poisson(2.5)),
    "Skellam": ((2, 3), stats.skellam(2, 3)),
}


def shape_of(expansion):
    """The mean, variance, skewness and excess kurtosis, from the cumulants of the standardized mean."""
    third, fourth = (kappa.subs(n, 1) for kappa in expansion.cumulants[2:4])
    return [expansion.value, expansion.asymptotic_variance, third, fourth]


def test_every_family_with_moments_has_a_peer():
    assert set(FAMILIES) - set(PEERS) == {"Cauchy", "Levy"}


@pytest.mark.parametrize("family", PEERS)
def test_a_family_has_scipys_moments_and_a_note_if_it_is_a_lattice(family):
    parameters, peer = PEERS[family]
    expansion = MEAN.given(X=getattr(st, family)("X", *parameters))
    assert list(map(float, shape_of(expansion))) == pytest.approx(peer.stats("mvsk"), rel=1e-6, abs=1e-9)
    assert any("lattice" in note for note in expansion.notes) == hasattr(peer.dist, "pmf")


@pytest.mark.parametrize(
    ("variable", "skewness"),
    [
        (st.Gamma("X", a, b), 2 / sqrt(a)),
        (st.Bernoulli("X", p), -(2 * p - 1) / (sqrt(p) * sqrt(1 - p))),
        (st.Geometric("X", p), -(p - 2) / sqrt(1 - p)),
        (st.Pareto("X", b, a), 2 * (a + 1) * sqrt(a - 2) / ((a - 3) * sqrt(a))),
        (st.Beta("X", a, b), -2 * sqrt(a + b + 1) * (a - b) / ((a + b + 2) * sqrt(a) * sqrt(b))),
        (st.LogNormal("X", a, b), (sympy.exp(b**2) + 2) * sqrt(sympy.exp(b**2) - 1)),
        (a * st.Exponential("X", 1), 2 * sympy.sign(a)),
        (st.ContinuousRV(t, 2 * t, sympy.Interval(0, 1)), -2 * sqrt(2) / 5),
        (st.Poisson("X", st.Gamma("G", 2, 1)), S(3) / 2),
    ],
)
def test_a_skewness_comes_in_its_textbook_form(variable, skewness):
    found = shape_of(MEAN.given(X=variable))[2]
    assert sympy.expand(found - skewness) == 0
    assert sympy.count_ops(found) <= sympy.count_ops(skewness) + 1


@pytest.mark.parametrize(
    ("law", "value"), [(st.Uniform("X", a, -5), -7), (st.Uniform("X", -0.5, a), -S(1) / 4)]
)
def test_an_end_of_the_support_is_not_taken_to_be_positive(law, value):
    expansion = ex.expand("E(X)*E(Y)", order=1)
    general = expansion.given(X=law, Y=a * st.Exponential("Y", 1)).cdf_terms[0].subs(a, value)
    special = expansion.given(X=law.xreplace({a: S(value)}), Y=value * st.Exponential("Y", 1)).cdf_terms[0]
    assert float(general.subs(x, 2)) == pytest.approx(float(special.subs(x, 2)))


def test_symbols_may_go_in_before_or_after_the_derivation():
    variance = ex.expand("variance", studentize=True)
    late = [term.subs({a: 2, b: 3, x: 2}) for term in variance.given(X=st.Beta("X", a, b)).cdf_terms]
    early = [term.subs(x, 2) for term in variance.given(X=st.Beta("X", 2, 3)).cdf_terms]
    assert list(map(float, late)) == pytest.approx(list(map(float, early)))


def test_a_multivariate_normal_is_the_same_as_its_construction():
    pair, correlation = (
        st.MultivariateNormal("M", [0, 0], [[1, rho], [rho, 1]]),
        ex.expand("correlation", order=1),
    )
    built = correlation.given(X=Z, Y=rho * Z + sqrt(1 - rho**2) * W)
    assert correlation.given(X=pair[0], Y=pair[1]).cdf_terms == built.cdf_terms == (rho * x**2 - rho / 2,)


def test_a_note_says_for_which_parameters_the_moments_exist():
    assert MEAN.given(X=st.StudentT("X", a)).notes == ("The moments exist only if a > 4.",)


def test_a_studentized_mean_needs_only_two_moments_more_than_its_order():
    assert (
        ex.expand("mean", studentize=True).given(X=st.StudentT("X", 5)).cdf_terms[1] == x**3 / 4 - 9 * x / 4
    )


@pytest.mark.parametrize(
    ("statistic", "variable", "lattice"),
    [("E(sign(X))", Z + 1, True), ("E(X)", sympy.sign(Z), True), ("E(X)", Z + st.Die("D"), False)],
)
def test_a_step_function_is_a_lattice_and_a_smoothed_lattice_is_not(statistic, variable, lattice):
    notes = ex.expand(statistic, order=0).given(X=variable).notes
    assert any("lattice" in note for note in notes) == lattice


@pytest.mark.parametrize(
    ("statistic", "function", "variable", "peer"),
    [
        ("E(sin(X))", np.sin, st.Normal("X", 1, 0.001), stats.norm(1, 0.001)),
        ("E(sqrt(X))", np.sqrt, st.Poisson("X", 300), stats.poisson(300)),
        ("E(log(1 + X))", np.log1p, st.Binomial("X", 15, 0.5), stats.binom(15, 0.5)),
        ("E(log(X))", np.log, st.Gamma("X", 20, 3), stats.gamma(20, 0, 3)),
    ],
)
def test_the_moments_of_a_function_are_those_of_a_direct_sum(statistic, function, variable, peer):
    discrete = hasattr(peer.dist, "pmf")
    points = np.arange(1000) if discrete else np.linspace(*peer.interval(1 - 1e-15), 4000)
    weights = peer.pmf(points) if discrete else peer.pdf(points)
    mean = np.average(function(points), weights=weights)
    m2, m3, m4 = (np.average((function(points) - mean) ** k, weights=weights) for k in (2, 3, 4))
    found = shape_of(ex.expand(statistic).given(X=variable))
    assert list(map(float, found)) == pytest.approx([mean, m2, m3 / m2**1.5, m4 / m2**2 - 3], rel=1e-5)


@pytest.mark.parametrize(
    "table",
    [
        {"X": [1, 2, 6, 24]},
        {"X": np.array([1.0, 2.0, 6.0, 24.0])},
        {"X": {1: 1, 2: 2, 3: 6, 4: 24}},
        {"X": {"1": 1, "2": 2, "3": 6, "4": 24}},
        {0: 1, 1: 1, 2: 2, 3: 6, 4: 24},
        {"m1": 1, "m2": 2, "m3": 6, "m4": 24},
        {"E(X)": 1, "E(X^2)": 2, ex.E(sympy.Symbol("X") ** 3): 6, "E(X**4)": 24},
        {"E(X)": 1, "E((X - E(X))^2)": 1, "E((X - E(X))^3)": 2, "E((X - E(X))^4)": 9},
        {"lambda3": 2, "lambda4": 6},
    ],
)
def test_every_form_of_table_gives_the_exponentials_terms(table):
    expansion = MEAN.given(table)
    assert expansion.cdf_terms == MEAN.given(X=st.Exponential("X", 1)).cdf_terms
    assert expansion.notes == ()


def test_a_joint_table_takes_powers_as_keys():
    table = {(1, 0): 1, (0, 1): 1, (2, 0): 2, (1, 1): 1, (0, 2): 2}
    assert ex.expand("ratio", order=0).given(table).variance == 2 / n


def test_moments_that_no_distribution_has_get_a_note():
    assert "kurtosis" in MEAN.given(X=[0, 1, 2, 3]).notes[0]
    assert "correlation" in ex.expand("ratio").given(rho=2).notes[0]


@pytest.mark.parametrize(
    ("statistic", "known", "message"),
    [
        ("E(X)**2", {"X": Z}, "first derivative vanishes"),
        ("E(X)**2", {"mu": 0}, "first derivative vanishes"),
        ("variance", {"X": st.Rademacher("X")}, "first derivative vanishes"),
        ("ratio", {"X": Z, "Y": W}, "not smooth at the true means"),
        ("log(E(X))", {"X": Z - 1}, "not smooth at the true means"),
        ("mean", {"X": st.Cauchy("X", 0, 1)}, r"moments needed: E\(X\) does not exist"),
        ("mean", {"X": st.Levy("X", 0, 1)}, r"moments needed: E\(X\) does not exist"),
        ("mean", {"X": st.StudentT("X", 4)}, r"moments needed: E\(X\*\*4\) does not exist"),
        ("mean", {"X": Z / W}, "does not exist"),
        ("harmonic-mean", {"X": st.Exponential("X", 1)}, "does not exist"),
        ("E(log(X))", {"X": st.Binomial("X", 5, 0.5)}, "does not exist"),
        ("E(log(X))", {"X": Z}, "cannot find the moment .* not real"),
        ("E(exp(X))", {"X": st.LogNormal("X", 0, 0.1)}, "may not exist"),
        ("E(exp(X^2/1000))", {"X": st.Poisson("X", 3)}, "may not exist"),
        ("E(exp(X*Y))", {"X": st.Exponential("X", 99), "Y": st.Exponential("Y", 99)}, "may not exist"),
        ("E(log(X - Y))", {"X": st.Uniform("X", 0, 1), "Y": st.Uniform("Y", 0, 1)}, "not real"),
        ("E(abs(X - Y))", {"X": st.Uniform("X", 0, a), "Y": Z}, "give numbers for a;"),
        ("mean", {"X": Z - st.Expectation(Z)}, "left unevaluated"),
        ("ratio", {"X": st.PoissonProcess("P", 1)(1), "Y": st.PoissonProcess("P", 1)(2)}, "at other times"),
        ("mean", {"lambda3": sympy.I}, "must be real"),
        ("mean", {"X": st.ContinuousRV(t, sympy.Function("f")(t))}, "cannot work out"),
        ("mean", {"X": st.Zeta("X", 4)}, r"E\(X\*\*3\) does not exist"),
        ("mean", {"X": st.FiniteRV("X", {0: 0.5, 1: 0.2})}, "add up to 1"),
        ("E(XY)/E(X)", {"X": Z}, r"write X\*Y"),
        ("E(exp(X^2))", {"X": Z}, "cannot find the moment"),
        ("E(exp(X))", {"X": st.StudentT("X", 5)}, "cannot find the moment"),
        ("mean", {"X": st.ContinuousRV(t, 3 * t, sympy.Interval(0, 1))}, "cannot find the moment"),
        ("E(sin(X))", {"X": st.Normal("X", 1, 1e-12)}, "too small beside its mean"),
        ("E(sqrt(X))", {"X": st.Binomial("X", 10**5, 0.5)}, "more than 2,000 values"),
        ("mean", {"X": [0, 1, 0]}, r"add E\(X\*\*4\)"),
        ("mean", {"E(X)": 0, "E((X - E(X))^2)": 1}, r"add E\(\(X - E\(X\)\)\*\*3\)"),
        ("mean", {"X": [0, 1, 0, np.inf]}, "does not have the moments needed"),
        ("mean", {"X": [0, -1, 0, 1]}, "no distribution has them"),
        ("mean", {"Y": Z}, "not a variable of the statistic"),
        ("mean", {(1, 1): 0}, "a power of each of X"),
        ("mean", {"X": st.Gamma("X", n, 1)}, "rename it"),
        ("mean", {"X": Z, "mu": 0}, "not both"),
        ("mean", {"sigma": -1}, "must be positive"),
        ("ratio", {"X": Z}, "no distribution is given for Y"),
    ],
)
def test_what_cannot_be_given_is_refused_with_the_cause(statistic, known, message):
    with pytest.raises(ValueError, match=message):
        _ = ex.expand(statistic).given(known).cdf_terms


@pytest.mark.parametrize("law", [Z / W, Z * st.Cauchy("C", 0, 1), st.Cauchy("C", 0, 1) * Z, [0, -1]])
def test_a_distribution_that_gives_no_result_is_refused_at_once(law):
    with pytest.raises(ValueError, match=r"E\(X\) does not exist|no distribution has them"):
        MEAN.given(X=law)


@pytest.mark.parametrize(
    ("known", "message"), [({"X": stats.norm()}, "scipy"), ({"lambda3": Z}, "is random")]
)
def test_a_value_of_the_wrong_kind_is_refused(known, message):
    with pytest.raises(TypeError, match=message):
        MEAN.given(known)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ({"X": {0: 0.5, 1: 0.25, 2: 0.25}}, "order 0 is 1, not 1/2.*FiniteRV"),
        ({0: 0.5, 1: 0.25, 2: 0.25}, "order 0 is 1, not 1/2"),
        ({"X": {1, 2, 6, 24}}, "moments of X in order"),
        ({"X": []}, "moments of X in order"),
        ({"X": [1, 2, 6, 24], "m2": 3}, "given twice, as 2 and as 3"),
    ],
)
def test_what_is_no_table_of_moments_is_not_read_as_one(table, message):
    with pytest.raises(ValueError, match=message):
        MEAN.given(table)


@pytest.mark.parametrize(("g", "message"), [(np.log, "use sympy's own"), ([1], "function g must be text")])
def test_a_function_that_is_no_formula_is_refused_by_name(g, message):
    with pytest.raises(TypeError, match=message):
        ex.expand("g(E(X))", functions=["g"], order=0).given(g=g)


@pytest.mark.parametrize(
    ("statistic", "solve"), [("E(X)*E(Y)^p", None), ("m*E(Y)^p", {"m": "E(tanh(X - m))"})]
)
def test_a_value_that_removes_a_variable_is_refused_as_such(statistic, solve):
    with pytest.raises(ValueError, match="nothing depends on Y"):
        ex.expand(statistic, solve=solve, order=0).given(p=0)
