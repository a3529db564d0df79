"""Lemmas A, B and E, against every sample of a small size from a distribution on a few points."""

from itertools import product

import numpy as np
import pytest
import sympy
from numpy.polynomial.hermite_e import hermegauss, hermeval
from scipy import stats

import expansions as ex

POINTS, CHANCES = np.array([-0.7, 0.2, 1.1]), np.array([0.2, 0.5, 0.3])
BANDWIDTH = 0.8
SQUARE, WIDE = "f(h)^2", "f(sqrt(2)*h)"


def kernel(points, bandwidth, derivative=0):
    """A derivative in x of K_bandwidth(x - points), at x = 0."""
    slope = hermeval(points / bandwidth, [0] * derivative + [1]) / bandwidth**derivative
    return slope * stats.norm.pdf(points, scale=bandwidth)


def value(expression, n):
    def estimate(bandwidth, derivative=0):
        return sympy.Float(CHANCES @ kernel(POINTS, float(bandwidth), int(derivative)))

    numbers = expression.subs({ex.h: BANDWIDTH, ex.n: n})
    return float(numbers.replace(sympy.Function("fbar"), estimate).replace(sympy.Function("fhat"), estimate))


def enumerated(points, chances, n):
    """The chance of each sample, and the statistics' values on it."""
    samples = np.array(list(product(range(len(points)), repeat=n)))
    narrow, wide = (kernel(points, BANDWIDTH * scale)[samples].mean(axis=1) for scale in (1, np.sqrt(2)))
    fourth = (kernel(points, BANDWIDTH) * (3 - (points / BANDWIDTH) ** 2) / 2)[samples].mean(axis=1)
    return chances[samples].prod(axis=1), {SQUARE: narrow**2, WIDE: wide, "f4(h)": fourth, "f(h)": narrow}


def cumulant(chances, *values):
    centred = [v - chances @ v for v in values] if len(values) > 1 else values
    return chances @ np.prod(centred, axis=0)


CUMULANTS = [(SQUARE,), (WIDE,), (SQUARE, SQUARE), (WIDE, WIDE), (SQUARE, WIDE), ("f4(h)", SQUARE, WIDE)]


@pytest.mark.parametrize("polynomials", CUMULANTS)
def test_exact_cumulants_agree_with_enumeration(polynomials):
    derived = ex.estimate_cumulant(*polynomials)
    for n in (1, 2, 3, 5):
        chances, statistics = enumerated(POINTS, CHANCES, n)
        assert value(derived, n) == pytest.approx(
            cumulant(chances, *map(statistics.get, polynomials)), rel=1e-10
        )


@pytest.mark.parametrize("polynomials", CUMULANTS)
def test_smoothed_cumulants_agree_with_quadrature_over_the_smoothed_bootstrap(polynomials):
    noise, weights = hermegauss(70)
    points = np.add.outer(POINTS, BANDWIDTH * noise).ravel()
    chances, statistics = enumerated(points, np.outer(CHANCES, weights / weights.sum()).ravel(), n=2)
    derived = value(ex.estimate_cumulant(*polynomials, smoothed=True), n=2)
    assert derived == pytest.approx(cumulant(chances, *map(statistics.get, polynomials)), rel=1e-7)


def test_a_ratios_variance_is_that_of_its_linearization_in_numerator_and_denominator():
    chances, statistics = enumerated(POINTS, CHANCES, 4)
    top, bottom = statistics[SQUARE], statistics[WIDE]
    linear = (top - bottom * (chances @ top) / (chances @ bottom)) / (chances @ bottom)
    derived = ex.estimator("multiplicative").finite_sample_variance()
    assert value(derived, 4) == pytest.approx(cumulant(chances, linear, linear), rel=1e-10)


def test_a_linear_estimators_variance_is_exact():
    chances, statistics = enumerated(POINTS, CHANCES, 3)
    additive = 2 * statistics["f(h)"] - statistics[WIDE]
    derived = ex.estimator("additive").finite_sample_variance()
    assert value(derived, 3) == pytest.approx(cumulant(chances, additive, additive), rel=1e-10)


def test_a_ratio_has_no_exact_cumulants():
    with pytest.raises(ValueError, match="need polynomials"):
        ex.estimate_cumulant("f(h)^2/f(2h)")
