"""From the options that the caller named to all of them: each "auto" resolved, and conflicts refused."""

from dataclasses import dataclass, replace
from typing import get_args

from numeric.density.bandwidths.adaptive import KERNEL_ORDER
from numeric.density.bandwidths.table import RULES, RuleName, checked_bandwidth
from numeric.density.estimators.base import Estimator, VarianceName
from numeric.density.estimators.table import resolve_estimator
from numeric.density.methods import METHODS, MethodName
from numeric.density.options import TREATMENTS, DensityOptions, ScaleName
from numeric.editions import edition
from numeric.inputs import Array, choice, flag, integer, is_auto, listed
from numeric.levels import Level
from numeric.limits import MAX_RESAMPLES

_ADAPTIVE = ("smooth-adaptive", "adaptive")


@dataclass(frozen=True, kw_only=True)
class DensityRequest:
    """The options of `density_interval` as they were given: unchecked, and perhaps "auto".

    >>> options = resolve_options(DensityRequest(bandwidth=0.5, order=2), Level(), bounded=False)
    >>> options.estimator.name, options.method, options.variance
    ('kernel', 'wald', 'empirical')
    """

    estimator: object = "auto"
    kernel: object = "auto"
    kernel_order: object = "auto"
    bandwidth: object = "auto"
    method: object = "auto"
    variance: object = "auto"
    order: object = "auto"
    symmetric: object = False
    bias: object = "auto"
    scale: object = "auto"
    bounds: object = None
    simultaneous: object = False
    n_resamples: object = 1_000

    def with_defaults(self, **defaults: object) -> "DensityRequest":
        """The request with these values for those of the options that are still "auto"."""
        return replace(self, **{name: new for name, new in defaults.items() if is_auto(getattr(self, name))})


def resolve_options(request: DensityRequest, level: Level, *, bounded: bool) -> DensityOptions:
    """Choose each option that was left at "auto" to suit those that were named.

    >>> options = resolve_options(DensityRequest(), Level(), bounded=False)
    >>> options.bandwidth, options.scale, options.variance
    ('smooth-adaptive', 'fitted', 'anchored')
    """
    bias = "ignore" if is_auto(request.bias) else choice(request.bias, "bias", TREATMENTS)
    named = (
        None if is_auto(request.variance) else choice(request.variance, "variance", get_args(VarianceName))
    )
    request = request.with_defaults(**_default_smoothing(request, bias, named))
    estimator = resolve_estimator(request.estimator, kernel=request.kernel, kernel_order=request.kernel_order)
    bandwidth = checked_bandwidth(request.with_defaults(bandwidth=estimator.default_bandwidth).bandwidth)
    estimator = TREATMENTS[bias].corrected(estimator)
    is_default = (
        is_auto(request.bias) and _is(bandwidth, *_ADAPTIVE) and estimator.kernel.order == KERNEL_ORDER
    )

    symmetric, simultaneous = flag(request.symmetric, "symmetric"), flag(request.simultaneous, "simultaneous")
    method, order, suitable = _interval(request, estimator, bandwidth)
    options = DensityOptions(
        estimator=estimator.for_variance(named or suitable),
        bandwidth=bandwidth,
        method=method,
        variance=named or suitable,
        level=level,
        order=order,
        symmetric=symmetric,
        bias=bias,
        scale=choice(request.with_defaults(scale="identity").scale, "scale", get_args(ScaleName)),
        covers_density=bias != "ignore" or is_default,
        simultaneous=simultaneous,
        n_resamples=integer(request.n_resamples, "n_resamples", 20, MAX_RESAMPLES),
    )
    _check_estimator(options, bounded)
    _check_method(options)
    _check_scale(options)
    return options


