"""Plain sentences on where a density interval should not be trusted."""

from collections.abc import Iterator

import numpy as np

from numeric.density.estimators.tails import some_points
from numeric.density.methods import METHODS
from numeric.density.moments import FEW, KernelMoments
from numeric.density.options import DensityOptions
from numeric.density.sample import SortedSample
from numeric.density.ties import spikes
from numeric.inputs import Array, Mask, counted
from numeric.pivots.bootstrap import notes_on_resamples

_NO_WIDTH = 1e-6
_PILE_UP = 0.7  # of the density in the bulk
_DISCRETE = 5  # distinct values, or fewer
_FINEST = 1e-5  # of the data's scale; the bandwidth rules can miss a tenth of the data within less
_UNEQUAL = 0.1  # the effective sample size, as a share of the observations


def notes_on_fit(
    moments: KernelMoments, options: DensityOptions, inside: Mask, own_grid: bool
) -> Iterator[str]:
    """Notes on the estimator, the method and the points."""
    method = METHODS[options.method]
    yield from notes_on_bias(options)
    few = np.logical_or.reduce((moments.density < FEW * moments.unit_variance) & inside)
    # A grid always ends in the tails, where the default's variance is still accurate.
    only_tails = own_grid and not few.all() and (options.variance, options.method) == ("anchored", "score")
    if not only_tails:
        yield from notes_on_few(few)
    if not method.keeps_width and ((moments.density < moments.unit_variance) & inside).any():
        yield (
            f"Where no observation is near, the {options.method} interval shrinks to nothing; "
            "the score interval keeps its width there."
        )
    if options.order == 2 and not options.symmetric and not options.estimator.kernel.continuous:
        yield "With the uniform kernel the estimate is a lattice variable, and the correction does not hold."
    if method.bootstrap:
        yield from notes_on_resamples(options.n_resamples, options.level)


def notes_on_bias(options: DensityOptions) -> Iterator[str]:
    """A note where the estimator's bias is not dealt with."""
    if not options.covers_density:
        bias = "is reduced but not removed" if options.estimator.kernel.order > 2 else "is not removed"
        yield f"The bias {bias}: the interval is for the smoothed density, which is the estimate's mean."


def notes_on_few(few: Mask) -> Iterator[str]:
    """A note on any points that have few observations near them."""
    if few.any():
        where = some_points(few)
        yield f"Fewer than about {FEW} observations are near {where}, where the level is only approximate."


def notes_on_width(width: Array, one_observation: Array | float = 0) -> Iterator[str]:
    """A note on any points, along the last axis, where the interval is tiny beside one observation."""
    is_point = width <= _NO_WIDTH * one_observation
    if (points := np.logical_or.reduce(is_point.reshape(-1, is_point.shape[-1]))).any():
        yield f"The interval has no width at {some_points(points)}, and should not be trusted there."


def notes_on_weights(sample: SortedSample) -> Iterator[str]:
    """A note where a few observations carry most of the weight."""
    count, size = sample.values.shape[1], sample.size.min()
    if size < _UNEQUAL * count:
        yield f"The weights are so unequal that the {count:,} observations count as about {size:,.0f}."


def notes_on_data(
    sample: SortedSample, own_grid: Array | None = None, *, fits_edges: bool = False
) -> Iterator[str]:
    """Notes on one sample: rounding, ties, clusters, edges, and outliers that our own grid leaves out."""
    values = sample.values[0]
    if sample.spread.resolution[0]:
        yield _note_on_rounding(values)
    heavy, masses = spikes(sample)
    if len(heavy):
        yield (
            f"{masses.max():.0%} of the data are tied at {heavy[masses.argmax()]:.10g}. "
            "A point mass has no density: the peak there is an artefact of the bandwidth."
        )
    if own_grid is not None:
        covered = values.searchsorted(own_grid[-1], "right") - values.searchsorted(own_grid[0])
        if beyond := len(values) - int(covered):
            yield f"The grid stops short of {counted(beyond, 'far value')}, which the estimate still counts."
    yield from _clusters(sample)
    yield from _edges(sample, "the interval is wide" if fits_edges else "the estimate is too low")


def _note_on_rounding(values: Array) -> str:
    after = np.flatnonzero(values[1:] != values[:-1]) + 1
    if len(after) < _DISCRETE:
        return (
            f"The data take only {len(after) + 1} distinct values. If the variable is discrete it has no "
            "density, and the curve's height depends on the bandwidth."
        )
    # Where the data are sparse a gap is several steps, so the step is one of the smaller gaps.
    step = np.quantile(values[after] - values[after - 1], 0.1, method="higher")
    return (
        f"The data have many ties and seem rounded to steps of {step:.4g}; "
        "detail finer than that cannot be estimated."
    )


def _clusters(sample: SortedSample) -> Iterator[str]:
    if sample.count < 10 * FEW:
        return
    deciles = sample.ranked(np.linspace(0, sample.count - 1, 11))
    gaps, round_off = np.diff(deciles), 4 * np.spacing(np.abs(deciles[1:]))
    if (tight := (gaps > round_off) & (gaps < _FINEST * sample.spread.scale[0])).any():
        yield (
            f"Near {deciles[1:][tight][0]:.6g} the data are concentrated on a scale too fine for the "
            "bandwidth rules, which may smooth that away; analyse each cluster alone, or take logarithms."
        )


def _edges(sample: SortedSample, harm: str) -> Iterator[str]:
    """An edge is where the outermost values lie as densely as those in the middle; a tail thins out."""
    n, count = sample.count, max(10, int(sample.count**0.5))
    if n < 4 * count:
        return
    # The median over tenths of the middle half, as the space between two clusters says nothing of either.
    tenths = np.diff(sample.ranked(np.linspace(0.25, 0.75, 6) * n))
    bulk_gap = (np.median(tenths) or tenths.mean()) / (n / 10)
    bounds, half_step = sample.bounds or (-np.inf, np.inf), sample.spread.resolution[0] / 2
    for side, end, inner, bound in zip(
        ("lower", "upper"),
        sample.values[0, [0, -1]],
        sample.ranked([count, n - 1 - count]),
        bounds,
        strict=True,
    ):
        if np.isinf(bound) and (abs(inner - end) + half_step) / count < bulk_gap / _PILE_UP:
            yield (
                f"The data pile up against their {side} edge, at {end:.6g}. If the variable cannot go past "
                f"a value, give it in bounds; without that {harm} near the edge."
            )
