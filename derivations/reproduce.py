"""Run pages side by side, and say which pass: `python -m derivations.reproduce PAGE...`."""

import multiprocessing
import os
import subprocess
import sys
import time
from functools import partial
from pathlib import Path
from typing import NamedTuple

from derivations.running import chosen_size

ROOT, OUTPUT = Path(__file__).parents[1], Path("build/reproduce")
# The pages that take over a minute, longest first. They start first, so that the cores finish together.
SLOWEST = [
    "di_marzio_taylor/table_3",
    "hengartner_matzner_lober/table_1",
    "di_marzio_taylor/table_2",
    "politis/corrected_variance",
    "default/bandwidth_powers",
    "politis/tables_10_to_12",
    "di_marzio_taylor/table_4",
]


class Run(NamedTuple):
    name: str
    passed: bool
    seconds: float
    cpu_seconds: float  # 0 on Windows, which does not count a child's


def name_of(page: Path) -> str:
    return f"{page.parent.name}/{page.stem}"


def longest_first(pages: list[Path]) -> list[Path]:
    places = {name: place for place, name in enumerate(SLOWEST)}
    return sorted(pages, key=lambda page: places.get(name_of(page), len(places)))


def run(page: Path, size: str) -> Run:
    """Run one page in a process of its own, and keep what it prints."""
    settings = {"EDGEWISE_SIZE": size, "PYTHONPATH": str(ROOT), "PYTHONUTF8": "1", "PYTHONOPTIMIZE": ""}
    log = OUTPUT / f"{name_of(page)}.txt"
    log.parent.mkdir(parents=True, exist_ok=True)
    start, before = time.monotonic(), os.times()
    with log.open("wb") as output:
        command = [sys.executable, "-u", str(page)]
        status = subprocess.call(command, stdout=output, stderr=output, env=os.environ | settings)
    after = os.times()
    cpu = after.children_user + after.children_system - before.children_user - before.children_system
    return Run(name_of(page), status == 0, time.monotonic() - start, cpu)


def main(pages: list[Path]) -> str | None:
    """Run every page, whatever becomes of the others. Return what went wrong, if anything did."""
    try:
        size = chosen_size(default="standard")
    except ValueError as error:
        return str(error)
    if not pages:
        return "name the pages to run, or use `make reproduce` for all of them"
    workers, start, runs = min(max(os.cpu_count() or 1, 2), len(pages)), time.monotonic(), []
    print(f"Running at the {size} size, {workers} at a time; each page's output goes to {OUTPUT}")
    print("verdict  seconds  of CPU  page", flush=True)
    # A worker has one child at a time, so the CPU time of its children is that page's.
    with multiprocessing.get_context("spawn").Pool(workers) as pool:
        for each in pool.imap_unordered(partial(run, size=size), longest_first(pages)):
            runs.append(each)
            verdict = "passed" if each.passed else "FAILED"
            print(f"{verdict:7} {each.seconds:8.0f} {each.cpu_seconds:7.0f}  {each.name}", flush=True)
    failed = [str(OUTPUT / f"{each.name}.txt") for each in runs if not each.passed]
    minutes, cpu_minutes = (time.monotonic() - start) / 60, sum(each.cpu_seconds for each in runs) / 60
    print(f"{len(runs) - len(failed)} of {len(runs)} passed in {minutes:.1f} min ({cpu_minutes:.1f} of CPU)")
    return f"the failures are in {', '.join(failed)}" if failed else None


if __name__ == "__main__":
    sys.exit(main([Path(argument) for argument in sys.argv[1:]]))
