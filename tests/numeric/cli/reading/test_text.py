import itertools

import pytest

from numeric.cli.reading.flags import DataFile, Request
from numeric.cli.reading.reader import parse

SIZES, COSTS = [1234.5, -0.25, 7.0, 2500000.75], [3.0, 1.5, 0.125, 8.0]


def read(text, *columns, series=False, **options):
    content = text.encode() if isinstance(text, str) else text
    return parse(
        content, Request(DataFile(column=list(columns), **options), len(columns) or 1), series=series
    )


def values(*arguments, **options):
    return [column.tolist() for column in read(*arguments, **options).columns]


def spelt(value, decimal, thousands):
    return f"{value:,}".translate({ord(","): thousands, ord("."): decimal})


DIALECTS = [
    *[(",", ".", ""), (",", ".", ","), (",", ",", ""), ("\t", ".", ","), ("\t", ",", ""), ("|", ".", "")],
    *[(";", ",", ""), (";", ",", "."), (";", ",", "\xa0"), (";", ".", "'"), (" ", ".", "")],
]
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "mac-roman"]
HABITS = {
    "clean": lambda lines, gap: lines,
    "title": lambda lines, gap: ["Survey of 2020", "", *lines],
    "padded title": lambda lines, gap: ["Survey of 2020" + gap, gap, *lines],
    "blank rows": lambda lines, gap: ["", *lines[:2], "", gap, *lines[2:], "", ""],
    "stray spaces": lambda lines, gap: [f" {line} " for line in lines],
    "row names": lambda lines, gap: [f'"{i or ""}"{gap}{line}' for i, line in enumerate(lines)],
    "unheaded row names": lambda lines, gap: [
        lines[0],
        *(f'"{i}"{gap}{x}' for i, x in enumerate(lines) if i),
    ],
    "comments": lambda lines, gap: ["# made in 2020", *lines[:3], "# a remark", *lines[3:]],
    "trailing delimiter": lambda lines, gap: [line + gap for line in lines],
    "footnote": lambda lines, gap: [*lines, "", "Source: the bureau"],
}


@pytest.mark.parametrize("habit", HABITS)
@pytest.mark.parametrize(("delimiter", "decimal", "thousands"), DIALECTS)
def test_a_file_as_people_save_it_gives_the_clean_files_numbers(habit, delimiter, decimal, thousands):
    cells = [[spelt(value, decimal, thousands) for value in row] for row in zip(SIZES, COSTS, strict=True)]
    rows = [["Größe", "cost"], *([f'"{c}"' if delimiter in c else c for c in row] for row in cells)]
    lines = HABITS[habit]([delimiter.join(row) for row in rows], delimiter)
    for encoding, end in zip(ENCODINGS, itertools.cycle(["\n", "\r\n", "\r"])):
        assert values(end.join(lines).encode(encoding), "größe", "COST") == [SIZES, COSTS], encoding


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("1\n2.5\n-3e2", {}, [1, 2.5, -300]),
        ("1, 2.5, 3\n", {}, [1, 2.5, 3]),
        ("weight\n1,5\n2\n", {}, [1.5, 2]),
        ("weight, kg\n1,5\n2\n", {}, [1.5, 2]),
        ("x\n1,234\n12,345.5\n", {}, [1234, 12345.5]),
        ("x\n1 234\n999\n", {}, [1234, 999]),
        ("x\n12,34,567\n5\n", {}, [1234567, 5]),
        ("x\n1,234\n2,345\n", {"decimal": "."}, [1234, 2345]),
        ("1,234\n2,345\n", {"decimal": ","}, [1.234, 2.345]),
        ("x\n\u22121\n\uff12\n", {}, [-1, 2]),
        ("x\n$1.50\n-$2\n", {}, [1.5, -2]),
        ("x\nTRUE\nfalse\n", {}, [1, 0]),
        ("x\n1\n2\n\x1a", {}, [1, 2]),
        ('"","x"\n"1",5.5\n"2",6.5\n', {}, [5.5, 6.5]),
        ('"x"\n"1" 5.5\n"2" 6.5\n', {}, [5.5, 6.5]),
        ("date,x\n2020-01-01,1\n2020-01-02,2\n", {}, [1, 2]),
        ("sep=;\nname;x\na,b;1\nc;2\n", {}, [1, 2]),
        ("x\n\n1\n\n2\n\n3\n", {"series": True}, [1, 2, 3]),
        ("x\n1\n\n2\n3\n", {"series": True, "skip_blank": True}, [1, 2, 3]),
        ("id,x\na,1\nb,2\n\nmean,1.5\nsd,0.7\n", {}, [1, 2]),
        ("id,x\na,1\nb,2\nMin,1\nMax,2\nTotal:,3\nStd dev,1\nSource: us\n", {}, [1, 2]),
        ("name,x\nAl,1\nMax,2\n", {}, [1, 2]),
        ("state,x\nND,1\nSD,2\nTotal,3\n", {}, [1, 2]),
        ("kind,x\ntotal,1\n" + "part,2\n" * 20 + "total,3\n", {}, [1, *[2] * 20, 3]),
        ("x\n(kg)\n1\n2\n", {}, [1, 2]),
        ("2020\n1\n2\n", {"header": True}, [1, 2]),
        ("7\n8\n1\n2\n", {"skip": 2}, [1, 2]),
        ("x\n1\n-999.0\n?\n2\n", {"missing": ["-999", "?"]}, [1, 2]),
        ("x;y\n" + "1;a\n" * 300 + "1,5;a\n", {}, [1] * 300 + [1.5]),
    ],
)
def test_the_only_numeric_column_need_not_be_named(text, options, expected):
    assert values(text, **options) == [expected]


