"""``numeric coverage``: how often another command's interval holds the truth."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated

import numpy as np
import typer

from numeric import plots
from numeric.cli.options import Plot, in_panel
from numeric.cli.output import Output
from numeric.cli.studies import presentation
from numeric.cli.studies.cases import Case, cases
from numeric.cli.studies.executors import executor_for
from numeric.cli.studies.flags import DesignFlags, IntervalFlags, RunningFlags
from numeric.cli.studies.presentation import Measured
from numeric.cli.studies.subjects import SUBJECTS
from numeric.density.interval import density_interval
from numeric.study.plots import coverage_slider, plot_coverage
from numeric.study.progress import reporting
from numeric.study.running import Simulation
from numeric.study.scheduling import Executor

REPLICATIONS, INTERACTIVE_REPLICATIONS = 10_000, 1_000


_INTEGRATED = (
    "One row for all the points: Di Marzio and Taylor's P, W and O, which are the coverage, the width, and "
    "the width times the coverage's error, each integrated against the density."
)
_output = in_panel("Output")


def coverage(
    study: Annotated[
        str, typer.Argument(metavar="STUDY", help=f"Which command's interval: {', '.join(SUBJECTS)}.")
    ],
    design: DesignFlags,
    intervals: IntervalFlags,
    running: RunningFlags,
    output: Output,
    integrated: Annotated[bool, _output("", _INTEGRATED, "--integrated")] = False,
    plot: Plot = None,
    against: Annotated[str | None, _output("NAME", "Plot against x, bandwidth or n.")] = None,
    interactive: Annotated[
        bool, _output("", "Open a plot of coverage along x, with a bandwidth slider.", "--interactive")
    ] = False,
) -> None:
    """How often an interval holds the truth: by simulation, or exactly.

    Examples:

        numeric coverage density --population 'chi2(5)' --n 200 --at 1 --at 3 --replications 1000

        numeric coverage parameter --population 'poisson(1)' --n 50 --method wald --method score --exact

        numeric coverage statistic --population 'expon, lognorm(1)' --n 15,60 --contrast ratio

        numeric coverage likelihood --population 'gamma(3)' --n 10 --family gamma --parameter shape
    """
    found = cases(study, design, intervals)
    _check(study, found[0], running, {"--integrated": integrated, "--interactive": interactive})
    if against and not plot:
        raise ValueError("--against goes with --plot FILE")
    axis = presentation.axis_for(found, against)
    if interactive:
        if intervals.bandwidth_exponent is not None:
            raise ValueError(
                "with --interactive the slider sets the bandwidth; leave out --bandwidth-exponent"
            )
        start = _starting_bandwidth(found[0])
        found = _with_bandwidth(found, start)
        if running.replications is None:
            running = replace(running, replications=INTERACTIVE_REPLICATIONS)
    with executor_for(running.workers, running.scheduler) as executor:
        measured = measure(found, running, executor)
        presentation.write(measured, output, integrated=integrated)
        if plot:
            drawn = plot_coverage(presentation.curves(measured), against=axis, axes=plots.new_axes())
            drawn.set_xlabel("frequency" if (study, axis) == ("spectrum", "x") else axis)
            plots.save(drawn.figure, plot)
        if interactive:
            quiet = replace(running, checkpoint=None, progress=False)
            _slider = coverage_slider(
                lambda h: presentation.curves(measure(_with_bandwidth(found, h), quiet, executor)), start
            )
            plots.show()


def measure(found: Sequence[Case], running: RunningFlags, executor: Executor | None) -> Measured:
    """Each case with its coverage. One seed gives all the intervals the same samples."""
    if running.exact:
        exact = []
        with reporting(len(found), running.progress, "cases") as show:
            for case in found:
                exact.append((case, case.exact()))
                show(len(exact))
        return exact
    replications = REPLICATIONS if running.replications is None else running.replications
    level = found[0].level.confidence_level
    simulation = Simulation(
        replications, level, running.seed, executor, None, running.checkpoint, running.progress
    )
    results = simulation.run([case.plan() for case in found])
    return [(case, studies["the interval"]) for case, studies in zip(found, results, strict=True)]


def _check(study: str, case: Case, running: RunningFlags, along_x: dict[str, bool]) -> None:
    for flag, given in along_x.items():
        if given and (study != "density" or case.x is None or case.x.size < 2):
            raise ValueError(f"{flag} needs a density study at two points or more")
    if running.exact and not case.subject.has_exact_coverage:
        raise ValueError(f"a {study} study has no exact coverage; leave out --exact")
    for name in ("replications", "workers", "scheduler", "checkpoint"):
        if running.exact and getattr(running, name) is not None:
            raise ValueError(f"--{name} is for a simulation, and does not go with --exact")


def _starting_bandwidth(case: Case) -> float:
    """The one that was given, or the normal-scale rule's on the population's own quantiles."""
    given = case.options.get("bandwidth")
    if "bandwidth" in case.varied or isinstance(given, str):
        raise ValueError(
            "with --interactive the slider sets the bandwidth; give one number to start from, or none"
        )
    if given is not None:
        return given
    quantiles = case.density.ppf((np.arange(min(case.rows, 10_000)) + 0.5) / min(case.rows, 10_000))
    return density_interval(quantiles, case.x, bandwidth="normal-scale").bandwidth


def _with_bandwidth(found: Sequence[Case], bandwidth: float) -> list[Case]:
    return [replace(case, options=case.options | {"bandwidth": bandwidth}) for case in found]
