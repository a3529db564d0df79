"""From the user's columns, labels and weights to checked tables of rows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any, NamedTuple, get_args

import numpy as np
from numpy.typing import NDArray

from numeric.inputs import (
    Array,
    Mask,
    NanPolicy,
    as_floats,
    axis_last,
    check_weights,
    choice,
    counted,
    finite,
    first_index,
    listed,
    paired_columns,
)
from numeric.statistic.alignment import names_of, namesakes, notes_on_columns, notes_on_indexes, own_columns
from numeric.statistic.definitions import columns_of
from numeric.statistic.labels import MISSING, Labels, coded
from numeric.statistic.layout import Columns, Layout, sample_columns

_OMIT = "remove them, or pass nan_policy='omit'"


class RowArguments(NamedTuple):
    """The arguments that have an element for each row, as they were given."""

    groups: Any
    clusters: Any
    weights: Any


@dataclass(frozen=True)
class Dataset:
    """One sample, or a long table of several. Rows lie along the last axis.

    Labels and weights that all the samples of a batch share have no other axis.
    """

    columns: list[Array]
    groups: Labels | None
    clusters: Labels | None
    weights: Array | None
    missing: Mask | None  # the rows to leave out, if there are any
    notes: list[str]  # on how the rows were matched

    @property
    def batch(self) -> tuple[int, ...]:
        return self.columns[0].shape[:-1]

    def __getitem__(self, index: tuple[int, ...]) -> "Dataset":
        """One sample of the batch."""

        def own(array: Any) -> Any:
            return array if array is None or array.ndim == 1 else array[index]

        groups, clusters = (
            each and each._replace(codes=own(each.codes)) for each in (self.groups, self.clusters)
        )
        columns = list(map(own, self.columns))
        return Dataset(columns, groups, clusters, own(self.weights), own(self.missing), self.notes)


def datasets_of(
    data: Any, layout: Layout, arguments: RowArguments, nan_policy: NanPolicy, axis: int | None
) -> tuple[dict[str, Dataset], list[str]]:
    """A dataset for each sample that is given apart, under its name, or else just one; and notes on them."""
    omit = choice(nan_policy, "nan_policy", get_args(NanPolicy)) == "omit"
    data, arguments = _with_named_columns(data, arguments, layout.table["variables"])
    datasets = _datasets(data, layout, arguments, omit, axis)
    notes, is_long = [note for each in datasets.values() for note in each.notes], arguments.groups is not None
    if (names := names_of(data)) and (is_long or not layout.contrast):  # of columns, and not of two samples
        notes += notes_on_columns(names, (layout.parts[0] if is_long else layout.table)["variables"])
        _check_order(names, layout, arguments, datasets)
    return datasets, notes


def _datasets(
    data: Any, layout: Layout, arguments: RowArguments, omit: bool, axis: int | None
) -> dict[str, Dataset]:
    if arguments.groups is not None:
        return {"data": _dataset(_long_columns(data, layout), arguments, omit, axis)}
    if len(layout.parts) == 1:
        _check_not_two_samples(data, layout, axis)
        columns = columns_of(data, layout.table["variables"])
        return {
            "data": _dataset(columns, arguments, omit, axis, "for independent samples, pass paired=False")
        }
    samples = sample_columns(data, layout)
    each = zip(
        *(_for_each(list(samples), value, name) for name, value in arguments._asdict().items()), strict=True
    )
    datasets = {
        name: _dataset(columns, RowArguments(*own), omit, axis)
        for (name, columns), own in zip(samples.items(), each, strict=True)
    }
    if len({dataset.batch for dataset in datasets.values()}) > 1:
        shapes = ", ".join(f"{name} {dataset.batch}" for name, dataset in datasets.items())
        raise ValueError(f"apart from the observations' axis, the samples need one shape, but have: {shapes}")
    return datasets


def _check_order(
    names: list[Any], layout: Layout, arguments: RowArguments, datasets: Mapping[str, Dataset]
) -> None:
    """Refuse a tuple that could be in the order of the samples, or in that of the data's `names`."""
    found = namesakes([part["variables"][0] for part in layout.parts], names)
    places = [names.index(name) for name in found.values()]
    shapes = {dataset.columns[0].shape for dataset in datasets.values()}
    if places == sorted(places) or len(shapes) == len(datasets):  # then a tuple fits in only one order
        return
    for name, value in arguments._asdict().items():
        if isinstance(value, tuple | list):
            raise ValueError(
                f"{name} could be in the order of the data's columns, or in that of the samples; give a dict "
                f"with the keys {listed(datasets)}"
            )


