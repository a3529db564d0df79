"""Tones: steady sinusoids, which have a power but no density. They are found, fitted, tested and removed."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from numeric.inputs import Array
from numeric.spectral.filters import multiplied
from numeric.spectral.frequencies import Frequencies
from numeric.spectral.pilots import autoregressions
from numeric.spectral.series import Detrend, detrended, tapered_transform

Complex = NDArray[np.complex128]

_MOST_TONES = 100
_FALSE_ALARMS = 0.001  # the chance of any tone in noise whose spectrum is smooth
_NEIGHBOURS = 16  # the Fourier frequencies on each side that give the noise's level
_FITTED = np.arange(-3, 4)  # and those to which a tone is fitted
_STEPS = 12
_ROUNDING = 1e-22  # of a power, relative to the largest


class Tone(NamedTuple):
    """A sinusoid's frequency, and its power: its part of the variance, which is half its squared amplitude.

    >>> from numeric import spectral_interval
    >>> series = 3 * np.sin(np.arange(1000)) + np.random.default_rng(0).normal(0, 0.1, 1000)
    >>> (tone,) = spectral_interval(series, fs=2 * np.pi).tones
    >>> round(tone.frequency, 3), round(tone.power, 1)
    (1.0, 4.5)
    """

    frequency: float
    power: float


@dataclass(frozen=True)
class Lines:
    """Tones in cycles per observation, each drawn as a triangle whose area is its power times `share`.

    That is not quite 1 where the series ends part of the way through a slow cycle, or a beat of two tones.
    """

    tones: tuple[Tone, ...] = ()
    half_width: float = 1.0
    share: float = 1.0

    @property
    def corners(self) -> Array:
        return np.add.outer([tone.frequency for tone in self.tones], [-self.half_width, 0, self.half_width])

    def density(self, cycles: Array) -> Array:
        """Two-sided, so that each tone has an image beyond 1/2."""
        total = np.zeros_like(cycles)
        for frequency, power in self.tones:
            distances = np.abs(cycles - [[frequency], [1 - frequency]]) / self.half_width
            total += power / 2 / self.half_width * np.maximum(1 - distances, 0).sum(axis=0)
        return self.share * total


def separated(series: Array, detrend: Detrend) -> tuple[Lines, Array, Array]:
    """The tones, strongest first; the noise that is left without them; and its tapered periodogram."""
    n, transform = series.size, tapered_transform(series)
    places, amplitudes = _candidates(transform, n)
    while places.size:
        noise = detrended(series - _waves(places, amplitudes, n), detrend)
        noise[n // 2] += np.finfo(float).eps  # rounding error, so that there is always some
        kept = _significant(noise, places, amplitudes)
        if kept.all():
            break
        places, amplitudes = _fitted(transform, places[kept], n)
    else:
        return Lines(), series, np.abs(transform) ** 2
    powers = np.abs(amplitudes) ** 2 / np.where(places == n / 2, 1, 2)
    periodogram = np.abs(tapered_transform(noise)) ** 2
    # A line has no width. It is drawn as wide as a periodogram's, or narrower if the noise would top it.
    half_width = max(min(1 / n, powers.max() / (8 * periodogram.max())), 1e-12)
    share = np.mean((series - noise) ** 2) / powers.sum()
    tones = (Tone(places[i] / n, powers[i]) for i in np.argsort(-powers))
    return Lines(tuple(tones), half_width, share), noise, periodogram


# Below, a tone is Re(amplitude exp(2 pi i place t/n)), with the time t counted from the middle of the series.


def _candidates(transform: Complex, n: int) -> tuple[Array, Complex]:
    """Fit the peaks of the periodogram, then those that they hid, and so on."""
    places, amplitudes, most = np.empty(0), np.empty(0, dtype=complex), min(_MOST_TONES, n // 16)
    power = np.abs(transform) ** 2
    floor = _ROUNDING * power.max()
    while new := [j for j in _peaks(power, floor, n) if np.all(np.abs(places - j) > 0.75)]:
        more = _fitted(transform, np.append(places, np.minimum(new, n / 2 - 0.5))[:most], n)
        if more[0].size <= places.size:
            break
        places, amplitudes = more
        power = np.abs(transform - tapered_transform(_waves(places, amplitudes, n))) ** 2
    return places, amplitudes


def _peaks(power: Array, floor: float, n: int) -> NDArray[np.intp]:
    """The peaks, highest first, that stand further above their neighbours' median than noise would."""
    from scipy.ndimage import median_filter

    # A wide median is steady, and a narrow one follows a peak of the noise.
    factor, stride = math.log2(n / _FALSE_ALARMS), math.ceil(math.sqrt(n) / 200)
    wide = median_filter(power[::stride], min(4 * _NEIGHBOURS, n // 2), mode="mirror").repeat(stride)
    peaks = 1 + np.flatnonzero(power[1:] > factor * np.maximum(wide[1 : power.size], floor))
    around = np.pad(power, _NEIGHBOURS, "reflect")[peaks[:, None] + np.arange(2 * _NEIGHBOURS + 1)]
    highest = power[peaks] >= around[:, _NEIGHBOURS + _FITTED].max(axis=1)
    peaks = peaks[highest & (power[peaks] > factor * np.median(around, axis=1))]
    return peaks[np.argsort(-power[peaks])]


def _fitted(transform: Complex, places: Array, n: int) -> tuple[Array, Complex]:
    """Least squares, by Gauss and Newton, on the transform near each tone, with a linear trend as well."""
    if not places.size:
        return places, np.empty(0, dtype=complex)
    near = np.unique(np.clip(np.rint(np.append(places, 0)).astype(int)[:, None] + _FITTED, 0, n // 2))
    centred = transform[near] * np.exp(1j * np.pi * (1 - 1 / n) * near)
    observed = np.append(centred.real, centred.imag)

    def columns(places: Array) -> Array:
        """The transforms of the cosines, which are real, and of the sines."""
        here, image = (_kernel(near[:, None] + sign * places, n) for sign in (-1, 1))
        zeros = np.zeros_like(here)
        return np.array([np.vstack([here + image, zeros]), np.vstack([zeros, here - image])]) / 2

    trend = np.hstack([columns(np.zeros(1))[0], columns(np.full(1, 1e-4))[1] * 1e4])
    step = np.zeros_like(places)
    for _ in range(_STEPS):
        places = np.clip(places + np.clip(step, -0.3, 0.3), 0.5, n / 2)
        # So near 1/2 a tone cannot be told from its image, and its amplitude could be anything.
        places[places > n / 2 - 0.15] = n / 2
        design = np.hstack([*columns(places), trend])
        solution = np.linalg.lstsq(design, observed, rcond=1e-9)[0]
        parts = solution[:-2].reshape(2, 1, -1)
        slopes = np.sum((columns(places + 1e-4) - columns(places - 1e-4)) * parts, axis=0) / 2e-4
        step = np.linalg.lstsq(np.hstack([slopes, design]), observed - design @ solution, rcond=1e-12)[0]
        step = step[: places.size] * (places < n / 2)
        if np.abs(step).max() < 1e-12:
            break
    amplitudes = parts[0, 0] + 1j * parts[1, 0]
    # Less than a cycle is a trend. Two tones less than half a cycle apart are one, whose amplitude changes.
    unresolved = (places < 1) | np.tril(np.abs(places - places[:, None]) < 0.5, -1).any(axis=1)
    return _fitted(transform, places[~unresolved], n) if unresolved.any() else (places, amplitudes)


def _kernel(offsets: Array, n: int) -> Array:
    """The tapered transform of exp(2 pi i place t/n), at offsets from its place: two Dirichlet kernels."""
    turns = np.rint(offsets / n)
    halves = offsets - n * turns + np.array([[[-0.5]], [[0.5]]])
    return (
        (-1) ** (turns * (n - 1)) * math.sqrt(n / 2) * np.sum(np.sinc(halves) / np.sinc(halves / n), axis=0)
    )


def _waves(places: Array, amplitudes: Complex, n: int) -> Array:
    """The sum of the tones. Each is an outer product, of its values at long steps and at short ones."""
    steps, angles = np.arange(math.isqrt(n) + 1), 2j * np.pi * places / n
    long = amplitudes * np.exp(np.outer(steps * steps.size - (n - 1) / 2, angles))
    return (long @ np.exp(np.outer(angles, steps))).real.ravel()[:n]


def _significant(noise: Array, places: Array, amplitudes: Complex) -> NDArray[np.bool_]:
    """Which candidates are tones, and not chance or parts of a sharp peak in the noise.

    After prewhitening, a tone's periodogram ordinate over the mean of its neighbours has an F distribution,
    whose tail is shared among n frequencies. Tones must also predict the series better than a filter can.
    """
    n = noise.size
    fits, criteria = autoregressions(noise)
    taps = fits.filters[criteria.argmin()]
    white, at = multiplied(noise, taps), Frequencies(places / n)
    phases = np.exp(2j * np.pi * at.cycles * (taps.size - 1 - (n - 1) / 2))
    own = np.abs(at.transform(white) + white.size / 2 * amplitudes * phases * at.transform(taps)) ** 2
    periodogram, ratios, chances = np.abs(np.fft.rfft(white, n)) ** 2, [], []
    for place, ordinate in zip(places, own, strict=True):
        near = np.arange(max(1, int(place) - 2 * _NEIGHBOURS), min(int(place) + 2 * _NEIGHBOURS, n // 2) + 1)
        near = near[np.abs(near[:, None] - places).min(axis=1) > 0.5]  # the fit has emptied the others
        near = near[np.argsort(np.abs(near - place))[: 2 * _NEIGHBOURS]]
        # With long memory the noise may still be rising, as fast as 1/f^2, towards a tone of few cycles.
        levels = periodogram[near] * np.maximum(near / place, 1) ** 2
        ratios.append(ordinate / max(levels.mean(), levels[: _NEIGHBOURS // 2].mean(), 1e-300))
        chances.append(n * (1 + ratios[-1] / near.size) ** -near.size)
    kept = np.array(chances) < _FALSE_ALARMS
    if not kept.all():
        return kept
    # Put the tones back, the least distinct first, for as long as the information criterion might fall.
    order, costs = np.argsort(ratios), [criteria.min() + n * math.log(noise @ noise)]
    penalty = -2 * math.log(_FALSE_ALARMS)
    for count in range(1, places.size + 1):
        back = noise + _waves(places[order[:count]], amplitudes[order[:count]], n)
        costs.append(autoregressions(back)[1].min() + n * math.log(back @ back) - penalty * count)
        if costs[-1] > min(costs) + 10 * penalty:
            break
    kept[order[: np.argmin(costs)]] = False
    return kept
