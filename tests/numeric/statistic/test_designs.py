"""Groups, clusters and weights, against formulas and loops that are written out."""

import numpy as np
import pytest
from scipy import stats

import expansions as ex
import numeric as nm

RNG = np.random.default_rng(0)
N = 48
X = RNG.gamma(3, size=N)
Y = X + RNG.gamma(2, size=N)
W = RNG.uniform(0.3, 3, size=N)
GROUPS = np.repeat(["a", "b"], [18, 30])
A = GROUPS == "a"
NESTED = np.repeat(np.arange(12), [2, 5, 3, 4, 4, 1, 6, 2, 7, 3, 5, 6])
CROSSING = RNG.permutation(NESTED)
EXPANSIONS = [
    {},
    {"method": "projected"},
    {"method": "monotone"},
    {"order": 0},
    {"order": 2},
    {"symmetric": True},
]
BOOTSTRAPS = [{"method": method, "n_resamples": 99, "rng": 0} for method in ("percentile", "bootstrap-t")]
DESIGNS = {
    "weights": {"weights": W},
    "clusters": {"clusters": NESTED},
    "groups": {"groups": GROUPS, "contrast": "ratio"},
    "nested": {"groups": GROUPS, "contrast": "difference", "clusters": NESTED, "weights": W},
    "crossing": {"groups": GROUPS, "contrast": "ratio", "clusters": CROSSING, "weights": W},
}


def numbers(*arguments, **options):
    return np.array(list(nm.statistic_interval(*arguments, **options).columns().values())).squeeze()


def slope(weights):
    return np.polyfit(X, Y, 1, w=np.sqrt(weights))[0]


def written_out(design):
    """The estimate of the slope, as a function of a factor on each unit's weights; and the strata."""
    units, weights = design.get("clusters", np.arange(N)), design.get("weights", np.ones(N))
    combine = {"difference": np.subtract, "ratio": np.divide}.get(design.get("contrast"))

    def estimate(factors):
        w = weights * factors[units]
        return combine(slope(w * A), slope(w * ~A)) if combine else slope(w)

    is_stratified = combine and units is not CROSSING
    return estimate, [np.unique(units[rows]) for rows in ([A, ~A] if is_stratified else [A | ~A])]


def test_light_tailed_symmetric_samples_give_welchs_interval():
    x, y = np.arange(9.0), 3 * np.arange(14.0)
    welch = stats.ttest_ind(x, y, equal_var=False).confidence_interval()
    assert tuple(nm.statistic_interval((x, y), "E(X) - E(Y)", paired=False)) == pytest.approx(welch)


def test_the_symmetric_interval_of_two_means_has_welchs_edgeworth_terms():
    samples, z = (X[A], -Y[~A]), stats.norm.ppf(0.975)
    f, v, k3 = np.transpose([(len(each) / N, each.var(), stats.moment(each, 3)) for each in samples])
    k4, variance = [stats.kurtosis(each) * each.var() ** 2 for each in samples], sum(v / f)
    a, k = sum(k3 / f**2) / variance**1.5, sum(k4 / f**3) / variance**2
    q, r = sum(v**2 / f**3) / variance**2, sum(v / f**2) / variance
    p2 = z * (k * (z**2 - 3) / 12 - a**2 * (z**4 + 2 * z**2 - 3) / 18 - q * (z**2 + 1) / 4 - r / 2)
    result = nm.statistic_interval((X[A], Y[~A]), "E(X) - E(Y)", paired=False, symmetric=True)
    assert result.high - result.estimate == pytest.approx(np.sqrt(variance / N) * (z - p2 / N))


