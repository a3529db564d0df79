"""The exact distribution of a kernel estimate, by inverting its characteristic function.

On a window that holds all but 1e-13 of the probability, the characteristic function's values at multiples of
one frequency are the Fourier coefficients of the density, and the cdf is that series integrated term by term.
The larger nh, the fewer terms it takes. A series that has not converged is tapered, which blurs the
distribution only near its singular points.
"""

import numpy as np
from numpy.typing import NDArray

from numeric.inputs import Array
from numeric.study.exact.distributions import (
    ContinuousEstimate,
    DiscreteEstimate,
    EstimateDistribution,
    LayeredEstimate,
)
from numeric.study.exact.layers import Complexes, SampleLayer
from numeric.study.exact.summand import Summand

CONVERGED = 1e-9


class FourierCdf(ContinuousEstimate):
    """A distribution along each line as a Fourier series on the window."""

    SIZES: tuple[int, ...]  # tried in turn, until the series converges
    CUTOFF_RATIO: int
    MEANS: int

    coefficients: Complexes  # by frequency and line

    def __init__(self, layer: SampleLayer) -> None:
        self.layer = layer
        self.start, self.span = layer.window(lambda y: y)
        self.step = 2 * np.pi / (layer.n * self.span)
        for size in self.SIZES[-1:] if layer.lower else self.SIZES:
            if self.expand(size):
                break
        turns = np.arange(len(self.coefficients))[:, None]
        self.coefficients *= np.exp(-2j * np.pi * turns * self.start / self.span)
        self.edges = np.linspace(self.start, self.start + self.span, 1000 if self.lines == 1 else 200)

    def expand(self, size: int) -> bool:
        """Set the coefficients, and say whether they have died away."""
        raise NotImplementedError

    def cdf(self, estimate: Array, line: NDArray[np.intp]) -> Array:
        places, place = np.unique(estimate, return_inverse=True)
        fraction = (places - self.start) / self.span
        turns = np.arange(1, len(self.coefficients))[:, None]
        integrals = (waves(-2 * np.pi * fraction, len(turns) + 1)[1:] - 1) * (1j / (np.pi * turns))
        return (np.vstack([fraction, integrals]).T @ self.coefficients).real[place, line]


class MeanCdf(FourierCdf):
    """The distribution of the mean of Y."""

    SIZES, CUTOFF_RATIO, MEANS = (8, 36), 16, 1

    def expand(self, size: int) -> bool:
        def sums(values: Array, weights: Array) -> Complexes:
            # exp(i (size a + b) t) is a product, so size**2 sums over the nodes are one matrix product.
            angles = self.step * values
            return ((waves(size * angles, size) * weights) @ waves(angles, size).T).reshape(-1, 1)

        series = self.layer.transform(self.step * size**2, sums)
        converged = bool(np.abs(series[-2 * size :]).max() < CONVERGED)
        self.coefficients = series if converged else series * taper(np.arange(size**2)[:, None] / size**2)
        return converged


class MeanAndSquareCdf(FourierCdf):
    """The joint distribution of the means of Y and of Y^2.

    They are almost collinear, so the second coordinate is the mean of Y^2 - slope Y, uncorrelated with the
    first. Each line holds it fixed, and together the lines are a trapezoid rule across it.
    """

    SIZES, CUTOFF_RATIO, MEANS = (32, 160), 4, 2

    def expand(self, size: int) -> bool:
        values, weights, _ = self.layer.nodes()
        first, second, third = (weights @ values**r for r in (1, 2, 3))
        self.slope = (third - first * second) / (second - first**2)
        start, span = self.layer.window(lambda y: y * (y - self.slope))
        step = 2 * np.pi / (self.layer.n * span)

        def sums(values: Array, weights: Array) -> Complexes:
            across = waves(step * values * (values - self.slope), size)
            return (waves(self.step * values, size) * weights) @ np.vstack([across[:0:-1].conj(), across]).T

        series = self.layer.transform(size * (self.step + step * np.abs(2 * values - self.slope).max()), sums)
        along, turns = np.arange(size)[:, None], np.arange(1 - size, size)
        converged = bool(np.abs(series[np.maximum(along, np.abs(turns)) > 0.8 * size]).max() < CONVERGED)
        if not converged:
            series *= taper(along / size) * taper(turns / size)
        self.lines = 2 * size
        self.rests = start + span * np.arange(self.lines) / self.lines
        self.coefficients = series @ np.exp(-2j * np.pi * np.outer(turns, self.rests / span)) / self.lines
        return converged

    def means(self, estimate: Array, line: NDArray[np.intp]) -> tuple[Array, ...]:
        return estimate, np.maximum(self.rests[line] + self.slope * estimate, estimate**2)


def invert(kind: type[FourierCdf], summand: Summand, n: int, *, floor: float) -> EstimateDistribution:
    """The distribution of the means. Estimates whose every term adds less than `floor` count as zero."""
    values, weights = summand.nodes()
    zero = tuple(np.zeros(1) for _ in range(kind.MEANS))
    if not n * weights[values != 0].sum() > CONVERGED:
        return DiscreteEstimate(zero, np.ones(1))
    if np.ptp(values) == 0:  # the uniform kernel counts observations
        from scipy.stats import binom

        steps = (values[0] ** r / n for r in range(1, kind.MEANS + 1))
        return DiscreteEstimate.of_count(binom(n, min(weights.sum(), 1)), *steps)
    largest = np.abs(values[weights > 0]).max()
    upper, lower = np.inf, largest / kind.CUTOFF_RATIO
    if SampleLayer(summand, n, lower).probability() < CONVERGED:
        return kind(SampleLayer(summand, n))
    parts: list[EstimateDistribution] = []
    while upper > max(n * floor, 1e-16 * largest):
        layer = SampleLayer(summand, n, upper, lower)
        if layer.probability() > CONVERGED:
            parts.append(kind(layer))
        upper, lower = lower, lower / kind.CUTOFF_RATIO
    return LayeredEstimate(
        [*parts, DiscreteEstimate(zero, np.array([SampleLayer(summand, n, upper).probability()]))]
    )


def waves(angles: Array, count: int) -> Complexes:
    """exp(i k angle), with a row for each k below `count`."""
    rows = np.tile(np.exp(1j * angles), (count, 1))
    rows[0] = 1
    return np.cumprod(rows, axis=0, out=rows)


def taper(fraction: Array) -> Array:
    """A filter that is flat at low frequencies and vanishes smoothly at the highest."""
    return np.exp(-30 * fraction**8)
