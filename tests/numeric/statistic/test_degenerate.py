"""First derivatives that may vanish, samples without sampling error, and tails that are too long."""

from functools import cache

import numpy as np
import pytest
from scipy import stats

import expansions as ex
import numeric as nm

R_SQUARED = "(E(X*Y) - E(X)*E(Y))^2/((E(X^2) - E(X)^2)*(E(Y^2) - E(Y)^2))"
NOISE = np.random.default_rng(1).normal(size=(2, 100))
STEPS = np.arange(1000)


@cache
def compiled(formula):
    return ex.expand(formula, order=0).compile()


def test_a_squared_correlation_near_zero_gets_about_the_square_of_fishers_interval():
    result = nm.statistic_interval(NOISE, compiled(R_SQUARED))
    assert (result.method, result.low, result.notes) == ("projected", 0, ())
    assert (
        0.045 < result.high < 0.09
    )  # Fisher's gives 0.049, but these data's products vary more than normal ones
    samples = np.random.default_rng(0).normal(size=(2, 50, 400))
    fisher = np.square(stats.pearsonr(*samples, axis=1).confidence_interval()).max(axis=0)
    ours = nm.statistic_interval(samples, compiled(R_SQUARED), axis=1).high
    assert np.median(ours / fisher) == pytest.approx(1, abs=0.1)


def test_a_squared_mean_reaches_the_square_of_students_far_limit():
    data = np.linspace(-1, 1.2, 30)
    far = stats.ttest_1samp(data, 0).confidence_interval().high
    assert tuple(nm.statistic_interval(data, compiled("E(X)^2"))) == pytest.approx((0, far**2), rel=1e-3)
    assert tuple(nm.statistic_interval(data, compiled("-E(X)^2"))) == pytest.approx((-(far**2), 0), rel=1e-3)


def test_a_product_of_means_reaches_its_extremes_over_an_ellipse():
    x, y = np.array([[-1, -1, 1, 1] * 25, [-1, 1, -1, 1] * 25]) * [[1], [3]]
    radius = stats.t(99).isf(0.025 / 2) * np.sqrt(100 / 99)  # Hotelling's, for one mean
    extreme = radius**2 * 0.1 * 0.3 / 2
    result = nm.statistic_interval((x, y), compiled("E(X)*E(Y)"))
    assert tuple(result) == pytest.approx((-extreme, extreme), rel=5e-3)


@pytest.mark.parametrize("n", [20, 200])
@pytest.mark.parametrize(
    ("formula", "truth"),
    [
        ("(E(X) - E(Y))^2", lambda mean: mean**2),
        ("E(X)^2 + E(Y)^2 + E(Z)^2/100", lambda mean: mean**2),
        ("E(X)*E(Y)", lambda mean: 0),
        ("cos(E(X))", np.cos),
        ("E(X)^3", lambda mean: mean**3),
        ("1 + E(X)^4", lambda mean: 1 + mean**4),
        (R_SQUARED, lambda mean: 0),
    ],
)
def test_each_limit_covers_at_and_near_a_stationary_point(formula, truth, n):
    module, means = compiled(formula), np.array([[0], [2 / n**0.5]])
    data = np.random.default_rng(2).normal(size=(len(module.VARIABLES), 2, 200, n))
    data[0] += means[..., None]
    low, high = nm.statistic_interval(tuple(data), module, axis=-1, confidence_level=0.9)
    # Each is a 95% limit; 0.9 is more than three Monte Carlo errors below that.
    assert np.mean([low <= truth(means), high >= truth(means)], axis=-1).min() >= 0.9


@pytest.mark.parametrize("heads", [50, 47])
def test_a_fair_coins_variance_is_reached_and_not_passed(heads):
    low, high = nm.statistic_interval(np.arange(100) < heads, "variance")
    assert 0.22 < low < 0.245
    assert 0.25 <= high < 0.2501


def test_a_squared_ratio_has_no_upper_limit_if_its_denominator_may_be_zero():
    x, y = stats.zscore(NOISE, axis=1)
    means = np.array([[0.05], [0.1], [0.17], [0.6]])  # a tenth is a standard error
    result = nm.statistic_interval((x + 0 * means + 0.1, y + means), compiled("(E(X)/E(Y))^2"), axis=1)
    assert np.isinf(result.high).tolist() == [True, True, True, False]


def test_a_batch_mixes_the_two_kinds_of_limit_as_its_samples_have_them():
    data, square = NOISE + np.array([[0], [3]]), compiled("E(X)^2")
    batch = nm.statistic_interval(data, square, axis=1)
    alone = [nm.statistic_interval(row, square) for row in data]
    assert [batch.method, *(each.method for each in alone)] == ["projected", "projected", "tempered"]
    assert np.transpose(tuple(batch)) == pytest.approx(np.array([tuple(each) for each in alone]))
    assert tuple(nm.statistic_interval(data[1], square, method="projected")) == tuple(alone[1])


