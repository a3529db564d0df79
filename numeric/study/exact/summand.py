"""One observation's term in a kernel estimate, Y = K((x - X)/h)/h, as quadrature nodes and weights."""

from dataclasses import dataclass

import numpy as np

from numeric.density.kernels import NumericKernel
from numeric.inputs import Array
from numeric.populations.adapters import Univariate
from numeric.quadrature import gauss_legendre

PANELS, NODES = 120, 8


@dataclass(frozen=True)
class Summand:
    """The distribution of Y. Outside the kernel's reach, Y is zero."""

    population: Univariate
    kernel: NumericKernel
    x: float
    bandwidth: float

    def nodes(self, *, ceiling: float = np.inf, frequency: float = 0.0) -> tuple[Array, Array]:
        """Values of Y and their probabilities, which resolve exp(i frequency Y) below the ceiling."""
        edges = self._edges(ceiling, frequency)
        u, widths = (part.reshape(-1, NODES) for part in gauss_legendre(edges, NODES))
        weights = np.nan_to_num(widths * self.population.pdf(self._observation(u)), posinf=0)
        weights = np.where(weights.any(axis=1, keepdims=True), weights, gauss_legendre([0, 1], NODES)[1])
        # Each panel gets its exact probability, which also deals with a density that is infinite at an edge.
        shares = weights / weights.sum(axis=1, keepdims=True)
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
        corners = (self.population.support() - self.x) / self.bandwidth
        return np.union1d(edges, np.append(corners[np.abs(corners) < self.kernel.reach], 0.0))

    def _masses(self, edges: Array) -> Array:
        return self.population.masses(self._observation(edges))

    def _observation(self, u: Array) -> Array:
        return self.x + self.bandwidth * u

    def _value(self, u: Array) -> Array:
        return self.kernel.function(-u, *(np.ravel(p)[0] for p in self.kernel.parameters)) / self.bandwidth
