import io
import json
import os
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest

import expansions as ex
import numeric as nm
from expansions.cli import app, streams, subjects
from numeric.modules import load_module


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(streams, "QUIET_SECONDS", 600)

    def run(*arguments):
        with pytest.raises(SystemExit) as end:
            app.main(arguments)
        return (end.value.code or 0, *capsys.readouterr())

    return run


def test_derive_prints_the_terms_and_what_their_symbols_mean(run):
    status, out, err = run("derive", "E(X)", "--order", "1", "--studentize")
    assert (status, err) == (0, "")
    assert "p1(x) = lambda3*(2*x^2 + 1)/6" in out
    assert "lambda3: standardized cumulant 3 of X (skewness)" in out
    assert "variance = sigma^2/n" in out


@pytest.mark.parametrize(
    ("formula", "given"),
    [
        ("E(X)/E(Y)", ()),
        ("mean", ("--given", "X=LogNormal(0, 1)")),
        ("E(log(X))", ("--given", "X=Exponential(1)")),
    ],
)
def test_the_formulas_in_json_are_read_back(run, formula, given):
    options = (formula, "--order", "1", *given)
    document = json.loads(run("derive", *options, "--show", "quantile,value", "--format", "json")[1])
    assert run("check", document["quantile_terms"][0], *options, "--term", "q1")[0] == 0
    assert run("check", document["value"], *options, "--term", "value")[0] == 0


@pytest.mark.parametrize("form", ["text", "latex", "json"])
def test_every_part_can_be_shown_in_every_form(run, form):
    status, out, _ = run(
        "derive", "variance", "--order", "1", "--studentize", "--show", "all", "--format", form
    )
    assert status == 0
    assert out.count("{") == out.count("}")
    assert {"text": "c1(x) = ", "latex": "c_{1}(x) = ", "json": '"limit_terms"'}[form] in out


def test_the_bias_alone_is_derived_without_the_terms(run, monkeypatch):
    monkeypatch.delattr(ex.Expansion, "_pivot")
    status, out, _ = run("derive", "variance", "--given", "X=Exponential(1)", "--show", "bias")
    assert (status, out.splitlines()[-1]) == (0, "  bias = -1/n + O(n^(-2))")


@pytest.mark.parametrize(
    ("arguments", "line"),
    [
        (["g(E(X))", "--function", "g"], "bias = sigma^2*g''(mu)/(2*n)"),
        (["E((X - c)^2)", "--constant", "c", "--show", "value"], "value = c^2 - 2*c*mu + mu^2 + sigma^2"),
        (["E(X) - E(Y)", "--sample", "X", "--sample", "Y"], " = sigma_X^2/f1 + sigma_Y^2/f2"),
        (["E(X)^2", "--given", "mu=0"], "bias = sigma^2/n"),
        (["mean", "--hermite"], "p1(x) = -lambda3*He_2(x)/6"),
    ],
)
def test_derive_takes_constants_functions_samples_and_hermite_polynomials(run, arguments, line):
    assert line in run("derive", *arguments)[1]


def test_a_name_stays_text_in_latex(run):
    out = run("derive", "E(a__b)", "--order", "1", "--format", "latex")[1]
    assert "__" not in out
    assert r"\text{: standard deviation of a}\_\_\text{b}" in out


def test_dependent_variables_are_given_through_earlier_names(run):
    given = ["--given", "Z=Normal(0, 1)", "--given", "X=Z", "--given", "Y=(3Z + 4Normal(0, 1))/5"]
    document = json.loads(run("derive", "covariance", "--order", "0", *given, "--format", "json")[1])
    assert document["asymptotic_variance"] == "34/25"  # 1 + rho^2


def test_notes_go_to_standard_error(run):
    _, out, err = run("derive", "mean", "--given", "X=Poisson(2)")
    assert "lattice" in err
    assert "lattice" not in out


def test_derive_takes_a_density_estimator(run):
    assert "1.0592*sigma*n^(-1/5)" in run("derive", "f(h)")[1]


