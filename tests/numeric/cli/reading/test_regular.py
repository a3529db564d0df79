import random

from numeric.cli.reading.flags import DataFile
from numeric.cli.reading.reader import parse
from numeric.cli.reading.table import Request

ODD_CELLS = [
    "",
    "NA",
    " 3 ",
    '"4"',
    ' "5"',
    "1.234",
    "1,234",
    "nan",
    "+nan",
    "1_0",
    "# a",
    "#N/A",
    "Total",
    "-9",
]
ODD_CELLS += [
    '"',
    "a b",
    "Note: a",
    "\xa0",
    '""',
    "\u0663",
    "1e999",
    "5%",
    "1,234.5",
    "1.234,5",
    "1 234",
    "sd",
    "Max",
]


def table(rng):
    """A small table with a few odd cells, and options for reading it."""
    delimiter, plain = rng.choice([(",", "1.5"), (";", "1,5"), (";", "2"), ("\t", "1,5"), (" ", "1.5")])
    width = rng.randint(1, 3)
    rows = [["x", "y", "z"][:width]]
    for _ in range(rng.choice([2, 3, 5, 7, 16])):
        rows.append(
            [rng.choice(ODD_CELLS if rng.random() < 0.3 / len(rows) else [plain, "7"]) for _ in range(width)]
        )
        if rng.random() < 0.1:
            rows.append(rng.choice([[""], [""] * width, ["# a"]]))
    for _ in range(rng.choice([0, 0, 1, 2])):
        rows.append([rng.choice(["Total", "sd", "Max", "Note: a"]), "7", "7"][:width])
    options = rng.choice([{}, {}, {"missing": ["-9"]}, {"decimal": ","}, {"decimal": "."}])
    return "\n".join(map(delimiter.join, rows)).encode(), DataFile(column=[rng.choice(rows[0])], **options)


def outcome(content, source):
    try:
        data = parse(content, Request(source))
    except ValueError as error:
        return str(error)
    return data.columns[0].tolist(), data.notes


def test_the_quick_way_reads_what_the_general_way_reads(monkeypatch):
    rng = random.Random(0)
    tables = [table(rng) for _ in range(1000)]
    quick = [outcome(*each) for each in tables]
    monkeypatch.setattr("numeric.cli.reading.text.read_regular", lambda *_: None)
    for each, expected in zip(tables, quick, strict=True):
        assert outcome(*each) == expected, each


def test_blank_rows_comments_totals_and_thousands_do_not_need_the_general_way(monkeypatch):
    monkeypatch.delattr("numeric.cli.reading.table.Head.read")
    content = b"x;y\na;1.234,5\n;\n# a remark\n\nb;NA\nc;2\n\nTotal;1.236,5\n;\n"
    assert parse(content, Request(DataFile())).columns[0].tolist() == [1234.5, 2]