def _with_named_columns(
    data: Any, arguments: RowArguments, variables: Sequence[str]
) -> tuple[Any, RowArguments]:
    """Take out of a dict or data frame the columns that the arguments name, unless they are variables too."""
    named = {argument: name for argument, name in arguments._asdict().items() if isinstance(name, str)}
    if not named:
        return data, arguments
    for argument, name in named.items():
        if name not in names_of(data):
            raise ValueError(
                f"{argument} is {name!r:.60}, but the data have no such column; give a value for each row"
            )
    used = set(named.values()) - set(own_columns(variables, names_of(data)))
    rest = {name: data[name] for name in names_of(data) if name not in used}
    return rest, arguments._replace(**{argument: data[name] for argument, name in named.items()})


def _long_columns(data: Any, layout: Layout) -> Columns:
    samples = [part["variables"] for part in layout.parts]
    if len(set(map(len, samples))) > 1:
        raise ValueError(
            f"with groups=, each sample needs the same number of variables, but they are {samples}"
        )
    if not layout.contrast and len(samples[0]) == 1 and len(_lengths(data)) > 1:
        raise ValueError(
            "with groups= and several columns, give contrast='difference' or 'ratio', or say with samples= "
            "which variables each group has"
        )
    return columns_of(data, samples[0])


def _check_not_two_samples(data: Any, layout: Layout, axis: int | None) -> None:
    is_pair = isinstance(data, tuple | list) and len(data) == 2
    lengths = _lengths(tuple(data)) if len(layout.table["variables"]) == 1 and is_pair else []
    if len(lengths) == 2 and min(lengths) > 1 and (axis is None or len(set(lengths)) > 1):
        raise ValueError(
            "the statistic is of one variable; give one column, or name the observations' axis, or compare "
            "two independent samples with paired=False and contrast='difference' or 'ratio'"
        )


def _lengths(data: Any) -> list[int]:
    """Of the columns of a tuple, a dict or a data frame."""
    columns = [data[name] for name in names_of(data)] or (data if isinstance(data, tuple) else ())
    return [
        len(column)
        for column in columns
        if isinstance(column, list | tuple) or getattr(column, "shape", None)
    ]


def _for_each(samples: list[str], value: Any, name: str) -> list[Any]:
    if value is None:
        return [None] * len(samples)
    if isinstance(value, Mapping) and set(map(str, value)) == set(samples):
        return list(map({str(key): each for key, each in value.items()}.get, samples))
    if (
        not isinstance(value, tuple | list)
        or len(value) != len(samples)
        or any(v is None or np.isscalar(v) for v in value)
    ):
        raise ValueError(
            f"{name} must be a tuple with an array for each of the {len(samples)} independent samples"
        )
    return list(value)


def _dataset(
    columns: Columns, arguments: RowArguments, omit: bool, axis: int | None, advice: str = ""
) -> Dataset:
    arrays = paired_columns(columns, axis, advice)
    values = [axis_last(array, name, axis, minimum=2) for name, array in arrays.items()]
    shape = next(iter(arrays.values())).shape
    weights, labels = None, {}
    if arguments.weights is not None:
        arrays["weights"] = as_floats(arguments.weights, "weights")
        weights = _for_rows(arrays["weights"], "weights", shape, axis)
    for name, given in (("groups", arguments.groups), ("clusters", arguments.clusters)):
        if given is not None:
            codes, names = coded(given, name)
            labels[name] = Labels(_for_rows(codes, name, shape, axis), names)
            if not omit and (count := int(np.count_nonzero(codes == MISSING))):
                first = first_index(codes == MISSING)
                raise ValueError(
                    f"{name} has {counted(count, 'missing label')} (first at index {first}); {_OMIT}"
                )
    missing = None
    if omit:
        numbers = dict(zip(arrays, values if weights is None else [*values, weights], strict=True))
        absent = [*map(np.isnan, numbers.values()), *(each.codes == MISSING for each in labels.values())]
        missing = reduce(np.logical_or, absent)
        arrays = {
            name: np.where(missing, 0, array) for name, array in numbers.items() if np.isinf(array).any()
        }
    for name, array in arrays.items():
        finite(array, name, advice=_OMIT)
    if weights is not None:
        check_weights(weights)
    notes = notes_on_indexes(*columns.values(), *arguments)
    return Dataset(values, labels.get("groups"), labels.get("clusters"), weights, missing, notes)


def _for_rows(array: NDArray[Any], name: str, shape: tuple[int, ...], axis: int | None) -> NDArray[Any]:
    """With the rows along the last axis. One row of them serves every sample of a batch."""
    if axis is None and array.shape[1:] == (1,):
        array = array[:, 0]
    if array.shape not in (shape, (shape[axis or 0],)):
        raise ValueError(
            f"{name} must have an element for each row, but has shape {array.shape} for data of shape {shape}"
        )
    return array if array.ndim == 1 else np.moveaxis(array, axis or 0, -1)
