"""The options of a spectral interval, checked, with each "auto" chosen to suit those that were named."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import partial
from typing import Literal, cast, get_args

import numpy as np

from numeric._generated.spectra import TRENDS, WINDOWS
from numeric.editions import edition
from numeric.inputs import Array, Choice, choice, is_auto, number
from numeric.pivots import families
from numeric.pivots.chi_square import inverted_chi_square_limit
from numeric.spectral.lags import RULES, RuleName
from numeric.spectral.series import Detrend

WindowName = Literal["parzen", "tukey-hanning", "flat-top"]
BiasName = Literal["decompose", "prewhiten", "undersmooth", "flat-top", "ignore"]
VarianceName = Literal["empirical", "exact", "asymptotic"]
MethodName = Literal["chi2", "wald", "stabilized", "score", "normalized"]


@dataclass(frozen=True)
class SpectralTreatment:
    """A way of dealing with bias, with the rule and the variance that "auto" means for it."""

    prewhitens: bool = False
    decomposes: bool = False  # removes tones, and allows for long memory
    lag_factor: int = 1
    subtracts: bool = False  # a flat-top estimate of the bias
    rule: RuleName = "plug-in"
    variance: VarianceName = "exact"


def _gamma_limit(method: str, estimate: Array, degrees: Array, z: float) -> Array:
    return families.GAMMA.limit(method, estimate, z * np.sqrt(2 / degrees))


TREATMENTS: dict[BiasName, SpectralTreatment] = {
    "decompose": SpectralTreatment(prewhitens=True, decomposes=True, rule="adaptive", variance="empirical"),
    "prewhiten": SpectralTreatment(prewhitens=True, rule="adaptive", variance="empirical"),
    "undersmooth": SpectralTreatment(lag_factor=2),
    "flat-top": SpectralTreatment(subtracts=True),
    "ignore": SpectralTreatment(),
}
# Each gives the limit from an unbiased estimate, its degrees of freedom and z.
METHODS: dict[str, Callable[[Array, Array, float], Array]] = {
    "chi2": inverted_chi_square_limit,
    **{name: partial(_gamma_limit, name) for name in families.METHODS},
}


@dataclass(frozen=True)
class SpectralOptions:
    """What to compute. No field is "auto", and options that conflict are refused."""

    window: WindowName
    max_lag: float | RuleName
    bias: BiasName
    variance: VarianceName
    method: str
    detrend: Detrend

    @property
    def treatment(self) -> SpectralTreatment:
        return TREATMENTS[self.bias]

    def __post_init__(self) -> None:
        if self.max_lag == "adaptive" and not self.treatment.prewhitens:
            raise ValueError(
                f"max_lag='adaptive' needs the pilot of bias='prewhiten', but bias is {self.bias!r}; "
                "use max_lag='plug-in'"
            )
        if self.treatment.decomposes and self.max_lag != "adaptive":
            raise ValueError(
                f"bias='decompose' needs a lag that follows the frequency, but max_lag is {self.max_lag!r}; "
                "leave max_lag out, or use bias='prewhiten'"
            )
        if self.treatment.prewhitens and self.variance == "asymptotic":
            raise ValueError(
                "variance='asymptotic' leaves out the pilot's variance, so it does not go with "
                f"bias={self.bias!r}; use variance='exact'"
            )
        if self.bias == self.window == "flat-top":
            raise ValueError(
                "window='flat-top' has no leading bias for bias='flat-top' to subtract; drop one"
            )


def resolve_options(
    n: int, *, window: str, max_lag: float | str, bias: str, variance: str, method: str, detrend: str | bool
) -> SpectralOptions:
    """The options for a series of length n."""
    lag = _named(max_lag, "max_lag", RULES, None) if isinstance(max_lag, str) else _checked_lag(max_lag, n)
    bias = _named(bias, "bias", TREATMENTS, _suitable_bias(lag, variance))
    return SpectralOptions(
        window=_named(window, "window", WINDOWS, "parzen"),
        max_lag=lag or TREATMENTS[bias].rule,
        bias=bias,
        variance=_named(variance, "variance", get_args(VarianceName), TREATMENTS[bias].variance),
        method=_named(method, "method", METHODS, "chi2"),
        detrend=choice(detrend, "detrend", TRENDS) or False,
    )


def _named(value: str, name: str, allowed: Collection[Choice], default: Choice) -> Choice:
    return default if is_auto(value) else cast(Choice, choice(value, name, ("auto", *allowed)))


def _checked_lag(value: float, n: int) -> float:
    lag = number(value, "max_lag")
    if not 1 <= lag <= n:
        raise ValueError(f"max_lag is {lag:g}; it must be from 1 to the length of the series, {n:,}")
    return lag


def _suitable_bias(max_lag: float | RuleName | None, variance: str) -> BiasName:
    if isinstance(max_lag, float):
        return "ignore"
    asymptotic = isinstance(variance, str) and variance == "asymptotic"
    if max_lag is None and not asymptotic:
        return "decompose" if edition() > 1 else "prewhiten"
    return "prewhiten" if max_lag == "adaptive" else "undersmooth"
