import math

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, stats

import numeric as nm
from numeric._generated.transformations import FAMILIES
from numeric.parametric.interval import parameter_interval
from numeric.pivots.families import METHODS

Z = stats.norm.ppf(0.975)
CORRELATION = {"sigma": lambda rho: 1 - rho**2, "domain": (-1, 1)}


def ends(*arguments, **options):
    return np.array(tuple(parameter_interval(*arguments, **options)))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("family", ["poisson", "binomial"])
def test_data_a_count_and_an_estimate_give_one_interval(family, method):
    expected = ends([1] * 7 + [0] * 13, family, method=method)
    assert ends(family=family, count=7, size=20, method=method) == pytest.approx(expected)
    assert ends(family=family, estimate=0.35, size=20, method=method) == pytest.approx(expected)


def test_the_gamma_scale_counts_its_shape_once():
    data = stats.gamma(4, scale=3).rvs(50, random_state=0)
    t, c = data.mean() / 4, Z / 200**0.5
    assert ends(data, "gamma", shape=4, method="score") == pytest.approx([t / (1 + c), t / (1 - c)])
    exact = data.sum() / stats.gamma(200).ppf([0.975, 0.025])
    assert ends(data, "gamma", shape=4) == pytest.approx(exact, rel=3e-3)


@pytest.mark.parametrize("size", [40, np.array([[40], [1000]])])
def test_many_counts_give_what_each_gives_alone(size):
    count = np.arange(20_000) % 41
    many = ends(family="binomial", count=count, size=size)
    few = ends(family="binomial", count=count[-41:].tolist(), size=size)
    assert many[..., -41:] == pytest.approx(few, rel=1e-14)


def test_axis_names_the_observations():
    data = np.random.default_rng(0).poisson(3, (30, 4))
    assert ends(data, "poisson", axis=0)[:, 2] == pytest.approx(ends(data[:, 2], "poisson"))


def test_inputs_are_neither_changed_nor_frozen_nor_kept():
    estimate, size = np.array([0.2, 0.4]), np.array([10, 20])
    result = parameter_interval(family="binomial", estimate=estimate, size=size)
    estimate[0], size[0] = 0.9, 5
    assert result.estimate.tolist() == [0.2, 0.4]
    counts = pd.Series([2, 8], dtype="Int64")
    assert ends(family="binomial", count=counts, size=[10, 20]) == pytest.approx(np.array(tuple(result)))


@pytest.mark.parametrize("method", METHODS[1:])
def test_no_successes_mirror_all_successes(method):
    none, every = (ends(family="binomial", count=k, size=12, method=method) for k in (0, 12))
    assert (none[0], every[1]) == (0, 1)
    assert 0 < none[1] == pytest.approx(1 - every[0], rel=1e-7)


def test_collapsed_and_infinite_limits_are_noted():
    assert "no width" in parameter_interval([0, 0, 0], "binomial", method="wald").notes[0]
    unbounded = parameter_interval([1.0, 2.0], "gamma", shape=1, method="score")
    assert unbounded.high == math.inf
    assert "upper limit is infinite" in unbounded.notes[0]
    assert parameter_interval([1.0, 2.0], "gamma", shape=1, alternative="greater").notes == ()


def test_overdispersed_data_are_noted_and_others_are_not():
    rng = np.random.default_rng(0)
    assert "too narrow" in parameter_interval(rng.negative_binomial(2, 0.3, 100), "poisson").notes[0]
    assert "too narrow" in parameter_interval(rng.exponential(size=100), "gamma", shape=4).notes[0]
    assert parameter_interval(rng.poisson(0.2, 100), "poisson").notes == ()


@pytest.mark.parametrize(
    ("family", "shape", "population"),
    [
        ("poisson", 1, stats.poisson(0.3)),
        ("gamma", 2.5, stats.gamma(2.5, scale=0.3)),
        ("binomial", 7, stats.binom(7, 0.3)),
    ],
)
def test_a_familys_variance_and_kurtosis_are_scipys(family, shape, population):
    assert FAMILIES[family]["dispersion"](0.3, shape) == pytest.approx(population.stats("vk"))


def test_exact_limits_leave_the_tail_beyond_the_total():
    k = np.arange(1, 30)
    low, high = ends(family="poisson", count=k, size=2.5, method="exact")
    tails = [stats.poisson.sf(k - 1, 2.5 * low), stats.poisson.cdf(k, 2.5 * high)]
    low, high = ends(family="binomial", count=k, size=30, method="exact")
    tails += [stats.binom.sf(k - 1, 30, low), stats.binom.cdf(k, 30, high)]
    low, high = ends(np.outer(k, [1, 2, 4]), "gamma", shape=0.7, axis=1, method="exact")
    tails += [stats.gamma.sf(7 * k, 2.1, scale=low), stats.gamma.cdf(7 * k, 2.1, scale=high)]
    assert np.array(tails) == pytest.approx(0.025)


