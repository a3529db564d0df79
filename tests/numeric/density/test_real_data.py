"""Bounds, weights and bands."""

import numpy as np
import pytest
from scipy import stats

import numeric as nm

RNG = np.random.default_rng(0)
EXPONENTIAL, NORMAL = RNG.exponential(size=500), RNG.normal(size=400)


def assert_nominal(coverage, replications):
    assert np.abs(coverage - 0.95).max() < 0.01 + 3 * np.sqrt(0.95 * 0.05 / replications)


@pytest.mark.parametrize(
    ("density", "bounds", "x"), [(stats.expon(), (0, None), [0, 0.2]), (stats.uniform(), (0, 1), [0, 1])]
)
def test_with_bounds_the_interval_covers_at_the_edge(density, bounds, x):
    def procedure(sample, axis):
        return nm.density_interval(sample, x, bounds=bounds, axis=axis)

    study = nm.coverage(procedure, density, density.pdf(x), n=500, replications=500, rng=0)
    assert_nominal(study.coverage, 500)


@pytest.mark.parametrize("options", [{}, {"kernel_order": 4}, {"kernel": "epanechnikov"}], ids=str)
def test_a_linear_density_has_no_boundary_bias(options):
    quantiles, x = np.sqrt(1 + 3 * (np.arange(1500) + 0.5) / 1500), np.linspace(1, 2, 11)
    result = nm.density_interval(quantiles, x, bounds=(1, 2), bandwidth=0.3, **options)
    np.testing.assert_allclose(result.estimate, 2 * x / 3, rtol=1e-4)


def test_the_density_is_zero_outside_the_bounds():
    result = nm.density_interval(EXPONENTIAL, [-1, -1e-9], bounds=(0, None))
    assert not np.any([result.estimate, result.low, result.high])
    assert nm.density_interval(EXPONENTIAL, bounds=(0, None)).x[0] == 0


def test_a_note_suggests_bounds_only_where_the_data_pile_up():
    def notes(data, **options):
        return " ".join(nm.density_interval(data, **options).notes)

    assert "lower edge" in notes(EXPONENTIAL)
    assert "upper edge" in notes(-EXPONENTIAL)
    assert "edge" not in notes(EXPONENTIAL, bounds=(0, None))
    assert sum("edge" in notes(RNG.normal(size=100), x=0) for _ in range(100)) <= 5


def test_a_weight_of_zero_leaves_the_row_out_and_only_ratios_matter():
    weights = RNG.uniform(0.5, 2, 400)
    expected = nm.density_interval(NORMAL, weights=weights)
    padded = nm.density_interval(np.append(NORMAL, [9, -50]), weights=np.append(1e6 * weights, [0, 0]))
    np.testing.assert_allclose([padded.x, *padded], [expected.x, *expected], atol=1e-10)


def test_equal_weights_are_no_weights():
    np.testing.assert_array_equal(
        nm.density_interval(NORMAL, weights=[3] * 400).low, nm.density_interval(NORMAL).low
    )


def test_importance_weights_give_intervals_that_cover_the_target():
    x = [-1, 0, 1]

    def procedure(sample, axis):
        return nm.density_interval(
            sample, x, weights=stats.norm.pdf(sample) / proposal.pdf(sample), axis=axis
        )

    proposal = stats.norm(1, 1.5)
    assert_nominal(
        nm.coverage(procedure, proposal, stats.norm.pdf(x), n=500, replications=500, rng=1).coverage, 500
    )


def test_a_band_holds_at_all_points_at_once():
    x = np.linspace(-1.96, 1.96, 25)

    def procedure(sample, rng):
        return nm.density_interval(sample, x, simultaneous=True, n_resamples=300, rng=rng)

    study = nm.coverage(procedure, stats.norm(), stats.norm.pdf(x), n=500, replications=400, rng=2)
    assert_nominal(np.array(study.simultaneous), 400)


def test_a_band_over_independent_points_is_sidaks():
    data, x = np.random.default_rng(3).uniform(0, 100, 2000), np.arange(5, 100, 10)
    options = {"bandwidth": 0.3, "method": "wald"}
    band = nm.density_interval(data, x, simultaneous=True, n_resamples=20_000, rng=0, **options)
    expected = nm.density_interval(data, x, confidence_level=0.95**0.1, **options)
    np.testing.assert_allclose(band.high - band.estimate, expected.high - expected.estimate, rtol=0.015)


def test_a_band_contains_the_interval_and_repeats_with_its_seed():
    band, again = (nm.density_interval(NORMAL, simultaneous=True, rng=0) for _ in range(2))
    low, high = nm.density_interval(NORMAL)
    assert (band.low <= low).all()
    assert (band.high > high).all()
    np.testing.assert_array_equal(band.high, again.high)


def test_a_weighted_band_holds_the_estimate_whatever_was_binned_before():
    for seed in range(20):
        rng = np.random.default_rng(seed)
        data, weights = np.append(rng.normal(size=90), rng.normal(1e6, 1, 30)), rng.exponential(size=120) ** 3
        band = nm.density_interval(
            data, [0, 1], weights=weights, bias="flat-top", simultaneous=True, n_resamples=40, rng=0
        )
        assert ((band.low <= band.estimate) & (band.estimate < band.high)).all()
