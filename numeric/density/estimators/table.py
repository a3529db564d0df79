"""The estimators by name."""

import inspect
from collections.abc import Callable
from functools import partial
from types import ModuleType
from typing import Any

from numeric.density.estimators.base import Estimator
from numeric.density.estimators.combination import Combination
from numeric.density.estimators.kernel import FourthOrder, KernelEstimator, TauWeighted
from numeric.density.estimators.parametric_start import ParametricStart
from numeric.density.estimators.transformation import HossjerRuppert
from numeric.density.estimators.two_stage import JonesLintonNielsen, TwoStage
from numeric.density.estimators.variable_bandwidth import VariableBandwidth
from numeric.inputs import choice

ESTIMATORS: dict[str, Callable[..., Estimator]] = {
    "kernel": KernelEstimator,
    "tau-weighted": TauWeighted,
    "fourth-order": FourthOrder,
    "additive": partial(Combination.named, "additive"),
    "multiplicative": partial(Combination.named, "multiplicative"),
    "jones-foster": partial(Combination.named, "jones-foster"),
    "two-stage": TwoStage,
    "jones-linton-nielsen": JonesLintonNielsen,
    "hossjer-ruppert": HossjerRuppert,
    "variable-bandwidth": VariableBandwidth,
    "parametric-start": ParametricStart,
}


def resolve_estimator(estimator: Any, **kernel_options: Any) -> Estimator:
    """The estimator for a name, an object or a generated module, given the kernel options that were named."""
    if isinstance(estimator, ModuleType):
        chosen: Estimator = Combination.of_module(estimator)
    elif isinstance(estimator, Estimator):
        chosen = estimator
    elif hasattr(estimator, "compile"):
        raise TypeError("estimator is still symbolic; pass the result of its .compile()")
    else:
        make = ESTIMATORS[choice(estimator, "estimator, if not an object or a generated module,", ESTIMATORS)]
        accepted = inspect.signature(make).parameters
        chosen = make(**{name: value for name, value in kernel_options.items() if name in accepted})
    own = {"kernel": chosen.kernel_name, "kernel_order": chosen.kernel_order}
    for name, value in kernel_options.items():
        if value != own[name]:
            raise ValueError(
                f"{name} does not go with the {chosen.name} estimator, which sets its own; leave it out"
            )
    return chosen
