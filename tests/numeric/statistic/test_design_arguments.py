"""How labels and weights are read, what a result says of them, and what is refused."""

import json

import numpy as np
import pandas as pd
import pytest

import numeric as nm
from numeric.editions import defaults_of

X, Y = np.random.default_rng(0).gamma(3, size=(2, 24))
CODES = np.tile([1, 0, 1], 8)
CLUSTERS = np.arange(24) // 3
DIFFERENCE = {"groups": CODES, "contrast": "difference"}
EXPECTED = tuple(nm.statistic_interval(X, **DIFFERENCE))


@pytest.mark.parametrize(
    ("labels", "names"),
    [
        (np.array(["ant", "bee"])[CODES], ("ant", "bee")),
        (CODES.astype(bool), (False, True)),
        (list(CODES + 9), (9, 10)),
        (CODES * 10**15 - 7, (-7, 10**15 - 7)),
        (np.int8(CODES * 3 - 128), (-128, -125)),
        (CODES / 2, (0, 0.5)),
        (pd.Series(pd.Categorical.from_codes(CODES, ["a", "b", "unused"])), ("a", "b")),
        (pd.array(CODES, dtype="Int64"), (0, 1)),
        ([[3, "c"][code] for code in CODES], (3, "c")),
    ],
)
def test_labels_of_any_kind_are_taken_in_sorted_order(labels, names):
    result = nm.statistic_interval(X, groups=labels, contrast="difference")
    assert (tuple(result), result.groups, result.sizes) == (EXPECTED, names, (8, 16))
    assert json.loads(json.dumps(result._findings()))["groups"] == list(names)


@pytest.mark.parametrize("missing", [None, np.nan, "", pd.NA, pd.NaT])
def test_a_missing_label_is_refused_or_its_row_is_left_out(missing):
    arguments = {"groups": [*map(str, CODES), missing], "contrast": "difference"}
    with pytest.raises(ValueError, match=r"groups has 1 missing label \(first at index 24\)"):
        nm.statistic_interval([*X, 1], **arguments)
    result = nm.statistic_interval([*X, 1], nan_policy="omit", **arguments)
    assert (tuple(result), result.notes[0]) == (EXPECTED, "Left out 1 row with a missing value.")


def test_a_row_of_no_weight_is_left_out_with_its_group_and_its_cluster():
    design = {"groups": [*CODES, 7], "clusters": [*CLUSTERS, 99], "weights": [*Y, 0], "contrast": "ratio"}
    kept = {name: value if name == "contrast" else value[:-1] for name, value in design.items()}
    assert repr(nm.statistic_interval([*X, -1], "geometric-mean", **design)) == repr(
        nm.statistic_interval(X, "geometric-mean", **kept)
    )


def test_labels_and_weights_may_name_a_frames_columns():
    frame = pd.DataFrame({"arm": CODES, "x": X, "w": Y, "site": CLUSTERS})
    named = nm.statistic_interval(frame, groups="arm", clusters="site", weights="w", contrast="difference")
    assert tuple(named) == tuple(nm.statistic_interval(X, clusters=CLUSTERS, weights=Y, **DIFFERENCE))


def test_groups_that_are_named_as_the_variables_stand_for_them():
    result = nm.statistic_interval(X, "E(b) - E(a)", samples=["b", "a"], groups=np.array(["b", "a"])[CODES])
    assert tuple(result) == pytest.approx(EXPECTED)


def test_a_result_names_the_groups_and_the_direction():
    result = nm.statistic_interval(
        [1, 2, 6, 4, 8], groups=list("bbbaa"), clusters=[1, 1, 2, 3, 4], contrast="ratio"
    )
    assert repr(result).splitlines()[1:4] == [
        "The ratio is a / b.",
        "a: 2 observations in 2 clusters, with the estimate 6.",
        "b: 3 observations in 2 clusters, with the estimate 3.",
    ]
    assert (result.estimate, result.n_clusters, result.group_estimates) == (2, 4, (6, 3))
    assert nm.statistic_interval(X)._findings() == {}


def test_a_results_options_give_it_again():
    result = nm.statistic_interval((X, Y[:9]), "sd", paired=False, contrast="ratio")
    assert tuple(nm.statistic_interval((X, Y[:9]), **result.options())) == tuple(result)


def test_a_named_method_and_an_earlier_edition_keep_the_jackknifes_series():
    series = tuple(nm.statistic_interval((X, Y), "slope", jackknife="series"))
    assert tuple(nm.statistic_interval((X, Y), "slope", method="tempered")) == series
    with defaults_of(2):
        assert tuple(nm.statistic_interval((X, Y), "slope")) == series
    assert tuple(nm.statistic_interval((X, Y), "slope")) != series


