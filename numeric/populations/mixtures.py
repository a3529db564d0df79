"""Normal mixtures, for which a Gaussian kernel estimate's mean and variance are known exactly.

scipy's `Mixture` is not used: it draws other samples from a seed, and its quantiles at 0 and 1 are wrong.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import eval_hermitenorm, ndtr, ndtri

from numeric._generated.normal_smoothing import kernel_mean, kernel_mean_square
from numeric.inputs import Array, as_floats, choice, finite, integer, positive
from numeric.limits import MAX_MIXTURE_DERIVATIVE
from numeric.populations.named_mixtures import MARRON_WAND, MIXTURES
from numeric.roots import roots_between


@dataclass(frozen=True)
class NormalMixture:
    """The density sum_j weights_j N(means_j, sds_j^2), with the methods of a frozen scipy distribution.

    >>> mixture = NormalMixture([0.5, 0.5], means=[0, 3], sds=[1, 1])
    >>> print(mixture.pdf(1.5).round(4), mixture.smoothed(1.5, bandwidth=0.5).round(4))
    0.1295 0.1451
    >>> NormalMixture.named("claw") == NormalMixture.marron_wand(10)
    True
    """

    weights: Any
    means: Any
    sds: Any

    def __post_init__(self) -> None:
        parts = {
            name: np.atleast_1d(finite(getattr(self, name), name)) for name in ("weights", "means", "sds")
        }
        if {part.shape for part in parts.values()} != {(parts["weights"].size,)}:
            shapes = ", ".join(f"{name} {part.shape}" for name, part in parts.items())
            raise ValueError(f"give one weight, mean and sd for each component; the shapes are: {shapes}")
        if (parts["weights"] < 0).any() or abs(parts["weights"].sum() - 1) > 1e-9:
            raise ValueError(
                f"weights must be non-negative and add up to 1, but are {parts['weights'].tolist()}"
            )
        positive(parts["sds"].min(), "the smallest of sds")
        for name, part in parts.items():
            object.__setattr__(self, name, tuple(part.tolist()))

    @classmethod
    def named(cls, name: str) -> "NormalMixture":
        """One of Marron and Wand's by name, or the mixture of "di-marzio-taylor" or of "politis"."""
        return cls(*zip(*MIXTURES[choice(name, "the mixture's name", MIXTURES)], strict=True))

    @classmethod
    def marron_wand(cls, number: int) -> "NormalMixture":
        """Density 1 to 15 of Marron and Wand (1992)."""
        return cls.named(list(MARRON_WAND)[integer(number, "number", 1, len(MARRON_WAND)) - 1])

    def smoothed(self, x: ArrayLike, *, bandwidth: float) -> Array:
        """K_h * f, the mean of the Gaussian kernel estimate."""
        return self._mix(kernel_mean, x, positive(bandwidth, "bandwidth"))

    def estimate_variance(self, x: ArrayLike, *, bandwidth: float, n: int) -> Array:
        """(K_h^2 * f - (K_h * f)^2)/n, the variance of the Gaussian kernel estimate."""
        mean_square = self._mix(kernel_mean_square, x, positive(bandwidth, "bandwidth"))
        return (mean_square - self.smoothed(x, bandwidth=bandwidth) ** 2) / positive(n, "n")

    def pdf(self, x: ArrayLike) -> Array:
        """The density."""
        return self.derivative(x, 0)

    def derivative(self, x: ArrayLike, order: int = 1) -> Array:
        """A derivative of the density."""
        order = integer(order, "order", 0, MAX_MIXTURE_DERIVATIVE)

        def component(x: Array, mean: float, sd: float) -> Array:
            z = ((x - mean) / sd).clip(-40, 40)  # beyond which the density underflows
            return eval_hermitenorm(order, -z) * np.exp(-z * z / 2) / (np.sqrt(2 * np.pi) * sd ** (order + 1))

        return self._mix(component, x)

    def cdf(self, x: ArrayLike) -> Array:
        """P(X <= x)."""
        return self._mix(lambda x, mean, sd: ndtr((x - mean) / sd), x)

    def sf(self, x: ArrayLike) -> Array:
        """P(X > x)."""
        return self._mix(lambda x, mean, sd: ndtr((mean - x) / sd), x)

    def ppf(self, q: ArrayLike) -> Array:
        """The quantile, which lies between the components' own."""
        q = finite(q, "q")
        if ((q < 0) | (q > 1)).any():
            raise ValueError(f"q must lie between 0 and 1, but runs from {q.min():g} to {q.max():g}")

        def excess(x: Array, q: Array) -> Array:
            return np.where(q < 0.5, self.cdf(x) - q, 1 - q - self.sf(x))

        inside = (q > 0) & (q < 1)
        z = ndtri(np.where(inside, q, 0.5))
        own = self.means + np.multiply.outer([z - 1, z + 1], self.sds)
        return np.where(inside, roots_between(excess, own[0].min(-1), own[1].max(-1), q), ndtri(q))[()]

    def isf(self, q: ArrayLike) -> Array:
        """The value that is exceeded with probability q."""
        return -NormalMixture(self.weights, np.negative(self.means), self.sds).ppf(q)

    def mean(self) -> float:
        """The mean."""
        return float(np.dot(self.weights, self.means))

    def var(self) -> float:
        """The variance."""
        return float(np.dot(self.weights, np.square(self.sds) + np.subtract(self.means, self.mean()) ** 2))

    def std(self) -> float:
        """The standard deviation."""
        return self.var() ** 0.5

    def support(self) -> tuple[float, float]:
        """The whole line."""
        return -np.inf, np.inf

    def rvs(
        self, size: int | tuple[int, ...], random_state: int | np.random.Generator | None = None
    ) -> Array:
        """Draw from the mixture."""
        rng = np.random.default_rng(random_state)
        component = np.searchsorted(np.cumsum(self.weights)[:-1], rng.random(size), side="right")
        return np.take(self.means, component) + np.take(self.sds, component) * rng.standard_normal(size)

    def _mix(self, function: Callable[..., Array], x: ArrayLike, *more: float) -> Array:
        x = as_floats(x, "x")
        components = zip(self.weights, self.means, self.sds, strict=True)
        return sum((weight * function(x, mean, sd, *more) for weight, mean, sd in components), np.zeros(()))
