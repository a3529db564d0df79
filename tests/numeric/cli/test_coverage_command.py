import csv
import io
import json
import os
import shlex
from functools import partial

import numpy as np
import pytest
from matplotlib import pyplot
from scipy import stats
from typer.testing import CliRunner

import expansions as ex
import numeric as nm
from numeric import plots
from numeric.cli.app import build_app
from numeric.cli.studies.populations import read_population

APP = build_app()
DENSITY = "density --at 0 --at 1 --bandwidth 0.3 --n 50 --replications 600"


def run(line, *more):
    return CliRunner().invoke(APP, ["coverage", *shlex.split(line), *map(str, more)])


def table(line, *more):
    result = run(line, *more, "--format", "json")
    assert result.exit_code == 0, result.exception
    return json.loads(result.stdout)


@pytest.mark.parametrize(
    ("line", "procedure", "population", "truth"),
    [
        (
            "density --population 'chi2(5)' --at 3 --method wald --bandwidth 0.8",
            partial(nm.density_interval, x=[3], method="wald", bandwidth=0.8),
            stats.chi2(5),
            [stats.chi2(5).pdf(3)],
        ),
        (
            "spectrum --population 'arma(ma=[0.9, -0.5])' --at 0.1 --max-lag 8",
            partial(nm.spectral_interval, frequencies=[0.1], max_lag=8),
            nm.ARMA(ma=[0.9, -0.5]),
            nm.ARMA(ma=[0.9, -0.5]).spectrum([0.1]),
        ),
        (
            "parameter --population 'gamma(4, scale=2)' --level 0.8",
            partial(nm.parameter_interval, family="gamma", shape=4, confidence_level=0.8),
            stats.gamma(4, scale=2),
            [2],
        ),
        (
            "statistic --statistic variance --truth 1 --order 2",
            partial(nm.statistic_interval, statistic="variance", order=2),
            stats.expon(),
            [1],
        ),
    ],
)
def test_the_command_gives_the_librarys_numbers(line, procedure, population, truth):
    study = nm.coverage(procedure, population, truth, n=60, replications=300, rng=5)
    result = table(line, "--n", 60, "--replications", 300, "--seed", 5)
    assert (result["coverage"], result["score"]) == (study.coverage.tolist(), study.score.tolist())


@pytest.mark.parametrize(
    ("statistic", "population", "value"),
    [
        ("kurtosis", "t(5)", 6),
        ("skewness", "norm(1e6)", 0),
        ("variance", "claw", nm.NormalMixture.named("claw").var()),
        ("variance", "beta(0.5, 0.5)", 1 / 8),
        ("geometric-mean", "expon", np.exp(-np.euler_gamma)),
        ("harmonic-mean", "gamma(4)", 3),
        ("skewness", "lognorm(1)", (np.e + 2) * np.sqrt(np.e - 1)),
        ("skewness", "poisson(4)", 0.5),
        ("slope", "bivariate-normal(0.5, sds=[1, 3])", 1.5),
    ],
)
def test_a_statistics_truth_is_its_value_in_the_population(statistic, population, value):
    result = table("statistic -r 2 --statistic", statistic, "--population", population)
    assert result["truth"] == pytest.approx([value], rel=1e-6, abs=1e-8)


def test_a_design_in_text_is_the_same_study_as_in_python():
    text = "weighted(clustered(bivariate-normal(0.5), [2, 4], 0.3), spread=1), bivariate-normal"
    result = table("statistic -s Cov(X,Y) --contrast difference -n 8,20 -r 50 --population", text)
    first = nm.Weighted(nm.Clustered(nm.BivariateNormal(0.5), [2, 4], 0.3), spread=1)
    procedure = partial(nm.statistic_interval, statistic="covariance", contrast="difference")
    study = nm.coverage(procedure, [first, nm.BivariateNormal()], 0.5, n=(8, 20), replications=50, rng=0)
    assert (result["n"], result["score"]) == (["8, 20"], pytest.approx([study.score]))


def test_a_generated_statistic_is_studied_like_a_named_one(tmp_path):
    file = tmp_path / "ratio.py"
    file.write_text(ex.generate(ex.expand("E(X)/E(Y)", order=1, studentize=True)), encoding="utf-8")
    line = "statistic --population 'bivariate-normal(0.3, means=[2, 4])' -r 2000 --statistic"
    own, named = table(line, file), table(line, "ratio")
    assert own["coverage"] == named["coverage"] == pytest.approx([0.95], abs=0.02)


def test_repeated_flags_give_a_tidy_row_for_each_combination():
    text = run(DENSITY, "--n", 80, "--method", "wald", "--method", "score", "--format", "csv").stdout
    rows = list(csv.DictReader(io.StringIO(text)))
    expected = [(n, method, x) for n in ("50", "80") for method in ("wald", "score") for x in ("0.0", "1.0")]
    assert [(row["n"], row["method"], row["x"]) for row in rows] == expected


def test_exact_coverage_has_the_reference_values():
    line = "density --at 0.5 --bandwidth 0.3 --method wald --variance asymptotic --variance empirical --exact"
    assert table(line)["coverage"] == pytest.approx([0.968826, 0.925049], abs=5e-7)
    assert table("parameter --n 50 --exact")["coverage"] == pytest.approx([0.944398], abs=5e-7)


def test_the_smoothed_truth_follows_the_bandwidth_which_follows_n():
    line = "density --at 0 --bandwidth 2 --bandwidth-exponent 0.5 --n 16 --n 100 --truth smoothed -r 10"
    assert table(line)["truth"] == pytest.approx(stats.norm.pdf(0, scale=np.hypot(1, [0.5, 0.2])))


