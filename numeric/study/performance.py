"""What simulated and exact results share: their measures, and printing as a table."""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from typing import Any, ClassVar, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from numeric.inputs import Array, finite
from numeric.populations.adapters import Size
from numeric.tables import PrintedTable

INFINITE = "Some intervals have an infinite limit, so the mean width and score are infinite."


class Integrated(NamedTuple):
    """Di Marzio and Taylor's P, W and O."""

    coverage: float
    width: float
    tradeoff: float


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Performance(PrintedTable):
    """How an interval performs at each point, whether simulated or computed."""

    _beside_coverage: ClassVar[str]

    x: Array | None
    truth: Array
    coverage: Array
    too_low: Array
    too_high: Array
    failed: Array
    width: Array
    score: Array
    n: Size
    confidence_level: float
    notes: tuple[str, ...]

    def __post_init__(self) -> None:
        """Give every array the shape of the truth, and make it read-only."""
        for name in (field.name for field in fields(self) if field.type in (Array, Array | None)):
            if getattr(self, name) is not None:
                array = np.array(getattr(self, name), dtype=np.float64).reshape(np.shape(self.truth))
                array.flags.writeable = False
                object.__setattr__(self, name, array[()])
        if np.isinf(self.width).any() and INFINITE not in self.notes:
            object.__setattr__(self, "notes", (*self.notes, INFINITE))

    def columns(self) -> dict[str, Any]:
        """The table, with a row for each point.

        Returns
        -------
        dict
            Arrays of equal length, by name, which `pandas.DataFrame` accepts.
        """
        shares = ("coverage", self._beside_coverage, "too_low", "too_high", "failed")
        names = ("x", "truth", *shares, "width", "score")
        return {name: np.ravel(getattr(self, name)) for name in names if getattr(self, name) is not None}

    def integrated(self, density: ArrayLike | None = None) -> Integrated:
        r"""Di Marzio and Taylor's indices P, W and O, by the trapezoid rule along x.

        Parameters
        ----------
        density : array_like, optional
            The density at each point. By default, the truth.

        Returns
        -------
        coverage, width, tradeoff : float
            P, W and O, as a named tuple.

        Notes
        -----
        With coverage :math:`p`, width :math:`w`, density :math:`f` and level :math:`1 - \alpha`,

        .. math:: P = \int p f, \qquad W = \int w f, \qquad O = \int \lvert 1 - \alpha - p \rvert \, w f.

        As in their paper (see docs/papers.md), nothing is renormalized to the range of the points.
        """
        if self.x is None or self.x.size < 2:
            raise ValueError("integrating needs a grid of two points or more; pass it to the study as x=")
        f = np.ravel(self.truth if density is None else finite(density, "density"))
        if f.size != self.x.size:
            raise ValueError(f"density has {f.size} values, but the grid has {self.x.size} points")
        order = np.argsort(self.x, axis=None)
        x, f, p, w = (np.ravel(values)[order] for values in (self.x, f, self.coverage, self.width))
        integrands = p * f, w * f, np.abs(self.confidence_level - p) * w * f
        return Integrated(*(float(np.trapezoid(integrand, x)) for integrand in integrands))

    def __iter__(self) -> Iterator[dict[str, Any]]:
        """A row for each point, so that `pandas.DataFrame(result)` works."""
        columns = self.columns()
        for values in zip(*(column.tolist() for column in columns.values()), strict=True):
            yield dict(zip(columns, values, strict=True))


def interval_score(width: Array, excess: Array, confidence_level: float) -> Array:
    """Winkler's score: the width, plus 2/alpha times the distance by which the interval misses."""
    return width + 2 / (1 - confidence_level) * excess
