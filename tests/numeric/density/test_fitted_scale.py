import re

import numpy as np
import pytest
from scipy import stats

import numeric as nm
from numeric.density.condensed import condensed
from numeric.density.scales import families

RUNS = 150
ERROR = np.sqrt(0.95 * 0.05 / RUNS)
WAITS = np.random.default_rng(0).exponential(size=400)


def intervals(density, n, x, **options):
    samples = density.rvs(size=(RUNS, n), random_state=np.random.default_rng(n))
    return nm.density_interval(samples, x, axis=1, **options)


def coverage(density, n, x, **options):
    (low, high), truth = intervals(density, n, x, **options), density.pdf(x)
    return np.mean((low <= truth) & (truth <= high), axis=0)


@pytest.mark.parametrize(
    "density",
    [stats.expon(), stats.uniform(), stats.lognorm(1.5), stats.gamma(0.4), stats.beta(4, 1), stats.cauchy()],
    ids=lambda density: density.dist.name,
)
def test_it_covers_beside_edges_and_poles_and_in_long_tails(density):
    assert coverage(density, 200, density.ppf([0.02, 0.1, 0.5, 0.9, 0.98])).min() > 0.95 - 3.5 * ERROR


@pytest.mark.parametrize(
    ("density", "x"), [(stats.expon(), [0, 0.3]), (stats.lognorm(1), [0.15, 6]), (stats.chi2(1), [0.004, 1])]
)
def test_it_covers_with_a_bound_at_a_jump_a_thin_tail_or_a_pole(density, x):
    assert coverage(density, 300, x, bounds=(0, None)).min() > 0.95 - 3.5 * ERROR


def test_a_known_bound_shortens_the_interval_there():
    known, found = (nm.density_interval(WAITS, 0, bounds=bounds) for bounds in [(0, None), None])
    assert found.low == 0 < known.low < 1 < known.high < found.high


def test_outside_the_support_the_limits_are_zero_and_a_little():
    low, high = intervals(stats.expon(), 100, [-5, -0.1, -1e-6])
    assert (low == 0).all()
    assert (high > 0).all()
    assert high[:, 0].max() < 0.01


def test_the_upper_limit_covers_between_an_edge_and_the_first_value():
    assert coverage(stats.expon(), 100, [1e-6, 0.003]).min() > 0.95 - 3 * ERROR


def test_in_a_far_tail_the_lower_limit_seldom_passes_the_density():
    x = [3, 3.5, 4, 5]
    assert np.mean(intervals(stats.norm(), 200, x).low > stats.norm.pdf(x), axis=0).max() < 0.05 + 2 * ERROR


def test_between_two_blocks_the_lower_limit_is_zero():
    data = np.random.default_rng(1).uniform(size=400) + np.repeat([0, 2], 200)
    low = nm.density_interval(data, [0.5, 1.01, 1.1, 1.5, 1.99, 2.5]).low
    assert (low > 0).tolist() == [True, False, False, False, False, True]


@pytest.mark.parametrize(
    ("density", "form"),
    [
        (stats.norm(), "^x$"),
        (nm.NormalMixture.named("bimodal"), "^x$"),
        (stats.t(2), "^asinh"),
        (stats.expon(), r"^\(x .*\)\^0\.\d+$"),
        (stats.beta(8, 1), r"- x\)\^"),
        (stats.uniform(), "^probit"),
    ],
)
def test_the_result_names_its_scale(density, form):
    result = nm.density_interval(density.rvs(size=1000, random_state=2), 0.5)
    assert result.scale == "fitted"
    assert re.search(form, result.transformation)
    assert result.transformation in repr(result)


@pytest.mark.parametrize(("shift", "factor"), [(1e6, 1), (-3, 1e-9), (0, 1e40), (2, -1)])
def test_it_follows_a_change_of_units(shift, factor):
    x = np.array([-0.01, 0.02, 1, 5, 9])
    plain, moved = (
        nm.density_interval(WAITS, x),
        nm.density_interval((WAITS + shift) * factor, (x + shift) * factor),
    )
    np.testing.assert_allclose(np.abs(factor) * np.array(tuple(moved)), tuple(plain), rtol=0.01)


