import numpy as np
import pytest
from scipy import stats

import numeric as nm

RNG = np.random.default_rng(0)
SAMPLES = {
    "normal": RNG.normal(size=5000),
    "heavy-tailed": RNG.standard_cauchy(size=5000),
    "with an outlier": np.append(RNG.normal(size=5000), 1e13),
    "rounded": np.round(RNG.normal(size=5000), 1),
    "far apart": np.append(RNG.normal(size=4000), RNG.normal(1e5, 1, 1000)),
}
OPTIONS = [
    {},
    {"bandwidth": 0.2},
    {"bandwidth": 2.0},
    {"kernel_order": 4},
    {"kernel": "epanechnikov"},
    {"kernel": "triangular", "kernel_order": 4},
    {"kernel": "uniform", "bandwidth": 0.33},
]


def assert_binning_is_harmless(data, x, **options):
    binned, direct = (nm.density_interval(data, x, evaluation=e, **options) for e in ("binned", "direct"))
    assert (np.abs(np.subtract(tuple(binned), tuple(direct))) <= 0.01 * (direct.high - direct.low) / 2).all()


def test_the_estimate_is_scipys():
    data, x = SAMPLES["normal"][:400], np.linspace(-4, 4, 9)
    expected = stats.gaussian_kde(data, 0.3 / data.std(ddof=1))(x)
    np.testing.assert_allclose(nm.density_interval(data, x, bandwidth=0.3).estimate, expected, rtol=1e-10)


@pytest.mark.parametrize("options", OPTIONS, ids=str)
@pytest.mark.parametrize("name", SAMPLES)
def test_binning_moves_a_limit_by_under_a_hundredth_of_the_half_width(name, options):
    assert_binning_is_harmless(SAMPLES[name], np.append(np.linspace(-5, 5, 37), 1e5), **options)


@pytest.mark.parametrize("options", OPTIONS[:3], ids=str)
@pytest.mark.parametrize("shift", [0, 1e9])
def test_so_it_does_in_a_large_sample(options, shift):
    data = np.append(np.random.default_rng(1).standard_t(3, 300_000), [-1e7, 1e15]) + shift
    assert_binning_is_harmless(data, np.linspace(-6, 6, 9) + shift, **options)


def test_so_it_does_with_weights_and_bounds():
    data = np.abs(SAMPLES["normal"])
    assert_binning_is_harmless(data, np.linspace(0, 4, 21), weights=1 + data, bounds=(0, None))


def test_a_batch_is_its_samples_one_at_a_time():
    batch, x = RNG.gamma(3, size=(60, 2, 3)), [1.0, 3.0]
    together = nm.density_interval(batch, x, axis=0)
    for index in np.ndindex(2, 3):
        alone = nm.density_interval(batch[:, *index], x)
        np.testing.assert_allclose((together.low[index], together.high[index]), tuple(alone), rtol=1e-10)


def test_the_grid_covers_the_bulk_and_says_what_it_leaves():
    result = nm.density_interval(SAMPLES["with an outlier"])
    assert result.x.shape == (512,)
    assert np.trapezoid(result.estimate, result.x) == pytest.approx(1, abs=0.01)
    assert any("stops short of 1 far value" in note for note in result.notes)
