"""The limits, against published values, exact intervals and a slow, plain implementation."""

import numpy as np
import pytest
from scipy import integrate, optimize, special, stats

import expansions as ex
import numeric as nm

GAMMA = np.array([1.3, 2.1, 2.9, 3.6, 4.4, 5.2, 6.5, 7.9, 9.8, 14.3])
WEIBULL = np.array([0.6, 1.1, 1.5, 1.9, 2.3, 2.7, 3.1, 3.7, 4.4, 5.6])
NORMAL = np.array([4.1, 5.3, 5.9, 6.2, 7.4, 9.1])
Z = stats.norm.ppf(0.975)


@pytest.mark.parametrize(
    ("data", "family", "parameter", "r_star", "exact"),
    [
        ([0.2, 0.5, 0.9, 1.4, 3.0], "exponential", "rate", (0.2706208, 1.7074168), (0.2705811, 1.7069314)),
        (NORMAL, "normal", "sd", (1.0776505, 4.1847823), (1.0830803, 4.2555974)),
        (GAMMA, "gamma", "shape", (0.7654418, 4.4784359), (0.7592004, 4.4623478)),
        (WEIBULL, "weibull", "shape", (0.9511610, 2.7733158), (0.9505077, 2.7837375)),
    ],
)
def test_r_star_has_its_known_limits_which_are_near_the_exact_ones(data, family, parameter, r_star, exact):
    limits = tuple(nm.likelihood_interval(data, family, parameter=parameter))
    assert limits == pytest.approx(r_star, rel=1e-6)
    assert limits == pytest.approx(exact, rel=0.02)


def plain_roots(density, data, value):
    """r and r* from the definitions. The density takes the parameter of interest, and the other's log."""

    def log(x, point):
        return density(*point).logpdf(x)

    def gradient(function, point):
        return np.array([function(point + h) - function(point - h) for h in 1e-4 * np.eye(2)]) / 2e-4

    def total(point):
        return log(data, point).sum()

    def best(interest):
        return np.array([interest, optimize.minimize_scalar(lambda t: -total([interest, t]), (0, 0.1)).x])

    fit = optimize.minimize(lambda p: -total(p), best(value), method="Nelder-Mead", tol=1e-9).x
    held = best(value)
    chances = special.expit(t := np.linspace(-25, 25, 201))
    x, weights = density(*fit).ppf(chances), stats.logistic.pdf(t)
    scores = [gradient(lambda p: log(x, p), point) for point in (fit, held)]
    others = np.vstack([*scores, log(x, fit) - log(x, held)])
    i, s, q = np.split(len(data) * integrate.trapezoid(weights * scores[0][:, None] * others, t), [2, 4], 1)
    j, held_j = (-gradient(lambda p: gradient(total, p), point) for point in (fit, held))
    u = np.linalg.solve(s, q)[0, 0] * np.linalg.det(s) / np.linalg.det(i)
    u *= np.sqrt(np.linalg.det(j) / held_j[1, 1])
    r = np.sign(fit[0] - value) * np.sqrt(2 * (total(fit) - total(held)))
    return r, r + np.log(u / r) / r


@pytest.mark.parametrize(
    ("family", "parameter", "density"),
    [
        (
            "gamma",
            "quantile(0.9)",
            lambda q, t: stats.gamma(np.exp(t), 0, q / special.gammaincinv(np.exp(t), 0.9)),
        ),
        ("weibull", "mean", lambda m, t: stats.weibull_min(np.exp(t), 0, m / special.gamma(1 + np.exp(-t)))),
        ("logistic", "location", lambda m, t: stats.logistic(m, np.exp(t))),
    ],
)
def test_the_limits_are_where_a_plain_implementation_has_the_normal_quantile(family, parameter, density):
    high = nm.likelihood_interval(WEIBULL, family, parameter=parameter).high
    low = nm.likelihood_interval(WEIBULL, family, parameter=parameter, method="signed-root").low
    assert plain_roots(density, WEIBULL, high)[1] == pytest.approx(-Z, abs=1e-4)
    assert plain_roots(density, WEIBULL, low)[0] == pytest.approx(Z, abs=1e-4)


