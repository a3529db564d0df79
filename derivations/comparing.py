"""Setting what is derived or simulated beside what is printed."""

from collections.abc import Callable, Iterable, Sequence
from fnmatch import fnmatchcase
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

import expansions as ex

FALSE_ALARM = 0.01  # the chance that Monte Carlo error alone fails a table


def holds(name: str, claim: Any, derived: Any, **options: Any) -> bool:
    """Print the verdict of `ex.check` on one line, and return it."""
    result = ex.check(claim, derived, **options)
    print(f"{name}: {repr(result).splitlines()[0]}")
    return result.holds


def agrees(name: str, derived: Any, known: float, digits: int = 10) -> bool:
    """Print a number, and return whether it is the known one to so many digits."""
    print(f"{name}: {float(derived):.{digits}g}")
    return bool(np.isclose(float(derived), known, rtol=10.0 ** (1 - digits), atol=0))


def percent_error(percent: ArrayLike, *samples: int) -> np.ndarray:
    """The standard error of a simulated percentage, or of the difference of two from so many samples."""
    return np.sqrt(np.multiply(percent, np.subtract(100, percent)) * sum(1 / count for count in samples))


def jackknife(statistic: Callable[[np.ndarray], ArrayLike], parts: ArrayLike) -> tuple[np.ndarray, ...]:
    """A function of the mean of independent parts, less its leading bias; and its standard error."""
    count, total = len(parts), np.sum(parts, axis=0)
    others = np.array([statistic((total - part) / (count - 1)) for part in parts])
    estimate = count * np.asarray(statistic(total / count)) - (count - 1) * others.mean(axis=0)
    return estimate, others.std(axis=0) * np.sqrt(count - 1)


def reproduces(
    title: str,
    rows: Sequence[str],
    columns: Sequence[str],
    *,
    printed: ArrayLike,
    ours: ArrayLike,
    error: ArrayLike,
    decimals: ArrayLike,
    apart_from: Iterable[str] = (),
    freedom: float = np.inf,
    limit: float | None = None,
) -> bool:
    """Print a table beside ours, and return whether they agree within Monte Carlo error.

    `error` is the standard error of each difference, from both simulations, and has `freedom` degrees of
    freedom. A cell's distance is its difference, less the rounding to `decimals`, in those errors. The
    `limit` on it is by default Bonferroni's. `apart_from` names the cells that are known not to reproduce,
    as "row: column" with * for any text. They are shown and measured, but not checked.
    """
    shape, patterns = (len(rows), len(columns)), list(apart_from)
    printed, ours, error = (np.reshape(table, shape) for table in (printed, ours, error))
    decimals = np.broadcast_to(decimals, shape)
    names = np.array([[f"{row}: {column}" for column in columns] for row in rows])
    known = np.vectorize(lambda name: any(fnmatchcase(name, pattern) for pattern in patterns))(names)
    difference = ours - printed
    distance = np.maximum(np.abs(difference) - 0.5 * 10.0**-decimals, 0) / error
    if limit is None:
        limit = stats.t.isf(FALSE_ALARM / 2 / max(np.sum(~known), 1), freedom)
    failed = ~known & ~((distance <= limit) & np.isfinite(error))

    marks = np.where(known, "*", np.where(failed, "!", " "))
    cells = np.vectorize(_cell)(printed, ours, distance, decimals, marks)
    print(f"{title}\nEach cell: printed, ours (their distance in Monte Carlo errors)")
    print(_aligned([["", *columns], *([row, *line] for row, line in zip(rows, cells, strict=True))]))
    for verdict, which in [
        (f"Reproduced, within {limit:.1f} errors", ~known & ~failed),
        ("Not reproduced (*)", known),
        ("Unexpectedly far (!)", failed),
    ]:
        if which.any():
            gap, errors = np.abs(difference)[which].max(), distance[which].max()
            count = f"{which.sum()} of {which.size} cells"
            print(f"{verdict}: {count}, which differ by up to {gap:.2g} and {errors:.1f} errors")
    print()
    return not failed.any()


def _cell(printed: float, ours: float, distance: float, decimals: int, mark: str) -> str:
    return f"{printed:.{decimals}f} {ours:.{decimals}f} {f'({distance:.1f})':>6}{mark}"


def _aligned(lines: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)
