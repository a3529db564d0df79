"""The pointwise level at which intervals hold at all their frequencies at once."""

import numpy as np
from scipy import special

from numeric.inputs import Array
from numeric.levels import Level
from numeric.roots import root_between
from numeric.spectral.moments import RelativeMoments

_LARGEST_Z = 8.0


def pointwise_level(level: Level, cycles: Array, moments: RelativeMoments) -> Level:
    """Count the crossings that the standardized error, a smooth normal process, makes between neighbours.

    The chance of a crossing between two normal variables at an angle a is 2 T(z, tan(a/2)), with Owen's T.
    On a fine grid the total is Rice's formula, and for frequencies far apart the result is nearly Sidak's.
    """
    order = np.argsort(cycles)
    speed = np.sqrt(moments.slope_variance / moments.variance)[order]
    distance = 2 * np.pi * np.diff(cycles[order]) * (speed[1:] + speed[:-1]) / 2
    slopes = np.sqrt(np.tanh(distance**2 / 4))  # tan(a/2), where cos(a) = exp(-distance**2/2)
    sides = 2 if level.two_sided else 1

    def inside(z: float) -> float:
        return 1 - sides * special.ndtr(-z)

    def excess(z: float) -> float:
        leaving = np.minimum(sides * 2 * special.owens_t(z, slopes) / inside(z), 1)
        return inside(z) * np.prod(1 - leaving) - level.confidence_level

    if inside(level.z) <= 0 or excess(level.z) >= 0:
        return level
    z = root_between(excess, level.z, _LARGEST_Z) if excess(_LARGEST_Z) > 0 else _LARGEST_Z
    return Level(max(inside(z), level.confidence_level), level.alternative)
