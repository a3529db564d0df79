"""The calls of `statistic_interval` that answer a question."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any, Self

import numpy as np

from numeric.cli.reading.cells import shown
from numeric.cli.reading.texts import TextColumn, likeness_notes
from numeric.cli.samples.question import Question
from numeric.cli.samples.rows import Rows, listed
from numeric.inputs import counted
from numeric.statistic.result import StatisticInterval

# `statistic_interval`, with the statistic and the method given
IntervalCall = Callable[..., StatisticInterval]


class _OrderedLabel(str):
    """Text that sorts by its `place`, since a contrast takes its groups in sorted order."""

    place: int

    def __new__(cls, text: str, place: int) -> Self:
        label = super().__new__(cls, text)
        label.place = place
        return label

    def __lt__(self, other: Any) -> bool:
        return self.place < other.place


def whole(interval: IntervalCall, tables: Sequence[Rows], question: Question) -> StatisticInterval:
    """The one interval that all the rows give."""
    if question.form == "wide":
        return _of_samples(interval, tables, question)
    if (groups := tables[0].groups) is None:
        return _of_rows(interval, tables[0])
    _check_count(groups, question)
    labels = np.array([_OrderedLabel(text, place) for place, text in enumerate(groups.labels)], dtype=object)
    return _with_roles(
        _of_rows(interval, tables[0], groups=labels[groups.codes], **_design(question)), question
    )


def each_sample(interval: IntervalCall, tables: Sequence[Rows]) -> dict[str, tuple[Rows, StatisticInterval]]:
    """The rows and the interval of each group, or of each sample that has columns of its own."""
    samples: Iterable[tuple[str, Rows]]
    if groups := tables[0].groups:
        samples = (
            (groups.labels[code], tables[0].at(groups.codes == code)) for code in np.unique(groups.codes)
        )
    else:
        samples = zip(_names(tables), tables, strict=True)
    results = {}
    for name, rows in samples:
        if len(rows.columns[0]) < 2:
            raise ValueError(
                f"group {shown(name)} has 1 observation; at least 2 are needed, so mend its label if that "
                "is mistyped, or choose the others with --group"
            )
        try:
            results[name] = rows, _of_rows(interval, rows)
        except ValueError as error:
            subject, _, rest = str(error).partition(" ")
            group = f"group {shown(name)}"
            raise ValueError(f"{group} {rest}" if subject == "data" else f"in {group}, {error}") from None
    return results


def _of_rows(interval: IntervalCall, rows: Rows, **design: Any) -> StatisticInterval:
    clusters = rows.clusters and rows.clusters.codes
    return interval(tuple(rows.columns), clusters=clusters, weights=rows.weights, **design)


def _of_samples(interval: IntervalCall, tables: Sequence[Rows], question: Question) -> StatisticInterval:
    design = _design(question) | {"paired": False}
    if question.flags.weights:
        design["weights"] = tuple(rows.weights for rows in tables)
    if clusters := [rows.clusters for rows in tables if rows.clusters]:
        design["clusters"] = tuple(np.array(each.labels, dtype=object)[each.codes] for each in clusters)
    names = _names(tables)
    if question.samples is None:
        return interval(
            {name: tuple(rows.columns) for name, rows in zip(names, tables, strict=True)}, **design
        )
    columns = [column for rows in tables for column in rows.columns]
    result = interval(dict(zip(sum(question.samples, ()), columns, strict=True)), **design)
    return _with_roles(result, question, names)


def _design(question: Question) -> dict[str, Any]:
    return {
        "contrast": question.flags.contrast,
        "samples": question.samples if question.flags.sample else None,
    }


def _with_roles(
    result: StatisticInterval, question: Question, names: Sequence[str] = ()
) -> StatisticInterval:
    """The samples under the file's names for them, with their variables unless those have the same names."""
    groups = tuple(names) or result.groups
    is_plain = groups == tuple(map(", ".join, question.samples or ()))
    sampled = result._sampled._replace(groups=groups, variables=None if is_plain else question.samples)
    return replace(result, _sampled=sampled)


def _names(tables: Sequence[Rows]) -> list[str]:
    """Each sample is named for its columns, and numbered where those names are alike."""
    names = [", ".join(rows.names) for rows in tables]
    return [f"{name} ({k})" if names.count(name) > 1 else name for k, name in enumerate(names, start=1)]


def _check_count(groups: TextColumn, question: Question) -> None:
    labels, needed = groups.present, len(question.samples or ()) or 2
    needs = f"the statistic has {needed} samples" if question.samples else "a contrast needs 2"
    if len(labels) == 1:
        advice = "give --group for each" if len(question.flags.group or ()) == 1 else "check the labels"
        raise ValueError(
            f"every row that is used has the label {listed(labels)} in column {shown(groups.name)}, but "
            f"{needs}; {advice}"
        )
    if len(labels) != needed:
        advice = f"; choose {needed} with --group, in the order that you want" * (len(labels) > needed)
        found = f"column {shown(groups.name)} has {counted(len(labels), 'group')} ({listed(labels)})"
        raise ValueError(". ".join([f"{found}, but {needs}{advice}", *likeness_notes(groups)]))
