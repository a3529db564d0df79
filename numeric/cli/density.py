"""`numeric density`."""

from typing import Annotated, Any

import numpy as np
import typer

from numeric import plots
from numeric.cli.options import Alternative, ConfidenceLevel, Plot, Seed, Weights
from numeric.cli.output import Output
from numeric.cli.reading.reader import read
from numeric.cli.reading.source import Source
from numeric.density.interval import density_interval
from numeric.density.result import DensityInterval


def _option(metavar: str, text: str, *names: str) -> Any:
    return typer.Option(*names, metavar=metavar, help=text, rich_help_panel="Interval")


At = Annotated[
    list[float] | None,
    typer.Option(metavar="X", help="A point to estimate at; repeat it. The default is a grid."),
]
Bound = Annotated[float | None, typer.Option(metavar="X", help="The variable cannot go past this value.")]


def density(
    source: Source,
    output: Output,
    at: At = None,
    lower_bound: Bound = None,
    upper_bound: Bound = None,
    weights: Weights = None,
    simultaneous: Annotated[
        bool, typer.Option("--simultaneous", help="A band that holds at all points at once.")
    ] = False,
    confidence_level: ConfidenceLevel = 0.95,
    alternative: Alternative = "two-sided",
    estimator: Annotated[str, _option("NAME", "kernel, multiplicative, two-stage, ...")] = "auto",
    kernel: Annotated[str, _option("NAME", "gaussian, epanechnikov, biweight, ...")] = "auto",
    kernel_order: Annotated[int | None, _option("N", "2, 4, 6 or 8.")] = None,
    bandwidth: Annotated[
        str, _option("H", "A number, or adaptive, plug-in, normal-scale, cross-validation, ...")
    ] = "auto",
    method: Annotated[str, _option("NAME", "score, wald, stabilized, chi2, percentile, ...")] = "auto",
    variance: Annotated[str, _option("NAME", "asymptotic, two-term, empirical or smoothed.")] = "auto",
    order: Annotated[int | None, _option("N", "Of the Edgeworth correction: 0, 1 or 2.")] = None,
    symmetric: Annotated[
        bool, _option("", "Take the correction from the pivot's absolute value.", "--symmetric")
    ] = False,
    bias: Annotated[str, _option("NAME", "ignore, undersmooth or flat-top.")] = "auto",
    resamples: Annotated[int, _option("N", "For a bootstrap or a band.")] = 1_000,
    seed: Seed = 0,
    plot: Plot = None,
    interactive: Annotated[
        bool,
        typer.Option("--interactive", help="Open a plot with a bandwidth slider.", rich_help_panel="Output"),
    ] = False,
) -> None:
    """Confidence intervals for the density of a column.

    Example: numeric density examples/engel.csv --column income --at 500 --at 1000 --plot income.png
    """
    data = read(source, weights=weights)
    options: dict[str, Any] = {
        "estimator": estimator,
        "kernel": kernel,
        "kernel_order": "auto" if kernel_order is None else kernel_order,
        "bandwidth": _number_or_name(bandwidth),
        "method": method,
        "variance": variance,
        "order": "auto" if order is None else order,
        "symmetric": symmetric,
        "bias": bias,
        "bounds": (lower_bound, upper_bound),
        "weights": data.weights,
        "simultaneous": simultaneous,
        "confidence_level": confidence_level,
        "alternative": alternative,
        "n_resamples": resamples,
        "rng": seed,
    }
    result = density_interval(data.columns[0], at or None, **options)
    if plot or interactive:
        curve = density_interval(data.columns[0], **options) if at else result
    if plot:
        plots.save(curve.plot(plots.new_axes(), label=data.names[0]).figure, plot)
    output.write(result, data)
    if interactive:
        _slider = bandwidth_explorer(data.columns[0], data.names[0], curve, options)
        plots.show()


def bandwidth_explorer(values: Any, label: str, start: DensityInterval, options: dict[str, Any]) -> Any:
    """A window whose slider scales the bandwidth, with the other options as they were resolved."""
    axes, narrowest = plots.new_axes(window=True), float(np.min(start.bandwidth))
    resolved = {
        name: getattr(start, name) or "auto" for name in ("kernel", "kernel_order", "method", "variance")
    }
    # An undersmoothed result reports the bandwidth that it used, which must not be reduced again.
    fixed = options | resolved | ({"bias": "ignore"} if start.bias == "undersmooth" else {})
    if options["estimator"] != "auto":
        fixed |= {name: options[name] for name in ("kernel", "kernel_order")}

    def draw(bandwidth: float) -> None:
        scaled = {"bandwidth": start.bandwidth * bandwidth / narrowest}
        density_interval(values, start.x, **fixed | scaled).plot(axes, label=label)

    return plots.bandwidth_slider(axes, narrowest, draw)


def _number_or_name(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        return text
