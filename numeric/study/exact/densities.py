"""Intervals around a kernel estimate at a fixed bandwidth, which is a mean of independent terms."""

import inspect
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from numeric.density.data import checked_sample
from numeric.density.interval import density_interval
from numeric.density.kernels import Kernel
from numeric.density.moments import Moments
from numeric.density.options import BOOTSTRAP_METHODS, Options, resolve_options
from numeric.inputs import Array
from numeric.levels import Level
from numeric.study.exact.inversion import Mean, MeanAndSquare, invert
from numeric.study.exact.laws import Law
from numeric.study.exact.prediction import PredictedRatio, predicted_kernel_mean
from numeric.study.exact.problem import Limits, Problem, own_limits
from numeric.study.exact.summand import Summand

_SIMULATE = "measure it by simulation, with `coverage`"
_NEGLIGIBLE = 1e-4  # of the smallest estimate whose interval could reach the truth


def density_problems(
    population: Any,
    x: Array,
    *,
    n: int,
    truth: Array | None,
    interval: Callable[..., Any] | None,
    level: Level,
    options: dict[str, Any],
) -> list[Problem]:
    """A problem at each point, for `density_interval` with these options or for the user's own `interval`.

    Without a `truth`, the target is the estimate's own mean.
    """
    bounds = options.get("bounds")
    resolved = _resolved(options, level)
    # With a fixed bandwidth, any two values in range will do to find the kernel at each point.
    sample = checked_sample(
        _two_values(population), None, bounds, nan_policy="raise", axis=None, evaluation="direct"
    )[0]
    if sample.bounds and not sample.bounds[0] <= x.min() <= x.max() <= sample.bounds[1]:
        raise ValueError("x must lie within the bounds; outside them the interval is 0 to 0")
    bandwidths = np.broadcast_to(resolved.rule(sample, resolved.estimator, x).ravel(), x.shape)

    def problem(index: int) -> Problem:
        point, h = float(x[index]), float(bandwidths[index])
        fit = resolved.estimator.fit(sample, np.array([point]), np.array([h]))
        if resolved.variance in fit.variances or np.any(fit.shift):
            raise ValueError(f"this variance or bias correction depends on the whole sample; {_SIMULATE}")
        parameters = [np.ravel(parameter)[0] for parameter in fit.kernel.parameters]
        summand = Summand(
            population, lambda u: fit.kernel.function(u, *parameters), fit.kernel.reach, point, h
        )
        target = summand.mean() if truth is None else float(truth[index])
        if interval is None:
            limits = partial(_limits, resolved, fit.kernel, n, h)
        else:
            takes_x = "x" in inspect.signature(interval).parameters
            limits = own_limits(partial(interval, x=point) if takes_x else interval)  # type: ignore[assignment]
        return _problem(summand, n, target, limits, resolved if interval is None else None)

    return [problem(index) for index in range(x.size)]


def _problem(summand: Summand, n: int, truth: float, limits: Limits, options: Options | None) -> Problem:
    h, empirical = summand.bandwidth, options is not None and options.variance == "empirical"
    # A standard error that goes as the estimate's square root lifts a far smaller estimate to the truth.
    floor = _NEGLIGIBLE * truth * (1 if empirical else min(1, truth * n * h))
    law = invert(MeanAndSquare if empirical else Mean, summand, n, floor=floor)
    predicted: Law | None
    if options is not None and empirical and options.method != "wald":
        predicted = None
    elif len(law.cells()[1]) == 1:  # no observation comes near, and there is nothing to expand
        predicted = law
    else:
        predicted = PredictedRatio(summand, n, truth) if empirical else predicted_kernel_mean(summand, n)
    return Problem(limits, truth, law, predicted, h)


def _limits(options: Options, kernel: Kernel, n: int, h: float, *means: Array) -> tuple[Array, Array]:
    """What `density_interval` gives for any sample whose terms have this mean, and this mean square."""
    moments = Moments(
        means[0][None], np.array(h), np.array(float(n)), kernel, lambda i: means[i - 1] * h ** (i - 1)
    )
    low, high = options.level.limits(options.construction(moments).limit, (0, np.inf))
    return np.minimum(low, high)[0], np.maximum(low, high)[0]


def _resolved(options: dict[str, Any], level: Level) -> Options:
    defaults = density_interval.__kwdefaults__ or {}
    allowed = set(inspect.signature(resolve_options).parameters) & set(defaults)
    if unknown := sorted(set(options) - allowed - {"bounds"}):
        raise TypeError(f"{unknown[0]} is not an option of a density interval's exact coverage")
    if isinstance(options.get("bandwidth", "auto"), str):
        raise ValueError(f"exact coverage needs a number for the bandwidth; for a rule, {_SIMULATE}")
    named = {name: options.get(name, defaults[name]) for name in allowed}
    resolved = resolve_options(**named, level=level, bounded=options.get("bounds") is not None)
    obstacles = {
        f"the {resolved.estimator.name} estimator with bias={resolved.bias!r}": not resolved.estimator.linear,
        "resampling": resolved.simultaneous or resolved.method in BOOTSTRAP_METHODS,
        "the smoothed variance": resolved.variance == "smoothed",
        "a correction to the empirical variance's pivot": resolved.variance == "empirical" and resolved.order,
    }
    for obstacle, found in obstacles.items():
        if found:
            raise ValueError(f"{obstacle} depends on more than the estimate and its variance; {_SIMULATE}")
    return resolved


def _two_values(population: Any) -> Array:
    quantile = population.ppf if hasattr(population, "ppf") else population.icdf
    return quantile([0.25, 0.75])
