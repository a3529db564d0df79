"""From checked tables of rows to the samples, and the independent units that they are made of."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from numeric.inputs import Array, Mask, counted, listed
from numeric.statistic.alignment import in_order
from numeric.statistic.data import Dataset
from numeric.statistic.labels import Labels
from numeric.statistic.layout import Layout
from numeric.statistic.units import Clusters, Rows, Units, totals_by_code

_SHOWN = 6  # groups, in a message
_CROSSED = (
    "Some clusters have rows in more than one group, and each was taken as one unit. If their labels only "
    "restart in each group, make them distinct."
)
_RESTARTED = (
    "The samples are independent, so a label that several of them have was taken to name different clusters. "
    "If it is the same cluster, give one table with groups=."
)


class UnequalSamplesError(Exception):
    """The samples of a batch differ in their rows or their clusters, and must be taken one at a time."""


@dataclass(frozen=True)
class Sample:
    """The rows of one group. Its weights are positive, and at most 1."""

    name: Hashable
    title: str  # for messages
    columns: list[Array]
    weights: Array | None
    clusters: Labels | None


def groups_of(datasets: Mapping[str, Dataset], layout: Layout) -> dict[Hashable, int]:
    """The label and the code of the group that stands for each sample; nothing, without a long table."""
    dataset = next(iter(datasets.values()))
    if dataset.groups is None:
        return {}
    codes, kept = dataset.groups.codes, _kept(dataset)
    codes = codes if kept is None else np.extract(*np.broadcast_arrays(kept, codes))
    groups = {
        dataset.groups.names[code]: code for code in np.flatnonzero(np.bincount(codes.ravel())).tolist()
    }
    if len(groups) != len(layout.parts):
        needs = "a contrast needs 2" if layout.contrast else f"the statistic has {len(layout.parts)} samples"
        found = f"({listed(list(groups)[:_SHOWN])}{', ...' if len(groups) > _SHOWN else ''})"
        if not groups:
            raise ValueError("no rows are left: each has a missing value or no weight")
        if len(groups) == 1:
            raise ValueError(f"every row is in one group {found}, but {needs}; check the labels")
        advice = "; select the rows of those to compare" if len(groups) > len(layout.parts) else ""
        raise ValueError(f"there are {len(groups):,} groups {found}, but {needs}{advice}")
    if layout.contrast:
        return groups
    variables = [part["variables"][0] for part in layout.parts]
    return {label: groups[label] for label in in_order(variables, list(groups), "group")}


def samples_of(datasets: Mapping[str, Dataset], groups: Mapping[Hashable, int]) -> tuple[list[Sample], int]:
    """The samples without their missing rows and those of no weight, and how many rows were missing."""
    samples, missing = [], 0
    for name, dataset in datasets.items():
        kept = _kept(dataset)
        kept = None if kept is None else _shared(kept)
        missing += 0 if dataset.missing is None else int(np.count_nonzero(_shared(dataset.missing)))
        if dataset.groups is None:
            samples.append(_sample(name, name if len(datasets) == 1 else f"sample {name!r}", dataset, kept))
            continue
        codes = _shared(dataset.groups.codes)
        for label, code in groups.items():
            rows = codes == code if kept is None else (codes == code) & kept
            samples.append(_sample(label, f"group {label!r}", dataset, rows))
    return samples, missing


def _kept(dataset: Dataset) -> Mask | None:
    """The rows that are complete and have a positive weight; None if all are such."""
    kept = None if dataset.missing is None else ~dataset.missing
    if dataset.weights is not None:
        kept = dataset.weights > 0 if kept is None else kept & (dataset.weights > 0)
    return None if kept is None or kept.all() else kept


def _shared(array: NDArray[Any]) -> NDArray[Any]:
    """What every sample of the batch has."""
    first = array[(0,) * (array.ndim - 1)]
    if array.ndim > 1 and (array != first).any():
        raise UnequalSamplesError
    return first


def _sample(name: Hashable, title: str, dataset: Dataset, rows: Mask | None) -> Sample:
    def own(array: Any) -> Any:
        return array if rows is None else array.compress(rows, axis=-1)

    columns = list(map(own, dataset.columns))
    if (count := columns[0].shape[-1]) < 2:
        positive = "" if dataset.weights is None else " with a positive weight"
        raise ValueError(f"{title} has {counted(count, 'observation')}{positive}; at least 2 are needed")
    weights = None if dataset.weights is None else own(dataset.weights)
    weights = None if weights is None else weights / weights.max(axis=-1, keepdims=True)
    clusters = dataset.clusters and dataset.clusters._replace(codes=own(dataset.clusters.codes))
    return Sample(name, title, columns, weights, clusters)


def units_of(samples: Sequence[Sample], is_long: bool) -> tuple[Units, list[str]]:
    """The units, and notes on clusters' labels that several samples have.

    In a long table, such a label is one cluster. That is valid even if it was meant for independent ones.
    """
    labels = [sample.clusters for sample in samples if sample.clusters]
    if not labels:
        return Rows([sample.columns[0].shape[-1] for sample in samples]), []
    sizes = [totals_by_code(codes, np.ones(()), len(names)) for codes, names in labels]
    present = [_shared(each > 0) for each in sizes]
    for sample, used in zip(samples, present, strict=True):
        if np.count_nonzero(used) < 2:
            raise ValueError(
                f"{sample.title} has a single cluster, which shows nothing of how clusters vary; at least 2 "
                "are needed"
            )
    are_crossed = is_long and bool(np.sum(present, axis=0).max() > 1)
    if are_crossed:
        present = [np.logical_or.reduce(present)] * len(samples)
    codes = [
        each.codes if used.all() else (used.cumsum() - 1)[each.codes]
        for each, used in zip(labels, present, strict=True)
    ]
    units = Clusters(codes, [each[..., used] for each, used in zip(sizes, present, strict=True)], are_crossed)
    if not is_long and len(samples) > 1:
        names = {
            a.names[code]
            for a, used in zip(labels, present, strict=True)
            for code in np.flatnonzero(used).tolist()
        }
        return units, [_RESTARTED] if len(names) < units.count else []
    return units, [_CROSSED] if are_crossed else []
