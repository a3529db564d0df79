"""From checked data to an estimator, its design and its limits."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from numeric.inputs import Array, ends_of
from numeric.levels import Level
from numeric.masks import clipped, either, everywhere
from numeric.statistic.contrast import Contrast, contrast_range
from numeric.statistic.data import Dataset
from numeric.statistic.definitions import Mask, Range, quantities_of, range_of
from numeric.statistic.degenerate import is_exact_fit, without_rounding
from numeric.statistic.design import SamplingDesign
from numeric.statistic.equations import solved_root
from numeric.statistic.estimator import Estimator
from numeric.statistic.fit import FittedStatistic, Options
from numeric.statistic.layout import Layout
from numeric.statistic.means import FunctionOfMeans
from numeric.statistic.methods import METHODS
from numeric.statistic.moments import SampleMoments
from numeric.statistic.notes import findings_on
from numeric.statistic.result import Bounds, Sampled
from numeric.statistic.samples import Sample, UnequalSamplesError, groups_of, samples_of, units_of
from numeric.statistic.stationary import stationary_points
from numeric.statistic.units import Clusters


class Outcome(NamedTuple):
    """The numbers of a result, and what is to be said of them."""

    estimate: Array
    low: Array
    high: Array
    standard_error: Array
    is_projected: bool
    is_series_exact: bool  # the jackknife's
    missing: int  # rows
    sampled: Sampled
    notes: list[str]
    findings: dict[str, Mask]


def fitted(
    name: str, layout: Layout, datasets: Mapping[str, Dataset], options: Options, bounds: Bounds | None
) -> Outcome:
    """The outcome for a whole batch: at once if its samples have the same rows and clusters."""
    groups = groups_of(datasets, layout)
    try:
        return _fitted(name, layout, datasets, groups, options, bounds)
    except UnequalSamplesError:
        batch, outcomes = next(iter(datasets.values())).batch, []
    for index in np.ndindex(batch):
        try:
            outcomes.append(
                _fitted(name, layout, {k: v[index] for k, v in datasets.items()}, groups, options, bounds)
            )
        except ValueError as error:
            raise ValueError(f"at index {', '.join(map(str, index))} of the batch, {error}") from None
    return _stacked(outcomes, batch)


def _fitted(
    name: str,
    layout: Layout,
    datasets: Mapping[str, Dataset],
    groups: Mapping[Hashable, int],
    options: Options,
    bounds: Bounds | None,
) -> Outcome:
    samples, missing = samples_of(datasets, groups)
    units, notes = units_of(samples, is_long=bool(groups))
    moments = []
    for part, sample in zip(layout.parts, samples, strict=True):
        columns, rounding_notes = without_rounding(sample.columns)
        moments.append(SampleMoments(quantities_of(part, columns), part["monomials"], sample.weights))
        notes += rounding_notes
    estimator, domain = _estimator(name, layout, samples, moments, notes)
    domain = _within(domain, bounds, estimator.estimate)

    design = SamplingDesign(estimator, units)
    estimate = clipped(estimator.estimate, *domain)  # which rounding can cross
    fit = FittedStatistic(design, estimate, domain, stationary_points(design), options)
    method = "projected" if fit.stationary and options.may_project else options.method
    low, high = options.level.limits(METHODS[method].limit(fit), domain)
    is_projected = fit.is_stationary if method == "projected" else np.False_
    is_exact: Mask = np.False_
    if not everywhere(design.varies):
        is_exact = is_exact_fit(estimator, ~design.varies & ~fit.is_stationary)
        low, high = np.where(
            design.varies | is_projected, (low, high), _flat_limits(fit, is_exact, options.level)
        )
    return Outcome(
        _reported(name, estimator) if "estimate" in layout.table else estimate,
        low,
        high,
        either(design.varies, design.standard_error, 0),
        is_projected=method == "projected",
        is_series_exact=design.is_quadratic,
        missing=missing,
        sampled=_sampled(layout, samples, design, is_long=bool(groups)),
        notes=notes,
        findings=findings_on(fit, is_projected, is_exact) | dict.fromkeys(fit.notes, np.True_),
    )


def _estimator(
    name: str, layout: Layout, samples: Sequence[Sample], moments: Sequence[SampleMoments], notes: list[str]
) -> tuple[Estimator, Range]:
    """The estimator, which is defined, and its parameter's range. It may add to the notes."""

    def of_samples(own: Sequence[SampleMoments], of: str = "") -> Estimator:
        title = f"statistic {name}{of}"
        if "estimate" in layout.table:
            title = f"interval is for the limit as n grows, and that limit of the {title}"
        if "system" not in layout.table:
            return _defined(FunctionOfMeans(layout.table, own), title)
        root, findings = solved_root(layout.table, own, layout.start, of)
        notes.extend(findings)
        return _defined(root, title)

    if not layout.contrast:
        whole = of_samples(moments)
        return whole, range_of(layout.table, [column for sample in samples for column in sample.columns])
    parts, ranges = [], []
    for sample, own in zip(samples, moments, strict=True):
        parts.append(of_samples([own], f" of {sample.title}"))
        low, high = range_of(layout.table, sample.columns)
        # A plain mean has no range, but a ratio of two is not negative if the data are not.
        is_linear_in_one_mean = layout.table["positions"] == ((), (0,))
        if layout.contrast == "ratio" and is_linear_in_one_mean:
            is_plain_mean = parts[-1].estimate == own.means[0]
            low = np.where(is_plain_mean & (own.quantities[0].min(axis=-1) >= 0), 0, low)
        ranges.append((low, high))
    contrast = _defined(Contrast(layout.contrast, parts), f"{layout.contrast} between the groups")
    return contrast, contrast_range(layout.contrast, *ranges)


