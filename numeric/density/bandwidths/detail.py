"""The finest detail that a sample clearly shows. A plug-in rule, which starts from a normal, can miss it."""

from dataclasses import replace

import numpy as np

from numeric.density.sample import Sample
from numeric.density.ties import without_spikes
from numeric.inputs import Array

# Where there is only noise, n times the power is a standard exponential. It passes this somewhere in the
# range searched for about one sample in 200.
_SIGNIFICANT = 11.0
_FAINTEST = 0.002  # fainter detail needs a sample so large that the plug-in rule follows it
_HIGHEST = 10.0  # frequency searched, over the normal scale bandwidth


def highest_frequency(sample: Sample) -> Array:
    """For each row, the last t at which abs(mean(exp(itX)))**2 stands clear of the noise; 0 if there is none.

    Resamples keep their sample's: they have its noise as well as their own.
    """
    spread = sample.spread.parent or sample.spread
    source = Sample(
        spread.values, spread.masses, spread.size, sample.binned, bounds=sample.bounds, known_spread=spread
    )
    highest = [_one_row(without_spikes(source.row(row))) for row in range(source.rows)]
    return np.broadcast_to(highest, sample.size.shape)


def _one_row(sample: Sample) -> float:
    spread, n = sample.spread, sample.size.item()
    ceiling = _HIGHEST * n**0.2 / spread.scale.item()
    if unit := spread.resolution.item():
        ceiling = min(ceiling, np.pi / unit)  # past which rounded data repeat themselves
    lattice = sample.lattice(0, 0.8 / ceiling)
    for bound in sample.bounds or ():  # the jump at a known bound is no detail, so fade the data out there
        distance = np.clip((lattice.nodes - bound) / spread.scale, -10, 10)
        lattice = replace(lattice, masses=lattice.masses * -np.expm1(-4 * distance**2))
    masses = lattice.within(spread.fence.item())
    size = 2 ** (4 * len(masses)).bit_length()
    power, frequencies = (
        np.abs(np.fft.rfft(masses, size)) ** 2,
        2 * np.pi * np.fft.rfftfreq(size, lattice.step),
    )
    clear = (power > max(_SIGNIFICANT / n, _FAINTEST)) & (frequencies <= ceiling)
    return float(frequencies[clear].max(initial=0))
