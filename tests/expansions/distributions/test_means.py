import numpy as np
import pytest
import sympy
import sympy.stats as st
from scipy import integrate, special, stats
from sympy import S

import expansions as ex
from expansions.algebra.ring import Ring
from expansions.algebra.roots import inverse_square_root
from expansions.distributions.marginal import Marginal
from expansions.distributions.random_variables import RandomVariables
from expansions.formulas.parser import as_expression

t = sympy.Symbol("t")

# The parameters, shifted and scaled where they can be, and the places between which to integrate.
LINE, HALF, UNIT = (-np.inf, 0, np.inf), (0, 2, np.inf), (0, 1)
CONTINUOUS = {
    "Arcsin": ((-1, 3), (-1, 3)),
    "Benini": ((2, 3, 2), (2, np.inf)),
    "Beta": ((2, 3.5), UNIT),
    "BetaPrime": ((2, 7), HALF),
    "BoundedPareto": ((1.5, 2, 9), (2, 9)),
    "Chi": ((3,), HALF),
    "ChiNoncentral": ((2, 1.5), (0, 20)),
    "ChiSquared": ((5,), HALF),
    "Dagum": ((2, 7, 3), (0, 3, 1e4)),
    "Davis": ((2, 7, 3), (3, 4, np.inf)),
    "ExGaussian": ((-1, 2, 0.5), (-30, 0, 90)),
    "Exponential": ((4,), HALF),
    "ExponentialPower": ((-1, 2, 1.5), (-np.inf, -1, np.inf)),
    "FDistribution": ((3, 11), (0, 2, 1e4)),
    "FisherZ": ((3, 5), (-20, 0, 20)),
    "Frechet": ((7, 2, -5), (-5, -3, np.inf)),
    "Gamma": ((2.5, 3), HALF),
    "GammaInverse": ((6, 2), HALF),
    "GaussianInverse": ((2, 4), HALF),
    "Gompertz": ((0.5, 2), (0, 10)),
    "Gumbel": ((2, -1, True), (-90, 0, 10)),
    "Kumaraswamy": ((2, 3), UNIT),
    "Laplace": ((-1, 2), (-np.inf, -1, np.inf)),
    "Logistic": ((-1, 2), (-90, 0, 90)),
    "LogitNormal": ((-1, 0.5), UNIT),
    "LogLogistic": ((2, 7), (0, 2, 1e4)),
    "LogNormal": ((-1, 0.5), HALF),
    "Lomax": ((6, 2), HALF),
    "Maxwell": ((2,), HALF),
    "Moyal": ((-1, 2), (-20, 0, 200)),
    "Nakagami": ((2, 9), HALF),
    "Normal": ((-1, 2), LINE),
    "Pareto": ((2, 6), (2, np.inf)),
    "PowerFunction": ((3, -1, 2), (-1, 2)),
    "QuadraticU": ((-1, 3), (-1, 3)),
    "RaisedCosine": ((-1, 2), (-3, 1)),
    "Rayleigh": ((2,), HALF),
    "Reciprocal": ((2, 9), (2, 9)),
    "ShiftedGompertz": ((0.5, 2), HALF),
    "StudentT": ((7,), LINE),
    "Trapezoidal": ((-2, -1, 0, 3), (-2, -1, 0, 3)),
    "Triangular": ((-3, 1, -2), (-3, -2, 1)),
    "Uniform": ((-3, 1), (-3, 1)),
    "VonMises": ((1, 2), (0, 2 * np.pi)),
    "Weibull": ((2, 1.5), HALF),
    "WignerSemicircle": ((2,), (-2, 2)),
}
WITHOUT_MOMENTS = {"Cauchy": (-1, 2), "Levy": (-1, 2), "LogCauchy": (1, 2)}
# sympy's densities for these are sums.
COMPOSITE = {"BetaNoncentral", "UniformSum"}
DISCRETE = {
    "Bernoulli": (0.3, 5, -2),
    "BetaBinomial": (6, 2.5, 3),
    "Binomial": (25, 0.3, 2, -1),
    "Die": (30,),
    "DiscreteUniform": ([-3, 1, 4],),
    "FlorySchulz": (0.6,),
    "Geometric": (0.6,),
    "Hermite": (0.5, 0.25),
    "Hypergeometric": (20, 17, 5),
    "IdealSoliton": (5,),
    "Logarithmic": (0.3,),
    "NegativeBinomial": (2.5, 0.7),
    "Poisson": (2.5,),
    "Rademacher": (),
    "RobustSoliton": (10, 0.5, 0.3),
    "Skellam": (2, 3),
    "YuleSimon": (14,),
    "Zeta": (9,),
}


def mean(function, **variables):
    given = {sympy.Symbol(name): variable for name, variable in variables.items()}
    return float(RandomVariables([], given, {}, Ring()).expectation(ex.parse(function)))


def test_no_family_of_sympy_is_left_out():
    modules = (st.crv_types, st.drv_types, st.frv_types)
    names = {
        name for m in modules for name in vars(m) if name.endswith("Distribution") and name != "FDistribution"
    }
    families = {name.removesuffix("Distribution") for name in names if not name.startswith("Single")}
    assert families == {*CONTINUOUS, *WITHOUT_MOMENTS, *COMPOSITE, *DISCRETE}


