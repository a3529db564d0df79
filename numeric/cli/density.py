"""``numeric density``: confidence limits for the density of one column, or of several."""

from typing import Annotated, Any, get_args

import numpy as np
import typer

from numeric import plots
from numeric.cli.options import (
    RESAMPLES_HELP,
    SYMMETRIC_HELP,
    Alternative,
    ConfidenceLevel,
    Plot,
    Seed,
    in_panel,
    is_module,
    number_or_name,
    one_of,
)
from numeric.cli.output import Output
from numeric.cli.reading.flags import DataFile
from numeric.cli.reading.reader import read
from numeric.density.bandwidths.table import RULES
from numeric.density.estimators.base import VarianceName
from numeric.density.estimators.parametric_start import ParametricStart
from numeric.density.estimators.table import ESTIMATORS
from numeric.density.estimators.two_stage import TwoStage
from numeric.density.interval import density_interval
from numeric.density.kernels import KernelName
from numeric.density.methods import METHODS
from numeric.density.options import TREATMENTS
from numeric.density.result import DensityInterval
from numeric.inputs import Array
from numeric.modules import load_module

_option = in_panel("Method")
_ESTIMATOR_HELP = one_of(ESTIMATORS, "The estimator") + (
    " Or a FILE.py from 'expansions generate', which is imported: its code runs, so name only a file that "
    "you trust."
)
_BANDWIDTH_HELP = one_of(RULES, "A number, or a rule") + (
    " For several columns, also numbers with commas between: one for each, or a matrix by rows."
)
At = Annotated[
    list[str] | None,
    typer.Option(
        metavar="X", help="A point to estimate at (X,Y for two columns); repeat it. The default is a grid."
    ),
]
LowerBound = Annotated[float | None, typer.Option(metavar="X", help="The variable cannot be below this.")]
UpperBound = Annotated[float | None, typer.Option(metavar="X", help="The variable cannot be above this.")]
Weights = Annotated[str | None, typer.Option(metavar="COLUMN", help="A column of weights.")]


def density(
    source: DataFile,
    output: Output,
    at: At = None,
    lower_bound: LowerBound = None,
    upper_bound: UpperBound = None,
    weights: Weights = None,
    simultaneous: Annotated[
        bool, typer.Option("--simultaneous", help="A band that holds at all points at once.")
    ] = False,
    confidence_level: ConfidenceLevel = 0.95,
    alternative: Alternative = "two-sided",
    estimator: Annotated[str, _option("NAME", _ESTIMATOR_HELP)] = "auto",
    pilot_ratio: Annotated[
        float | None, _option("R", "For two-stage: the pilot's bandwidth over --bandwidth.")
    ] = None,
    start: Annotated[
        str | None, _option("NAME", "For parametric-start: a family of scipy.stats, as gamma.")
    ] = None,
    kernel: Annotated[str, _option("NAME", one_of(get_args(KernelName), "The kernel"))] = "auto",
    kernel_order: Annotated[int | None, _option("N", "The kernel's order: 2, 4, 6 or 8.")] = None,
    bandwidth: Annotated[str, _option("H", _BANDWIDTH_HELP)] = "auto",
    method: Annotated[str, _option("NAME", one_of(METHODS, "How the limits are set"))] = "auto",
    variance: Annotated[str, _option("NAME", one_of(get_args(VarianceName), "The variance"))] = "auto",
    order: Annotated[int | None, _option("N", "Of the Edgeworth correction: 0, 1 or 2.")] = None,
    symmetric: Annotated[bool, _option("", SYMMETRIC_HELP, "--symmetric")] = False,
    bias: Annotated[str, _option("NAME", one_of(TREATMENTS, "What to do about bias"))] = "auto",
    scale: Annotated[
        str, _option("NAME", "The scale to smooth on: identity; or fitted, for edges and long tails.")
    ] = "auto",
    resamples: Annotated[int, _option("N", RESAMPLES_HELP)] = 1_000,
    seed: Seed = 0,
    plot: Plot = None,
    interactive: Annotated[
        bool,
        typer.Option("--interactive", help="Open a plot with a bandwidth slider.", rich_help_panel="Output"),
    ] = False,
) -> None:
    """Confidence intervals for the density of a column, or with several --column for their joint density.

    Example: numeric density examples/engel.csv --column income --at 500 --at 1000 --plot income.png
    """
    data = read(source, count=None, weights=weights)
    joint = len(data.columns) > 1
    if joint and (interactive or (plot and len(data.columns) > 2)):
        raise ValueError("--interactive takes one column, and --plot one or two")
    values: Any
    label: Any
    values, label = (data.columns, data.names) if joint else (data.columns[0], data.names[0])
    chosen = _estimator(estimator, pilot_ratio, start, kernel=kernel, kernel_order=kernel_order)
    options: dict[str, Any] = {
        "estimator": chosen,
        "kernel": kernel,
        "kernel_order": "auto" if kernel_order is None else kernel_order,
        "bandwidth": _bandwidth(bandwidth, len(data.columns)),
        "method": method,
        "variance": variance,
        "order": "auto" if order is None else order,
        "symmetric": symmetric,
        "bias": bias,
        "scale": scale,
        "bounds": (lower_bound, upper_bound),
        "weights": data.weights,
        "simultaneous": simultaneous,
        "confidence_level": confidence_level,
        "alternative": alternative,
        "n_resamples": resamples,
        "rng": seed,
    }
    result = density_interval(values, _points(at, len(data.columns)) if at else None, **options)
    if plot or interactive:
        curve = density_interval(values, **options) if at else result
    notes = []
    if plot:
        notes += [f"In the plot: {note}" for note in curve.notes if note not in result.notes]
        notes += plots.save(curve.plot(plots.new_axes(), label=label).figure, plot)
    output.write(result, data, notes=notes, **({"x": result.x.reshape(-1, len(values))} if joint else {}))
    if interactive:
        _slider = bandwidth_explorer(data.columns[0], data.names[0], curve, options)
        plots.show()


