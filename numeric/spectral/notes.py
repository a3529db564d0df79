"""Plain sentences on where a spectral interval should not be trusted."""

from collections.abc import Iterator

import numpy as np

from numeric.inputs import Array
from numeric.spectral.estimates import SpectralEstimate
from numeric.spectral.frequencies import Frequencies
from numeric.spectral.options import SpectralOptions
from numeric.spectral.tones import Tone

_SHORT_SERIES = 200
_LARGE_VARIANCE = 0.5  # four degrees of freedom


def tone_notes(tones: tuple[Tone, ...], *, alone: bool) -> Iterator[str]:
    """The note on one series' tones, which in a batch is the same for all."""
    if tones:
        first = f"at frequency {tones[0].frequency:.6g} with power {tones[0].power:.4g}"
        found = f"a tone, {first}" if len(tones) == 1 else f"{len(tones)} tones, the strongest {first}"
        opening = f"The series has {found}" if alone else "Some series have tones"
        yield (
            f"{opening}. A tone has no density: it is drawn as a narrow peak whose area is its power, "
            "and the limits are for the noise around it."
        )


def notes(
    estimate: SpectralEstimate, high: Array, frequencies: Frequencies, options: SpectralOptions, n: int
) -> Iterator[str]:
    """The notes for one series."""
    if options.bias == "ignore":
        yield (
            "Bias is ignored: the interval is for the spectrum as the window smooths it, "
            "with lower peaks and shallower troughs."
        )
    elif n < _SHORT_SERIES:
        yield f"With fewer than {_SHORT_SERIES} values, a narrow trough or a weak cycle can be missed."
    if options.bias == "flat-top" and options.variance == "asymptotic":
        yield "The limits do not allow for the variance of the estimated bias; variance='exact' does."
    to_end = np.minimum(frequencies.cycles, 0.5 - frequencies.cycles)
    if options.variance == "asymptotic" and np.any(~frequencies.at_end & (2 * to_end * estimate.max_lag < 1)):
        yield "Near 0 and fs/2 the asymptotic variance is too small, by up to half; variance='exact' is not."
    if np.any(estimate.value == 0):
        yield (
            "The estimate was not positive at some frequencies. There it is given as 0, "
            "and the upper limit rests on Parzen's window."
        )
    if estimate.pilot.difference:
        yield (
            "The spectrum still slopes at the lowest frequencies (long memory, a trend or a slow cycle), so "
            "the limits widen there. Below about 3 fs/n do not trust them: at 0 the density may be infinite."
        )
    elif np.any(estimate.moments.variance > _LARGE_VARIANCE):
        yield (
            "At some frequencies the limits are rough, with fewer than 4 degrees of freedom: the lag is long "
            "for this series, or there is a trend or a cycle too steady for it to resolve."
        )
    if estimate.pilot.autoregression.exhausts_precision:
        yield "The series is predictable almost to rounding error, so its spectrum's floor is unreliable."
    if np.any(np.isinf(high)):
        yield f"The {options.method} method has no upper limit at some frequencies; method='chi2' has one."
