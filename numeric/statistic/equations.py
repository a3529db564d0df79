"""The arguments `solve` and `start`, and what is said of the roots that they lead to."""

from collections.abc import Mapping, Sequence

import numpy as np

from numeric.formulas import Solve
from numeric.inputs import Array, Mask, first_index, number
from numeric.masks import anywhere, everywhere
from numeric.statistic.definitions import StatisticTable
from numeric.statistic.moments import SampleMoments
from numeric.statistic.root import Root

_ROWS_PER_UNKNOWN = 10


def checked_solve(solve: object) -> Solve | None:
    """Each unknown with its equation.

    >>> checked_solve({"m": "E(tanh(X - m))"})
    (('m', 'E(tanh(X - m))'),)
    """
    if solve is None:
        return None
    if not (
        isinstance(solve, Mapping)
        and solve
        and all(isinstance(t, str) for item in solve.items() for t in item)
    ):
        raise TypeError(
            "solve must be a dict with each unknown's equation as text, as in {'m': 'E(tanh(X - m))'}, "
            f"not {solve!r:.60}"
        )
    return tuple(solve.items())


def checked_start(start: object, table: StatisticTable) -> dict[str, float] | None:
    """A value for each of the user's unknowns, in the table's order."""
    if start is None:
        return None
    if "system" not in table:
        raise ValueError("start is for the unknowns of estimating equations, but this statistic has none")
    names = table["system"]["unknowns"][: len(table["system"]["starts"][0])]
    if not isinstance(start, Mapping):
        raise TypeError(f"start must be a dict such as {dict.fromkeys(names, 0)}, not {start!r:.60}")
    if sorted(map(str, start)) != sorted(names):
        raise ValueError(
            f"start must give each of {', '.join(names)}, but gives {', '.join(map(str, start)) or 'none'}"
        )
    values = {str(name): number(value, f"the start of {name}") for name, value in start.items()}
    for name, value in values.items():
        if not np.isfinite(value):
            raise ValueError(f"the start of {name} is {value:g}; give a finite number, or leave start out")
    return {name: values[name] for name in names}


def solved_root(
    table: StatisticTable, samples: Sequence[SampleMoments], start: Mapping[str, float] | None, of: str
) -> tuple[Root, list[str]]:
    """The estimator, which has a root for every sample of a batch; and notes. `of` names any group."""
    system = table["system"]
    if len(samples) != len(system["equations"]):
        raise ValueError("the equations were derived for paired columns; derive them again with samples=")
    root = Root(table, samples, None if start is None else list(start.values()))
    names = system["unknowns"][: len(system["starts"][0])]
    if not everywhere(root.has_root):
        advice = ", or try another start=" if start else "" if system["is_unique"] else ", or give start="
        raise ValueError(
            f"the equations have no root in {', '.join(names)} for {_where(~root.has_root)}{of}, or their "
            "Jacobian is singular there. That is so where a regressor separates the 0s from the 1s, or where "
            f"regressors are collinear or constant; leave such a regressor out{advice}"
        )
    notes = []
    if anywhere(has_other := ~np.isnan(root.other[..., 0])):
        choice = "the one that rests least on outliers is used"
        if not has_other.ndim:
            choice = f"{_listed(names, root.point)} is used, and not {_listed(names, root.other)}"
        notes.append(
            f"The equations have several roots for {_where(has_other)}{of}: {choice}. To choose one, give "
            "start= near it."
        )
    if len(names) > 1 and sum(sample.n for sample in samples) < _ROWS_PER_UNKNOWN * len(names):
        notes.append(
            f"The observations{of} are few for {len(names)} unknowns; the interval may cover less often than "
            "stated."
        )
    return root, notes


def _where(mask: Mask) -> str:
    if not mask.ndim:
        return "the data"
    return f"{mask.sum():,} of these {mask.size:,} samples (first: index {first_index(mask)})"


def _listed(names: Sequence[str], point: Array) -> str:
    return ", ".join(f"{name} = {value:.6g}" for name, value in zip(names, point, strict=False))
