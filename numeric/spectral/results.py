"""A spectrum with its confidence limits, and its picture."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from numeric import plots
from numeric.inputs import Array
from numeric.results import Interval
from numeric.spectral.tones import Tone

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_MARKED_POINTS = 15
_MOST_NAMED_TONES = 4
_WIDE_RANGE = 16  # of lags, which then follow the frequency: it is drawn on a log scale


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class SpectralInterval(Interval):
    """Limits for a spectral density, as `spectral_interval` returns them. It unpacks as `low, high`.

    Attributes
    ----------
    frequency : ndarray
        In cycles per unit of time.
    estimate, low, high : ndarray
        The one-sided density and its limits at each frequency, after any axes of a batch.
    confidence_level : float
        The level that was asked for.
    alternative : str
        "two-sided", "less" or "greater". The open side of a one-sided interval is the end of the range.
    notes : tuple of str
        Sentences on where the interval should not be trusted.
    max_lag : float or ndarray
        The lag that was used: for each frequency, unless it is the same for all.
    lag_rule : str or None
        The rule that chose it, unless it was given.
    ar_order, ma_order : int, ndarray or None
        Those of the prewhitening filter, for each series.
    fractional_difference : float, ndarray or None
        With `bias="decompose"`, the order of the one that was taken before that filter.
    tones : tuple, list or None
        With `bias="decompose"`, each tone's `frequency` and `power` (half its squared amplitude), strongest
        first. A batch has them in a list by series.
    fs : float
        The number of observations per unit of time.
    window, bias, variance, method : str
        These options of `spectral_interval`, with each "auto" resolved.
    detrend : str or False
        What was removed from the series.
    simultaneous : bool
        Whether the limits hold at all the frequencies at once.

    Examples
    --------
    >>> from numeric import spectral_interval
    >>> result = spectral_interval(np.random.default_rng(0).normal(size=400), max_lag=10)
    >>> result.frequency.shape, result.max_lag, result.bias, result.variance
    ((257,), 10.0, 'ignore', 'exact')
    """

    _subject: ClassVar[str] = "the spectral density"
    _columns: ClassVar[tuple[str, ...]] = ("frequency", "estimate", "low", "high")

    frequency: Array
    fs: float
    window: str
    max_lag: Array | float
    lag_rule: str | None
    bias: str
    ar_order: Array | int | None
    ma_order: Array | int | None
    fractional_difference: Array | float | None = None
    tones: tuple[Tone, ...] | list[tuple[Tone, ...]] | None = None
    variance: str
    method: str
    detrend: str | bool
    simultaneous: bool

    def options(self) -> dict[str, Any]:
        """The options as they were resolved. One that does not apply is left out.

        Returns
        -------
        dict
            By name. The tones and the fractional difference are findings, and are not among them.
        """
        return {name: value for name, value in super().options().items() if name not in self._findings()}

    def _findings(self) -> dict[str, Any]:
        found = {"fractional_difference": self.fractional_difference, "tones": self.tones}
        return {name: value for name, value in found.items() if value is not None}

    def _settings(self) -> dict[str, Any]:
        difference = self.fractional_difference
        return self.options() | ({"fractional_difference": difference} if np.any(difference) else {})

    def _heading(self) -> str:
        lines = [super()._heading()]
        if isinstance(self.tones, tuple):
            lines += [f"Tone at frequency {f:.6g}, with power {power:.4g}." for f, power in self.tones]
        return "\n".join(lines)

    def plot(self, axes: "Axes | None" = None, *, label: str = "") -> "Axes":
        """Draw the estimate and its limits on a log scale, and mark any tones.

        Parameters
        ----------
        axes : matplotlib.axes.Axes, optional
            Where to draw. By default, in a new figure.
        label : str
            The title.

        Returns
        -------
        matplotlib.axes.Axes
            The axes that were drawn on.
        """
        if np.ndim(self.estimate) > np.ndim(self.frequency):
            raise ValueError("this result holds a batch of spectra; compute and plot one series at a time")
        axes = plots.axes_or_new(axes)
        table = np.array(list(self.columns().values()))
        frequency, estimate, low, high = table[:, np.argsort(table[0])]
        shown = table[1:][(table[1:] > 0) & np.isfinite(table[1:])]
        bottom, top = (shown.min() / 1.5, shown.max() * 1.5) if shown.size else (0.1, 10)
        top = min(top, 1000 * estimate.max()) if estimate.any() else top
        low, high = np.clip([low, high], bottom, top)
        kind = "simultaneous band" if self.simultaneous else "pointwise interval"
        name = f"{100 * self.confidence_level:.10g}% {kind}"
        few = frequency.size <= _MOST_MARKED_POINTS
        axes.plot(frequency, estimate, "o" if few else "-", color=plots.INK, label="estimate")
        shade = axes.vlines if few else axes.fill_between
        shade(frequency, low, high, color=plots.INK, alpha=0.25, linewidth=4 if few else 0, label=name)
        axes.set(yscale="log", ylim=(bottom, top), title=plots.plain(label))
        axes.set(xlabel="frequency (cycles per unit of time)", ylabel="spectral density")
        if not few and np.max(self.max_lag) > _WIDE_RANGE * np.min(self.max_lag) and self.bias == "decompose":
            axes.set_xscale("log", nonpositive="mask")
        axes.margins(x=0.05 if few else 0)
        marked = [
            tone for tone in np.reshape(self.tones or (), (-1, 2)) if frequency[0] <= tone[0] <= frequency[-1]
        ]
        for rank, (at, power) in enumerate(marked):
            name = f"tone at {at:.4g}, power {power:.3g}" if rank < _MOST_NAMED_TONES else ""
            height = np.interp(at, frequency, estimate)
            axes.plot(at, height, "o", color=plots.ACCENT, markersize=4, label=name, clip_on=False)
        peak = estimate.argmax()
        if not (few or marked) and 0 < peak < frequency.size - 1 and _stands_out(low, high, peak):
            place = (frequency[peak], estimate[peak])
            axes.plot(
                *place, "o", color=plots.ACCENT, markersize=4, label=f"peak at period {1 / place[0]:.3g}"
            )
        axes.legend(frameon=False)
        return axes


def _stands_out(low: Array, high: Array, peak: int) -> bool:
    """Whether on each side of the peak some upper limit lies below its lower limit."""
    return bool(max(high[:peak].min(), high[peak + 1 :].min()) < low[peak])
