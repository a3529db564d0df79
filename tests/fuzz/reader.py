"""Fuzz the file reader with atheris: `python tests/fuzz/reader.py -max_total_time=120`.

Any bytes must give complete rows of finite numbers, or one of the reader's own messages. And the quick way
through a regular file must give the numbers that the general way gives.
"""

import linecache
import sys
import traceback
import warnings
from unittest import mock

import atheris
import numpy as np

with atheris.instrument_imports(include=["numeric.cli.reading"]):
    from numeric.cli.reading import text
    from numeric.cli.reading.flags import DataFile
    from numeric.cli.reading.reader import parse
    from numeric.cli.reading.table import Request


def no_table(*_):
    return None


WITHOUT_QUICK_WAY = mock.patch.object(text, "read_regular", no_table)
OPTIONS = [
    *({}, {}, {"column": ["x"]}, {"column": ["x", "y"]}, {"column": ["2"]}, {"decimal": ","}),
    *({"delimiter": "space"}, {"header": True}, {"header": False}, {"missing": ["-9"]}, {"skip": 1}),
]
# Most random bytes are refused at once, so half the inputs are spelt in the pieces that tables are made of.
PIECES = [
    *("\n", "\n", "\n", "\n", ",", ",", ";", "\t", " ", '"', ".", "#", "# ", "-", "%", "|", "\r"),
    *("1", "2", "34", "567", "1.5", "2,5", "e9", "-9", "NA", "nan", "inf", "x", "y", "Total", "a b", "é"),
]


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
    quick = read(content, options)
    if quick is None:
        return
    assert all(len(column) and np.isfinite(column).all() for column in quick.columns)
    with WITHOUT_QUICK_WAY:
        general = read(content, options)
    assert general is not None, (content, options)
    assert np.array_equal(quick.columns, general.columns), (content, options)


if __name__ == "__main__":
    warnings.simplefilter("error")
    atheris.Setup(sys.argv, check)
    atheris.Fuzz()
