"""The derivatives and brackets, against routes that share nothing with them."""

import numpy as np
import pytest
from scipy import stats

import expansions as ex
import numeric as nm
from numeric._generated.statistics import STATISTICS, limit_coefficients, logarithm_bend
from numeric.statistic.design import SamplingDesign
from numeric.statistic.jackknife import jackknife_variances
from numeric.statistic.means import FunctionOfMeans
from numeric.statistic.moments import SampleMoments
from numeric.statistic.surface import Surface
from numeric.statistic.units import Rows

RNG = np.random.default_rng(0)
X = RNG.gamma(3, size=40)
Y = X + RNG.gamma(2, size=40)
PEERS = {
    "mean": np.mean,
    "variance": np.var,
    "standard-deviation": np.std,
    "skewness": stats.skew,
    "kurtosis": stats.kurtosis,
    "coefficient-of-variation": stats.variation,
    "geometric-mean": stats.gmean,
    "harmonic-mean": stats.hmean,
    "ratio": lambda x, y: x.mean() / y.mean(),
    "covariance": lambda x, y: np.cov(x, y, bias=True)[0, 1],
    "correlation": lambda x, y: np.corrcoef(x, y)[0, 1],
    "slope": lambda x, y: np.polyfit(x, y, 1)[0],
    "intercept": lambda x, y: np.polyfit(x, y, 1)[1],
}


def design_of(table, columns):
    moments = SampleMoments(table["quantities"](*columns[: len(table["variables"])]), table["monomials"])
    return SamplingDesign(FunctionOfMeans(table, [moments]), Rows([moments.n]))


def jackknife_ratio(design, kind="series"):
    return np.sqrt(sum(jackknife_variances(design, kind)[0]))


@pytest.mark.parametrize("name", PEERS)
def test_the_estimate_and_its_jackknife_error_are_scipys(name):
    table, copies = STATISTICS[name], 10
    columns = [np.tile(column, copies) for column in (X, Y)[: len(table["variables"])]]
    at = design_of(table, columns)
    left_out = [PEERS[name](*(np.delete(column, i) for column in columns)) for i in range(len(X))]
    assert at.estimator.estimate == pytest.approx(PEERS[name](*columns), rel=1e-11)
    jackknife = np.std(left_out) * np.sqrt(at.n - 1)
    # Taylor's series leaves out a term of the order n**-2, which is far less than the correction itself.
    assert jackknife_ratio(at) - 1 == pytest.approx(jackknife / at.standard_error - 1, rel=0.1)


@pytest.mark.parametrize("name", PEERS)
def test_the_exact_jackknife_is_a_real_leave_one_out(name):
    columns = (X[:20], Y[:20])[: len(STATISTICS[name]["variables"])]
    design = design_of(STATISTICS[name], columns)
    left_out = [PEERS[name](*(np.delete(column, i) for column in columns)) for i in range(20)]
    assert jackknife_ratio(design, "exact") * design.standard_error == pytest.approx(
        np.std(left_out) * 19**0.5
    )


def test_one_far_point_among_many_is_left_out_exactly():
    x, y = np.r_[np.tile(X, 50), 1e4], np.r_[np.tile(Y, 50), 0]
    without = np.polyfit(x[:-1], y[:-1], 1)[0]
    low, high = nm.statistic_interval((x, y), "slope")
    assert low < without < high
    assert nm.statistic_interval((x, y), "slope", jackknife="series").high < without / 10


@pytest.mark.parametrize("statistic", ["variance", "coefficient-of-variation", "ratio", "covariance"])
def test_the_brackets_give_the_terms_that_are_derived_for_one_statistic_alone(statistic):
    expansion = ex.expand(statistic, order=2, studentize=True, basis="moments")
    columns, n, z = (X, Y)[: len(expansion.variables)], len(X), stats.norm.ppf(0.975)
    data = dict(zip(expansion.variables, columns, strict=True))

    def value(parameter):
        if parameter.kind != "moment":
            return {"mean": np.mean, "deviation": np.std}[parameter.kind](data[parameter.of[0]])
        scores = [stats.zscore(data[of]) ** k for of, k in zip(parameter.of, parameter.powers, strict=True)]
        return np.prod(scores, axis=0).mean()

    point = {parameter.symbol: float(value(parameter)) for parameter in expansion.legend}

    def quantile(terms, x):
        return x + sum(float(c.xreplace(point | {ex.x: x})) / n ** (r / 2) for r, c in enumerate(terms, 1))

    for terms, symmetric in [(expansion.limit_terms, False), (expansion.symmetric_quantile_terms, True)]:
        result = nm.statistic_interval(columns, statistic, order=2, symmetric=symmetric)
        steps = (result.estimate - np.array([result.low, result.high])) / result.standard_error
        assert steps == pytest.approx([quantile(terms, z), quantile(terms, -z)], rel=1e-9)


def test_the_jackknife_series_is_a_real_leave_one_out_where_the_statistic_is_quadratic():
    left_out = [np.delete(X[:6], i).var() for i in range(6)]
    design = design_of(STATISTICS["variance"], [X[:6]])
    assert jackknife_ratio(design) * design.standard_error == pytest.approx(np.std(left_out) * 5**0.5)


@pytest.mark.parametrize(("name", "formula"), [("variance", "E(X^2) - E(X)^2"), ("ratio", "E(X)/E(Y)")])
def test_the_logarithms_bend_is_what_the_statistics_own_logarithm_has(name, formula):
    def bend(table):
        design = design_of(table, (X, Y))
        return -limit_coefficients(*design.first_brackets)[1] / design.n**0.5, design, design.estimator

    plain, design, estimator = bend(STATISTICS[name])
    logged = bend(ex.expand(f"log({formula})", order=0).compile().INTERVAL)[0]
    assert logarithm_bend(design.standard_error / (0 - estimator.estimate)) == pytest.approx(logged - plain)


@pytest.mark.parametrize("name", ["kurtosis", "correlation", "intercept", "coefficient-of-variation"])
def test_the_surface_is_the_statistic_of_reweighted_rows_and_has_its_own_slopes(name):
    table = STATISTICS[name]
    columns = (X, Y)[: len(table["variables"])]
    counts = np.arange(len(X)) % 3 + 1
    design = design_of(table, columns)
    surface = Surface.of(design.estimator, design.covariance, np.True_)
    u = np.linalg.solve(surface.axes[0], design.terms @ counts / counts.sum())[None]
    assert surface.value(u) == pytest.approx(PEERS[name](*(column.repeat(counts) for column in columns)))
    steps = 1e-5 * np.eye(u.size)[:, None]
    gradient, hessian = surface.slopes(u)
    assert gradient == pytest.approx((surface.value(u + steps) - surface.value(u - steps)).T / 2e-5, abs=1e-7)
    differences = (surface.slopes(u + steps)[0] - surface.slopes(u - steps)[0]) / 2e-5
    assert hessian[0] == pytest.approx(differences[:, 0], abs=1e-7)


def test_the_standard_error_of_a_correlation_near_one_keeps_its_digits():
    errors = [
        nm.statistic_interval((X, X + noise * Y), "correlation").standard_error for noise in (1e-4, 1e-5)
    ]
    assert errors[0] / errors[1] == pytest.approx(100, rel=1e-2)
