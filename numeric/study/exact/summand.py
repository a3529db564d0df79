"""One observation's term in a kernel estimate, Y = K((x - X)/h)/h, as quadrature nodes and weights."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import roots_legendre

from numeric.density.kernels import Kernel
from numeric.inputs import Array

PANELS = 120
NODES, WEIGHTS = roots_legendre(8)


@dataclass(frozen=True)
class Summand:
    """The law of Y. Outside the kernel's reach, Y is zero."""

    population: Any
    kernel: Kernel
    x: float
    bandwidth: float

    def nodes(self, *, ceiling: float = np.inf, frequency: float = 0.0) -> tuple[Array, Array]:
        """Values of Y and their probabilities, which resolve exp(i frequency Y) below the ceiling."""
        edges = self._edges(ceiling, frequency)
        half = np.diff(edges)[:, None] / 2
        u = edges[:-1, None] + half * (1 + NODES)
        weights = WEIGHTS * self.population.pdf(self._observation(u))
        weights = np.where(np.isfinite(weights), weights, 0)
        # Each panel gets its exact probability, which also deals with a density that is infinite at an edge.
        totals = weights.sum(axis=1, keepdims=True)
        shares = np.divide(
            weights, totals, out=np.broadcast_to(WEIGHTS / 2, u.shape).copy(), where=totals > 0
        )
        return self._value(u).ravel(), (shares * self._masses(edges)[:, None]).ravel()

    def mean(self) -> float:
        """E Y, the smoothed density."""
        values, weights = self.nodes()
        return float(weights @ values)

    def standardized_moments(self, highest: int) -> tuple[float, float, list[float]]:
        """The mean, the standard deviation, and the standardized central moments from the third on."""
        values, weights = self.nodes()
        values, weights = np.append(values, 0), np.append(weights, max(1 - weights.sum(), 0))
        mean = float(weights @ values)
        sd = float(np.sqrt(weights @ (values - mean) ** 2))
        return mean, sd, [float(weights @ ((values - mean) / sd) ** r) for r in range(3, highest + 1)]

    def _edges(self, ceiling: float, frequency: float) -> Array:
        """Panels that are short where Y turns quickly and where the probability lies."""
        u = np.linspace(-self.kernel.reach, self.kernel.reach, 4001)
        masses = self._masses(u)
        turning = frequency * np.abs(np.diff(self._value(u).clip(-ceiling, ceiling))) / (2 * np.pi)
        panels = np.append(0, np.cumsum(turning + PANELS * (1 / len(masses) + masses / (masses.sum() or 1))))
        edges = np.interp(np.linspace(0, panels[-1], int(panels[-1]) + 1), panels, u)
        corners = (np.array(self.population.support(), dtype=float) - self.x) / self.bandwidth
        return np.union1d(edges, np.append(corners[np.abs(corners) < self.kernel.reach], 0.0))

    def _masses(self, edges: Array) -> Array:
        observations = self._observation(edges)
        below = self.population.cdf(observations)
        if hasattr(self.population, "sf"):
            return np.where(
                below[:-1] < 0.5, np.diff(below), -np.diff(self.population.sf(observations))
            ).clip(0)
        return np.diff(below).clip(0)

    def _observation(self, u: Array) -> Array:
        return self.x + self.bandwidth * u

    def _value(self, u: Array) -> Array:
        return self.kernel.function(-u, *(np.ravel(p)[0] for p in self.kernel.parameters)) / self.bandwidth
