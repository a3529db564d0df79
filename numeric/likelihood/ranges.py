"""The range of a parameter or of the data, and the free coordinate that maps it onto the whole line."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from numeric.inputs import Array
from numeric.likelihood.derivatives import Derivatives


class Observations(NamedTuple):
    """Values, and the logarithms of their distances from the ends, which stay exact where they do not."""

    x: Array
    log_above: Array
    log_below: Array


class Range(NamedTuple):
    """The free coordinate is log(x - low) - log(high - x), less the term of an infinite end; or else x.

    >>> print(Range(0, 1).free(0.5), Range(2, math.inf).natural(0.0))
    0.0 3.0
    """

    low: float
    high: float

    @property
    def ends(self) -> int:
        """How many of the ends are finite."""
        return math.isfinite(self.low) + math.isfinite(self.high)

    def observations(self, x: Array) -> Observations:
        """These values, as a family's functions take them."""
        unused = np.broadcast_to(0.0, x.shape)
        return Observations(
            x,
            np.log(x - self.low) if math.isfinite(self.low) else unused,
            np.log(self.high - x) if math.isfinite(self.high) else unused,
        )

    def at(self, free: Array) -> tuple[Observations, Array]:
        """The observations at these coordinates, and the logarithm of dx/dfree there."""
        x = self.natural(free)
        if self.ends == 2:
            width = math.log(self.high - self.low)
            above, below = width - np.logaddexp(0, -free), width - np.logaddexp(0, free)
            return Observations(x, above, below), above + below - width
        above, below = free * math.isfinite(self.low), -free * math.isfinite(self.high)
        return Observations(x, above, below), above + below

    def free(self, x: ArrayLike) -> Array:
        """The coordinates of values."""
        x, above, below = self.observations(np.asarray(x, dtype=np.float64))
        return above - below if self.ends else x

    def natural(self, free: Array) -> Array:
        """The values at coordinates."""
        if self.ends == 2:
            return self.low + (self.high - self.low) * np.exp(-np.logaddexp(0, -free))
        if self.ends == 1:
            return self.low + np.exp(free) if math.isfinite(self.low) else self.high - np.exp(-free)
        return free

    def slopes(self, free: Array) -> tuple[Array, Array]:
        """dx/dfree, and the second derivative over that."""
        _, log_slope = self.at(free)
        bend = math.isfinite(self.low) - math.isfinite(self.high) - np.tanh(free / 2) * (self.ends == 2)
        return np.exp(log_slope), bend

    def freed(self, natural: Derivatives) -> Derivatives:
        """The derivatives of a value's coordinate, from those of the value."""
        free = self.free(natural.value)
        slope, bend = self.slopes(free)
        gradient, hessian = natural.gradient / slope[:, None], natural.hessian / slope[:, None, None]
        return Derivatives(free, gradient, hessian).through(free, np.ones_like(free), -bend)


POSITIVE = Range(0, math.inf)
