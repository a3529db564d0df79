"""Every line is data, or blank, or named in a note; and every guess is said, and can be overruled."""

import re

import numpy as np
import pytest

from numeric.cli.reading.flags import DataFile, Request
from numeric.cli.reading.reader import parse

Y = [2, 4, 9, 5, 10]
ROWS = "a,2\nb,4\nc,9\nd,5\ne,10\n"
SITES = "site,y\n" + ROWS
YEARS = "year,y\n2001,2\n2002,4\n2003,9\n2004,5\n2005,10\n"
SHORT_HEADER = "day,y,rain\n1,12,2,0\n2,15,4,0\n3,11,9,1\n4,18,5,0\n5,14,10,0\n"
LONG = "".join(f"r{k},{k % 7}\n" for k in range(210))
EMPTY = "".join(f"{k},\n" for k in range(1000))


def read(text, column="y", **options):
    data = parse(text.encode(), Request(DataFile(column=column and [column], **options)))
    return data.columns[0].tolist(), " ".join(data.notes)


@pytest.mark.parametrize(
    "text",
    [
        SITES + ",30\n",
        SITES + "NA,30\n",
        "id,x,y\n1,1,2\n2,7,4\n3,3,9\n4,2,5\n5,2,10\n6,,30\n",
        SITES + "Total sales,30\n",
        SITES + "\nGrand total:,30.00\n",
        SITES + "All sites,30\n",
        SITES + "Итого,30\n",
        SITES + "Mean,6\nS.D.,3.39\nStd. Error of Mean,1.517\nN,5\nMedian,5\nMin,2\nMax,10\n",
        SITES + "SD,3.391\n",
        SITES + ",6\n,3.391165\n",
        SITES + "Total,30\nSource: the 2020 survey\n",
        YEARS + "Yhteensä,30\n",
        YEARS.replace(",", " ") + "Total 30\n",
        "id,site,y\n1,a,2\n2,b,4\n3,c,9\n4,d,5\n5,e,10\n6,Total,30\n",
        "y,site\n2,a\n4,b\n9,c\n5,d\n10,e\n30,Total\n",
        ",y\n,2\n,4\n,9\n,5\n,10\nSum,30\n",
        "g,y\nA,2\nA,4\nA Total,6\nB,9\nB Total,9\nC,5\nC,10\nC Total,15\nGrand Total,30\n",
        "g,y\nA,2\nA,4\n,6\nB,9\nB,5\nB,10\n,24\n,30\n",
        "g,y\nA,2\nA,4\nMean,3\nSD,1.41\nB,9\nB,5\nB,10\nMean,8\nSD,2.65\n",
        "g,y\nA,2\nSubtotal,2\nB,4\nSubtotal,4\nNorth total,6\nC,9\nC,5\nSubtotal,14\nD,10\nSubtotal,10\n"
        "South total,24\n",
        "site,n,y\na,10,2\nb,30,4\nc,20,9\nd,10,5\ne,30,10\nTotal,100,6.7\n",
        "site,y\na,$2\nb,$4\nc,$9\nd,$5\ne,$10\nTotal,$30\n",
    ],
)
def test_a_row_that_is_set_apart_and_sums_up_the_others_is_left_out_with_a_note(text):
    values, notes = read(text)
    assert values == Y
    assert re.search(r"Skipped lines? \d.*--keep-line", notes)


def test_a_summary_may_be_rounded_as_printed_and_so_may_its_terms():
    assert read("k,y\na,1\nb,2\nc,2\nMean,1.7\n")[0] == [1, 2, 2]
    assert read("k,y\na,1\nb,2\nc,2\nMean,1.70\n")[0] == [1, 2, 2, 1.7]
    assert read("k,y\na,33.3\nb,33.3\nc,33.3\nTotal,100.0\n")[0] == [33.3] * 3


def test_a_total_leaves_out_the_missing_values_and_may_be_labelled_in_the_wanted_column():
    assert read(SITES + "f,NA\ng,-999\nTotal,30\n", missing=["-999"])[0] == Y
    assert read(YEARS + "Total,30\n", "year")[0] == [2001, 2002, 2003, 2004, 2005]


