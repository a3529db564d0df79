"""Each estimator against its definition written out slowly, and its constants against the symbolic layer."""

import numpy as np
import pytest
from scipy import stats

import expansions as ex
import numeric as nm
from numeric.density.estimators.table import ESTIMATORS

DATA = np.random.default_rng(0).gamma(4, size=80)
X = np.array([0.7, 2.0, 3.5, 6.0, 9.0])
H = 0.8
phi = stats.norm.pdf


def kde(at, h, weights=1.0):
    return (weights * phi(np.asarray(at)[:, None], DATA, h)).mean(axis=1)


def fourth(at):
    return kde(at, H, (3 - ((at[:, None] - DATA) / H) ** 2) / 2)


def started(start):
    return start(X) * kde(X, H, 1 / start(DATA))


def transformed():
    at_x, at_data = (stats.norm.cdf(at[:, None], DATA, H).mean(axis=1) for at in (X, DATA))
    images = np.concatenate([at_data, -at_data, 2 - at_data])
    return kde(X, H) * phi(at_x[:, None], images, H * kde(X, H)[:, None]).sum(axis=1) / len(DATA)


DEFINITIONS = {
    "multiplicative": lambda: kde(X, H) ** 2 / kde(X, 2**0.5 * H),
    "additive": lambda: 2 * kde(X, H) - kde(X, 2**0.5 * H),
    "fourth-order": lambda: fourth(X),
    "jones-foster": lambda: kde(X, H) * np.exp(fourth(X) / kde(X, H) - 1),
    "two-stage": lambda: started(lambda at: kde(at, 1.5 * H)),
    "jones-linton-nielsen": lambda: started(lambda at: kde(at, H)),
    "hossjer-ruppert": transformed,
    "variable-bandwidth": lambda: kde(X, H * np.sqrt(kde(X, H / 2)[:, None] / kde(DATA, H / 2))),
    "parametric-start": lambda: started(stats.norm(DATA.mean(), DATA.std()).pdf),
}


def interval(estimator, **options):
    return nm.density_interval(DATA, X, estimator=estimator, **{"bandwidth": H} | options)


def variance(estimator, kind, **options):
    result = interval(estimator, variance=kind, method="wald", **options)
    return ((result.high - result.estimate) / stats.norm.ppf(0.975)) ** 2


@pytest.mark.parametrize("name", DEFINITIONS)
def test_the_estimate_is_its_definition(name):
    assert interval(name).estimate == pytest.approx(DEFINITIONS[name](), rel=1e-10)


@pytest.mark.parametrize("name", sorted(set(DEFINITIONS) - {"parametric-start"}))
def test_the_normal_scale_rule_has_the_derived_constant(name):
    expected = float(ex.bandwidth_constant(name)) * DATA.std(ddof=1) * len(DATA) ** (-1 / 9)
    assert interval(name, bandwidth="normal-scale").bandwidth == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize(
    "options",
    [{}, {"pilot_ratio": 0.5}, {"pilot_ratio": 10}, {"kernel_order": 4}, {"kernel": "epanechnikov"}],
)
def test_the_two_stage_variance_allows_for_the_pilot_as_derived(options):
    constant = float(ex.estimator("two-stage", **options).variance_constant)
    estimator = nm.TwoStage(**options)
    expected = constant * interval(estimator).estimate / (len(DATA) * H)
    assert variance(estimator, "asymptotic") == pytest.approx(expected, rel=1e-6)


def test_a_higher_order_second_stage_keeps_the_pilot_of_second_order():
    factor = (3 - ((X[:, None] - DATA) / H) ** 2) / 2
    expected = kde(X, 1.5 * H) * kde(X, H, factor / kde(DATA, 1.5 * H))
    assert interval("two-stage", kernel_order=4).estimate == pytest.approx(expected)


def test_the_fixed_pilot_variance_is_the_plain_estimators():
    expected = interval("two-stage").estimate / (2 * np.sqrt(np.pi) * len(DATA) * H)
    assert variance("two-stage", "fixed-pilot") == pytest.approx(expected)
    assert variance("two-stage", "asymptotic") / expected == pytest.approx(1.212, abs=5e-4)