@pytest.mark.parametrize(
    ("family", "summary", "formula"),
    [
        ("gamma", "mean", "shape*scale"),
        ("gamma", "sd/mean", "shape^(-1/2)"),
        ("weibull", "quantile(0.01)", "scale*(-log(0.99))^(1/shape)"),
        ("lognormal", "variance", "(exp(sdlog^2) - 1)*exp(2*meanlog + sdlog^2)"),
        ("beta", "mean", "a/(a + b)"),
        ("cauchy", "quantile(0.75)", "location + scale"),
        ("negative-binomial", "sd", "sqrt(mean + mean^2/size)"),
    ],
)
def test_a_summary_by_quadrature_agrees_with_its_closed_form(family, summary, formula):
    data = {"beta": WEIBULL / 6, "negative-binomial": np.rint(GAMMA**3)}.get(family, WEIBULL)
    results = (nm.likelihood_interval(data, family, parameter=each).columns() for each in (summary, formula))
    np.testing.assert_allclose(*(list(each.values()) for each in results), rtol=1e-5)


def test_walds_interval_for_a_normal_mean_is_the_textbook_one():
    limits = nm.likelihood_interval(NORMAL, "normal", parameter="mean", method="wald")
    assert tuple(limits) == pytest.approx(stats.norm.interval(0.95, NORMAL.mean(), NORMAL.std() / 6**0.5))


@pytest.mark.parametrize(
    ("family", "parameter", "factor"),
    [
        ("exponential", "rate", 1 / 6),
        ("normal", "mean", 3 / 2),
        ("normal", "variance", 11 / 6),
        ("cauchy", "location", 7 / 4),
        ("poisson", "mean", 1 / (6 * np.rint(GAMMA).mean())),
        (
            "weibull",
            "shape",
            36 / np.pi**2 - 144 * (z := special.zeta(3)) / np.pi**4 + 360 * z**2 / np.pi**6 - 0.6,
        ),
    ],
)
def test_bartletts_limit_is_the_signed_roots_at_a_level_widened_by_the_known_factor(
    family, parameter, factor
):
    data, level = np.rint(GAMMA), 2 * stats.norm.cdf(Z * np.sqrt(1 + factor / 10)) - 1
    corrected = nm.likelihood_interval(data, family, parameter=parameter, method="bartlett")
    plain = nm.likelihood_interval(
        data, family, parameter=parameter, method="signed-root", confidence_level=level
    )
    assert tuple(corrected) == pytest.approx(tuple(plain), rel=1e-6)


def test_bartletts_limits_for_a_function_do_not_depend_on_the_parameters_that_it_is_written_in():
    mean, own = (
        nm.likelihood_interval(GAMMA, "inverse-gaussian", parameter=each, method="bartlett")
        for each in ("mean", "(variance*shape)^(1/3)")
    )
    assert tuple(mean) == pytest.approx(tuple(own), rel=1e-5)


def gamma_shape_bias(a):
    first, second = special.polygamma([1, 2], a)
    return (a * first - a**2 * second - 2) / (2 * (a * first - 1) ** 2)


@pytest.mark.parametrize(
    ("family", "parameter", "bias"),
    [
        ("exponential", "rate", lambda rate: rate),
        ("normal", "sd", lambda sd: -3 * sd / 4),
        ("normal", "variance", lambda variance: -variance),
        ("gamma", "shape", gamma_shape_bias),
        ("gamma", "mean", lambda mean: 0),
        ("weibull", "shape", lambda k: 2.759061383 * k / 2),
        ("logistic", "scale", lambda s: -9 * s * (3 + 4 * np.pi**2) / (4 * (3 + np.pi**2) ** 2)),
    ],
)
def test_the_correction_is_the_known_first_bias(family, parameter, bias):
    result = nm.likelihood_interval(GAMMA, family, parameter=parameter, method="wald")
    assert 10 * (result.estimate - result.bias_corrected) == pytest.approx(bias(result.estimate), abs=1e-6)


def test_r_star_is_smooth_through_the_estimate():
    levels = stats.norm.cdf(np.linspace(0.1, 0.9, 9))
    results = [
        nm.likelihood_interval(GAMMA, "gamma", parameter="shape", confidence_level=p, alternative="less")
        for p in levels
    ]
    limits = np.array([result.high for result in results])
    assert limits[0] < results[0].estimate < limits[-1]
    assert np.diff(limits).min() > 0
    assert np.abs(np.diff(limits, 3)).max() < 0.02 * np.diff(limits).min()


@pytest.mark.parametrize("unit", [1e-9, 1e12])
@pytest.mark.parametrize(
    ("family", "parameter", "power"),
    [("gamma", "mean", 1), ("weibull", "shape", 0), ("inverse-gaussian", "shape", 1), ("gumbel", "sd", 1)],
)
def test_a_change_of_units_changes_only_the_units(family, parameter, power, unit):
    before, after = (nm.likelihood_interval(WEIBULL * u, family, parameter=parameter) for u in (1, unit))
    np.testing.assert_allclose(np.array(tuple(after)) / unit**power, tuple(before), rtol=1e-6)


