import json
from pathlib import Path

import numpy as np
import pytest
from typer.testing import CliRunner

import numeric as nm
from numeric import plots
from numeric.cli.app import build_app

SUNSPOTS = Path(__file__).parents[3] / "examples" / "sunspots.csv"
COUNTS = np.loadtxt(SUNSPOTS, delimiter=",", skiprows=1)[:, 1]


def run(*arguments):
    return CliRunner().invoke(build_app(), ["spectrum", *map(str, arguments), "--format", "json"])


@pytest.mark.parametrize("band", [[], ["--simultaneous"]])
def test_one_command_shows_the_eleven_year_peak(tmp_path, band):
    result = json.loads(run(SUNSPOTS, "--column", "sunspots", "--plot", tmp_path / "sun.png", *band).stdout)
    frequency, estimate, low, high = (
        np.array(result[key]) for key in ("frequency", "estimate", "low", "high")
    )
    peak = estimate.argmax()
    assert 10 < 1 / frequency[peak] < 12
    assert low[peak] > np.interp([1 / 18, 1 / 7], frequency, high).max()
    assert (tmp_path / "sun.png").read_bytes().startswith(b"\x89PNG")


def test_the_options_reach_the_function():
    arguments = "--at 1 --at 2.5 --fs 12 --max-lag 20 --window tukey-hanning --detrend none --method score"
    result = json.loads(run(SUNSPOTS, "--column", "sunspots", *arguments.split(), "--level", 0.8).stdout)
    options = {"window": "tukey-hanning", "detrend": False, "method": "score", "confidence_level": 0.8}
    np.testing.assert_allclose(
        [result["low"], result["high"]],
        tuple(nm.spectral_interval(COUNTS, [1, 2.5], fs=12, max_lag=20, **options)),
    )


@pytest.mark.parametrize(
    ("header", "row", "gap"), [("t,x", "1,{}", "1,"), ("t,x", "1,{}", "1,NA"), ("x", "{}", "")]
)
def test_a_gap_in_a_file_is_an_error_that_names_its_line(tmp_path, header, row, gap):
    lines = [header, *map(row.format, COUNTS[:30])]
    lines[11] = gap
    (tmp_path / "gap.csv").write_text("\n".join(lines), encoding="utf-8")
    assert "line 12" in str(run(tmp_path / "gap.csv", "--column", "x").exception)


def test_the_plot_has_a_log_scale_and_marks_only_a_peak_that_stands_out():
    def legend(series, **options):
        axes = nm.spectral_interval(series, **options).plot(plots.new_axes(), label="$x$")
        assert axes.get_yscale() == "log"
        assert np.isfinite(axes.get_ylim()).all()
        return [text.get_text() for text in axes.get_legend().get_texts()]

    assert legend(COUNTS)[-1].startswith("peak at period 10.")
    noise = np.random.default_rng(0).normal(size=300)
    assert legend(noise, simultaneous=True, alternative="greater") == ["estimate", "95% simultaneous band"]
    assert not any("peak" in text for text in legend(noise, max_lag=60))


def test_the_json_names_each_tones_frequency_and_power(tmp_path):
    series = 2 * np.sin(2 * np.pi * 0.3 * np.arange(400)) + np.random.default_rng(0).normal(0, 0.01, 400)
    np.savetxt(tmp_path / "hum.csv", series, header="x", comments="")
    (tone,) = json.loads(run(tmp_path / "hum.csv", "--fs", 10).stdout)["tones"]
    assert tone == pytest.approx({"frequency": 3, "power": 2}, rel=0.01)
