"""Which statistic is asked for, and which columns stand for its variables."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from types import ModuleType
from typing import Literal

from numeric._generated.statistics import STATISTICS
from numeric.cli.messages import in_flags
from numeric.cli.options import chosen_statistic, sample_names
from numeric.cli.reading.cells import shown
from numeric.cli.reading.columns import Columns
from numeric.cli.reading.flags import DataFile, Request
from numeric.cli.reading.names import PLACEHOLDERS, find_name
from numeric.cli.reading.texts import tidy
from numeric.cli.samples.flags import SamplingFlags
from numeric.formulas import Samples
from numeric.inputs import counted
from numeric.statistic.definitions import StatisticTable, definition
from numeric.statistic.equations import checked_solve
from numeric.statistic.layout import layout_of

# One sample; an interval for each group; one from groups in a column of labels; or from samples in columns.
Form = Literal["single", "each", "long", "wide"]

_DOTTED = re.compile(r"(?<![\w\\])[^\W\d]\w*(?:\.\w+)+")  # as R names a column
_SPACED = re.compile(r"[(\[][\w ]*[^\W\d] +[^\W\d]")
_BUILT_IN = re.compile(r"(?<![\w\\])(?:n|pi)\b")  # what a formula may not take for a variable


@dataclass(frozen=True)
class Question:
    """`variables` has one for each column to read, and `parts` the places of each sample's columns."""

    statistic: str | ModuleType
    is_formula: bool
    form: Form
    variables: tuple[str, ...]
    samples: Samples | None  # of a statistic of several
    parts: Sequence[Sequence[int]]
    source: DataFile
    flags: SamplingFlags

    @classmethod
    def of(
        cls, text: str, source: DataFile, flags: SamplingFlags, solve: Mapping[str, str] | None = None
    ) -> "Question":
        """Check the flags against the statistic, before any data are read."""
        statistic = text if solve else chosen_statistic(text)
        if isinstance(statistic, str):
            statistic = without_dots(statistic)
        listed, named = sample_names(flags.sample), source.column or []
        apart = not flags.contrast and (flags.unpaired or (flags.by is not None and len(named) == 1))
        name, table = _definition(statistic, None if flags.contrast else listed, apart, solve)
        variables, samples = table["variables"], None
        is_formula, is_long = (
            isinstance(statistic, str) and (name not in STATISTICS or bool(solve)),
            flags.by is not None,
        )
        if flags.contrast:
            _samples(table, None, flags.contrast)
        elif flags.unpaired or listed or table.get("samples") or (apart and is_formula):
            own = _samples(table, listed, None)
            samples = own if len(own) > 1 else None

        form: Form = "each" if is_long else "single"
        parts = [list(range(len(variables)))]
        if is_long and (samples or flags.contrast):
            form, variables = "long", samples[0] if samples else variables
            parts = [list(range(len(variables)))]
        elif samples:
            form, parts = "wide", [list(map(variables.index, sample)) for sample in samples]
        elif flags.contrast:
            source = _with_compared_columns(source, listed, variables)
            form, parts = "wide", [parts[0], [len(variables) + place for place in parts[0]]]
            variables *= 2
        elif flags.unpaired and not is_long:
            raise ValueError(f"{name} is of one sample; with --unpaired, give --contrast difference or ratio")
        question = cls(statistic, is_formula, form, variables, samples, parts, source, flags)
        question._check_counts()
        return question

    def _check_counts(self) -> None:
        named, needed = len(self.source.column or ()), len(self.variables)
        if named not in (0, needed):
            advice = f"; give one for each of {', '.join(self.variables)}" if self.is_formula else ""
            if self.form == "single" and named == 2 * needed:
                advice = "; to compare independent samples, add --unpaired and --contrast difference or ratio"
            raise ValueError(f"this needs {counted(needed, 'column')}, but --column names {named}{advice}")
        for flag, names in (("--clusters", self.flags.clusters), ("--weights", self.flags.weights)):
            if len(names or ()) not in (0, 1, len(self.parts)):
                each = f", or once for each of the {len(self.parts)} samples" * (self.form == "wide")
                raise ValueError(f"give {flag} once{each}")

    @property
    def names_columns(self) -> bool:
        """Whether each variable is of one column, and not of a group or of two columns."""
        return not (self.samples if self.form == "long" else self.form == "wide" and self.flags.contrast)

    @property
    def request(self) -> Request:
        """The columns of labels are that of --by, and then those of --clusters."""
        flags = self.flags
        return Request(
            self.source,
            len(self.variables),
            weights=flags.weights or (),
            labels=[*([] if flags.by is None else [flags.by]), *(flags.clusters or ())],
            usual=self.variables if self.names_columns else (),
            is_formula=self.is_formula and self.names_columns,
            is_ragged=self.form == "wide",
            kept_labels=[
                label for label in map(tidy, [*(flags.keep_label or ()), *(flags.group or ())]) if label
            ],
        )

    def in_order(self, found: Columns) -> Columns:
        """The columns in the order of the variables, with a note where that may not be what was meant."""
        names = found.names[: len(self.variables)]
        order = _by_name(self.variables, names) if self.request.is_formula else list(range(len(names)))
        pairs = [(names[at], variable) for at, variable in zip(order, self.variables, strict=True)]
        roles = ", ".join(f"{shown(name)} for {variable}" for name, variable in pairs)
        strays = [variable for name, variable in pairs if not find_name(variable, [name])]
        if self.names_columns and any(
            find_name(v, names if v in PLACEHOLDERS else found.header) for v in strays
        ):
            found.notes.append(f"The columns stand for the variables in alphabetical order: {roles}.")
        elif order != sorted(order) and PLACEHOLDERS.issuperset(self.variables):
            found.notes.append(f"The columns stand for the variables that have their names: {roles}.")
        for word in dict.fromkeys(_BUILT_IN.findall(str(self.statistic)) if self.is_formula else ()):
            if word in found.header and word not in names:
                found.notes.append(
                    f"The formula's {word} is not the column {word!r}; for that, write {word.upper()}."
                )
        order += range(len(order), len(found.names))
        return found._replace(
            names=[found.names[at] for at in order], values=[found.values[at] for at in order]
        )


