"""A user's own estimator, from a generated module, and the estimators' options on the command line."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from scipy import stats
from typer.testing import CliRunner

import expansions as ex
import numeric as nm
from numeric.cli.app import build_app
from numeric.modules import load_module

FORMAT_1 = Path(__file__).parent / "data" / "format-1.py.txt"  # f(h)^(4/3)/f(2h)^(1/3)
DATA, X = np.random.default_rng(0).normal(size=200), np.array([-1.0, 0.3])


def kde(h):
    return stats.norm.pdf(X[:, None], DATA, h).mean(axis=1)


@pytest.fixture
def run(tmp_path):
    np.savetxt(tmp_path / "data.csv", DATA)
    fixed = ["density", str(tmp_path / "data.csv"), "--at", "-1", "--at", "0.3", "--format", "json"]
    return lambda *more: CliRunner().invoke(build_app(), [*fixed, *map(str, more)])


def test_a_module_of_format_1_still_gives_its_interval():
    module = load_module(FORMAT_1)
    result = nm.density_interval(DATA, X, estimator=module)
    assert result.bandwidth == pytest.approx(0.7547 * DATA.std(ddof=1) * 200 ** (-1 / 9), rel=1e-4)
    assert result.estimate == pytest.approx(
        kde(result.bandwidth) ** (4 / 3) / kde(2 * result.bandwidth) ** (1 / 3)
    )
    assert module.density(DATA, X) == pytest.approx(result.estimate)


@pytest.mark.parametrize("variance", ["smoothed", "empirical", "asymptotic"])
def test_a_formula_gives_the_interval_of_the_estimator_that_it_spells(variance):
    own, built_in = (
        nm.density_interval(DATA, X, estimator=estimator, variance=variance)
        for estimator in (ex.estimator("f(h)^2/f(sqrt(2)*h)").compile(), "multiplicative")
    )
    np.testing.assert_allclose(tuple(own), tuple(built_in))


def test_with_a_bounded_kernel_the_empirical_variance_is_the_delta_methods():
    module = ex.estimator("f(h)^(4/3)/f(2h)^(1/3)", kernel="epanechnikov").compile()
    narrow, wide = (0.75 * np.maximum(1 - ((X[:, None] - DATA) / h) ** 2, 0) / h for h in (1, 2))
    influence = (4 * narrow / narrow.mean(1, keepdims=True) - wide / wide.mean(1, keepdims=True)) / 3
    result = nm.density_interval(DATA, X, estimator=module, bandwidth=1, method="wald", variance="empirical")
    assert result.high / result.estimate - 1 == pytest.approx(1.959964 * influence.std(axis=1) / 200**0.5)


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda names: names.update(FORMAT_VERSION=2), "upgrade Edgewise"),
        (lambda names: names.pop("ESTIMATOR"), "not a density estimator's module"),
        (lambda names: names["ESTIMATOR"].pop("kernel"), "damaged"),
    ],
)
def test_a_module_that_cannot_be_read_is_refused(edit, cause):
    module = load_module(FORMAT_1)
    edit(vars(module))
    with pytest.raises(ValueError, match=cause):
        nm.density_interval(DATA, X, estimator=module)


def test_the_command_imports_the_file_that_is_named(run, tmp_path):
    expected = nm.density_interval(DATA, X, estimator=load_module(FORMAT_1))
    printed = run("--estimator", shutil.copy(FORMAT_1, tmp_path / "mine.py")).stdout
    assert json.loads(printed)["low"] == pytest.approx(expected.low)


@pytest.mark.parametrize(
    ("arguments", "estimator"),
    [
        (["--pilot-ratio", 3, "--kernel-order", 4], nm.TwoStage(pilot_ratio=3, kernel_order=4)),
        (["--estimator", "parametric-start", "--start", "logistic"], nm.ParametricStart(stats.logistic)),
    ],
)
def test_the_command_takes_an_estimators_parameters(run, arguments, estimator):
    expected = nm.density_interval(DATA, X, estimator=estimator)
    assert json.loads(run(*arguments).stdout)["high"] == pytest.approx(expected.high)


def test_the_command_refuses_a_parameter_of_another_estimator(run):
    assert "goes with" in str(run("--estimator", "additive", "--pilot-ratio", 2).exception)
