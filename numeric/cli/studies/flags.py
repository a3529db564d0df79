"""The command's three groups of flags: the design, the intervals, and how the study runs."""

import itertools
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

import typer

from numeric.cli.families import (
    PARAMETER_HELP,
    DiscreteFlag,
    FamilyFlag,
    FamilyFlags,
    RangeFlags,
    SupportFlag,
)
from numeric.cli.options import (
    RESAMPLES_HELP,
    SYMMETRIC_HELP,
    Alternative,
    ConfidenceLevel,
    in_panel,
    number_or_name,
    sample_names,
)
from numeric.populations.adapters import Size

Names = list[str] | None
_SIZES = re.compile(r" *[+-]?\d+(_\d+)*( *, *[1-9]\d*)* *")
_SPELLINGS = {"bounds": "--lower-bound or --upper-bound", "n_resamples": "--resamples", "samples": "--sample"}


_design, _running = in_panel("Design", show_default=False), in_panel("Running", show_default=False)
_interval = in_panel("Interval", show_default=False)
_compared = in_panel(
    "Intervals to compare (repeat a flag to try each value on the same samples)", show_default=False
)


@dataclass(frozen=True)
class DesignFlags:
    """Where the samples come from, and what the intervals should hold."""

    population: Annotated[
        Names,
        _design(
            "NAME",
            "A distribution of scipy.stats, as norm or 'chi2(5)'; a mixture, as claw or 'marron-wand(8)'; or "
            "a series, as 'arma(ar=0.7, ma=0.7)'. Repeat it for more. For a statistic also independent "
            "samples, as 'expon, norm(0, 3)'; 'clustered(expon, sizes=5, correlation=0.3)'; or "
            "'weighted(expon, spread=0.5)'.",
        ),
    ] = None
    n: Annotated[
        Names,
        _design("N", "The sample size, 200 by default; or each sample's, as 15,60. Repeat it.", "--n", "-n"),
    ] = None
    at: Annotated[list[float] | None, _design("X", "A point or a frequency; repeat it.")] = None
    points: Annotated[int | None, _design("N", "The size of a grid in place of --at; 21 by default.")] = None
    truth: Annotated[
        str | None,
        _design(
            "VALUE", "A number in place of the population's own; or smoothed, for a kernel estimate's mean."
        ),
    ] = None

    def sizes(self) -> list[Size]:
        """Each --n. A part such as the 000 of 1,000 is refused, since it is no size."""
        for text in self.n or ():
            if not _SIZES.fullmatch(text):
                raise typer.BadParameter(
                    f"{text!r:.40} is no sample size; write 1000, or 15,60 for two samples", param_hint="--n"
                )
        sizes = (tuple(map(int, text.split(","))) for text in self.n or ())
        return [size if len(size) > 1 else size[0] for size in sizes]


