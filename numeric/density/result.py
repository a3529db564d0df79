"""The result of `density_interval`, and its picture."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from numeric import plots
from numeric.inputs import Array
from numeric.results import Interval

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class DensityInterval(Interval):
    """Confidence limits for a density, as `density_interval` returns them. It unpacks as `low, high`.

    Attributes
    ----------
    x : ndarray
        The points. For a joint density, their coordinates are on the last axis.
    estimate, low, high : ndarray
        The density and its limits at each point, after any axes of a batch.
    confidence_level : float
        The level that was asked for.
    alternative : str
        "two-sided", "less" or "greater". The open side of a one-sided interval is the end of the range.
    notes : tuple of str
        Sentences on where the interval should not be trusted.
    bandwidth : float or ndarray
        In the data's units: an array where it differs between points or samples, or a joint density's matrix.
    bandwidth_rule : str or None
        The rule that chose it, unless it was given.
    estimator, method, variance, bias, scale, evaluation : str
        These options of `density_interval`, with each "auto" resolved.
    kernel : str or None
        The kernel's name; None for a generated estimator.
    kernel_order : int or None
        Its order, if the estimator has that option.
    order : int
        That of the Edgeworth correction; 0 for none.
    symmetric, simultaneous : bool
        As they were given.
    bounds : (float, float) or None
        The ends of the support, of which an open one is infinite.
    n_resamples : int or None
        The number of draws, if there were any.

    Examples
    --------
    >>> import numeric as nm
    >>> result = nm.density_interval([1.0, 1.5, 2.1, 2.4, 3.0, 4.2], [2.0], bandwidth=0.8)
    >>> result.estimator, result.kernel_order, result.method, result.bandwidth
    ('kernel', 2, 'score', 0.8)
    """

    _subject: ClassVar[str] = "a density"
    _columns: ClassVar[tuple[str, ...]] = ("x", "estimate", "low", "high")

    x: Array
    estimator: str
    kernel: str | None
    kernel_order: int | None
    bandwidth: Any
    bandwidth_rule: str | None
    method: str
    variance: str | None
    order: int
    symmetric: bool
    bias: str
    bounds: tuple[float, float] | None
    simultaneous: bool
    n_resamples: int | None
    evaluation: str
    _rug: Array  # the data, or evenly spaced order statistics of many
    scale: str = "identity"
    _transformations: tuple[str, ...] = ()

    @property
    def transformation(self) -> str | tuple[str, ...]:
        """The scale on which the density was estimated, as a formula in x; for a batch, each sample's."""
        found = self._transformations or ("x",)
        return found[0] if len(found) == 1 else found

    def _findings(self) -> dict[str, Any]:
        return {"transformation": self.transformation} if len(self._transformations) == 1 else {}

    def plot(self, axes: "Axes | None" = None, *, label: str = "x") -> "Axes":
        """Draw the estimate, its interval or band, and a rug of the data.

        A joint density of two variables is drawn as contours.

        Parameters
        ----------
        axes : matplotlib.axes.Axes, optional
            Where to draw. By default, in a new figure.
        label : str
            The variable's name; for a joint density, a pair of names.

        Returns
        -------
        matplotlib.axes.Axes
            The axes that were drawn on.
        """
        if np.shape(self.estimate) != np.shape(self.x):
            raise ValueError("a batch of samples cannot be drawn; give one sample")
        axes = plots.axes_or_new(axes)
        order = np.argsort(np.ravel(self.x))
        x, estimate, low, high = (column[order] for column in self.columns().values())
        finite = high[np.isfinite(high)]
        # At an edge the upper limit may have a spike, which would leave the rest of a curve too small to see.
        highest = np.quantile(finite, 1 if len(x) < 100 else 0.99) if len(finite) else 0
        top = 1.08 * max(estimate.max(), highest, 1e-300)
        high = np.minimum(high, top)
        both = "band" if self.simultaneous else "interval"
        sides = {"less": "upper limit", "greater": "lower limit"}.get(self.alternative, both)
        kind = f"{'simultaneous' if self.simultaneous else 'pointwise'} {sides}"
        legend = f"{100 * self.confidence_level:.10g}% {kind}"
        if len(x) < 12:
            axes.vlines(x, low, high, color=plots.INK, alpha=0.35, linewidth=6, label=legend)
            axes.plot(x, estimate, "o", color=plots.INK, label="estimate")
        else:
            axes.fill_between(x, low, high, color=plots.INK, alpha=0.2, linewidth=0, label=legend)
            axes.plot(x, estimate, color=plots.INK, label="estimate")
        rug = self._rug[(self._rug >= x[0]) & (self._rug <= x[-1])] if len(x) >= 12 else self._rug
        axes.plot(rug, np.full(len(rug), -0.025 * top), "|", color="black", alpha=0.3, markersize=9)
        axes.set(xlabel=plots.plain(label), ylabel="density", ylim=(-0.05 * top, top))
        axes.legend(frameon=False)
        return axes
