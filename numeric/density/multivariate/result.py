"""The result of `density_interval` for several variables, and its contour plot."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from numeric import plots
from numeric.density.result import DensityInterval
from numeric.inputs import Array

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_CONTOURS = 8


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class JointDensityInterval(DensityInterval):
    """Limits for a joint density. `x` has coordinates on its last axis; `bandwidth` is the matrix H."""

    _subject: ClassVar[str] = "a joint density"
    _columns: ClassVar[tuple[str, ...]] = ("estimate", "low", "high")

    def columns(self) -> dict[str, Array]:
        """A row for each point, with its coordinates x1, x2, ... first."""
        coordinates = self.x.reshape(-1, self.x.shape[-1]).T
        return {f"x{i}": column for i, column in enumerate(coordinates, 1)} | super().columns()

    def options(self) -> dict[str, Any]:
        return {name: value for name, value in super().options().items() if name != "x"}

    def plot(self, axes: "Axes | None" = None, *, label: Sequence[str] = ("x1", "x2")) -> "Axes":
        """Draw the estimate's contours, each in the strip where the interval holds its level."""
        if self.x.shape[-1] != 2:
            raise ValueError(f"a contour plot needs 2 variables, but there are {self.x.shape[-1]}")
        if self.x.ndim != 3 or min(self.x.shape) < 2:
            raise ValueError("a contour plot needs a grid of points; leave out x")
        if isinstance(label, str) or len(label) != 2:
            raise ValueError(f"label must be a pair of names, not {label!r:.60}")
        from matplotlib.lines import Line2D
        from matplotlib.patches import Patch

        axes, grid, top = plots.axes_or_new(axes), np.moveaxis(self.x, -1, 0), self.estimate.max()
        levels = self._separate_levels()
        for level in levels:
            held = np.minimum(level - self.low, self.high - level) / top
            axes.contourf(*grid, held, levels=[0, 2], colors=[plots.INK], alpha=0.15)
        axes.plot(*self._rug.T, ".", color="black", alpha=0.3, markersize=3, scalex=False, scaley=False)
        if levels:
            axes.clabel(axes.contour(*grid, self.estimate, levels=levels, colors=[plots.INK]), fmt="%.3g")
        strip = f"level inside the {100 * self.confidence_level:.10g}% pointwise interval"
        keys = [Line2D([], [], color=plots.INK), Patch(color=plots.INK, alpha=0.15)]
        axes.legend(
            keys, ["estimate", strip], frameon=False, loc="lower left", bbox_to_anchor=(0, 1), ncols=2
        )
        axes.set(xlabel=plots.plain(label[0]), ylabel=plots.plain(label[1]))
        return axes

    def _separate_levels(self) -> list[float]:
        """Round levels of the estimate, no two of which lie in one two-sided interval."""
        from matplotlib.ticker import MaxNLocator

        top = self.estimate.max()
        levels: list[float] = []
        for level in MaxNLocator(_MOST_CONTOURS + 1).tick_values(0, top):
            overlaps = levels and ((self.low <= levels[-1]) & (self.high >= level)).any()
            if 0 < level < top and not (overlaps and self.alternative == "two-sided"):
                levels.append(level)
        return levels
