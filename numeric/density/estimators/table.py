"""The estimators by name."""

import inspect
from collections.abc import Callable
from functools import cache, partial
from types import ModuleType
from typing import Literal

from numeric.density.estimators.base import Estimator
from numeric.density.estimators.combination import CombinedEstimator
from numeric.density.estimators.kernel import FourthOrder, KernelEstimator, TauWeighted
from numeric.density.estimators.parametric_start import ParametricStart
from numeric.density.estimators.transformation import HossjerRuppert
from numeric.density.estimators.two_stage import JonesLintonNielsen, TwoStage
from numeric.density.estimators.variable_bandwidth import VariableBandwidthEstimator
from numeric.inputs import choice, is_auto

EstimatorName = Literal[
    "kernel",
    "tau-weighted",
    "fourth-order",
    "additive",
    "multiplicative",
    "jones-foster",
    "two-stage",
    "jones-linton-nielsen",
    "hossjer-ruppert",
    "variable-bandwidth",
    "parametric-start",
]
ESTIMATORS: dict[EstimatorName, Callable[..., Estimator]] = {
    "kernel": KernelEstimator,
    "tau-weighted": TauWeighted,
    "fourth-order": FourthOrder,
    "additive": partial(CombinedEstimator.named, "additive"),
    "multiplicative": partial(CombinedEstimator.named, "multiplicative"),
    "jones-foster": partial(CombinedEstimator.named, "jones-foster"),
    "two-stage": TwoStage,
    "jones-linton-nielsen": JonesLintonNielsen,
    "hossjer-ruppert": HossjerRuppert,
    "variable-bandwidth": VariableBandwidthEstimator,
    "parametric-start": ParametricStart,
}
_signature = cache(inspect.signature)


def resolve_estimator(estimator: object, **kernel_options: object) -> Estimator:
    """The estimator for a name, an object or a generated module, with `kernel` and `kernel_order`."""
    kernel_options = {name: value for name, value in kernel_options.items() if not is_auto(value)}
    if isinstance(estimator, ModuleType):
        chosen: Estimator = CombinedEstimator.of_module(estimator)
    elif isinstance(estimator, Estimator):
        chosen = estimator
    elif isinstance(estimator, type) and issubclass(estimator, Estimator):
        raise TypeError(f"estimator is a class; call it, as {estimator.__name__}()")
    elif hasattr(estimator, "compile"):
        raise TypeError("estimator is still symbolic; pass the result of its .compile()")
    else:
        make = ESTIMATORS[choice(estimator, "estimator, if not an object or a generated module,", ESTIMATORS)]
        accepted = _signature(make).parameters
        chosen = make(**{name: value for name, value in kernel_options.items() if name in accepted})
    own = {"kernel": chosen.kernel_name, "kernel_order": chosen.kernel_order}
    for name, value in kernel_options.items():
        if value != own[name]:
            raise ValueError(
                f"{name} does not go with the {chosen.name} estimator, which sets its own; leave it out"
            )
    return chosen