def test_subtotals_are_found_anywhere_in_a_long_file():
    values, notes = read("g,y\n" + (LONG + "Total,630\n") * 3 + LONG)
    assert (len(values), np.mean(values)) == (840, 3)
    assert "lines 212, 423, 634" in notes
    by_year = "year,y\n" + "2019,1\n" * 50 + "2019 Total,50\n" + "2020,1\n" * 50 + "2020 Total,50\n"
    assert read(by_year)[0] == [1] * 100


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("country,y\nRO,2\nRS,4\nRW,9\nSA,5\nSD,10\nSE,12\n", "^$"),
        ("country,y\nRO,2\nRS,4\nRW,9\nSA,5\nSC,10\nSD,3\n", "^$"),
        ("rating,y\ngood,2\npoor,4\ngood,9\npoor,5\ngood,10\naverage,12\n", "Line 7 is labelled 'average'"),
        ("rating,y\ngood,2\naverage,4\ngood,9\npoor,5\ngood,10\naverage,6\n", "labelled 'average'"),
        ("kind,y\nPartial,2\nTotal,4\nPartial,9\nTotal,5\nPartial,10\nTotal,30\n", "--keep-line"),
        (SITES + "Total,31\n", "Line 7 is labelled 'total'.*--drop-line"),
        (SITES + "Max,10\n", "^$"),
        (SITES + "f,6\n", "^$"),
        (SITES + "f,30\n", "Line 7 .* is the sum.*--drop-line"),
        (SITES + ",7\n", "^$"),
        ("y\n2\n4\n9\n5\n10\n30\n", "Line 7 .* is the sum"),
        ("sex,y\nm,2\nf,4\n,3\nm,5\nf,1\n", "^$"),
        ("sex,y\nm,2\nf,4\nf,4\nm,5\nf,1\n,3\n", "^$"),
        ("group,y\nA,1\n,2\n,3\nB,4\n,5\n,3\n", "^$"),
        ("film,y\nUp,2\nTotal Recall,4\nHeat,9\nMean Girls,7\n", "read as data"),
        ("y\n1999\n2004\n2001\n2010\n", "^$"),
        ("y\n67\n99\n45\n82\n91\n", "^$"),
        ("y\n-999\n-1500\n200\n800\n", "^$"),
        (SITES + "f,-999\n", "--missing -999"),
        (SITES + "f,99\n", "--missing 99"),
        ("colour,y\n#ff0000,2\n#00ff00,4\n#0000ff,9\n", "^$"),
        ("rank,y\n# 1,2\n# 2,4\n# 3,9\n", "^$"),
        ("tag,y\nnews,2\n#sport,4\nart,9\n", "line 3; --drop-line"),
    ],
)
def test_a_label_alone_or_a_value_alone_drops_nothing(text, note):
    written = [float(line.rpartition(",")[2]) for line in text.splitlines()[1:]]
    try:
        values, notes = read(text)
    except ValueError as error:
        values, notes = read(text, keep_line=[len(written) + 1])[0], str(error)
    assert values == written
    assert re.search(note, notes)