def test_each_sample_of_a_batch_gets_its_own_scale():
    rng, x = np.random.default_rng(3), [-0.2, 0.1, 0.9]
    samples = np.array([rng.normal(size=300), rng.exponential(size=300), *rng.uniform(size=(2, 300))])
    batch = nm.density_interval(samples, x, axis=1)
    for row, sample in enumerate(samples):
        alone = nm.density_interval(sample, x)
        assert batch.transformation[row] == alone.transformation
        np.testing.assert_allclose((batch.low[row], batch.high[row]), tuple(alone), rtol=1e-6)


def test_weights_undo_a_length_bias():
    samples, x = np.random.default_rng(4).gamma(4, size=(RUNS, 300)), [1, 2.5, 6]
    (low, high), truth = nm.density_interval(samples, x, weights=1 / samples, axis=1), stats.gamma(3).pdf(x)
    assert np.mean((low <= truth) & (truth <= high), axis=0).min() > 0.95 - 3.5 * ERROR


@pytest.mark.parametrize("data", [WAITS, np.exp(WAITS / 2), np.round(10 * WAITS), np.tanh(WAITS)])
def test_the_curve_has_unit_area_and_few_turns(data):
    result = nm.density_interval(data, np.linspace(data.min() - 1, data.max() + 1, 8000))
    assert np.trapezoid(result.estimate, result.x) == pytest.approx(1, abs=0.02)
    visible = result.estimate[result.estimate > 0.02 * result.estimate.max()]
    assert np.count_nonzero(np.diff(np.sign(np.diff(visible)))) <= 7


def test_the_recorded_bandwidth_is_in_the_units_of_the_data():
    first = nm.density_interval(WAITS, [0.05, 1, 4])
    named = {name: value for name, value in first.options().items() if name != "bandwidth_rule"}
    np.testing.assert_allclose(tuple(nm.density_interval(WAITS, first.x, **named)), tuple(first))
    assert (np.diff(first.bandwidth) > 0).all()


@pytest.mark.parametrize("family", [families.IDENTITY, families.POWER, families.ASINH, families.PROBIT])
@pytest.mark.parametrize(("origin", "unit", "power"), [(-1, 3, 0), (-1, 3, -0.5), (2, -3, 0.25)])
def test_a_scales_slope_is_its_derivative(family, origin, unit, power):
    scale, x = families.Scale(family, *np.array([[origin], [unit], [power]], float)), np.array([0.0, 1.3])
    assert scale.slope(x) == pytest.approx((scale(x + 1e-5) - scale(x - 1e-5)) / 2e-5, rel=1e-6)


@pytest.mark.parametrize("density", [stats.norm(), stats.chi2(1), stats.t(2)], ids=lambda d: d.dist.name)
def test_a_condensed_sample_gives_the_limits_of_the_whole(density):
    data = density.rvs(size=150_000, random_state=5)
    x = density.ppf([0.001, 0.01, 0.5, 0.99])
    fast, (low, high) = nm.density_interval(data, x), nm.density_interval([data, data], x, axis=1)
    assert len(condensed(data)[0]) < len(data) / 3
    assert np.abs(np.subtract(tuple(fast), (low[0], high[0])) / (high[0] - low[0])).max() < 0.02


def test_a_large_rounded_sample_keeps_its_note():
    assert (
        "rounded" in nm.density_interval(np.random.default_rng(6).normal(size=150_000).round(2), 0).notes[0]
    )


@pytest.mark.parametrize(
    "options", [{"estimator": "two-stage"}, {"bias": "flat-top"}, {"method": "percentile"}]
)
def test_what_does_not_go_with_a_fitted_scale_is_named(options):
    with pytest.raises(ValueError, match=f"scale='fitted' does not go with .*{next(iter(options.values()))}"):
        nm.density_interval(WAITS, 1, scale="fitted", **options)


def test_an_interval_with_no_width_says_so():
    assert "no width at 1 of the 2" in " ".join(
        nm.density_interval(WAITS, [1, 90], bandwidth=0.2, method="wald").notes
    )
    assert "no width" not in " ".join(nm.density_interval(WAITS, [-1, 1], bounds=(0, None)).notes)


def test_a_fitted_scale_has_no_exact_coverage():
    with pytest.raises(ValueError, match="fitted scale depends on all of the data"):
        nm.exact_coverage(stats.expon(), 1, n=100, bandwidth=0.3, scale="fitted")
