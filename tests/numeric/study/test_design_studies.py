"""Studies of formulas, independent samples, clusters and weights."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
import pytest
from scipy import stats

import numeric as nm

NORMAL, EXPONENTIAL, GAMMA = stats.norm(), stats.expon(), stats.gamma(4)
CLUSTERED = nm.Clustered(NORMAL, sizes=[2, 6], correlation=0.4)
RANDOM_SIZES = nm.Clustered(EXPONENTIAL, sizes=stats.lognorm(1, scale=3), correlation=0.4)
DIFFERENCE = partial(nm.statistic_interval, contrast="difference")


def covers(study, share):
    return abs(study.coverage - share) < 4 * np.sqrt(share * (1 - share) / study.replications)


def z_interval(variance):
    half = stats.norm.ppf(0.975) * np.sqrt(variance)
    return lambda sample, axis: (sample.mean(axis) - half, sample.mean(axis) + half)


@pytest.mark.parametrize(
    ("procedure", "population", "truth"),
    [
        ("SD(X)/E(X)", GAMMA, 0.5),
        ("P(X <= 1)", EXPONENTIAL, 1 - np.exp(-1)),
        ("P(X > 4.5)", NORMAL, stats.norm.sf(4.5)),
        ("E(abs(X - 1))", EXPONENTIAL, 2 / np.e),
        ("P(X <= 1)", stats.poisson(2), 3 * np.exp(-2)),
        ("f1*E(X) + f2*E(Y)", [nm.Clustered(GAMMA, sizes=3), EXPONENTIAL], 3.25),
        ("Skew(X) - Var(Y)", [GAMMA, stats.norm(0, 3)], -8),
        (partial(DIFFERENCE, statistic="skewness"), [EXPONENTIAL, nm.Weighted(GAMMA)], 1),
        (partial(DIFFERENCE, statistic="slope"), [nm.BivariateNormal(0.5), nm.BivariateNormal(-0.2)], 0.7),
        (
            partial(nm.statistic_interval, statistic="Cov(X, Y)*E(U)", samples=[("X", "Y"), "U"]),
            [nm.Clustered(nm.BivariateNormal(0.5), sizes=3), GAMMA],
            2,
        ),
    ],
)
def test_the_truth_is_the_statistics_value_in_the_populations(procedure, population, truth):
    study = nm.coverage(procedure, population, n=30, replications=2, rng=0)
    assert (study.truth, study.failures) == (pytest.approx(truth, rel=1e-8), 0)


def test_the_pooled_t_interval_is_exact_for_two_normal_samples_in_batches():
    shapes = set()

    def pooled(samples, axis):
        shapes.add(tuple(sample.shape for sample in samples))
        return stats.ttest_ind(*samples, axis=axis).confidence_interval()

    study = nm.coverage(pooled, [stats.norm(2), NORMAL], "E(X) - E(Y)", n=(3, 8), replications=5120, rng=0)
    assert covers(study, 0.95)
    assert (study.n, shapes) == ((3, 8), {((256, 3), (256, 8))})


def test_clusters_raise_a_means_variance_as_their_correlation_says():
    sizes = np.resize([2, 6], 10)
    variance = (sizes * (1 + (sizes - 1) * 0.4)).sum() / sizes.sum() ** 2
    assert covers(nm.coverage(z_interval(variance), CLUSTERED, 0, n=10, replications=20_000, rng=0), 0.95)


@pytest.mark.parametrize("inner", [EXPONENTIAL, RANDOM_SIZES])
def test_only_the_weighted_sample_has_the_populations_distribution(inner):
    def shares(sample, weights):
        weighted = np.average(sample[:, None] <= EXPONENTIAL.ppf([0.1, 0.5, 0.9]), axis=0, weights=weights)
        assert weighted == pytest.approx([0.1, 0.5, 0.9], abs=0.015)
        assert np.mean(sample <= EXPONENTIAL.median()) == pytest.approx(stats.norm.cdf(0.4), abs=0.015)
        return 0, 1

    survey = nm.Weighted(inner, spread=0.5, correlation=0.8)
    assert nm.coverage(shares, survey, 0, n=30_000, replications=1, rng=0).errors == {}


def test_batches_workers_and_single_samples_agree():
    design = [nm.Weighted(CLUSTERED, correlation=0.5), EXPONENTIAL]
    run = partial(nm.coverage, DIFFERENCE, design, n=(10, 15), replications=40, rng=0)
    with ThreadPoolExecutor(2) as pool:
        assert run(executor=pool).score == run().score == pytest.approx(run(vectorized=False).score)


def test_a_comparison_takes_statistics_and_pairs_of_sizes():
    designs = {"skewed": ([EXPONENTIAL, GAMMA], None)}
    table = nm.compare_coverage({"ours": "ratio"}, designs, n=[(5, 9), 7], replications=9).columns()
    assert (table["n"].tolist(), table["truth"]) == (["(5, 9)", "7"], pytest.approx([0.25, 0.25]))


def test_a_checkpoint_serves_only_its_own_design(tmp_path):
    def run(population, n=(4, 6)):
        file = tmp_path / "study.json"
        return nm.coverage(lambda s: (s[0][0], 9), population, 0, n=n, replications=64, checkpoint=file)

    assert run([NORMAL, CLUSTERED]).score == run([NORMAL, CLUSTERED]).score
    for other in (
        partial(run, [NORMAL, CLUSTERED], n=(6, 4)),
        partial(run, [NORMAL, NORMAL]),
        partial(run, [NORMAL, nm.Weighted(CLUSTERED)]),
        partial(run, [NORMAL, nm.Clustered(NORMAL, [6, 2], 0.4)]),
        partial(run, [NORMAL, nm.Clustered(NORMAL, [2, 6], 0.400001)]),
    ):
        with pytest.raises(ValueError, match=r"another study|different"):
            other()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: nm.coverage(sorted, NORMAL, n=2), "truth is needed"),
        (lambda: nm.coverage("mean", [NORMAL, NORMAL], n=9), "compare two with a contrast"),
        (lambda: nm.coverage(DIFFERENCE, NORMAL, n=9), "a difference is of 2 samples"),
        (lambda: nm.coverage("ratio", [NORMAL, NORMAL], n=(5, 6, 7)), "3 sizes, but there are 2"),
        (lambda: nm.coverage(partial(DIFFERENCE, contrast="ratio"), NORMAL, n=(5, 6)), "0 in the second"),
        (lambda: nm.coverage("mean", lambda n, rng: rng.random(n), n=9), "truth="),
        (lambda: nm.compare_coverage({1: "mean", 2: "sd"}, {0: (GAMMA, None)}, n=9), "different true values"),
        (lambda: nm.Clustered(NORMAL, sizes=2.5), "whole numbers"),
        (lambda: nm.Clustered(NORMAL, sizes=2, correlation=-0.1), "from 0 to 1"),
        (lambda: nm.Clustered(nm.Weighted(NORMAL), sizes=2), r"Weighted\(Clustered"),
        (lambda: nm.Weighted(nm.ARMA()), "distribution with quantiles"),
    ],
)
def test_a_mistake_is_named(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


@pytest.mark.parametrize(
    ("population", "mean"),
    [
        (stats.rv_discrete(values=([0, 0.5, 1, 2.5], [0.25] * 4)), 1),
        (stats.rv_discrete(values=([0, 1, 1000], [0.5, 0.5 - 1e-5, 1e-5]))(loc=2), 2.50999),
        (stats.beta(0.5, 0.2), 5 / 7),
        (stats.gamma(0.3, loc=5), 5.3),
        (stats.rv_histogram(([1, 0, 3], [0, 1, 2, 3]), density=True), 2),
        (nm.NormalMixture([0.7, 0.3], [0, 50], [1, 1]), 15),
    ],
)
def test_the_truth_allows_for_listed_values_poles_and_gaps(population, mean):
    assert nm.coverage("mean", population, n=30, replications=2, rng=0).truth == pytest.approx(mean, rel=1e-8)


def test_no_truth_is_given_where_the_sum_leaves_out_some_probability():
    class Lottery(stats.rv_discrete):
        def _pmf(self, k):
            return np.select([k == 0, k == 1, k == 1000], [0.5, 0.5 - 1e-5, 1e-5])

    with pytest.raises(ValueError, match="with --truth"):
        nm.coverage("mean", Lottery(a=0, b=1000)(), n=30)
    with pytest.raises(ValueError, match="its loc is not one"):
        nm.coverage("mean", stats.poisson(3, loc=0.1), n=30)