@pytest.mark.parametrize("level", [0.3, 0.5, 0.95])
@pytest.mark.parametrize("alternative", ["two-sided", "less", "greater"])
def test_exact_binomial_limits_are_scipys_from_any_input(alternative, level):
    options = {"family": "binomial", "method": "exact", "alternative": alternative, "confidence_level": level}
    for k in (0, 1, 29, 49):
        expected = stats.binomtest(k, 49, alternative=alternative).proportion_ci(level)
        for given in (
            {"count": k, "size": 49},
            {"estimate": k / 49, "size": 49},
            {"data": np.arange(49) < k},
        ):
            result = parameter_interval(**given, **options)
            assert (tuple(result), result.notes) == (pytest.approx(expected), ())


def test_one_event_has_an_exact_lower_limit_and_a_note_on_the_approximate_one():
    options = {"family": "poisson", "count": 1, "size": 1, "alternative": "greater"}
    assert ends(**options, method="exact") == pytest.approx([-math.log(0.95), math.inf])
    assert "count is small" in parameter_interval(**options).notes[0]
    assert ends(family="poisson", count=0, size=1, method="exact") == pytest.approx([0, -math.log(0.025)])


def test_few_failures_and_counts_that_are_not_whole_are_noted():
    assert "2 of the 4" in parameter_interval(family="binomial", count=[9, 10, 39, 40], size=49).notes[0]
    assert (
        "not exact" in parameter_interval(family="poisson", estimate=0.25, size=10, method="exact").notes[0]
    )


@pytest.mark.parametrize("population", [stats.poisson(0.15), stats.bernoulli(0.93), stats.gamma(0.5)])
def test_the_exact_method_never_covers_less_often_than_stated(population):
    found = nm.exact_coverage(population, n=12, method="exact")
    assert max(found.too_low, found.too_high) <= 0.025 + 1e-6
    assert found.coverage < 1


def test_a_one_sided_limit_is_an_end_of_the_interval_at_twice_the_error():
    low, high = ends(family="poisson", count=9, size=2.5, confidence_level=0.9)
    assert ends(family="poisson", count=9, size=2.5, alternative="less") == pytest.approx([0, high])
    assert ends(family="poisson", count=9, size=2.5, alternative="greater") == pytest.approx([low, np.inf])


def test_the_split_sample_estimate_averages_two_means():
    result = parameter_interval([1, 1, 0, 0, 0], "binomial", split=2)
    assert (result.estimate, result.split) == (0.5, 2)
    assert tuple(result) == pytest.approx(ends(family="binomial", estimate=0.5, size=5))


@pytest.mark.parametrize("n", [50, 200])
def test_the_automatic_split_halves_the_swing_in_exact_coverage(n):
    def error(m):
        first, second = np.arange(m + 1)[:, None], np.arange(n - m + 1)
        low, high = ends(family="binomial", estimate=(first / m + second / (n - m)) / 2, size=n)
        p = np.linspace(0.15, 0.5, 30)[:, None, None]
        mass = stats.binom.pmf(first, m, p) * stats.binom.pmf(second, n - m, p)
        return np.abs((mass * ((low <= p) & (p <= high))).sum(axis=(1, 2)) - 0.95).mean()

    assert error(parameter_interval(np.ones(n), "binomial", split=True).split) < error(n // 2) / 2


def test_a_bias_is_taken_off_the_estimate_and_both_limits():
    plain = ends(family="poisson", count=20, size=10)
    shifted = parameter_interval(family="poisson", count=20, size=10, bias=lambda t: t / 8)
    assert (shifted.estimate, *shifted) == pytest.approx([1.75, *(plain - 0.25)])
    assert ends(family="binomial", count=1, size=10, bias=0.05)[0] == 0
    assert ends(family="binomial", count=9, size=10, bias=0.05, alternative="greater")[1] == 1


@pytest.mark.parametrize("method", ["stabilized", "normalized"])
def test_a_correlation_gets_fishers_interval(method):
    r = np.array([-0.999, -0.3, 0, 0.8])
    third = {"third_moment": lambda rho: -6 * rho * (1 - rho**2) ** 3}
    found = ends(estimate=r, size=25, method=method, **CORRELATION, **third)
    assert found == pytest.approx(np.tanh(np.arctanh(r) + np.array([[-Z / 5], [Z / 5]])), abs=1e-11)


@pytest.mark.parametrize("method", METHODS)
def test_a_perfect_correlation_stays_at_its_edge(method):
    assert ends(estimate=1, size=25, method=method, **CORRELATION) == pytest.approx([1, 1], abs=1e-12)


def test_a_negative_binomial_mean_gets_its_known_limits():
    t, c = np.array([0, 0.1, 7]), Z / 30**0.5
    options = {"estimate": t, "size": 30, "sigma": lambda m: math.sqrt(m + m * m / 3), "domain": (0, None)}
    angle = np.maximum(np.arcsinh(np.sqrt(t / 3)) + np.array([[-c], [c]]) / (2 * 3**0.5), 0)
    assert ends(method="stabilized", **options) == pytest.approx(3 * np.sinh(angle) ** 2, rel=1e-10)
    roots = [np.sort(np.roots([1 - c * c / 3, -2 * mean - c * c, mean**2])) for mean in t]
    assert pytest.approx(np.array(roots), rel=1e-10) == ends(method="score", **options).T
    assumed = parameter_interval(method="normalized", **options)
    given = ends(method="normalized", third_moment=lambda m: (m + m * m / 3) * (1 + 2 * m / 3), **options)
    assert given == pytest.approx(np.array(tuple(assumed)), rel=1e-7)
    assert "natural exponential" in assumed.notes[-1]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("shift", "scale"), [(0, 1e-9), (0, 1e9), (1e9, 1)])