@pytest.mark.parametrize("family", CONTINUOUS)
def test_a_familys_support_and_moments_are_those_of_its_density(family):
    parameters, reach = CONTINUOUS[family]
    variable = getattr(st, family)("X", *map(S, parameters))
    density = sympy.lambdify(t, st.density(variable)(t), "scipy")
    marginal = Marginal(variable.pspace.distribution)
    assert marginal.low == reach[0] or marginal.low == -np.inf
    assert float(marginal.high) == pytest.approx(reach[-1]) or marginal.high == np.inf
    edges = np.array(reach, float)
    with np.errstate(all="ignore"):
        found = [
            integrate.tanhsinh(lambda x, k=k: x**k * density(x), edges[:-1], edges[1:]).integral.sum()
            for k in (0, 3)
        ]
    assert found == pytest.approx([1, mean("X^3", X=as_expression(variable))], rel=1e-6, abs=1e-7)


@pytest.mark.parametrize("family", DISCRETE)
def test_a_discrete_familys_moments_are_the_sums_over_its_probabilities(family):
    variable = as_expression(getattr(st, family)("X", *DISCRETE[family]))
    distribution = variable.pspace.distribution
    if hasattr(distribution, "pmf"):
        chances = distribution.dict
    elif family == "Hermite":  # sympy takes seconds over its sums
        ones, twos = stats.poisson(0.5).pmf(range(30)), stats.poisson(0.25).pmf(np.arange(30) / 2)
        chances = dict(enumerate(np.convolve(ones, twos)))
    else:
        chances = {k: distribution.pdf(S(k)) for k in range(-25, 32) if k in distribution.set}
    expected = sum(float(k) ** 3 * float(p) for k, p in chances.items())
    assert mean("X^3", X=variable) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("family", WITHOUT_MOMENTS)
def test_a_family_without_a_mean_is_refused(family):
    with pytest.raises(ValueError, match="not exist"):
        mean("X", X=getattr(st, family)("X", *WITHOUT_MOMENTS[family]))


def test_a_frechet_variable_may_be_negative():
    value = ex.expand("E(abs(X))", order=0).given(X=st.Frechet("X", 7, 1, -5)).value
    assert float(value) == pytest.approx(stats.invweibull(7, -5).expect(abs))


U, V, Z = st.Uniform("U", -1, 1), st.Uniform("V", -1, 1), st.Normal("Z", 0, 1)
PAIR = st.MultivariateNormal("M", [1, 0], [[1, S.Half], [S.Half, 1]])
FOLDED = stats.foldnorm(1).mean()


@pytest.mark.parametrize(
    ("function", "variables", "expected"),
    [
        ("X", [st.Zeta("X", 7)], special.zeta(6) / special.zeta(7)),
        ("log(X)", [st.Zeta("X", 2)], 0.569960993094533),  # -zeta'(2)/zeta(2)
        ("X^2", [st.UniformSum("X", 5)], 5 / 12 + 25 / 4),
        ("X/(1 - X)", [st.BetaNoncentral("X", 2, 3, 3)], stats.ncf(4, 6, 3).mean() * 4 / 6),
        ("exp(X)", [st.Kumaraswamy("X", 2, 1)], 2),
        ("(1 - exp(-X))/X", [st.Exponential("X", 1)], np.log(2)),
        (
            "max(abs(X - 4) - 2, 0)",
            [st.Poisson("X", 3)],
            stats.poisson(3).pmf(range(50)) @ np.maximum(abs(np.arange(50) - 4) - 2, 0),
        ),
        ("X", [st.DiscreteRV(t, t / 10, {1, 2, 3, 4})], 3),
        ("X", [st.ContinuousRV(t, S.Half, sympy.Interval(0, 1) | sympy.Interval(2, 3))], 1.5),
        ("abs(X)", [PAIR[0]], FOLDED),
        ("sqrt(X^2 + Y^2)", [U, V], (np.sqrt(2) + np.arcsinh(1)) / 3),
        ("sign(1 - X^2 - Y^2)", [U, V], np.pi / 2 - 1),
        (
            "max(X, Y)",
            [st.ContinuousRV(t, sympy.exp(-abs(t)) / 2), st.Bernoulli("Y", 0.5)],
            (1.5 + 0.5 / np.e) / 2,
        ),
        ("exp(X*Y)", [U, V], special.shichi(1)[0]),
        ("max(X, Y)", [st.Exponential("X", 1), st.Exponential("Y", 2)], 7 / 6),
        ("max(X, Y)", [PAIR[0], PAIR[1]], (1 + FOLDED) / 2),
        (
            "abs(X - Y)",
            [st.Poisson("X", 3), st.Poisson("Y", 2)],
            stats.skellam(3, 2).pmf(range(-40, 40)) @ abs(np.arange(-40, 40)),
        ),
        ("abs(X - Y)", [st.Die("X"), st.Uniform("Y", 0, 5)], 2),
    ],
)
def test_a_mean_by_summation_or_quadrature_has_its_known_value(function, variables, expected):
    assert mean(function, **dict(zip("XY", variables, strict=False))) == pytest.approx(expected, rel=1e-9)


def test_central_moments_in_two_variables_survive_a_large_mean():
    shifted = ex.expand("E(abs(X - Y + 1000))")
    kurtosis = shifted.given(X=U, Y=V).cumulants[3].subs(ex.n, 1)
    assert float(kurtosis) == pytest.approx(stats.triang(0.5).stats("k"), rel=1e-8)


def test_two_distributions_can_share_a_ring_and_each_keeps_what_it_knows_of_signs():
    ring, (X, p, q) = Ring(), sympy.symbols("X p q")
    first, second = (RandomVariables([X], {X: st.Bernoulli("X", chance)}, {}, ring) for chance in (p, q))
    inverse = inverse_square_root((first.moment((2,)) * second.moment((2,))) ** 2)
    assert not inverse.has(sympy.sign)
    assert second.factored(second.moment((2,))) == -q * (q - 1)