def test_the_brackets_of_two_samples_give_the_terms_that_are_derived_for_one_statistic_alone():
    formula, z = "Var(X)/E(Y)", stats.norm.ppf(0.975)
    expansion = ex.expand(formula, samples=["X", "Y"], studentize=True, basis="moments")
    data = dict(zip(expansion.variables, (X[A], Y[~A]), strict=True))
    kinds = {"mean": np.mean, "deviation": np.std, "fraction": lambda values: len(values) / N}
    point = {
        p.symbol: kinds.get(p.kind, lambda values, p=p: np.mean(stats.zscore(values) ** p.powers[0]))(
            data[p.of[0]]
        )
        for p in expansion.legend
    }
    first, second = (float(term.xreplace(point | {ex.x: z})) for term in expansion.limit_terms)
    result = nm.statistic_interval((X[A], Y[~A]), formula, paired=False, order=2)
    assert (result.estimate - result.low) / result.standard_error == pytest.approx(
        z + first / N**0.5 + second / N
    )


@pytest.mark.parametrize("clusters", [None, NESTED])
@pytest.mark.parametrize("weights", [None, W])
def test_the_slopes_standard_error_is_the_sandwich(clusters, weights):
    matrix, w = np.column_stack([np.ones(N), X]), np.ones(N) if weights is None else weights
    bread = np.linalg.inv(matrix.T * w @ matrix)
    scores = matrix * (w * (Y - matrix @ bread @ (matrix.T * w) @ Y))[:, None]
    if clusters is not None:
        scores = np.array([scores[clusters == label].sum(axis=0) for label in set(clusters)])
    result = nm.statistic_interval((X, Y), "slope", clusters=clusters, weights=weights)
    assert result.standard_error**2 == pytest.approx((bread @ scores.T @ scores @ bread)[1, 1])


@pytest.mark.parametrize("name", DESIGNS)
def test_the_default_has_the_variance_of_a_jackknife_that_leaves_out_each_unit(name, monkeypatch):
    estimate, strata = written_out(DESIGNS[name])
    left_out = np.array([estimate(1 - row) for row in np.eye(sum(map(len, strata)))])
    variance = sum((len(units) - 1) * left_out[units].var() for units in strata)
    monkeypatch.setattr("numeric.statistic.tempered.first_term", lambda *_: np.zeros(2))
    monkeypatch.setattr("numeric.statistic.tempered.degrees_of_freedom", lambda *_: (np.array(10),) * 2)
    result = nm.statistic_interval((X, Y), "slope", **DESIGNS[name])
    assert result.estimate == pytest.approx(estimate(np.ones(N)))
    assert result.high - result.estimate == pytest.approx(stats.t.ppf(0.975, 10) * np.sqrt(variance))


@pytest.mark.parametrize("name", DESIGNS)
def test_the_first_term_is_that_of_numerical_derivatives_in_the_units_weights(name):
    """These are the constants of DiCiccio and Efron's ABC interval."""
    estimate, strata = written_out(DESIGNS[name])
    count, step = sum(map(len, strata)), 1e-3

    def derivatives(direction):
        direction = direction.copy()
        for units in strata:
            direction[units] -= direction[units].mean()
        down, middle, up = (estimate(1 + sign * step * direction) for sign in (-1, 0, 1))
        return (up - down) / (2 * step), (up - 2 * middle + down) / step**2

    first, second = np.transpose([derivatives(row) for row in np.eye(count)])
    error, z = np.linalg.norm(first), stats.norm.ppf(0.975)
    a, bias = np.sum(first**3) / error**3 / 6, second.sum() / error / 2
    curvature = derivatives(first / error)[1] / error / 2
    move = a + curvature - bias + (2 * a + curvature) * z**2
    expected = estimate(np.ones(count)) + error * (move + np.array([-z, z]))
    result = nm.statistic_interval((X, Y), "slope", method="wald", order=1, **DESIGNS[name])
    assert tuple(result) == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize("name", ["mean", "sd", "kurtosis", "geometric-mean"])
def test_whole_weights_give_the_estimate_of_repeated_rows(name):
    counts = np.arange(N) % 4
    assert numbers(X, name, weights=counts)[0] == pytest.approx(numbers(X.repeat(counts), name)[0])


