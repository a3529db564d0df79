"""The labels that set a row apart from the data: a word such as Total, or a cell unlike its column."""

import re
from collections.abc import Callable, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from numeric.cli.reading.grid import Grid, Indices, among
from numeric.cli.reading.layout import Layout
from numeric.inputs import Array, Mask

Summary = Callable[[Array], float]

_SPREADS: list[Summary] = [lambda x: x.std(ddof=1), np.std]
_WORDS: dict[str, list[Summary]] = {
    "total totals totale totaal subtotal sum summe gesamt insgesamt ergebnis gesamtergebnis zwischensumme "
    "totaux somme suma итого всего сумма 合计 总计 小计 合計 総計 小計": [np.sum],
    "mean average avg mittelwert durchschnitt moyenne promedio среднее 平均": [np.mean],
    "all overall": [np.sum, np.mean],
    "median": [np.median],
    "minimum min": [np.min],
    "maximum max": [np.max],
    "count n": [len],
    "error err se sem": [lambda x: x.std(ddof=1) / len(x) ** 0.5],
    "deviation dev stdev stddev std sd": _SPREADS,
    "variance var": [lambda x: x.var(ddof=1), np.var],
}
_SUMMARIES = {word: summaries for words, summaries in _WORDS.items() for word in words.split()}
_ALSO_NAMES = frozenset({"all", "min", "max", "count", "n", "error", "err", "se", "sem", "dev", "sd", "var"})
_SPELT = [spelt.encode() for word in _SUMMARIES for spelt in (word, word.title(), word.upper())]
_LABEL_COLUMNS, _FOOT_ROWS, _PRIME = 3, 20, 65521


class Label(NamedTuple):
    """A label, or the columns in which a row is unlike the rest; what it may name; whether it surely does."""

    text: str
    summaries: tuple[Summary, ...] = (np.sum, np.mean, *_SPREADS)
    is_plain: bool = False


def labels_apart(layout: Layout, rows: Indices, wanted: list[int], names: Sequence[str]) -> dict[int, Label]:
    """The places in ``rows`` that are set apart, each with its label. The ``names`` set none apart."""
    grid, labels, unlike = layout.grid, dict[int, Label](), np.zeros(len(rows), dtype=np.uint8)
    # A note at the table's side labels no row.
    table = [at for at, name in enumerate(layout.names) if name or at <= max(wanted) + 1]
    texts = [at for at in table if at == 0 or at not in layout.numeric][:_LABEL_COLUMNS]
    for bit, position in enumerate(texts if len(table) > 1 else ()):
        initials = grid.spans(position)[2][rows]
        kinds = [initials == 0, initials - ord("+") <= ord("9") - ord("+")]  # blank, a numeral, and text
        usual = max([*kinds, ~(kinds[0] | kinds[1])], key=np.count_nonzero)
        if position not in wanted and usual is not kinds[0]:
            unlike |= (~usual).view(np.uint8) << bit
        has_letters = max(initials.max(), grid.bytes.take(grid.spans(position)[1] - 1)[rows].max()) > ord("9")
        places = np.flatnonzero(has_letters and _may_have_words(grid, position)[rows])
        for group in grid.alike(rows[places], position):
            if label := _named(group.example):
                labels.update(dict.fromkeys(places[group.places].tolist(), label))
    for place in np.flatnonzero(unlike).tolist():
        labels.setdefault(place, Label(f"unlike {unlike[place]}"))
    for place, position in product(range(len(rows))[-_FOOT_ROWS:], table if len(table) > 1 else ()):
        if label := _named(cell := grid.cell(rows[place], position)):
            labels[place] = label
        is_gap = place == len(rows) - 1 and cell in layout.missing and position not in wanted
        if is_gap and not any(row.at(position) in layout.missing for row in layout.sample[:-1]):
            labels.setdefault(place, Label("missing", (np.sum,)))
    kept, named = layout.source.keep_line, set(map(_named, names))
    labels = {at: label for at, label in labels.items() if label not in named}
    return {at: labels[at] for at in sorted(labels) if not kept or grid.lines[rows[at]] not in kept}


def _may_have_words(grid: Grid, position: int) -> Mask:
    """The cells that begin or end as a summary's word does, or are as short as SD. It saves reading all."""
    starts, stops, initials = grid.spans(position)
    fours = np.ndarray(len(grid.text) - 3, "<u4", grid.text, strides=1)
    found = among(initials, b"nNsS") & (stops - starts <= len("S.D.:"))
    for places, end in ((starts, slice(3)), (stops - 3, slice(-3, None))):
        is_part = np.zeros(_PRIME, dtype=bool)
        is_part[[int.from_bytes(word[end], "little") % _PRIME for word in [*_SPELT, b"total:"]]] = True
        found |= is_part.take((fours[places] & 0xFFFFFF) % _PRIME)
    return found


def _named(cell: str) -> Label | None:
    text = re.sub(r"\d+", "0", cell.casefold()).strip(": ")
    words = [word for word in re.findall(r"[^\W\d_]+", text.replace(".", "")) if word in _SUMMARIES]
    summaries = tuple(summary for word in words for summary in _SUMMARIES[word])
    return Label(text, summaries, not _ALSO_NAMES.issuperset(words)) if words else None