def _default_smoothing(request: DensityRequest, bias: str, variance: str | None) -> dict[str, object]:
    """The first row that applies. With nothing about the smoothing named, it is the default's."""
    free = bias == "ignore" and all(map(is_auto, (request.bandwidth, request.kernel, request.kernel_order)))
    bootstrap = any(_is(request.method, name) for name, method in METHODS.items() if method.bootstrap)
    default = {"estimator": "kernel", "kernel_order": KERNEL_ORDER}
    rows: list[tuple[bool, dict[str, object]]] = [
        (not is_auto(request.estimator), {}),
        (variance == "fixed-pilot", {"estimator": "two-stage"}),
        (variance == "smoothed", {"estimator": "multiplicative" if free else "kernel"}),
        # Resamples can share a kernel's values only if each has one bandwidth for all the points.
        (free and bootstrap, {"estimator": "kernel", "kernel_order": 4}),
        (free and edition() == 1, {**default, "bandwidth": "adaptive"}),
        (free, {**default, "bandwidth": "smooth-adaptive", "scale": "fitted"}),
        (_is(request.bandwidth, *_ADAPTIVE), default),
        (True, {"estimator": "kernel"}),
    ]
    return next(defaults for applies, defaults in rows if applies)


def _interval(
    request: DensityRequest, estimator: Estimator, bandwidth: RuleName | Array
) -> tuple[MethodName, int, VarianceName]:
    """The method, the order of its correction, and the variance that suits them."""
    order = None if is_auto(request.order) else integer(request.order, "order", 0, 2)
    rule = RULES[bandwidth] if isinstance(bandwidth, str) else None
    suitable = (rule and rule.method) or ("wald" if request.symmetric or order else "score")
    name = choice(request.with_defaults(method=suitable).method, "method", METHODS)
    method = METHODS[name]
    if order is None:
        order = method.only_order or (2 if request.symmetric else 0)
    preferred = [*method.corrections] if order else []
    if rule and rule.variance and rule.variance in estimator.variances and rule.method in (None, name):
        preferred.append(rule.variance)
    return name, order, next(iter(preferred), estimator.default_variance)


def _is(value: object, *names: str) -> bool:
    return isinstance(value, str) and value in names


def _check_estimator(options: DensityOptions, bounded: bool) -> None:
    estimator, bias, order = options.estimator, options.bias, options.order
    subject = f"the {estimator.name} estimator" + ("" if bias == "ignore" else f" with bias={bias!r}")
    if options.variance not in estimator.variances:
        raise ValueError(
            f"variance={options.variance!r} does not go with {subject} and this kernel; "
            f"choose from {listed(estimator.variances)}"
        )
    if bounded and not estimator.allows_bounds:
        other = "bias='undersmooth'" if bias == "flat-top" else "estimator='kernel', of any kernel_order"
        raise ValueError(f"bounds do not go with {subject}; use {other}")
    if order and not estimator.linear:
        raise ValueError(f"order={order} corrects plain kernel sums, and {subject} is not one; use order=0")
    if order == 1 and not options.symmetric and not estimator.kernel.continuous:
        raise ValueError(
            "with the uniform kernel the estimate is a lattice variable, for which the correction of order 1 "
            "does not hold; use another kernel"
        )


def _check_method(options: DensityOptions) -> None:
    method, named, order = METHODS[options.method], f"method={options.method!r}", options.order
    if (order or options.symmetric) and not method.corrections:
        asked = "symmetric=True" if options.symmetric else f"order={order}"
        others = listed(name for name, other in METHODS.items() if other.corrections)
        raise ValueError(f"{asked} does not go with {named}; use {others}")
    if method.only_order:
        choice(order, f"order, with {named},", [method.only_order])
    if order:
        choice(options.variance, f"variance, with {named} and order={order},", method.corrections)
    if options.symmetric and (method.only_order or not options.level.two_sided):
        other = named if method.only_order else f"alternative={options.level.alternative!r}"
        raise ValueError(f"symmetric=True does not go with {other}; leave one of them out")
    if options.simultaneous and method.bootstrap:
        others = listed(name for name, other in METHODS.items() if not other.bootstrap)
        raise ValueError(f"simultaneous=True does not go with {named}; use {others}")


def _check_scale(options: DensityOptions) -> None:
    conflicts = {
        f"the {options.estimator.name} estimator": options.estimator.name != "kernel",
        f"bias={options.bias!r}": options.bias != "ignore",
        f"method={options.method!r}": METHODS[options.method].bootstrap is not None,
        f"variance={options.variance!r}": options.variance == "smoothed",
        f"bandwidth={options.bandwidth!r}": _is(options.bandwidth, "flat-top", "coverage"),
    }
    if options.scale == "fitted" and (other := next((name for name, it in conflicts.items() if it), None)):
        raise ValueError(f"scale='fitted' does not go with {other}; leave one of them out")
