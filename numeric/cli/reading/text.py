"""Reading delimited text."""

import re
from itertools import islice

from numeric.cli.reading.cells import is_number
from numeric.cli.reading.decoding import decode
from numeric.cli.reading.delimited import find_delimiter, rows_of
from numeric.cli.reading.layout import HEAD_ROWS, Row
from numeric.cli.reading.regular import read_regular
from numeric.cli.reading.table import Head, Request, Table

_MARKUP = re.compile(r"\s{0,100}(\{|\[[{\[\n]|\[ ?-?[\d.]+,|<\?xml|<!|<html)")


def read_text(content: bytes, request: Request) -> Table:
    source = request.source
    text = decode(content, source.encoding, request.names)
    if text.count("\0", 0, 4096) > 100:
        raise ValueError(f"{source.label} is not text; save it as CSV, .xlsx or .npy, or name its --encoding")
    if _MARKUP.match(text):
        raise ValueError(f"{source.label} looks like JSON or markup; save it as CSV, .xlsx or .npy")
    delimiter = find_delimiter(text, source)
    rows = list(islice(rows_of(text, delimiter, source.skip, []), HEAD_ROWS))
    if len(rows) == request.count == 1 and not request.names and all(map(is_number, rows[0].cells)):
        rows = [Row(rows[0].line, [cell]) for cell in rows[0].cells]  # one line of numbers is a column
        return Head(rows[:HEAD_ROWS], request).read(rows, delimiter)
    head = Head(rows, request)
    if table := read_regular(text, delimiter, head):
        return table
    notes: list[str] = []
    table = head.read(rows_of(text, delimiter, source.skip, notes), delimiter)
    table.notes.extend(notes)
    return table
