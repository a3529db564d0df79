"""A parametric start: a distribution, or a family of them that is fitted to the data."""

import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np

from numeric.density.sample import SortedSample
from numeric.density.spread import Spread
from numeric.inputs import Array

_MOST_FITTED = 5_000  # values; a larger sample is fitted through this many of its quantiles
FLOOR = 1e-12  # of the start's largest value at the data, under which it is not let fall


def checked_start(start: Any) -> Any:
    """A distribution with a density, or a scipy family, which may be given by its name."""
    from scipy import stats

    if isinstance(start, str):
        if not isinstance(getattr(stats, start, None), stats.rv_continuous):
            raise ValueError(
                f"start is {start!r:.60}; name a continuous family of scipy.stats, such as 'gamma'"
            )
        return getattr(stats, start)
    if isinstance(start, type) or not hasattr(start, "pdf"):
        raise TypeError(
            "start must be a continuous distribution such as scipy.stats.gamma(3), or a family to fit "
            f"such as scipy.stats.gamma, not {start!r:.60}"
        )
    if isinstance(variables := getattr(start, "dim", 1), int) and variables > 1:
        raise ValueError(f"start is a distribution of {variables} variables; give one of a single variable")
    if not hasattr(start, "fit") and np.size(start.pdf(np.zeros(1))) != 1:
        raise ValueError("start is an array of distributions; give one, with a number for each parameter")
    return start


@dataclass(frozen=True)
class Start:
    """The start for each row of a sample, or one for all, in units of its largest value at the data."""

    distributions: list[Any]
    peak: Array  # the log of that value, for each row

    @classmethod
    def of(cls, start: Any, sample: SortedSample) -> tuple["Start", Array]:
        """The start, and its values at the data. A resample keeps the start of the sample it came from."""
        data = sample.spread.parent or sample.spread
        rows = range(len(data.size))
        distributions = [_fitted(start, data.row(r)) for r in rows] if hasattr(start, "fit") else [start]
        logs = _logs(distributions, data.values)
        if (bad := ~np.isfinite(logs)).any():
            raise ValueError(
                f"the start's density is {np.exp(logs[bad][0]):g} at the value {data.values[bad][0]:.10g}; "
                "take a start that is positive and finite at all the data"
            )
        made = cls(distributions, logs.max(axis=1, keepdims=True))
        at_values = made._floored(logs) if sample.values is data.values else made(sample.values)
        return made, np.maximum(at_values, FLOOR)

    def __call__(self, x: Array) -> Array:
        return self._floored(_logs(self.distributions, np.atleast_2d(x)))

    def _floored(self, logs: Array) -> Array:
        relative = np.clip(logs - self.peak, np.log(FLOOR), -np.log(FLOOR))
        return np.where(logs > -np.inf, np.exp(relative), 0)


def _logs(distributions: list[Any], x: Array) -> Array:
    if len(distributions) > 1:
        rows = np.broadcast_to(x, (len(distributions), x.shape[1]))
        return np.array([_logs([each], row) for each, row in zip(distributions, rows, strict=True)])
    (start,), flat = distributions, x.ravel()  # a scipy.stats.gaussian_kde takes rows for variables
    with np.errstate(all="ignore"):
        logs = start.logpdf(flat) if hasattr(start, "logpdf") else np.log(start.pdf(flat) + 1e-300)
    return np.reshape(logs, x.shape)


def _fitted(family: Any, data: Spread) -> Any:
    """By maximum likelihood. scipy takes no weights, so weighted data are replaced by their quantiles."""
    values = data.values[0]
    if data.masses is not None or len(values) > _MOST_FITTED:
        levels = (np.arange(_MOST_FITTED) + 0.5) / _MOST_FITTED
        places = levels * len(values) if data.masses is None else np.cumsum(data.masses).searchsorted(levels)
        # The extremes are kept, as the fitted support has to hold them.
        values = values[np.r_[0, places[1:-1].astype(int), -1]]
    # The optimizer expects data of ordinary size.
    centre, scale = data.centre[0], data.deviation[0]
    try:
        with warnings.catch_warnings(action="ignore"):
            *shapes, location, width = family.fit((values - centre) / scale)
    except (RuntimeError, ValueError) as error:
        raise ValueError(f"cannot fit the start {family.name} ({error}); give its parameters") from None
    # Where the support ends at an extreme value, round-off must not leave that value outside.
    slack = 4 * np.spacing(abs(centre) + scale * (abs(location) + width))
    return family(*shapes, loc=centre + scale * location - slack, scale=scale * width + 4 * slack)