@pytest.mark.parametrize("scale", [1e-40, 1e40])
def test_projected_limits_follow_the_units(scale):
    plain, scaled = (nm.statistic_interval(NOISE * each, compiled("E(X)*E(Y)")) for each in (1, scale))
    assert np.divide(tuple(scaled), scale**2) == pytest.approx(tuple(plain), rel=1e-3)


@pytest.mark.parametrize("options", [{"method": "tempered"}, {"order": 0}, {"method": "monotone"}])
def test_another_method_keeps_its_limits_and_gets_a_note(options):
    result = nm.statistic_interval(NOISE, compiled(R_SQUARED), **options)
    assert result.high < 0.03
    assert "first derivative may vanish" in result.notes[0]


@pytest.mark.parametrize(
    ("data", "statistic", "value"),
    [
        ((STEPS, -STEPS), "correlation", -1),
        ((STEPS[:5] / 10, STEPS[:5] / 3 + 7), "correlation", 1),
        ((NOISE[0], 1 - 2 * NOISE[0]), "slope", -2),
        ((3 * STEPS, STEPS), "ratio", 3),
        ((STEPS, -STEPS), R_SQUARED, 1),
    ],
)
def test_an_exact_fit_gives_one_value_and_a_note(data, statistic, value):
    result = nm.statistic_interval(data, statistic if statistic.isalpha() else compiled(statistic))
    assert tuple(result) == pytest.approx((value, value))
    assert "exact relation" in result.notes[0]


@pytest.mark.parametrize("data", [([1, 2], [5, 3]), ([0, 0, 0, 1], [1, 1, 1, 0])])
def test_two_distinct_points_are_no_evidence_of_an_exact_fit(data):
    assert tuple(nm.statistic_interval(data, "correlation")) == (-1, 1)


@pytest.mark.parametrize("rate", [0.01, 0.0001])
def test_returns_that_differ_only_by_rounding_are_constant(rate):
    prices = 100 * (1 + rate) ** np.arange(250)
    returns = prices[1:] / prices[:-1] - 1
    with pytest.raises(ValueError, match="only by rounding"):
        nm.statistic_interval(returns, compiled("E(X)/sqrt(E(X^2) - E(X)^2)"))
    result = nm.statistic_interval(returns)
    assert tuple(result) == (-np.inf, np.inf)
    assert "only by rounding" in result.notes[0]


def test_small_differences_that_may_be_real_are_kept():
    assert nm.statistic_interval(1e15 + STEPS % 9, "variance").estimate == pytest.approx(np.var(STEPS % 9))
    result = nm.statistic_interval(1e12 + NOISE[0], "variance")
    assert result.estimate == pytest.approx(NOISE[0].var(), rel=1e-3)
    assert "first ten digits" in result.notes[0]


@pytest.mark.parametrize(
    ("statistic", "population", "n", "least", "most"),
    [
        ("skewness", stats.lognorm(1), 50, 0.9, 1),
        ("kurtosis", stats.expon(), 200, 0.9, 1),
        ("variance", stats.pareto(2.5), 200, 0.8, 1),
        ("skewness", stats.norm(), 100, 0, 0.1),
        ("variance", stats.norm(), 50, 0, 0.1),
        ("variance", stats.expon(), 1000, 0, 0.1),
        ("mean", stats.expon(), 50, 0, 0.1),
    ],
)
def test_a_tail_is_noted_where_it_is_too_long_and_seldom_elsewhere(statistic, population, n, least, most):
    samples = population.rvs((60, n), random_state=0)
    assert least <= np.mean([bool(nm.statistic_interval(each, statistic).notes) for each in samples]) <= most


def test_a_lognormal_skewness_and_a_dominant_observation_are_noted():
    assert (
        "tail is too long"
        in nm.statistic_interval(np.random.default_rng(0).lognormal(size=50), "skewness").notes[0]
    )
    for statistic in ("mean", "sd", "kurtosis"):
        assert nm.statistic_interval(np.r_[NOISE[0], 50], statistic).notes


def test_a_line_through_long_tailed_points_has_finite_limits():
    x, noise = np.random.default_rng(0).normal(size=(2, 4000, 20))
    result = nm.statistic_interval((np.exp(x), np.exp(x) + noise), "intercept", axis=1)
    assert result.method == "projected"  # a few samples are flat by chance
    assert np.isfinite([result.low, result.high]).all()
