import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from numeric.pivots.families import BINOMIAL, GAMMA, METHODS, POISSON, solved_family

FAMILIES = {"poisson": POISSON, "gamma": GAMMA, "binomial": BINOMIAL}
SIGMAS = {"poisson": np.sqrt, "gamma": lambda x: x, "binomial": lambda x: np.sqrt(x * (1 - x))}
Z = stats.norm.ppf(0.975) * np.array([-1, 1])


@pytest.mark.parametrize(
    ("method", "ends"),
    [
        ("wald", (1.608007, 2.391993)),
        ("stabilized", (1.627214, 2.411200)),
        ("score", (1.644544, 2.432285)),
        ("normalized", (1.633254, 2.417938)),
    ],
)
def test_poisson_limits_match_independent_values(method, ends):
    assert POISSON.limit(method, 2, Z / 50**0.5) == pytest.approx(ends, abs=1e-6)


@pytest.mark.parametrize("count", [0, 1, 17, 50])
def test_the_binomial_score_interval_is_wilsons(count):
    expected = stats.binomtest(count, 50).proportion_ci(method="wilson")
    assert BINOMIAL.limit("score", count / 50, Z / 50**0.5) == pytest.approx(expected, abs=1e-14)


@pytest.mark.parametrize(("t", "step"), [(0, 0.3), (0.02, -0.3), (0.4, 0.1), (0.98, 0.3), (1, -0.3)])
def test_the_normalized_binomial_limit_solves_its_incomplete_beta_equation(t, step):
    theta = float(BINOMIAL.limit("normalized", t, step))
    pivot = mpmath.betainc(2 / 3, 2 / 3, t, theta) / (theta * (1 - theta)) ** (1 / 6)
    assert float(pivot) == pytest.approx(step, rel=1e-7)


@pytest.mark.parametrize("name", FAMILIES)
@pytest.mark.parametrize("method", METHODS)
def test_closed_forms_agree_with_the_numerical_solution_up_to_the_edges(name, method):
    family = FAMILIES[name]
    t = np.array([0, 1e-6, 0.02, 0.5, 0.97, 1])[:, None]
    step = np.array([-3.5, -1.2, -0.3, -1e-5, 0, 1e-5, 0.3, 1.2, 3.5])
    solved = solved_family(SIGMAS[name], None, family.domain).limit(method, t, step)
    # At a scale of exactly 0 the normalized pivot is finite or not as one approaches it.
    start = 1 if name == "gamma" else 0
    assert solved[start:] == pytest.approx(family.limit(method, t, step)[start:], rel=1e-6, abs=1e-30)


@pytest.mark.parametrize("name", FAMILIES)
@pytest.mark.parametrize("method", METHODS)
@settings(derandomize=True, max_examples=8, deadline=None)
@given(estimate=st.sampled_from([-1.0, 0.0, 1.0]) | st.floats(1e-30, 1e30) | st.floats(0, 1, width=32))
def test_limits_rise_with_the_step_and_stay_in_the_domain(name, method, estimate):
    family = FAMILIES[name]
    steps = [-np.inf, -1e3, -4, -2.9, -1, -0.1, -1e-9, 0, 1e-9, 0.1, 1, 2.9, 4, 1e3, np.inf]
    limits = family.limit(method, estimate, steps)
    assert (limits[1:] >= limits[:-1]).all()
    assert family.domain[0] <= limits[0] <= limits[-1] <= family.domain[1]
    assert limits[7] == pytest.approx(np.clip(estimate, *family.domain), rel=1e-12)


def test_a_lower_limit_keeps_its_digits_when_it_is_tiny():
    assert POISSON.limit("score", 1e-20, -1) == pytest.approx(1e-40, rel=1e-12, abs=0)
    assert BINOMIAL.limit("score", 1e-20, -1) == pytest.approx(1e-40, rel=1e-12, abs=0)
    assert POISSON.limit("normalized", 1e-20, -1) == pytest.approx(1.5**6 * 1e-80, rel=1e-10, abs=0)


def test_a_pivot_that_never_reaches_the_step_gives_an_infinite_limit():
    assert GAMMA.limit("score", 2, [0.5, 1, 2]).tolist() == [4, np.inf, np.inf]
    assert GAMMA.limit("normalized", 2, [1.5, 3, 4]).tolist() == [16, np.inf, np.inf]
