"""From a column of cells to the labels of groups or clusters. They stay text, so 007 is not 7."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from itertools import count
from typing import NamedTuple

import numpy as np

from numeric.cli.reading.cells import STORED, read_number, shown
from numeric.cli.reading.flags import Request
from numeric.cli.reading.grid import Indices
from numeric.inputs import Mask

ABSENT = -1
# Fewer than for numbers, and in these letter cases only: None may be a treatment, and Na is sodium.
_MISSING_MARKS = frozenset(
    {"", ".", "NA", "na", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NULL", "null", "\\N"}
)
_INVISIBLE = str.maketrans("", "", f"\u200b\ufeff{STORED}")


class TextColumn(NamedTuple):
    """For each row, the place of its label among the sorted `labels`, or ABSENT."""

    name: str
    codes: Indices
    labels: list[str]

    def at(self, rows: Mask) -> "TextColumn":
        return self._replace(codes=self.codes[rows])

    @property
    def present(self) -> list[str]:
        """The labels that some row has."""
        return [self.labels[code] for code in np.unique(self.codes).tolist() if code != ABSENT]


def text_column(name: str, cells: Iterable[str], request: Request) -> TextColumn:
    """Numbers come first, in the order of their values; then text.

    >>> from numeric.cli.reading.flags import DataFile
    >>> text_column("arm", ["b", "10", " b ", "NA", "7", "007"], Request(DataFile()))
    TextColumn(name='arm', codes=array([ 3,  2,  3, -1,  1,  0]), labels=['007', '7', '10', 'b'])
    """
    seen: dict[str, int] = defaultdict(count().__next__)
    codes = np.fromiter(map(seen.__getitem__, cells), np.intp)
    texts = list(map(tidy, seen))
    if garbled := [text for text in texts if "\ufffd" in text]:  # two such labels could pass for one
        raise ValueError(
            f"the label {shown(garbled[0])} in column {shown(name)} is garbled; name the file's --encoding"
        )
    missing = _MISSING_MARKS.union(map(tidy, request.source.missing or ())).difference(request.kept_labels)
    labels = sorted(set(texts) - missing, key=lambda text: (_value(text, request.source.decimal), text))
    places = {label: place for place, label in enumerate(labels)}
    return TextColumn(name, np.array([places.get(text, ABSENT) for text in texts])[codes], labels)


def tidy(label: str) -> str:
    """Without stray spaces, and with each accented letter in one spelling."""
    return unicodedata.normalize("NFC", " ".join(label.translate(_INVISIBLE).split()))


def _value(label: str, decimal: str | None) -> float:
    if (number := read_number(label)) is None:
        return np.inf
    return float(number.under(decimal or ".") or number.with_comma or number.with_point)


def likeness_notes(column: TextColumn) -> list[str]:
    """A warning of labels that may be one label, typed in two ways."""
    first: dict[str, str] = {}
    for label in column.present:
        folded = unicodedata.normalize("NFKC", label).casefold().rstrip(".,;")
        if (other := first.setdefault(folded, label)) != label:
            how = (
                "letter case" if other.casefold() == label.casefold() else "a final stop or the letters' form"
            )
            return [
                f"In column {shown(column.name)}, the labels {shown(other)} and {shown(label)} differ only "
                f"in {how}. They are kept apart; if they are one label, make them alike in the file."
            ]
    return []
