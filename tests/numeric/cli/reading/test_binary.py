import bz2
import datetime
import gzip
import io
import lzma
import zipfile

import numpy as np
import openpyxl
import pytest

from numeric.cli.reading.flags import DataFile, Request
from numeric.cli.reading.reader import parse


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


def zipped(*contents):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for k, each in enumerate(contents):
            archive.writestr(f"tables/{k}.csv", each)
        archive.writestr("__MACOSX/tables/._0.csv", "")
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


@pytest.mark.parametrize(
    "rows",
    [
        [["id", "x", "height"], [1, 2, 160, 23.4], [2, 4, 175, 23.5], [3, 9, 182, 24.5]],
        [["site", "x"], ["a", 2, None, "mean", 5], ["b", 4], ["c", 9]],
        [["site", "x"], ["a", 2], ["b", 4, None, "mean", 2], ["c", 9], [None, 15]],
        [["site", "x"], ['5" nail', 2], ['"b', 4], ["two\nlines", 9], [], ["Mean", 5]],
    ],
    ids=["a column with no name", "a note at the side", "a total with no label", "quotation marks"],
)
def test_a_workbooks_cell_belongs_to_the_heading_above_it(rows):
    assert read(workbook(data=rows), column=["x"]).columns[0].tolist() == [2, 4, 9]


def test_only_a_workbooks_text_shows_its_decimal_mark():
    content = workbook(data=[["x", "y", "z"], ["1.200", "1,5", 0.5], [3, 2, 1.5]])
    assert read(content, column=["x"]).columns[0].tolist() == [1200, 3]


@pytest.mark.parametrize("compress", [gzip.compress, bz2.compress, lzma.compress, zipped])
def test_a_compressed_file_is_read_up_to_the_limit_on_what_it_unpacks_to(compress, monkeypatch):
    for content in (b"x\n1\n2\n", npy([1, 2]), workbook(data=[["x"], [1], [2]])):
        assert read(compress(content)).columns[0].tolist() == [1, 2]
    with pytest.raises(ValueError, match="not a readable"):
        read(compress(b"1\n" * 600)[:-9])
    monkeypatch.setattr("numeric.cli.reading.unpacking.MAX_FILE_BYTES", 1000)
    with pytest.raises(ValueError, match=r"^standard input, unpacked, is larger than 1,000 bytes"):
        read(compress(b"1\n" * 600))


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
        (zipped(b"1", b"2"), {}, "holds 2 files"),
        (gzip.compress(b"X\n\0\0\0\3"), {}, "or R file"),
    ],
    ids=range(10),
)
def test_what_cannot_be_read_is_refused_with_its_cause(content, options, message):
    with pytest.raises(ValueError, match=message):
        read(content, **options)