def test_each_command_takes_a_kernel_estimators_options(run):
    edge = ["local-polynomial", "--degree", "0", "--boundary", "left"]
    own = ["--kernel", "3*(1 - u^2)/4", "--kernel-support", "-1,1"]
    assert "3*h*m'(x)/8" in run("derive", *edge, *own, "--show", "bias")[1]
    assert run("check", "3h m'(x)/8", *edge, *own, "--term", "bias")[0] == 0
    assert run("check", "3h m'(x)/8", *edge, "--term", "bias")[0] == 1
    facts = json.loads(run("derive", "cdf", "--kernel", "generic", "--power", "4", "--format", "json")[1])
    assert set(facts["legend"]) == {"B21", "B41", "psi"}
    given = [word for each in ("f=1", "support=0,1", "m=x^2", "sigma=1") for word in ("--given", each)]
    run("generate", "local-linear", *own, *given, "--weight", "1", "-o", "rules.py")
    assert load_module("rules.py").optimal_bandwidth(120) == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("arguments", "status", "first_line"),
    [
        (["-x/3 + x", "2x/3"], 0, "equal (proved)"),
        (["-h^2", "-h*h"], 0, "equal (proved)"),
        (["(x^2 - 1)/3", "mean", "--term", "p1", "--given", "X=Exponential(1)"], 1, "different (proved)"),
        (["sqrt(-1 - x^2)", "1"], 3, "undecided"),
        (["gamma1*(1 - x^2)/6", "mean", "--term", "p1"], 3, "undecided"),
        (["1/(n - 1)", "1/E(X)", "--term", "bias", "--given", "X=Exponential(1)"], 0, "agrees through n^-3"),
        (["sqrt(a^2*b^2)", "a*b", "--positive", "a,b"], 0, "equal (proved)"),
        (["3.14", "pi", "--rtol", "1e-3"], 0, "equal (tested numerically)"),
    ],
)
def test_the_exit_status_is_the_verdict(run, arguments, status, first_line):
    found, out, _ = run("check", *arguments)
    assert (found, out.splitlines()[0]) == (status, first_line)


def test_a_verdict_on_series_names_the_power_in_every_format(run):
    options = ["1/E(X)", "--term", "bias", "--given", "X=Exponential(1)", "--format"]
    assert json.loads(run("check", "1/(n - 1)", *options, "json")[1])["agrees_through"] == "-3"
    assert json.loads(run("check", "1/(n - 2)", *options, "json")[1])["differs_at"] == "-2"
    assert r"\text{agrees through }n^{-3}" in run("check", "1/(n - 1)", *options, "latex")[1]


def test_a_difference_in_json_has_its_evidence(run):
    document = json.loads(run("check", "(x + 1)^2", "x^2 + 1", "--format", "json")[1])
    assert document["coefficients"] == [{"monomial": "x", "claimed": "2", "derived": "0"}]
    assert document["counterexample"]["difference"] == 2 * int(document["counterexample"]["point"]["x"])
    huge = json.loads(run("check", "exp(9000x)", "0", "--format", "json")[1])
    assert isinstance(huge["counterexample"]["claimed"], str)


def test_a_generated_statistic_gives_an_interval(run):
    assert run("generate", "E(X^2)/E(X)", "--order", "1", "--studentize", "-o", "biased.py")[:2] == (0, "")
    data = np.random.default_rng(0).gamma(3, size=200)
    interval = nm.statistic_interval(data, load_module("biased.py"))
    assert interval.estimate == pytest.approx((data**2).mean() / data.mean())
    assert interval.low < interval.estimate < interval.high


def test_the_language_is_named_or_follows_the_ending(run):
    source = ex.generate(ex.expand("mean", order=0), language="r")
    run("generate", "mean", "--order", "0", "-o", "mean.R")
    assert Path("mean.R").read_text(encoding="utf-8") == source
    assert run("generate", "mean", "--order", "0", "--language", "R")[1] == source


def test_generate_takes_samples_constants_and_functions(run):
    flags = ["--sample", "X", "--sample", "Y", "--constant", "c", "--function", "f", "--order", "0"]
    run("generate", "f(mean(X^c)) - mean(Y)", *flags, "-o", "two.py")
    module = load_module("two.py")
    assert module.estimate(**module.moments([1, 2, 3], [1, 3], c=2, f=5)) == 3


