"""The options of a density interval: checked against each other, with each "auto" resolved."""

from dataclasses import dataclass
from typing import Any

from numeric.density.bandwidths.adaptive import KERNEL_ORDER
from numeric.density.bandwidths.rule import Rule
from numeric.density.bandwidths.table import resolve_rule
from numeric.density.bias import TREATMENTS
from numeric.density.estimators.base import Estimator
from numeric.density.estimators.table import resolve_estimator
from numeric.density.methods import CORRECTED, METHODS, Construction
from numeric.density.moments import Moments
from numeric.inputs import choice, flag, integer, is_auto
from numeric.levels import Level
from numeric.limits import MAX_RESAMPLES

BOOTSTRAP_METHODS = ("percentile", "bootstrap-t", "bootstrap-score")
_BOOTSTRAP_KERNEL_ORDER = 4
_VARIANCES = ("asymptotic", "two-term", "empirical", "anchored", "smoothed", "fixed-pilot")


@dataclass(frozen=True)
class Options:
    """What to compute."""

    estimator: Estimator
    rule: Rule
    rule_name: str | None
    bias: str
    covers_density: bool  # itself, rather than its smoothed form
    method: str
    variance: str
    order: int
    symmetric: bool
    simultaneous: bool
    n_resamples: int
    level: Level

    @property
    def resampled(self) -> bool:
        return self.simultaneous or self.method in BOOTSTRAP_METHODS

    def construction(self, moments: Moments) -> Construction:
        return Construction(moments, self.method, self.variance, self.order, self.symmetric)


def resolve_options(
    *,
    estimator: Any,
    kernel: Any,
    kernel_order: Any,
    bandwidth: Any,
    bias: Any,
    method: Any,
    variance: Any,
    order: Any,
    symmetric: Any,
    simultaneous: Any,
    n_resamples: Any,
    level: Level,
    bounded: bool,
) -> Options:
    """Choose each option that was left at "auto" to suit those that were named."""
    bias_named = not is_auto(bias)
    bias = choice(bias, "bias", TREATMENTS) if bias_named else "ignore"
    if not is_auto(variance):
        choice(variance, "variance", _VARIANCES)
    kernel_options = {
        k: v for k, v in {"kernel": kernel, "kernel_order": kernel_order}.items() if not is_auto(v)
    }
    chosen, bandwidth = _smoother(estimator, kernel_options, bandwidth, bias, method, variance)
    adaptive = _is(bandwidth, "adaptive")
    chosen, rule = TREATMENTS[bias](chosen, resolve_rule(bandwidth, level))

    symmetric, simultaneous = flag(symmetric, "symmetric"), flag(simultaneous, "simultaneous")
    order = order if is_auto(order) else integer(order, "order", 0, 2)
    method, variance, order = _interval(chosen, bandwidth, method, variance, order, symmetric)
    options = Options(
        estimator=chosen.for_variance(variance),
        rule=rule,
        rule_name=bandwidth if isinstance(bandwidth, str) else None,
        bias=bias,
        covers_density=bias != "ignore"
        or (adaptive and not bias_named and chosen.kernel.order == KERNEL_ORDER),
        method=method,
        variance=variance,
        order=order,
        symmetric=symmetric,
        simultaneous=simultaneous,
        n_resamples=integer(n_resamples, "n_resamples", 20, MAX_RESAMPLES),
        level=level,
    )
    _check_estimator(options, bounded)
    _check_method(options)
    return options


