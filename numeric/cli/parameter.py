"""``numeric parameter``: an interval for a Poisson mean, a gamma scale or a binomial proportion."""

from typing import Annotated, Any

import typer

from numeric.cli.options import Alternative, ConfidenceLevel, one_of
from numeric.cli.output import Output
from numeric.cli.reading.flags import DataFile
from numeric.cli.reading.reader import read
from numeric.parametric.interval import METHODS, parameter_interval
from numeric.parametric.models import FAMILY_NAMES

Family = Annotated[
    str, typer.Option(metavar="NAME", help=one_of(FAMILY_NAMES, "The distribution of the data"))
]
Method = Annotated[str, typer.Option(metavar="NAME", help=one_of(METHODS, "How the limits are set"))]
Shape = Annotated[float | None, typer.Option(metavar="K", help="The gamma's known shape; 1 is exponential.")]
Count = Annotated[int | None, typer.Option(metavar="K", help="Successes or events, in place of a file.")]
Size = Annotated[float | None, typer.Option(metavar="N", help="Trials, or the exposure, for --count.")]
Split = Annotated[
    bool,
    typer.Option(
        "--split",
        help="For counts: average the means of two unequal parts of the rows, which evens out the coverage.",
    ),
]
Bias = Annotated[float | None, typer.Option(metavar="B", help="A known bias of the estimate, to take off.")]


def parameter(
    source: DataFile,
    output: Output,
    family: Family,
    method: Method = "auto",
    shape: Shape = None,
    count: Count = None,
    size: Size = None,
    split: Split = False,
    bias: Bias = None,
    confidence_level: ConfidenceLevel = 0.95,
    alternative: Alternative = "two-sided",
) -> None:
    """An interval for a Poisson mean, a gamma scale or a binomial proportion.

    For other families, or a gamma of unknown shape, see numeric likelihood.

    Examples:

        numeric parameter examples/engel.csv --column income --family gamma --shape 4

        numeric parameter --family binomial --count 3 --size 50
    """
    if (count is None) != (size is None):
        raise ValueError("--count and --size go together; give both, or a file")
    if count is not None and source != DataFile():
        raise ValueError("give either a file, or --count and --size")
    data = read(source) if count is None else None
    named: dict[str, Any] = {"family": family, "method": method, "alternative": alternative}  # checked below
    result = parameter_interval(
        None if data is None else data.columns[0],
        count=count,
        size=size,
        shape=shape,
        split=split,
        bias=bias,
        confidence_level=confidence_level,
        **named,
    )
    output.write(result, data)
