import json
from functools import partial

import numpy as np
import pytest
from scipy import stats
from typer.testing import CliRunner

import numeric as nm
from numeric.cli.app import build_app

INCOMES = ["examples/engel.csv", "--column", "income"]
INVERSE_GAMMA = ["--log-density", "a*log(b) - (a + 1)*log(X) - b/X - loggamma(a)", "--support", "0,inf"]


def run(*arguments):
    return CliRunner().invoke(build_app(), [*map(str, arguments), "--format", "json"])


def test_a_typed_inverse_gamma_has_the_shape_of_the_gamma_of_the_reciprocals(tmp_path):
    ranges = ["--range", "a=0,inf", "--range", "b=0,inf"]
    found = run("likelihood", *INCOMES, *INVERSE_GAMMA, *ranges, "-p", "a", "--plot", tmp_path / "root.svg")
    incomes = np.genfromtxt(INCOMES[0], delimiter=",", names=True)["income"]
    expected, result = (
        nm.likelihood_interval(1 / incomes, "gamma", parameter="shape"),
        json.loads(found.stdout),
    )
    assert [result[name] for name in expected.columns()] == pytest.approx(
        np.ravel([*expected.columns().values()])
    )
    assert result["fitted"]["b"] == pytest.approx(1 / expected.fitted["scale"])
    assert "likelihood root" in (tmp_path / "root.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ([], "give --family"),
        (["--family", "gama"], "give its --log-density"),
        (INVERSE_GAMMA, "needs a --range"),
        ([*INVERSE_GAMMA, "--parameter", "a"], "--parameter only picks what the interval is for"),
        (
            [*INVERSE_GAMMA, "--parameter", "a=0,inf"],
            "write --parameter a, and for a log density also --range",
        ),
        ([*INVERSE_GAMMA, "--range", "a=0,inf"], "holds b; give it a --range"),
        ([*INVERSE_GAMMA, "--range", "a=1"], "a lower end and a higher one"),
        (["--family", "c - X", "--range", "c", "--support", "c,inf"], "support depends on the parameter c"),
        (["--family", "gamma", "--support", "0,1"], "go with a log density"),
    ],
)
def test_a_family_that_is_not_fully_given_is_refused(flags, message):
    assert message in str(run("likelihood", *INCOMES, *flags).exception)


def test_a_study_finds_the_true_value_and_measures_the_interval():
    flags = [
        "--population",
        "weibull_min(2, scale=3)",
        "--n",
        10,
        "--family",
        "weibull",
        "-p",
        "scale",
        "-r",
        300,
    ]
    study = json.loads(run("coverage", "likelihood", *flags).stdout)
    assert study["truth"] == pytest.approx([3])
    assert study["coverage"] == pytest.approx([0.95], abs=3 * np.sqrt(0.95 * 0.05 / 300))


@pytest.mark.parametrize(
    ("family", "parameter", "population", "truth"),
    [
        ("negative-binomial", "size", stats.nbinom(2, 0.4), 2),
        ("gumbel", "median", stats.gumbel_r(5), 5 - np.log(np.log(2))),
        ("normal", "sd", stats.uniform(), 12**-0.5),
    ],
)
def test_the_truth_is_the_parameter_of_the_member_nearest_the_population(
    family, parameter, population, truth
):
    interval = partial(nm.likelihood_interval, family=family, parameter=parameter, method="wald")
    assert nm.coverage(interval, population, n=200, replications=2, rng=0).truth == pytest.approx(truth)


def test_a_truth_that_is_infinite_is_refused():
    with pytest.raises(ValueError, match="not finite in this population"):
        nm.coverage(partial(nm.likelihood_interval, family="normal", parameter="sd"), stats.cauchy(), n=10)