@pytest.mark.parametrize(
    ("family", "parameter", "moves"), [("logistic", "scale", 0), ("gumbel", "location", 1)]
)
def test_a_large_offset_moves_only_a_location(family, parameter, moves):
    data, offset = np.rint(8 * WEIBULL), 2.0**40
    before, after = (nm.likelihood_interval(data + o, family, parameter=parameter) for o in (0, offset))
    np.testing.assert_allclose(np.array(tuple(after)) - moves * offset, tuple(before), atol=2e-3)


def test_a_gamma_of_huge_shape_has_the_normals_limits():
    data = 1e4 + NORMAL
    variation = nm.likelihood_interval(data, "gamma", parameter="sd")
    assert tuple(variation) == pytest.approx(
        tuple(nm.likelihood_interval(data, "normal", parameter="sd")), rel=1e-3
    )


@pytest.mark.parametrize("mean", [3, 1e4, 1e11])
def test_a_poisson_means_limits_have_mid_p_values_of_the_level(mean):
    counts = np.random.default_rng(0).poisson(mean, 10)
    chances = stats.poisson(10 * np.array(tuple(nm.likelihood_interval(counts, "poisson"))))
    assert (chances.cdf(counts.sum()) + chances.cdf(counts.sum() - 1)) / 2 == pytest.approx(
        [0.975, 0.025], abs=1e-3
    )


@pytest.mark.parametrize(
    ("family", "population"), [("gamma", stats.gamma(0.05)), ("weibull", stats.weibull_min(2))]
)
def test_each_side_misses_as_often_as_it_should(family, population):
    result = nm.likelihood_interval(
        population.rvs((3000, 10), random_state=0), family, parameter="shape", axis=1
    )
    (shape,), error = population.args, np.sqrt(0.025 * 0.975 / 3000)
    assert [np.mean(result.low > shape), np.mean(result.high < shape)] == pytest.approx(
        [0.025] * 2, abs=3 * error
    )


def test_a_batch_has_each_samples_own_interval():
    data = stats.gumbel_r.rvs(size=(8, 2, 2), random_state=0)
    batch = nm.likelihood_interval(data, "gumbel", parameter="scale", axis=0)
    alone = nm.likelihood_interval(data[:, 1, 0], "gumbel", parameter="scale")
    assert batch.low.shape == batch.fitted["location"].shape == (2, 2)
    assert (batch.low[1, 0], batch.fitted["location"][1, 0]) == pytest.approx(
        (alone.low, alone.fitted["location"])
    )


def test_a_one_sided_limit_is_the_two_sided_one_of_twice_the_error():
    both = nm.likelihood_interval(GAMMA, "gamma", parameter="scale", confidence_level=0.9)
    lower = nm.likelihood_interval(GAMMA, "gamma", parameter="scale", alternative="greater")
    assert tuple(lower) == pytest.approx((both.low, np.inf))


@pytest.mark.parametrize(("family", "parameter"), [("gamma", "mean"), ("weibull", "scale")])
def test_the_signed_roots_mean_is_what_r_star_takes_off_it_in_a_large_sample(family, parameter):
    n, population = 2000, {"gamma": stats.gamma(2), "weibull": stats.weibull_min(2)}[family]
    data = population.ppf(np.arange(0.5, n) / n)
    level = {"confidence_level": 0.5, "alternative": "less"}
    result = nm.likelihood_interval(data, family, parameter=parameter, **level)
    root = np.log(result.estimate / result.high) / result._profile.standard_error
    assert root * np.sqrt(n) == pytest.approx(result._profile.tensors.root_mean(), rel=0.03)


def test_a_users_model_has_the_built_in_ones_interval():
    rates = ex.Likelihood("log(r) - r*X", parameters={"r": (0, None)}, support=(0, None)).compile()
    own, named = (nm.likelihood_interval(GAMMA, *each) for each in ([rates], ["exponential"]))
    assert (own.bias_corrected, *own) == pytest.approx((named.bias_corrected, *named))


# Means from clearly negative to clearly positive, through some whose interval holds 0.
AROUND_ZERO = np.random.default_rng(0).normal(size=(40, 25)) + np.linspace(-0.9, 0.9, 40)[:, None]


