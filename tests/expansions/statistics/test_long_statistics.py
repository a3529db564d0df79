"""Statistics whose derivatives are too long to multiply out, against numerical influence functions."""

import numpy as np
import pytest

import expansions as ex

DATA = np.random.default_rng(0).beta(2, 3, size=(3, 12))
WEIGHTS = np.full(12, 1 / 12)
ODDS = "E(X*Y)*E((1-X)*(1-Y))/(E(X*(1-Y))*E((1-X)*Y))"


def covariance(a, b):
    return f"(E({a}*{b}) - E({a})*E({b}))"


def partial(a, b):
    return f"({covariance(a, b)}*{covariance('Z', 'Z')} - {covariance(a, 'Z')}*{covariance(b, 'Z')})"


def odds_ratio(w):
    x, y, _ = DATA
    return (w @ (x * y)) * (w @ ((1 - x) * (1 - y))) / ((w @ (x * (1 - y))) * (w @ ((1 - x) * y)))


def partial_correlation(w):
    precision = np.linalg.inv(np.cov(DATA, aweights=w))
    return -precision[0, 1] / np.sqrt(precision[0, 0] * precision[1, 1])


def derivatives(statistic, direction, step=1e-4):
    low, middle, high = (statistic(WEIGHTS + k * step * direction) for k in (-1, 0, 1))
    return (high - low) / (2 * step), (high - 2 * middle + low) / step**2


@pytest.mark.parametrize(
    ("formula", "statistic", "studentize"),
    [
        (f"log({ODDS})", lambda w: np.log(odds_ratio(w)), True),
        (f"({ODDS})^(1/3)", lambda w: odds_ratio(w) ** (1 / 3), False),
        (f"{partial('X', 'Y')}/sqrt({partial('X', 'X')}*{partial('Y', 'Y')})", partial_correlation, True),
    ],
    ids=["log odds ratio", "root of the odds ratio", "partial correlation"],
)
def test_the_first_term_is_halls_in_the_influence_functions(formula, statistic, studentize):
    module = ex.expand(formula, order=1, studentize=studentize).compile()
    moments, x = module.moments(*DATA[: len(module.VARIABLES)]), np.array([0.0, 2.0])
    linear, quadratic = np.transpose([derivatives(statistic, point - WEIGHTS) for point in np.eye(12)])
    s = linear.std()
    skewness, trace = np.mean(linear**3) / s**3, quadratic.mean() / s
    curvature = derivatives(statistic, WEIGHTS * (linear - linear.mean()) / s)[1] / s
    mean = trace / 2 - studentize * (skewness / 2 + curvature)
    third = skewness + 3 * curvature - studentize * (3 * skewness + 6 * curvature)
    assert module.estimate(**moments) == pytest.approx(statistic(WEIGHTS))
    assert module.asymptotic_variance(**moments) == pytest.approx(s**2)
    assert module.cdf_terms(x, **moments)[0] == pytest.approx(-mean - third * (x**2 - 1) / 6, abs=1e-5)


def test_nested_terms_are_in_the_legends_symbols_and_agree_with_those_of_given_moments():
    general = ex.expand(f"log({ODDS})", order=1, studentize=True)
    values = {p.symbol: ex.parse(f"1/{k}") for k, p in enumerate(general.legend, 2)}
    known = general.given({symbol.name: value for symbol, value in values.items()})
    for part in (lambda e: e.quantile_terms[0], lambda e: e.limit_terms[0], lambda e: e.bias):
        difference = part(general).xreplace(values) - part(known)
        assert float(difference.subs({ex.x: 2, ex.n: 1})) == pytest.approx(0, abs=1e-10)


@pytest.mark.parametrize("name", ["ratio", "coefficient-of-variation"])
def test_nested_terms_of_order_two_equal_those_multiplied_out(name, monkeypatch):
    plain = ex.expand(name, order=2, studentize=True)
    first = plain.quantile_terms[1]
    monkeypatch.setattr("expansions.statistics.derivation._LONGEST_VARIANCE", 0)
    nested = ex.expand(name, order=2, studentize=True)
    point = {ex.x: 2.0} | {p.symbol: 1 / k for k, p in enumerate(plain.legend, 2) if "alpha" not in str(p)}
    point |= {p.symbol: 9.0 + k for k, p in enumerate(plain.legend) if p.symbol not in point}
    second = nested.quantile_terms[1]
    assert first != second
    assert float(first.xreplace(point)) == pytest.approx(float(second.xreplace(point)))
    with pytest.raises(ValueError, match="past order 1"):
        _ = nested.limit_terms


def test_a_studentized_product_of_eight_means_is_refused_from_an_estimate():
    with pytest.raises(ValueError, match="would have about"):
        _ = ex.expand(
            "*".join(f"E({variable})" for variable in "ABCDFGHJ"), order=2, studentize=True
        ).cdf_terms
