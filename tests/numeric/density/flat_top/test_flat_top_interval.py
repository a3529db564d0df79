import mpmath
import numpy as np
import pytest
from scipy import integrate, optimize, stats

import numeric as nm
from numeric.density.flat_top.kernel import flat_top_kernel
from numeric.limits import MAX_DERIVATIVE

DATA = np.random.default_rng(1).gamma(4, size=300)
X = np.array([1.0, 3.0, 6.5])


def by_fourier_inversion(data, x, derivative, cutoff, weights=None):
    s = np.linspace(0, 2 * cutoff, 2001)
    characteristic = np.average(np.exp(-1j * np.outer(s, data)), axis=1, weights=weights)
    terms = (
        np.clip(2 - s / cutoff, 0, 1) * (1j * s) ** derivative * characteristic * np.exp(1j * np.outer(x, s))
    )
    return integrate.simpson(terms.real, x=s) / np.pi


@pytest.mark.parametrize("r", range(MAX_DERIVATIVE + 1))
def test_kernel_derivatives_are_accurate_on_both_sides_of_the_series(r):
    u = [1e-3, -0.7, 1.999, 2.001, -3.0, 40.0]
    with mpmath.workdps(80):
        exact = [
            mpmath.diff(lambda v: (mpmath.cos(v) - mpmath.cos(2 * v)) / (mpmath.pi * v**2), v, r) for v in u
        ]
    np.testing.assert_allclose(flat_top_kernel(r).function(u), np.array(exact, float), atol=3e-14 * 2**r)


@pytest.mark.parametrize("r", [0, 2, 5])
def test_roughness_is_the_integral_of_the_square(r):
    kernel, u = flat_top_kernel(r), np.arange(-1000, 1000, 0.25)
    assert (kernel.function(u) ** 2).sum() / 4 == pytest.approx(kernel.roughness, rel=1e-7)


@pytest.mark.parametrize("derivative", [0, 1, 2, 3, 8])
@pytest.mark.parametrize("weights", [None, np.linspace(1, 5, 300)])
def test_estimate_is_the_tapered_fourier_inversion(derivative, weights):
    result = nm.flat_top_interval(DATA, X, derivative=derivative, cutoff=1.3, weights=weights)
    np.testing.assert_allclose(
        result.estimate, by_fourier_inversion(DATA, X, derivative, 1.3, weights), rtol=1e-7
    )


def test_standard_error_is_that_of_a_mean_of_the_observations_terms():
    terms = np.array([by_fourier_inversion([value], X, 2, 1.3) for value in DATA[:40]])
    result = nm.flat_top_interval(DATA[:40], X, derivative=2, cutoff=1.3)
    np.testing.assert_allclose(result.standard_error, terms.std(axis=0) / 40**0.5, rtol=1e-7)
    np.testing.assert_allclose(result.high - result.estimate, stats.norm.ppf(0.975) * result.standard_error)


@pytest.mark.parametrize("threshold", ["auto", 0.3])
def test_cutoff_is_where_the_characteristic_function_last_crosses_the_threshold(threshold):
    # Two clusters' characteristic function dips to 0 and comes back several times.
    data = np.random.default_rng(2).normal(size=400) + np.repeat([-4, 4], 200)
    height = 2 * np.sqrt(np.log10(400) / 400) if threshold == "auto" else threshold

    def excess(s):
        return np.abs(np.exp(1j * np.multiply.outer(s, data)).mean(axis=-1)) - height

    s = np.linspace(0, 3, 601)
    last = s[excess(s) > 0].max()
    expected = optimize.brentq(excess, last, last + s[1])
    assert expected > np.pi / 8  # the first dip
    assert nm.flat_top_interval(data, 0, threshold=threshold).cutoff == pytest.approx(expected, rel=1e-3)


def test_normal_quantiles_give_the_normal_cutoff():
    n = 50_000
    data = stats.norm.ppf((np.arange(n) + 0.5) / n)
    expected = np.sqrt(-2 * np.log(2 * np.sqrt(np.log10(n) / n)))
    assert nm.flat_top_interval(data, 0).cutoff == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("derivative", [0, 2])
def test_binned_sums_agree_with_direct_ones(derivative):
    data = np.random.default_rng(3).standard_t(2, 30_000)
    direct, binned = (
        nm.flat_top_interval(data, X, derivative=derivative, evaluation=way) for way in ("direct", "binned")
    )
    assert (np.abs(binned.estimate - direct.estimate) < 0.02 * direct.standard_error).all()
    np.testing.assert_allclose(binned.standard_error, direct.standard_error, rtol=2e-3)


@pytest.mark.parametrize(("shift", "scale"), [(1e9, 1), (0, 1e-9), (0, 1e9)])
def test_result_moves_with_the_data(shift, scale):
    plain = nm.flat_top_interval(DATA, X, derivative=2)
    moved = nm.flat_top_interval(shift + scale * DATA, shift + scale * X, derivative=2)
    assert moved.cutoff * scale == pytest.approx(plain.cutoff, rel=1e-5)
    np.testing.assert_allclose(np.array(tuple(moved)) * scale**3, tuple(plain), rtol=1e-4)


def test_batch_gives_each_row_its_own_result():
    rows = np.random.default_rng(4).standard_exponential((3, 150)) ** [[1], [0.5], [2]]
    batch = nm.flat_top_interval(rows, X, derivative=1, axis=1)
    for row, cutoff, low in zip(rows, batch.cutoff, batch.low, strict=True):
        alone = nm.flat_top_interval(row, X, derivative=1)
        np.testing.assert_allclose([cutoff, *low], [alone.cutoff, *alone.low])


def test_point_mass_and_far_outlier_leave_the_cutoff_alone():
    cutoff = nm.flat_top_interval(DATA, X).cutoff
    spiked = nm.flat_top_interval([*DATA, *[0.0] * 100], X)
    assert spiked.cutoff == pytest.approx(cutoff)
    assert any("point mass" in note for note in spiked.notes)
    assert nm.flat_top_interval([*DATA, 1e200], X).cutoff == pytest.approx(cutoff, rel=0.05)


def test_coarse_rounding_stops_the_search_and_says_so():
    result = nm.flat_top_interval(np.random.default_rng(5).poisson(0.7, 2000), 1)
    assert result.cutoff == pytest.approx(np.pi / 2)
    assert any("ceiling" in note for note in result.notes)


@pytest.mark.parametrize("data", [[0, 1], [1, 1, 1, 1, 1, 1, 1, 2], DATA])
def test_density_and_its_limits_are_ordered_and_never_negative(data):
    result = nm.flat_top_interval(data)
    assert ((result.low >= 0) & (result.low <= result.estimate) & (result.estimate <= result.high)).all()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"derivative": 9}, "limit of 8"),
        ({"cutoff": 0}, "cutoff must be positive"),
        ({"cutoff": 1e20}, "1e12 times"),
        ({"threshold": 2}, "below 1"),
        ({"threshold": 0.2, "cutoff": 1}, "one or the other"),
    ],
)
def test_bad_options_are_refused_with_the_cause(options, message):
    with pytest.raises(ValueError, match=message):
        nm.flat_top_interval(DATA, X, **options)


def test_derivative_that_a_float_cannot_hold_is_refused():
    with pytest.raises(ValueError, match="units"):
        nm.flat_top_interval(DATA * 1e-60, derivative=8)