@pytest.mark.parametrize(
    ("text", "column"),
    [
        ("1.5,2\n3.5,4\n", "2"),
        ("# x y\n1 2\n3 4\n", "y"),
        ("2019,2020\n1.5,2\n3.5,4\n", "2020"),
        ("x,Body Mass (g)\n1,2\n3,4\n", "body_mass_g"),
        ("y,Y\n1,2\n3,4\n", "Y"),
        ("x,y\n1,2\n5\n3,4\n", "y"),
        ('x,y\n"a,\nb",2\n"""",4\n', "y"),
        ("x,доход\n1,2\n3,4\n".encode("cp1251"), "Доход"),
    ],
)
def test_a_column_is_found_by_its_name_or_position(text, column):
    assert values(text, column) == [[2, 4]]


def test_missing_values_are_left_out_by_whole_rows_and_counted():
    data = read("x,y,z\n1,2,\nNA,3,1\n4,,1\n5,6,1\n", "x", "y")
    assert [column.tolist() for column in data.columns] == [[1, 5], [2, 6]]
    assert data.notes == ("Left out 2 of 4 rows for a missing value in 'x' or 'y' (first: line 3).",)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("x\n1\n\n2\n", "Left out 1 of 3 rows"),
        ("x\n\n1\n2\n", "Skipped 1 blank row (first: line 2)"),
        ("x,y\n1,a\n,\n2,b\n", "Skipped 1 blank row (first: line 3)"),
        ("x\n1\n#7\n2\n", "Skipped 1 comment among the data (first: line 3)"),
        ("y,x\n#a,1\nb,2\nTotal,3\n", "Skipped line 4, under the data: 'Total 3'"),
        ("y,x\nTotal,1\nb,2\n", "Line 2 is labelled 'total' but is read as data"),
        ("My survey\n\nx\n1\n2\n", "Skipped 1 line of text above"),
        ('x,y\n1,"a\n7,b"\n2,c\n', "runs from line 2"),
    ],
)
def test_no_line_is_left_out_without_a_note(text, note):
    data = read(text, "x")
    assert data.columns[0].tolist() == [1, 2]
    assert note in " ".join(data.notes)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("x\n1,234\n2,345\n", {}, r"'1,234' \(line 2\).*decimals or thousands.*--decimal"),
        ("x;y\n1.234;a\n2.345;b\n", {}, "decimals or thousands"),
        ("1,5\n2,25\n", {}, "one number or two.*--decimal.*--delimiter"),
        ("x\n1\nn/a?\n3\n4\n?\n", {}, r"2 values that are not numbers \(first: 'n/a\?', line 3\).*--missing"),
        ("x\n" + "1.5\n" * 300 + "1,5\n", {}, "line 302.*--decimal"),
        ("x\n1\n2\ninf\n", {}, "not a finite number"),
        ("x\n1\n1_000\n3\n", {}, "not a number"),
        ("x\n(5)\n2\n3\n", {}, "line 2"),
        ("1..5\n2\n3\n", {}, "--header or --no-header"),
        ("#DIV/0!\n2\n3\n", {}, "--header or --no-header"),
        ("x,y\n1,a\n3,b\nnot measured,\n", {}, "line 4"),
        ("x\n5%\n2\n", {}, "mixes % and plain"),
        ("x,y\n1,2\n3,4\n", {}, "choose 1 of 'x', 'y' with --column"),
        ("x,y\n1,a\n3,b,5\n5,c\n", {}, "line 3 has 3 cells"),
        ('x,y\n1,"a\n2,b\n3,c\n', {}, "unclosed quotation"),
        ("x\n1\nNA\n2\n", {"series": True}, "shift time"),
        ("x\n1\n\n2\n3\n", {"series": True}, r"1 blank line \(first: line 3\).*--skip-blank"),
        ("[1.5, 2, 3.5]", {}, "JSON"),
        ("", {}, "it is empty"),
        ('{"x": [1, 2]}', {}, "JSON"),
        (b"\x1f\x8b\x08", {}, "gzip"),
        (b"x\n\xff1\n", {"encoding": "utf-8"}, "not valid utf-8"),
        ("1\n2\n", {"encoding": "klingon"}, "not a known text encoding"),
        ("1\n2\n", {"delimiter": "ab"}, "one character"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(text, options, message):
    with pytest.raises(ValueError, match=message):
        read(text, **options)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,b\n1,2\n", "the columns are 'a', 'b'"),
        ("x,x\n1,2\n", "both called"),
        ("1.5;2\n3;4\n", "no header"),
    ],
)
def test_a_wrong_name_lists_the_right_ones(text, message):
    with pytest.raises(ValueError, match=message):
        read(text, "x")


def test_too_many_rows_are_refused(monkeypatch):
    monkeypatch.setattr("numeric.cli.reading.delimiters.MAX_ROWS", 3)
    for text in ("1\n2\n3\n4\n", "x;y\n1.234;a\n1;a\n1;a\n1;a\n"):
        with pytest.raises(ValueError, match="more than the limit of 3"):
            read(text)
