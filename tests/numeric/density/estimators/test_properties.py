"""What holds for every estimator of small bias: binning, batches, weights, units, tails and resampling."""

import pickle

import numpy as np
import pytest
from scipy import stats

import numeric as nm
from numeric.density.bandwidths.plug_in import plug_in_bandwidth
from numeric.density.estimators import piloted
from numeric.density.kernels import named_kernel
from numeric.density.sample import SortedSample
from numeric.density.spread import Spread

NAMES = [
    "multiplicative", "additive", "fourth-order", "jones-foster", "two-stage", "jones-linton-nielsen",
    "hossjer-ruppert", "variable-bandwidth", "parametric-start",
]  # fmt: skip
each_estimator = pytest.mark.parametrize("estimator", NAMES)
DATA = np.random.default_rng(0).logistic(size=2_500)
SMALL, X = DATA[:60], np.array([-3.0, 0.0, 0.8, 2.5])


def table(result):
    return np.array([result.estimate, result.low, result.high])


@each_estimator
def test_binning_moves_the_limits_by_a_trace_of_their_width(estimator):
    direct, binned = (
        nm.density_interval(DATA, X, estimator=estimator, evaluation=e) for e in ("direct", "binned")
    )
    assert (abs(table(direct) - table(binned)) < 3e-3 * (direct.high - direct.low)).all()


@each_estimator
def test_the_work_grows_no_faster_than_the_sample(estimator, monkeypatch):
    evaluated, exp = [], np.exp
    monkeypatch.setattr(np, "exp", lambda u, **options: evaluated.append(np.size(u)) or exp(u, **options))
    data = np.random.default_rng(1).standard_t(3, 100_000)
    nm.density_interval(data, X, estimator=estimator)
    assert 0 < sum(evaluated) < 100 * len(data)


def test_a_direct_sum_over_many_values_takes_its_pilot_from_bins(monkeypatch):
    exact = nm.density_interval(DATA, X, estimator="two-stage", evaluation="direct").estimate
    monkeypatch.setattr(piloted, "_MOST_EXACT_PAIRS", 1)
    quick = nm.density_interval(DATA, X, estimator="two-stage", evaluation="direct").estimate
    assert 0 < abs(quick / exact - 1).max() < 1e-4


@each_estimator
@pytest.mark.parametrize("evaluation", ["direct", "binned"])
def test_a_batch_is_its_samples_one_at_a_time(estimator, evaluation):
    samples, options = DATA[:180].reshape(3, 60), {"estimator": estimator, "evaluation": evaluation}
    each = [table(nm.density_interval(sample, X, **options)) for sample in samples]
    together = table(nm.density_interval(samples, X, axis=1, **options))
    np.testing.assert_allclose(
        together, np.stack(each, axis=1), atol=1e-5 if evaluation == "binned" else 1e-12
    )


@each_estimator
def test_each_point_may_have_its_own_bandwidth(estimator):
    bandwidths = [0.9, 0.5, 0.9, 0.7]
    each = [
        table(nm.density_interval(SMALL, x, estimator=estimator, bandwidth=h))
        for x, h in zip(X, bandwidths, strict=True)
    ]
    np.testing.assert_allclose(
        table(nm.density_interval(SMALL, X, estimator=estimator, bandwidth=bandwidths)).T, each
    )


@each_estimator
def test_whole_weights_give_the_estimate_of_repeated_values(estimator):
    counts, options = 1 + np.arange(60) % 3, {"estimator": estimator, "bandwidth": 0.8}
    weighted = nm.density_interval(SMALL, X, weights=counts, **options).estimate
    assert weighted == pytest.approx(
        nm.density_interval(SMALL.repeat(counts), X, **options).estimate, rel=1e-3
    )


@each_estimator
@pytest.mark.parametrize(("shift", "scale"), [(1e9, 1), (0, 1e-9), (0, 1e9), (0, -1e-60)])
def test_the_interval_moves_with_the_data(estimator, shift, scale):
    moved = nm.density_interval(shift + scale * SMALL, shift + scale * X, estimator=estimator)
    np.testing.assert_allclose(
        table(moved) * abs(scale), table(nm.density_interval(SMALL, X, estimator=estimator)), rtol=1e-4
    )


@each_estimator
@pytest.mark.parametrize("method", ["wald", "score", "chi2", "percentile", "bootstrap-t"])
@pytest.mark.parametrize("evaluation", ["direct", "binned"])
def test_far_tails_and_gaps_have_finite_ordered_limits_and_a_note(estimator, method, evaluation):
    x = np.append(np.linspace(0, 70, 36), [-1e9, 1e300])
    result = nm.density_interval(
        np.append(SMALL, 60),
        x,
        estimator=estimator,
        bandwidth=0.7,
        method=method,
        evaluation=evaluation,
        n_resamples=40,
        rng=0,
    )
    assert np.isfinite(table(result)).all()
    assert ((result.low >= 0) & (result.low <= result.high)).all()
    assert result.estimate[-2:].max() < 1e-20
    linear = estimator in ("additive", "fourth-order", "parametric-start")
    assert any(("Fewer than" if linear else "underflow") in note for note in result.notes)


