"""Exact cumulants under a given distribution."""

import pytest
import sympy as sp

import expansions as ex


@pytest.mark.parametrize(
    "given", [{"X": "Exponential(1)"}, {"X": [1, 2, 6, 24]}, {"Z": "Gamma(1, 2)", "X": "Z/2"}]
)
def test_a_given_distribution_gives_the_moments_of_a_gamma_mean(given):
    n = ex.n
    fourth, second = (n + 1) * (n + 2) * (n + 3) / n**3, (n + 1) / n
    assert sp.cancel(ex.exact_cumulant("E(X)^2", 2, given=given) - (fourth - second**2)) == 0


def test_a_constant_cancels_against_the_given_distributions_parameter():
    assert ex.exact_cumulant("E(X) - t", 1, given={"X": "Poisson(t)"}) == 0


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"given": {"X": "StudentT(3)"}}, "does not exist"),
        ({"given": {"X": [0, 1]}}, "does not have the moments"),
        ({"given": {"Y": [0, 1]}}, "the value of Y"),
        ({"given": {"mu": 0}}, "not a variable"),
        ({"given": {}}, "no distribution is given for X"),
        ({"given": {"X": "Normal(0, 1)"}, "basis": "central"}, "leave out basis"),
    ],
)
def test_a_distribution_that_cannot_serve_is_refused(options, message):
    with pytest.raises((ValueError, TypeError), match=message):
        ex.exact_cumulant("variance", 2, **options)


@pytest.mark.parametrize("given", [{"X": [2, 3]}, {"E(X)": 0, "E((X - E(X))^2)": -1}])
def test_moments_with_a_negative_variance_are_refused(given):
    with pytest.raises(ValueError, match="X the variance -1"):
        ex.exact_cumulant("E(X)", 2, given=given)