def test_the_limits_for_a_reciprocal_stay_on_their_side_of_its_pole():
    mean = nm.likelihood_interval(AROUND_ZERO, "normal", parameter="mean", axis=1)
    holds_zero = (mean.low < 0) & (mean.high > 0)
    assert 10 < holds_zero.sum() < 30
    result = nm.likelihood_interval(AROUND_ZERO, "normal", parameter="1/mean", axis=1)
    assert result.low == pytest.approx(
        np.where(holds_zero & (mean.estimate < 0), -np.inf, 1 / mean.high), 1e-3
    )
    assert result.high == pytest.approx(
        np.where(holds_zero & (mean.estimate > 0), np.inf, 1 / mean.low), 1e-3
    )
    assert "large values of the other sign" in " ".join(result.notes)


def test_the_lower_limit_for_a_square_is_not_taken_from_its_other_branch():
    ends = np.linspace(0.005, 0.1, 20)
    samples = NORMAL - nm.likelihood_interval(NORMAL, "normal", parameter="mean").low + ends[:, None]
    result = nm.likelihood_interval(samples, "normal", parameter="mean^2", axis=1)
    assert result.low == pytest.approx(ends**2, rel=1e-3)


def test_the_limits_for_a_coefficient_of_variation_are_where_a_plain_profile_puts_them():
    options = {"parameter": "sd/mean", "method": "signed-root"}
    for x in AROUND_ZERO[::5]:

        def signed_root(ratio, x=x):
            """With the mean over the sd held at this ratio."""
            best = optimize.minimize_scalar(
                lambda s: -stats.norm.logpdf(x, ratio * np.exp(s), np.exp(s)).sum()
            )
            return np.sqrt(2 * (stats.norm.logpdf(x, x.mean(), x.std()).sum() + best.fun))

        low, high = result = nm.likelihood_interval(x, "normal", **options)
        assert low < result.estimate < high
        assert np.isinf([low, high]).any() == (signed_root(0) < Z)
        for limit in filter(np.isfinite, (low, high)):
            assert signed_root(1 / limit) == pytest.approx(Z, abs=1e-3)


def test_a_limit_at_a_point_of_inflection_is_said_to_be_approximate():
    touching = NORMAL - nm.likelihood_interval(NORMAL, "normal", parameter="mean").low
    assert "only approximate" in " ".join(
        nm.likelihood_interval(touching, "normal", parameter="mean^3").notes
    )
    assert not nm.likelihood_interval(NORMAL, "normal", parameter="mean^3").notes


def test_the_log_odds_after_no_successes_have_the_mid_p_limit():
    result = nm.likelihood_interval([0] * 5, "bernoulli", parameter="log(p/(1 - p))")
    assert result.high == pytest.approx(special.logit(1 - 0.05 ** (1 / 5)), rel=1e-4)


def cauchy_profile(data, location):
    """The greatest log likelihood with this location."""

    def loss(t):
        return (np.log(np.exp(2 * t) + (np.asarray(data) - location) ** 2) - t).sum()

    return -optimize.minimize_scalar(loss, bounds=(-15, 15), options={"xatol": 1e-9}).fun


RIDGES = [[-10, -10.1, -9.9, 10, 10.1, 9.8], [1.76, 0, 1.744, 0.055], [-3.152, 0.307, -3.135, 0.413]]


@pytest.mark.parametrize("data", RIDGES)
def test_a_maximum_on_a_long_flat_ridge_is_found(data):
    estimate = nm.likelihood_interval(data, "cauchy", parameter="location", method="wald").estimate
    best = optimize.minimize_scalar(lambda m: -cauchy_profile(data, m), bounds=(min(data), max(data)))
    assert estimate == pytest.approx(best.x, abs=1e-3)


@pytest.mark.parametrize("data", RIDGES)
@pytest.mark.parametrize("method", ["signed-root", "r-star"])
def test_the_limits_from_a_flat_ridge_are_where_the_profile_falls(data, method):
    """By symmetry the signed root of a location has the mean 0, so the two methods agree."""
    result = nm.likelihood_interval(data, "cauchy", parameter="location", method=method)
    falls = [cauchy_profile(data, result.estimate) - cauchy_profile(data, limit) for limit in result]
    assert falls == pytest.approx([Z**2 / 2] * 2, abs=1e-4)
    assert result.low < result.estimate < result.high
    assert ["far flatter" in note for note in result.notes] == [True]


def test_a_fit_that_is_far_narrower_than_the_datas_quartiles_has_its_limits():
    data = [-0.193, 13.742, -0.197]
    result = nm.likelihood_interval(data, "cauchy", parameter="median", method="signed-root")
    falls = [cauchy_profile(data, result.estimate) - cauchy_profile(data, limit) for limit in result]
    assert falls == pytest.approx([Z**2 / 2] * 2, abs=1e-4)