def test_an_own_sigma_follows_the_units(method, shift, scale):
    def limits(shift, scale):
        def sigma(theta):
            return np.hypot(scale, theta - shift)

        return (ends(estimate=shift + scale / 2, size=9, sigma=sigma, method=method) - shift) / scale

    assert limits(shift, scale) == pytest.approx(limits(0, 1), abs=1e-5 if shift else 1e-11)


def test_a_perfect_correlations_collapsed_interval_is_noted():
    assert "no width" in parameter_interval(estimate=1, size=10, method="stabilized", **CORRELATION).notes[0]


def test_a_bias_that_leaves_the_range_is_noted():
    result = parameter_interval(family="poisson", count=4, size=7, bias=10)
    assert tuple(result) == (0, 0)
    assert "leaves the parameter's range" in result.notes[0]


def test_a_numpy_boolean_asks_for_a_split():
    assert parameter_interval([0, 1] * 25, "binomial", split=np.True_).split == 22


def test_a_region_with_a_far_second_part_is_reported():
    result = parameter_interval(estimate=1, size=100, sigma=lambda m: m**1.5, domain=(0, None))
    assert result.high == pytest.approx(optimize.brentq(lambda m: m - 1 - Z / 10 * m**1.5, 1, 3))
    assert "not an interval" in result.notes[0]
    assert parameter_interval(estimate=0.5, size=100, **CORRELATION).notes == ()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"data": [1, 2]}, "either a family"),
        ({"data": [1, 2], "family": "normal"}, "choose from"),
        ({"data": [1, 2], "family": "binomial"}, "from 0 to 1"),
        ({"data": [1.5, 2], "family": "poisson"}, "whole numbers"),
        ({"data": [-1, 2], "family": "gamma", "shape": 1}, "first: -1"),
        ({"data": [1, 2], "family": "gamma"}, "shape"),
        ({"data": [1, 2], "family": "poisson", "shape": 2}, "only with the gamma"),
        ({"data": [1, 2], "family": "poisson", "size": 2}, "size goes with"),
        ({"data": [1, 2, 3], "family": "poisson", "split": 3}, "split is 3"),
        ({"data": [1, np.nan], "family": "poisson"}, "nan_policy"),
        ({"count": 3, "family": "poisson"}, "needs size"),
        ({"count": 3, "size": 0, "family": "poisson"}, "positive"),
        ({"count": 3, "size": 2, "family": "binomial"}, "outnumber"),
        ({"count": 2, "size": 2.5, "family": "binomial"}, "size must be whole"),
        ({"count": 0.3, "size": 9, "family": "binomial"}, "as estimate"),
        ({"count": [1, 2], "size": [3, 4, 5], "family": "binomial"}, "does not fit"),
        ({"count": 1, "size": 3, "family": "binomial", "bias": [0, 1]}, "does not fit"),
        ({"estimate": 0.01, "size": 3, "sigma": np.sqrt}, "domain="),
        ({"estimate": 0.2, "size": 3, "method": "exact", **CORRELATION}, "needs a named family"),
        ({"data": [1, 2, 3], "family": "poisson", "split": True, "method": "exact"}, "split estimate"),
        ({"family": "poisson"}, "give one of"),
        ({"estimate": 2, "size": 3, **CORRELATION}, "from -1 to 1"),
    ],
)
def test_bad_input_is_named(options, message):
    with pytest.raises(ValueError, match=message):
        parameter_interval(**options)


@pytest.mark.parametrize(("count", "alternative"), [(0, "less"), (10, "greater")])
def test_a_one_sided_interval_without_width_is_noted(count, alternative):
    options = {"family": "binomial", "count": count, "size": 10, "alternative": alternative}
    assert "no width" in parameter_interval(**options, method="wald").notes[0]
    assert "no width" not in " ".join(parameter_interval(**options).notes)


def test_a_third_moment_that_is_undefined_within_the_interval_is_refused():
    options = {"estimate": 2, "size": 10, "sigma": np.sqrt, "domain": (0, None), "method": "normalized"}
    with pytest.raises(ValueError, match=r"third_moment\(.*\) is nan"):
        parameter_interval(**options, third_moment=lambda theta: np.where(theta < 2.3, theta, np.nan))
    far = ends(**options, third_moment=lambda theta: np.where(theta < 50, theta, np.nan))
    assert far == pytest.approx(ends(**options))
