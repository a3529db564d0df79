"""Calls whose numbers release 0.1.0 (136e8c1) fixes: they leave nothing to "auto", which may choose anew."""

from functools import partial

import numpy as np
import sympy
from scipy import stats
from sympy.stats import Exponential, Gamma, Normal, Poisson

import expansions as ex
import numeric as nm
from tests.release.pinning import (
    BOOTSTRAP,
    CALLS,
    ENGEL,
    LEVEL,
    LEVELS,
    SERIES,
    SUNSPOTS,
    X,
    Y,
    command,
    each,
    everything,
    fingerprint,
    module,
    pin,
    read,
    shares,
    simulated,
)

DENSITY = LEVEL | {
    "estimator": "kernel",
    "kernel": "gaussian",
    "kernel_order": 2,
    "bandwidth": 0.8,
    "method": "score",
    "variance": "two-term",
    "order": 0,
    "bias": "ignore",
    "evaluation": "direct",
}
ADAPTIVE = {"kernel_order": 8, "bandwidth": "adaptive", "variance": "anchored"}
pin(
    "density_interval",
    partial(nm.density_interval, X, [2, 4, 9]),
    DENSITY,
    [
        *LEVELS,
        *each(
            kernel=["epanechnikov", "biweight", "triweight", "triangular", "uniform"],
            kernel_order=[4, 8],
            bandwidth=["plug-in", "normal-scale", "cross-validation", "flat-top", [0.5, 0.7, 1.5]],
            method=["wald", "stabilized", "normalized", "chi2"],
            variance=["asymptotic", "empirical", "anchored", "smoothed"],
            bias=["undersmooth", "flat-top"],
            bounds=[(0, None)],
            evaluation=["binned"],
            estimator=["jones-linton-nielsen", "two-stage", "parametric-start"],
        ),
        ADAPTIVE,
        ADAPTIVE | {"bounds": (0, None)},
        ADAPTIVE | {"evaluation": "binned"},
        ADAPTIVE | {"simultaneous": True} | BOOTSTRAP,
        {"method": "wald", "variance": "empirical", "bandwidth": "coverage"},
        {"method": "monotone", "variance": "empirical", "order": 1},
        {"method": "wald", "variance": "empirical", "order": 2, "symmetric": True},
        *(
            {"method": method, "variance": variance, "order": order}
            for method, variance in [
                ("wald", "empirical"),
                ("wald", "asymptotic"),
                ("stabilized", "asymptotic"),
            ]
            for order in (1, 2)
        ),
        *({"method": method} | BOOTSTRAP for method in ("percentile", "bootstrap-t", "bootstrap-score")),
        {"estimator": "two-stage", "method": "wald", "variance": "fixed-pilot"},
    ],
)
pin(
    "weighted density_interval",
    partial(nm.density_interval, X, [2, 4, 9], weights=1 / Y),
    DENSITY,
    [{}, ADAPTIVE],
)
pin(
    "small-bias density_interval",
    partial(nm.density_interval, X, [2, 4, 9]),
    {key: value for key, value in DENSITY.items() if "kernel" not in key} | {"bandwidth": "normal-scale"},
    [
        *each(estimator=["tau-weighted", "fourth-order", "hossjer-ruppert", "variable-bandwidth"]),
        *(
            {"estimator": name, "variance": "smoothed"}
            for name in ("multiplicative", "additive", "jones-foster")
        ),
    ],
)
pin(
    "joint density_interval",
    partial(nm.density_interval, (X, Y), [[4, 5], [6, 7]]),
    DENSITY | {"bandwidth": [0.9, 0.8]},
    each(estimator=["kernel", "two-stage"], method=["chi2"]),
)
pin(
    "flat_top_interval",
    partial(nm.flat_top_interval, X, [2, 4, 9]),
    LEVEL | {"cutoff": 1.1, "evaluation": "direct"},
    each(derivative=[0, 1, 2]),
)
pin(
    "spectral_interval",
    partial(nm.spectral_interval, SERIES, [0, 0.1, 0.37]),
    LEVEL | {"window": "parzen", "max_lag": 12, "bias": "ignore", "variance": "exact", "method": "chi2"},
    [
        *LEVELS,
        *each(
            window=["tukey-hanning", "flat-top"],
            max_lag=["plug-in", "local-plug-in"],
            bias=["undersmooth", "flat-top", "prewhiten"],
            variance=["asymptotic", "empirical"],
            method=["wald", "stabilized", "score", "normalized"],
            detrend=["linear", False],
            fs=[4],
            simultaneous=[True],
        ),
        {"max_lag": "adaptive", "bias": "prewhiten", "variance": "empirical"},
    ],
)

