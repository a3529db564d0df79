import math
from functools import partial

import numpy as np
import pytest
from scipy import integrate, stats

import numeric as nm

SHARES = ("coverage", "too_low", "too_high")


def assert_agree(exact, study):
    """Within four Monte Carlo standard errors."""
    for name in SHARES:
        share = getattr(exact, name)
        error = np.sqrt((share * (1 - share) + 1 / study.replications) / study.replications)
        assert np.all(np.abs(getattr(study, name) - share) <= 4 * error), name
    assert np.all(np.abs(study.width - exact.width) <= 4 * study.width_standard_error)


@pytest.mark.parametrize(
    ("population", "method", "expected"),
    [
        (stats.poisson(1), "score", 0.944398),
        (stats.expon(), "normalized", 0.949784),
        (stats.bernoulli(0.07), "stabilized", 0.951435),
    ],
)
def test_a_parameters_coverage_has_the_reference_value(population, method, expected):
    assert nm.exact_coverage(population, n=50, method=method).coverage == pytest.approx(expected, abs=5e-7)


@pytest.mark.parametrize(
    ("method", "variance", "expected"),
    [
        ("wald", "asymptotic", 0.968826),
        ("stabilized", "asymptotic", 0.975889),
        ("wald", "empirical", 0.925049),
    ],
)
def test_a_kernel_intervals_coverage_has_the_reference_value(method, variance, expected):
    result = nm.exact_coverage(stats.norm(), 0.5, n=200, bandwidth=0.3, method=method, variance=variance)
    assert result.coverage == pytest.approx(expected, abs=5e-7)
    assert result.predicted == pytest.approx(expected, abs=2e-4)


def test_the_standardized_cdf_and_its_expansion_have_the_reference_values():
    mean, sd = 0.3407159022, np.sqrt(1.047534270e-3)
    below = lambda estimate: (estimate + 2 * sd, np.inf)  # noqa: E731
    result = nm.exact_coverage(stats.norm(), 0.5, n=200, bandwidth=0.3, truth="smoothed", interval=below)
    assert result.truth == pytest.approx(mean, abs=1e-10)
    assert (result.coverage, result.predicted) == pytest.approx((0.02062769, 0.02063843), abs=1e-8)
    assert result.width == np.inf


def test_an_exact_pivot_covers_at_its_level_with_its_known_width():
    n, shape, scale = 7, 2.5, 3.0
    ends = stats.gamma(n * shape, scale=1 / (n * shape)).ppf([0.95, 0.05])
    result = nm.exact_coverage(
        stats.gamma(shape, scale=scale),
        n=n,
        interval=lambda t: (t / ends[0], t / ends[1]),
        confidence_level=0.9,
    )
    assert [getattr(result, name) for name in SHARES] == pytest.approx([0.9, 0.05, 0.05], abs=1e-12)
    assert result.width == pytest.approx(scale * np.diff(1 / ends)[0], rel=1e-5)


def test_two_observations_match_quadrature_although_the_law_is_singular():
    def term(observation):
        return stats.norm.pdf(observation, scale=0.5)

    def second_is_small(first, total=0.5):
        rest = np.clip((total - term(first)) / term(0), 1e-300, 1)
        return stats.norm.pdf(first) * 2 * stats.norm.sf(0.5 * np.sqrt(-2 * np.log(rest)))

    corner = 0.5 * np.sqrt(-2 * np.log(0.5 / term(0)))
    expected = 2 * integrate.quad(second_is_small, corner, 10)[0]
    result = nm.exact_coverage(stats.norm(), 0, n=2, bandwidth=0.5, truth=0.25, interval=lambda e: (e, 9))
    assert result.coverage == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize(
    ("population", "x", "options"),
    [
        (stats.norm(), [0, 2, 3], {"method": "wald"}),
        (stats.norm(), [0, 2.2], {"method": "wald", "variance": "empirical"}),
        (
            stats.norm(),
            [0],
            {"method": "chi2", "variance": "empirical", "kernel": "biweight", "bandwidth": 1.2},
        ),
        (stats.t(5), [0, 3], {"method": "score", "variance": "two-term", "kernel_order": 4}),
        (stats.norm(), [0.5], {"method": "wald", "variance": "asymptotic", "order": 2}),
        (stats.norm(), [0.5], {"method": "score", "kernel": "uniform"}),
        (stats.expon(), [0, 0.1], {"method": "score", "bounds": (0, None)}),
        (stats.chi2(1), [0.2], {"method": "normalized", "kernel": "epanechnikov"}),
        (nm.NormalMixture.named("claw"), [0, 0.25], {"estimator": "tau-weighted"}),
    ],
)
def test_a_kernel_intervals_exact_coverage_is_what_simulation_finds(population, x, options):
    options = {"bandwidth": 0.3} | options
    procedure = partial(nm.density_interval, **options)
    study = nm.coverage(procedure, population, population.pdf, n=40, x=x, replications=30_000, rng=1)
    assert_agree(nm.exact_coverage(population, x, n=40, **options), study)


