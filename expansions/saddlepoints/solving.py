"""The root of K'(t) = x in a generated module, into which this is copied.

All is in units of the standard deviation: tau is t times it, and k[r] is tau**r times K's r-th derivative.
"""

import functools
import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

# The emitter writes these.
FORMULAS: Any = {}
SYMBOLS: Any = ()
ORDER = 0


@functools.lru_cache(maxsize=64)
def _law(*parameters: float) -> "_Law":
    return _Law(parameters)


class _Law:
    """One observation's distribution, for one value of each parameter."""

    def __init__(self, parameters: tuple[float, ...]) -> None:
        self.parameters = parameters
        self.mean, self.sd, self.span, self.offset, *self.anchors = FORMULAS["scales"](*parameters)
        self.cumulants = np.array([0, 0, 1, *FORMULAS["cumulants"](*parameters)])
        is_finite = np.isfinite([self.mean, self.sd, *self.cumulants]).all()
        if not (is_finite and min(FORMULAS["positive"](*parameters)) > 0):
            values = ", ".join(f"{name} = {value:g}" for name, value in zip(SYMBOLS, parameters, strict=True))
            raise ValueError(f"there is no distribution with {values}, or none that floats can hold")
        r = np.arange(len(self.cumulants))
        self.taylor = self.cumulants / [math.factorial(k) for k in r]
        growth = np.max(np.abs(self.taylor * r * (r - 1))[3:] ** (1 / (r[3:] - 2)))
        self.radius = min(0.25, 1e-13 ** (1 / (r[-1] - 2)) / growth)  # within it the Taylor series is K
        self.sides = _Side(self, -1), _Side(self, 1)

    def derivative(self, r: int, tau: Any) -> Array:
        """By the Taylor series, of K less its linear term."""
        return _horner(np.polynomial.polynomial.polyder(self.taylor, r), tau)

    def tilted(self, x: Array, count: int) -> Array:
        """Rows of tau, of w and log(u/w) for n = 1, and of the tilted sd and standardized cumulants 3, ..."""
        rows, z = np.empty((count + 2, len(x))), (x - self.mean) / self.sd
        below, above = z < self.derivative(1, -self.radius), z > self.derivative(1, self.radius)
        parts = (below, self.sides[0].tilted, x), (above, self.sides[1].tilted, x)
        for chosen, method, values in (*parts, (~(below | above), self._central, z)):
            if len(at := np.flatnonzero(chosen)):
                for row, found in zip(rows, method(values[at], count), strict=True):
                    row[at] = found
        return rows

    def _central(self, z: Array, count: int) -> list[Array]:
        """Near the mean u - w would cancel, so the series are subtracted term by term."""
        tau = z - self.cumulants[3] / 2 * z * z
        for _ in range(3):
            tau -= (self.derivative(1, tau) - z) / self.derivative(2, tau)
        tau[np.abs(tau) < 1e-100] = 1e-100
        r = np.arange(len(self.taylor))
        square = _horner((2 * (r - 1) * self.taylor)[2:], tau)  # (w/tau)**2
        excess = tau * _horner(((r - 2) * (r - 1) * self.taylor)[3:], tau)  # (u**2 - w**2)/tau**2
        sd = np.sqrt(square + excess)
        shape = [self.derivative(k, tau) / sd**k for k in range(3, count + 1)]
        return [tau, tau * np.sqrt(square), np.log1p(excess / square) / 2, sd, *shape]


