import numpy as np
import pytest
from scipy import stats

import numeric as nm

DATA = np.random.default_rng(0).normal(size=500)
X = np.array([-50, -2, -1, 0, 0.5, 4])


def bandwidth(data, x=X, **options):
    return nm.density_interval(data, x, bandwidth="coverage", **options).bandwidth


@pytest.mark.parametrize(
    ("alternative", "constant"), [("two-sided", 0.907606), ("less", 0.807867), ("greater", 0.807867)]
)
def test_it_tends_to_the_constant_for_the_true_density(alternative, constant):
    # Evenly spaced quantiles have no sampling noise, which leaves the pilot's bias of about 1%.
    n = 200_000
    data = stats.norm.ppf((np.arange(n) + 0.5) / n)
    assert bandwidth(data, 0.5, alternative=alternative) * n ** (1 / 3) == pytest.approx(constant, rel=0.03)


def test_it_covers_the_mode_far_better_than_the_plug_in_rule():
    samples, truth = np.random.default_rng(1).normal(size=(600, 200)), stats.norm.pdf(0)
    options = {"method": "wald", "variance": "empirical", "bias": "ignore", "axis": -1}
    results = (nm.density_interval(samples, 0, bandwidth=rule, **options) for rule in ("coverage", "plug-in"))
    own, plug_in = (np.mean((low <= truth) & (truth <= high)) for low, high in results)
    assert own > 0.9 > plug_in  # 0.93 and 0.80, with standard errors of 0.01 and 0.016


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"kernel_order": 12},
        {"kernel": "uniform", "kernel_order": 8},
        {"estimator": "tau-weighted"},
        {"confidence_level": 0.01},
        {"confidence_level": 1 - 1e-12},
        {"confidence_level": 0.5, "alternative": "less"},
        {"weights": np.linspace(1, 3, len(DATA))},
    ],
)
def test_it_is_finite_at_inflections_and_past_the_data_and_follows_their_scale(options):
    h = bandwidth(DATA, **options)
    assert np.all((h > 0.03) & (h < 4))
    assert bandwidth(1e-9 * DATA, 1e-9 * X, **options) == pytest.approx(1e-9 * h, rel=1e-6, abs=0)
    assert bandwidth(1e9 + DATA, 1e9 + X, **options) == pytest.approx(h, rel=1e-4)


def test_a_points_bandwidth_depends_on_no_other_point_or_row():
    batch = bandwidth(np.stack([DATA, np.exp(DATA)]), axis=-1)
    assert batch[0] == pytest.approx([bandwidth(DATA, x) for x in X])


@pytest.mark.parametrize("data", [[0, 1], [0, 0, 0, 0, 1], DATA.round()])
def test_tiny_and_tied_samples_get_a_bandwidth(data):
    h = bandwidth(data)
    assert np.all((h > 0.1) & (h < 2))
