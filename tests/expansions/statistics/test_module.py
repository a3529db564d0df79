import ast
import subprocess
import sys

import numpy as np
import pytest
import sympy
from scipy import integrate, stats
from sympy.stats import Gamma

import expansions as ex
from expansions.statistics.interval_table import interval_table

X = sympy.Symbol("X")


@pytest.fixture(scope="module")
def mean():
    return ex.expand("E(X)", order=4).compile()


def gamma_shape(k):
    return {f"lambda{r}": float(sympy.factorial(r - 1)) * k ** (1 - r / 2) for r in range(3, 7)}


def test_the_functions_agree_with_the_exact_distribution_of_a_gamma_mean(mean):
    n, x, p = 50, np.linspace(-2, 2, 9), np.array([0.025, 0.5, 0.975])
    exact, shape = stats.gamma(2 * n, loc=-np.sqrt(2 * n), scale=(2 * n) ** -0.5), gamma_shape(2)
    tolerance = (2 * n) ** -2.5  # the first term that is left out
    assert mean.cdf(x, n, **shape) == pytest.approx(exact.cdf(x), abs=tolerance)
    assert mean.pdf(x, n, **shape) == pytest.approx(exact.pdf(x), abs=tolerance)
    assert mean.quantile(p, n, **shape) == pytest.approx(exact.ppf(p), abs=tolerance)


def test_the_ends_of_the_line_give_no_nan(mean):
    shape = gamma_shape(2)
    assert mean.cdf([-np.inf, np.inf], 10, **shape).tolist() == [0, 1]
    assert mean.quantile([0, 1], 10, **shape).tolist() == [-np.inf, np.inf]
    assert integrate.quad(lambda x: mean.pdf(x, 10, **shape), -np.inf, np.inf)[0] == pytest.approx(1)


def test_moments_from_data_are_scipys_whatever_the_offset_and_axis(mean):
    data = np.random.default_rng(0).exponential(size=(3, 40))
    moments = mean.moments(data + 1e9, axis=1)
    fifth = stats.moment(data, 5, axis=1) / data.std(axis=1) ** 5 - 10 * stats.skew(data, axis=1)
    assert moments["lambda3"] == pytest.approx(stats.skew(data, axis=1), rel=1e-5)
    assert moments["lambda4"] == pytest.approx(stats.kurtosis(data, axis=1), rel=1e-5)
    assert moments["lambda5"] == pytest.approx(fifth, rel=1e-4)
    assert mean.asymptotic_variance(**moments) == pytest.approx(data.var(axis=1), rel=1e-6)


def test_moments_of_paired_columns_give_the_estimate():
    x, y = np.random.default_rng(0).lognormal(size=(2, 30))
    module = ex.expand("E(X*log(Y)) - E(X)*E(log(Y))", order=1, basis="cumulants").compile()
    assert module.estimate(**module.moments(x, y)) == pytest.approx(np.cov(x, np.log(y), bias=True)[0, 1])


def test_a_given_distribution_leaves_only_its_own_parameters():
    shape = sympy.Symbol("lambda", positive=True)
    module = ex.expand("E(X)", order=1).given(X=Gamma("X", shape, 1)).compile()
    assert module.cdf(0, 25, lambda_=4) == pytest.approx(stats.gamma(100).cdf(100), abs=1e-4)
    assert module.estimate(lambda_=4) == 4


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda m: m.cdf(0, 10), "give lambda3 by name"),
        (lambda m: m.cdf(0, 0, **gamma_shape(1)), "must be positive"),
        (lambda m: m.quantile(95, 10, **gamma_shape(1)), "between 0 and 1"),
        (lambda m: m.moments([1, 2], [3, 4]), "one column for each of X"),
        (lambda m: m.moments([1, np.nan]), "missing"),
        (lambda m: m.moments(np.ma.array([1, 2, 3], mask=[0, 1, 0])), "missing"),
        (lambda m: m.moments([1]), "at least 2"),
        (lambda m: m.moments(1), "at least 2"),
        (lambda m: m.moments([3, 3, 3]), "constant"),
        (lambda m: ex.generate("E(X)"), "result of expand"),
    ],
)
def test_a_mistake_is_named(mean, call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call(mean)


def test_a_module_runs_with_neither_layer_nor_sympy(tmp_path):
    source = ex.generate(ex.expand("E(X)/E(Y)", order=1, studentize=True))
    imports = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Import | ast.ImportFrom)]
    roots = {(getattr(node, "module", None) or node.names[0].name).split(".")[0] for node in imports}
    assert roots - sys.stdlib_module_names == {"numpy", "scipy"}
    (tmp_path / "ratio.py").write_text(source, encoding="utf-8")
    program = "import ratio; print(ratio.estimate(**ratio.moments([1, 2, 6], [1, 2, 3])))"
    assert float(subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path)) == pytest.approx(1.5)


@pytest.mark.parametrize(
    "name", ["lambda", "np", "x", "n", "moments", "größe", 'a"""\nraise SystemExit\n"""\\']
)
def test_a_variables_name_stays_text(name):
    variable = sympy.Symbol(name)
    module = ex.expand(ex.E(variable) / ex.E(sympy.log(variable)), order=1).compile()
    data = np.array([2.0, 3, 7])
    assert (name,) == module.VARIABLES
    assert module.estimate(**module.moments(data)) == pytest.approx(4 / np.log(data).mean())


@pytest.mark.parametrize(
    ("statistic", "any_data", "positive_data"),
    [
        ("E(X)", (-np.inf, np.inf), (-np.inf, np.inf)),
        ("E(X**2)", (0, np.inf), (0, np.inf)),
        ("E(X)/E(Y)", (-np.inf, np.inf), (0, np.inf)),
        ("(E(X*Y) - E(X)*E(Y))**2/((E(X**2) - E(X)**2)*(E(Y**2) - E(Y)**2))", (0, 1), (0, 1)),
        ("1/(1 + exp(-E(X)))", (0, 1), (0.5, 1)),
        ("log(E(X))", (-np.inf, np.inf), (-np.inf, np.inf)),
        ("E(sin(X))", (-1, 1), (-1, 1)),
    ],
)
def test_the_range_follows_from_the_formula(statistic, any_data, positive_data):
    table = interval_table(statistic, "")
    assert tuple(map(float, table["range"])) == any_data
    assert tuple(map(float, table["positive_range"])) == positive_data
