import datetime
import io

import numpy as np
import openpyxl
import pytest

from numeric.cli.reading.flags import DataFile
from numeric.cli.reading.reader import parse
from numeric.cli.reading.table import Request


def read(content, **options):
    return parse(content, Request(DataFile(**options)))


def workbook(**sheets):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(content)
    return content.getvalue()


def npy(array):
    content = io.BytesIO()
    np.save(content, array)
    return content.getvalue()


def test_a_workbooks_numbers_are_read_under_a_title_and_beside_dates():
    day = datetime.date(2020, 1, 1)
    rows = [["Survey"], [], [None, "day", "x"], [None, day, 1.234], [None, day, " 2 "], [None, day, None]]
    data = read(workbook(data=rows), decimal=",")
    assert (data.names, data.columns[0].tolist()) == (("x",), [1.234, 2])
    assert "Left out 1 of 3 rows" in data.notes[-1]


def test_the_sheet_is_the_one_named_or_the_first_that_has_the_column():
    content = workbook(cover=[["Read me"]], first=[["x"], [1], [2]], second=[["x"], [3], [4]])
    assert read(content).notes == ("Read sheet 'first'; choose another with --sheet.",)
    assert read(content, sheet="SECOND").columns[0].tolist() == [3, 4]
    assert read(content, sheet="3").columns[0].tolist() == [3, 4]


@pytest.mark.parametrize(
    ("array", "column"),
    [
        (np.array([1, 2], dtype=">i2"), None),
        (np.array([[1, np.nan, 2]], dtype=np.float32), None),
        (np.array([[5, 1], [6, 2]]), ["2"]),
        (np.array([("a", 1), ("b", 2)], dtype=[("name", "U1"), ("x", "f8")]), None),
    ],
)
def test_an_array_may_be_a_vector_a_matrix_or_records(array, column):
    assert read(npy(array), column=column).columns[0].tolist() == [1, 2]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (npy(np.array([1, {}], dtype=object)), {}, "not a readable .npy"),
        (npy(np.arange(9.0))[:-4], {}, "not a readable .npy"),
        (npy(np.zeros((2, 2, 2))), {}, r"shape \(2, 2, 2\)"),
        (npy(np.array([1j, 2])), {}, "complex128"),
        (npy(np.array([1, np.inf])), {}, "infinite value in row 2"),
        (workbook(data=[["x"], [1], [2]])[:200], {}, "not a readable .xlsx"),
        (workbook(data=[["x"], [1], ["#DIV/0!"], [2]]), {}, "line 3"),
        (workbook(data=[["x"], [1], [2]]), {"sheet": "other"}, "the sheets are 'data'"),
    ],
    ids=range(8),
)
def test_what_cannot_be_read_is_refused_with_its_cause(content, options, message):
    with pytest.raises(ValueError, match=message):
        read(content, **options)
