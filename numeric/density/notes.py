"""Plain sentences on where a density interval should not be trusted."""

from collections.abc import Iterator

import numpy as np

from numeric.density.moments import Moments
from numeric.density.options import Options
from numeric.density.sample import Sample
from numeric.density.ties import spikes
from numeric.inputs import Array, counted

FEW = 5  # observations' worth, near a point
_PILE_UP = 0.7  # of the density in the bulk


def notes_on_fit(moments: Moments, options: Options, inside: np.ndarray, own_grid: bool) -> Iterator[str]:
    """Notes on the estimator and the points."""
    if not options.covers_density:
        reduced = "is reduced but not removed" if options.estimator.kernel.order > 2 else "is not removed"
        yield f"The bias {reduced}: the interval is for the smoothed density, which is the estimate's mean."
    few = (moments.density < FEW * moments.unit_variance).any(axis=0) & inside
    # A grid always ends in the tails, where the default's variance holds up.
    if few.any() and not (own_grid and options.variance == "anchored" and options.method == "score"):
        yield note_on_few(few)
    if options.order == 2 and not options.symmetric and not options.estimator.kernel.continuous:
        yield "With the uniform kernel the estimate is a lattice variable, and the correction does not hold."


def note_on_few(few: np.ndarray) -> str:
    """The note for the points that have few observations near them."""
    where = "the point" if few.size == 1 else f"{few.sum():,} of the {few.size:,} points"
    return f"Fewer than about {FEW} observations are near {where}, where the level is only approximate."


def notes_on_data(sample: Sample, x: Array, own_grid: bool) -> Iterator[str]:
    """Notes on one sample: rounding, ties, outliers and edges."""
    spread, values = sample.spread, sample.values[0]
    if unit := spread.resolution[0]:
        yield (
            f"The data have many ties and seem rounded to steps of {unit:.4g}; "
            "detail finer than that cannot be estimated."
        )
    heavy, masses = spikes(sample)
    if len(heavy):
        yield (
            f"{masses.max():.0%} of the data are tied at {heavy[masses.argmax()]:.10g}. "
            "A point mass has no density: the peak there is an artefact of the bandwidth."
        )
    if (
        own_grid
        and (
            beyond := len(values)
            - int(np.diff(np.searchsorted(values, x[[0, -1]]))[0])
            - (values[-1] == x[-1])
        )
        > 0
    ):
        yield f"The grid stops short of {counted(int(beyond), 'far value')}, which the estimate still counts."
    yield from _edges(sample)


def _edges(sample: Sample) -> Iterator[str]:
    """An edge is where the outermost values lie as densely as those in the middle; a tail thins out."""
    values, spread = sample.values[0], sample.spread
    count = max(10, int(len(values) ** 0.5))
    if len(values) < 4 * count:
        return
    bulk_gap = (spread.quantile(0.75) - spread.quantile(0.25))[0] / (len(values) / 2)
    bounds = sample.bounds or (-np.inf, np.inf)
    for side, end, inner, bound in zip(
        ("lower", "upper"), values[[0, -1]], values[[count, -1 - count]], bounds, strict=True
    ):
        if np.isinf(bound) and (abs(inner - end) + spread.resolution[0] / 2) / count < bulk_gap / _PILE_UP:
            yield (
                f"The data pile up against their {side} edge, at {end:.6g}. If the variable cannot go past "
                "a value, give it in bounds; without that the estimate is too low near the edge."
            )