def test_the_rule_of_thumb_is_the_plain_plug_in_bandwidth():
    assert (
        interval("two-stage", bandwidth="auto").bandwidth == interval("kernel", bandwidth="plug-in").bandwidth
    )


@pytest.mark.parametrize("name", ["kernel", "fourth-order", "additive", "multiplicative"])
def test_the_smoothed_variance_is_that_of_the_smoothed_bootstrap(name):
    rng, draws = np.random.default_rng(1), 4_000
    resamples = rng.choice(DATA, (draws, len(DATA))) + H * rng.normal(size=(draws, len(DATA)))
    estimates = nm.density_interval(
        resamples, X[1:4], estimator=name, bandwidth=H, axis=1, variance="asymptotic"
    ).estimate
    assert variance(name, "smoothed")[1:4] == pytest.approx(estimates.var(axis=0), rel=4 * (2 / draws) ** 0.5)


def test_the_chi_square_interval_matches_the_estimate_and_its_variance():
    result, v = (
        interval("multiplicative", variance="smoothed", method="chi2"),
        variance("multiplicative", "smoothed"),
    )
    expected = stats.chi2(2 * result.estimate**2 / v, scale=v / (2 * result.estimate)).interval(0.95)
    np.testing.assert_allclose(tuple(result), expected)


@pytest.mark.parametrize(
    "start",
    [stats.gamma(4), stats.t(3, 4, 2), stats.Normal(mu=4, sigma=2), nm.NormalMixture.named("politis")],
)
def test_any_distribution_is_a_start_and_its_terms_give_the_empirical_variance(start):
    terms = start.pdf(X)[:, None] * phi(X[:, None], DATA, H) / start.pdf(DATA)
    assert interval(nm.ParametricStart(start)).estimate == pytest.approx(terms.mean(axis=1))
    assert variance(nm.ParametricStart(start), "empirical") == pytest.approx(terms.var(axis=1) / len(DATA))


@pytest.mark.parametrize("family", [stats.expon, stats.gamma, stats.uniform])
def test_a_family_is_fitted_by_maximum_likelihood(family):
    expected = started(lambda at: family(*family.fit(DATA)).pdf(np.clip(at, DATA.min(), DATA.max() - 1e-9)))
    assert interval(nm.ParametricStart(family.name)).estimate[1:4] == pytest.approx(expected[1:4], rel=1e-3)


def test_a_right_start_has_no_bias_even_at_a_bound_with_a_wide_bandwidth():
    data, x = stats.expon.ppf((np.arange(20_000) + 0.5) / 20_000), np.array([0, 0.3, 2])
    result = nm.density_interval(
        data, x, estimator=nm.ParametricStart(stats.expon()), bandwidth=1, bounds=(0, None)
    )
    assert result.estimate == pytest.approx(np.exp(-x), rel=2e-3)


def test_a_good_start_widens_the_bandwidth_and_a_flat_one_leaves_it():
    data = np.random.default_rng(2).normal(size=1_000)
    plain, good, flat = (
        nm.density_interval(data, 0, estimator=estimator, bandwidth=rule).bandwidth
        for estimator, rule in [
            ("kernel", "plug-in"),
            ("parametric-start", "auto"),
            (nm.ParametricStart(stats.uniform(-9, 18)), "auto"),
        ]
    )
    assert flat == pytest.approx(plain, rel=5e-3)
    assert good > 1.05 * plain


def test_the_tau_weighted_rule_has_the_derived_constant():
    expected = float(ex.bandwidth_constant("tau-weighted")) * DATA.std(ddof=1) * len(DATA) ** (-1 / 5)
    assert interval("tau-weighted", bandwidth="normal-scale").bandwidth == pytest.approx(expected)


def test_every_estimator_of_small_bias_has_a_definition_here():
    assert set(ESTIMATORS) - set(DEFINITIONS) == {"kernel", "tau-weighted"}
