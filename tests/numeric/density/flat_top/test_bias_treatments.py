import numpy as np
import pytest
from scipy import integrate, stats

import numeric as nm
from numeric.density.flat_top.correction import corrected_kernel
from numeric.density.kernels import named_kernel

DATA = np.random.default_rng(1).normal(size=400)
X = np.array([-1.5, 0.0, 0.4])
Z = stats.norm.ppf(0.975)
METHODS = ["wald", "stabilized", "score", "normalized", "chi2", "monotone"]
RESAMPLING = ["percentile", "bootstrap-t", "bootstrap-score"]


def interval(data=DATA, x=X, **options):
    return nm.density_interval(data, x, **{"estimator": "kernel", "bandwidth": 0.4, "rng": 0} | options)


def corrected_roughness_by_parseval(ratio):
    def square(s):
        return (np.exp(-(s**2) / 2) + s**2 / 2 * np.clip(2 - s / ratio, 0, 1)) ** 2

    return integrate.quad(square, 0, 20, points=[ratio, 2 * ratio])[0] / np.pi


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("kernel", "moment"), [("gaussian", 1), ("epanechnikov", 1 / 5)])
def test_asymptotic_variance_moves_both_finished_ends_by_the_estimated_bias(method, kernel, moment):
    options = {"method": method, "kernel": kernel, "variance": "asymptotic"}
    plain, corrected = interval(bias="ignore", **options), interval(bias="flat-top", **options)
    bias = 0.4**2 * moment * nm.flat_top_interval(DATA, X, derivative=2).estimate / 2
    np.testing.assert_allclose(tuple(corrected), tuple(plain) - bias)
    assert any("not allowed for" in note for note in corrected.notes)


@pytest.mark.parametrize("variance", ["two-term", "empirical"])
def test_estimate_does_not_depend_on_the_variance(variance):
    moved = interval(bias="flat-top", variance="asymptotic")
    np.testing.assert_allclose(interval(bias="flat-top", variance=variance).estimate, moved.estimate)


def test_two_term_variance_is_the_corrected_kernels():
    result = interval(bias="flat-top", method="wald")
    roughness, f = (
        corrected_roughness_by_parseval(0.4 * nm.flat_top_interval(DATA, 0).cutoff),
        result.estimate,
    )
    np.testing.assert_allclose(((result.high - f) / Z) ** 2, (roughness * f / 0.4 - f**2) / 400, rtol=1e-7)


@pytest.mark.parametrize("name", ["gaussian", "epanechnikov", "triangular"])
@pytest.mark.parametrize("ratio", [0.2, 1.0, 3.0])
def test_corrected_roughness_is_the_integral_of_the_square(name, ratio):
    kernel, u = corrected_kernel(named_kernel(name), np.array(ratio)), np.linspace(0, 200, 200_001)
    square = 2 * integrate.simpson(kernel.function(u, ratio) ** 2, x=u)
    assert kernel.roughness == pytest.approx(square, rel=1e-5)


def test_empirical_variance_is_that_of_the_observations_corrected_terms():
    cutoff = nm.flat_top_interval(DATA, 0).cutoff
    s, distance = np.linspace(0, 2 * cutoff, 401), 0.4 - DATA
    waves = -(s**2) * np.clip(2 - s / cutoff, 0, 1) * np.cos(np.outer(distance, s))
    terms = stats.norm.pdf(distance, scale=0.4) - 0.4**2 / 2 * integrate.simpson(waves, x=s) / np.pi
    result = interval(x=0.4, bias="flat-top", method="wald", variance="empirical")
    np.testing.assert_allclose(tuple(result), terms.mean() + np.array([-Z, Z]) * terms.std() / 20, rtol=1e-7)


@pytest.mark.parametrize("method", METHODS + RESAMPLING)
def test_undersmoothing_is_the_plain_interval_at_a_fifth_of_the_bandwidth(method):
    narrow = interval(bandwidth=1.0, bias="undersmooth", method=method, n_resamples=50)
    assert narrow.bandwidth == 0.2
    np.testing.assert_allclose(
        tuple(narrow), tuple(interval(bandwidth=0.2, bias="ignore", method=method, n_resamples=50))
    )


