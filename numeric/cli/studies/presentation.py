"""The cases' results as one tidy table, and as curves."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from numeric.cli.output import Output
from numeric.cli.studies.cases import Case
from numeric.inputs import choice
from numeric.results import brief
from numeric.study.performance import Performance
from numeric.study.plots import NEEDS, PlotAxis
from numeric.study.results import Coverage

Measured = Sequence[tuple[Case, Performance]]

_FLAGS = {"x": "a density or a spectrum", "bandwidth": "numbers for --bandwidth or --max-lag", "n": "--n"}


def write(measured: Measured, output: Output, *, integrated: bool) -> None:
    """A row for each case and point; or for each case, with the indices integrated along x."""
    parts = [_columns(case, result, integrated) for case, result in measured]
    names = dict.fromkeys(name for part in sorted(parts, key=len, reverse=True) for name in part)
    columns = {
        name: _array([cell for part in parts for cell in part.get(name, [np.nan] * len(part["n"]))])
        for name in names
    }
    case, result = measured[0]
    shared = {k: v for k, v in case.options.items() if all(other.options[k] == v for other, _ in measured)}
    shared |= {} if case.level.two_sided else {"alternative": case.level.alternative}
    details = asdict(case.level)
    heading = f"at nominal {100 * case.level.confidence_level:.10g}%"
    heading += f" ({', '.join(f'{name}={brief(value)}' for name, value in shared.items())})" if shared else ""
    if isinstance(result, Coverage):
        details |= {"replications": result.replications, "seed": result.seed}
        heading = f"Coverage {heading}, from {result.replications:,} replications with seed {result.seed}"
    else:
        heading = f"Exact coverage {heading}, beside the Edgeworth expansion's prediction"
    output.write_table(
        columns, heading=heading, details=details | {"options": shared}, notes=_notes(measured)
    )


def _array(cells: list[Any]) -> np.ndarray:
    """Numbers stay numbers, even in a column that also holds names."""
    return np.array(cells, dtype=object if any(isinstance(cell, str) for cell in cells) else None)


def _columns(case: Case, result: Performance, integrated: bool) -> dict[str, list[Any]]:
    measures = result.columns()
    if integrated and case.x is not None:
        measures = dict(
            zip("PWO", np.array(result.integrated(case.density.pdf(case.x)))[:, None], strict=True)
        )
    n = ", ".join(map(str, case.n)) if isinstance(case.n, tuple) else case.n
    columns: dict[str, Any] = {"population": case.name, "n": n} | case.varied | measures
    if isinstance(result, Coverage) and result.truth.size > 1:
        columns["simultaneous"] = result.simultaneous
    rows = 1 if integrated else result.truth.size
    return {name: cells.tolist() if name in measures else [cells] * rows for name, cells in columns.items()}


def _notes(measured: Measured) -> list[str]:
    """A note that holds for every case is given once."""
    shared = [note for note in measured[0][1].notes if all(note in result.notes for _, result in measured)]
    return shared + [
        f"{', '.join([case.name, f'n = {case.n}', *_labels(case.varied)])}: {note}"
        for case, result in measured
        for note in result.notes
        if note not in shared
    ]


def axis_for(cases: Sequence[Case], against: str | None) -> PlotAxis:
    """What to plot against: the one asked for, or whichever has the most values."""
    counts: dict[PlotAxis, int] = {
        "x": 0 if cases[0].x is None else cases[0].x.size,
        "bandwidth": len({_bandwidth(case) for case in cases}) * all(map(_bandwidth, cases)),
        "n": len({case.n for case in cases}),
    }
    if against is None:
        if "bandwidth" not in cases[0].varied and "max_lag" not in cases[0].varied:
            counts["bandwidth"] = 0
        return max(counts, key=lambda name: counts[name])
    axis: PlotAxis = choice(against, "--against", NEEDS)
    if not counts[axis]:
        raise ValueError(f"--against {against} needs {_FLAGS[against]}")
    return axis


def curves(measured: Measured) -> list[object]:
    """The results, named as `plot_coverage` takes them."""
    several = len({case.name for case, _ in measured}) > 1
    numeric = all(_bandwidth(case) for case, _ in measured)
    named: list[object] = []
    for case, result in measured:
        others = {k: v for k, v in case.varied.items() if not (numeric and k in ("bandwidth", "max_lag"))}
        label = ", ".join([case.name] * (several or not others) + _labels(others))
        named.append({label: {_bandwidth(case): result} if numeric else result})
    return named


def _bandwidth(case: Case) -> float:
    """The bandwidth as it was given, or 0 for a rule. A lag window's is 1/max_lag."""
    given = case.options | case.varied
    if isinstance(given.get("max_lag"), float):
        return 1 / (given["max_lag"] or np.inf)
    return given["bandwidth"] if isinstance(given.get("bandwidth"), float) else 0.0


def _labels(options: dict[str, Any]) -> list[str]:
    return [
        value if isinstance(value, str) else f"{name} = {brief(value)}" for name, value in options.items()
    ]
