"""The empirical rule for a flat-top kernel's cutoff, from the sample's characteristic function."""

import numpy as np

from numeric.density.sample import SortedSample
from numeric.density.sums import BLOCK, slices
from numeric.density.ties import rows_without_spikes
from numeric.inputs import Array

# Frequencies are in units of 1/scale, where the scale is the interquartile range over 1.349.
_STEP = 1 / 16
_STRETCH = 5
_HIGHEST = 200.0
_BINS_TO_A_SCALE = 256

ROUGH = (
    "The data's characteristic function does not die away, as with coarse rounding, a pole or few values, "
    "so the flat-top cutoff is at its ceiling and the flat-top estimate should not be trusted."
)


def empirical_cutoff(sample: SortedSample, threshold: float | None = None) -> Array:
    """For each row, the frequency after which abs(mean(exp(isX))) stays under the threshold for a stretch.

    Point masses are left out, as with them it would not decay. Resamples keep their sample's cutoff: they
    have its noise as well as their own, which the rule would take for detail.
    """
    source = sample.original()
    if source.binned or (source.values[:, 1:] == source.values[:, :-1]).any():
        cutoff = np.concatenate([_cutoff(_as_atoms(row), threshold) for row in rows_without_spikes(source)])
    else:
        cutoff = _cutoff(source, threshold)
    return np.broadcast_to(np.minimum(cutoff, _ceiling(source)), sample.size.shape)


def at_ceiling(sample: SortedSample, cutoff: Array) -> bool:
    """Whether the search was cut short for any row."""
    return bool((cutoff >= 0.999 * _ceiling(sample)).any())


def _ceiling(sample: SortedSample) -> Array:
    """The taper ends at twice the cutoff, and rounded data say nothing past pi over their unit."""
    spread = sample.spread.parent or sample.spread
    with np.errstate(divide="ignore"):
        return np.minimum(_HIGHEST / spread.quartile_scale, np.pi / (2 * spread.resolution))


def _as_atoms(row: SortedSample) -> SortedSample:
    return row.atoms(row.spread.quartile_scale, fineness=_BINS_TO_A_SCALE) if row.binned else row


def _cutoff(sample: SortedSample, given: float | None) -> Array:
    centre, scale = sample.spread.centre[:, None], sample.spread.quartile_scale[:, None]
    standardized = np.clip(sample.values - centre, -1e15 * scale, 1e15 * scale) / scale
    # With the natural logarithm, the cutoff misses a mixture's detail and the corrected intervals cover less.
    threshold = np.full(sample.rows, given or 2 * np.sqrt(np.log10(sample.size) / sample.size))
    columns = standardized, sample.mass_array(), threshold, _ceiling(sample) * scale[:, 0]
    batches = slices(sample.rows, max(1, 4 * BLOCK // standardized.shape[1]))
    return np.concatenate([_last_crossing(*(c[rows] for c in columns)) for rows in batches]) / scale[:, 0]


def _last_crossing(values: Array, masses: Array, threshold: Array, ceiling: Array) -> Array:
    """Go along the frequencies, a stretch at a time, until each row has been under its threshold for one."""
    steps = round(_STRETCH / _STEP)
    turn, terms = np.exp(1j * _STEP * values), masses.astype(complex)
    excess = 1 - threshold[:, None]
    while True:
        means = [np.multiply(terms, turn, out=terms).sum(axis=1) for _ in range(steps)]
        excess = np.hstack([excess, np.abs(means).T - threshold[:, None]])
        exceeded = np.cumsum(excess > 0, axis=1)
        stays_under = exceeded[:, steps:] == exceeded[:, :-steps]
        found = stays_under.any(axis=1)
        if (found | (stays_under.shape[1] * _STEP > ceiling)).all():
            break
    last = stays_under[found].argmax(axis=1)
    above, below = excess[found, last], excess[found, last + 1]
    crossing = ceiling.copy()
    crossing[found] = _STEP * (last + above / (above - below))
    return crossing
