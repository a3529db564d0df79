import numpy as np
import pytest
from scipy import optimize, stats

import numeric as nm

NORMAL = np.random.default_rng(0).normal(size=500)
X = np.array([-2.0, 0.0, 0.7, 1.5])


def default(sample, x, axis):
    return nm.density_interval(sample, x, axis=axis)


def test_the_limits_are_where_the_anchored_pivot_reaches_the_normal_quantile():
    result, n = nm.density_interval(NORMAL, X), len(NORMAL)

    def kernel(u):
        return stats.norm.pdf(u) * (105 - 105 * u**2 + 21 * u**4 - u**6) / 48

    roughness = np.mean(kernel(np.linspace(-12, 12, 2400, endpoint=False)) ** 2) * 24
    for x, h, low, high in zip(X, result.bandwidth, result.low, result.high, strict=True):
        terms = kernel((x - NORMAL) / h) / h

        def excess(f, terms=terms, h=h):
            t = terms.mean()
            variance = (terms.var() + roughness / h * (f - t) - (f**2 - t**2)) / n
            return (t - f) ** 2 - stats.norm.ppf(0.975) ** 2 * variance

        expected = optimize.brentq(excess, 0, terms.mean()), optimize.brentq(excess, terms.mean(), 1)
        assert (low, high) == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize("density", [stats.logistic(), stats.gamma(4), nm.NormalMixture.marron_wand(6)])
def test_it_covers_the_density_itself(density):
    x = density.ppf([0.05, 0.3, 0.5, 0.8, 0.95])
    study = nm.coverage(default, density, density.pdf, x=x, n=200, replications=600, rng=1)
    assert study.coverage.min() > 0.93 - 3 * study.standard_error.max()
    assert study.coverage.mean() == pytest.approx(0.95, abs=2 * study.standard_error.max())


def test_it_follows_fine_detail_that_the_plug_in_rule_smooths_away():
    claw = nm.NormalMixture.marron_wand(10)
    study = nm.coverage(default, claw, claw.pdf, x=[0, 0.25, 0.5], n=1000, replications=100, rng=2)
    assert study.coverage.min() > 0.95 - 4 * np.sqrt(0.95 * 0.05 / 100)


@pytest.mark.parametrize("distance", [30, 300, 10_000])
def test_it_covers_in_narrow_clusters_far_apart(distance):
    clusters = nm.NormalMixture([0.6, 0.4], [0, distance], [1, 1])
    study = nm.coverage(default, clusters, clusters.pdf, x=[0, distance], n=200, replications=40, rng=2)
    assert study.coverage.min() > 0.95 - 3 * np.sqrt(0.95 * 0.05 / 40)


@pytest.mark.parametrize("n", [300, 30_000])
def test_a_point_does_not_depend_on_the_others(n):
    data = np.random.default_rng(n).gamma(3, size=n)
    together = nm.density_interval(data, [0.5, 2.0, 9.0, 400.0])
    for x, low, high in zip(together.x, together.low, together.high, strict=True):
        assert tuple(nm.density_interval(data, x)) == pytest.approx((low, high), rel=1e-9)


@pytest.mark.parametrize("n", [20, 500, 200_000])
def test_far_from_all_data_it_runs_from_zero_to_a_little(n):
    data = np.random.default_rng(3).exponential(size=n)
    result = nm.density_interval(data, [-8, 60, 1e6, -1e300])
    assert (result.low < 1e-12).all()
    assert ((result.high > 0) & (result.high < 8 / n**0.8)).all()


def test_it_does_not_ring_beside_an_edge():
    data = np.random.default_rng(4).exponential(size=5000)
    assert nm.density_interval(data, np.linspace(-3, -0.4, 40)).low.max() < 1e-3


def test_the_recorded_options_give_the_same_result():
    first = nm.density_interval(NORMAL, X)
    named = {name: value for name, value in first.options().items() if name != "bandwidth_rule"}
    for bandwidth in (first.bandwidth, first.bandwidth_rule):
        again = nm.density_interval(NORMAL, X, **named | {"bandwidth": bandwidth})
        np.testing.assert_allclose(tuple(again), tuple(first))


def test_a_note_says_when_the_interval_is_for_the_smoothed_density():
    assert nm.density_interval(NORMAL).notes == ()
    for options in ({"bandwidth": 0.3}, {"bias": "ignore"}, {"kernel_order": 4}):
        assert "smoothed density" in nm.density_interval(NORMAL, 0, **options).notes[0]


@pytest.mark.parametrize(
    ("named", "chosen"),
    [
        ({"variance": "smoothed"}, {"estimator": "multiplicative"}),
        ({"variance": "fixed-pilot"}, {"estimator": "two-stage"}),
        ({"order": 2}, {"method": "wald", "variance": "empirical"}),
        ({"bandwidth": "coverage"}, {"method": "wald", "variance": "empirical"}),
        ({"bandwidth": 0.4}, {"kernel_order": 2, "method": "score"}),
        ({"bandwidth": "adaptive"}, {"kernel_order": 8, "variance": "anchored"}),
    ],
)
def test_auto_suits_what_was_named(named, chosen):
    assert chosen.items() <= nm.density_interval(NORMAL, 0, **named).options().items()


@pytest.mark.parametrize(
    "method",
    ["wald", "stabilized", "normalized", "chi2", "monotone", "percentile", "bootstrap-t", "bootstrap-score"],
)
def test_every_method_goes_with_the_default_smoothing(method):
    score = nm.density_interval(NORMAL, X[1:])
    result = nm.density_interval(NORMAL, X[1:], method=method, n_resamples=200, rng=0)
    assert np.abs(np.subtract(tuple(result), tuple(score)) / (score.high - score.low)).max() < 0.3
