"""Reading a file of a million rows, against numpy.loadtxt."""

import re
import tempfile
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.harness import best_time, faster, print_table, report, seconds
from numeric.cli.reading.flags import DataFile
from numeric.cli.reading.reader import read

ROWS = 1_000_000
TABLE = {"delimiter": ",", "header": "a,b,c", "comments": ""}
COLUMN_B = {"delimiter": ",", "skiprows": 1, "usecols": 1}
# How each clean file is written, and how loadtxt is asked for the same column.
CLEAN = {
    "a bare column, 17 digits": (1, {"fmt": "%.17g"}, {}),
    "a bare column of whole numbers": (1, {"fmt": "%d"}, {}),
    "one column of three": (3, {"fmt": "%.6f", **TABLE}, COLUMN_B),
    "one column of three, with Windows line ends": (3, {"fmt": "%.6f", "newline": "\r\n", **TABLE}, COLUMN_B),
}
UNTIDY = {
    "semicolons and decimal commas": lambda text: text.replace(",", ";").replace(".", ","),
    "a missing value in the last row": lambda text: text + "1,NA,1\n",
    "blank rows and a total": lambda text: text.replace("99\n", "99\n,,\n") + "\nTotal,1,1\n",
    "thousands separators": lambda text: re.sub(r";(?=\d{3}\.)", ";1,", text.replace(",", ";")),
    "a row that ends early": lambda text: text + "1,1\n",
}


def main() -> None:
    values = np.random.default_rng(0).normal(500, 100, size=(ROWS, 3))
    rows, untidy = [], []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "data.csv"
        for name, (width, writing, reading) in CLEAN.items():
            np.savetxt(path, values[:, :width], **writing)
            ours = best_time(partial(read, DataFile(path, ["b"] if width > 1 else None)), 3)
            peer = best_time(partial(np.loadtxt, path, **reading), 3)
            rows.append(faster(f"read 10^6 rows: {name}", ours, peer, "numpy.loadtxt", times=1 / 2))
        clean = path.read_text(encoding="utf-8")
        for name, change in UNTIDY.items():
            path.write_text(change(clean), encoding="utf-8")
            untidy.append([name, seconds(best_time(partial(read, DataFile(path, ["b"])), 1))])
    report(rows)
    print_table(["10^6 rows that numpy.loadtxt cannot read", "Edgewise"], untidy)


if __name__ == "__main__":
    main()