@pytest.mark.parametrize("options", EXPANSIONS + BOOTSTRAPS)
@pytest.mark.parametrize("groups", [{}, DESIGNS["groups"]])
def test_equal_weights_and_clusters_of_one_row_change_nothing(groups, options):
    plain = numbers((X, Y), "correlation", **groups, **options)
    for design in ({"weights": np.full(N, 1e300)}, {"clusters": np.arange(N)}):
        assert numbers((X, Y), "correlation", **groups, **design, **options) == pytest.approx(plain)


@pytest.mark.parametrize("options", EXPANSIONS[2:] + BOOTSTRAPS)
def test_a_clustered_or_weighted_mean_is_a_ratio_of_the_units_totals(options):
    totals = (np.bincount(NESTED, W * (X - 3)), np.bincount(NESTED, W))
    expected = numbers(totals, "ratio", **options)
    assert numbers(X - 3, clusters=NESTED, weights=W, **options) == pytest.approx(expected)


@pytest.mark.parametrize("options", EXPANSIONS + BOOTSTRAPS)
def test_pairs_as_clusters_across_two_groups_give_the_paired_interval(options):
    long = {"groups": np.repeat([0, 1], N), "clusters": np.tile(np.arange(N), 2), "contrast": "ratio"}
    assert numbers(np.r_[X, Y], **long, **options) == pytest.approx(numbers((X, Y), "ratio", **options))


@pytest.mark.parametrize("options", EXPANSIONS + BOOTSTRAPS)
def test_every_way_to_give_two_samples_has_the_same_interval(options):
    formula, apart = "Var(X)/Var(Y)", {"weights": (W[A], W[~A]), "clusters": (NESTED[A], NESTED[~A] - 5)}
    long = {"groups": GROUPS, "weights": W, "clusters": NESTED}
    expected = numbers(X, "variance", contrast="ratio", **long, **options)
    for found in (
        numbers(X, formula, **long, **options),
        numbers((X[A], X[~A]), formula, paired=False, **apart, **options),
        numbers({"Y": X[~A], "X": X[A]}, formula, samples=["X", "Y"], **apart, **options),
        numbers((X[A], X[~A]), "variance", paired=False, contrast="ratio", **apart, **options),
    ):
        assert found == pytest.approx(expected)


def test_samples_of_several_variables_give_the_contrast_of_their_statistic():
    formula, samples = "E(X)/E(Y) - E(U)/E(V)", [("X", "Y"), ("U", "V")]
    expected = numbers((X, Y), "ratio", groups=GROUPS, contrast="difference", method="monotone")
    assert numbers((X, Y), formula, samples=samples, groups=GROUPS, method="monotone") == pytest.approx(
        expected
    )
    nested = (X[A], Y[A]), (X[~A], Y[~A])
    assert numbers(nested, formula, samples=samples, method="monotone") == pytest.approx(expected)


@pytest.mark.parametrize("options", [{}, {"order": 2}, BOOTSTRAPS[1]])
@pytest.mark.parametrize("varied", ["nothing", "weights", "clusters", "groups", "missing"])
def test_a_batch_gives_what_its_samples_give_alone(varied, options):
    rng = np.random.default_rng(1)
    data, design = rng.gamma(3, size=(N, 3)), dict(DESIGNS["crossing"], nan_policy="omit")
    if varied == "missing":
        data[rng.random(data.shape) < 0.1] = np.nan
    elif varied in design:
        design[varied] = np.column_stack([rng.permutation(design[varied]) for _ in range(3)])
    batch = numbers(data, "sd", axis=0, **design, **options)
    for i in range(3):
        own = {name: value[:, i] if np.ndim(value) == 2 else value for name, value in design.items()}
        assert batch[:, i] == pytest.approx(numbers(data[:, i], "sd", **own, **options))


