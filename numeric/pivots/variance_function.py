"""The pivots for a sigma(theta) that is only known as a function, with their integrals by quadrature."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import special

from numeric.inputs import Array
from numeric.quadrature import gauss_legendre, running_weights

Function = Callable[[Array], Array]

_NODES = 48
# An integral from an edge starts this many e-folds nearer to the edge than it ends.
_DEPTH = 80.0


@dataclass(frozen=True)
class Pivots:
    """Each takes estimates t and parameters theta. The default third moment is sigma**2 (sigma**2)'."""

    sigma: Function
    third_moment: Function | None
    low: float
    high: float

    def score(self, t: Array, theta: Array) -> Array:
        return (t - theta) / self.sigma(theta)

    def stabilized(self, t: Array, theta: Array) -> Array:
        s, ds, du = self._path(theta, t)
        return (ds / self.sigma(s)) @ du

    def normalized(self, t: Array, theta: Array) -> Array:
        s, ds, du = self._path(theta, t)
        sigma, at_theta = self.sigma(s), self.sigma(theta)
        if self.third_moment is None:
            relative_slope = (sigma / at_theta[:, None]) ** (-2 / 3)
        else:
            skewness = self.third_moment(s) / sigma**3
            relative_slope = np.exp(-(skewness * ds / sigma) @ running_weights(_NODES).T / 3)
        return (relative_slope * ds) @ du / at_theta

    def _path(self, theta: Array, t: Array) -> tuple[Array, Array, Array]:
        """The nodes s from theta to t, ds/du and the weights, in a coordinate with the edges at infinity.

        A power of the distance to an edge, which is how sigma vanishes there, is smooth in it.
        """
        theta, t, (u, du) = theta[:, None], t[:, None], gauss_legendre([0, 1], _NODES)
        if np.isinf(self.low) and np.isinf(self.high):
            unit = np.fmax(self.sigma(t), np.finfo(float).tiny)
            length = np.arcsinh((theta - t) / unit)
            return t + unit * np.sinh(length * (1 - u)), -length * unit * np.cosh(length * (1 - u)), du
        start, stop = self._to_line(theta), self._to_line(t)
        on_edge = (t == self.low) | (t == self.high)
        length = np.where(on_edge, np.clip(stop - start, -_DEPTH, _DEPTH), stop - start)
        s = self._inside(self._from_line(start + length * u))
        return s, length / (1 / (s - self.low) + 1 / (self.high - s)), du

    def _to_line(self, theta: Array) -> Array:
        theta = self._inside(theta)
        above = np.log(theta - self.low) if np.isfinite(self.low) else 0.0
        below = np.log(self.high - theta) if np.isfinite(self.high) else 0.0
        return np.subtract(above, below)

    def _from_line(self, y: Array) -> Array:
        if np.isinf(self.high):
            return self.low + np.exp(y)
        if np.isinf(self.low):
            return self.high - np.exp(-y)
        gap = (self.high - self.low) * special.expit(-np.abs(y))
        return np.where(y < 0, self.low + gap, self.high - gap)

    def _inside(self, theta: Array) -> Array:
        return np.clip(theta, np.nextafter(self.low, np.inf), np.nextafter(self.high, -np.inf))
