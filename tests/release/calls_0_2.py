"""Calls whose numbers release 0.2.0 fixes, and the modules that it generated."""

from functools import partial

import numpy as np
from scipy import stats

import expansions as ex
import numeric as nm
from tests.release.calls_0_1 import ADAPTIVE, DENSITY, METHODS, TEMPERED
from tests.release.pinning import (
    CALLS,
    ENGEL,
    LEVEL,
    LEVELS,
    SERIES,
    X,
    Y,
    command,
    each,
    fingerprint,
    module,
    pin,
    read,
    simulated,
)

LOCATION = {"m": "E(tanh(X - m))"}
MODULES = {
    "equation": lambda: ex.expand("m", solve=LOCATION, order=0),
    "likelihood": lambda: ex.Likelihood(
        "2*log(k) - log(1 + k) + log(1 + X) - k*X", {"k": (0, None)}, support=(0, None)
    ),
}

DEFAULT = DENSITY | ADAPTIVE | {"bandwidth": "smooth-adaptive", "scale": "fitted"}
pin(
    "fitted density_interval",
    partial(nm.density_interval, X**2, [4, 20, 90]),
    DEFAULT,
    [{}, *each(bounds=[(0, None)])],
)
DECOMPOSE = {"window": "parzen", "max_lag": "adaptive", "bias": "decompose", "variance": "empirical"}
for name, series in {"tone": SERIES + 3 * np.sin(np.arange(300)), "walk": SERIES.cumsum()}.items():
    pin(
        f"spectral_interval of a {name}",
        partial(nm.spectral_interval, series, [0.02, 0.37]),
        LEVEL | DECOMPOSE,
        each(method=["chi2"]),
    )

EXACT = TEMPERED | {"jackknife": "exact"}
ROWS = np.arange(len(X))
for name, (data, design) in {
    "two samples": ((X[:40], Y), {"statistic": "mean", "paired": False, "contrast": "difference"}),
    "groups": (X, {"statistic": "sd", "groups": ROWS % 3 == 0, "contrast": "ratio"}),
    "clusters": ((X, Y), {"statistic": "ratio", "clusters": np.sqrt(ROWS).astype(int)}),
    "weights": ((X, Y), {"statistic": "slope", "weights": 1 / Y}),
}.items():
    pin(
        f"statistic_interval with {name}",
        partial(nm.statistic_interval, data, **design),
        EXACT,
        [{}, *each(jackknife=["series"])],
    )
    pin(f"other methods with {name}", partial(nm.statistic_interval, data, **design), LEVEL, METHODS)
pin(
    "statistic_interval of a formula",
    partial(nm.statistic_interval, (X, X[::-1] + Y / 50)),
    EXACT,
    [
        {"statistic": "(E(X) - E(Y))^2", "method": "projected"},
        {"statistic": "m", "solve": {"m": "E(tanh(X - Y - m))"}},
    ],
)
pin(
    "generated equation",
    lambda **options: nm.statistic_interval(X, module("0.2.0", "equation"), **options),
    EXACT,
    [{}],
)

R_STAR = LEVEL | {"method": "r-star"}
pin(
    "likelihood_interval",
    partial(nm.likelihood_interval, X[:15]),
    R_STAR | {"family": "gamma", "parameter": "shape"},
    [
        *LEVELS,
        *each(
            method=["signed-root", "bartlett", "wald"],
            parameter=["mean", "quantile(0.9)"],
            family=["weibull", "inverse-gaussian"],
        ),
    ],
)
pin(
    "likelihood_interval of counts",
    partial(nm.likelihood_interval, np.floor(X[:30] ** 2 / 9)),
    R_STAR | {"parameter": "mean"},
    each(family=["poisson", "negative-binomial"]),
)
pin(
    "generated likelihood",
    lambda **options: nm.likelihood_interval(X[:15], module("0.2.0", "likelihood"), **options),
    R_STAR,
    [{}],
)
pin(
    "exact parameter_interval",
    partial(nm.parameter_interval, count=[3, 40], size=50),
    LEVEL | {"method": "exact"},
    each(family=["poisson", "binomial"]),
)

FORMULAS = {
    "Welch's statistic": lambda: ex.expand("E(X) - E(Y)", samples=["X", "Y"], studentize=True).cdf_terms,
    "a statistic in n": lambda: ex.expand("(n/(n - 1)*Var(X))^p").bias,
    "an M-estimate": lambda: read(ex.expand("m", solve=LOCATION, order=1), "asymptotic_variance", "bias"),
    "a likelihood": lambda: [
        (gamma := ex.Likelihood("gamma")).information,
        gamma.expand("shape").bias,
        gamma.bartlett_factor("shape"),
    ],
    "a local linear fit": lambda: [
        (fit := ex.estimator("local-linear", kernel="generic")).bias(),
        fit.variance,
    ],
    "a lattice": lambda: ex.expand("mean").given(X="Poisson(1)").on_lattice().cdf_terms,
}
CALLS |= {name: lambda derive=derive: fingerprint(derive()) for name, derive in FORMULAS.items()}

SURVEY = nm.Weighted(nm.Clustered(stats.expon(), [2, 5], 0.3), 0.5, 0.4)
CALLS |= {
    "saddlepoint": lambda: ex.saddlepoint("Gamma(2, 1)").compile().sf([1, 2, 6], n=3).tolist(),
    "coverage of a survey": lambda: simulated(partial(nm.statistic_interval, **EXACT), SURVEY, 1, n=12),
}
for line in [
    "numeric statistic --statistic E(foodexp)/E(income) --method tempered --order 1 --jackknife exact",
    "numeric likelihood -c income --family gamma --parameter shape --method r-star",
]:
    CALLS[line] = partial(command, line, ENGEL)