@pytest.mark.parametrize(
    ("text", "column", "note"),
    [
        (SHORT_HEADER, "y", "row names.*--no-row-names"),
        ('"x" "y"\n"a" 1 2\n"b" 1 4\n"c" 1 9\n"d" 1 5\n"e" 1 10\n', "y", "row names"),
        ("t y\n1 2\n2 4\n#3 900\n5 9\n6 5\n7 10\n", "y", "comment.*line 4.*--keep-line"),
        ("t,y\n1,2\n2,4\n%3,900\n5,9\n6,5\n7,10\n", "y", "comment.*line 4"),
        ("k y\na 2\nb 4\n#c 900\nd 9\ne 5\nf 10\n", "y", "comment.*line 4"),
        ("k,y\n# z,900\n" + ROWS, "y", "comment.*line 2"),
        ("# t,y\n1,2\n2,4\n3,9\n4,5\n5,10\n", "y", "^$"),
        ("#,y\n1,2\n2,4\n3,9\n4,5\n5,10\n", "y", "^$"),
        ("k,x,y\n,m/s2,1/s\n" + ROWS.replace(",", ",1,"), "y", "line 2.*units"),
        ("day,y\n1-1,2\n1-2,4\n#1-3,900\n1-4,9\n1-5,5\n1-6,10\n", "y", "comment.*line 4"),
        (
            "% Anomaly, base 1951 to 1980\n% Year, Month, y\n1 1 2\n1 2 4\n1 3 9\n1 4 5\n1 5 10\n",
            "3",
            "line 1",
        ),
        ("% Year, Month, y\n1 1 2\n1 2 4\n1 3 9\n1 4 5\n1 5 10\n", "y", "^$"),
        ("date,y\n" + "d,NA\n" * 1000 + ROWS, "y", "Left out 1,000 of 1,005"),
        ("date;y\n" + "d;\n" * 1000 + ROWS.replace(",", ";"), None, "Left out 1,000 of 1,005"),
        ("A line of the preamble.\n" * 300 + SITES, "y", "Skipped 300 lines"),
        ("Logger,CR10\nRate,100\n\n" + YEARS, "2", "Skipped 2 lines"),
        ("Serial:,1234\nRate:,100\n" + SITES, "y", "Skipped 2 lines"),
        (
            '"TOA5",10,"x"\n"t","n","y"\n"TS","RN","C"\n"","","Avg"\n' + ROWS.replace(",", ",1,"),
            "y",
            "line 4",
        ),
        ("site,y\n,kg\n" + ROWS, "y", "line 2.*units.*--keep-line"),
        ("site,y,,mean,6\na,2,,sd,3.4\nb,4,,,\nc,9,,,\nd,5,,,\ne,10,,,\n", "2", "^$"),
        ("site,y\na,2,\nb,4,\nc,9,\nd,5,\ne,10,\n", "y", "^$"),
        ("site,y\na,2,\nb,4\nc,9,\nd,5\ne,10\n", "y", "^$"),
        ('item,y\n5" nail,2\n"a, b",4\n "c",9\nd,5\n6" nail,10\n', "y", "^$"),
        (SITES + "\nFigures are provisional, and may be revised\n", "y", "line 8"),
        (" site | y\n------+---\n" + ROWS.replace(",", " | ") + "(5 rows)\n", "y", "line 8"),
        ("|site|y|\n|---|---|\n" + "".join(f"|s|{y}|\n" for y in Y), "y", "line 2"),
        ("id,v,y\n" + "".join(f"1,{y},{y}\n" for y in Y), "3", "^$"),
        ("1 2\n2 4\n3 9\n4 5\n5 10\n", "2", "^$"),
        ("2001;2\n2002;4\n2003;9\n2004;5\n2005;10\n", "2", "^$"),
        ("".join(f"   1.0000000e+00   {y:.7e}\n" for y in Y), "2", "^$"),
        (ROWS, "2", "no header.*--header"),
    ],
)
def test_what_is_not_data_is_passed_over_and_named(text, column, note):
    values, notes = read(text, column)
    assert values == Y
    assert re.search(note, notes)


def test_a_column_that_only_counts_the_rows_is_not_chosen_in_silence():
    assert "--column" in read("id,y\n1,\n2,\n3,\n", None)[1]


def test_an_amount_in_parentheses_is_negative():
    values, notes = read('k,y\na,($2.00)\nb,$4.00\nc,"$(1,009.00)"\n')
    assert values == [-2, 4, -1009]
    assert "negative" in notes


