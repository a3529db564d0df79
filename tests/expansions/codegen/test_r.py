"""The generated R gives NumPy's numbers. Each table of cases takes one process of R."""

import re
from pathlib import Path

import numpy as np
import pytest
import sympy as sp
from sympy.abc import a, x
from sympy.codegen.cfunctions import expm1, log1p
from sympy.stats import Bernoulli, Gamma

import expansions as ex
from expansions.codegen.emitter import Constant, Formula, emit
from expansions.codegen.modules import module_source
from expansions.codegen.operations import R
from expansions.formulas.events import Indicator
from expansions.likelihood.floating_point import scaled_besseli, softplus
from tests.expansions.codegen.rscript import evaluate, vector

ROOT = Path(__file__).parents[3]
X, Y = np.random.default_rng(0).lognormal(size=(2, 30))
POINTS, LEVELS = [-np.inf, -2.5, 0, 1.3, np.inf], [0, 0.025, 0.6, 1]
DATA = f"x <- {vector(X)}; y <- {vector(Y)}; "


def in_r(expansion):
    return ex.generate(expansion, language="r")


def disagreements(folder, cases, **options):
    """The cases that R does not confirm: a module, a line of R, and its numbers or words of its error."""
    results = evaluate(folder, [case[:2] for case in cases], **options)
    return [
        (code.removeprefix(DATA), found, wanted)
        for (_, code, wanted), found in zip(cases, results, strict=True)
        if not (
            wanted in found
            if isinstance(wanted, str)
            else found == pytest.approx(np.ravel(wanted).tolist(), rel=1e-9, abs=1e-300, nan_ok=True)
        )
    ]


def series_cases(source, module, m, start):
    for name, points in [("cdf", POINTS), ("pdf", POINTS), ("quantile", LEVELS)]:
        yield source, f"{start}{name}({vector(points)}, 30, m)", getattr(module, name)(points, 30, **m)
        terms = getattr(module, f"{name}_terms")([-1, 0.7], **m)
        yield source, f"{start}{name}_terms(c(-1, 0.7), m)", terms


def statistic_cases(expansion, *columns, **constants):
    source, module = in_r(expansion), expansion.compile()
    m = module.moments(*columns, **constants)
    named = [f"{name} = {value}" for name, value in constants.items()]
    start = f"m <- moments({', '.join([*map(vector, columns), *named])}); "
    yield source, f"{start}m", list(m.values())
    values = [module.estimate(**m), module.asymptotic_variance(**m)]
    yield source, f"{start}c(estimate(m), do.call(asymptotic_variance, m))", values
    yield from series_cases(source, module, m, start)


@pytest.fixture(scope="module")
def ratio():
    return ex.expand("E(X)/E(Y)", order=1, studentize=True)


def test_every_kind_of_module_gives_numpys_numbers(tmp_path, ratio):
    cases = [
        *statistic_cases(ratio, X, Y),
        *statistic_cases(ex.expand("E(X)", order=4, studentize=True), X),
        *statistic_cases(ex.expand("E(X)", order=0), X),
        *statistic_cases(ex.expand("E(X)*E(log(X))", order=2, basis="cumulants"), X),
    ]
    ratios = ex.expand("E(X)/E(Y) - E(U)", samples=[("Y", "X"), "U"], order=1)
    cases += statistic_cases(ratios, Y, X, X[:12])
    cases += statistic_cases(ex.expand("n/(n - 1)*Var(X)", order=1), X)
    cases += statistic_cases(ex.expand("E(X^p)^(1/p)", constants=["p"], order=1), X, p=0.5)
    cases += statistic_cases(ex.expand("logit(P(0.5 < X <= 2))", order=1), X)
    smooth = ex.expand("g(E(X))", functions=["g"], order=1)
    cases += statistic_cases(smooth, X, g=1, g_1=2, g_2=3)
    chi2 = ex.expand_cumulants(["n + a", "2*n + 4*a", "8*n + 24*a", "48*n + 192*a"], standardize="exact")
    source, module = in_r(chi2), chi2.compile()
    cases += series_cases(source, module, {"a": 1.5}, "m <- c(a = 1.5); ")
    cases.append((source, "c(centre(c(4, 9), a = 2), scale(c(4, 9), a = 2))", [6, 11, 4, 26**0.5]))
    for estimator in ex.estimator("f(h)^(4/3)/f(2h)^(1/3)"), ex.estimator("f(h)", kernel="epanechnikov"):
        source, module = in_r(estimator), estimator.compile()
        cases.append((source, f"{DATA}bandwidth(x)", module.bandwidth(X)))
        cases.append((source, f"{DATA}density(x, c(0, 1, 500))", module.density(X, [0, 1, 500])))
        cases.append((source, f"{DATA}density(x, 1L, h = 2L)", module.density(X, 1, h=2)))
    assert disagreements(tmp_path, cases) == []


