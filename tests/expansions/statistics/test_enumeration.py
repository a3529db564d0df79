"""Distribution-free results against every sample from a distribution on three points.

A statistic is then a function of three frequencies, and its plug-in variance that of its influence function.
Its moments, unlike its cdf, have no lattice terms.
"""

from functools import cache

import mpmath
import numpy as np
import pytest
import sympy
from scipy import special, stats
from sympy.stats import FiniteRV

import expansions as ex

X, Y = np.array([1.0, 2.0, 5.0]), np.array([2.0, 5.0, 4.0])
CHANCES = np.array([0.4, 0.35, 0.25])
SIZES = np.array([3000, 5000, 10_000, 20_000, 50_000])
V = FiniteRV("V", dict(zip((1, 2, 5), map(sympy.Rational, map(str, CHANCES)), strict=True)))
LAWS = {"X": V, "Y": sympy.interpolate(list(zip((1, 2, 5), (2, 5, 4), strict=True)), ex.x).subs(ex.x, V)}


def central(w, *columns):
    return np.sum(w * np.prod([c - (w @ c)[..., None] for c in columns], axis=0), axis=-1)


STATISTICS = {
    "mean": lambda w: w @ X,
    "variance": lambda w: central(w, X, X),
    "skewness": lambda w: central(w, X, X, X) / central(w, X, X) ** 1.5,
    "kurtosis": lambda w: central(w, X, X, X, X) / central(w, X, X) ** 2 - 3,
    "coefficient-of-variation": lambda w: central(w, X, X) ** 0.5 / (w @ X),
    "harmonic-mean": lambda w: 1 / (w @ (1 / X)),
    "geometric-mean": lambda w: np.exp(w @ np.log(X)),
    "ratio": lambda w: (w @ X) / (w @ Y),
    "correlation": lambda w: central(w, X, Y) / (central(w, X, X) * central(w, Y, Y)) ** 0.5,
    "intercept": lambda w: w @ Y - (w @ X) * central(w, X, Y) / central(w, X, X),
    "E(X/E(X)*log(X/E(X)))": lambda w: (w @ (X * np.log(X))) / (w @ X) - np.log(w @ X),
    "log(E(X*Y)*E(X + 1)/E((X + 1)*(Y + 1)))": lambda w: np.log(
        (w @ (X * Y)) * (w @ (X + 1)) / (w @ ((X + 1) * (Y + 1)))
    ),
    "atan(E(X))^E(X)": lambda w: np.arctan(w @ X) ** (w @ X),
}


@cache
def samples(n):
    """Frequencies and their probabilities. A coarse lattice sums a smooth function as well as the whole."""
    steps = np.arange(-25, 26) * int(n**0.5 / 4)
    first, second = (grid.ravel() for grid in np.meshgrid(*(int(n * p) + steps for p in CHANCES[:2])))
    counts = np.column_stack([first, second, n - first - second])
    counts = counts[counts.min(axis=1) > 0]
    logarithms = np.zeros(len(counts))
    with mpmath.workdps(30):
        for column, p in zip(counts.T, map(mpmath.mpf, map(str, CHANCES)), strict=True):
            values, places = np.unique(column, return_inverse=True)
            poisson = [k * mpmath.log(n * p) - n * p - mpmath.loggamma(k + 1) for k in values.tolist()]
            logarithms += np.array(poisson, dtype=float)[places]
    return counts / n, special.softmax(logarithms)


def pivot(statistic, w, n, studentize):
    at = w if studentize else CHANCES
    influence = np.stack([statistic(at + 1e-20j * (point - at)).imag * 1e20 for point in np.eye(3)], axis=-1)
    return n**0.5 * (statistic(w) - statistic(CHANCES)) / np.sum(at * influence**2, axis=-1) ** 0.5


def cumulants(values, chances):
    mean = chances @ values
    second, third, fourth = (chances @ (values - mean) ** k for k in (2, 3, 4))
    return np.array([mean, second, third, fourth - 3 * second**2])


def extrapolated(values, power=1):
    """The limit of a series in n**-power."""
    return np.polynomial.polynomial.polyfit((SIZES[0] / SIZES) ** power, values, len(SIZES) - 1)[0]


