import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import expansions as ex
import numeric as nm
from numeric.modules import load_module

RNG = np.random.default_rng(1)
X = RNG.gamma(3, size=60)
Y = X + RNG.gamma(2, size=60)
FORMAT_1 = Path(__file__).parent / "data" / "format_1.py.txt"


def test_order_zero_is_the_normal_interval():
    expected = stats.norm(X.mean(), X.std() / np.sqrt(len(X))).interval(0.9)
    assert tuple(nm.statistic_interval(X, order=0, confidence_level=0.9)) == pytest.approx(expected)


def test_the_default_for_a_symmetric_light_tailed_sample_is_students():
    data = np.arange(12.0)
    assert tuple(nm.statistic_interval(data)) == pytest.approx(
        stats.ttest_1samp(data, 0).confidence_interval()
    )


def test_monotone_limits_solve_halls_cubic():
    result, a = nm.statistic_interval(X, method="monotone"), stats.skew(X) / 3 / np.sqrt(len(X))
    t = (result.estimate - np.array([result.low, result.high])) / result.standard_error
    assert t + a * t**2 + a**2 * t**3 / 3 + a / 2 == pytest.approx(stats.norm.ppf([0.975, 0.025]))


@pytest.mark.parametrize("method", ["tempered", "monotone"])
def test_each_tail_is_right_for_skewed_data(method):
    samples = np.random.default_rng(2).exponential(size=(20_000, 100))
    low, high = nm.statistic_interval(samples, method=method, axis=1, confidence_level=0.9)
    # Four Monte Carlo errors, and 1/n for the next term. Uncorrected, the tails are 0.032 and 0.076.
    assert [np.mean(low > 1), np.mean(high < 1)] == pytest.approx([0.05, 0.05], abs=4 * 0.0015 + 0.01 / 2)


def test_at_high_skewness_the_default_is_far_shorter_than_the_plain_cubic():
    data = np.r_[np.arange(19.0), 200]
    default, cubic = (nm.statistic_interval(data, method=method) for method in ("auto", "monotone"))
    assert default.high - default.estimate < 0.8 * (cubic.high - cubic.estimate)
    assert "long a tail" in default.notes[0]


@pytest.mark.parametrize(("statistic", "ends"), [("variance", (0, np.inf)), ("cv", (0, np.inf))])
def test_the_default_stays_strictly_inside_the_range(statistic, ends):
    low, high = nm.statistic_interval(np.random.default_rng(3).lognormal(size=(2000, 8)), statistic, axis=1)
    assert ends[0] < low.min() < high.max() < ends[1]


def test_an_open_side_is_the_end_of_the_range():
    lower = nm.statistic_interval((X, Y), "correlation", alternative="greater", confidence_level=0.975)
    assert tuple(lower) == pytest.approx((nm.statistic_interval((X, Y), "correlation").low, 1))
    assert nm.statistic_interval(X, "variance", alternative="less").low == 0


def test_bounds_are_kept():
    data = [0.01, 0.02, 0.9]
    assert nm.statistic_interval(data).low < 0 < nm.statistic_interval(data, bounds=(0, 1)).low
    assert nm.statistic_interval(data, bounds=(None, 1)).high <= 1


def test_the_percentile_interval_is_scipys():
    ours = nm.statistic_interval(X, "variance", method="percentile", rng=0)
    peer = stats.bootstrap((X,), np.var, method="percentile", rng=1)
    # A 2.5% quantile of 9,999 draws has a standard error of 0.027 deviations.
    assert tuple(ours) == pytest.approx(peer.confidence_interval, abs=6 * 0.027 * peer.standard_error)


def test_the_bootstrap_t_agrees_with_the_expansion_of_the_same_pivot():
    data = np.random.default_rng(4).exponential(size=300)
    ours, expanded = (nm.statistic_interval(data, method=m, rng=0) for m in ("bootstrap-t", "monotone"))
    assert tuple(ours) == pytest.approx(tuple(expanded), abs=4 * 0.03 * ours.standard_error)


@pytest.mark.parametrize(
    "options", [{}, {"order": 2}, {"method": "bootstrap-t", "n_resamples": 99, "rng": 0}]
)
def test_a_batch_gives_what_its_samples_give_alone(options):
    x, y = np.random.default_rng(5).normal(2, size=(2, 2, 25, 3))
    batch = nm.statistic_interval((x, y), "ratio", axis=1, **options)
    for i, j in np.ndindex(2, 3):
        alone = nm.statistic_interval((x[i, :, j], y[i, :, j]), "ratio", **options)
        assert (batch.low[i, j], batch.high[i, j]) == pytest.approx(tuple(alone))


def test_paired_columns_may_come_in_any_container():
    expected = tuple(nm.statistic_interval((X, Y), "slope"))
    frames = [{"Y": Y, "X": X}, pd.DataFrame({"other": 0, "Y": Y, "X": X}), pd.DataFrame({"b": X, "a": Y})]
    for data in [[list(X), list(Y)], np.array([X, Y]), np.column_stack([X, Y]), *frames]:
        assert tuple(nm.statistic_interval(data, "slope")) == pytest.approx(expected)


def test_missing_values_are_left_out_by_whole_rows():
    result = nm.statistic_interval((np.r_[X, np.nan], np.r_[Y, 1]), "ratio", nan_policy="omit")
    assert tuple(result) == tuple(nm.statistic_interval((X, Y), "ratio"))
    assert result.notes == ("Left out 1 row with a missing value.",)


