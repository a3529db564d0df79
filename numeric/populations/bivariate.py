"""A population of paired columns."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from scipy.special import roots_hermitenorm

from numeric.inputs import Array, finite, number
from numeric.populations.adapters import Nodes


@dataclass(frozen=True)
class BivariateNormal:
    """A normal population of paired columns X and Y, in which a study can find a statistic's true value.

    Parameters
    ----------
    correlation : float, optional
        Strictly between -1 and 1.
    means : pair of float, optional
        The means of X and of Y.
    sds : pair of float, optional
        Their standard deviations.

    See Also
    --------
    coverage : A study that draws from it.

    Examples
    --------
    >>> from numeric import coverage
    >>> print(coverage("slope", BivariateNormal(0.5, sds=(1, 4)), n=20, replications=10).truth.round(9))
    2.0
    """

    _dimension: ClassVar[int] = 2

    correlation: float = 0.0
    means: tuple[float, float] = (0, 0)
    sds: tuple[float, float] = (1, 1)

    def __post_init__(self) -> None:
        means, sds = finite(self.means, "means"), finite(self.sds, "sds")
        are_pairs = means.shape == sds.shape == (2,)
        if not (abs(number(self.correlation, "correlation")) < 1 and are_pairs and sds.min() > 0):
            raise ValueError(
                "a bivariate normal needs a correlation strictly between -1 and 1, two means and two "
                f"positive sds; found {self.correlation}, {means.tolist()} and {sds.tolist()}"
            )
        object.__setattr__(self, "means", tuple(means.tolist()))
        object.__setattr__(self, "sds", tuple(sds.tolist()))

    def rvs(
        self, size: int | tuple[int, ...], random_state: int | np.random.Generator | None = None
    ) -> tuple[Array, Array]:
        """Draw pairs.

        Parameters
        ----------
        size : int or tuple of int
            The shape of each column.
        random_state : int or numpy.random.Generator, optional
            A seed, or the generator to draw from.

        Returns
        -------
        x, y : ndarray
            The two columns.
        """
        rng = np.random.default_rng(random_state)
        return self._of_independent(rng.standard_normal(size), rng.standard_normal(size))

    def _nodes(self, reach: int) -> Nodes:
        """A product of two Gauss-Hermite rules."""
        z, weights = roots_hermitenorm(2 * reach)
        columns = self._of_independent(np.tile(z, z.size), z.repeat(z.size))
        return columns, np.outer(weights, weights).ravel() / (2 * np.pi)

    def _of_independent(self, first: Array, second: Array) -> tuple[Array, Array]:
        mixed = self.correlation * first + np.sqrt(1 - self.correlation**2) * second
        return self.means[0] + self.sds[0] * first, self.means[1] + self.sds[1] * mixed