def bandwidth_explorer(values: Array, label: str, start: DensityInterval, options: dict[str, Any]) -> object:
    """A window whose slider scales the bandwidth, with the other options as they were resolved."""
    axes, narrowest = plots.new_axes(window=True), float(np.min(start.bandwidth))
    resolved = {
        name: getattr(start, name) or "auto"
        for name in ("kernel", "kernel_order", "method", "variance", "scale")
    }
    # An undersmoothed result reports the bandwidth that it used, which must not be reduced again.
    fixed: dict[str, Any] = options | resolved | ({"bias": "ignore"} if start.bias == "undersmooth" else {})
    if options["estimator"] != "auto":
        fixed |= {name: options[name] for name in ("kernel", "kernel_order")}

    def draw(bandwidth: float) -> None:
        scaled: dict[str, Any] = {"bandwidth": start.bandwidth * bandwidth / narrowest}
        density_interval(values, start.x, **fixed | scaled).plot(axes, label=label)

    return plots.bandwidth_slider(axes, narrowest, draw)


def _estimator(name: str, pilot_ratio: float | None, start: str | None, **kernel: Any) -> object:
    named = {option: value for option, value in kernel.items() if value not in ("auto", None)}
    if pilot_ratio is not None and start is None and name in ("auto", TwoStage.name):
        return TwoStage(pilot_ratio=pilot_ratio, **named)
    if start is not None and pilot_ratio is None and name in ("auto", ParametricStart.name):
        return ParametricStart(start, **named)
    if (pilot_ratio, start) != (None, None):
        raise ValueError("--pilot-ratio goes with --estimator two-stage, and --start with parametric-start")
    return load_module(name) if is_module(name) else name


def _numbers(text: str) -> list[float]:
    """The numbers between commas, or none if any part is not one."""
    parts = [number_or_name(part) for part in text.split(",")]
    numbers = [part for part in parts if isinstance(part, float)]
    return numbers if len(numbers) == len(parts) else []


def _points(texts: list[str], columns: int) -> Array:
    for text in texts:
        if len(_numbers(text)) != columns:
            wanted = "a number, such as 1234.5" if columns == 1 else f"{columns} numbers with commas between"
            raise ValueError(f"--at {text!r:.40} must be {wanted}; repeat --at for more points")
    points = np.array([_numbers(text) for text in texts])
    return points[:, 0] if columns == 1 else points


def _bandwidth(text: str, columns: int) -> object:
    numbers = _numbers(text)
    if len(numbers) == 1:
        return numbers[0]
    if columns == 1 or not numbers:
        return text
    return np.reshape(numbers, (columns, columns)) if len(numbers) == columns**2 else numbers
