"""The rows of each sample: those of the chosen groups that have their numbers and their labels."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from numeric.cli.reading.cells import shown
from numeric.cli.reading.columns import Columns
from numeric.cli.reading.names import find_name
from numeric.cli.reading.reader import complete_rows
from numeric.cli.reading.texts import ABSENT, TextColumn, likeness_notes, tidy
from numeric.cli.samples.question import Question
from numeric.inputs import Array, Mask, counted

_MOST_LISTED = 12


class Rows(NamedTuple):
    """Complete rows. The labels of `groups` are in the order in which they are to be used."""

    names: list[str]
    columns: list[Array]
    weights: Array | None
    groups: TextColumn | None
    clusters: TextColumn | None

    def at(self, rows: Mask) -> "Rows":
        weights = None if self.weights is None else self.weights[rows]
        groups, clusters = (each and each.at(rows) for each in (self.groups, self.clusters))
        return Rows(self.names, [column[rows] for column in self.columns], weights, groups, clusters)


def rows_of(found: Columns, question: Question) -> list[Rows]:
    """One table, or one for each sample that has columns of its own. What is left out gets a note."""
    is_grouped, count = question.flags.by is not None, len(question.variables)
    if is_grouped:
        found.notes.extend(likeness_notes(found.texts[0]))
        found = _of_chosen_groups(found, question)
    weights, clusters = range(count, len(found.values)), found.texts[is_grouped:]
    tables = []
    for k, places in enumerate(question.parts):
        own = [*places, *_own(weights, k)]
        part = found._replace(
            names=[found.names[at] for at in own],
            values=[found.values[at] for at in own],
            texts=[*found.texts[:is_grouped], *_own(clusters, k)],
        )
        lengths = [_length(column) for column in part.values[: len(places)]]
        if question.form == "wide":
            part = _at(part, np.arange(len(part.lines)) < (max(lengths) or len(part.lines)))
        elif question.form == "single" and len(set(lengths)) > 1:
            found.notes.append(
                f"The columns have unequal lengths ({', '.join(f'{length:,}' for length in lengths)}), but "
                "were read as pairs. If they are independent samples, pass --unpaired."
            )
        tables.append(_complete(part, len(places), question))
    return tables


def _own(each: Sequence[Any], sample: int) -> Sequence[Any]:
    """One column serves all the samples."""
    return each if len(each) < 2 else each[sample : sample + 1]


def _length(column: Array) -> int:
    return len(np.trim_zeros(~np.isnan(column), "b"))


def _at(found: Columns, rows: Mask) -> Columns:
    if rows.all():
        return found
    values, texts = [column[rows] for column in found.values], [column.at(rows) for column in found.texts]
    return found._replace(values=values, texts=texts, lines=found.lines[rows])


def _complete(found: Columns, count: int, question: Question) -> Rows:
    is_grouped = question.flags.by is not None
    before = found.texts[0].present if is_grouped else []
    found = _at(found, complete_rows(found))
    for k in range(len(found.texts)):
        found = _labelled(found, found.texts[k], not question.flags.require_labels)
    groups = found.texts[0] if is_grouped else None
    if groups and (emptied := sorted(set(before) - set(groups.present))):
        found.notes.append(f"No row is left of {counted(len(emptied), 'group')}: {listed(emptied)}.")
    weights = found.values[count] if question.flags.weights else None
    if weights is not None and len(negative := np.flatnonzero(weights < 0)):
        first = f"first: {weights[negative[0]]:g}, {found.place} {found.lines[negative[0]]}"
        raise ValueError(
            f"column {shown(found.names[count])} has {counted(len(negative), 'negative weight')} ({first}); "
            "a sampling weight is 0 or more, so mend the file, or name a code for no value with --missing"
        )
    clusters = found.texts[-1] if question.flags.clusters else None
    found.notes.extend(likeness_notes(clusters) if clusters else ())
    return Rows(found.names[:count], found.values[:count], weights, groups, clusters)


def _labelled(found: Columns, column: TextColumn, may_drop: bool) -> Columns:
    is_absent = column.codes == ABSENT
    if not is_absent.any():
        return found
    if is_absent.all():
        raise ValueError(f"no row has a label in column {shown(column.name)}; name another column")
    count, first = int(is_absent.sum()), f"first: {found.place} {found.lines[is_absent][0]}"
    if not may_drop:
        raise ValueError(
            f"column {shown(column.name)} has {counted(count, 'missing label')} ({first}); fill "
            "them in, or pass --keep-label NA if a mark such as NA is a label"
        )
    found.notes.append(
        f"Left out {counted(count, 'row')} with a missing label in {shown(column.name)} ({first}). "
        "If a mark such as NA is a label, pass --keep-label NA."
    )
    return _at(found, ~is_absent)


def _of_chosen_groups(found: Columns, question: Question) -> Columns:
    """Only the groups that --group or a formula's variables name, in that order."""
    column = found.texts[0]
    chosen = [_find_label(label, column) for label in question.flags.group or ()] or _named(column, question)
    if not chosen:
        return found
    if len(set(chosen)) < len(chosen):
        raise ValueError("--group names a group twice; name each once")
    found = _labelled(found, column, may_drop=not question.flags.require_labels)
    places = np.full(len(column.labels), ABSENT)
    places[chosen] = np.arange(len(chosen))
    codes, labels = places[found.texts[0].codes], [column.labels[code] for code in chosen]
    if others := [label for label in column.labels if label not in labels]:
        rows = counted(int(np.sum(codes == ABSENT)), "row")
        found.notes.append(f"Left out {rows} of other groups: {listed(others)}.")
    found = found._replace(texts=[TextColumn(column.name, codes, labels), *found.texts[1:]])
    return _at(found, codes != ABSENT)


def _find_label(label: str, column: TextColumn) -> int:
    """Exactly, or else but for letter case. Signs count, since A+ is not A-."""
    for loosen in (str, str.casefold):
        found = [code for code, other in enumerate(column.labels) if loosen(other) == loosen(tidy(label))]
        if len(found) == 1:
            return found[0]
    raise ValueError(
        f"column {shown(column.name)} has no group {shown(label)}; its labels are {listed(column.labels)}"
    )


def _named(column: TextColumn, question: Question) -> list[int]:
    """The groups that a formula names, as E(male) - E(female) does; or none."""
    variables = [sample[0] for sample in question.samples or ()]
    found = [find_name(variable, column.labels) for variable in variables]
    if any(found) and question.is_formula and any(len(codes) != 1 for codes in found):
        raise ValueError(
            f"only some of the formula's {', '.join(variables)} name a group of {shown(column.name)}; choose "
            f"them in that order with --group, from {listed(column.labels)}"
        )
    return [codes[0] for codes in found] if all(len(codes) == 1 for codes in found) else []


def listed(labels: Sequence[str]) -> str:
    """Labels, for a message."""
    return ", ".join(map(shown, labels[:_MOST_LISTED])) + (", ..." if len(labels) > _MOST_LISTED else "")
