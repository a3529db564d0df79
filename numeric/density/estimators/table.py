"""The estimators by name."""

import inspect
from collections.abc import Callable
from typing import Any

from numeric.density.estimators.base import Estimator
from numeric.density.estimators.kernel import KernelEstimator, TauWeighted
from numeric.inputs import choice

ESTIMATORS: dict[str, Callable[..., Estimator]] = {
    "kernel": KernelEstimator,
    "tau-weighted": TauWeighted,
}


def resolve_estimator(estimator: Any, **kernel_options: Any) -> Estimator:
    """The estimator for a name or an object, given those of `kernel` and `kernel_order` that were named."""
    if isinstance(estimator, Estimator):
        _refuse_options(estimator.name, set(kernel_options))
        return estimator
    make = ESTIMATORS[choice(estimator, "estimator", ESTIMATORS)]
    _refuse_options(estimator, set(kernel_options) - set(inspect.signature(make).parameters))
    return make(**kernel_options)


def _refuse_options(name: str, options: set[str]) -> None:
    if options:
        raise ValueError(
            f"{min(options)} does not go with the {name} estimator, which sets its own; leave it out"
        )
