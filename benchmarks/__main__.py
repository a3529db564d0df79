"""Run every benchmark, each in a new interpreter. Coverage is seeded; the timings need an idle machine."""

import subprocess
import sys
from itertools import groupby

from benchmarks.harness import run

COVERED = ["saddlepoint", "statistic", "designs", "equations", "likelihood", "density_coverage", "spectral"]
TIMED = [
    *("symbolic", "saddlepoint", "cumulants", "parametric", "statistic", "designs", "likelihood"),
    *("density_speed", "small_bias", "spectral", "study", "reading"),
]


def last_table(module: str, part: str) -> list[str]:
    """Print a module's output, and return the lines of the table that ends it."""
    print(f"== {module} {part}\n", flush=True)
    output = subprocess.check_output([sys.executable, "-m", f"benchmarks.{module}", part], text=True)
    print(output, end="")
    return output.strip().split("\n\n")[-1].splitlines()


def coverage():
    for module in COVERED:
        last_table(module, "coverage")


def speed():
    """The modules' rows are printed again at the end, joined into the manual's tables."""
    tables = [last_table(module, "speed") for module in TIMED]
    print("== All the timings\n")
    for headings, same in groupby(tables, lambda table: table[:2]):
        print(*headings, *(row for table in same for row in table[2:]), "", sep="\n")


if __name__ == "__main__":
    run(coverage, speed)