@dataclass(frozen=True)
class IntervalFlags:
    """The options of the intervals, named as in the other commands."""

    statistic: Annotated[
        str | None,
        _interval(
            "NAME",
            "mean (the default), variance, ...; a formula; or a generated FILE.py, which is imported: its "
            "code runs.",
            "--statistic",
            "-s",
        ),
    ] = None
    contrast: Annotated[str | None, _interval("NAME", "Between two samples: difference or ratio.")] = None
    sample: Annotated[Names, _interval("NAMES", "The variables of one sample, as 'U,V'. Repeat it.")] = None
    family: FamilyFlag = None
    ranges: RangeFlags = None
    support: SupportFlag = None
    discrete: DiscreteFlag = False
    parameter: Annotated[str | None, _interval("NAME", PARAMETER_HELP, "--parameter", "-p")] = None
    method: Annotated[Names, _compared("NAME", "As in the study's own command, whose --help lists them.")] = (
        None
    )
    jackknife: Annotated[Names, _compared("NAME", "Of a statistic: exact or series.")] = None
    variance: Annotated[Names, _compared("NAME", "Of a density or a spectrum: as in its command.")] = None
    scale: Annotated[Names, _compared("NAME", "Of a density: fitted or identity.")] = None
    bias: Annotated[Names, _compared("NAME", "Of a density or a spectrum: as in its command.")] = None
    order: Annotated[list[int] | None, _compared("N", "Of the Edgeworth correction: 0, 1 or 2.")] = None
    symmetric: Annotated[bool, _interval("", SYMMETRIC_HELP, "--symmetric")] = False
    estimators: Annotated[Names, _compared("NAME", "Of a density: as in its command.", "--estimator")] = None
    kernel: Annotated[Names, _compared("NAME", "Of a density: as in its command.")] = None
    kernel_order: Annotated[list[int] | None, _compared("N", "Of a density's kernel: 2, 4, 6 or 8.")] = None
    bandwidth: Annotated[Names, _compared("H", "Of a density: a number, or a rule such as plug-in.")] = None
    bandwidth_exponent: Annotated[float | None, _interval("A", "At each n, use --bandwidth times n^-A.")] = (
        None
    )
    lower_bound: Annotated[float | None, _interval("X", "Of a density's support, or of a statistic.")] = None
    upper_bound: Annotated[float | None, _interval("X", "Of a density's support, or of a statistic.")] = None
    window: Annotated[Names, _compared("NAME", "Of a spectrum: parzen, tukey-hanning or flat-top.")] = None
    max_lag: Annotated[Names, _compared("M", "Of a spectrum: a number, or a rule such as plug-in.")] = None
    split: Annotated[bool, _interval("", "For counts: the split-sample estimate.", "--split")] = False
    simultaneous: Annotated[bool, _interval("", "A band over all the points.", "--simultaneous")] = False
    resamples: Annotated[int | None, _interval("N", RESAMPLES_HELP)] = None
    confidence_level: ConfidenceLevel = 0.95
    alternative: Alternative = "two-sided"

    def variants(self, subject: str, allowed: tuple[str, ...]) -> list[dict[str, Any]]:
        """The options of each combination of the values that were given."""
        bounds = self.lower_bound, self.upper_bound
        family = FamilyFlags(self.family, self.ranges, self.support, self.discrete)
        listed: dict[str, Any] = {  # in the order of the table's columns
            **{
                name: getattr(self, name)
                for name in ("method", "variance", "bias", "scale", "order", "kernel")
            },
            "estimator": self.estimators,
            "kernel_order": self.kernel_order,
            "window": self.window,
            "bandwidth": [number_or_name(text) for text in self.bandwidth or ()],
            "max_lag": [number_or_name(text) for text in self.max_lag or ()],
            **{name: [True] for name in ("symmetric", "split", "simultaneous") if getattr(self, name)},
            "bounds": _if_given(bounds, absent=(None, None)),
            "n_resamples": _if_given(self.resamples),
            "statistic": _if_given(self.statistic),
            "jackknife": self.jackknife,
            "contrast": _if_given(self.contrast),
            "samples": _if_given(sample_names(self.sample)),
            "family": _if_given(family, absent=FamilyFlags()),
            "parameter": _if_given(self.parameter),
        }
        given = {name: dict.fromkeys(values) for name, values in listed.items() if values}
        for name in given.keys() - allowed:
            flag = _SPELLINGS.get(name, f"--{name.replace('_', '-')}")
            raise ValueError(f"{flag} does not apply to a {subject} study; leave it out")
        return [dict(zip(given, values, strict=True)) for values in itertools.product(*given.values())]


def _if_given(value: object, absent: object = None) -> list[object]:
    return [] if value == absent else [value]


@dataclass(frozen=True)
class RunningFlags:
    """How the coverage is found."""

    exact: Annotated[
        bool,
        _running("", "No simulation: in a parameter study, or a density's at a fixed bandwidth.", "--exact"),
    ] = False
    replications: Annotated[
        int | None,
        _running("N", "Samples to draw: 10,000, or 1,000 with --interactive.", "--replications", "-r"),
    ] = None
    seed: Annotated[int, _running("N", "Of the samples, 0 by default. It fixes the result.")] = 0
    workers: Annotated[int | None, _running("N", "Use this many processes on this machine.")] = None
    scheduler: Annotated[str | None, _running("ADDRESS", "Use the Dask cluster at this address.")] = None
    checkpoint: Annotated[
        Path | None, _running("FILE", "Keep the totals here; the same command then resumes.")
    ] = None
    progress: Annotated[
        bool | None,
        _running(
            "", "Show progress. By default a long study does, in a terminal.", "--progress/--no-progress"
        ),
    ] = None

    def __post_init__(self) -> None:
        if self.seed < 0:
            raise ValueError(f"--seed is {self.seed}; it must be 0 or more")
