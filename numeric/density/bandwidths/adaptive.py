"""The default's bandwidth: the plug-in one, scaled at each point by what a pilot estimate shows there.

The powers were fitted for coverage and interval score over a wide family of densities, by
derivations/default/bandwidth_powers.py. docs/densities.md says what each factor does.
"""

import numpy as np

from numeric.density.bandwidths.detail import cluster_frequency, highest_frequency
from numeric.density.bandwidths.plug_in import plug_in_bandwidth
from numeric.density.estimators.base import Estimator
from numeric.density.kernels import gaussian_derivative, named_kernel
from numeric.density.sample import SortedSample
from numeric.density.ties import smallest_bandwidth
from numeric.inputs import Array
from numeric.levels import Level

KERNEL_ORDER = 8
_MULTIPLE = 1.82
_SIZE, _FLATNESS = 0.137, -0.713
_HEIGHT, _SLOPE, _ROUGHNESS, _CONVEXITY = -0.160, -0.231, 0.295, -0.094
# Past this size the bandwidth falls as the plug-in one does, so that the bias vanishes beside the noise.
_LARGEST_SIZE = 2_000
_NARROWEST, _WIDEST = 0.5, 2.5  # of the factor that depends on the point
_SHARPNESS = 6  # a smooth maximum is within 0.3% of the larger, where that is twice the smaller
_RESOLVING = 0.8  # the pilot bandwidth times the highest frequency in the data is at most this
_SURROUNDINGS = 12.0  # pilot bandwidths
_EMPTY = 0.05  # a place is empty with under this share of the density in its surroundings
_TRACE = 0.1  # of an observation, added to the pilot so that its ratios fade where there are no data


def adaptive(
    sample: SortedSample, estimator: Estimator, x: Array, level: Level, *, smooth: bool = False
) -> Array:
    """A bandwidth for each row and point. Another kernel gets the one that gives it the same variance.

    With `smooth`, the factor that depends on the point nears its limits gradually, so that it has no kinks,
    and clusters at a bound are resolved too. Without it, the rule gives the numbers that were released.
    """
    larger = _smooth_maximum if smooth else np.maximum
    gaussian, spread = named_kernel(), sample.spread
    frequency = highest_frequency(sample)
    if smooth and sample.bounds:
        frequency = np.maximum(frequency, cluster_frequency(sample))
    pilot = 1 / np.maximum(1 / plug_in_bandwidth(sample, gaussian), frequency / _RESOLVING)
    pilot = np.maximum(pilot, smallest_bandwidth(sample, gaussian))
    overall = (
        _MULTIPLE
        * (np.minimum(sample.size, _LARGEST_SIZE) / 250) ** _SIZE
        * (spread.quartile_scale / spread.scale) ** _FLATNESS
        * (estimator.kernel.roughness / named_kernel(order=KERNEL_ORDER).roughness)
    )
    density, slope, curvature = (_pilot_derivative(sample, j, x, pilot) for j in range(3))
    density = np.maximum(density, 0) + _TRACE / (sample.size * pilot)[:, None]
    slope, curvature = slope / density, curvature / density
    local = (
        (4 * density * spread.scale[:, None]) ** _HEIGHT
        * (1 + 4 * slope**2) ** _SLOPE
        * (1 + 4 * curvature**2) ** _ROUGHNESS
        * np.exp(_CONVEXITY * curvature)
    )
    # In an empty place beside a dense one, a wide kernel would oscillate with the dense one's mass.
    surroundings = _pilot_derivative(sample, 0, x, _SURROUNDINGS * pilot)
    local = 1 / larger(1 / local, 1 / _WIDEST) / np.sqrt(larger(_EMPTY * surroundings / density, 1))
    return (pilot * overall)[:, None] * larger(local, _NARROWEST)


def _smooth_maximum(values: Array, least: float) -> Array:
    largest = np.maximum(values, least)
    return largest * ((values / largest) ** _SHARPNESS + (least / largest) ** _SHARPNESS) ** (1 / _SHARPNESS)


def _pilot_derivative(sample: SortedSample, order: int, x: Array, h: Array) -> Array:
    """h**order times that derivative of the Gaussian estimate, reflected in any bounds."""
    kernel = gaussian_derivative(order)
    mirrored = [2 * bound - x for bound in sample.bounds or () if np.isfinite(bound)]
    direct, *reflected = (sample.pilot(kernel, at, h) for at in [x, *mirrored])
    return direct + (-1) ** order * sum(reflected)
