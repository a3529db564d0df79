"""Reading a million rows: a clean file against numpy.loadtxt, and an untidy one against a clean one."""

import re
import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.harness import each_faster, report, run, times_in_turn
from numeric.cli.reading.flags import DataFile
from numeric.cli.reading.reader import read

VALUES = np.random.default_rng(0).normal(500, 100, size=(1_000_000, 3))
TABLE = {"delimiter": ",", "header": "a,b,c", "comments": ""}
COLUMN_B = {"delimiter": ",", "skiprows": 1, "usecols": 1}
# How each clean file is written, and how loadtxt is asked for the same column.
CLEAN = {
    "a bare column, 17 digits": (1, {"fmt": "%.17g"}, {}),
    "a bare column of whole numbers": (1, {"fmt": "%d"}, {}),
    "one column of three": (3, {"fmt": "%.6f", **TABLE}, COLUMN_B),
    "columns parted by spaces": (
        3,
        {"fmt": "%.6f", **TABLE, "delimiter": " ", "header": "a b c"},
        {**COLUMN_B, "delimiter": None},
    ),
    "labels in quotes, as R writes": (
        3,
        {"fmt": '"site %d",%.6f,%.6f', **TABLE},
        {**COLUMN_B, "quotechar": '"'},
    ),
    "one column of three, with Windows line ends": (3, {"fmt": "%.6f", "newline": "\r\n", **TABLE}, COLUMN_B),
}
UNTIDY = {
    "semicolons and decimal commas": lambda text: text.replace(",", ";").replace(".", ","),
    "a missing value in the last row": lambda text: text + "1,NA,1\n",
    "blank rows and a total": lambda text: (
        text.replace("99\n", "99\n,,\n") + f"\nTotal,{VALUES[:, 1].sum():.2f},\n"
    ),
    "thousands separators": lambda text: re.sub(r";(?=\d{3}\.)", ";1,", text.replace(",", ";")),
    "currency in quotes": lambda text: re.sub(r",([\d.]+),", r',"$\1",', text),
    "one row in ten ends early": lambda text: re.sub(r",[\d.]+9\n", "\n", text),
    "a comment in every hundred rows": lambda text: text.replace("99\n", "99\n# checked\n"),
    "a cell of two lines": lambda text: text + '1,1,"two\nlines"\n',
}


def speed():
    cpu_times, tidy, others = partial(times_in_turn, repeats=3, clock=time.process_time), {}, {}
    with tempfile.TemporaryDirectory() as folder:
        clean, untidy = Path(folder, "clean.csv"), Path(folder, "untidy.csv")
        for name, (width, writing, reading) in CLEAN.items():
            np.savetxt(clean, VALUES[:, :width], **writing)
            source = DataFile(clean, ["b"] if width > 1 else None)
            tidy[name] = cpu_times(partial(read, source), partial(np.loadtxt, clean, **reading))
        np.savetxt(clean, VALUES, fmt="%.6f", **TABLE)
        for name, change in UNTIDY.items():
            untidy.write_text(change(clean.read_text(encoding="utf-8")), encoding="utf-8")
            others[name] = cpu_times(*(partial(read, DataFile(path, ["b"])) for path in (untidy, clean)))
    rows = [
        each_faster(f"{len(tidy)} clean files", tidy, "`loadtxt`", times=1 / 2),
        each_faster(f"{len(others)} untidy files", others, "a clean file", times=1 / 3),
    ]
    report(rows, "Reading $10^6$ rows")


if __name__ == "__main__":
    run(speed)