TEMPERED = LEVEL | {"method": "tempered", "order": 1}
METHODS = [
    {"method": "monotone"},
    *({"method": "wald", "order": order} for order in (0, 1, 2)),
    {"method": "wald", "order": 2, "symmetric": True},
    *({"method": method, "order": 0} | BOOTSTRAP for method in ("percentile", "bootstrap-t")),
]
UNIVARIATE = ["mean", "var", "sd", "cv", "skewness", "kurtosis", "geometric-mean", "harmonic-mean"]
BIVARIATE = ["ratio", "covariance", "correlation", "slope", "intercept"]
pin(
    "statistic_interval",
    partial(nm.statistic_interval, X),
    TEMPERED | {"statistic": "variance"},
    [*each(statistic=UNIVARIATE, bounds=[(3, None)]), *LEVELS, *METHODS],
)
pin(
    "paired statistic_interval",
    partial(nm.statistic_interval, (X, Y)),
    TEMPERED | {"statistic": "correlation"},
    [*each(statistic=BIVARIATE), *METHODS],
)

FOUR = each(method=["wald", "stabilized", "score", "normalized"])
for family, inputs in {
    "poisson": {"family": "poisson", "count": [3, 40], "size": 7},
    "binomial": {"family": "binomial", "count": [3, 40], "size": 50},
    "gamma": {"family": "gamma", "data": X, "shape": 5},
    "own": {"estimate": 2.0, "size": 30, "sigma": lambda t: np.sqrt(t + t**2 / 2), "domain": (0, None)},
}.items():
    pin(f"{family} parameter_interval", nm.parameter_interval, LEVEL | inputs, FOUR)
pin(
    "parameter_interval",
    partial(nm.parameter_interval, np.floor(X), "poisson"),
    LEVEL | {"method": "score"},
    [*LEVELS, *each(split=[True, 70], bias=[0.1])],
)


def approximation(**options):
    series = nm.from_cumulants([5, 10, 40, 240, 1920], **options)
    points, levels = [2, 5, 12], [0.05, 0.5, 0.99]
    return [*(f(points).tolist() for f in (series.cdf, series.sf, series.pdf)), series.ppf(levels).tolist()]


CLAW, ARMA = nm.NormalMixture.named("claw"), nm.ARMA(ar=[0.5], ma=[0.3])
MORE = {
    "from_cumulants": partial(approximation, order=3),
    "rearranged from_cumulants": partial(approximation, order=2, rearrange=True),
    "k_statistic": lambda: [float(nm.k_statistic(X, r)) for r in (1, 2, 3, 4, 8)],
    "NormalMixture": lambda: [float(v) for v in (CLAW.pdf(0.4), CLAW.ppf(0.3), CLAW.derivative(0.4, 2))],
    "ARMA": lambda: [ARMA.spectrum([0.1]).tolist(), ARMA.rvs(4, random_state=0).tolist()],
    "coverage of a statistic": lambda: simulated(
        partial(nm.statistic_interval, **TEMPERED), stats.expon(), 1, n=30
    ),
    "coverage of a density": lambda: simulated(
        partial(nm.density_interval, **DENSITY), CLAW, CLAW.pdf, n=30, x=[0.3, 1.5]
    ),
    "exact_coverage of a count": lambda: shares(nm.exact_coverage(stats.poisson(1), n=20, method="score")),
    "exact_coverage of a density": lambda: shares(
        nm.exact_coverage(stats.norm(), 0.5, n=100, bandwidth=0.3, method="wald", variance="asymptotic")
    ),
}


def normal_pair():
    z, w = Normal("Z", 0, 1), Normal("W", 0, 1)
    return {"X": z, "Y": sympy.Rational(3, 5) * z + sympy.Rational(4, 5) * w}