def test_the_bootstrap_draws_within_groups_as_scipys_does():
    ours = nm.statistic_interval(X, groups=GROUPS, contrast="ratio", method="percentile", rng=0)
    peer = stats.bootstrap(
        (X[A], X[~A]), lambda a, b, axis: a.mean(axis) / b.mean(axis), method="percentile", rng=1
    )
    # A 2.5% quantile of 9,999 draws has a standard error of 0.027 deviations.
    assert tuple(ours) == pytest.approx(peer.confidence_interval, abs=6 * 0.027 * peer.standard_error)


def test_exchanging_the_groups_mirrors_a_difference():
    forward, backward = (numbers(X, "sd", groups=labels, contrast="difference")[1:3] for labels in (A, ~A))
    assert forward == pytest.approx(-backward[::-1])


def test_a_ratio_of_like_samples_variances_is_missed_as_often_on_each_side():
    samples = tuple(np.random.default_rng(7).exponential(size=(2, 4000, 15)))
    low, high = nm.statistic_interval(samples, "variance", paired=False, contrast="ratio", axis=1)
    assert [np.mean(low > 1), np.mean(high < 1)] == pytest.approx([0.025, 0.025], abs=4 * 0.0025)


@pytest.mark.parametrize("contrast", ["difference", "ratio"])
def test_two_samples_default_intervals_are_nested(contrast):
    x, y = np.random.default_rng(4).lognormal(0, 1.5, size=(2, 300, 9))
    _, lows, highs, _ = np.stack(
        [
            numbers((x, y[:, :5]), paired=False, contrast=contrast, confidence_level=level, axis=1)
            for level in (0.01, 0.5, 0.9, 0.99, 0.9999)
        ],
        axis=1,
    )
    assert (np.diff([*lows[::-1], *highs], axis=0) >= 0).all()


def test_two_skewed_samples_are_covered_more_nearly_than_by_welchs_interval():
    x, y = np.random.default_rng(5).exponential(size=(2, 10_000, 60))
    low, high = nm.statistic_interval((3 * x[:, :15], y), "E(X) - E(Y)", paired=False, axis=1)
    # Four Monte Carlo errors, and 1/n**2 or so for the next term. Welch's covers 0.912.
    assert np.mean((low < 2) & (high > 2)) == pytest.approx(0.95, abs=4 * 0.0022 + 0.005)


def test_a_few_unequal_clusters_are_covered():
    rng, clusters = np.random.default_rng(6), np.repeat(np.arange(5), [2, 3, 5, 8, 30])
    data = rng.normal(size=(4000, 5))[:, clusters] + rng.normal(size=(4000, 48))
    low, high = nm.statistic_interval(data, clusters=clusters, axis=1)
    assert np.mean((low < 0) & (high > 0)) == pytest.approx(0.95, abs=4 * 0.0035)


def test_a_squared_difference_of_independent_means_reaches_zero():
    x, y = np.random.default_rng(2).normal(size=(2, 300, 60))
    result = nm.statistic_interval((x[:, :25], 2 * y), "(E(X) - E(Y))^2", paired=False, axis=1)
    assert result.method == "projected"
    assert np.mean(result.low == 0) > 0.95 - 3 * 0.013


def test_a_contrast_near_a_stationary_point_is_projected_as_its_formula_is():
    x, y = np.random.default_rng(3).normal(size=(2, 60))
    contrast = nm.statistic_interval((x, y[:40]), "E(X)^2", paired=False, contrast="difference")
    assert contrast.method == "projected"
    assert tuple(contrast) == pytest.approx(
        numbers((x, y[:40]), "E(X)^2 - E(Y)^2", paired=False)[1:3], rel=1e-3
    )


def test_groups_that_are_dates_in_nanoseconds_are_named_as_dates():
    days = np.repeat(np.array(["2020-01-01", "2021-06-30"], dtype="datetime64[ns]"), 4)
    result = nm.statistic_interval(np.arange(8.0), groups=days, contrast="difference")
    assert [str(label)[:10] for label in result.groups] == ["2020-01-01", "2021-06-30"]
