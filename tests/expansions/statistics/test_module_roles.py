"""Modules of statistics with several samples, constants, unspecified functions, indicators and n."""

import numpy as np
import pytest
import sympy
from scipy import stats

import expansions as ex
import numeric as nm

X, Y = np.random.default_rng(0).lognormal(size=30), np.random.default_rng(1).exponential(size=10)


def evaluated(terms, point, values):
    known = values | {"x": point}
    return [float(term.xreplace({s: known[s.name] for s in term.free_symbols})) for term in terms]


@pytest.fixture(scope="module")
def welch():
    return ex.expand("E(X) - E(Y)", samples=["X", "Y"], studentize=True)


def test_independent_samples_have_their_own_sizes_and_moments(welch):
    module = welch.compile()
    m = module.moments(X, Y)
    assert m == module.moments(Y=Y, X=X)
    assert (m["f1"], m["f2"]) == (0.75, 0.25)
    assert [m["lambda3_X"], m["lambda4_Y"]] == pytest.approx([stats.skew(X), stats.kurtosis(Y)])
    assert module.estimate(**m) == pytest.approx(X.mean() - Y.mean())
    assert module.asymptotic_variance(**m) / 40 == pytest.approx(X.var() / 30 + Y.var() / 10)
    assert module.quantile_terms(1.3, **m) == pytest.approx(evaluated(welch.quantile_terms, 1.3, m))
    direct = nm.statistic_interval((X, Y), "E(X) - E(Y)", paired=False)
    assert nm.statistic_interval((X, Y), module).low == pytest.approx(direct.low)


def test_the_columns_follow_the_samples_and_only_what_would_be_misread_has_version_two():
    module = ex.expand("E(X)/E(Y) - E(U)", samples=[("X", "Y"), "U"], order=0).compile()
    assert (module.VARIABLES, module.FORMAT_VERSION) == (("X", "Y", "U"), 2)
    assert module.estimate(**module.moments(2 * X, X, Y)) == pytest.approx(2 - Y.mean())
    with pytest.raises(ValueError, match="columns for X, Y must have one shape"):
        module.moments(X, Y, Y)
    assert ex.expand("n*E(X)/(n + 1)", order=0).compile().FORMAT_VERSION == 2
    assert ex.expand("P(X < 1)^p", samples=["X"], order=0).compile().FORMAT_VERSION == 1


def test_a_constant_is_a_named_argument():
    module = ex.expand("E(X^p)^(1/p)", constants=["p"], order=1).compile()
    harmonic = ex.expand("1/E(1/X)", order=1).compile()
    m = module.moments(X, p=-1)
    assert module.estimate(**m) == pytest.approx(stats.hmean(X))
    assert module.cdf(1.3, 30, **m) == pytest.approx(harmonic.cdf(1.3, 30, **harmonic.moments(X)))
    with pytest.raises(TypeError, match="depend on p"):
        module.moments(X)
    with pytest.raises(TypeError, match="q is not a constant"):
        module.moments(X, q=1)


def test_the_derivatives_of_an_unspecified_function_are_named_arguments():
    module = ex.expand("g(2*E(X))", functions=["g"]).compile()
    logarithm = ex.expand("log(2*E(X))").compile()
    m, at = module.moments(X), 2 * X.mean()
    g = {"g": np.log(at), "g_1": 1 / at, "g_2": -1 / at**2, "g_3": 2 / at**3}
    assert module.estimate(**m, **g) == pytest.approx(np.log(at))
    assert module.cdf_terms(1.3, **m, **g) == pytest.approx(logarithm.cdf_terms(1.3, **m))
    assert "g_2: derivative 2 of g at 2*mu" in module.__doc__
    with pytest.raises(ValueError, match="g has no formula"):
        ex.expand("E(g(X))", functions=["g"], order=0).compile().moments(X)


def test_the_estimate_holds_n_and_without_one_is_its_limit():
    expansion = ex.expand("sqrt(n/(n - 1)*Var(X))")
    module = expansion.compile()
    m = module.moments(X + 1e6)
    assert module.estimate(**m) == pytest.approx(X.std(ddof=1))
    assert (module.estimate(sigma=3), module.estimate(sigma=3, n=2)) == pytest.approx((3, 18**0.5))
    assert module.cdf_terms(1.3, **m) == pytest.approx(evaluated(expansion.cdf_terms, 1.3, m))


def test_a_distributions_parameter_is_one_argument_in_every_formula():
    haldane = ex.expand("log((n*E(X) + 1/2)/(n - n*E(X) + 1/2))", order=0).given(X="Bernoulli(p)").compile()
    assert haldane.SYMBOLS == ("sample_size", "p")
    assert [haldane.estimate(p=0.2, n=10), haldane.estimate(p=0.2)] == pytest.approx(np.log([5 / 17, 1 / 4]))


def test_the_sizes_of_several_samples_enter_the_estimate():
    ratio = ex.expand("n1/(n1 - 1)*Var(X)/(n2/(n2 - 1)*Var(Y))", samples=["X", "Y"], order=0)
    module = ratio.compile()
    assert module.estimate(**module.moments(X, Y)) == pytest.approx(X.var(ddof=1) / Y.var(ddof=1))
    normal = ratio.given(X="Normal(0, 2)", Y="Normal(0, 1)", f1=sympy.Rational(3, 4)).compile()
    assert normal.estimate(n=40) == pytest.approx(4 * (30 / 29) / (10 / 9))


def test_a_missing_value_is_not_counted_as_a_failure():
    module = ex.expand("P(log(X) <= 0)", order=1).compile()
    assert module.estimate(**module.moments(X)) == pytest.approx(np.mean(X <= 1))
    for value, message in [(np.nan, "X has a value that is missing"), (-1, "outside a function's domain")]:
        with pytest.raises(ValueError, match=message):
            module.moments([*X, value])
