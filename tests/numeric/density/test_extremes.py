"""Points, scales, weights and levels at the ends of their ranges."""

import tracemalloc

import numpy as np
import pytest
from scipy import stats

import numeric as nm
from numeric.density.estimators.table import ESTIMATORS

pytestmark = pytest.mark.filterwarnings("error")

RNG = np.random.default_rng(11)
DATA, MANY = RNG.gamma(3, size=120), RNG.gamma(3, size=2_400)


@pytest.mark.parametrize("options", [{}, {"bounds": (0, None)}, {"simultaneous": True, "rng": 0}], ids=str)
@pytest.mark.parametrize("data", [DATA, 1e-80 * MANY], ids=["direct", "binned and tiny"])
def test_at_the_largest_float_the_interval_runs_from_zero_to_something_positive(data, options):
    result = nm.density_interval(data, [data.mean(), 1.7e308], **options)
    assert result.low[1] == pytest.approx(0, abs=1e-12 * result.low[0])
    assert 0 < result.high[1] < result.low[0]


@pytest.mark.parametrize("scale", [1e-90, 1e90])
def test_an_edgeworth_correction_does_not_depend_on_the_units(scale):
    plain, scaled = (nm.density_interval(s * DATA, 2 * s, bandwidth=s / 2, order=2) for s in (1, scale))
    assert scale * scaled.high == pytest.approx(plain.high, rel=1e-9)


@pytest.mark.parametrize("options", [{"method": "bootstrap-t"}, {"bandwidth": "cross-validation"}], ids=str)
@pytest.mark.parametrize("heaviest", [1e13, 1e200])
def test_one_overwhelming_weight_gives_finite_limits_and_a_note(heaviest, options):
    weights = np.r_[heaviest, np.ones(119)]
    result = nm.density_interval(DATA, [1, 3], weights=weights, n_resamples=50, rng=0, **options)
    assert np.isfinite(result.high).all()
    assert any("120 observations count as about 1." in note for note in result.notes)


def test_a_band_past_its_draws_is_bonferronis():
    level, x = 1 - 1e-6, [1, 3, 5]
    band = nm.density_interval(DATA, x, scale="identity", simultaneous=True, confidence_level=level)
    each = nm.density_interval(DATA, x, scale="identity", confidence_level=1 - (1 - level) / len(x))
    np.testing.assert_allclose(band.high, each.high, rtol=1e-8)


def test_a_band_over_a_long_tail_needs_little_memory():
    data = np.random.default_rng(0).lognormal(0, 3, 50_000)
    tracemalloc.start()
    nm.density_interval(data, simultaneous=True, n_resamples=20, rng=0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 150 * data.nbytes


@pytest.mark.parametrize("evaluation", ["direct", "binned"])
def test_the_two_stage_estimate_with_the_uniform_kernel_is_its_definition(evaluation):
    x, h = np.array([0.5, 2, 6]), 0.4

    def kernel(at, width):
        return stats.uniform.pdf(at[:, None] - MANY, -width, 2 * width)

    pilot_at_x, pilot_at_data = (kernel(at, 1.5 * h).mean(axis=1) for at in (x, MANY))
    options = {"estimator": "two-stage", "kernel": "uniform", "bandwidth": h, "evaluation": evaluation}
    np.testing.assert_allclose(
        nm.density_interval(MANY, x, **options).estimate,
        pilot_at_x * (kernel(x, h) / pilot_at_data).mean(axis=1),
    )


@pytest.mark.parametrize(
    "options",
    [
        *({"estimator": name} for name in ESTIMATORS),
        {"bias": "undersmooth", "bounds": (0, None)},
        {"bias": "flat-top", "simultaneous": True},
        {"bandwidth": "coverage", "alternative": "less"},
        {"method": "percentile", "n_resamples": 50},
        {"symmetric": True},
    ],
    ids=str,
)
def test_naming_the_reported_options_gives_the_same_limits(options):
    first = nm.density_interval(DATA, [1, 4], rng=0, **options)
    named = first.options()
    named["bandwidth"] = named.pop("bandwidth_rule")
    np.testing.assert_array_equal(tuple(nm.density_interval(DATA, [1, 4], rng=0, **named)), tuple(first))


def test_one_overwhelming_weight_leaves_no_covariance_for_a_joint_bandwidth():
    with pytest.raises(ValueError, match="rows count as about 1, too few"):
        nm.density_interval((DATA, DATA[::-1]), [1, 1], weights=np.r_[1e200, np.ones(119)])
