"""The results of `numeric statistic` as a table with its heading, and as a picture."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from numeric import plots
from numeric.cli.messages import in_flags
from numeric.cli.output import Output
from numeric.cli.reading.columns import Columns
from numeric.cli.reading.names import find_name
from numeric.cli.samples.question import Question
from numeric.cli.samples.rows import Rows, listed
from numeric.statistic.result import StatisticInterval

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_ROW_HEIGHT, _MARGINS, _TALLEST = 0.3, 1.3, 30  # in inches


@dataclass(frozen=True)
class Report:
    """The `result` from all the rows, or else those of `each` group. A contrast's picture has both."""

    question: Question
    found: Columns
    size: int
    result: StatisticInterval | None
    each: Mapping[str, tuple[Rows, StatisticInterval]]

    def write(self, output: Output, notes: Sequence[str]) -> None:
        """Every format names the groups, their sizes, and a contrast's direction."""
        result = self.result or next(iter(self.each.values()))[1]
        title, *lines = result._heading().split("\n")
        details = result.options() | {"columns": self._names, "n": self.size} | self._design
        if self.result:
            columns = {name: column[0] for name, column in result.columns().items()}
            details |= result._findings() | ({"n": sum(result.sizes)} if result.sizes else {})
            own, beside = list(result.notes), _beside(result)
        else:
            columns, own, lines, beside = self._by_group(), self._group_notes(), [], {}
            details = {name: value for name, value in details.items() if name not in columns}
        subject = self._subject + (f": {self.size:,} observations" if self.result and not lines else "")
        output.write_table(
            columns,
            heading="\n".join([title, subject, *lines]),
            details=details,
            notes=list(dict.fromkeys([*self.found.notes, *map(in_flags, own), *notes])),
            beside=beside,
        )

    def plot(self) -> "Axes":
        """Each group's interval, above that of their contrast."""
        axes, title = plots.new_axes(), plots.plain(self._subject, width=70)
        rows = len(self.each) + (4 if self.each and self.result else 1)
        axes.figure.set_figheight(min(_MARGINS + _ROW_HEIGHT * rows, _TALLEST))  # type: ignore[union-attr]
        axes.set_title(title)
        if self.each:
            table, first = self._by_group(), next(iter(self.each.values()))[1]
            labels = list(map(plots.row_label, table["group"], table["size"]))
            plots.draw_intervals(axes, labels, table["estimate"], table["low"], table["high"])
            axes.set_xlabel(first._axis_label())
        if self.result:
            self.result.plot(plots.axes_below(axes, heights=(len(self.each), 1.2)) if self.each else axes)
        return axes

    @property
    def _names(self) -> list[str]:
        return self.found.names[: len(self.question.variables)]

    @property
    def _design(self) -> dict[str, Any]:
        """The columns that are not data, under the file's own names for them."""
        labels, is_grouped = [column.name for column in self.found.texts], self.question.flags.by is not None
        design = {
            "by": labels[0] if is_grouped else None,
            "cluster_columns": labels[is_grouped:],
            "weight_columns": self.found.names[len(self._names) :],
        }
        return {key: value for key, value in design.items() if value}

    @property
    def _subject(self) -> str:
        question, design = self.question, self._design
        has_roles = question.request.is_formula and question.form != "wide"
        subject = ", ".join(
            f"{name} (as {variable})" if has_roles and not find_name(variable, [name]) else name
            for name, variable in zip(self._names, question.variables, strict=True)
        )
        subject += f" by {design['by']}" if "by" in design else ""
        for key, words in (("cluster_columns", "in clusters of"), ("weight_columns", "weighted by")):
            subject += f", {words} {' and '.join(design[key])}" if key in design else ""
        return subject

    def _by_group(self) -> dict[str, Any]:
        rows = [
            {"group": label, "size": result.sizes[0] if result.sizes else len(own.columns[0])}
            | ({} if result.n_clusters is None else {"n_clusters": result.n_clusters})
            | {name: column[0] for name, column in result.columns().items()}
            | {"method": result.method}
            for label, (own, result) in self.each.items()
        ]
        columns = {name: np.array([row[name] for row in rows]) for name in rows[0]}
        if len(set(columns["method"])) == 1:
            del columns["method"]
        return columns

    def _group_notes(self) -> list[str]:
        """Each note once, with the groups that it holds for, unless it holds for all."""
        notes = defaultdict(list)
        for label, (_, result) in self.each.items():
            for note in result.notes:
                notes[note].append(label)
        return [
            note if len(labels) == len(self.each) else f"For {listed(labels)}: {note}"
            for note, labels in notes.items()
        ]


def _beside(result: StatisticInterval) -> dict[str, Any]:
    """What the heading says of the samples, as further columns."""
    findings, sampled = result._findings(), result._sampled
    columns: dict[str, Any] = {
        name: findings[name] for name in ("direction", "n_clusters") if name in findings
    }
    each = {"group": findings.get("groups"), "size": sampled.sizes, "estimate": sampled.group_estimates}
    for k in range(len(sampled.sizes or ())):
        ending = f"_{k + 1}" if sampled.groups else ""
        columns |= {name + ending: values[k] for name, values in each.items() if values}
    return columns
