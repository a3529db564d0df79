import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy import stats

import numeric as nm


def draw(results, against):
    return nm.plot_coverage(results, against=against, axes=Figure().add_subplot())


def half_width(h):
    return lambda sample, axis: (sample.mean(axis) - h, sample.mean(axis) + h)


def test_coverage_along_x_has_the_nominal_level_and_the_notes_band():
    def interval(sample, x, axis):
        return nm.density_interval(sample, x, bandwidth=0.3, axis=axis)

    study = nm.coverage(interval, stats.norm(), stats.norm.pdf, x=[1, -1, 0], n=30, replications=500, rng=0)
    axes = draw(study, "x")
    curve, nominal = axes.lines
    assert curve.get_xydata().tolist() == sorted(map(list, zip(study.x, study.coverage, strict=True)))
    assert nominal.get_ydata()[0] == 0.95
    assert axes.patches[0].get_height() == pytest.approx(2 * 1.96 * np.sqrt(0.95 * 0.05 / 500), rel=1e-4)


def test_procedures_named_by_numbers_are_bandwidths_and_each_n_is_a_curve():
    procedures = {h: half_width(h) for h in (0.1, 0.2, 0.4)}
    comparison = nm.compare_coverage(procedures, {"a": (stats.norm(), 0)}, n=[9, 25], replications=99, rng=0)
    lines = draw(comparison, "bandwidth").lines
    assert [line.get_label() for line in lines[:2]] == ["n = 9", "n = 25"]
    assert list(lines[1].get_ydata()) == [comparison.studies[h, "a", 25].coverage for h in procedures]


def test_the_error_against_n_has_the_slope_that_theory_gives():
    results = [nm.exact_coverage(stats.expon(), n=n, method="wald") for n in (10**3, 10**5)]
    axes = draw({"$wald$": results}, "n")
    for line in axes.lines[:2]:
        run, rise = np.diff(np.log(line.get_xydata()), axis=0)[0]
        assert rise / run == pytest.approx(-1, abs=0.01)
    assert (axes.get_xscale(), axes.get_yscale(), axes.lines[0].get_label()) == ("log", "log", r"\$wald\$")


def test_results_without_the_axis_are_refused():
    with pytest.raises(ValueError, match="no x to plot against"):
        draw(nm.exact_coverage(stats.poisson(1), n=5), "x")
