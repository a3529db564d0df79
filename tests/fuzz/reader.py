"""Fuzz the file reader with atheris: `python tests/fuzz/reader.py -max_total_time=120`.

Any bytes must give complete rows of finite numbers, or one of the reader's own messages. And a column read in
groups must give the numbers that its cells give one at a time.
"""

import linecache
import sys
import traceback
import warnings
from unittest import mock

import atheris
import numpy as np

with atheris.instrument_imports(include=["numeric.cli.reading"]):
    from numeric.cli.reading.cells import read_number
    from numeric.cli.reading.flags import DataFile, Request
    from numeric.cli.reading.numbers import NumberColumn
    from numeric.cli.reading.reader import parse

OPTIONS = [
    *({}, {}, {"column": ["x"]}, {"column": ["x", "y"]}, {"column": ["2"]}, {"decimal": ","}),
    *({"delimiter": "space"}, {"header": True}, {"header": False}, {"missing": ["-9"]}, {"skip": 1}),
    *({"keep_line": [3]}, {"drop_line": [2]}, {"row_names": False}, {"accounting": True}),
]
# Most random bytes are refused at once, so half the inputs are spelt in the pieces that tables are made of.
PIECES = [
    *(
        "\n",
        "\n",
        "\n",
        "\n",
        ",",
        ",",
        ";",
        "\t",
        " ",
        '"',
        ".",
        "#",
        "# ",
        "-",
        "%",
        "|",
        "\r",
        "(",
        ")",
        "0",
    ),
    *("1", "2", "34", "567", "1.5", "2,5", "e9", "-9", "NA", "nan", "inf", "x", "y", "Total", "a b", "é"),
]


def compare_with_cells(column, *arguments, check=NumberColumn.check):
    check(column, *arguments)
    for place in np.flatnonzero(np.isfinite(column.values)):
        assert column.values[place] == float(read_number(column.cell(place)).under(column.mark))


def read(content, options):
    try:
        return parse(content, Request(DataFile(**options), len(options.get("column", "1"))))
    except ValueError as error:
        frame, line = list(traceback.walk_tb(error.__traceback__))[-1]
        if not linecache.getline(frame.f_code.co_filename, line).strip().startswith("raise") or (
            not frame.f_globals["__name__"].startswith("numeric")
        ):
            raise
        return None


def check(data):
    if len(data) < 2:
        return
    options, content = OPTIONS[data[0] % len(OPTIONS)], data[2:]
    if data[1] % 2:
        content = "".join(PIECES[byte % len(PIECES)] for byte in content).encode()
    with mock.patch.object(NumberColumn, "check", compare_with_cells):
        found = read(content, options)
    assert found is None or all(len(column) and np.isfinite(column).all() for column in found.columns)


if __name__ == "__main__":
    warnings.simplefilter("error")
    atheris.Setup(sys.argv, check)
    atheris.Fuzz()
