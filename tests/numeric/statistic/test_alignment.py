"""Data whose names or indexes disagree with their order are never matched in silence."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import expansions as ex
import numeric as nm

RNG = np.random.default_rng(15)
A, B, W = RNG.exponential(size=(3, 40)) * [[1], [3], [1]]
BOTH = np.concatenate([A, B])


def labels(first, second):
    return np.repeat([first, second], 40)


def test_groups_are_matched_to_variables_in_any_letter_case():
    result = nm.statistic_interval(BOTH, "E(treated) - E(control)", groups=labels("Treated", "control"))
    assert result.estimate == pytest.approx(A.mean() - B.mean())


def test_a_group_cannot_stand_for_a_variable_while_another_has_its_name():
    with pytest.raises(ValueError, match=r"name a group; write the others \(control\)"):
        nm.statistic_interval(BOTH, "E(treated) - E(control)", groups=labels("treated", "usual"))


def test_a_group_of_yes_is_not_taken_for_the_variable_y():
    result = nm.statistic_interval(BOTH, "E(Y) - E(Z)", groups=labels("N", "Y"))
    assert result.groups == ("N", "Y")


def test_columns_are_matched_to_words_in_any_letter_case():
    columns = {"Treated": A, "Control": B}
    for design in ({}, {"paired": False}, {"samples": ["treated", "control"]}):
        result = nm.statistic_interval(columns, "E(treated) - E(control)", **design)
        assert result.estimate == pytest.approx(A.mean() - B.mean())


def test_a_mistyped_variable_does_not_exchange_the_columns():
    with pytest.raises(ValueError, match=r"name a column; write the others \(control\)"):
        nm.statistic_interval({"treated": A, "contorl": B}, "E(treated) - E(control)")


def test_letters_stand_for_columns_in_order_and_a_note_says_when_that_may_surprise():
    result = nm.statistic_interval({"y": A, "x": B}, "ratio")
    assert result.estimate == pytest.approx(A.mean() / B.mean())
    assert "The columns stand for the variables in order: 'y' for X, 'x' for Y." in result.notes
    assert not any("stand for" in note for note in nm.statistic_interval({"x": A, "y": B}, "ratio").notes)


def test_a_column_can_be_both_a_variable_and_the_weights():
    result = nm.statistic_interval({"X": A, "other": B, "Y": W}, "ratio", weights="Y")
    assert result.estimate == pytest.approx(A @ W / (W @ W))


def test_a_tuple_has_an_element_for_each_sample_in_the_order_of_samples():
    module = ex.expand("E(treated) - E(control)", samples=["treated", "control"], order=0).compile()
    result = nm.statistic_interval((A, B[:30]), module)
    assert result.estimate == pytest.approx(module.estimate(**module.moments(A, B[:30])))
    study = nm.coverage(module, [stats.norm(2), stats.norm()], n=(20, 30), replications=200, rng=0)
    assert study.truth == pytest.approx(2)
    assert study.coverage > 0.88


def test_weights_that_could_be_in_either_order_need_names():
    columns, formula = {"treated": A, "control": B}, "E(treated) - E(control)"
    with pytest.raises(ValueError, match="give a dict with the keys 'control', 'treated'"):
        nm.statistic_interval(columns, formula, paired=False, weights=(W, np.ones(40)))
    weights = {"treated": W, "control": np.ones(40)}
    result = nm.statistic_interval(columns, formula, paired=False, weights=weights)
    assert result.estimate == pytest.approx(np.average(A, weights=W) - B.mean())


@pytest.mark.parametrize("argument", ["weights", "clusters"])
def test_a_note_says_when_pandas_would_pair_the_rows_otherwise(argument):
    frame = pd.DataFrame({"a": A, "other": 1 + np.arange(40) % 20}, index=RNG.permutation(40))

    def is_noted(values, other):
        return any("pandas" in note for note in nm.statistic_interval(values, **{argument: other}).notes)

    assert is_noted(frame.a.sort_values(), frame.other)
    assert not is_noted(frame.a, frame.other)
    twice = pd.concat([frame, frame])
    assert is_noted(twice.a.sort_values(), twice.other)
    assert not is_noted(frame.a, frame.other.set_axis(range(100, 140)))
    assert "pandas" in nm.statistic_interval((frame.a.sort_values(), frame.other), "ratio").notes[0]


def test_weights_in_another_letter_case_are_still_a_variable():
    result = nm.statistic_interval({"Cost": A, "Views": W, "z": B}, "E(cost)/E(views)", weights="Views")
    assert result.estimate == pytest.approx(A @ W / (W @ W))


def test_samples_with_the_same_columns_in_different_orders_need_them_named():
    samples, contrast = ({"u": A, "v": W}, {"v": W, "u": B}), {"paired": False, "contrast": "difference"}
    result = nm.statistic_interval(samples, "E(u)/E(v)", **contrast)
    assert result.estimate == pytest.approx((A.mean() - B.mean()) / W.mean())
    with pytest.raises(ValueError, match="put them in one order"):
        nm.statistic_interval(samples, "ratio", **contrast)
    with pytest.raises(ValueError, match="put them in one order"):
        nm.statistic_interval(samples, "E(A)/E(B) - E(C)/E(D)", samples=[("A", "B"), ("C", "D")])


def test_a_notebook_shows_each_group_on_a_line_of_its_own():
    result = nm.statistic_interval(BOTH, groups=labels("<a>", "b"), contrast="difference")
    assert "<br>&lt;a&gt;: 40 observations" in result._repr_html_()
