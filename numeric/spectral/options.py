"""The options of a spectral interval, checked, with each "auto" chosen to suit those that were named."""

from dataclasses import dataclass
from typing import Any

from numeric._generated.spectra import TRENDS, WINDOWS
from numeric.inputs import choice, is_auto, number
from numeric.pivots.families import METHODS
from numeric.spectral.lags import RULES
from numeric.spectral.series import Detrend

WINDOW_NAMES = tuple(WINDOWS)
BIASES = ("prewhiten", "undersmooth", "flat-top", "ignore")
VARIANCES = ("empirical", "exact", "asymptotic")
SPECTRAL_METHODS = ("chi2", *METHODS)


@dataclass(frozen=True)
class Options:
    """No field is "auto". `max_lag` is a number or a rule's name."""

    window: str
    max_lag: float | str
    bias: str
    variance: str
    method: str
    detrend: Detrend

    @property
    def prewhitened(self) -> bool:
        return self.bias == "prewhiten"

    def __post_init__(self) -> None:
        if self.max_lag == "adaptive" and not self.prewhitened:
            raise ValueError(
                f"max_lag='adaptive' needs the pilot of bias='prewhiten', but bias is {self.bias!r}; "
                "use max_lag='plug-in'"
            )
        if self.prewhitened and self.variance == "asymptotic":
            raise ValueError(
                "variance='asymptotic' leaves out the pilot's variance, so it does not go with "
                "bias='prewhiten'; use variance='exact'"
            )
        if self.bias == self.window == "flat-top":
            raise ValueError(
                "window='flat-top' has no leading bias for bias='flat-top' to subtract; drop one"
            )


def resolved(
    n: int, *, window: Any, max_lag: Any, bias: Any, variance: Any, method: Any, detrend: Any
) -> Options:
    """The options for a series of length n."""
    max_lag = choice(max_lag, "max_lag", ("auto", *RULES)) if isinstance(max_lag, str) else _lag(max_lag, n)
    bias = _named(bias, "bias", BIASES, _suitable_bias(max_lag, variance))
    prewhitened = bias == "prewhiten"
    if is_auto(max_lag):
        max_lag = "adaptive" if prewhitened else "plug-in"
    return Options(
        window=_named(window, "window", WINDOW_NAMES, "parzen"),
        max_lag=max_lag,
        bias=bias,
        variance=_named(variance, "variance", VARIANCES, "empirical" if prewhitened else "exact"),
        method=_named(method, "method", SPECTRAL_METHODS, "chi2"),
        detrend=choice(detrend, "detrend", TRENDS) or False,
    )


def _named(value: Any, name: str, allowed: tuple[str, ...], default: str) -> str:
    return default if is_auto(value) else choice(value, name, ("auto", *allowed))


def _lag(value: Any, n: int) -> float:
    lag = number(value, "max_lag")
    if not 1 <= lag <= n:
        raise ValueError(f"max_lag is {lag:g}; it must be from 1 to the length of the series, {n:,}")
    return lag


def _suitable_bias(max_lag: float | str, variance: Any) -> str:
    if not isinstance(max_lag, str):
        return "ignore"
    asymptotic = isinstance(variance, str) and variance == "asymptotic"
    return "prewhiten" if max_lag == "adaptive" or (max_lag == "auto" and not asymptotic) else "undersmooth"