def test_a_generated_estimator_is_the_formula(run):
    run("generate", "f(h)^(4/3)/f(2h)^(1/3)", "-o", "geometric.py")
    data = np.array([0.0, 0.5, 2.0])
    f = [np.exp(-0.5 * ((1 - data) / h) ** 2).mean() / (h * np.sqrt(2 * np.pi)) for h in (1, 2)]
    assert load_module("geometric.py").density(data, 1, h=1) == pytest.approx(
        f[0] ** (4 / 3) / f[1] ** (1 / 3)
    )


def test_without_a_file_the_module_goes_to_standard_output(run):
    assert run("generate", "mean", "--order", "1")[1] == ex.generate(ex.expand("mean", order=1))


@pytest.mark.parametrize("command", ["derive", "generate"])
def test_a_file_is_replaced_only_on_request_and_only_whole(run, tmp_path, monkeypatch, command):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    (kept := tmp_path / "kept.py").write_text("mine")
    assert "--force" in run(command, "mean", "-o", "kept.py")[2]
    assert run(command, "E(X", "-o", "kept.py", "--force")[0] == 2
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full_disk)
        assert "No space left" in run(command, "mean", "-o", "kept.py", "--force")[2]
    assert (kept.read_text(), os.listdir(tmp_path)) == ("mine", ["kept.py"])
    assert run(command, "mean", "-o", "kept.py", "--force")[0] == 0
    assert "lambda3" in kept.read_text()


def test_the_name_of_the_file_chooses_the_format(run, tmp_path):
    run("derive", "mean", "-o", "mean.json")
    assert json.loads((tmp_path / "mean.json").read_text())["order"] == 2


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["derive", "E(X) + * 2"], "    E(X) + * 2\n           ^"),
        (["derive", "-E(X"], "    -E(X\n      ^"),
        (["derive", "E(X) + X"], "outside any E"),
        (["derive", "9**9**9*E(X)"], "limit"),
        (["derive", "mean", "--order", "-1"], "order must be"),
        (["derive", "mean", "--show", "mode"], "cannot show"),
        (["derive", "mean", "--show", "limit"], "--studentize"),
        (["derive", "mean", "--kernel", "biweight"], "does not apply"),
        (["derive", "mean", "--given", "X"], "NAME=VALUE"),
        (["derive", "mean", "--given", "mu=1", "--given", "mu=2"], "twice"),
        (["derive", "mean", "--given", "X=Cauchy(0, 1)"], "does not exist"),
        (["derive", "mean", "--given", "X=open('notes', 'w')"], "unknown function 'open'"),
        (["derive", "E(X)\x1b[2J"], "unexpected character"),
        (["derive", "mean", "--degree", "1"], "--degree does not apply"),
        (["derive", "f(h)", "--kernel", "uniform", "--derivative", "1"], "not smooth enough"),
        (["generate", "f(h)", "--order", "0"], "does not apply"),
        (["generate", "mean", "-o", "absent/mean.py"], "no folder"),
        (["generate", "mean", "-o", "mean.py", "--language", "r"], "change one of them"),
        (["generate", "mean", "-o", "."], "is a folder"),
        (["check", "x", "mean"], "which term"),
    ],
)
def test_an_error_is_one_message_and_writes_nothing(run, tmp_path, arguments, message):
    status, out, err = run(*arguments)
    assert (status, out, os.listdir(tmp_path)) == (2, "", [])
    assert err.startswith("error: ")
    assert message in err
    assert "\x1b" not in err


@pytest.mark.parametrize(("failure", "status", "lines"), [(KeyboardInterrupt, 130, 0), (KeyError, 2, 1)])
def test_an_interruption_or_a_fault_gives_no_traceback(run, monkeypatch, failure, status, lines):
    def fail(*_, **__):
        raise failure

    monkeypatch.setattr(subjects, "expansion_of", fail)
    found, _, err = run("derive", "mean")
    assert (found, len(err.strip().splitlines())) == (status, lines)


@pytest.mark.skipif(sys.platform == "win32", reason="a closed pipe is another error there")
def test_a_closed_pipe_ends_quietly():
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "expansions", "check", "x", "x"]
    ended = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE, check=False)
    os.close(writing)
    assert (ended.returncode, ended.stderr) == (141, b"")


