"""A family is read alike from its name, its sympy.stats variable and its log density."""

import pytest
import sympy
from scipy import stats
from sympy import stats as symbolic

from expansions.likelihood.named import FAMILIES
from expansions.likelihood.reading import read_model

a, b = sympy.symbols("a b")

PEERS = {
    "exponential": lambda rate: stats.expon(scale=1 / rate),
    "normal": stats.norm,
    "lognormal": lambda mean, sd: stats.lognorm(sd, scale=float(sympy.exp(mean))),
    "gamma": lambda shape, scale: stats.gamma(shape, scale=scale),
    "weibull": lambda shape, scale: stats.weibull_min(shape, scale=scale),
    "beta": stats.beta,
    "gumbel": stats.gumbel_r,
    "logistic": stats.logistic,
    "cauchy": stats.cauchy,
    "inverse-gaussian": lambda mean, shape: stats.invgauss(mean / shape, scale=shape),
    "bernoulli": stats.bernoulli,
    "poisson": stats.poisson,
    "negative-binomial": lambda size, mean: stats.nbinom(size, size / (size + mean)),
}


@pytest.mark.parametrize("name", FAMILIES)
def test_a_named_family_has_scipys_density(name):
    model = read_model(name)
    values, point = [0.7, 1.9][: len(model.parameters)], 1 if model.discrete else 0.4
    peer = PEERS[name](*values)
    at = dict(zip((model.variable, *model.parameters), (point, *values), strict=True))
    for formula in (model.log_density, model.restored(model.expanded)):
        assert float(formula.subs(at)) == pytest.approx(
            (peer.logpmf if model.discrete else peer.logpdf)(point)
        )


def test_a_sympy_variable_gives_its_ranges_and_true_support():
    model = read_model(symbolic.Kumaraswamy("X", a, b))
    assert (model.parameters, model.support) == ((a, b), (0, 1))
    assert read_model(symbolic.Normal("X", a, b)).ranges == ((-sympy.oo, sympy.oo), (0, sympy.oo))
    assert read_model(symbolic.Normal("X", a, sympy.sqrt(b))).ranges == ((-sympy.oo, sympy.oo), (0, sympy.oo))
    assert read_model(symbolic.Gamma("X", a, 1 / b)).ranges == ((0, sympy.oo),) * 2
    assert read_model(symbolic.Binomial("X", 5, a)).ranges == ((0, 1),)


@pytest.mark.parametrize("variable", [symbolic.Uniform("X", 0, a), symbolic.Pareto("X", a, b)])
def test_a_support_that_depends_on_a_parameter_is_refused(variable):
    with pytest.raises(ValueError, match="support depends on the parameter a"):
        read_model(variable)


def test_a_distribution_as_text_is_that_of_sympy():
    typed, variable = read_model("Gamma(a, b)"), read_model(symbolic.Gamma("X", a, b))
    assert (typed.log_density, typed.ranges) == (variable.log_density, variable.ranges)
