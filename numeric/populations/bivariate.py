"""A population of paired columns."""

from dataclasses import dataclass

import numpy as np
from scipy.special import roots_hermitenorm

from numeric.inputs import Array, finite, number
from numeric.populations.adapters import Nodes


@dataclass(frozen=True)
class BivariateNormal:
    """Paired columns X and Y.

    >>> (x, y), weights = BivariateNormal(0.5).nodes(3)
    >>> print(round(np.average(x * y, weights=weights), 12))
    0.5
    """

    correlation: float = 0.0
    means: tuple[float, float] = (0, 0)
    sds: tuple[float, float] = (1, 1)

    def __post_init__(self) -> None:
        means, sds = finite(self.means, "means"), finite(self.sds, "sds")
        are_pairs = means.shape == sds.shape == (2,)
        if not (abs(number(self.correlation, "correlation")) < 1 and are_pairs and sds.min() > 0):
            raise ValueError(
                "bivariate-normal needs a correlation between -1 and 1, two means and two positive sds"
            )

    def rvs(self, size: tuple[int, ...], random_state: np.random.Generator) -> tuple[Array, Array]:
        return self._of_independent(random_state.standard_normal(size), random_state.standard_normal(size))

    def nodes(self, reach: int) -> Nodes:
        """A product of two Gauss-Hermite rules."""
        z, weights = roots_hermitenorm(2 * reach)
        return self._of_independent(np.tile(z, z.size), z.repeat(z.size)), np.outer(weights, weights).ravel()

    def _of_independent(self, first: Array, second: Array) -> tuple[Array, Array]:
        mixed = self.correlation * first + np.sqrt(1 - self.correlation**2) * second
        return self.means[0] + self.sds[0] * first, self.means[1] + self.sds[1] * mixed