def test_long_work_reports_its_stage(monkeypatch):
    monkeypatch.setattr(streams, "QUIET_SECONDS", 0.01)
    monkeypatch.setattr(streams, "LINE_SECONDS", 0.01)
    monkeypatch.setattr(sys, "stderr", io.StringIO())
    with streams.progress() as update:
        update("cumulants", 2, 5)
        deadline = time.monotonic() + 30
        while "cumulants" not in sys.stderr.getvalue() and time.monotonic() < deadline:
            time.sleep(0.01)
    assert "(cumulants: 2 of 5)" in sys.stderr.getvalue()


@pytest.mark.parametrize("command", [(), ("derive",), ("check",), ("generate",)])
def test_each_help_has_an_example(run, command):
    assert " ".join(["expansions", *command]) in run(*command, "--help")[1].partition("Example")[2]


RAYLEIGH = ("--family", "log(X/s^2) - X^2/(2*s^2)", "--parameter", "s=0,inf", "--support", "0,inf")


def test_derive_gives_a_typed_familys_information_bias_and_bartlett_factor(run):
    status, out, _ = run("derive", *RAYLEIGH)
    assert status == 0
    assert all(line in out for line in ("I(s, s) = 4/s^2", "bias(s) = -s/(8*n)", "b(s) = 1/6"))
    facts = json.loads(run("derive", "2*s^2", *RAYLEIGH, "--given", "s=1", "--format", "json")[1])
    assert (facts["bias"], facts["variance"]) == ("0", "4/n")


def test_check_takes_a_family(run):
    assert run("check", "11/6", "sd", "--family", "normal", "--term", "bartlett")[0] == 0
    assert run("check", "sd/n", "sd", "--family", "normal", "--term", "bias")[0] == 1


def test_generate_writes_a_family_that_numeric_reads(run):
    assert run("generate", *RAYLEIGH, "-o", "rayleigh.py")[0] == 0
    interval = nm.likelihood_interval([1.0, 2.0, 3.0, 6.0], load_module(Path("rayleigh.py")), parameter="s")
    assert interval.estimate == pytest.approx(2.5)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("mean", "--support", "0,inf"), "without --family"),
        (("--family", "gamma", "--order", "2"), "without a FORMULA"),
        (("--family", "log(t) - t*X", "--parameter", "t", "--support", "0,inf"), "--parameter t=0,inf"),
        (("--family", "log(t) - t*X", "--parameter", "t=0"), "two ends"),
    ],
)
def test_a_familys_options_are_checked(run, arguments, message):
    status, out, err = run("derive", *arguments)
    assert (status, out) == (2, "")
    assert message in err


def test_what_derive_finds_for_estimating_equations_passes_check(run):
    options = ("m", "--solve", "m=E(tanh(X - m)) = 0", "--order", "1")
    (term,) = json.loads(run("derive", *options, "--format", "json")[1])["cdf_terms"]
    assert run("check", f"({term})", *options, "--term", "p1")[0] == 0
    assert run("check", f"2*({term})", *options, "--term", "p1")[0] == 1


@pytest.mark.parametrize("command", [[], ["derive"], ["check"], ["generate"], ["saddlepoint"]])
def test_the_help_shows_no_type_beside_a_flag(run, command):
    status, out, _ = run(*command, "--help")
    assert status == 0
    assert "help" in out
    assert "bool" not in out.lower()


@pytest.mark.parametrize(
    ("more", "message"),
    [
        (["--parameter", "t=0,-inf"], "--parameter takes the lower end first"),
        (["--parameter", "t=inf,0"], "--parameter takes the lower end first"),
        (["--parameter", "t=0,inf", "--parameter", "t=1,2"], "names t twice"),
        (["--parameter", "t=0,inf", "--information", "observed"], "add --studentize"),
    ],
)
def test_options_of_a_family_that_contradict_themselves_are_refused(run, more, message):
    status, out, err = run("derive", "t", "--family", "log(t) - t*X", "--support", "0,inf", *more)
    assert (status, out) == (2, "")
    assert message in err
