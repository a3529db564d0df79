"""Intervals around a kernel estimate at a fixed bandwidth, which is a mean of independent terms."""

import inspect
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

from numeric.density.data import checked_bounds, checked_sample
from numeric.density.kernels import NumericKernel
from numeric.density.moments import KernelMoments
from numeric.density.options import DensityOptions
from numeric.density.request import DensityRequest, resolve_options
from numeric.inputs import Array
from numeric.levels import Level
from numeric.populations.adapters import Univariate
from numeric.study.exact.distributions import EstimateDistribution
from numeric.study.exact.inversion import MeanAndSquareCdf, MeanCdf, invert
from numeric.study.exact.prediction import PredictedRatio, predicted_kernel_mean
from numeric.study.exact.problem import ExactProblem, Limits, own_limits
from numeric.study.exact.summand import Summand

_SIMULATE = "measure coverage of the density by simulation"
_NEGLIGIBLE = 1e-4  # of the smallest estimate whose interval could reach the truth


def density_problems(
    population: Univariate,
    x: Array,
    *,
    n: int,
    truth: Array | None,
    interval: Callable[..., Any] | None,
    level: Level,
    options: dict[str, Any],
) -> list[ExactProblem]:
    """A problem at each point, for `density_interval` with these options or for the user's own `interval`.

    Without a `truth`, the target is the estimate's own mean.
    """
    resolved = _resolved(options, level)
    obstacles = {
        "resampling": resolved.resampled,
        "the smoothed variance": resolved.variance == "smoothed",
        "a correction to the empirical variance's pivot": resolved.variance == "empirical" and resolved.order,
    }
    for obstacle, found in obstacles.items():
        if found:
            raise ValueError(f"{obstacle} depends on more than the estimate and its variance; {_SIMULATE}")
    problems = []
    for index, (kernel, summand) in enumerate(_terms(population, x, resolved, options.get("bounds"))):
        target = summand.mean() if truth is None else float(truth[index])
        if interval is None:
            limits: Limits = partial(_limits, resolved, kernel, n, summand.bandwidth)
        else:
            takes_x = "x" in inspect.signature(interval).parameters
            limits = own_limits(partial(interval, x=summand.x) if takes_x else interval)
        problems.append(_problem(summand, n, target, limits, resolved if interval is None else None))
    return problems


def smoothed_density(population: Univariate, x: Array, options: dict[str, Any]) -> Array:
    """K_h * f, the mean of the estimate that `density_interval` makes with these options.

    >>> from scipy import stats
    >>> smoothed = smoothed_density(Univariate(stats.norm(0, 3)), np.zeros(1), {"bandwidth": 4.0})
    >>> np.allclose(smoothed, stats.norm(0, 5).pdf(0))
    True
    """
    terms = _terms(population, x, _resolved(options, Level()), options.get("bounds"))
    return np.array([summand.mean() for _, summand in terms])


def _terms(
    population: Univariate, x: Array, options: DensityOptions, bounds: Any
) -> Iterator[tuple[NumericKernel, Summand]]:
    """The kernel at each point, which differs near a bound, and one observation's term."""
    # With a fixed bandwidth neither depends on the data, so any two values in range will do.
    quartiles = population.ppf([0.25, 0.75])
    sample, *_ = checked_sample(quartiles, None, checked_bounds(bounds), "raise", None, "direct")
    if sample.bounds and not sample.bounds[0] <= x.min() <= x.max() <= sample.bounds[1]:
        raise ValueError("x must lie within the bounds; outside them the interval is 0 to 0")
    bandwidths = np.broadcast_to(options.bandwidths(sample, x).ravel(), x.shape)
    for point, h in zip(x.tolist(), bandwidths.tolist(), strict=True):
        kernel = options.estimator.fit(sample, np.array([point]), np.array([h])).kernel
        yield kernel, Summand(population, kernel, point, h)


def _problem(
    summand: Summand, n: int, truth: float, limits: Limits, options: DensityOptions | None
) -> ExactProblem:
    h, empirical = summand.bandwidth, options is not None and options.variance == "empirical"
    # A standard error that goes as the estimate's square root lifts a far smaller estimate to the truth.
    floor = _NEGLIGIBLE * truth * (1 if empirical else min(1, truth * n * h))
    distribution = invert(MeanAndSquareCdf if empirical else MeanCdf, summand, n, floor=floor)
    predicted: EstimateDistribution | None
    if options is not None and empirical and options.method != "wald":
        predicted = None
    elif len(distribution.cells()[1]) == 1:  # no observation comes near, and there is nothing to expand
        predicted = distribution
    else:
        predicted = PredictedRatio(summand, n, truth) if empirical else predicted_kernel_mean(summand, n)
    return ExactProblem(limits, truth, distribution, predicted, h)


def _limits(
    options: DensityOptions, kernel: NumericKernel, n: int, h: float, *means: Array
) -> tuple[Array, Array]:
    """What `density_interval` gives for any sample whose terms have this mean, and this mean square."""
    moments = KernelMoments(
        means[0][None],
        np.array(h),
        np.array(float(n)),
        kernel,
        lambda i: means[i - 1] * h ** (i - 1),
        options.variance,
    )
    low, high = options.ends(options.limit(moments))
    return low[0], high[0]


def _resolved(options: dict[str, Any], level: Level) -> DensityOptions:
    if unknown := sorted(set(options) - set(inspect.signature(DensityRequest).parameters)):
        raise TypeError(f"{unknown[0]} is not an option of a density interval's exact coverage")
    if isinstance(options.get("bandwidth", "auto"), str):
        raise ValueError(
            f"exact coverage and K_h * f need a number for the bandwidth; for a rule, {_SIMULATE}"
        )
    resolved = resolve_options(DensityRequest(**options), level, bounded=options.get("bounds") is not None)
    if not resolved.estimator.linear or resolved.bias == "flat-top":
        subject = f"the {resolved.estimator.name} estimator with bias={resolved.bias!r}"
        raise ValueError(f"{subject} is not a plain kernel sum, and has no exact distribution; {_SIMULATE}")
    if resolved.scale == "fitted":
        raise ValueError(f"a fitted scale depends on all of the data; {_SIMULATE}")
    return resolved
