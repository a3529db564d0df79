import dataclasses
import os
import pickle
from unittest import mock

import numpy as np
import pandas as pd
import pytest

import numeric as nm
from numeric import plots
from numeric.files import write_atomically

DATA = np.random.default_rng(0).normal(size=80)
RESULT = nm.density_interval(DATA)


def test_a_result_cannot_be_changed():
    with pytest.raises(dataclasses.FrozenInstanceError):
        RESULT.low = 0
    with pytest.raises(ValueError, match="read-only"):
        RESULT.low[0] = 0


def test_a_result_prints_briefly_and_goes_into_pandas_and_pickle():
    assert repr(RESULT).startswith("95% confidence interval for a density")
    assert len(repr(RESULT).splitlines()) < 30
    assert "<table" in RESULT._repr_html_()
    assert pd.DataFrame(RESULT.columns()).shape == (512, 4)
    np.testing.assert_array_equal(pickle.loads(pickle.dumps(RESULT)).high, RESULT.high)


def test_a_one_sided_limit_is_an_end_of_the_interval_at_twice_the_error():
    both = nm.density_interval(DATA, 0, confidence_level=0.9)
    assert tuple(nm.density_interval(DATA, 0, alternative="less")) == pytest.approx((0, both.high))
    assert tuple(nm.density_interval(DATA, 0, alternative="greater")) == pytest.approx((both.low, np.inf))


def test_a_label_that_looks_like_mathematics_is_drawn_as_text(tmp_path):
    axes = RESULT.plot(plots.new_axes(), label=r"cost in $ or \frac{$")
    plots.save(axes.figure, tmp_path / "plot.svg")
    assert r"or \frac{" in (tmp_path / "plot.svg").read_text(encoding="utf-8")


def test_a_write_that_fails_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    write_atomically(tmp_path / "result.csv", b"old")
    monkeypatch.setattr("os.fsync", full_disk)
    with pytest.raises(ValueError, match="No space left"):
        write_atomically(tmp_path / "result.csv", b"new")
    assert [(path.name, path.read_bytes()) for path in tmp_path.iterdir()] == [("result.csv", b"old")]


def test_a_brief_sharing_violation_is_waited_out_and_a_lasting_one_is_reported(tmp_path, monkeypatch):
    in_use = PermissionError(13, "The file is in use")
    replace = mock.Mock(wraps=os.replace, side_effect=[in_use, in_use, mock.DEFAULT])
    monkeypatch.setattr("os.replace", replace)
    monkeypatch.setattr("time.sleep", lambda _: None)
    write_atomically(tmp_path / "study.json", b"old")
    replace.side_effect = in_use
    with pytest.raises(ValueError, match="in use"):
        write_atomically(tmp_path / "study.json", b"new")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]


def test_a_long_label_stays_inside_the_picture():
    axes = plots.new_axes()
    axes.set(xlabel=plots.plain("household income " * 12), ylabel=plots.plain("household income " * 7))
    axes.figure.draw_without_rendering()
    for label in (axes.xaxis.label, axes.yaxis.label):
        assert all(axes.figure.bbox.contains(*corner) for corner in label.get_window_extent().corners())


def test_a_letter_is_drawn_in_a_font_that_has_it_or_else_noted(tmp_path):
    axes = plots.new_axes()
    # Of matplotlib's own fonts only STIX has the first sign. No font has a code point that is never assigned.
    axes.set(xlabel="\u29bf", ylabel="weight \ufdd0")
    (note,) = plots.save(axes.figure, tmp_path / "plot.png")
    assert "weight" in note
    assert len(axes.xaxis.label.get_fontfamily()) == 2