@each_estimator
@pytest.mark.parametrize("data", [[1.0, 2.0], [0.0] * 30 + [1.0]])
def test_degenerate_samples_give_an_ordered_interval(estimator, data):
    result = nm.density_interval(data, estimator=estimator)
    assert ((result.low <= result.estimate) & (result.estimate <= result.high)).all()


@pytest.mark.parametrize("estimator", NAMES[:-1])
def test_the_percentile_interval_chooses_the_bandwidth_again_for_each_resample(estimator):
    draws, rule = 200, {"estimator": estimator, "bandwidth": "normal-scale"}
    resamples = np.sort(SMALL)[np.random.default_rng(0).integers(60, size=(draws, 60))]
    estimates = nm.density_interval(resamples, X[1:3], axis=1, **rule).estimate
    result = nm.density_interval(SMALL, X[1:3], method="percentile", n_resamples=draws, rng=0, **rule)
    # The resamples' bandwidths are rounded by up to half a percent.
    np.testing.assert_allclose(tuple(result), np.sort(estimates, axis=0)[[4, -5]], rtol=5e-3)


@pytest.mark.parametrize("outlier", [0.0, 1e6])
def test_resamples_that_share_their_values_each_get_their_own_plug_in_bandwidth(outlier):
    sample = SortedSample.of(np.append(SMALL, outlier)[None])
    masses, size = np.random.default_rng(0).multinomial(61, np.full(61, 1 / 61), 20) / 61, np.full(20, 61.0)
    spread = Spread(sample.values, masses, size, parent=sample.spread)
    resamples = SortedSample(sample.values, masses, size, binned=False, known_spread=spread)
    each = [plug_in_bandwidth(resamples.row(row), named_kernel())[0] for row in range(20)]
    assert plug_in_bandwidth(resamples, named_kernel()) == pytest.approx(each, rel=5e-3)


@each_estimator
@pytest.mark.parametrize("weighted", [False, True])
def test_in_a_large_sample_resampling_agrees_with_the_variance(estimator, weighted):
    options = {"estimator": estimator, "bandwidth": 0.4, "weights": 1.0 + (DATA > 1) if weighted else None}
    normal = nm.density_interval(DATA, X[1:3], method="wald", variance="empirical", **options)
    resampled = nm.density_interval(DATA, X[1:3], method="bootstrap-t", n_resamples=200, rng=0, **options)
    # A width from 200 resamples has a standard error of 7%.
    assert resampled.high - resampled.low == pytest.approx(normal.high - normal.low, rel=0.28)


@pytest.mark.parametrize("estimator", [nm.TwoStage(pilot_ratio=2), nm.ParametricStart("gamma")])
def test_an_estimator_object_can_be_sent_to_another_process(estimator):
    results = [
        nm.density_interval(SMALL, X, estimator=e) for e in (estimator, pickle.loads(pickle.dumps(estimator)))
    ]
    np.testing.assert_array_equal(*map(table, results))


def test_a_start_that_makes_a_value_all_but_impossible_is_noted():
    result = nm.density_interval(np.append(SMALL, 40), X, estimator=nm.ParametricStart(stats.norm(0, 2)))
    assert any("heavier tails" in note for note in result.notes)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: nm.TwoStage(pilot_ratio=0), "must be positive"),
        (lambda: nm.TwoStage(pilot_ratio=1e6), "limit of 100"),
        (lambda: nm.ParametricStart("poisson"), "continuous family"),
        (lambda: nm.ParametricStart(stats.poisson(3)), "continuous distribution"),
        (lambda: nm.density_interval(SMALL, estimator=nm.ParametricStart(stats.expon())), "density is 0 at"),
        (
            lambda: nm.density_interval(SMALL, estimator=nm.ParametricStart(stats.norm(0, -1))),
            "density is nan",
        ),
        (lambda: nm.density_interval(SMALL, estimator="multiplicative", kernel="uniform"), "sets its own"),
        (lambda: nm.density_interval(SMALL, estimator="two-stage", variance="smoothed"), "does not go with"),
        (lambda: nm.density_interval(SMALL, estimator="multiplicative", order=1), "plain kernel sums"),
    ],
)
def test_a_mistake_is_refused_with_its_cause(call, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        call()


def test_a_kernel_estimate_can_be_the_start():
    start, h = stats.gaussian_kde(SMALL), 0.5
    terms = stats.norm.pdf(X[:, None], SMALL, h) * start(X)[:, None] / start(SMALL)
    result = nm.density_interval(SMALL, X, estimator=nm.ParametricStart(start), bandwidth=h)
    assert result.estimate == pytest.approx(terms.mean(axis=1))


def test_a_start_of_several_variables_is_refused():
    with pytest.raises(ValueError, match="2 variables"):
        nm.ParametricStart(stats.multivariate_normal([0, 0]))
