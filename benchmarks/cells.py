"""How intervals cover over a grid of cells, and the table that ranks them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy import stats

from benchmarks.harness import print_table, span, verdict

LEVEL = 0.95
OURS = "Edgewise"


@dataclass(frozen=True)
class Cells:
    """One interval's results, from independent batches of samples.

    `batches[batch, :, cell]` has the shares that cover, that lie too low and too high, and the mean score.
    """

    names: Sequence[str]
    runs: int
    batches: np.ndarray

    @property
    def coverage(self) -> np.ndarray:
        return self.batches[:, 0].mean(axis=0)

    @property
    def misses(self) -> np.ndarray:
        return self.batches[:, 1:3].mean(axis=0)

    @property
    def scores(self) -> np.ndarray:
        return self.batches[:, 3].mean(axis=0)

    def error(self) -> float:
        return np.abs(self.coverage - LEVEL).mean()

    def score(self) -> float:
        return stats.gmean(self.scores)

    def only(self, names: Sequence[str]) -> "Cells":
        return Cells(names, self.runs, self.batches[..., list(map(self.names.index, names))])

    def without(self, batch: int) -> "Cells":
        return replace(self, batches=np.delete(self.batches, batch, axis=0))


def judged(low, high, truth) -> np.ndarray:
    """Over the first axis, the shares that cover, lie too low and too high; and Winkler's mean score."""
    assert not np.isnan([low, high]).any()
    short, over = np.maximum(truth - high, 0), np.maximum(low - truth, 0)
    score = high - low + 2 / (1 - LEVEL) * (short + over)
    return np.mean([short + over == 0, short > 0, over > 0, score], axis=1)


def simulated(experiments: Mapping[str, Callable], batches: int, size: int, rng) -> dict[str, Cells]:
    """A cell's experiment takes `size` and `rng`, and gives the truth and each interval's limits, by name."""
    found: dict[str, dict[str, list]] = {}
    for cell, experiment in experiments.items():
        for _ in range(batches):
            truth, limits = experiment(size, rng)
            for interval, (low, high) in limits.items():
                found.setdefault(interval, {}).setdefault(cell, []).append(judged(low, high, truth))
    return {
        interval: Cells(list(cells), batches * size, np.stack(list(cells.values()), axis=-1))
        for interval, cells in found.items()
    }


def from_comparisons(*comparisons, relative: bool = False) -> dict[str, Cells]:
    """From `nm.compare_coverage`'s result for each batch. A `relative` score is over the truth."""

    def measures(study):
        return [study.coverage, study.too_low, study.too_high, study.score / (study.truth if relative else 1)]

    for comparison in comparisons:
        for note in comparison.notes:
            print(note, end="\n\n")
    first = comparisons[0].studies
    ours = {(design, n): study for (interval, design, n), study in first.items() if interval == OURS}
    names = [f"{design}, n = {n:,}, at {x:z.3g}" for (design, n), s in ours.items() for x in s.x.round(9)]
    runs, found = len(comparisons) * next(iter(ours.values())).replications, {}
    for interval in dict.fromkeys(interval for interval, *_ in first):
        batches = [np.hstack([measures(c.studies[interval, *key]) for key in ours]) for c in comparisons]
        found[interval] = Cells(names, runs, np.array(batches))
    return found


class Target(NamedTuple):
    """Bounds on our error, worst cell and score. Beside a rival, they are multiples of the rival's."""

    error: float | None = None
    worst: float | None = None
    score: float | None = None

    def checked(self, ours: Cells, rival: Cells | None) -> str:
        error, score = (rival.error(), rival.score()) if rival else (1, 1)
        times = " times" if rival else ""
        parts = {}
        if self.error:
            parts[f"error {self.error:.2g}{times}"] = ours.error() <= self.error * error
        if self.worst:
            parts[f"worst {self.worst:g}"] = ours.coverage.min() >= self.worst
        if self.score:
            parts[f"score {self.score:g}{times}"] = ours.score() <= self.score * score
        groups = {met: ", ".join(part for part in parts if parts[part] == met) for met in parts.values()}
        return "; ".join(verdict(text, met) for met, text in groups.items())


class Line(NamedTuple):
    """A row of the table of coverage."""

    grid: str = ""
    interval: str = ""
    error: str = ""
    worst: str = ""
    misses: str = ""
    score: str = ""
    target: str = ""


def with_standard_error(figure: Callable[..., float], spec: str, *cells: Cells) -> str:
    """A figure, and where there are several batches the jackknife's standard error, leaving out each."""
    count, text = len(cells[0].batches), format(figure(*cells), spec)
    if count == 1:
        return text
    left_out = [figure(*(each.without(batch) for each in cells)) for batch in range(count)]
    return f"{text} ± {np.std(left_out) * np.sqrt(count - 1):{spec.lstrip('+')}}"


def ranked(grid: str, found: Mapping[str, Cells], targets: Mapping[str, Target] | None = None) -> list[Line]:
    """Print every cell, and return a line for each interval. A rival's score is relative to ours."""
    print_cells(grid, found)
    ours, lines = found[OURS], []
    for interval, cells in found.items():
        rival = None if cells is ours else cells
        worst, score = f"{cells.coverage.min():.3f}", f"{cells.score():.3g}"
        if rival and np.isfinite(ours.score()):
            score = with_standard_error(lambda a, b: a.score() / b.score() - 1, "+.1%", rival, ours)
        lines.append(
            Line(
                "" if rival else f"{grid} ({len(ours.names)}; {ours.runs:,})",
                interval,
                with_standard_error(Cells.error, ".4f", cells),
                worst if rival else f"{worst}: {ours.names[ours.coverage.argmin()]}",
                ", ".join(f"{100 * side:.1f}" for side in cells.misses.mean(axis=1)),
                score,
                (targets or {}).get(interval, Target()).checked(ours, rival),
            )
        )
    return lines


def print_cells(grid: str, found: Mapping[str, Cells]) -> None:
    print(f"{grid}: the coverage (the shares too low and too high), and the score.\n")
    columns = [
        map("{:.3f} ({:.3f}, {:.3f}), {:.4g}".format, cells.coverage, *cells.misses, cells.scores)
        for cells in found.values()
    ]
    print_table(["Cell", *found], zip(found[OURS].names, *columns, strict=True))


def bands_line(held: Mapping[str, float], runs: int) -> Line:
    """Print how often each simultaneous band holds, and return the line for them all."""
    print_table(["Band", "Coverage"], [[name, f"{share:.3f}"] for name, share in held.items()])
    target = verdict("0.93 to 0.97", all(0.93 <= share <= 0.97 for share in held.values()))
    grid = f"Bands, n = 500 ({len(held)}; {runs:,})"
    return Line(grid, OURS, worst=span(held.values(), "{:.3f}".format), target=target)


def print_lines(lines: Iterable[Line]) -> None:
    print_table(["Grid (cells; runs)", "Interval", "Error", "Worst cell", "Misses", "Score", "Target"], lines)
