"""The empirical rule for a flat-top kernel's cutoff, from the sample's characteristic function."""

import numpy as np

from numeric.density.sample import Sample
from numeric.density.sums import BLOCK, slices
from numeric.density.ties import without_spikes
from numeric.inputs import Array

# Frequencies are in units of 1/scale, where the scale is the interquartile range over 1.349.
_STEP = 1 / 16
_STRETCH = 5
_LOWEST = 1.0  # under about 40 observations the threshold is too near 1 to mean anything
_HIGHEST = 200.0
_BINS_TO_A_SCALE = 256
_RESAMPLES_STEP = 0.02  # their cutoffs are rounded to this share, so that many share the kernel's values

ROUGH = (
    "The data's characteristic function does not die away, as with point masses, coarse rounding or a pole, "
    "so the flat-top cutoff is at its ceiling and the flat-top estimate should not be trusted."
)


def empirical_cutoff(sample: Sample) -> Array:
    """For each row, the frequency after which abs(mean(exp(isX))) stays under 2 sqrt(log(n)/n) for a stretch.

    Point masses are left out, as they would keep it up for ever.
    """
    if sample.spread.parent:
        unit = 1 / sample.spread.parent.quartile_scale
        return unit * np.exp(np.round(np.log(_cutoff(sample) / unit) / _RESAMPLES_STEP) * _RESAMPLES_STEP)
    if sample.binned or (sample.values[:, 1:] == sample.values[:, :-1]).any():
        return np.concatenate([_cutoff(_few(without_spikes(sample.row(r)))) for r in range(sample.rows)])
    return _cutoff(sample)


def at_ceiling(sample: Sample, cutoff: Array) -> bool:
    """Whether the search was cut short for any row."""
    return bool((cutoff >= 0.999 * _ceiling(sample)).any())


def _ceiling(sample: Sample) -> Array:
    """The taper ends at twice the cutoff, and rounded data say nothing past pi over the unit."""
    with np.errstate(divide="ignore"):
        return np.minimum(_HIGHEST / sample.spread.quartile_scale, np.pi / (2 * sample.spread.resolution))


def _few(row: Sample) -> Sample:
    return row.atoms(row.spread.quartile_scale, fineness=_BINS_TO_A_SCALE) if row.binned else row


def _cutoff(sample: Sample) -> Array:
    spread, shared = sample.spread, len(sample.values) < sample.rows
    whose = spread.parent if shared and spread.parent else spread
    centre, scale = whose.centre[:, None], whose.quartile_scale[:, None]
    standardized = np.clip(sample.values - centre, -1e15 * scale, 1e15 * scale) / scale
    threshold = 2 * np.sqrt(np.log(sample.size) / sample.size)
    masses, ceiling = sample.mass_array(), _ceiling(sample) * scale[:, 0]
    at_once = sample.rows if shared else max(1, 4 * BLOCK // masses.shape[1])
    last = [
        _last_crossing(standardized if shared else standardized[r], masses[r], threshold[r], ceiling[r])
        for r in slices(sample.rows, at_once)
    ]
    return np.minimum(np.maximum(np.concatenate(last), _LOWEST), ceiling) / scale[:, 0]


def _last_crossing(values: Array, masses: Array, threshold: Array, ceiling: Array) -> Array:
    """Step along the frequencies, until each row has been under its threshold for the whole stretch."""
    turn = np.exp(1j * _STEP * values)
    phases = np.ones_like(turn)
    crossing, before = np.zeros(len(masses)), 1 - threshold
    frequency, searching = 0.0, np.ones(len(masses), dtype=bool)
    while searching.any():
        frequency += _STEP
        phases *= turn
        parts = phases.view(np.float64).reshape(*phases.shape, 2)
        means = masses @ parts[0] if len(parts) == 1 else (masses[:, None] @ parts)[:, 0]
        excess = np.hypot(*means.T) - threshold
        fell = searching & (before > 0) & (excess <= 0)
        crossing[fell] = frequency - _STEP * excess[fell] / (excess - before)[fell]
        crossing[searching & (excess > 0)] = frequency
        searching &= (frequency < crossing + _STRETCH) & (crossing < ceiling)
        before = excess
    return crossing