@pytest.mark.parametrize(
    ("population", "truth", "family", "options"),
    [
        (stats.poisson(0.4), 0.4, {"family": "poisson"}, {"split": True, "method": "wald"}),
        (stats.bernoulli(0.9), 0.9, {"family": "binomial"}, {"alternative": "less"}),
        (stats.gamma(4, scale=2), 2, {"family": "gamma", "shape": 4}, {"method": "stabilized"}),
    ],
)
def test_a_parameters_exact_coverage_is_what_simulation_finds(population, truth, family, options):
    procedure = partial(nm.parameter_interval, **family, **options)
    study = nm.coverage(procedure, population, truth, n=25, replications=40_000, rng=2)
    exact = nm.exact_coverage(population, n=25, **options)
    assert_agree(exact, study)
    assert exact.score == pytest.approx(study.score, rel=0.03)


@pytest.mark.parametrize("variance", ["asymptotic", "empirical"])
def test_the_prediction_errs_by_less_than_the_last_term_that_it_keeps(variance):
    def error(n):
        options = {"bandwidth": 0.3, "method": "wald", "variance": variance, "alternative": "less"}
        result = nm.exact_coverage(stats.norm(), 1.5, n=n, truth="smoothed", **options)
        return abs(result.predicted - result.coverage)

    assert np.log10(error(10**3) / error(10**5)) / 2 == pytest.approx(1.5, abs=0.15)


@pytest.mark.parametrize(("shift", "scale"), [(1e6, 1), (0, 1e-9), (0, 1e9)])
def test_coverage_does_not_depend_on_the_units(shift, scale):
    population = stats.norm(shift, scale)
    result = nm.exact_coverage(population, shift + scale / 2, n=200, bandwidth=0.3 * scale, method="wald")
    assert result.coverage == pytest.approx(0.968826, abs=5e-7)


def test_limits_that_are_nan_are_counted_as_failures():
    result = nm.exact_coverage(stats.poisson(0.1), n=10, interval=lambda t: (t - t / t, t + t / t))
    assert result.failed == pytest.approx(np.exp(-1))
    assert result.width == pytest.approx(2)
    assert "NaN" in result.notes[-1]


def test_an_interval_written_for_single_numbers_works():
    def wald(t):
        return max(t - 1.96 * math.sqrt(t / 50), 0), t + 1.96 * math.sqrt(t / 50)

    own, ours = (
        nm.exact_coverage(stats.poisson(1), n=50, **how) for how in ({"interval": wald}, {"method": "wald"})
    )
    assert (own.coverage, own.predicted) == pytest.approx((ours.coverage, ours.predicted), abs=1e-5)


def test_outside_the_support_the_estimate_is_zero_and_covers():
    result = nm.exact_coverage(stats.uniform(), 5, n=30, bandwidth=0.1)
    assert (result.coverage, result.predicted) == (1, 1)


@pytest.mark.parametrize(
    ("population", "options", "message"),
    [
        (stats.norm(), {}, "For a density, give x and bandwidth"),
        (stats.poisson(1, loc=2), {}, "no shift"),
        (stats.poisson([1, 2]), {}, "single parameters"),
        (stats.poisson(1), {"family": "binomial"}, "those of the population"),
        (stats.poisson(1), {"interval": lambda t: (t, t), "method": "wald"}, "no effect"),
        (stats.poisson(1), {"interval": lambda t: (t[:2], t)}, "one low and one high"),
        (stats.poisson(1), {"x": 0, "bandwidth": 1}, "continuous"),
        (stats.norm(0, -1), {"x": 0, "bandwidth": 1}, "inside their range"),
        (stats.norm(), {"bandwidth": 1}, "give x"),
        (stats.norm(), {"x": 0}, "a number for the bandwidth"),
        (stats.norm(), {"x": 0, "bandwidth": 1, "method": "percentile"}, "by simulation"),
        (stats.norm(), {"x": 0, "bandwidth": 1, "order": 1, "variance": "empirical"}, "by simulation"),
        (stats.norm(), {"x": 0, "bandwidth": 1, "weights": [1]}, "not an option"),
        (stats.norm(), {"x": [0, 1], "bandwidth": 1, "truth": 0.4}, "one each"),
    ],
)
def test_what_has_no_exact_answer_is_refused_with_the_cause(population, options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        nm.exact_coverage(population, n=20, **options)


def test_scipys_newer_classes_are_as_exact_in_the_upper_tail_as_in_the_lower():
    options = {"n": 10**12, "bandwidth": 0.1, "method": "wald", "variance": "asymptotic", "truth": "smoothed"}
    result = nm.exact_coverage(stats.Normal(), 6.5, **options)
    assert result.truth == pytest.approx(stats.norm.pdf(6.5, scale=np.hypot(1, 0.1)), rel=1e-9, abs=0)
    assert result.coverage == pytest.approx(
        nm.exact_coverage(stats.norm(), -6.5, **options).coverage, abs=1e-8
    )
