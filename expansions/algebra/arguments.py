"""Checks of what users pass in."""

import numbers
from collections.abc import Callable

MAX_ORDER = 20  # the highest power of n**(-1/2)

Progress = Callable[[str, int, int], None]
"""Told the stage of a derivation, the steps done and the steps in all."""


def silent(stage: str, done: int, total: int) -> None:
    """Show no progress."""


def checked_order(order: int) -> int:
    """The highest power of n**(-1/2) to keep."""
    if isinstance(order, bool) or not isinstance(order, numbers.Integral):
        raise TypeError(f"order must be a whole number, not {order!r}")
    if not 0 <= order <= MAX_ORDER:
        raise ValueError(f"order must be from 0 to the limit of {MAX_ORDER}, not {order}")
    return int(order)


def checked_progress(progress: Progress | None) -> Progress:
    """The function that is told how far a derivation has come."""
    if progress is not None and not callable(progress):
        raise TypeError(
            f"progress must be a function of (stage, done, total), such as print, not {progress!r}"
        )
    return progress or silent