def test_undersmoothing_stops_before_rounded_data_give_a_comb():
    assert interval(np.round(3 * DATA), bandwidth=1.0, bias="undersmooth").bandwidth == pytest.approx(2 / 3)


@pytest.mark.parametrize("method", METHODS + RESAMPLING)
@pytest.mark.parametrize("weights", [None, np.linspace(1, 3, 400)])
def test_every_method_agrees_roughly_with_the_score_interval(method, weights):
    options = {"bias": "flat-top", "bandwidth": "flat-top", "weights": weights, "n_resamples": 400}
    score, other = interval(**options), interval(method=method, **options)
    assert (np.abs(np.array(tuple(other)) - tuple(score)) < 0.25 * (score.high - score.low)).all()


def test_bandwidth_is_equation_31_where_the_curvature_is_clear():
    f, curvature = (nm.flat_top_interval(DATA, 0.0, derivative=r).estimate for r in (0, 2))
    expected = (f / (2 * np.pi**0.5) / curvature**2 / 400) ** 0.2
    assert interval(x=0.0, bandwidth="flat-top").bandwidth == pytest.approx(expected)


def test_bandwidth_stays_near_the_pilots_at_inflections_and_beyond_the_data():
    h = interval(x=np.linspace(-30, 30, 601), bandwidth="flat-top").bandwidth
    assert 0.1 < h.min() < h.max() < 1 / nm.flat_top_interval(DATA, 0).cutoff


@pytest.mark.parametrize("variance", ["asymptotic", "two-term", "empirical"])
def test_binned_sums_agree_with_direct_ones(variance):
    data = np.random.default_rng(2).standard_t(4, 20_000)
    options = {"bias": "flat-top", "bandwidth": "flat-top", "variance": variance}
    direct, binned = (interval(data, evaluation=way, **options) for way in ("direct", "binned"))
    assert (np.abs(np.array(tuple(binned)) - tuple(direct)) < 0.01 * (direct.high - direct.low)).all()


@pytest.mark.parametrize(("shift", "scale"), [(1e9, 1), (0, 1e-9), (0, 1e9)])
def test_result_moves_with_the_data(shift, scale):
    options = {"bias": "flat-top", "bandwidth": "flat-top"}
    moved = interval(shift + scale * DATA, shift + scale * X, **options)
    np.testing.assert_allclose(np.array(tuple(moved)) * scale, tuple(interval(**options)), rtol=1e-5)


@pytest.mark.parametrize(
    ("options", "replications"),
    [
        ({"bias": "flat-top"}, 1500),
        ({"bias": "undersmooth"}, 1500),
        ({"bias": "flat-top", "method": "bootstrap-score"}, 300),
    ],
)
def test_density_itself_is_covered_where_the_plain_interval_misses_it(options, replications):
    data, truth = np.random.default_rng(3).normal(size=(replications, 400)), stats.norm.pdf(0)

    def coverage(**options):
        low, high = interval(data, 0.0, bandwidth=0.45, axis=1, n_resamples=199, **options)
        return np.mean((low <= truth) & (truth <= high))

    assert coverage(bias="ignore") < 0.95 - 3 * np.sqrt(0.95 * 0.05 / replications) < coverage(**options)


def test_bootstrapped_score_interval_keeps_its_width_beyond_the_data():
    bootstrapped, score = (interval(x=6.0, bias="ignore", method=m) for m in ("bootstrap-score", "score"))
    assert bootstrapped.high == score.high > 0


def test_bandwidth_too_wide_for_the_correction_is_noted():
    assert any("so wide" in note for note in interval(bias="flat-top", bandwidth=2.0).notes)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"bias": "flat-top", "bounds": (-9, None)}, "use bias='undersmooth'"),
        ({"bandwidth": "flat-top", "bounds": (-9, None)}, "use bandwidth='plug-in'"),
        ({"bias": "flat-top", "kernel_order": 4}, "second-order"),
        ({"bias": "flat-top", "estimator": "multiplicative"}, "second-order"),
    ],
)
def test_what_the_pilot_cannot_do_is_refused(options, message):
    with pytest.raises(ValueError, match=message):
        interval(**options)