@pytest.mark.parametrize(
    ("data", "options", "note"),
    [
        (X, DIFFERENCE | {"clusters": CLUSTERS}, "only restart in each group"),
        (
            (X, Y),
            {"paired": False, "contrast": "ratio", "clusters": (CLUSTERS, CLUSTERS)},
            "name different clusters",
        ),
        (X, {"clusters": CLUSTERS}, "clusters are few"),
        (X, {"weights": [1, *[1e-200] * 23]}, "whole range"),
        (X, {"weights": Y**6}, "so unequal"),
        (X * CODES, DIFFERENCE, "values are all equal"),
        (np.tile([1, 2, 6], 8), {"clusters": CLUSTERS}, "whole range"),
    ],
)
def test_a_doubtful_design_has_a_note(data, options, note):
    assert any(note in each for each in nm.statistic_interval(data, **options).notes)


@pytest.mark.parametrize(
    ("data", "statistic", "options", "message"),
    [
        ((X, Y[1:]), "E(X) - E(Y)", {}, "pass paired=False"),
        ((X, Y[1:]), "mean", {}, "paired=False and contrast="),
        (X, "mean", DIFFERENCE | {"groups": ["a"] * 24}, r"one group \('a'\)"),
        (
            X,
            "mean",
            DIFFERENCE | {"groups": np.arange(24) % 3},
            r"3 groups \(0, 1, 2\), but a contrast needs 2",
        ),
        (X, "mean", DIFFERENCE | {"groups": [*"a" * 23, "b"]}, "group 'b' has 1 observation"),
        (X, "mean", {"clusters": np.ones(24)}, "data has a single cluster"),
        (X, "mean", DIFFERENCE | {"clusters": CODES}, "group 0 has a single cluster"),
        (X, "mean", {"clusters": [*CLUSTERS[1:], None]}, "clusters has 1 missing label"),
        (X, "mean", {"weights": [-1, *Y[1:]]}, "weights must not be negative"),
        (X, "mean", {"weights": [np.inf, *Y[1:]], "nan_policy": "omit"}, "weights must be finite"),
        (X, "mean", {"weights": np.eye(24)[0]}, "1 observation with a positive weight"),
        (X, "mean", {"weights": Y[1:]}, "weights must have an element for each row"),
        (X, "mean", {"clusters": "site"}, "no such column"),
        (X, "mean", {"groups": CODES}, "groups needs contrast="),
        ((X, Y), "ratio", {"groups": CODES}, "give contrast="),
        (X, "mean", {"contrast": "ratio"}, "needs groups="),
        (X, "mean", DIFFERENCE | {"contrast": "sum"}, "choose from 'difference', 'ratio'"),
        (X, "mean", DIFFERENCE | {"paired": True}, "label each pair with clusters="),
        ((X, Y), "correlation", {"paired": False}, "needs paired rows"),
        ((X, Y), "ratio", {"samples": ["X", "Z"]}, "each of X, Y once"),
        ((X, Y), "ratio", {"samples": ["Y", "X"]}, "give a dict"),
        ((X, Y), "ratio", {"paired": False, "weights": Y}, "an array for each of the 2"),
        (X * CODES, "skewness", DIFFERENCE, "skewness of group 0 is undefined"),
        (
            X * (1 - CODES),
            "mean",
            DIFFERENCE | {"contrast": "ratio"},
            "ratio between the groups is undefined",
        ),
        (X, "mean", {"method": "wald", "jackknife": "exact"}, "uses no jackknife"),
    ],
)
def test_a_mistake_is_named(data, statistic, options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        nm.statistic_interval(data, statistic, **options)


@pytest.mark.parametrize("unit", [1e-100, 1e60, 1e100])
def test_a_ratio_between_groups_is_the_same_in_any_units(unit):
    samples = np.random.default_rng(3).exponential(size=(2, 30))
    for statistic in ("mean", "variance"):
        plain, scaled = (
            nm.statistic_interval(tuple(each), statistic, paired=False, contrast="ratio")
            for each in (samples, unit * samples)
        )
        assert tuple(scaled) == pytest.approx(tuple(plain))


def test_a_limit_of_level_one_half_lies_between_its_neighbours():
    samples = tuple(np.random.default_rng(3).exponential(size=(2, 30)))
    options = {"paired": False, "contrast": "difference", "alternative": "less"}
    highs = [nm.statistic_interval(samples, confidence_level=p, **options).high for p in (0.4, 0.5, 0.6)]
    assert highs == sorted(highs)


@pytest.mark.parametrize("weight", [1e6, 1e11, 1e16, 1e20, 1e300])
def test_a_row_with_nearly_all_the_weight_gives_a_wide_interval(weight):
    values = np.random.default_rng(3).normal(size=30)
    result = nm.statistic_interval(values, weights=[weight] + [1] * 29)
    assert result.high - result.low > abs(values[0] - values[1:].mean())


def test_a_formula_with_n_says_that_its_limit_is_what_is_undefined():
    with pytest.raises(ValueError, match="for the limit as n grows"):
        nm.statistic_interval(np.zeros(20), "log(E(X) + 1/n)")
