"""Each method's limit, as a function of a normal quantile z."""

from collections.abc import Callable
from typing import Literal

import numpy as np

from numeric.inputs import Array
from numeric.likelihood.fit import refuse
from numeric.likelihood.profile import Profile
from numeric.likelihood.search import Limits, limits
from numeric.masks import Rows

MethodName = Literal["r-star", "signed-root", "bartlett", "wald"]


def _r_star(profile: Profile, rows: Rows, z: Array) -> Limits:
    return limits(profile, rows, z, adjusted=True)


def _signed_root(profile: Profile, rows: Rows, z: Array) -> Limits:
    return limits(profile, rows, z, adjusted=False)


def _bartlett(profile: Profile, rows: Rows, z: Array) -> Limits:
    mean = np.where(profile.is_regular, 1 + profile.tensors.bartlett_factor() / profile.samples.n, 1)
    refuse(~(mean > 0), "the Bartlett correction, 1 + b/n, is not positive at this fit; use method='r-star'")
    return _signed_root(profile, rows, z * np.sqrt(mean[rows]))


def _wald(profile: Profile, rows: Rows, z: Array) -> Limits:
    refuse(
        profile.escape != 0,
        "the estimate is at the end of its range, where it has no standard error; use method='r-star'",
    )
    ends, free = profile.interest.range, profile.estimate.value[rows]
    values = np.clip(ends.natural(free) + z * ends.slopes(free)[0] * profile.standard_error[rows], *ends)
    return Limits.at(ends.free(values))


METHODS: dict[MethodName, Callable[[Profile, Rows, Array], Limits]] = {
    "r-star": _r_star,
    "signed-root": _signed_root,
    "bartlett": _bartlett,
    "wald": _wald,
}
