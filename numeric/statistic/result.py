"""What `statistic_interval` returns."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

import numpy as np

from numeric import plots
from numeric.formulas import Samples
from numeric.inputs import Array
from numeric.results import Interval, brief
from numeric.statistic.contrast import ContrastName
from numeric.statistic.fit import MethodName
from numeric.statistic.jackknife import Jackknife

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Bounds = tuple[float | None, float | None]
Count = int | Array  # for each sample of a batch, if they are taken one at a time
_SIGNS = {"difference": "-", "ratio": "/"}
_EQUALITY = {"difference": 0.0, "ratio": 1.0, None: None}


class Sampled(NamedTuple):
    """What the data were found to hold. Each tuple has an element for each group, or is None."""

    groups: tuple[Hashable, ...] | None = None
    variables: Samples | None = None  # that the groups of a long table stand for
    sizes: tuple[Count, ...] | None = None
    group_estimates: tuple[Array, ...] | None = None
    group_clusters: tuple[Count, ...] | None = None
    n_clusters: Count | None = None
    weighted: bool | None = None


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class StatisticInterval(Interval):
    """An interval for a statistic, as `statistic_interval` returns it. It unpacks as `low, high`.

    An option that does not apply is None.

    Attributes
    ----------
    estimate, low, high : float or ndarray
        The statistic and its limits, for each sample of a batch.
    standard_error : float or ndarray
        The plug-in one, with the divisor n.
    confidence_level : float
        The level that was asked for.
    alternative : str
        "two-sided", "less" or "greater". The open side of a one-sided interval is the end of the range.
    notes : tuple of str
        Sentences on where the interval should not be trusted.
    statistic : str
        Its name or formula.
    method : str
        The one that was used.
    order : int
        The highest power of :math:`n^{-1/2}` that was kept.
    jackknife : str or None
        "exact", if that was used and can differ from the series.
    symmetric : bool
        Whether the correction is that of the studentized statistic's absolute value.
    n_resamples : int or None
        A bootstrap's.
    paired : False or None
        False if the samples were stated to be independent.
    bounds, samples : tuple or None
        As they were given.
    contrast : str or None
        "difference" or "ratio".
    solve, start : dict or None
        As they were given.

    Examples
    --------
    >>> from numeric import statistic_interval
    >>> result = statistic_interval([1, 2, 3, 6], "sd")
    >>> result.statistic, result.method, result.order
    ('standard-deviation', 'tempered', 1)
    >>> result = statistic_interval([1, 2, 3, 6, 9], groups=list("bbbaa"), contrast="ratio")
    >>> result.direction, result.groups, result.sizes
    ('a / b', ('a', 'b'), (2, 3))
    """

    _subject: ClassVar[str] = "a statistic"
    _columns: ClassVar[tuple[str, ...]] = ("estimate", "low", "high", "standard_error")

    standard_error: Array
    statistic: str
    method: MethodName
    order: int
    jackknife: Jackknife | None = None
    symmetric: bool = False
    bounds: Bounds | None = None
    n_resamples: int | None = None
    paired: bool | None = None
    samples: Samples | None = None
    contrast: ContrastName | None = None
    solve: Mapping[str, str] | None = None
    start: Mapping[str, float] | None = None
    _sampled: Sampled = Sampled()  # noqa: RUF009, a tuple

    @property
    def groups(self) -> tuple[Hashable, ...] | None:
        """The groups' labels, or the independent samples' names, in the order in which they were used."""
        return self._sampled.groups

    @property
    def sizes(self) -> tuple[Count, ...] | None:
        """The rows that were used from each group. None for one sample without clusters or weights."""
        return self._sampled.sizes

    @property
    def group_estimates(self) -> tuple[Array, ...] | None:
        """In a contrast, each group's own estimate."""
        return self._sampled.group_estimates

    @property
    def n_clusters(self) -> Count | None:
        """The number of clusters in all the groups together."""
        return self._sampled.n_clusters

    @property
    def direction(self) -> str | None:
        """The contrast written out, such as "control - treated"."""
        return f" {_SIGNS[self.contrast]} ".join(map(_named, self.groups or ())) if self.contrast else None

    def plot(self, axes: "Axes | None" = None) -> "Axes":
        """Draw the estimate with its interval, or a row for each sample of a batch.

        A contrast has a line at the value for equal groups.

        Parameters
        ----------
        axes : matplotlib.axes.Axes, optional
            Where to draw. By default, in a new figure.

        Returns
        -------
        matplotlib.axes.Axes
            The axes that were drawn on.

        Examples
        --------
        >>> from numeric import statistic_interval
        >>> axes = statistic_interval([1, 2, 3, 6, 9], groups=list("bbbaa"), contrast="difference").plot()
        >>> axes.get_yticklabels()[0].get_text(), axes.get_xlabel()
        ('a - b', 'mean: the difference, with its 95% confidence interval')
        """
        axes, groups = plots.axes_or_new(axes), self.direction or ", ".join(map(str, self.groups or ()))
        labels = [plots.plain(groups, width=28)]
        if shape := np.shape(self.estimate):
            labels = [", ".join(map(str, index)) for index in np.ndindex(shape)]
            axes.set_ylabel(plots.plain(groups or "sample"))
        plots.draw_intervals(axes, labels, self.estimate, self.low, self.high, null=_EQUALITY[self.contrast])
        axes.set_xlabel(self._axis_label())
        return axes

    def _axis_label(self) -> str:
        subject = f"{self.statistic}: the {self.contrast}" if self.contrast else self.statistic
        return plots.plain(f"{subject}, with its {self._kind()}", width=64)

    def _findings(self) -> dict[str, Any]:
        findings = {"direction": self.direction, **self._sampled._asdict()}
        if self.groups:  # which may be dates, for one
            findings["groups"] = tuple(g if isinstance(g, int | float) else str(g) for g in self.groups)
        return {name: value for name, value in findings.items() if value is not None}

    def _settings(self) -> dict[str, Any]:
        return {name: value for name, value in self.options().items() if name != "solve"}

    def _heading(self) -> str:
        sampled, lines = self._sampled, [super()._heading()]
        lines += [
            f"The equation for {unknown} is {equation}." for unknown, equation in (self.solve or {}).items()
        ]
        if self.contrast:
            lines.append(f"The {self.contrast} is {self.direction}.")
        for i, size in enumerate(sampled.sizes or ()):
            line = f"{_count(size)} {'weighted ' if sampled.weighted else ''}observations"
            if sampled.group_clusters or sampled.n_clusters is not None:
                line += f" in {_count((sampled.group_clusters or [sampled.n_clusters])[i])} clusters"
            if sampled.group_estimates:
                line += f", with the estimate {brief(sampled.group_estimates[i], digits=6)}"
            if sampled.groups:
                role = f" (as {', '.join(sampled.variables[i])})" if sampled.variables else ""
                line = f"{_named(sampled.groups[i])}{role}: {line}"
            lines.append(f"{line}.")
        return "\n".join(lines)


def _named(label: Hashable) -> str:
    """So that a difference between groups 0 and 1 does not read as one of numbers."""
    return label if isinstance(label, str) else f"group {label}"


def _count(count: Any) -> str:
    low, high = int(np.min(count)), int(np.max(count))
    return f"{low:,}" if low == high else f"{low:,} to {high:,}"
