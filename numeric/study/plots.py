"""Coverage along x, against the bandwidth, and its error against n."""

import numbers
from collections.abc import Callable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from numeric.inputs import choice
from numeric.levels import Level
from numeric.plots import axes_or_new, bandwidth_slider, new_axes, plain
from numeric.study.performance import Performance
from numeric.study.results import Comparison

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.widgets import Slider

Row = dict[str, Any]
PlotAxis = Literal["x", "bandwidth", "n"]

KEYS = ("name", "design", "n", "bandwidth", "x")
NEEDS: dict[PlotAxis, str] = {
    "x": "pass the points to the study as x=",
    "bandwidth": "name each result by its bandwidth, as {0.1: ..., 0.2: ...}",
    "n": "pass results at several n",
}
PREDICTED: dict[str, Any] = {"linestyle": ":", "markersize": 9, "fillstyle": "none", "scaley": False}
MOST_MARKERS, MOST_TICKS = 25, 8


def plot_coverage(results: object, *, against: PlotAxis = "x", axes: "Axes | None" = None) -> "Axes":
    """Draw coverage along x or against the bandwidth, or its error against n.

    The shaded band holds 95% of the simulated coverages of an interval whose level is exact. Beside an exact
    coverage, the Edgeworth prediction is dotted.

    Parameters
    ----------
    results : Coverage, ExactCoverage, Comparison, list or dict
        One result, or a list or a dict of them, nested if need be. A dict's keys label the curves. A key or
        a procedure's name that is a number is a bandwidth.
    against : {"x", "bandwidth", "n"}, optional
        The horizontal axis. Against "n", the absolute error of the coverage is drawn on log axes, where the
        slope is its rate.
    axes : matplotlib.axes.Axes, optional
        Where to draw. By default, on a new figure.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Examples
    --------
    >>> from matplotlib.figure import Figure
    >>> from scipy import stats
    >>> from numeric import exact_coverage
    >>> results = [exact_coverage(stats.expon(), n=n, method="wald") for n in (10, 100, 1000)]
    >>> plot_coverage(results, against="n", axes=Figure().add_subplot()).get_yscale()
    'log'
    """
    choice(against, "against", NEEDS)
    rows = list(_rows(results, {}))
    if not rows or any(row.get(against) is None for row in rows):
        raise ValueError(f"these results have no {against} to plot against; {NEEDS[against]}")
    axes = axes_or_new(axes)
    for label, curve in _curves(rows, against).items():
        _draw_curve(axes, curve, against, label)
    _draw_nominal(axes, rows, against)
    axes.set_xlabel(against)
    axes.set_ylabel("abs(coverage - nominal level)" if against == "n" else "coverage")
    axes.set_xscale("linear" if against == "x" else "log")
    axes.set_yscale("log" if against == "n" else "linear")
    if against != "x":
        _plain_ticks(axes, sorted({row[against] for row in rows}))
    axes.legend(frameon=False, fontsize="small")
    return axes


def coverage_slider(results_at: Callable[[float], object], bandwidth: float) -> "Slider":
    """A window with coverage along x, measured again whenever the slider under it moves."""
    axes = new_axes(window=True)

    def draw(bandwidth: float) -> None:
        plot_coverage(results_at(bandwidth), axes=axes).set_ylim(0, 1.02)

    return bandwidth_slider(axes, bandwidth, draw)


def _rows(results: object, keys: Row) -> Iterator[Row]:
    if isinstance(results, Performance):
        columns = results.columns()
        known = {"n": int(np.sum(results.n)), "result": results}
        if (bandwidth := getattr(results, "bandwidth", None)) is not None:
            columns["bandwidth"] = np.ravel(bandwidth)
        for point in range(results.truth.size):
            yield known | keys | {name: values[point] for name, values in columns.items()}
    elif isinstance(results, Comparison):
        for (name, design, _), study in results.studies.items():
            yield from _rows({name: study}, keys | {"design": design})
    elif isinstance(results, Mapping):
        for name, part in results.items():
            named = {"name": f"{keys['name']}, {name}" if "name" in keys else name}
            yield from _rows(part, keys | ({"bandwidth": name} if isinstance(name, numbers.Real) else named))
    elif isinstance(results, list | tuple):
        for part in results:
            yield from _rows(part, keys)
    else:
        raise TypeError(f"expected the results of coverage studies, but found {type(results).__name__}")


def _curves(rows: list[Row], against: PlotAxis) -> dict[str, list[Row]]:
    """Rows grouped by whatever else varies. A bandwidth that only follows n does not split a curve."""
    keys = [key for key in KEYS if key != against and len({row.get(key) for row in rows}) > 1]
    without_bandwidth = {tuple(row.get(key) for key in KEYS if key != "bandwidth") for row in rows}
    if against == "n" and len(without_bandwidth) == len(rows):
        keys = [key for key in keys if key != "bandwidth"]
    curves: dict[str, list[Row]] = {}
    for row in sorted(rows, key=lambda row: row[against]):
        given = [key for key in keys or ["name"] if row.get(key) is not None]
        label = ", ".join(
            str(row[key]) if key in ("name", "design") else f"{key} = {row[key]:g}" for key in given
        )
        curves.setdefault(label or "coverage", []).append(row)
    return curves


def _draw_curve(axes: "Axes", curve: list[Row], against: PlotAxis, label: str) -> None:
    def heights(column: str) -> np.ndarray:
        values = np.array([row.get(column, np.nan) for row in curve])
        if against != "n":
            return values
        errors = np.abs(values - [row["result"].confidence_level for row in curve])
        return np.where(errors > 0, errors, np.nan)

    places, marker = [row[against] for row in curve], "o" if len(curve) <= MOST_MARKERS else ""
    (line,) = axes.plot(places, heights("coverage"), marker=marker, markersize=4, label=plain(label))
    if "predicted" in curve[0]:
        axes.plot(places, heights("predicted"), marker=marker, color=line.get_color(), **PREDICTED)


def _plain_ticks(axes: "Axes", places: list[float]) -> None:
    """A short log axis has no powers of ten to label, so a few values label themselves."""
    from matplotlib.ticker import LogLocator

    if len(places) <= MOST_TICKS:
        axes.set_xticks(places)
    elif places[-1] < 1000 * places[0]:
        axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axes.set_xticks([], minor=True)
    axes.xaxis.set_major_formatter(lambda value, _: f"{value:,.0f}" if 100 <= value < 1e7 else f"{value:.3g}")


def _draw_nominal(axes: "Axes", rows: list[Row], against: PlotAxis) -> None:
    if any("predicted" in row for row in rows):
        marker = "o" if len(rows) <= MOST_MARKERS else ""
        axes.plot([], [], marker=marker, color="0.3", label="Edgeworth prediction", **PREDICTED)
    for level in sorted({row["result"].confidence_level for row in rows}):
        centre = 0 if against == "n" else level
        if against != "n":
            axes.axhline(level, color="0.3", linewidth=0.8, label=f"nominal {100 * level:g}%")
        if runs := min((row["result"].replications for row in rows if "standard_error" in row), default=0):
            half = Level(0.95).z * np.sqrt(level * (1 - level) / runs)
            axes.axhspan(
                centre - half, centre + half, color="0.5", alpha=0.2, linewidth=0, label="Monte Carlo band"
            )
