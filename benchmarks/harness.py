"""Timing, the table in which each time stands beside its peer's and its target, and a module's command."""

import argparse
import subprocess
import sys
import time
import timeit
import tracemalloc
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

Work = Callable[[], object]


class Row(NamedTuple):
    """One target: what was done, our figure and the peer's, and whether the target is met."""

    work: str
    ours: str
    peer: str
    result: str
    target: str


def best_time(work: Work, repeats: int = 5) -> float:
    """The shortest of some runs, in seconds, after one to warm up."""
    work()
    return times_in_turn(work, repeats=repeats)[0]


def times_in_turn(*works: Work, repeats: int, clock: Callable[[], float] = time.perf_counter) -> list[float]:
    """The shortest time of each piece of work. They take turns, so that a busy machine slows all alike."""
    timers = [timeit.Timer(work, "gc.enable()", clock) for work in works]
    return np.min([[timer.timeit(1) for timer in timers] for _ in range(repeats)], axis=0).tolist()


def cold_time(setup: str, work: str, repeats: int = 3) -> float:
    """The shortest first run of a statement, each in a new interpreter; `setup` is not timed."""
    program = (
        f"import time\n{setup}\n_start = time.perf_counter()\n{work}\nprint(time.perf_counter() - _start)"
    )
    command = [sys.executable, "-c", program]
    return min(float(subprocess.check_output(command, text=True).split()[-1]) for _ in range(repeats))


def peak_memory(work: Work) -> int:
    """The most bytes that the work holds at once, besides those held before it."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def seconds(duration: float) -> str:
    return f"{duration:.3g} s" if duration >= 0.9995 else f"{1000 * duration:.3g} ms"


def span(values: Iterable[float], show: Callable[[float], str]) -> str:
    """The least and the greatest, or one figure if they read the same."""
    values = sorted(values)
    return " to ".join(dict.fromkeys([show(values[0]), show(values[-1])]))


def verdict(target: str, met: bool) -> str:
    return f"{target}: {'met' if met else '**missed**'}"


def faster(work: str, ours: float, peer: float, peer_name: str, *, times: float) -> Row:
    """The row for a target of being at least `times` times as fast as a peer (below 1: at most that slow)."""
    return each_faster(work, {"": (ours, peer)}, peer_name, times=times)


def each_faster(work: str, cases: Mapping[str, Sequence[float]], peer_name: str, *, times: float) -> Row:
    """One row for several cases, each our time and the peer's. It prints each, and names those that miss."""
    if len(cases) > 1:
        report([faster(f"{work}: {name}", *pair, peer_name, times=times) for name, pair in cases.items()])
    ours, peer = np.transpose(list(cases.values()))
    if times >= 1:
        result, target = f"{span(peer / ours, _ratio)} times as fast", f"{times:g}"
    else:
        result, target = f"{span(ours / peer, _ratio)} times as long", f"{1 / times:g}"
    missed = [name for name, ratio in zip(cases, peer / ours, strict=True) if ratio < times]
    target = verdict(target, not missed) + (f" for {'; '.join(missed)}" * (0 < len(missed) < len(cases)))
    return Row(work, span(ours, seconds), f"{peer_name}: {span(peer, seconds)}", result, target)


def _ratio(value: float) -> str:
    return f"{value:.3g}" if value < 100 else f"{value:,.0f}"


def smaller(work: str, ours: int, peer: int, peer_name: str, *, times: float) -> Row:
    """The row for a target of taking at most `times` times as many bytes as something else."""
    result, target = f"{ours / peer:.2f} times as much", verdict(f"{times:g}", ours <= times * peer)
    return Row(work, f"{ours / 1e6:.3g} MB", f"{peer_name}: {peer / 1e6:.3g} MB", result, target)


def print_table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print a Markdown table."""
    for cells in [headings, ["---"] * len(headings), *rows]:
        print("|" + "".join(f" {cell} |" if cell != "" else " |" for cell in cells))
    print(flush=True)


def report(rows: Iterable[Row], work: str = "Work") -> None:
    print_table([work, "Edgewise", "Peer", "Result", "Target"], rows)


def run(*parts: Work) -> None:
    """Run a module's `coverage` and `speed`, or the one that the command line names."""
    parser = argparse.ArgumentParser(description=sys.modules["__main__"].__doc__)
    parser.add_argument("part", nargs="?", choices=[part.__name__ for part in parts])
    chosen = parser.parse_args().part
    for part in parts:
        if chosen in (None, part.__name__):
            part()