def test_integrated_coverage_is_near_the_level_where_there_is_no_bias():
    result = table("density --bandwidth 0.2 --truth smoothed --integrated -r 500")
    assert result["P"] == pytest.approx([0.95], abs=0.03)


def test_a_densitys_grid_spans_its_centre_in_round_numbers():
    assert table("density --points 3 -r 1")["x"] == [-2.58, 0, 2.58]


def test_workers_give_the_serial_result():
    assert table(DENSITY, "--workers", 2) == table(DENSITY)


def test_a_scheduler_gives_the_serial_result(tmp_path):
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=False,
        protocol="tcp",
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=str(tmp_path),
    ) as cluster:
        assert table(DENSITY, "--scheduler", cluster.scheduler_address) == table(DENSITY)
        assert cluster.scheduler.n_tasks > 0


def test_a_checkpoint_serves_the_same_command_and_refuses_another(tmp_path):
    file = tmp_path / "study.json"
    assert table(DENSITY, "--checkpoint", file) == table(DENSITY, "--checkpoint", file) == table(DENSITY)
    kept = file.read_bytes()
    assert "another study" in str(run(DENSITY, "--checkpoint", file, "--method", "wald").exception)
    assert file.read_bytes() == kept


def test_progress_stays_out_of_the_result():
    result = run(DENSITY, "--progress")
    assert "600 of 600" in result.stderr
    assert result.stdout == run(DENSITY).stdout


@pytest.mark.parametrize(
    ("flags", "label"),
    [("--at 1", "x"), ("--bandwidth 0.5", "bandwidth"), ("--n 50 --n 99 --bandwidth-exponent 0.1", "n")],
)
def test_the_plot_is_against_what_varies(flags, label, tmp_path, monkeypatch):
    saved = []
    monkeypatch.setattr(plots, "save", lambda figure, _: saved.append(figure.axes[0]))
    result = table(f"density --at 0 --bandwidth 0.3 --exact {flags}", "--plot", tmp_path / "a.png")
    heights = np.abs(np.array(result["coverage"]) - (0.95 if label == "n" else 0))
    assert saved[0].get_xlabel() == label
    assert saved[0].lines[0].get_ydata() == pytest.approx(heights)


def test_the_slider_measures_coverage_at_its_bandwidth(monkeypatch):
    sliders, make = [], plots.bandwidth_slider
    monkeypatch.setattr("numeric.study.plots.bandwidth_slider", lambda *given: sliders.append(make(*given)))
    monkeypatch.setattr(plots, "show", lambda: None)
    line = "density --points 3 --method wald -r 200"
    table(line, "--interactive")
    sliders[0].set_val(np.log10(0.8))
    drawn = sliders[0].ax.figure.axes[0].lines[0].get_ydata()
    pyplot.close("all")
    assert drawn == pytest.approx(table(line, "--bandwidth", 0.8)["coverage"])


@pytest.mark.parametrize(
    ("text", "mean"),
    [
        ("norm", 0),
        (" Normal(-2, scale=3) ", -2),
        ("marron-wand(2)", 0.75),
        ("mixture([.5, .5], [0, 3], [1, 1])", 1.5),
    ],
)
def test_a_population_is_read_as_people_write_it(text, mean):
    assert read_population(text).mean() == pytest.approx(mean)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("histogram", "choose from"),
        ("density --population nrom", "did you mean norm"),
        ("density --population chi2", "it is chi2(df"),
        ("density --population 'chi2(-1)'", "inside their range"),
        ("density --population 'norm(abs(1))'", "plain numbers"),
        ("density --population 'poisson(2)'", "continuous population"),
        ("density --method walt", "choose from"),
        ("density --max-lag 4", "--max-lag does not apply"),
        ("density --exact", "a number for the bandwidth"),
        ("density --exact --bandwidth 1 --workers 2", "does not go with --exact"),
        ("density --at 0 --interactive", "two points or more"),
        ("density --n 0", "--n is 0"),
        ("density --workers 2 --scheduler inproc://unused", "either"),
        ("spectrum --exact", "no exact coverage"),
        ("spectrum --population norm", "needs a series"),
        ("statistic -s mean --population cauchy", "undefined or infinite"),
        ("statistic --population 'pareto(1)'", "undefined or infinite"),
        ("statistic --statistic kurtosis --population 't(4)'", "undefined or infinite"),
        ("statistic --statistic harmonic-mean --population 'norm(1)'", "undefined or infinite"),
        ("statistic --statistic correlation", "gives two columns"),
        ("statistic --population clustered(expon)", "it is clustered(distribution, sizes"),
        ("parameter --n 10,20", "needs one sample"),
        ("density --contrast ratio", "--contrast does not apply"),
        ("parameter --at 1", "has no points"),
        ("parameter --truth smoothed", "give a number"),
        ("parameter --plot a.png --against x", "needs a density or a spectrum"),
    ],
)
def test_a_mistake_is_named(line, message):
    assert message in str(run(line).exception)


@pytest.mark.parametrize("flag", ["--output", "--plot", "--checkpoint"])
def test_a_file_that_cannot_be_written_is_refused_before_the_study(tmp_path, monkeypatch, flag):
    monkeypatch.setattr("numeric.cli.coverage.cases", lambda *given: pytest.fail("the study began"))
    (tmp_path / "kept.png").touch(0o444)
    (tmp_path / "closed").mkdir(0o555)
    assert "read-only" in str(run(DENSITY, flag, tmp_path / "kept.png").exception)
    if os.name != "nt":
        assert "read-only" in str(run(DENSITY, flag, tmp_path / "closed" / "new.png").exception)


def test_a_checkpoint_cannot_be_standard_output():
    assert "cannot be standard output" in str(run(DENSITY, "--checkpoint", "-").exception)
