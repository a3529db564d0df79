"""``numeric statistic``: an interval for a named statistic, or for one of the user's own."""

from collections.abc import Callable
from functools import partial
from typing import Annotated, Any

import typer

from numeric import plots
from numeric._generated.statistics import STATISTICS
from numeric.cli.options import SYMMETRIC_HELP, Alternative, ConfidenceLevel, Plot, Seed, in_panel, one_of
from numeric.cli.output import Output
from numeric.cli.reading.flags import DataFile
from numeric.cli.reading.reader import columns_in
from numeric.cli.reading.unpacking import file_content
from numeric.cli.samples.answer import each_sample, whole
from numeric.cli.samples.flags import SamplingFlags
from numeric.cli.samples.question import Question, without_dots
from numeric.cli.samples.report import Report
from numeric.cli.samples.rows import rows_of
from numeric.statistic.interval import statistic_interval
from numeric.statistic.methods import METHODS

Statistic = Annotated[
    str,
    typer.Option(
        "--statistic",
        "-s",
        metavar="NAME",
        help=f"One of {', '.join(STATISTICS)}. Or a formula, such as 'SD(income)/E(income)'. Or a FILE.py "
        "from 'expansions generate', which is imported: its code runs, so name only a file that you trust.",
    ),
]
Solve = Annotated[
    list[str] | None,
    typer.Option(
        metavar="NAME=EQUATION",
        help="An unknown of the statistic and its estimating equation, which is 0 at the root, as "
        "'m=E(tanh(X - m))'. Repeat it for each unknown.",
    ),
]
Start = Annotated[
    list[str] | None,
    typer.Option(metavar="NAME=NUMBER", help="To choose among several roots: where each unknown starts."),
]
_method = in_panel("Method")
Method = Annotated[str, _method("NAME", one_of(METHODS, "How the limits are set"))]
Order = Annotated[int | None, _method("N", "Of the wald method's Edgeworth correction: 0, 1 or 2.")]
Jackknife = Annotated[str, _method("NAME", "Of the tempered and projected methods: exact or series.")]
Symmetric = Annotated[bool, _method("", SYMMETRIC_HELP, "--symmetric")]
LowerBound = Annotated[
    float | None, typer.Option(metavar="A", help="The statistic's true value cannot be below this.")
]
UpperBound = Annotated[
    float | None, typer.Option(metavar="B", help="The statistic's true value cannot be above this.")
]
Resamples = Annotated[int, _method("N", "The resamples for percentile and bootstrap-t.")]


def statistic(
    source: DataFile,
    sampling: SamplingFlags,
    output: Output,
    statistic: Statistic = "mean",
    solve: Solve = None,
    start: Start = None,
    method: Method = "auto",
    order: Order = None,
    jackknife: Jackknife = "auto",
    symmetric: Symmetric = False,
    lower_bound: LowerBound = None,
    upper_bound: UpperBound = None,
    confidence_level: ConfidenceLevel = 0.95,
    alternative: Alternative = "two-sided",
    resamples: Resamples = 9_999,
    seed: Seed = 0,
    plot: Plot = None,
) -> None:
    """An interval for a mean, a variance, a correlation or a formula, in one sample or between groups.

    A formula's variables are the columns of those names.
    Otherwise give one --column for each, in alphabetical order: X, then Y.

    Examples:

        numeric statistic examples/engel.csv --column income --statistic variance

        numeric statistic examples/engel.csv --statistic "E(foodexp)/E(income)"

        numeric statistic examples/penguins.csv -c body_mass_g --by species --plot mass.png

        numeric statistic trial.csv --column cost --by arm --contrast ratio --clusters clinic
    """
    equations = _assigned(solve, without_dots, "--solve takes NAME=EQUATION, such as 'm=E(tanh(X - m))'")
    starts = _assigned(start, float, "--start takes NAME=NUMBER, such as m=2.5")
    if equations and statistic == "mean" and statistic not in equations:
        raise ValueError(
            f"with --solve, say which function of {', '.join(equations)} is wanted, with --statistic"
        )
    question = Question.of(statistic, source, sampling, equations)
    found = question.in_order(columns_in(file_content(source), question.request))
    tables = rows_of(found, question)
    # These are any text until `statistic_interval` has checked them.
    named: dict[str, Any] = {"method": method, "jackknife": jackknife, "alternative": alternative}
    interval = partial(
        statistic_interval,
        statistic=question.statistic,
        solve=equations,
        start=starts,
        order="auto" if order is None else order,
        symmetric=symmetric,
        bounds=None if lower_bound is upper_bound is None else (lower_bound, upper_bound),
        confidence_level=confidence_level,
        n_resamples=resamples,
        rng=seed,
        **named,
    )
    result = None if question.form == "each" else whole(interval, tables, question)
    each = {} if result else each_sample(interval, tables)
    if plot and sampling.contrast:  # whose bounds and side are not those of a group
        each = each_sample(partial(interval, bounds=None, alternative="two-sided"), tables)
    report = Report(question, found, sum(len(rows.columns[0]) for rows in tables), result, each)
    report.write(output, plots.save(report.plot().figure, plot) if plot else [])


def _assigned(entries: list[str] | None, read: Callable[[str], Any], usage: str) -> dict[str, Any] | None:
    values = {}
    for entry in entries or ():
        name, _, text = (part.strip() for part in entry.partition("="))
        try:
            if not (name.isidentifier() and text) or name in values:
                raise ValueError
            values[name] = read(text)
        except ValueError:
            raise ValueError(f"{usage}, once for each name; found {entry[:60]!r}") from None
    return values or None
