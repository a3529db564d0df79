import json
import pickle

import numpy as np
import pytest
import sympy as sp
from matplotlib.figure import Figure
from scipy import stats
from sympy.stats import Die, Exponential, Triangular

import expansions as ex
from expansions.cli import app
from tests.expansions.codegen.rscript import evaluate, vector

t = sp.Symbol("t")


def test_a_variable_and_its_generating_function_give_one_result():
    by_variable, by_formula = ex.saddlepoint(Exponential("X", 1)), ex.saddlepoint("-log(1 - t)")
    assert ex.generate(by_variable) == ex.generate(by_formula)
    assert repr(pickle.loads(pickle.dumps(by_variable))) == repr(by_formula)


@pytest.mark.parametrize(
    "variable",
    [
        Triangular("X", 0, 3, 1),
        Die("X", 6),
        "Normal(0, 1)*Normal(1, 2)",
        "log(Gamma(3, 2))",
        "Binomial(Poisson(3), 1/4)",
    ],
    ids=str,
)
def test_the_generating_function_has_the_distributions_moments(variable):
    tail, mean = ex.saddlepoint(variable), ex.expand("mean", order=1).given(X=variable)
    cumulants = [(tail.cgf.diff(t, r).subs(t, sp.Rational(1, 10**12))).n(15, maxn=200) for r in (1, 2, 3)]
    expected = [float(kappa.subs(ex.n, 1)) for kappa in mean.statistic_cumulants]
    np.testing.assert_allclose(np.array(cumulants, float), expected, atol=1e-8)
    np.testing.assert_allclose([float(tail.mean), float(tail.variance)], expected[:2], atol=1e-12)


@pytest.mark.parametrize("text", ["Gamma(2, 3)", "Laplace(0, 1)", "GaussianInverse(1, 2)", "Poisson(2)"])
def test_the_closed_forms_are_the_modules(text):
    tail = ex.saddlepoint(text)
    at, module = {ex.x: 3, ex.n: 4}, tail.compile()
    assert float(tail.cgf.diff(t).subs(t, tail.saddlepoint).subs(at)) == pytest.approx(3)
    assert float(tail.pdf().subs(at)) == pytest.approx(module.pdf(3, 4))
    at[ex.x] += tail.span / 8
    assert float(tail.sf().subs(at)) == pytest.approx(module.sf(3, 4))
    assert stats.norm.sf(float(tail.r_star.subs(at))) == pytest.approx(module.sf(3, 4, method="r-star"))


@pytest.mark.parametrize(
    ("text", "span", "offset"),
    [
        ("2*Poisson(1) + 6*Bernoulli(1/2) + 1/3", 2, sp.Rational(1, 3)),
        ("log((exp(t/2) + exp(2*t))/2)", sp.Rational(3, 2), sp.Rational(1, 2)),
        ("Poisson(1) + sqrt(2)*Poisson(1)", 0, None),
        ("Poisson(1) + Normal(0, 1/10)", 0, None),
        ("log(sinh(t)/t)", 0, None),
    ],
)
def test_a_lattice_is_recognised(text, span, offset):
    tail = ex.saddlepoint(text)
    assert tail.span == span
    assert not span or ((tail.offset - offset) / span).is_integer


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("LogNormal(0, 1)", {}, "has no generating function"),
        ("StudentT(k)", {}, "has no generating function"),
        ("exp(Normal(0, 1))", {}, "has no generating function"),
        ("Weibull(1, 2)", {}, "no closed form"),
        ("1/(1 - t)", {}, r"K\(0\) must be 0, but is 1; if this is the moment"),
        ("-t^2", {}, "must be strictly convex"),
        ("t^2/2 + t^3/6", {}, "not convex.* t = -1.00"),
        ("log(1 + t^2)", {}, "not convex"),
        ("t^2 + t^4", {}, "no polynomial"),
        ("abs(t)", {}, "no Taylor series"),
        ("-log(1 - s)", {}, "neither random nor a function of t"),
        ("Binomial(n, p)", {}, "n cannot be a parameter"),
        ("Bernoulli(1)", {}, "single value"),
        ("Poisson(1)", {"span": 2}, "not on the lattice"),
        ("Poisson(1)", {"given": {"k": 2}}, "no parameter"),
    ],
)
def test_what_has_no_saddlepoint_approximation_is_refused(text, options, message):
    with pytest.raises(ValueError, match=message):
        ex.saddlepoint(text, **options)


