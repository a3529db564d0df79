"""From a confidence level and an alternative to an interval's two ends.

Every method is a confidence limit as a function of a normal quantile z: the limit lies above the parameter
with probability Phi(z). So a negative z gives a lower limit, and sidedness is dealt with here, once.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from statistics import NormalDist
from typing import Literal, cast, get_args

import numpy as np
from numpy.typing import ArrayLike

from numeric.inputs import Array, choice, number
from numeric.masks import clipped

Alternative = Literal["two-sided", "less", "greater"]
Limit = Callable[[float], Array]


@dataclass(frozen=True)
class Level:
    """A checked level. As in scipy.stats, "less" gives an upper limit and "greater" a lower one.

    >>> np.round(Level(0.95, "less").limits(lambda z: 10 + z, domain=(0, np.inf)), 2)
    array([ 0.  , 11.64])
    """

    confidence_level: float = 0.95
    alternative: str = "two-sided"

    def __post_init__(self) -> None:
        level = number(self.confidence_level, "confidence_level")
        if not 0 < level < 1:
            raise ValueError(
                f"confidence_level must lie strictly between 0 and 1 (as 0.95), but is {level:g}"
            )
        choice(self.alternative, "alternative", get_args(Alternative))
        object.__setattr__(self, "confidence_level", level)

    @property
    def two_sided(self) -> bool:
        return self.alternative == "two-sided"

    @property
    def z(self) -> float:
        """The normal quantile of the upper limit; the lower limit's is its negative."""
        if self.two_sided:
            return -NormalDist().inv_cdf((1 - self.confidence_level) / 2)
        return NormalDist().inv_cdf(self.confidence_level)

    def limits(
        self, limit: Limit, domain: tuple[ArrayLike, ArrayLike] = (-math.inf, math.inf)
    ) -> tuple[Array, Array]:
        """The low and high ends, inside the domain; the open side of a one-sided interval is its end."""
        z = self.z
        low = domain[0] if self.alternative == "less" else clipped(limit(-z), *domain)
        high = domain[1] if self.alternative == "greater" else clipped(limit(z), *domain)
        if isinstance(low, float) and isinstance(high, float):
            return cast("tuple[Array, Array]", (np.float64(low), np.float64(high)))
        shape = np.broadcast_shapes(np.shape(low), np.shape(high))
        return np.full(shape, low, dtype=np.float64), np.full(shape, high, dtype=np.float64)