@pytest.mark.parametrize("studentize", [False, True])
def test_a_compiled_formula_of_any_order_gives_the_built_in_interval(studentize):
    compiled = ex.expand("E((b - E(b))*a)/E((a - E(a))^2)", order=0, studentize=studentize).compile()
    for order in (1, 2):
        ours, built_in = (nm.statistic_interval((X, Y), each, order=order) for each in (compiled, "slope"))
        assert tuple(ours) == pytest.approx(tuple(built_in))


def test_a_module_of_format_1_is_still_read():
    stored, fresh = load_module(FORMAT_1), ex.expand("E(X**2)/E(X)", order=0).compile()
    result = nm.statistic_interval(X, stored)
    assert stored.FORMAT_VERSION == 1
    assert result.estimate == pytest.approx(X @ X / X.sum())
    assert tuple(result) == pytest.approx(tuple(nm.statistic_interval(X, fresh)))


def test_a_module_of_format_2_is_read_with_its_samples():
    stored, other = load_module(FORMAT_1.with_name("format_2_samples.py.txt")), X[:20] ** 2
    result = nm.statistic_interval(((X, Y), other), stored)
    fresh = nm.statistic_interval(((X, Y), other), "f1*E(X)/E(Y) - E(U)", samples=[("X", "Y"), "U"])
    assert (stored.FORMAT_VERSION, result.sizes) == (2, (60, 20))
    assert result.estimate == pytest.approx(0.75 * X.mean() / Y.mean() - other.mean())
    assert tuple(result) == pytest.approx(tuple(fresh))


def test_a_module_of_format_2_is_read_with_its_sample_size():
    stored = load_module(FORMAT_1.with_name("format_2_size.py.txt"))
    result = nm.statistic_interval(X, stored)
    assert stored.FORMAT_VERSION == 2
    assert result.estimate == pytest.approx(X.var(ddof=1))
    assert tuple(result) == pytest.approx(tuple(nm.statistic_interval(X, "variance")))


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        ("FORMAT_VERSION = 3", "upgrade Edgewise"),
        ("del FORMAT_VERSION", "did not generate"),
        ("del INTERVAL", "does not define a statistic"),
        ("def (", "cannot import .*SyntaxError"),
    ],
)
def test_a_module_that_cannot_be_read_is_refused(tmp_path, edit, message):
    with Path(shutil.copy(FORMAT_1, tmp_path)).open("a", encoding="utf-8") as file:
        file.write(edit)
    with pytest.raises(ValueError, match=message):
        nm.statistic_interval(X, load_module(file.name))


@pytest.mark.parametrize(
    ("data", "statistic", "note"),
    [
        ([3, 3, 3], "mean", "whole range"),
        ([1, 2], "variance", "whole range"),
        ((X, 2 * X + 1), "correlation", "exact relation"),
        (X[:15], "variance", "sample is small"),
        ([0, 1, 1] * 20, "mean", "binomial"),
        ((X, Y - Y.mean() + 0.2), "ratio", "denominator"),
    ],
)
def test_a_doubtful_interval_has_a_note(data, statistic, note):
    assert any(note in each for each in nm.statistic_interval(data, statistic).notes)
    assert nm.statistic_interval(X).notes == ()


def test_a_constant_column_is_allowed_where_the_statistic_is_defined():
    assert tuple(nm.statistic_interval((X, np.ones(60)), "ratio", order=2)) == pytest.approx(
        tuple(nm.statistic_interval(X, order=2))
    )


@pytest.mark.parametrize(
    ("data", "statistic", "options", "message"),
    [
        (X, "median", {}, "choose from mean, variance"),
        (X, np.var, {}, "a name or a generated module"),
        (X, ex.expand("E(X)", order=0), {}, r"pass its \.compile"),
        (X, "correlation", {}, "needs 2 columns"),
        (5, "correlation", {}, "needs 2 columns"),
        (np.array(5), "correlation", {}, "needs 2 columns"),
        ((X, Y, X), "ratio", {}, "have 3 columns"),
        ((X, Y), "mean", {}, "give one column"),
        ((X, Y[1:]), "ratio", {}, "same length"),
        ([1], "mean", {}, "at least 2"),
        ([1, -2, 3], "geometric-mean", {}, r"1 observation \(first: X = -2\)"),
        ((X, np.ones(60)), "correlation", {}, "a column is constant"),
        ([4, 4, 4], "skewness", {}, "a column is constant"),
        (([1, 2], [-1, 1]), "ratio", {}, "denominator is zero"),
        (X * 1e200, "variance", {}, "overflows"),
        (X, "mean", {"method": "bca"}, "choose from"),
        (X, "mean", {"order": 3}, "limit of 2"),
        (X, "mean", {"method": "monotone", "order": 2}, "use 'wald'"),
        (X, "mean", {"symmetric": True, "alternative": "less"}, "two-sided"),
        (X, "mean", {"bounds": (0, 1)}, "outside the bounds"),
        (X, "mean", {"bounds": (9, 0)}, "increasing order"),
        (X, "mean", {"bounds": 0}, "a pair"),
    ],
)
def test_a_mistake_is_named(data, statistic, options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        nm.statistic_interval(data, statistic, **options)


@pytest.mark.parametrize("method", ["percentile", "bootstrap-t"])
def test_too_few_resamples_for_the_level_are_noted(method):
    def notes(n_resamples):
        options = {"method": method, "n_resamples": n_resamples, "confidence_level": 0.99, "rng": 0}
        return " ".join(nm.statistic_interval(X, **options).notes)

    assert "needs at least 200 resamples. With 99" in notes(99)
    assert "resamples" not in notes(200)


@pytest.mark.parametrize("bounds", [np.array(3), "09", (0, 1, 2)])
def test_bounds_that_are_no_pair_are_refused(bounds):
    with pytest.raises(TypeError, match="bounds must be a pair"):
        nm.statistic_interval(X, bounds=bounds)
