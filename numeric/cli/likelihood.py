"""``numeric likelihood``: a family's fit, and an interval for a function of its parameters."""

from typing import Annotated, Any

import typer

from numeric import plots
from numeric.cli.families import PARAMETER_HELP, FamilyFlags, check_parameter
from numeric.cli.options import Alternative, ConfidenceLevel, Plot, one_of
from numeric.cli.output import Output
from numeric.cli.reading.flags import DataFile
from numeric.cli.reading.reader import read
from numeric.likelihood.interval import likelihood_interval
from numeric.likelihood.methods import METHODS


def likelihood(
    source: DataFile,
    output: Output,
    flags: FamilyFlags,
    parameter: Annotated[
        str | None, typer.Option("--parameter", "-p", metavar="NAME", help=PARAMETER_HELP)
    ] = None,
    method: Annotated[
        str, typer.Option(metavar="NAME", help=one_of(METHODS, "How the limits are set"))
    ] = "auto",
    confidence_level: ConfidenceLevel = 0.95,
    alternative: Alternative = "two-sided",
    plot: Plot = None,
) -> None:
    """A maximum-likelihood fit, with an interval for a parameter, the mean or a quantile.

    Examples:

        numeric likelihood examples/engel.csv --column income --family gamma --parameter shape

        numeric likelihood examples/engel.csv --column income --parameter median \\
            --log-density 'a*log(b) - (a + 1)*log(X) - b/X - loggamma(a)' \\
            --support 0,inf --range a=0,inf --range b=0,inf
    """
    check_parameter(parameter)
    named: dict[str, Any] = {"method": method, "alternative": alternative}  # which the call checks
    named["family"] = flags.chosen()
    data = read(source)
    result = likelihood_interval(
        data.columns[0], parameter=parameter, confidence_level=confidence_level, **named
    )
    notes = plots.save(result.plot(plots.new_axes()).figure, plot) if plot else []
    output.write(result, data, notes=notes)