def _defined(estimator: Estimator, title: str) -> Estimator:
    if not everywhere(estimator.is_defined):
        bad = ~estimator.is_defined
        where = f"{bad.sum():,} of these {bad.size:,} samples" if bad.ndim else "these data"
        raise ValueError(
            f"the {title} is undefined, or has no derivative, for {where}: a column is constant (or "
            "differs only by rounding), a denominator is zero, a mean is outside a function's domain, or a "
            "value overflows"
        )
    return estimator


def _reported(name: str, estimator: Estimator) -> Array:
    if not np.isfinite(estimate := estimator.reported).all():
        raise ValueError(f"the statistic {name} is undefined at this sample size, n")
    return estimate


def _flat_limits(fit: FittedStatistic, is_exact: Mask, level: Level) -> list[Array]:
    """With no standard error, the interval is one value or the whole range."""
    exact = level.limits(lambda z: fit.estimate, fit.domain)
    return [np.where(is_exact, *ends) for ends in zip(exact, fit.domain, strict=True)]


def _sampled(layout: Layout, samples: Sequence[Sample], design: SamplingDesign, is_long: bool) -> Sampled:
    estimator, units = design.estimator, design.units
    if design.is_plain and len(samples) == 1:
        return Sampled()
    found: dict[str, Any] = {"sizes": tuple(sample.n for sample in estimator.samples)}
    if samples[0].weights is not None:
        found["weighted"] = True
    if isinstance(units, Clusters):
        found |= {"n_clusters": units.count, "group_clusters": units.reached if len(samples) > 1 else None}
    if len(samples) > 1:
        found["groups"] = tuple(sample.name for sample in samples)
    if isinstance(estimator, Contrast):
        found["group_estimates"] = tuple(part.reported for part in estimator.parts)
    elif is_long:
        found["variables"] = tuple(part["variables"] for part in layout.parts)
    return Sampled(**found)


def _stacked(outcomes: Sequence[Outcome], batch: tuple[int, ...]) -> Outcome:
    def stack(values: Sequence[Any]) -> Any:
        if isinstance(values[0], tuple):
            return tuple(map(stack, zip(*values, strict=True)))
        return None if values[0] is None else np.reshape(values, batch)

    varied = ("sizes", "group_estimates", "group_clusters", "n_clusters")
    counts = {name: stack([getattr(each.sampled, name) for each in outcomes]) for name in varied}
    doubts = dict.fromkeys(note for each in outcomes for note in each.findings)
    estimate, low, high, standard_error = stack([each[:4] for each in outcomes])
    return Outcome(
        estimate,
        low,
        high,
        standard_error,
        is_projected=any(each.is_projected for each in outcomes),
        is_series_exact=all(each.is_series_exact for each in outcomes),
        missing=sum(each.missing for each in outcomes),
        sampled=outcomes[0].sampled._replace(**counts),
        notes=[note for each in outcomes for note in each.notes],
        findings={note: stack([each.findings.get(note, False) for each in outcomes]) for note in doubts},
    )


def _within(domain: Range, bounds: Bounds | None, estimate: Array) -> Range:
    """The part of the statistic's own range that the user's bounds leave."""
    if bounds is None:
        return domain
    low, high = ends_of(bounds, not_a_pair=TypeError)
    if (outside := (estimate < low) | (estimate > high)).any():
        raise ValueError(
            f"the estimate {np.asarray(estimate)[outside][0]:g} is outside the bounds ({low:g}, {high:g})"
        )
    return np.maximum(domain[0], low), np.minimum(domain[1], high)