def without_dots(formula: str) -> str:
    """With Sepal_Length for a column that is called Sepal.Length."""
    return _DOTTED.sub(lambda name: name[0].replace(".", "_"), formula)


def _definition(
    statistic: str | ModuleType, samples: Samples | None, apart: bool, solve: Mapping[str, str] | None
) -> tuple[str, StatisticTable]:
    try:
        return definition(statistic, samples, apart=apart, solve=checked_solve(solve))
    except ValueError as error:
        if isinstance(statistic, str) and _SPACED.search(statistic):
            raise ValueError(f"{error}\nIn a column's name, write _ for each space.") from None
        raise


def _samples(table: StatisticTable, listed: Samples | None, contrast: str | None) -> Samples:
    try:
        return tuple(part["variables"] for part in layout_of(table, False, listed, contrast, False).parts)
    except ValueError as error:
        raise ValueError(in_flags(str(error))) from None


def _with_compared_columns(source: DataFile, listed: Samples | None, variables: Sequence[str]) -> DataFile:
    if listed is None:
        return source
    if source.column or [len(sample) for sample in listed] != [len(variables)] * 2:
        raise ValueError(
            f"with --contrast, give --sample twice, each with {counted(len(variables), 'column')}, and no "
            "--column"
        )
    return replace(source, column=[*listed[0], *listed[1]])


def _by_name(variables: Sequence[str], names: Sequence[str]) -> list[int]:
    """Each variable's column: the one of its name, or else the next of those that are left.

    >>> _by_name(["X", "income"], ["Income", "food"])
    [1, 0]
    """
    own: dict[str, int] = {}
    for variable in sorted(variables, key=lambda variable: variable not in names):
        if free := [at for at in find_name(variable, names) if at not in own.values()]:
            own[variable] = free[0]
    rest = (at for at in range(len(names)) if at not in own.values())
    return [own[variable] if variable in own else next(rest) for variable in variables]
