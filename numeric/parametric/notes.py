"""What a user should know about a parameter's limits."""

import numpy as np
from numpy.typing import NDArray

from numeric.inputs import Array
from numeric.levels import Level
from numeric.parametric.estimates import ParameterEstimate
from numeric.parametric.models import ParameterModel, UndefinedMomentError
from numeric.pivots.inversion import SolvedLimit

_FEW = 10  # the usual rule of thumb for the normal approximation to a count


def limit_notes(model: ParameterModel, method: str, level: Level, low: Array, high: Array) -> list[str]:
    """Notes on limits that coincide or are infinite."""
    notes = []
    # Solved limits stop a few roundings short of each other.
    collapsed = np.isclose(low, high, rtol=1e-14, atol=0) if model.name == "own" else low == high
    if level.z > 0 and collapsed.any():
        advice = "; the score method does not collapse there" if model.whole and method == "wald" else ""
        notes.append(
            f"The interval has no width{_where(collapsed)}, as happens where sigma is 0, and should not be "
            f"trusted{advice}."
        )
    sides = {"lower": (low, "less"), "upper": (high, "greater")}
    for end, (side, (limit, open_for)) in zip(model.family.domain, sides.items(), strict=True):
        if np.isinf(end) and level.alternative != open_for and (infinite := np.isinf(limit)).any():
            notes.append(
                f"The {side} limit is infinite{_where(infinite)}: the sample is too small for the {method} "
                "method to rule out any value on that side."
            )
    return notes


def count_notes(model: ParameterModel, method: str, found: ParameterEstimate) -> list[str]:
    """Notes on counts that are too small for an approximate method, or not whole for the exact one."""
    if not model.whole:
        return []
    total = found.total
    if method == "exact":
        broken = ~np.isclose(total, np.rint(total), rtol=1e-9)
        if model.name == "binomial":
            broken = broken | (found.size != np.rint(found.size))
        note = (
            f"The estimate is not that of a whole count{_where(broken)}, so the limits lie between those of "
            "whole counts and are not exact."
        )
        return [note] if broken.any() else []
    least = _FEW if found.count is not None else _FEW - 1e-6  # for the rounding of an estimate
    is_few, counted = total < least, "events"
    if model.name == "binomial":
        is_few, counted = is_few | (total > found.size - least), "successes or failures"
    note = (
        f"The count is small{_where(np.broadcast_to(is_few, found.value.shape))} (fewer than {_FEW} "
        f"{counted}), so the {method} method may cover less often than stated; method 'exact' does not."
    )
    return [note] if is_few.any() else []


def region_notes(
    model: ParameterModel, method: str, level: Level, t: Array, n: Array, *limits: Array
) -> list[str]:
    """Notes on parts of the confidence region that lie beyond the limits.

    The named families' pivots are monotone in theta, and so is any stabilized one.
    """
    if model.name != "own" or method == "stabilized":
        return []
    notes = []
    for solver, limit in zip(model.family.sides[method], limits, strict=True):
        if not isinstance(solver, SolvedLimit):
            continue
        try:
            again = solver.resumes_at(t, abs(level.z) / np.sqrt(n), limit)
        except UndefinedMomentError:  # far from the limits, where a formula may overflow
            continue
        if (found := ~np.isnan(again)).any():
            notes.append(
                f"The confidence region is not an interval{_where(found)}: beyond a gap it also holds values "
                f"such as {again[found][0]:.4g}. The limits are those of the part around the estimate."
            )
    return notes


def bias_notes(model: ParameterModel, corrected: Array) -> list[str]:
    """A note on estimates that the bias takes out of the parameter's range."""
    low, high = model.family.domain
    if not (outside := (corrected < low) | (corrected > high)).any():
        return []
    return [
        f"Taking off the bias leaves the parameter's range{_where(outside)}; the estimate and limits are cut "
        "back to it, and should not be trusted."
    ]


def _where(affected: NDArray[np.bool_]) -> str:
    return (
        f" for {np.count_nonzero(affected):,} of the {affected.size:,} estimates" if affected.size > 1 else ""
    )