def _smoother(
    estimator: Any, kernel_options: dict[str, Any], bandwidth: Any, bias: str, method: Any, variance: str
) -> tuple[Estimator, Any]:
    """The estimator and its bandwidth. With nothing about the smoothing named, they are the default's."""
    if is_auto(estimator):
        free = is_auto(bandwidth) and not kernel_options and bias == "ignore"
        if variance == "fixed-pilot":
            estimator = "two-stage"
        elif variance == "smoothed":
            estimator = "multiplicative" if free else "kernel"
        elif free and isinstance(method, str) and method in BOOTSTRAP_METHODS:
            # Resamples can share a kernel's values only if each has one bandwidth for all the points.
            estimator, kernel_options = "kernel", {"kernel_order": _BOOTSTRAP_KERNEL_ORDER}
        else:
            estimator, bandwidth = "kernel", "adaptive" if free else bandwidth
            if _is(bandwidth, "adaptive"):
                kernel_options = {"kernel_order": KERNEL_ORDER} | kernel_options
    chosen = resolve_estimator(estimator, **kernel_options)
    return chosen, chosen.default_bandwidth if is_auto(bandwidth) else bandwidth


def _interval(
    chosen: Estimator, bandwidth: Any, method: Any, variance: Any, order: Any, symmetric: bool
) -> tuple[str, str, int]:
    """The method, the variance and the order of the correction."""
    if _is(bandwidth, "coverage") and "empirical" in chosen.variances:  # the interval that it is derived for
        method = "wald" if is_auto(method) else method
        variance = "empirical" if is_auto(variance) and method == "wald" else variance
    if is_auto(method):
        method = "wald" if symmetric or order in (1, 2) else chosen.default_method
    choice(method, "method", (*METHODS, *BOOTSTRAP_METHODS))
    if is_auto(order):
        order = 1 if method == "monotone" else 2 if symmetric else 0
    if is_auto(variance):
        variance = (
            "anchored"
            if _is(bandwidth, "adaptive") and "anchored" in chosen.variances
            else chosen.default_variance
        )
        variance = CORRECTED[method][0][0] if order and method in CORRECTED else variance
    return method, variance, order


def _is(bandwidth: Any, rule: str) -> bool:
    return isinstance(bandwidth, str) and bandwidth == rule


def _check_estimator(options: Options, bounded: bool) -> None:
    estimator = options.estimator
    subject = f"the {estimator.name} estimator" + (
        "" if options.bias == "ignore" else f" with bias={options.bias!r}"
    )
    if options.variance not in estimator.variances:
        raise ValueError(
            f"variance={options.variance!r} does not go with {subject} and this kernel; "
            f"choose from {', '.join(map(repr, estimator.variances))}"
        )
    if bounded and not estimator.allows_bounds:
        other = (
            "bias='undersmooth'" if options.bias == "flat-top" else "estimator='kernel', of any kernel_order"
        )
        raise ValueError(f"bounds do not go with {subject}; use {other}")
    if options.order and not estimator.linear:
        raise ValueError(
            f"order={options.order} corrects plain kernel sums, and {subject} is not one; use order=0"
        )
    if options.order == 1 and not options.symmetric and not estimator.kernel.continuous:
        raise ValueError(
            "with the uniform kernel the estimate is a lattice variable, for which the correction of order 1 "
            "does not hold; use another kernel"
        )


def _check_method(options: Options) -> None:
    method, order = options.method, options.order
    if (order or options.symmetric) and method not in CORRECTED:
        named = "symmetric=True" if options.symmetric else f"order={order}"
        raise ValueError(f"{named} does not go with method={method!r}; use {', '.join(map(repr, CORRECTED))}")
    if order or method == "monotone":
        variances, orders = CORRECTED[method]
        choice(order, f"order, with method={method!r},", orders)
        choice(options.variance, f"variance, with method={method!r} and order={order},", variances)
    if options.symmetric and (method == "monotone" or not options.level.two_sided):
        other = "method='monotone'" if method == "monotone" else f"alternative={options.level.alternative!r}"
        raise ValueError(f"symmetric=True does not go with {other}; leave one of them out")
    if options.simultaneous and method in BOOTSTRAP_METHODS:
        raise ValueError(
            f"simultaneous=True does not go with method={method!r}; use {', '.join(map(repr, METHODS))}"
        )