OF_STATISTIC = ["value", "asymptotic_variance", "bias", "variance", "statistic_cumulants", "cdf_terms"]
FORMULAS = {
    "the studentized mean": lambda: everything(ex.expand("mean", order=3, studentize=True)),
    "Withers' limits": lambda: ex.expand("mean", order=3, studentize=True).limit_terms,
    "the standard deviation": lambda: read(ex.expand("sd", order=2, basis="moments"), *OF_STATISTIC),
    "the ratio": lambda: read(ex.expand("ratio", order=1, studentize=True), *OF_STATISTIC),
    "a mean of logarithms": lambda: read(ex.expand("geometric-mean", order=1), *OF_STATISTIC),
    "a gamma variance": lambda: read(
        ex.expand("variance", studentize=True).given(X=Gamma("X", sympy.Symbol("k", positive=True), 1)),
        *OF_STATISTIC,
        "limit_terms",
    ),
    "a normal correlation": lambda: read(ex.expand("correlation").given(**normal_pair()), *OF_STATISTIC),
    "an exponential skewness": lambda: ex.expand("skewness", order=1).given(X=Exponential("X", 1)).cdf(),
    "given moments": lambda: ex.expand("log(E(X))").given(X=[1, 2, 6, 24]).quantile(),
    "expand_cumulants": lambda: everything(ex.expand_cumulants([ex.n, 2 * ex.n, 8 * ex.n, 48 * ex.n])),
    "expand_jointly": lambda: read(
        ex.expand_jointly(["mean", "variance"], order=1).given(X=Poisson("X", 1)), "covariance", "pdf_terms"
    ),
    "hermite": lambda: ex.hermite((2, 1), covariance=[[2, 1], [1, 1]]),
    "conversions": lambda: [
        ex.cumulant_from_moments(6),
        ex.cumulant_from_moments((2, 2), central=True),
        ex.moment_from_cumulants((2, 1, 1)),
        ex.bell_polynomial(6, 3),
    ],
    "finite samples": lambda: [
        ex.k_statistic(4),
        ex.unbiased_moment((2, 1)),
        *(ex.exact_cumulant("variance", 3, basis=basis) for basis in ("means", "central", "cumulants")),
    ],
    "kernels": lambda: [ex.Kernel("biweight").of_order(4).integral(0, 3), ex.kernel_cumulant((2, 1))],
    "kernel_expansion": lambda: [
        read(ex.kernel_expansion(pivot, limit=True), "variance", "quantile_terms", "limit_terms")
        for pivot in ("asymptotic", "root", "empirical")
    ],
    "coverage_error": lambda: read(ex.coverage_error("empirical"), "leading", "rate", "exponent"),
    "estimator": lambda: [
        (mine := ex.estimator("f(h)^2/f(sqrt(2)*h)")).bias(),
        mine.variance,
        mine.bandwidth_constant(),
        ex.estimator("two-stage").bias(),
    ],
    "LagWindow": lambda: read(ex.LagWindow("tukey-hanning"), "roughness", "curvature"),
    "VarianceFunction": lambda: [(v := ex.VarianceFunction("theta")).stabilizing, v.interval("score")],
}
CALLS |= MORE | {name: lambda derive=derive: fingerprint(derive()) for name, derive in FORMULAS.items()}


KERNEL = "--bandwidth 150 --method score --variance two-term --order 0 --bias ignore"
for line, *more in [
    ("numeric statistic -c foodexp -c income --statistic ratio --method tempered --order 1", ENGEL),
    (f"numeric density -c income --at 800 --estimator kernel --kernel-order 2 {KERNEL}", ENGEL),
    ("numeric spectrum -c sunspots --at 0.1 --max-lag 20 --bias ignore --variance exact", SUNSPOTS),
    ("numeric parameter --family binomial --count 3 --size 50 --method score",),
    ("numeric coverage parameter --population poisson(1) --n 20 --method wald --exact",),
    ("expansions derive mean --order 2 --studentize --show cdf,quantile",),
    ("expansions check x^2 x*x",),
    ("expansions check lambda3/6 mean --term p1",),
]:
    CALLS[line] = partial(command, line, *more)


pin(
    "generated statistic",
    lambda **options: nm.statistic_interval(X, module("136e8c1", "statistic"), **options),
    TEMPERED,
    [{}, *METHODS],
)
pin(
    "generated estimator",
    lambda **options: nm.density_interval(X, [2, 4, 9], estimator=module("136e8c1", "estimator"), **options),
    {key: DENSITY[key] for key in ("method", "order", "bias", "evaluation")} | {"bandwidth": "normal-scale"},
    each(variance=["smoothed", "empirical", "two-term"]),
)