def test_a_module_is_used_as_r_users_would(tmp_path, ratio):
    source, module = in_r(ratio), ratio.compile()
    m, estimate = module.moments(X, Y), X.mean() / Y.mean()
    cdf, batches = module.cdf(1, 30, **m), [X[:15].mean() / Y[:15].mean(), X[15:].mean() / Y[15:].mean()]
    uses = {
        "do.call(cdf, c(list(1, 30), moments(x, y)))": cdf,
        "cdf(n = 30L, x = 1L, moments = unlist(moments(x, y)), unused = 'text')": cdf,
        "cdf(1, 30, rho = 0, moments(x, y))": module.cdf(1, 30, **m | {"rho": 0}),
        "cdf(1, c(30, 60), moments(x, y))": module.cdf(1, [30, 60], **m),
        "cdf(c(1, NA), 30, moments(x, y))": [cdf, np.nan],
        "dim(cdf(matrix(1:6, 2), 30, moments(x, y)))": [2, 3],
        "length(cdf(numeric(), 30, moments(x, y)))": 0,
        "estimate(moments(Y = y, X = x))": estimate,
        "estimate(moments(y = y, x))": estimate,
        "estimate(moments(data.frame(label = 'a', y, x)))": estimate,
        "estimate(moments(data.frame(food = x, income = y)))": estimate,
        "estimate(moments(matrix(x, 15), matrix(y, 15)))": batches,
        "estimate(moments(t(matrix(x, 15)), t(matrix(y, 15)), axis = 1))": batches,
        "estimate(moments(c(2e9L, 2e9L, 1e9L), c(TRUE, FALSE, TRUE)))": 2.5e9,
        "moments(x + 1e6, y)$sigma_X": X.std(),
        "quantile(x, c(0.25, 0.5))": np.quantile(X, [0.25, 0.5]),
        "quantile(x = x, probs = 1, na.rm = TRUE)": X.max(),
        "sapply(list(x, y), quantile)[3, ]": [np.median(X), np.median(Y)],
        "pdf('plot.pdf', 3, 4); size <- dev.size(); dev.off(); size": [3, 4],
        "pdf(file = 'plot.pdf', height = 5); size <- dev.size(); dev.off(); size": [7, 5],
        "local(envir = globalenv(), sqrt <- lapply <- pnorm <- stop); on <- cdf(1, 30, moments(x, y)); "
        "rm(sqrt, lapply, pnorm, envir = globalenv()); on": cdf,
        "cdf(1, 30)": "give mu_X, mu_Y, sigma_X",
        "cdf(1, 30, 2)": "by name",
        "cdf(1, moments(x, y))": "sample size n before",
        "pdf(1, rho = 0)": "give the sample size n",
        "cdf(1, 0, moments(x, y))": "must be positive",
        "cdf(1:4, c(30, 60), moments(x, y))": "x has 4, n has 2",
        "cdf(1, 30, moments(x, y), rho = NA)": "rho has a missing value",
        "cdf('1', 30, moments(x, y))": "x must be numeric",
        "quantile(95, 30, moments(x, y))": "between 0 and 1",
        "quantile(c(0.1, 0.9), 0.5, moments(x, y), rho = 'a')": "rho must be numeric",
        "quantile(0.5, 0)": "must be positive",
        "moments(x)": "one column for each of X, Y; found 1",
        "moments(x, y[1:15])": "must have one shape",
        "moments(1, 2)": "at least 2",
        "moments(x, replace(y, 3, NA))": "missing",
        "moments(x, y, na.rm = TRUE)": "use na.omit",
        "moments(x, factor(y))": "the column for Y must be numeric, but has the class factor",
        "moments(x, rep(0.1, 30))": "constant",
        "moments(x, y, axis = 2)": "axis must be",
    }
    cases = [(source, DATA + code, wanted) for code, wanted in uses.items()]
    page = (ROOT / "docs/generating.md").read_text(encoding="utf-8")
    manual = re.findall(r"```r\n(.*?)```", page, re.DOTALL)
    (tmp_path / "manual.R").write_text("".join(manual).replace("examples/", f"{ROOT.as_posix()}/examples/"))
    (tmp_path / "ratio.R").write_text(source, encoding="utf-8")
    income, food = np.loadtxt(ROOT / "examples/engel.csv", delimiter=",", skiprows=1, unpack=True)
    cases.append((source, "source('manual.R')$value", module.cdf(0, 235, **module.moments(food, income))))
    # R would read p as short for `probability`.
    share = ex.expand("E(X)", order=1).given(X=Bernoulli("X", sp.Symbol("p", positive=True)))
    wanted = share.compile().quantile(0.9, 30, p=0.3)
    cases += [(in_r(share), f"quantile(0.9, 30, {p})", wanted) for p in ("p = 0.3", "list(p = 0.3)")]
    gamma = in_r(ex.expand("E(X)", order=1).given(X=Gamma("X", sp.Symbol("lambda", positive=True), 1)))
    cases += [(gamma, f"estimate({name} = 4)", 4) for name in ("lambda", "lambda_")]
    cases.append((in_r(ex.expand_cumulants([1, "1/n"], order=0)), "scale(cbind(c(1, 2, 3)))", [-1, 0, 1]))
    inside = in_r(ex.expand("E(g(X))", functions=["g"], order=0))
    cases.append((inside, "moments(1:3)", "g has no formula"))
    power = in_r(ex.expand("n/(n - 1)*E(X^p)", constants=["p"], order=0))
    cases.append((power, "moments(1:3)", "the moments depend on p"))
    cases.append((power, "c(estimate(mu = 2), estimate(mu = 2, n = 2:3))", [2, 4, 3]))
    kernel = in_r(ex.estimator("f(h)"))
    cases.append((kernel, f"{DATA}length(density(x, n = 64)$y)", 64))
    cases.append((kernel, f"{DATA}density(x, 1, bw = 2)", "the bandwidth h"))
    cases.append((kernel, f"{DATA}density(x, 1, h = -1)", "one positive number"))
    cases.append((kernel, f"{DATA}density(c(x, NA), 1)", "finite numbers"))
    assert disagreements(tmp_path, cases) == []


