"""The finest detail that a sample clearly shows. A plug-in rule, which starts from a normal, can miss it."""

from dataclasses import replace

import numpy as np

from numeric.density.sample import SortedSample
from numeric.density.ties import rows_without_spikes
from numeric.inputs import Array

# Where there is only noise, n times the power is a standard exponential. It passes this somewhere in the
# range searched for about one sample in 200.
_SIGNIFICANT = 11.0
_FAINTEST = 0.002  # fainter detail needs a sample so large that the plug-in rule follows it
_HIGHEST = 10.0  # frequency searched at first, over the normal scale bandwidth
_STRONG = 0.1
_FINER_THAN_A_JUMP = 4.0  # over the scale; past this frequency the power of a jump is no longer strong
_MOST_FREQUENCIES = 2**17


def highest_frequency(sample: SortedSample) -> Array:
    """For each row, the last t at which abs(mean(exp(itX)))**2 is well above the noise; 0 if there is none.

    Resamples keep their sample's: they have its noise as well as their own.
    """
    return np.broadcast_to(
        [_one_row(row) for row in rows_without_spikes(sample.original())], sample.size.shape
    )


def cluster_frequency(sample: SortedSample) -> Array:
    """The same for rows that have narrow clusters, which are faded away if they lie at a bound; else 0."""

    def one_row(row: SortedSample) -> float:
        row, least = replace(row, bounds=None), _FINER_THAN_A_JUMP / row.spread.scale.item()
        frequencies, power = _power_spectrum(row, 4 * least)
        return _one_row(row) if power[frequencies > least].max(initial=0) > _STRONG else 0.0

    return np.broadcast_to(
        [one_row(row) for row in rows_without_spikes(sample.original())], sample.size.shape
    )


def _one_row(sample: SortedSample) -> float:
    spread, n = sample.spread, sample.size.item()
    unit, threshold = spread.resolution.item(), max(_SIGNIFICANT / n, _FAINTEST)
    repeating = np.pi / unit if unit else np.inf  # past which rounded data say nothing new
    ceiling = min(_HIGHEST * n**0.2 / spread.scale.item(), repeating)
    while True:
        frequencies, power = _power_spectrum(sample, ceiling)
        # Narrow clusters far apart have a scale that says nothing of their width, so look further.
        strong = power[len(power) // 2 :].max() > max(_STRONG, threshold)
        if not strong or ceiling == repeating or len(power) > _MOST_FREQUENCIES:
            return float(frequencies[power > threshold].max(initial=0))
        ceiling = min(4 * ceiling, repeating)


def _power_spectrum(sample: SortedSample, ceiling: float) -> tuple[Array, Array]:
    lattice = sample.lattice(0, 0.8 / ceiling)
    for bound in sample.bounds or ():  # the jump at a known bound is no detail, so fade the data out there
        distance = np.clip((lattice.nodes - bound) / sample.spread.scale, -10, 10)
        lattice = replace(lattice, masses=lattice.masses * -np.expm1(-4 * distance**2))
    masses = lattice.within(sample.spread.fence.item())
    size = 2 ** (4 * len(masses)).bit_length()
    frequencies = 2 * np.pi * np.fft.rfftfreq(size, lattice.step)
    searched = frequencies <= ceiling
    return frequencies[searched], np.abs(np.fft.rfft(masses, size)[searched]) ** 2
