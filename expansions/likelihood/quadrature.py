"""Expectations under a family at given parameters, in floating point.

These functions are copied into generated modules, and `.given` calls the same ones. A derivation may need
thousands of expectations, so the points and weights are found once, and each expectation is a weighted sum.
"""

import itertools
from typing import Any

import numpy as np

from expansions.edgeworth.runtime import Array


class _Rule:
    """The trapezoidal rule after a double-exponential substitution, or a sum, for one of a family's members.

    The `family` has the formulas "log_density", of the variable and the `values`, and "edges": the support's
    ends, and the places between where the density is not smooth. `mass` is the total probability.
    """

    def __init__(self, family: Any, values: list[float]) -> None:
        self.family, self.values = family, values
        with np.errstate(all="ignore"):
            low, high, *corners = map(float, family["edges"](*values))
            edges = sorted({low, high, *(corner for corner in corners if low < corner < high)})
            for step in (1 / 64, 1 / 512, 1 / 4096):
                if family["discrete"]:
                    pieces = self._counts(low, high, step)
                else:
                    pieces = [self._piece(*ends, step) for ends in itertools.pairwise(edges)]
                self.points, self.weights, self._signs = map(np.concatenate, zip(*pieces, strict=True))
                self.mass, self.error = self.mean(np.ones_like(self.points))
                if max(abs(self.mass - 1), self.error) < 1e-12:
                    break

    def mean(self, values: Array) -> tuple[float, float]:
        """The expectation, and its error beside that of the absolute value. It is large if there is none."""
        with np.errstate(all="ignore"):
            terms = self.weights * values
            used = (self.weights > 0) & np.isfinite(terms)
            terms = np.where(used, terms, 0)
            size = np.abs(terms).sum()
            if not size:
                return 0.0, float(self.weights[~used].sum())
            # Twice the step would differ by the alternating sum. What is cut off is like the last terms.
            is_last = (self._signs != 0) & ~(np.roll(used, 1) & np.roll(used, -1))
            error = abs(terms @ self._signs) + 10 * np.abs(terms[is_last]).sum()
            total = terms.sum() if abs(terms.sum()) > 1e-14 * size else 0.0
            return float(total), float(np.nan_to_num(error / size, nan=1) + self.weights[~used].sum())

    def _log_density(self, points: Array) -> Array:
        found = self.family["log_density"](points, *self.values)
        return np.where(np.isfinite(found), found, -np.inf)

    def _counts(self, low: float, high: float, step: float) -> list[tuple[Array, Array, Array]]:
        """Far out, a smooth function that fades in slowly has the same sum as integral."""
        if high - low < 1e6:
            points = np.arange(low, high + 1)
            return [(points, np.exp(self._log_density(points)), 0 * points)]
        start = next(end for end in (low, high, 0.0) if np.isfinite(end))
        points = np.arange(max(low, start - 500), min(high, start + 500) + 1)

        def share(points: Array) -> Array:
            return (1 + np.tanh((np.abs(points - start) - 300) / 10)) / 2

        pieces = [(points, np.exp(self._log_density(points)) * (1 - share(points)), 0 * points)]
        for ends in ((max(low, start - 1e10), start - 100), (start + 100, min(high, start + 1e10))):
            if ends[0] < ends[1]:  # past 1e10, logarithms of factorials have no digits left to subtract
                far, weights, signs = self._piece(*ends, step)
                pieces.append((far, weights * share(far), signs))
        return pieces

    def _piece(self, low: float, high: float, step: float) -> tuple[Array, Array, Array]:
        """Points, weights and alternating signs, about the peak of the density of a y that has no bounds."""

        def placed(y: Array) -> tuple[Array, Array]:
            if np.isfinite(high - low):
                gap = (high - low) / (1 + np.exp(np.abs(y)))
                points, slope = np.where(y < 0, low + gap, high - gap), gap * (1 - gap / (high - low))
            elif np.isfinite(low) or np.isfinite(high):
                points, slope = (low + np.exp(y) if np.isfinite(low) else high - np.exp(y)), np.exp(y)
            else:
                points, slope = y, np.ones_like(y)
            inside = (low < points) & (points < high)
            return points, np.where(inside, self._log_density(points) + np.log(slope), -np.inf)

        sizes = np.abs(self.values) + 1e-300
        grid = np.unique(
            [*np.sinh(np.linspace(-50, 50, 1001)), *self.values, *np.log(sizes), *-np.log(sizes)]
        )
        for _ in range(6):
            best = int(np.argmax(heights := placed(grid)[1]))
            centre, top = grid[best], heights[best]
            grid = np.union1d(np.linspace(grid[max(best - 1, 0)], grid[min(best + 1, len(grid) - 1)]), centre)
        widths = 2.0 ** np.arange(-200, 200)
        is_lower = np.minimum(placed(centre - widths)[1], placed(centre + widths)[1]) < top - 1
        width = widths[np.argmax(is_lower)]

        t = np.arange(-18 / step, 18 / step + 1) * step
        inner = 4 * np.sinh(t / 4)
        points, heights = placed(centre + width * np.sinh(inner))
        weights = np.exp(heights) * (step * width * np.cosh(inner) * np.cosh(t / 4))
        weights = np.where(weights > 1e-100, weights, 0)
        kept = np.convolve(weights > 0, [1, 1, 1], mode="same") > 0
        return points[kept], weights[kept], np.resize([1.0, -1.0], len(t))[kept]


class _Expectations:
    """The means and central moments of a family's "quantities"."""

    def __init__(self, family: Any, values: list[float]) -> None:
        self.rule = _Rule(family, values)
        with np.errstate(all="ignore"):
            self._quantities = family["quantities"](self.rule.points, *values)
            self._deviations = [each - self.rule.mean(each)[0] for each in self._quantities]

    def __call__(self, factors: tuple[int, ...]) -> tuple[float, float]:
        """One quantity's mean, or the mean of the product of several ones' deviations; and its error."""
        chosen = [(self._deviations if factors[1:] else self._quantities)[i] for i in factors]
        with np.errstate(all="ignore"):
            value, error = self.rule.mean(np.prod(chosen, axis=0))
        return value, max(error, self.rule.error, abs(self.rule.mass - 1))
