import csv
import io
import random

import numpy as np
import pytest

from numeric.cli.reading.grid import Grid

CELLS = [
    "",
    "1",
    "0.25",
    "10.5",
    "007",
    "a b",
    "a,b",
    "a;b",
    'say "no" now',
    "two\nlines",
    "é",
    "1,234",
    "0,234",
]


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
def test_the_grid_holds_the_cells_that_the_csv_module_wrote(delimiter, quoting):
    rng, text = random.Random(0), io.StringIO()
    rows = [rng.choices(CELLS, k=rng.randint(1, 4)) for _ in range(300)]
    csv.writer(text, delimiter=delimiter, quoting=quoting, lineterminator="\n").writerows(rows)
    grid = Grid(text.getvalue().encode(), delimiter)
    assert [grid.row(k).cells for k in range(len(rows))] == rows
    assert np.diff(grid.lines).tolist() == [1 + "".join(row).count("\n") for row in rows[:-1]]


def test_cells_are_alike_if_only_digits_differ_and_a_leading_zero_does_not():
    grid = Grid(b"1,234\n0,234\n9,870\nab\n0,100\n12,34\n", ";")
    groups = sorted(group.places.tolist() for group in grid.alike(np.arange(6), 0))
    assert groups == [[0, 2], [1, 4], [3], [5]]