@pytest.mark.parametrize(
    ("text", "n", "exact"),
    [
        ("Exponential(1)", 5, stats.gamma(5, scale=0.2)),
        ("Uniform(0, 1)", 4, stats.irwinhall(4, scale=0.25)),
        ("Logistic(3, 1)", 1, stats.logistic(3)),
        ("Binomial(20, 0.3)", 1, stats.binom(20, 0.3)),
    ],
)
def test_the_plot_finds_the_exact_tails(text, n, exact):
    tail = ex.saddlepoint(text)
    inverted, named = (tail.plot(n, exact=each, axes=Figure().add_subplot()).lines for each in (None, exact))
    assert [line.get_label().split()[0] for line in named] == ["normal", "Edgeworth", "saddlepoint", "exact"]
    drawn = ~np.isnan(inverted[3].get_ydata())
    assert drawn.mean() > 0.9
    np.testing.assert_allclose(inverted[3].get_ydata()[drawn], named[3].get_ydata()[drawn], rtol=1e-5)


def test_r_gives_numpys_numbers(tmp_path):
    x, p = [-np.inf, -1, 0, 1e-30, 0.3, 0.5, 0.9, 1, 1.02, 2, 6, 100, np.inf], [0, 1e-200, 0.3, 0.99, 1]
    cases, expected = [], []
    for text, options, values in [
        ("Gamma(k, 1)", {"order": 4}, {"k": 1.0}),
        ("Uniform(0, 1)", {"order": 0}, {}),
        ("Binomial(6, p)", {"correction": "first"}, {"p": 0.25}),
        ("Poisson(lambda)", {}, {"lambda_": 2.0}),
        ("Gamma(Poisson(2), 1)", {"order": 0}, {}),
    ]:
        tail = ex.saddlepoint(text, **options)
        source, module = ex.generate(tail, language="r"), tail.compile()
        named = "".join(f", {name.rstrip('_')} = {value}" for name, value in values.items())
        for name, points in [("pdf", x), ("cdf", x), ("sf", x), ("quantile", p), ("isf", p)]:
            cases.append((source, f"{name}({vector(points)}, 10{named})"))
            expected.append(getattr(module, name)(points, 10, **values))
        cases.append((source, f"sf(saddlepoint(0.8{named}) + 0.5, c(3, 4){named}, method = 'r-star')"))
        expected.append(module.sf(module.saddlepoint(0.8, **values) + 0.5, [3, 4], method="r-star", **values))
    steps = ex.expand("mean").given(X="Poisson(m)").on_lattice()
    cases += [
        (ex.generate(steps, language="r"), "cdf(c(0, 0.1, 1), 8, m = 2)"),
        (source, "quantile(1:5, 0.5)"),
    ]
    expected += [steps.compile().cdf([0, 0.1, 1], 8, m=2), [3]]
    rough = ex.generate(ex.saddlepoint("GaussianInverse(1, 0.2)"), language="r"), "sf(8, 3)"
    *results, warning = evaluate(tmp_path, [*cases, rough])
    assert "needs a larger n" in warning
    for (_, code), found, wanted in zip(cases, results, expected, strict=True):
        assert not isinstance(found, str), (code, found)
        np.testing.assert_allclose(found, wanted, rtol=1e-8, err_msg=code)


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        with pytest.raises(SystemExit) as end:
            app.main(["saddlepoint", *arguments])
        return (end.value.code or 0, *capsys.readouterr())

    return run


def test_the_command_prints_evaluates_and_writes(run, tmp_path):
    status, out, err = run("Poisson(m)")
    assert (status, "t = log(x/m)" in out, "lattice" in err) == (0, True, True)
    _, out, _ = run("-log(1 - t)", "--n", "5", "--at", "2,-1", "--quantile", "0.5", "--format", "json")
    tails = [point["sf"] for point in json.loads(out)["points"]]
    assert tails == pytest.approx([stats.gamma.sf(10, 5), 1, 0.5], rel=1e-3)
    assert run("Poisson(m)", "-o", "tail.R")[0] == 0
    assert "sf <- function" in (tmp_path / "tail.R").read_text()
    for arguments, message in [(["--at", "1"], "add --n"), (["--at", "1", "--n", "2"], "--given m=")]:
        status, out, err = run("Poisson(m)", *arguments)
        assert (status, out, message in err) == (2, "", True)