@pytest.mark.parametrize(
    ("text", "column", "message", "flags", "expected"),
    [
        ("k,y,note\na,900,\nb,1,200,\nc,800,x\n", "y", "line 3 has 4 cells", {"drop_line": [3]}, [900, 800]),
        ("k,y,note\na,900,x\nb,1,200,\nc,800,x\n", "y", "line 3 has 4 cells", {"drop_line": [3]}, [900, 800]),
        ("k,y,z\na,<0.5,<0.1\nb,4,1\nc,9,2\n", "y", "'<0.5', line 2", {"missing": ["<0.5"]}, [4, 9]),
        ("k,y,z\na,2 p,1 p\nb,4,1\nc,9,2\n", "y", "line 2", {"drop_line": [2]}, [4, 9]),
        ("k,y,z\na,12 ± 3,5 ± 1\nb,4,1\nc,9,2\n", "y", "line 2", {"drop_line": [2]}, [4, 9]),
        ("a,<0.5\nb,4\nc,9\n", "2", "line 1", {"drop_line": [1]}, [4, 9]),
        ("2020-01-01,ERR\n2020-01-02,4\n2020-01-03,9\n", "2", "line 1", {"header": True}, [4, 9]),
        (",2019,2020\n0,1.5,2.0\n1,2.5,4.0\n", "3", "--header", {"header": True}, [2, 4]),
        ("country,2019,2020\nA,1.5,2\nB,2.5,4\n", "3", "--header", {"header": True}, [2, 4]),
        ("400;450;500\n1;1;2.0\n2;3;4.0\n", "3", "--header", {"header": True}, [2, 4]),
        ("2020\n2\n4\n9\n", None, "--header", {"header": False}, [2020, 2, 4, 9]),
        ("0\n0.5\n1.5\n", None, "--header", {"header": True}, [0.5, 1.5]),
        ("x,y\n1,2,0\n1,4,0\n", "y", "--row-names", {"row_names": False}, [2, 4]),
        ("k,y\na,(2)\nb,4\n", "y", "--accounting", {"accounting": True}, [-2, 4]),
        (SITES + "Mean,6\nCV,0.57\n", "y", "line 8.*--drop-line", {"drop_line": [8]}, Y),
        ("site,y\nTotal,30\n" + ROWS, "y", "line 2.*--drop-line", {"drop_line": [2]}, Y),
        (
            "g,y\n" + "a,1\nb,2\nSum,3\n" * 2 + "c,1\nSum,9\n",
            "y",
            "line 9",
            {"drop_line": [9]},
            [1, 2, 1, 2, 1],
        ),
    ],
)
def test_where_two_readings_are_plausible_a_flag_decides(text, column, message, flags, expected):
    with pytest.raises(ValueError, match=message):
        read(text, column)
    assert read(text, column, **flags)[0] == expected


@pytest.mark.parametrize(
    "text",
    [
        "year,y\n2001,2 p\n2002,4 p\n2003,9 e\n2004,5\n2005,10\n",
        "year,y\n2001,2 kg\n2002,4 kg\n2003,9 kg\n",
        "id,y\n" + EMPTY + "1000,2\n" + EMPTY,
        "id,y\n" + "1,ND\n" * 1000 + "2,5\n" + "1,ND\n" * 1000,
    ],
    ids=range(4),
)
def test_a_column_is_not_chosen_while_another_has_numbers(text):
    with pytest.raises(ValueError, match="--column"):
        read(text, None)


@pytest.mark.parametrize(
    ("text", "flags", "expected"),
    [
        (SHORT_HEADER, {"row_names": False}, [12, 15, 11, 18, 14]),
        (SITES + "Total,30\n", {"keep_line": [7]}, [*Y, 30]),
        ("t y\n1 2\n#2 4\n3 9\n", {"keep_line": [3]}, [2, 4, 9]),
        (SITES + "World,30\n", {"drop_line": [7]}, Y),
    ],
)
def test_a_flag_overrules_each_guess_and_ends_its_note(text, flags, expected):
    assert read(text, **flags) == (expected, "")


@pytest.mark.parametrize("spelling", ["%r", "%.18e", "%.3f", "%.12f", "%.6g", "%d", "%+015.2f"])
def test_a_number_is_read_to_the_last_bit(spelling):
    rng = np.random.default_rng(0)
    cells = [spelling % x for x in (rng.normal(size=2000) * 10.0 ** rng.integers(-8, 19, size=2000)).tolist()]
    assert read("\n".join(["y", *cells]))[0] == list(map(float, cells))
