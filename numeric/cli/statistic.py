"""``numeric statistic``: an interval for a named statistic, or for one of the user's own."""

from typing import Annotated, Any

import typer

from numeric._generated.statistics import STATISTICS
from numeric.cli.options import Alternative, ConfidenceLevel, Seed
from numeric.cli.output import Output
from numeric.cli.reading.flags import DataFile
from numeric.cli.reading.reader import read
from numeric.cli.terminal import say
from numeric.modules import load_module
from numeric.statistic.definitions import definition
from numeric.statistic.interval import statistic_interval
from numeric.statistic.methods import METHODS

Statistic = Annotated[
    str,
    typer.Option(
        "--statistic",
        "-s",
        metavar="NAME",
        help=f"One of {', '.join(STATISTICS)}. Or a FILE.py from 'expansions generate', which is imported: "
        "its code runs, so name only a file that you trust.",
    ),
]
Method = Annotated[str, typer.Option(metavar="NAME", help=f"One of auto, {', '.join(METHODS)}.")]
Order = Annotated[
    int | None, typer.Option(metavar="R", help="Of the 'wald' method's corrections: 0, 1 or 2.")
]
Symmetric = Annotated[bool, typer.Option("--symmetric", help="Correct by the expansion of abs(T).")]
LowerBound = Annotated[
    float | None, typer.Option(metavar="A", help="A value that the parameter cannot be below.")
]
UpperBound = Annotated[
    float | None, typer.Option(metavar="B", help="A value that the parameter cannot be above.")
]
Resamples = Annotated[int, typer.Option(metavar="N", help="For 'percentile' and 'bootstrap-t'.")]


def statistic(
    source: DataFile,
    output: Output,
    statistic: Statistic = "mean",
    method: Method = "auto",
    order: Order = None,
    symmetric: Symmetric = False,
    lower_bound: LowerBound = None,
    upper_bound: UpperBound = None,
    confidence_level: ConfidenceLevel = 0.95,
    alternative: Alternative = "two-sided",
    resamples: Resamples = 9_999,
    seed: Seed = 0,
) -> None:
    """An interval for a mean, a variance, a correlation, or a statistic of your own.

    Give one --column for each of the statistic's variables, in their alphabetical order: X, then Y.

    Examples:

        numeric statistic examples/engel.csv --column income --statistic variance

        numeric statistic examples/engel.csv --column foodexp --column income --statistic ratio
    """
    chosen = load_module(statistic) if statistic.lower().endswith(".py") else statistic
    variables = definition(chosen)[1]["variables"]
    data = read(source, count=len(variables), usual=variables)
    named: dict[str, Any] = {"method": method, "alternative": alternative}  # which the call checks
    result = statistic_interval(
        data.columns,
        chosen,
        order="auto" if order is None else order,
        symmetric=symmetric,
        bounds=None if lower_bound is upper_bound is None else (lower_bound, upper_bound),
        confidence_level=confidence_level,
        n_resamples=resamples,
        rng=seed,
        **named,
    )
    output.write(result, data)
    if data.names != variables and sorted(data.names) == sorted(variables):
        roles = ", ".join(
            f"{name!r} for {variable}" for name, variable in zip(data.names, variables, strict=True)
        )
        say(f"Note: The columns stand for the variables in alphabetical order: {roles}.")
