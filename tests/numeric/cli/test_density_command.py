import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from matplotlib import pyplot

import numeric as nm
from numeric import plots
from numeric.cli.app import main

EXAMPLES = Path(__file__).parents[3] / "examples"
INCOME = [EXAMPLES / "engel.csv", "--column", "income"]


def run(capsys, *arguments):
    with pytest.raises(SystemExit) as ending:
        main(["density", *map(str, arguments)])
    return ending.value.code, *capsys.readouterr()


def test_the_command_gives_the_functions_numbers_and_a_picture(capsys, tmp_path):
    options = ["--at", 500, "--at", 1000, "--format", "json", "--plot", tmp_path / "income.png"]
    status, output, _ = run(capsys, *INCOME, *options)
    expected = nm.density_interval(pd.read_csv(INCOME[0]).income, [500, 1000])
    assert status == 0
    for name, column in expected.columns().items():
        np.testing.assert_allclose(json.loads(output)[name], column)
    assert (tmp_path / "income.png").read_bytes().startswith(b"\x89PNG")


def test_the_penguins_band_shows_the_fall_after_the_first_peak(capsys):
    options = ["--column", "flipper_length_mm", "--simultaneous", "--format", "json"]
    _, output, notes = run(capsys, EXAMPLES / "penguins.csv", *options)
    x, low, high = (np.array(json.loads(output)[name]) for name in ("x", "low", "high"))
    assert high[(x > 198) & (x < 210)].min() < low[x < 198].max()
    assert "2 of 344 rows" in notes


def test_with_several_numeric_columns_it_asks_which(capsys):
    status, output, message = run(capsys, EXAMPLES / "engel.csv")
    assert (status, output) == (1, "")
    assert "--column" in message
    assert "foodexp" in message


def test_the_slider_redraws_the_interval(capsys, monkeypatch):
    sliders, make = [], plots.bandwidth_slider
    monkeypatch.setattr(plots, "bandwidth_slider", lambda *arguments: sliders.append(make(*arguments)))
    monkeypatch.setattr(plots, "show", lambda: None)
    assert run(capsys, *INCOME, "--interactive")[0] == 0
    axes = sliders[0].ax.figure.axes[0]
    peak = axes.lines[0].get_ydata().max()
    sliders[0].set_val(sliders[0].valmin)
    assert 0.8 * axes.lines[0].get_ydata().max() > peak
    pyplot.close("all")


def test_without_a_display_the_slider_is_refused_clearly(capsys):
    status, _, message = run(capsys, *INCOME, "--at", 500, "--interactive")
    assert status == 1
    assert "needs a display" in message
    pyplot.close("all")