def parameter_values(expansion):
    """The legend's symbols at given frequencies, straight from their definitions."""
    columns = {p: [sympy.lambdify(["X", "Y"], q)(X, Y) for q in p.of] for p in expansion.legend}

    def value(p, w):
        if p.kind == "mean":
            return w @ columns[p][0]
        deviations = [central(w, c, c) ** 0.5 for c in columns[p]]
        if p.kind == "deviation":
            return deviations[0]
        factors = [c for c, k in zip(columns[p], p.powers, strict=True) for _ in range(k)]
        return central(w, *factors) / np.prod(
            [d**k for d, k in zip(deviations, p.powers, strict=True)], axis=0
        )

    return lambda w: {p.symbol: value(p, w) for p in expansion.legend}


@pytest.mark.parametrize("studentize", [False, True])
@pytest.mark.parametrize("name", STATISTICS)
def test_the_pivots_cumulants_are_those_of_all_samples(name, studentize):
    expansion = ex.expand(name, order=2, studentize=studentize, basis="moments")
    if len(expansion.legend) < 50:
        values = {s: sympy.Float(v) for s, v in parameter_values(expansion)(CHANCES).items()}
    else:
        expansion, values = expansion.given({v: LAWS[v.name] for v in expansion.variables}), {}
    powers = np.array([0.5, 1, 0.5, 1])
    derived = [
        float(kappa.coeff(ex.n ** -sympy.Rational(power)).xreplace(values))
        for kappa, power in zip(expansion.cumulants, powers, strict=True)
    ]
    exact = []
    for n in SIZES:
        w, chances = samples(n)
        exact.append(
            (cumulants(pivot(STATISTICS[name], w, n, studentize), chances) - [0, 1, 0, 0]) * n**powers
        )
    assert derived == pytest.approx(extrapolated(exact), rel=1e-4, abs=1e-5)


@pytest.mark.parametrize("name", ["variance", "coefficient-of-variation", "ratio", "correlation"])
def test_bias_and_variance_are_those_of_all_samples(name):
    expansion = ex.expand(name, order=3)
    expansion = expansion.given({v: LAWS[v.name] for v in expansion.variables})
    residuals = []
    for n in SIZES:
        w, chances = samples(n)
        exact = cumulants(STATISTICS[name](w) - STATISTICS[name](CHANCES), chances)[:2]
        derived = [float(series.subs(ex.n, n)) for series in (expansion.bias, expansion.variance)]
        residuals.append((exact - derived) * n**2)
    assert float(expansion.value) == pytest.approx(STATISTICS[name](CHANCES))
    assert extrapolated(residuals) == pytest.approx([0, 0], abs=1e-5)


@pytest.mark.parametrize(("name", "order"), [("mean", 4), ("variance", 2), ("ratio", 2), ("log(E(X))", 3)])
def test_withers_limits_have_their_level_to_their_order(name, order):
    """The level is that of the exact cumulants' Edgeworth series, which leaves out only the lattice terms."""
    expansion, z = ex.expand(name, order=order, studentize=True, basis="moments"), 1.2
    statistic, estimates = STATISTICS.get(name, lambda w: np.log(w @ X)), parameter_values(expansion)
    terms = sympy.lambdify(
        [p.symbol for p in expansion.legend], [c.subs(ex.x, z) for c in expansion.limit_terms]
    )

    def errors(n):
        w, chances = samples(n)
        shifts = [c * n ** (-r / 2) + 0 * chances for r, c in enumerate([0, *terms(*estimates(w).values())])]
        values = pivot(statistic, w, n, studentize=True) - np.cumsum(shifts, axis=0)
        # The cdf at z, less Phi(z), of the Gram-Charlier series that has the first twelve moments.
        weights = [0, *(special.eval_hermitenorm(k - 1, z) / special.factorial(k) for k in range(1, 13))]
        return -stats.norm.pdf(z) * np.polynomial.hermite_e.hermeval(values, weights) @ chances

    found = np.array([errors(n) for n in SIZES])
    for r in range(1, order + 1):
        before, after = extrapolated(found[:, r - 1 : r + 1] * SIZES[:, None] ** (r / 2), power=0.5)
        assert abs(after) < 0.005 * abs(before)