class _Side:
    """K on one side of 0, as far as it is finite, convex and accurate: a table of it, and what lies beyond.

    A point is measured from the nearer of two anchors, so that its distance from an end keeps its digits.
    """

    def __init__(self, law: _Law, sign: int) -> None:
        self.law, self.sign = law, sign
        grid = sign * 2 ** np.arange(math.log2(law.radius) - 0.25, 1022, 0.25)
        self.taus = grid[: self._sound(grid)]
        for _ in range(7):  # approach the first point that failed
            if not len(self.taus) or self.taus[-1] == grid[-1]:
                break
            grid = np.linspace(
                self.taus[-1], grid[np.searchsorted(sign * grid, sign * self.taus[-1]) + 1], 64
            )
            self.taus = np.append(self.taus, grid[1 : self._sound(grid)])
        if len(self.taus) < 2:
            raise ValueError("K(t) has too few digits as floats; measure the variable from its mean")
        ends, k = self._nearest(self.taus)
        slopes = (FORMULAS["tail"](self.taus, end, *law.parameters)[1] / self.taus for end in (-1, 1))
        self.levels = [np.fmax.accumulate(np.nan_to_num(sign * y, nan=-np.inf)) for y in slopes]
        self.points = np.where(ends > 0, law.anchors[1], law.anchors[0]) + law.sd * (k[1] / self.taus)
        # The tail's slope is the density times 1 - size/n. A lattice's correction outweighs this far out.
        sizes = np.sqrt(k[2]) / (2 * (k[1] - k[0])) ** 1.5 - (1 + k[3] / k[2] / 2) / k[2]
        is_smooth = law.span * np.abs(self.taus) < law.sd
        self.sizes = np.nan_to_num(np.abs(sizes)) * is_smooth
        # The first term that the tail leaves out has the size phi(w)*next_term/n**1.5.
        first = FORMULAS["first_term"](k[3] / k[2] / np.sqrt(k[2]), k[4] / k[2] / k[2])
        self.next_terms = np.nan_to_num(np.abs(sizes + first) / np.sqrt(k[2])) * is_smooth

        tau, k = self.taus[-1], k[:, -1]
        self.anchor, self.last = law.anchors[int(ends[-1] > 0)], k[1] / tau
        collapses = k[3] < -2.000001 * k[2]  # the tilted distribution closes in on a value that has a mass
        self.limit = sign * np.inf
        if k[1] < 0 and (abs(tau) > 1e8 or abs(self.last) < 1e-100):
            self.limit = self.anchor
        elif collapses and law.sd * np.sqrt(k[2]) < 0.05 * law.span * abs(tau):
            self.limit = law.offset + law.span * np.round((self.points[-1] - law.offset) / law.span)
        has_mass = collapses and np.isfinite(self.limit)
        self.log_mass = k[0] - tau * (self.limit - self.anchor) / law.sd if has_mass else -np.inf
        # On a lattice K' nears its limit as exp(-span abs(t)), times the next value's mass over this one's.
        i = np.searchsorted(sign * self.taus, 0.9 * abs(tau)) - 1
        distance = abs(self.anchor - self.limit + law.sd * sign * self.levels[int(ends[-1] > 0)][i])
        self.odds = np.exp(np.log(distance / law.span) + law.span * abs(self.taus[i]) / law.sd)

    def _nearest(self, taus: Array) -> tuple[Array, Array]:
        low, high = (np.array(FORMULAS["density"](taus, end, *self.law.parameters)) for end in (-1, 1))
        is_high = (np.abs(high[1]) < np.abs(low[1])) | np.isnan(low[1])
        return np.where(is_high, 1.0, -1.0), np.where(is_high, high, low)

    def _sound(self, taus: Array) -> int:
        """How many of the points come before the first where K' falls, or is not the integral of K''."""
        ends, k = self._nearest(taus)
        step = 1e-3 / np.maximum(1, np.maximum(np.abs(k[3] / k[2]), np.sqrt(np.abs(k[4] / k[2]))))
        places = taus * (1 + step), taus * (1 - step), np.append(taus[0], taus[:-1])
        up, down, before = (FORMULAS["tail"](p, ends, *self.law.parameters)[1] * (taus / p) for p in places)
        agrees = np.abs((up - down) / ((places[0] - places[1]) / taus) / k[2] - 1) < 1e-3
        is_sound = np.isfinite(k).all(axis=0) & (k[2] > 0) & agrees & ~(before > k[1] + 1e-9 * np.abs(k[1]))
        return int(np.argmin(np.append(is_sound, False)))

    def is_beyond(self, x: Array) -> NDArray[np.bool_]:
        """Whether a point is past the table."""
        return self.sign * ((x - self.anchor) / self.law.sd - self.last) > 0

    def tilted(self, x: Array, count: int) -> list[Array]:
        """As the law's. Past the table of an unbounded side, w gives no more than a bound on the tail."""
        law, (low, high), beyond = self.law, self.law.anchors, self.is_beyond(x)
        end = 1.0 if low == high else np.where(np.abs(x - high) < np.abs(x - low), 1.0, -1.0)
        end = end if low == high else np.where(beyond, 1.0 if self.anchor == high else -1.0, end)
        y = (x - np.where(end > 0, high, low)) / law.sd
        target = np.where(beyond, self.last, y)
        tau = law.sd * FORMULAS["saddlepoint"](x, *law.parameters)
        tau = np.where((tau / self.taus[0] >= 1) & (tau / self.taus[-1] <= 1), tau, np.nan)
        tau[beyond] = self.taus[-1]
        k = FORMULAS["tail" if count == 2 else "density"](tau, end, *law.parameters)
        if len(at := np.flatnonzero(~(np.abs(tau * target - k[1]) <= 1e-13 * k[2]) & ~beyond)):
            tau[at] = self._root(target[at], np.broadcast_to(end, x.shape)[at])
            k = FORMULAS["tail" if count == 2 else "density"](tau, end, *law.parameters)
        u, rate = self.sign * np.sqrt(k[2]), tau * (y if np.isinf(self.limit) else target) - k[0]
        shape = [k[r] / k[2] / u ** (r - 2) for r in range(3, count + 1)]
        if self.limit == self.anchor and self.log_mass == -np.inf and beyond.any():
            nearness = np.where(beyond & (y / self.last > 0), y / self.last, 1)  # K ends as a gamma's does
            rate, tau = rate - k[2] * np.log(nearness), tau / nearness
        square = np.minimum(2 * rate, 1e100)
        return [tau, self.sign * np.sqrt(square), np.log(k[2] / square) / 2, u / tau, *shape]

    def _root(self, y: Array, end: Array) -> Array:
        """Newton's method, kept between two neighbours in the table."""
        low, high = (np.searchsorted(levels, self.sign * y) for levels in self.levels)
        i = np.clip(np.where(end > 0, high, low), 1, len(self.taus) - 1)
        inner, outer = self.taus[i - 1], self.taus[i]
        a, b = (np.where(end > 0, self.levels[1][j], self.levels[0][j]) for j in (i - 1, i))
        tau = inner + (outer - inner) * np.clip(np.nan_to_num((self.sign * y - a) / (b - a)), 0, 1)
        roots, at = np.empty_like(y), np.arange(len(y))
        for _ in range(100):
            k = FORMULAS["tail"](tau, end, *self.law.parameters)
            step = (tau * y - k[1]) / k[2]
            inner, outer = np.where(step > 0, tau, inner), np.where(step > 0, outer, tau)
            tau = tau * (1 + step)
            is_inside = (tau / inner >= 1) & (tau / outer <= 1)
            roots[at] = tau = np.where(is_inside, tau, inner + (outer - inner) / 2)
            left = ~(is_inside & (np.abs(step) < 1e-9)) & (outer / inner > 1 + 1e-15)
            if not left.any():
                break
            tau, y, end, inner, outer, at = (each[left] for each in (tau, y, end, inner, outer, at))
        return roots


def _horner(coefficients: Array, z: Any) -> Array:
    total = np.zeros_like(z, dtype=np.float64)
    for coefficient in coefficients[::-1]:
        total *= z
        total += coefficient
    return total
