import numpy as np
import pytest
from scipy import integrate, optimize, stats

import numeric as nm
from numeric.density.kernels import NumericKernel
from numeric.density.moments import KernelMoments
from numeric.density.request import DensityRequest, resolve_options
from numeric.levels import Level

DATA = np.random.default_rng(0).gamma(4, size=400)
X, H = 3.5, 0.5


def epanechnikov(u):
    return 0.75 * np.maximum(1 - u**2, 0)


KERNELS = {
    "gaussian": ({"kernel": "gaussian"}, stats.norm.pdf, 9),
    "gaussian 4": ({"kernel_order": 4}, lambda u: (3 - u**2) / 2 * stats.norm.pdf(u), 9),
    "epanechnikov": ({"kernel": "epanechnikov"}, epanechnikov, 1),
    "epanechnikov 4": (
        {"kernel": "epanechnikov", "kernel_order": 4},
        lambda u: (15 - 35 * u**2) / 8 * epanechnikov(u),
        1,
    ),
    "tau-weighted": (
        {"estimator": "tau-weighted", "kernel": "epanechnikov"},
        lambda u: 2.5 * epanechnikov(u) - 1.5 * epanechnikov(u) ** 2 / 0.6,
        1,
    ),
}


class ByHand:
    """The intervals as the paper states them, from the terms' own moments and integrals by quadrature."""

    def __init__(self, name, variance):
        _, kernel, reach = KERNELS[name]
        terms, self.m = kernel((X - DATA) / H) / H, len(DATA) * H
        self.estimate, self.variance = terms.mean(), variance
        b2, b3, b4 = (integrate.quad(lambda u, i=i: kernel(u) ** i, -reach, reach)[0] for i in (2, 3, 4))
        self.root_error = np.sqrt(b2 / self.m) / 2
        if variance == "empirical":
            self.error = stats.sem(terms, ddof=0)
            self.l3, self.l4 = stats.skew(terms) * H**0.5, stats.kurtosis(terms) * H
        else:
            self.error, self.u = np.sqrt(b2 * self.estimate / self.m), np.sqrt(b2 / self.estimate)
            self.l3, self.l4 = b3 / b2**2 * self.u, b4 / b2**3 * self.u**2

    def h1(self, z):
        if self.variance == "empirical":
            return -self.l3 * (2 * z**2 + 1) / 6 / self.m**0.5
        return (self.l3 * (z**2 - 1) / 6 - self.u * z**2 / 2) / self.m**0.5

    def h2(self, z):
        a, b = self.l3, self.l4
        if self.variance == "empirical":
            return z * (a**2 * (z**4 + 2 * z**2 - 3) / 18 - b * (z**2 - 3) / 12 + H * (z**2 + 3) / 4) / self.m
        standardized = b * (z**3 - 3 * z) / 24 + a**2 * (z**5 - 10 * z**3 + 15 * z) / 72
        return (
            standardized - a * self.u * z**3 * (z**2 - 3) / 12 + self.u**2 * z**3 * (z**2 - 1) / 8
        ) / self.m


def interval(name, **options):
    return nm.density_interval(DATA, X, bandwidth=H, bias="ignore", **KERNELS[name][0], **options)


@pytest.mark.parametrize("name", KERNELS)
@pytest.mark.parametrize("variance", ["asymptotic", "empirical"])
class TestThePapersForms:
    @pytest.mark.parametrize("order", [0, 1])
    def test_one_sided_and_equal_tailed_limits(self, name, variance, order):
        hand, z = ByHand(name, variance), stats.norm.ppf(0.95)
        low, high = (hand.estimate - hand.error * (side + order * hand.h1(z)) for side in (z, -z))
        options = {"method": "wald", "variance": variance, "order": order}
        assert tuple(interval(name, **options, alternative="greater")) == pytest.approx((low, np.inf))
        assert tuple(interval(name, **options, alternative="less")) == pytest.approx((0, high))
        assert tuple(interval(name, **options, confidence_level=0.9)) == pytest.approx((low, high))

    def test_the_symmetric_interval(self, name, variance):
        hand, z = ByHand(name, variance), stats.norm.ppf(0.975)
        half = hand.error * (z + hand.h2(z))
        result = interval(name, variance=variance, symmetric=True)
        assert (result.method, result.order) == ("wald", 2)
        assert tuple(result) == pytest.approx((hand.estimate - half, hand.estimate + half))

    def test_the_monotone_limits_solve_halls_cubic(self, name, variance):
        hand, z = ByHand(name, variance), stats.norm.ppf(0.975)
        t = (hand.estimate - np.array([*interval(name, variance=variance, method="monotone")])) / hand.error
        shift, curvature = hand.h1(0), hand.h1(1) - hand.h1(0)
        assert t - curvature * t**2 + curvature**2 * t**3 / 3 - shift == pytest.approx([z, -z])


@pytest.mark.parametrize("name", KERNELS)
def test_the_square_root_interval_is_even_on_that_scale(name):
    hand, z = ByHand(name, "asymptotic"), stats.norm.ppf([0.025, 0.975])
    result = interval(name, method="stabilized", variance="asymptotic")
    assert tuple(result) == pytest.approx((hand.estimate**0.5 + z * hand.root_error) ** 2)


def test_the_notes_interval_is_scipys_estimate_with_the_leading_variance():
    estimate = stats.gaussian_kde(DATA, H / DATA.std(ddof=1))(X)[0]
    error = np.sqrt(estimate / (2 * np.sqrt(np.pi) * len(DATA) * H))
    result = interval("gaussian", method="wald", variance="asymptotic")
    assert tuple(result) == pytest.approx(stats.norm.interval(0.95, estimate, error))