def test_every_function_has_numpys_values_even_in_the_tails(tmp_path):
    def one(name):
        return getattr(sp, name)(x)

    anywhere = "exp sin cos tan cot atan sinh cosh tanh asinh Abs sign floor ceiling erf erfc zeta"
    positive = "sqrt log gamma loggamma digamma trigamma factorial harmonic"
    two = "atan2 Max Min Heaviside beta binomial lowergamma uppergamma"
    conditions = [x < a, x <= a, x > a, x >= a, sp.Eq(x, a), sp.Ne(x, a), (x > 0) & (x < a)]
    groups = [
        ([*map(one, anywhere.split()), sp.Heaviside(x), -(x**2), 2**-x], [-20.5, -1, -1e-12, 0.5, 3, 20]),
        ([*map(one, positive.split()), sp.polygamma(3, x), -(x**a), x**-a, a / sp.cot(x)], [1e-3, 0.5, 30]),
        ([*map(one, ["asin", "acos", "atanh", "erfinv"]), sp.acosh(2 + x)], [-0.999, 0, 1e-12, 0.3]),
        ([getattr(sp, name)(x, a) for name in two.split()] + [sp.zeta(1 + x, a)], [0.7, 2.5, 6]),
        ([*map(Indicator, conditions), Indicator(sp.log(x) < 0)], [-1, 0.5, 2.5, 4]),
        ([sp.Piecewise((sp.sqrt(x), (x > 3) | ~((x < 0) & (a > 0))), (x, a > 0))], [-1, 4]),
        ([(1 + sp.erf(x)) / 2, 1 / (1 + sp.exp(-x)), sp.erfinv(2 * sp.exp(-(x**2)) - 1)], [-20, 0.3, 20]),
        ([log1p(x * x), expm1(x / 2), a / softplus(x)], [-40, 1e-12, 800]),
        ([sp.besseli(a, x), scaled_besseli(-1, x), scaled_besseli(0, 100 * x)], [1e-3, 2, 30]),
        ([sp.Add(*(x**k for k in range(1000)))], [0.999]),
    ]
    cases = []
    for expressions, points in groups:
        formula, names = Formula("f", tuple(expressions), [x, a]), {}
        exec(emit([formula], ""), names)
        source = module_source([Constant("F", formula)], "", [], "r").replace("mget(c(", 'mget(c("f"')
        with np.errstate(invalid="ignore"):
            values = names["f"](points, 2.5)
        code = f"suppressWarnings(f({vector(points)}, 2.5))"
        cases += [(source, f"{code}[[{i}]]", value) for i, value in enumerate(values, 1)]
    assert disagreements(tmp_path, cases) == []
    tested = {type(part).__name__ for group, _ in groups for part in sp.preorder_traversal(sp.Tuple(*group))}
    assert set(R.functions) - tested <= {"sqrt", "isnan", "where", "Phi", "expit", "probit"}


@pytest.mark.parametrize("locale", ["C", None])
def test_a_users_names_and_text_stay_text(tmp_path, locale):
    text = 'a"\'`\\\nstop("ran")\r#\' @export %s {\u2028\u202e'
    cases = []
    for name in ["function", "TRUE", "NA", "c", "T", "log", "größe", "θ", text]:
        variable = sp.Symbol(name)
        source = in_r(ex.expand(ex.E(variable) / ex.E(sp.log(variable)), order=0))
        cases.append((source, "estimate(moments(c(2, 3, 7)))", 4 / np.log([2, 3, 7]).mean()))
        cases.append((source, "utf8ToInt(VARIABLES)", list(map(ord, name))))
        assert not any(line.lstrip().startswith(("#'", "stop(")) for line in source.splitlines())
    symbols = sp.symbols(["a-b", "a_b", "repeat", "pi", "θ"])
    source = in_r(ex.expand_cumulants([sum(k * s for k, s in enumerate(symbols, 1)), "1/n"], order=0))
    cases.append((source, "centre(9, a_b = 1, a_b_ = 10, `repeat` = 100, pi = 1e3, `θ` = 1e4)", 54321))
    assert disagreements(tmp_path, cases, locale=locale) == []
