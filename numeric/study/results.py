"""The results of simulation studies."""

import math
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from numeric.inputs import Array
from numeric.populations.adapters import Size
from numeric.study.experiment import DEFAULT_LEVEL, Experiment
from numeric.study.performance import Performance, interval_score
from numeric.study.tally import Tally
from numeric.tables import PrintedTable


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Coverage(Performance):
    r"""The result of `coverage`: how an interval did in a simulation.

    Arrays have the shape of the truth. A share is of all the replications, and a mean is over those that
    gave limits.

    Attributes
    ----------
    x : ndarray or None
        The points, if there are any.
    truth : ndarray
        The value that the interval should hold.
    coverage : ndarray
        The share that held it.
    standard_error : ndarray
        The Monte Carlo error of the coverage.
    too_low : ndarray
        The share whose whole interval lay below the truth.
    too_high : ndarray
        The share whose whole interval lay above it.
    failed : ndarray
        The share that gave no interval. These four shares add up to one.
    width : ndarray
        The mean width.
    width_standard_error : ndarray
        Its Monte Carlo error.
    score : ndarray
        The mean of Winkler's score. Lower is better.
    simultaneous : float
        The share that covered at every point at once.
    simultaneous_standard_error : float
        Its Monte Carlo error.
    bias : ndarray or None
        The mean error of the estimate, where the procedure's results have an ``estimate``.
    mean_squared_error : ndarray or None
        Likewise, the mean of its square.
    failures : int
        How many replications failed at some point.
    errors : dict
        That count, by cause.
    n : int or tuple of int
        The sample size, or that of each independent sample.
    replications : int
        How many samples were drawn.
    confidence_level : float
        The nominal level.
    seed : int
        As ``rng``, it repeats the study.
    notes : tuple of str
        What to know before trusting the numbers.

    Notes
    -----
    Winkler's score of an interval :math:`[L, U]` for :math:`\theta`, at the level :math:`1 - \alpha`, is

    .. math:: U - L + \frac{2}{\alpha} \max(L - \theta, \theta - U, 0).

    Examples
    --------
    >>> from scipy import stats
    >>> from numeric import coverage
    >>> study = coverage(lambda s: (s.min(), s.max()), stats.norm(), truth=0, n=2, replications=400, rng=0)
    >>> print(study.coverage + study.too_low + study.too_high, study.failures)
    1.0 0
    """

    _beside_coverage = "standard_error"

    standard_error: Array
    width_standard_error: Array
    simultaneous: float
    simultaneous_standard_error: float
    bias: Array | None
    mean_squared_error: Array | None
    failures: int
    errors: Mapping[str, int]
    replications: int
    seed: int

    def _heading(self) -> str:
        heading = f"Coverage at nominal {100 * self.confidence_level:.10g}%"
        n = self.n if isinstance(self.n, tuple) else f"{self.n:,}"
        heading += f" (n={n}, replications={self.replications:,})"
        if self.truth.size > 1:
            heading += (
                f"; at all points at once {self.simultaneous:.4f} ({self.simultaneous_standard_error:.4f})"
            )
        return heading


def summarize(tally: Tally, experiment: Experiment, notes: tuple[str, ...]) -> Coverage:
    """Turn totals into shares and means."""
    runs, failures = tally.replications, sum(tally.errors.values())
    level, x = experiment.level_and_points(tally.described)
    valid, estimated = runs - tally["failed"], tally["estimated"]
    covered = (valid - tally["too_low"] - tally["too_high"]) / runs
    everywhere = tally.covered_everywhere / runs
    stated = (tally.described or {}).get("confidence_level")
    if stated is None and level != DEFAULT_LEVEL:
        notes += (
            f"The level {level:.10g} is not passed to a function, and this one's result states none; "
            "see that its intervals are at that level.",
        )
    elif stated is not None and not math.isclose(stated, level):
        notes += (
            f"The intervals are at the level {stated:.10g}, but the study's confidence_level is "
            f"{level:.10g}. That is not passed to a function; set its own, as with functools.partial.",
        )
    if failures:
        causes = "; ".join(f"{count:,} with {cause}" for cause, count in tally.errors.items())
        notes += (
            f"{failures:,} of {runs:,} replications failed ({causes}). "
            "They count as not covering, and the width and the score are means over the others.",
        )
    with np.errstate(invalid="ignore", over="ignore"):
        width = tally["width"] / valid
        variance = (tally["width_squared"] / valid - width**2).clip(0)
        return Coverage(
            x=x,
            truth=experiment.truth,
            coverage=covered,
            standard_error=np.sqrt(covered * (1 - covered) / runs),
            too_low=tally["too_low"] / runs,
            too_high=tally["too_high"] / runs,
            failed=tally["failed"] / runs,
            width=width,
            width_standard_error=np.where(np.isinf(width), np.inf, np.sqrt(variance / valid)),
            score=interval_score(width, tally["excess"] / valid, level),
            simultaneous=everywhere,
            simultaneous_standard_error=(everywhere * (1 - everywhere) / runs) ** 0.5,
            bias=tally["error"] / estimated if estimated.any() else None,
            mean_squared_error=tally["error_squared"] / estimated if estimated.any() else None,
            failures=failures,
            errors=dict(tally.errors),
            n=experiment.samples.n,
            replications=runs,
            confidence_level=level,
            seed=experiment.samples.seed,
            notes=notes,
        )


@dataclass(frozen=True, eq=False, repr=False)
class Comparison(PrintedTable):
    """The result of `compare_coverage`: a table, which `pandas.DataFrame` accepts.

    Attributes
    ----------
    studies : dict
        ``studies[procedure, design, n]`` is the `Coverage` of one cell.

    Examples
    --------
    >>> from scipy import stats
    >>> from numeric import compare_coverage
    >>> procedures = {"range": lambda s: (s.min(), s.max())}
    >>> comparison = compare_coverage(procedures, {"normal": (stats.norm(), 0)}, n=30, replications=99)
    >>> print(comparison.studies["range", "normal", 30].coverage)
    1.0
    """

    studies: Mapping[tuple[Hashable, Hashable, Size], Coverage]

    @property
    def notes(self) -> tuple[str, ...]:  # type: ignore[override]
        """The notes of every cell."""
        cells = self.studies.items()
        return tuple(f"{name}, {design}, n={n}: {note}" for (name, design, n), s in cells for note in s.notes)

    def columns(self) -> dict[str, Any]:
        """The table, with a row for each design, sample size, procedure and point.

        Returns
        -------
        dict
            Arrays of equal length, by name, which `pandas.DataFrame` accepts.
        """
        rows = list(self)
        return {name: np.array([row[name] for row in rows]) for name in rows[0]}

    def __iter__(self) -> Iterator[dict[str, Any]]:
        has_x = any(study.x is not None for study in self.studies.values())
        has_grid = any(study.truth.size > 1 for study in self.studies.values())
        for (procedure, design, n), study in self.studies.items():
            for point, measures in enumerate(study):
                row = {"procedure": _cell(procedure), "design": _cell(design), "n": _cell(n)}
                row |= {"x": np.nan} if has_x else {"point": point} if has_grid else {}
                yield row | measures | ({"simultaneous": study.simultaneous} if has_grid else {})

    def _heading(self) -> str:
        studies = list(self.studies.values())
        levels = " and ".join(dict.fromkeys(f"{100 * study.confidence_level:.10g}%" for study in studies))
        return f"Coverage at nominal {levels}, on the same {studies[0].replications:,} samples in each design"


def _cell(name: Hashable) -> float | str:
    return name if isinstance(name, int | float) else str(name)