def gamma_coverage_error(m, method, order, symmetric):
    """With B0r = (r - 1)! the estimate has the cumulants of a mean of m exponentials."""
    kernel, law = NumericKernel(np.exp, power_integrals=(1, 1, 2, 6)), stats.gamma(m, scale=1 / m)
    request = DensityRequest(method=method, variance="asymptotic", order=order, symmetric=symmetric)
    options = resolve_options(request, Level(), bounded=False)

    def below(z):
        def miss(estimate):
            moments = KernelMoments(
                np.array([estimate]), np.ones(1), np.array([m]), kernel, np.zeros, "asymptotic"
            )
            return options.limit(moments)(z)[0] - 1

        return law.cdf(optimize.brentq(miss, 0.5, 2, xtol=1e-15))

    z = 1.5
    return below(-z) - stats.norm.cdf(z) - symmetric * (below(z) - stats.norm.cdf(-z))


@pytest.mark.parametrize(
    ("method", "order", "symmetric", "rate"),
    [
        *(
            (method, order, False, (order + 1) / 2)
            for method in ("wald", "stabilized")
            for order in (0, 1, 2)
        ),
        *((method, order, True, 1 + order / 2) for method in ("wald", "stabilized") for order in (0, 2)),
        ("monotone", 1, False, 1),
    ],
)
def test_the_exact_coverage_error_falls_at_the_rate_of_its_order(method, order, symmetric, rate):
    small, large = (gamma_coverage_error(m, method, order, symmetric) for m in (4_000, 16_000))
    assert np.log(small / large) / np.log(4) == pytest.approx(rate, abs=0.05)


def test_each_order_brings_an_empirical_upper_limit_nearer_its_level():
    samples, h = np.random.default_rng(1).normal(size=(60_000, 30)), 0.15
    options = {"bandwidth": h, "bias": "ignore", "variance": "empirical", "method": "wald", "axis": -1}
    highs = [
        nm.density_interval(samples, 0.5, order=r, alternative="less", **options).high for r in (0, 1, 2)
    ]
    errors = [abs(np.mean(high >= stats.norm.pdf(0.5, scale=np.hypot(1, h))) - 0.95) for high in highs]
    # Each error has a standard error of about 0.001.
    assert errors[0] - 0.003 > errors[1] > errors[2] + 0.003


CORRECTIONS = [
    {"method": "wald", "variance": "empirical", "order": 1},
    {"method": "wald", "variance": "empirical", "order": 2},
    {"method": "wald", "variance": "empirical", "symmetric": True},
    {"method": "wald", "variance": "asymptotic", "order": 2},
    {"method": "wald", "variance": "asymptotic", "symmetric": True},
    {"method": "stabilized", "order": 2},
    {"method": "stabilized", "symmetric": True},
    {"method": "monotone", "variance": "empirical"},
    {"method": "monotone", "variance": "asymptotic"},
]


@pytest.mark.parametrize("options", CORRECTIONS)
@pytest.mark.parametrize("setting", [{}, {"kernel_order": 4}, {"kernel": "biweight", "bounds": (0, None)}])
def test_corrected_limits_are_finite_ordered_and_follow_the_scale(options, setting):
    x = np.linspace(0, 40, 81)
    plain, scaled = (
        nm.density_interval(DATA * s, x * s, bandwidth=H * s, **options, **setting) for s in (1, 2.0**-30)
    )
    assert np.all((plain.low >= 0) & (plain.low <= plain.high) & np.isfinite(plain.high))
    assert np.array([*scaled]) * 2.0**-30 == pytest.approx(np.array([*plain]), abs=1e-12)


@pytest.mark.parametrize("options", CORRECTIONS)
def test_binning_moves_a_corrected_limit_by_under_a_hundredth_of_the_half_width(options):
    x = np.linspace(1, 8, 15)
    direct, binned = (
        nm.density_interval(DATA, x, bandwidth=H, evaluation=way, **options) for way in ("direct", "binned")
    )
    assert np.all(np.abs(np.array([*binned]) - [*direct]) < 0.005 * (direct.high - direct.low))


def test_a_correction_that_outweighs_its_term_is_dropped_with_a_note():
    options = {"bandwidth": H, "method": "wald", "variance": "asymptotic"}
    far, near = DATA.max() + 2 * H, X
    plain, corrected = (nm.density_interval(DATA, far, order=order, **options) for order in (0, 2))
    assert corrected.high == plain.high
    assert any("uncorrected" in note for note in corrected.notes)
    assert not any(
        "uncorrected" in note for note in nm.density_interval(DATA, near, order=2, **options).notes
    )


def test_a_correction_with_unequal_weights_has_a_note():
    def has_note(weights, **options):
        return any("equal weights" in note for note in interval("gaussian", weights=weights, **options).notes)

    assert has_note(DATA, order=1)
    assert has_note(DATA, method="monotone")
    assert not has_note(DATA, order=0)
    assert not has_note(np.full(len(DATA), 3), order=1)


def test_monotone_intervals_are_nested_however_few_observations_are_near():
    x = np.linspace(-2, 20, 45)
    results = [
        nm.density_interval(DATA, x, bandwidth=H, method="monotone", confidence_level=level)
        for level in (0.5, 0.9, 0.99, 0.999999)
    ]
    assert np.all(np.diff([r.low for r in results], axis=0) <= 0)
    assert np.all(np.diff([r.high for r in results], axis=0) >= 0)
