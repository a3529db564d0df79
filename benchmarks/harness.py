"""Timing, and the table in which each target stands beside its peer."""

import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from typing import NamedTuple


class Row(NamedTuple):
    """One target: what was done, our figure and the peer's, and whether the target is met."""

    work: str
    ours: str
    peer: str
    result: str
    target: str
    met: bool


def best_time(work: Callable[[], object], repeats: int = 5) -> float:
    """The shortest of some runs, in seconds, after one to warm up."""
    work()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def cold_time(setup: str, work: str, repeats: int = 3) -> float:
    """The shortest first run of a statement, each in a new interpreter; `setup` is not timed."""
    program = (
        f"import time\n{setup}\n_start = time.perf_counter()\n{work}\nprint(time.perf_counter() - _start)"
    )
    command = [sys.executable, "-c", program]
    return min(float(subprocess.check_output(command, text=True).split()[-1]) for _ in range(repeats))


def seconds(duration: float) -> str:
    return f"{duration:.3g} s" if duration >= 1 else f"{1000 * duration:.3g} ms"


def faster(work: str, ours: float, peer: float, peer_name: str, *, times: float) -> Row:
    """The row for a target of being at least `times` times as fast as a peer (below 1: at most that slow)."""
    if times >= 1:
        result, target = f"{peer / ours:,.1f} times as fast", f"at least {times:g}"
    else:
        result, target = f"{ours / peer:.2f} times as long", f"at most {1 / times:g}"
    return Row(work, seconds(ours), f"{peer_name}: {seconds(peer)}", result, target, peer / ours >= times)


def print_table(headings: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """Print a Markdown table."""
    for cells in [headings, ["---"] * len(headings), *rows]:
        print("| " + " | ".join(map(str, cells)) + " |")
    print(flush=True)


def report(rows: Sequence[Row]) -> None:
    headings = ["Work", "Edgewise", "Peer", "Result", "Target", "Met"]
    print_table(headings, [[*row[:-1], "yes" if row.met else "NO"] for row in rows])
