"""What `likelihood_interval` returns, and its plot."""

import pickle
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from numeric import plots
from numeric.inputs import Array
from numeric.levels import Level
from numeric.likelihood.methods import METHODS, MethodName
from numeric.likelihood.profile import Profile
from numeric.results import Interval, brief

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LABELS = {
    "r-star": "r*",
    "signed-root": "signed root r",
    "bartlett": "r, Bartlett-corrected",
    "wald": "Wald",
}
_WIDE = 30  # the ratio of a positive parameter's ends, from which its axis is logarithmic


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class LikelihoodInterval(Interval):
    """An interval from a likelihood, as `likelihood_interval` returns it. It unpacks as `low, high`.

    Attributes
    ----------
    estimate, low, high : float or ndarray
        The maximum-likelihood estimate and its limits, for each sample of a batch.
    bias_corrected : float or ndarray
        The estimate less its bias of order 1/n.
    confidence_level : float
        The level that was asked for.
    alternative : str
        "two-sided", "less" or "greater". The open side of a one-sided interval is the end of the range.
    notes : tuple of str
        Sentences on where the interval should not be trusted.
    family, parameter : str
        What was fitted, and what the interval is for.
    method : str
        The one that was used.

    Examples
    --------
    >>> import numeric as nm
    >>> result = nm.likelihood_interval([4.1, 5.3, 5.9, 6.2, 7.4, 9.1], "normal", parameter="sd")
    >>> print(f"{result.estimate:.3f} {result.bias_corrected:.3f} {result.fitted['mean']:.3f}")
    1.584 1.782 6.333
    """

    _columns: ClassVar[tuple[str, ...]] = ("estimate", "bias_corrected", "low", "high")

    bias_corrected: Array
    family: str
    parameter: str
    method: MethodName
    _fitted: Mapping[str, Array]
    _profile: Profile | None = None  # of a single sample

    @property
    def fitted(self) -> dict[str, Array]:
        """The maximum-likelihood estimate of each parameter."""
        return {name: values.copy()[()] for name, values in self._fitted.items()}

    def __getstate__(self) -> bytes:
        """The profile holds compiled formulas, which `pickle` cannot find by their names."""
        import cloudpickle

        state: bytes = cloudpickle.dumps(vars(self))
        return state

    def __setstate__(self, state: bytes) -> None:
        vars(self).update(pickle.loads(state))

    def _findings(self) -> dict[str, Any]:
        return {"fitted": self.fitted}

    def _settings(self) -> dict[str, Any]:
        return self.options()

    def _heading(self) -> str:
        fitted = ", ".join(f"{name} = {_shown(value)}" for name, value in self.fitted.items())
        return f"{super()._heading()}\nFitted: {fitted}"

    def plot(self, axes: "Axes | None" = None) -> "Axes":
        """Draw the method's root against the parameter, beside the signed root, and mark the limits.

        Parameters
        ----------
        axes : matplotlib.axes.Axes, optional
            Where to draw. By default, in a new figure.

        Returns
        -------
        matplotlib.axes.Axes
            The axes that were drawn on.
        """
        if (profile := self._profile) is None:
            raise ValueError("a batch of samples cannot be drawn; give one sample")
        axes, level = plots.axes_or_new(axes), Level(self.confidence_level, self.alternative)
        top = 1.25 * max(abs(level.z), 1.5)
        roots, shown = np.linspace(-top, top, 121), []
        for method in dict.fromkeys((self.method, "signed-root")):
            with np.errstate(all="ignore"):
                free = METHODS[method](profile, np.zeros(len(roots), np.intp), -roots).free
                x = np.where(np.isfinite(free), profile.interest.range.natural(free), np.nan)
            style = {"color": plots.INK} if method == self.method else {"color": "gray", "linestyle": "--"}
            axes.plot(x, roots, label=_LABELS[method], **style)  # type: ignore[arg-type]
            shown += [*x[np.isfinite(x)]]
        sides = {"lower": (self.low, level.z, "less"), "upper": (self.high, -level.z, "greater")}
        for side, (limit, root, without) in sides.items():
            if self.alternative != without:
                axes.axhline(root, color=plots.ACCENT, linewidth=0.6, alpha=0.6)
            if self.alternative != without and limit not in profile.interest.range:
                label = f"{100 * self.confidence_level:.10g}% {side} limit, {_shown(limit)}"
                axes.plot([limit] * 2, [-top, root], "o-", color=plots.ACCENT, markevery=[1], label=label)
        if self.estimate not in profile.interest.range:
            axes.plot(self.estimate, 0, "o", color="black", label=f"estimate, {_shown(self.estimate)}")
        is_wide = (
            shown and min(shown) > 0 and max(shown) > _WIDE * min(shown) and profile.interest.range.low == 0
        )
        axes.set(
            xlabel=plots.plain(self.parameter),
            ylabel="likelihood root",
            ylim=(-top, top),
            xscale="log" if is_wide else "linear",
        )
        axes.legend(edgecolor="none", framealpha=0.9)
        return axes


def _shown(values: Array) -> str:
    """Six digits; but a large number may be an offset, so it keeps two decimals."""
    size = np.abs(values).max()
    return brief(values, int(np.log10(size)) + 3 if 1e4 < size < 1e13 else 6)
